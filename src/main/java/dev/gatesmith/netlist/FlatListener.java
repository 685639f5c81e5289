package dev.gatesmith.netlist;

/** Hears each edit of a {@link FlatNetlist} just after it is made, also the edits of a rollback. */
public interface FlatListener {
  /** A cell was added, with no pin connected yet. */
  void cellAdded(int cell);

  /** A cell was removed, after all its pins were disconnected. */
  void cellRemoved(int cell);

  /** A cell became another library cell, while all its pins were disconnected. */
  void cellRetyped(int cell);

  /** A pin moved between two nets, either of which may be {@link Nets#OPEN}. */
  void pinMoved(int pin, int oldNet, int newNet);
}
