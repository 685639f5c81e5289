package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds the parts of a design that its constraints leave untimed. */
public final class Coverage {
  private final Timer timer;
  private final FlatNetlist flat;
  private final Propagator values;
  private final TimingGraph graph;

  public Coverage(Timer timer) {
    this.timer = timer;
    flat = timer.netlist();
    values = timer.analyzer(Analysis.MAX).forward();
    graph = values.graph;
  }

  /** The endpoints that can switch, and that no timed path reaches. */
  public List<Integer> unconstrainedEndpoints() {
    return IntStream.range(0, flat.pinLimit())
        .filter(pin -> values.captures.isEndpoint(pin) && switches(pin) && !isIdleGatingPin(pin))
        .filter(pin -> timer.endpointSlack(pin, Analysis.MAX) == Float.POSITIVE_INFINITY)
        .boxed()
        .toList();
  }

  /** The input ports that switch some load, and have neither a clock nor a delay against one. */
  public List<Integer> inputsWithoutDelay() {
    return IntStream.range(0, flat.cellLimit())
        .filter(cell -> flat.kind(cell) == FlatNetlist.Kind.INPUT_PORT)
        .map(flat::firstPin)
        .filter(pin -> switches(pin) && flat.loadCount(flat.net(pin)) > 0)
        .filter(pin -> !graph.environment.isClockSource(pin) && !hasClockedDelay(pin))
        .boxed()
        .toList();
  }

  /** The pins around each combinational loop that was cut, starting at the input that was cut. */
  public List<List<Integer>> loops() {
    List<List<Integer>> loops = new ArrayList<>();
    for (int node = graph.firstNode(); node != TimingGraph.NONE; node = graph.nextNode(node)) {
      for (int arc = graph.arcs.start(node); arc < graph.arcs.end(node); arc++) {
        if (isLive(arc) && graph.fromNode(arc) != graph.node(graph.fromPin(arc))) {
          addLoop(arc, node, loops);
        }
      }
    }
    return loops;
  }

  /** Searches back from a cut arc's input for its output. */
  private void addLoop(int cutArc, int target, List<List<Integer>> loops) {
    int start = graph.node(graph.fromPin(cutArc));
    Map<Integer, Integer> arcOutOf = new HashMap<>(Map.of(start, cutArc));
    var queue = new ArrayDeque<>(List.of(start));
    while (!queue.isEmpty() && !arcOutOf.containsKey(target)) {
      int node = queue.remove();
      for (int arc = graph.arcs.start(node); arc < graph.arcs.end(node); arc++) {
        int from = graph.fromNode(arc);
        if (isLive(arc)
            && graph.level(from) >= graph.level(target)
            && arcOutOf.putIfAbsent(from, arc) == null) {
          queue.add(from);
        }
      }
    }
    if (arcOutOf.containsKey(target)) {
      List<Integer> pins = new ArrayList<>();
      int arc = cutArc;
      do {
        if (graph.group(arc).role() != ArcGroup.Role.WIRE) {
          pins.add(graph.fromPin(arc));
        }
        pins.add(graph.driver(arc));
        arc = arcOutOf.getOrDefault(graph.node(graph.driver(arc)), cutArc);
      } while (arc != cutArc);
      loops.add(pins);
    }
  }

  /** Any input of a gate in a clock network may be an enable, but only some are. */
  private boolean isIdleGatingPin(int pin) {
    CheckGroup[] checks = graph.models[flat.cell(pin)].checks[flat.pinIndex(pin)];
    if (checks.length == 0
        || Arrays.stream(checks).anyMatch(check -> check.kind != CheckKind.CLOCK_GATING)) {
      return false;
    }
    return values.arrivals.isClock(graph.node(pin))
        || Arrays.stream(checks)
            .noneMatch(
                check ->
                    values.arrivals.isClock(
                        graph.node(flat.firstPin(flat.cell(pin)) + check.clockPin)));
  }

  private boolean isLive(int arc) {
    return graph.group(arc).passes() && !graph.group(arc).isDisabled();
  }

  private boolean switches(int pin) {
    return graph.node(pin) >= Nets.FIRST && values.delays.valueAt(pin) == Logic.VARIES;
  }

  private boolean hasClockedDelay(int pin) {
    return timer.constraints().inputDelays(PinNames.terminal(flat, pin)).stream()
        .anyMatch(delay -> delay.clock() != null);
  }
}
