package dev.gatesmith.hdl.lower;

/** A declared range, {@code [left:right]}. Offsets count from the right. */
public record Bounds(int left, int right) {
  public static Bounds ofWidth(int width) {
    return new Bounds(width - 1, 0);
  }

  public int low() {
    return Math.min(left, right);
  }

  public int high() {
    return Math.max(left, right);
  }

  public int size() {
    return high() - low() + 1;
  }

  public boolean isAscending() {
    return left < right;
  }

  public boolean contains(long index) {
    return index >= low() && index <= high();
  }

  public int indexAt(int offset) {
    return isAscending() ? right - offset : right + offset;
  }

  /** The offset of the rightmost of the {@code width} indices from {@code lowest} upwards. */
  public long offsetOf(long lowest, int width) {
    return isAscending() ? right - (lowest + width - 1) : lowest - right;
  }

  @Override
  public String toString() {
    return "[" + left + ":" + right + "]";
  }
}
