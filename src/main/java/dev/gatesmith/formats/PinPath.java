package dev.gatesmith.formats;

/**
 * A pin as a file names it, without escapes.
 *
 * @param cell the instance path, with slashes; empty for a port
 */
public record PinPath(String cell, String pin) {
  /** The same pin, as seen from above an instance. */
  public PinPath under(String instance) {
    return new PinPath(join(instance, cell), pin);
  }

  /** Joins two paths, of which either may be empty. */
  public static String join(String outer, String inner) {
    return outer.isEmpty() ? inner : inner.isEmpty() ? outer : outer + "/" + inner;
  }

  @Override
  public String toString() {
    return join(cell, pin);
  }
}
