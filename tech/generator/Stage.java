package generator;

import java.util.function.Predicate;

/** One inverting CMOS stage, {@code size} times as strong as an X1 inverter. */
record Stage(Model model, double size, Network pullDown, Network pullUp) {
  /** How long a signal has taken so far, and its transition time, in ps. */
  record Signal(double delay, double transition) {}

  private static final double HALF_SWING = StrictMath.log(2);
  private static final double TEN_TO_NINETY_PERCENT = StrictMath.log(9);

  /** The output signal when an input, switching the other way, makes it rise or fall. */
  Signal propagate(Signal in, String input, boolean rises, double load) {
    double tau = resistance(input, rises) * (load + parasitic(input, rises));
    double step = HALF_SWING * tau;
    return new Signal(
        in.delay() + Math.sqrt(step * step + model.get("slew.delay") * in.transition() * tau),
        StrictMath.hypot(
            TEN_TO_NINETY_PERCENT * tau, model.get("slew.feedthrough") * in.transition()));
  }

  /** The load under which the slowest transition reaches the library's limit. */
  double maxLoad() {
    double resistance = 0;
    for (boolean up : new boolean[] {true, false}) {
      for (String input : network(up).gates()) {
        resistance = Math.max(resistance, resistance(input, up));
      }
    }
    return model.get("max.transition") / (TEN_TO_NINETY_PERCENT * resistance);
  }

  /** The summed width of the transistors whose gates pass a test. */
  double width(Predicate<String> counts) {
    double total = 0;
    for (boolean up : new boolean[] {true, false}) {
      for (String input : network(up).gates()) {
        total += counts.test(input) ? width(input, up) : 0;
      }
    }
    return total;
  }

  /** Each pair of transistors takes a column for each finger. */
  int columns() {
    double widest = size * widening(Math.max(pullDown.depth(), pullUp.depth()));
    return pullDown.gates().size() * (int) Math.ceil(widest / model.get("finger.width"));
  }

  private double resistance(String input, boolean up) {
    double perWidth = model.get(up ? "pmos.resistance" : "nmos.resistance");
    return network(up).depthThrough(input) * perWidth / width(input, up);
  }

  /** The drains on the output, and the inner nodes that the switching transistor must swing. */
  private double parasitic(String input, boolean rises) {
    return drains(network(rises).distanceToOutput(input) * width(input, rises));
  }

  /** The capacitance of the drains on the output, and of some further width. */
  double drains(double furtherWidth) {
    double drains = furtherWidth;
    for (boolean up : new boolean[] {true, false}) {
      for (String gate : network(up).gatesAtOutput()) {
        drains += width(gate, up);
      }
    }
    return drains * model.get("drain.capacitance");
  }

  private double width(String input, boolean up) {
    double unit = model.get(up ? "pmos.width" : "nmos.width");
    return size * unit * widening(network(up).depthThrough(input));
  }

  private double widening(int depth) {
    return 1 + model.get("stack.widening") * (depth - 1);
  }

  private Network network(boolean up) {
    return up ? pullUp : pullDown;
  }
}
