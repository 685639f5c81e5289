package dev.gatesmith.constraints;

import dev.gatesmith.liberty.Edge;
import java.util.List;

/**
 * An ideal clock, in ps.
 *
 * @param rise the time of the first rising edge
 * @param fall the time of the falling edge after it
 * @param sources none for a virtual clock
 * @param uncertainty the margin for setup under max, and for hold under min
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
    PerCase<Float> transition) {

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
        transition);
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
        transition);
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
        transition);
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
        transition);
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
        transition.with(cases, value));
  }
}
