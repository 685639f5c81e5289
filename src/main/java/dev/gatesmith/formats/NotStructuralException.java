package dev.gatesmith.formats;

/** Ends the streaming of a Verilog file that holds more than a plain, correct netlist. */
final class NotStructuralException extends Exception {
  private static final long serialVersionUID = 1L;

  static void require(boolean condition) throws NotStructuralException {
    if (!condition) {
      throw new NotStructuralException();
    }
  }
}
