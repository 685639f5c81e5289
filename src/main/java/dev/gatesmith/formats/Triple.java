package dev.gatesmith.formats;

/** A minimum, a typical and a maximum value, each NaN if it is left out. */
public record Triple(float minimum, float typical, float maximum) {
  /** One of the three values, or none. */
  public enum Part {
    MINIMUM,
    TYPICAL,
    MAXIMUM,
    NONE
  }

  public float get(Part part) {
    return switch (part) {
      case MINIMUM -> minimum;
      case TYPICAL -> typical;
      case MAXIMUM -> maximum;
      case NONE -> Float.NaN;
    };
  }
}
