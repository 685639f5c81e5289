package dev.gatesmith.mapping;

/**
 * When the inputs of a {@link Subject} arrive with a light load, and when its outputs are required,
 * in ps. Linked inputs may arrive later, and linked outputs be required earlier.
 */
public record BoundaryTimes(float[] arrivals, float[] required) {
  /** The same, with every required time multiplied. */
  public BoundaryTimes scaled(float factor) {
    float[] changed = new float[required.length];
    for (int output = 0; output < changed.length; output++) {
      changed[output] = factor * required[output];
    }
    return new BoundaryTimes(arrivals, changed);
  }

  /** Whether any output has a required time. */
  public boolean isConstrained() {
    for (float time : required) {
      if (time != Float.POSITIVE_INFINITY) {
        return true;
      }
    }
    return false;
  }
}
