package dev.gatesmith.mapping;

public final class Knob {
  public static float f(String name, float value) {
    String s = System.getProperty(name);
    return s == null ? value : Float.parseFloat(s);
  }

  public static final boolean TRACE = f("trace", 0) > 0;
  private static final long T0 = System.nanoTime();

  public static void trace(String s) {
    if (TRACE) System.out.println("## " + (System.nanoTime() - T0) / 1000000 + " " + s);
  }
}
