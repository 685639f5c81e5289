package dev.gatesmith.timing;

/** Estimates wires, in ps and fF. A fanout counts the loads of a whole physical net. */
public interface WireModel {
  float capacitance(int net, int fanout);

  /** False if {@link #delay} is always zero, which spares the timer much work. */
  boolean hasDelay();

  /** The delay to one load, given its capacitance and that of all pins on the net. */
  float delay(int net, int fanout, float loadCapacitance, float allPinCapacitance);
}
