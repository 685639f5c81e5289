package dev.gatesmith.liberty;

/**
 * The declaration of a port: a scalar, or a bus {@code [left:right]}. Bit 0 is the rightmost. Names
 * are stored bare, never escaped.
 */
public record PortShape(String name, Direction direction, boolean isBus, int left, int right) {
  public static PortShape scalar(String name, Direction direction) {
    return new PortShape(name, direction, false, 0, 0);
  }

  public static PortShape bus(String name, Direction direction, int left, int right) {
    return new PortShape(name, direction, true, left, right);
  }

  public int width() {
    return Math.abs(left - right) + 1;
  }

  /** The declared index of a bit. */
  public int index(int bit) {
    return left >= right ? right + bit : right - bit;
  }

  /** Such as {@code clk} or {@code d[3]}. */
  public String bitName(int bit) {
    return isBus ? name + "[" + index(bit) + "]" : name;
  }
}
