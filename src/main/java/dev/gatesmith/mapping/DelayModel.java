package dev.gatesmith.mapping;

/** What the mapper knows of delay. Loads are sorted into a few dozen classes. */
interface DelayModel {
  /** The class of a net with this many gate inputs and, beyond them, this load in fF. */
  int loadClass(float fanout, float extraLoad);

  /** The delay of a family that drives a load, averaged over its inputs. */
  float delay(CellFamily family, int loadClass);

  /** How much slower than that average one input is. */
  float inputOffset(CellFamily family, int input);

  /** What a load adds to the arrival of a signal from outside the logic. */
  float sourceDelay(int loadClass);

  /** The delay of an inverter that gives a net's other phase. */
  float inverterDelay(int loadClass);
}
