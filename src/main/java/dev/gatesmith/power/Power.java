package dev.gatesmith.power;

/** Power in mW. */
public record Power(double internal, double switching, double leakage) {
  public static final Power NONE = new Power(0, 0, 0);

  public double dynamic() {
    return internal + switching;
  }

  public double total() {
    return dynamic() + leakage;
  }

  public Power plus(Power other) {
    return new Power(
        internal + other.internal, switching + other.switching, leakage + other.leakage);
  }
}
