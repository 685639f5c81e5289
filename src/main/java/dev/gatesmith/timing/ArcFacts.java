package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.ArcKind;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.WireLoad;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What goes into the delay of one arc, in ps, fF and kOhm. Lists are by {@link Edge}. */
public final class ArcFacts {
  /**
   * One way through a cell.
   *
   * @param delay from the tables or the annotation
   */
  public record Turn(int inputEdge, int outputEdge, float delay, float derate) {}

  /** The arcs between two pins of a cell. There are no turns if they are off. */
  public record CellArc(
      List<Float> inputTransitions,
      List<Float> loads,
      List<Float> outputTransitions,
      List<Turn> turns,
      boolean isAnnotated,
      boolean isIdeal) {}

  /**
   * The wire to one load, for one edge.
   *
   * @param annotated the annotated delay, or NaN
   * @param delay with derating
   */
  public record NetArc(
      @Nullable WireLoad model,
      int fanout,
      float resistance,
      float capacitance,
      float ownPin,
      float allPins,
      float annotated,
      float derate,
      float delay,
      boolean isIdeal) {}

  private final Propagator values;
  private final TimingGraph graph;
  private final FlatNetlist flat;

  public ArcFacts(Timer timer, Analysis analysis) {
    values = timer.analyzer(analysis).forward();
    graph = values.graph;
    flat = graph.flat;
  }

  public Corner corner() {
    return graph.types.corner;
  }

  /** Null unless the timer has a delay arc between the pins. */
  public @Nullable CellArc cellArc(int from, int to) {
    int arc = graph.findArc(from, to);
    if (arc == TimingGraph.NONE || graph.group(arc).role() == ArcGroup.Role.WIRE) {
      return null;
    }
    Delays delays = values.delays;
    int input = graph.fromNode(arc);
    int output = graph.node(to);
    boolean launches = graph.group(arc).launches();
    boolean isClock = !launches && values.arrivals.isClock(input);
    float[] signed = new float[4];
    delays.cellDelays(arc, signed);
    List<Turn> turns = new ArrayList<>();
    for (int turn = 0; turn < 4; turn++) {
      if (signed[turn] != Float.NEGATIVE_INFINITY) {
        float derate = graph.adjustments.cellFactor(flat.cell(to), isClock, turn & 1);
        turns.add(
            new Turn(
                turn >> 1, turn & 1, graph.environment.analysis.sign() * signed[turn], derate));
      }
    }
    boolean isIdeal = delays.isIdeal(output);
    return new CellArc(
        byEdge(
            edge ->
                launches ? delays.clockTransition(input, edge) : delays.transition(input, edge)),
        byEdge(edge -> isIdeal ? 0 : values.loads.load(output, edge)),
        byEdge(edge -> isIdeal ? 0 : delays.arcTransition(edge)),
        turns,
        graph.environment.annotations.times.find(ArcKind.CELL, from, to) != AnnotatedTimes.NONE,
        isIdeal);
  }

  /** Empty unless the first pin drives the physical net that the second loads. */
  public List<NetArc> netArc(int from, int to) {
    int net = flat.net(to);
    boolean isLeaves =
        flat.kind(flat.cell(from)) != FlatNetlist.Kind.BOUNDARY
            && flat.kind(flat.cell(to)) != FlatNetlist.Kind.BOUNDARY;
    if (!isLeaves || !flat.isDriver(from) || flat.isDriver(to) || net < Nets.FIRST) {
      return List.of();
    }
    IdSet segments = values.loads.segments(net);
    return IntStream.range(0, segments.size())
            .anyMatch(index -> segments.get(index) == flat.net(from))
        ? List.of(wire(to, Edge.RISE), wire(to, Edge.FALL))
        : List.of();
  }

  private NetArc wire(int pin, int edge) {
    NetLoads loads = values.loads;
    int net = flat.net(pin);
    float wire = loads.wireCapacitance(net, loads.fanout(net));
    return new NetArc(
        loads.wireLoad(net),
        loads.fanout(net),
        loads.wireResistance(net),
        wire,
        loads.pinCapacitance(pin, edge),
        loads.load(net, edge) - wire,
        graph.environment.annotations.wireDelay(pin, edge, loads.load(net, edge)),
        graph.adjustments.netFactor(values.arrivals.isClock(net), edge),
        loads.wireDelay(pin, edge),
        values.delays.isIdeal(net));
  }

  private static List<Float> byEdge(IntFunction<Float> value) {
    return List.of(value.apply(Edge.RISE), value.apply(Edge.FALL));
  }
}
