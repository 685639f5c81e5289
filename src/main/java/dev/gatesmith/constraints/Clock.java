package dev.gatesmith.constraints;

import dev.gatesmith.liberty.Edge;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A clock, in ps.
 *
 * @param rise the time of the first rising edge
 * @param fall the time of the falling edge after it
 * @param sources none for a virtual clock
 * @param uncertainty the margin for setup under max, and for hold under min
 * @param laterEdges those of further pulses in a period, rising and falling in turn
 */
public record Clock(
    String name,
    double period,
    double rise,
    double fall,
    List<Terminal> sources,
    PerCase<Float> sourceLatency,
    PerCase<Float> networkLatency,
    PerCase<Float> uncertainty,
    PerCase<Float> transition,
    List<Double> laterEdges) {

  /** A clock with one pulse in a period. */
  public Clock(
      String name,
      double period,
      double rise,
      double fall,
      List<Terminal> sources,
      PerCase<Float> sourceLatency,
      PerCase<Float> networkLatency,
      PerCase<Float> uncertainty,
      PerCase<Float> transition) {
    this(
        name,
        period,
        rise,
        fall,
        sources,
        sourceLatency,
        networkLatency,
        uncertainty,
        transition,
        List.of());
  }

  public Clock(String name, double period, double rise, double fall, List<Terminal> sources) {
    this(
        name,
        period,
        rise,
        fall,
        List.copyOf(sources),
        PerCase.unset(),
        PerCase.unset(),
        PerCase.unset(),
        PerCase.unset());
  }

  /** A clock that rises at 0 and falls at half its period. */
  public Clock(String name, double period, List<Terminal> sources) {
    this(name, period, 0, period / 2, sources);
  }

  public double edgeTime(int edge) {
    return edge == Edge.RISE ? rise : fall;
  }

  /** Source and network latency together. */
  public float latency(Analysis analysis, int edge) {
    return sourceLatency.getOr(analysis, edge, 0f) + networkLatency.getOr(analysis, edge, 0f);
  }

  /** The times of all edges in a period, the first one rising. */
  public List<Double> waveform() {
    List<Double> times = new ArrayList<>(List.of(rise, fall));
    times.addAll(laterEdges);
    return times;
  }

  /** Whether some times are whole pulses in order, followed by the start of the next period. */
  public static boolean isCycle(List<Double> times) {
    return times.size() >= 3
        && times.size() % 2 == 1
        && IntStream.range(1, times.size())
            .allMatch(index -> times.get(index) > times.get(index - 1));
  }

  /** The same clock with another period and an even number of edges. */
  public Clock withWaveform(double newPeriod, List<Double> times) {
    return new Clock(
        name,
        newPeriod,
        times.get(0),
        times.get(1),
        sources,
        sourceLatency,
        networkLatency,
        uncertainty,
        transition,
        List.copyOf(times.subList(2, times.size())));
  }

  public Clock withSources(List<Terminal> changed) {
    return new Clock(
        name,
        period,
        rise,
        fall,
        List.copyOf(changed),
        sourceLatency,
        networkLatency,
        uncertainty,
        transition,
        laterEdges);
  }

  public Clock withSourceLatency(Cases cases, float value) {
    return new Clock(
        name,
        period,
        rise,
        fall,
        sources,
        sourceLatency.with(cases, value),
        networkLatency,
        uncertainty,
        transition,
        laterEdges);
  }

  public Clock withNetworkLatency(Cases cases, float value) {
    return new Clock(
        name,
        period,
        rise,
        fall,
        sources,
        sourceLatency,
        networkLatency.with(cases, value),
        uncertainty,
        transition,
        laterEdges);
  }

  public Clock withUncertainty(Cases cases, float value) {
    return new Clock(
        name,
        period,
        rise,
        fall,
        sources,
        sourceLatency,
        networkLatency,
        uncertainty.with(cases, value),
        transition,
        laterEdges);
  }

  public Clock withTransition(Cases cases, float value) {
    return new Clock(
        name,
        period,
        rise,
        fall,
        sources,
        sourceLatency,
        networkLatency,
        uncertainty,
        transition.with(cases, value),
        laterEdges);
  }

  public Clock withoutLatency(boolean ofSource) {
    return new Clock(
        name,
        period,
        rise,
        fall,
        sources,
        ofSource ? PerCase.unset() : sourceLatency,
        ofSource ? networkLatency : PerCase.unset(),
        uncertainty,
        transition,
        laterEdges);
  }

  public Clock withoutUncertainty(Cases cases) {
    return new Clock(
        name,
        period,
        rise,
        fall,
        sources,
        sourceLatency,
        networkLatency,
        uncertainty.with(cases, null),
        transition,
        laterEdges);
  }

  public Clock withoutTransition() {
    return new Clock(
        name,
        period,
        rise,
        fall,
        sources,
        sourceLatency,
        networkLatency,
        uncertainty,
        PerCase.unset(),
        laterEdges);
  }
}
