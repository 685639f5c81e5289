package dev.gatesmith.constraints;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How a clock's waveform follows from its master's. The result is kept as an ordinary {@link
 * Clock}.
 *
 * @param source the pin or port from which the master is taken
 * @param targets where the clock starts
 */
public record GeneratedClock(
    String name, String master, Terminal source, List<Terminal> targets, Shape shape)
    implements Directive {

  /**
   * Either a ratio of frequencies or a choice of edges.
   *
   * @param dutyCycle in percent; 0 keeps the master's
   * @param edges of the master, from 1; empty for a ratio
   * @param shifts in ps, one for each edge, or empty
   */
  public record Shape(
      int divideBy,
      int multiplyBy,
      double dutyCycle,
      List<Integer> edges,
      List<Double> shifts,
      boolean inverted,
      boolean combinational) {}

  /** The times of one period's edges, followed by that of the next period's first. */
  public List<Double> cycle(Clock of) {
    List<Double> times = shape.edges.isEmpty() ? scaled(of) : picked(of);
    if (shape.inverted) {
      double period = times.get(times.size() - 1) - times.get(0);
      double early = times.get(0) >= period ? period : 0;
      times.add(times.get(1) + period);
      times.remove(0);
      times.replaceAll(time -> time - early);
    }
    return times;
  }

  private List<Double> scaled(Clock of) {
    double scale = (double) shape.divideBy / shape.multiplyBy;
    double period = of.period() * scale;
    // A chain of toggling flip-flops keeps the first edge, and has an even duty cycle.
    boolean toggles = shape.divideBy > 1 && Integer.bitCount(shape.divideBy) == 1;
    double rise = toggles ? of.rise() : of.rise() * scale;
    List<Double> times = new ArrayList<>();
    if (toggles || shape.dutyCycle > 0) {
      times.add(rise);
      times.add(rise + period * (shape.dutyCycle > 0 ? shape.dutyCycle / 100 : 0.5));
    } else {
      of.waveform().forEach(time -> times.add(time * scale));
    }
    times.add(rise + period);
    return times;
  }

  private List<Double> picked(Clock of) {
    List<Double> waveform = of.waveform();
    List<Double> times = new ArrayList<>();
    for (int index = 0; index < shape.edges.size(); index++) {
      int edge = shape.edges.get(index) - 1;
      int cycles = edge / waveform.size();
      double shift = shape.shifts.isEmpty() ? 0 : shape.shifts.get(index);
      times.add(waveform.get(edge % waveform.size()) + cycles * of.period() + shift);
    }
    return times;
  }

  GeneratedClock withTargets(List<Terminal> changed) {
    return new GeneratedClock(name, master, source, List.copyOf(changed), shape);
  }

  @Override
  public GeneratedClock mapPoints(UnaryOperator<Point> change) {
    return new GeneratedClock(
        name,
        master,
        (Terminal) change.apply(source),
        targets.stream().map(target -> (Terminal) change.apply(target)).toList(),
        shape);
  }

  @Override
  public boolean createsClock() {
    return true;
  }

  @Override
  public void write(SdcText out) {
    String ratio =
        shape.multiplyBy > 1 || shape.dutyCycle > 0 && shape.divideBy == 1
            ? "-multiply_by " + shape.multiplyBy
            : "-divide_by " + shape.divideBy;
    out.command(
        "create_generated_clock",
        "-name " + out.word(name),
        "-source " + out.objects(List.of(source)),
        "-add -master_clock " + out.objects(List.of(new Point.OfClock(master))),
        shape.edges.isEmpty() ? ratio : list("-edges", shape.edges.stream().map(String::valueOf)),
        shape.shifts.isEmpty() ? "" : list("-edge_shift", shape.shifts.stream().map(out::time)),
        shape.dutyCycle > 0 ? "-duty_cycle " + out.number(shape.dutyCycle) : "",
        shape.inverted ? "-invert" : "",
        shape.combinational ? "-combinational" : "",
        out.objects(targets));
  }

  private static String list(String option, Stream<String> words) {
    return words.collect(Collectors.joining(" ", option + " {", "}"));
  }
}
