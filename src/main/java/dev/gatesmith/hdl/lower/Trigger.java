package dev.gatesmith.hdl.lower;

/** An edge that starts a process: its clock, or an asynchronous control. */
public record Trigger(int net, boolean isRising) {
  /** The net that is high after the edge. */
  int active(Gates gates) {
    return isRising ? net : gates.not(net);
  }
}
