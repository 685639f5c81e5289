package dev.gatesmith.timing;

import dev.gatesmith.liberty.Edge;

/** The arrivals with which paths begin: at ports, clock sources, registers and open latches. */
final class Starts {
  /** Takes the times at which a path starts at an arc's input. */
  @FunctionalInterface
  interface Visitor {
    void visit(int arc, int tag, float rise, float fall);
  }

  /** Takes late data at a latch, with its tag and time at the output. */
  @FunctionalInterface
  interface DepartureVisitor {
    void visit(Latches.Departure departure, int tag, int edge, float time);
  }

  private static final float NEVER = Arrivals.NEVER;

  private final TimingGraph graph;
  private final Environment environment;
  private final ClockEdges clocks;
  private final NetLoads loads;
  private final Delays delays;
  private final Arrivals arrivals;
  private final TagStates states;
  private final Latches latches;
  private final boolean isChecked;
  private final float sign;

  /** Paths that will not be checked need not remember how they were launched. */
  Starts(
      TimingGraph graph,
      NetLoads loads,
      Delays delays,
      Arrivals arrivals,
      Latches latches,
      boolean isChecked) {
    this.graph = graph;
    this.loads = loads;
    this.delays = delays;
    this.arrivals = arrivals;
    this.latches = latches;
    this.isChecked = isChecked;
    environment = graph.environment;
    clocks = environment.clocks;
    states = arrivals.states;
    sign = environment.analysis.sign();
  }

  /** Visits the starts at a register's clock pin, an input port or a clock's source. */
  void forEach(int arc, Visitor visitor) {
    ArcGroup group = graph.group(arc);
    int pin = graph.fromPin(arc);
    boolean clocked = false;
    if (group.launches()) {
      clocked = forEachLaunch(arc, visitor);
    } else if (group.role() == ArcGroup.Role.SOURCE) {
      for (Environment.Offset offset : environment.starts(pin)) {
        clocked = true;
        int clockEdge = offset.clockEdge();
        visitFrom(
            arc,
            offset.isClock() ? Tags.clock(clockEdge) : Tags.data(clockEdge),
            time(offset, Edge.RISE),
            time(offset, Edge.FALL),
            visitor);
      }
    } else {
      return;
    }
    if (!clocked && (states.filter.includesUnclocked() || states.rules.limitsStart(pin))) {
      visitFrom(arc, Tags.data(clocks.unclocked), 0, 0, visitor);
    }
  }

  /** Visits the data that passes an open latch, given the arc from its enable to an output. */
  void forEachDeparture(int arc, DepartureVisitor visitor) {
    if (latches.isEmpty()) {
      return;
    }
    int output = graph.driver(arc);
    int cell = graph.flat.cell(output);
    int first = graph.flat.firstPin(cell);
    for (int pin = first; pin < first + graph.flat.pinCount(cell); pin++) {
      for (Latches.Departure departure : latches.at(pin)) {
        for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
          float delay = delays.latchDelay(pin, output, departure.edge(), edge);
          if (delay != NEVER && departure.enablePin() == graph.fromPin(arc)) {
            visitor.visit(
                departure, tagAt(output, edge, departure), edge, departure.time() + delay);
          }
        }
      }
    }
  }

  /** The tag of late data at its latch's output. It counts as from both the enable and the data. */
  int tagAt(int output, int edge, Latches.Departure departure) {
    int enable = departure.enablePin();
    int tag = launchTag(departure.clockEdge(), enable, departure.enableEdge(), true);
    tag = states.from(tag, enable, departure.enableEdge());
    return states.after(states.from(tag, departure.dataPin(), departure.edge()), output, edge);
  }

  /** The signed time at which an edge leaves a port or a clock's source. */
  float time(Environment.Offset offset, int edge) {
    int clockEdge = offset.clockEdge();
    float derived = offset.isClock() ? 0 : arrivals.sources.delay(clockEdge);
    return Float.isNaN(offset.of(edge))
        ? NEVER
        : sign * (clocks.latency(clockEdge) + derived + offset.of(edge));
  }

  /** How long a clock edge takes to launch at a register's pin. */
  float latency(int clockEdge, int pin, int edge) {
    float latency = environment.launchLatency(clockEdge, pin);
    return clocks.isPropagated(clockEdge)
        ? latency
            + arrivals.networkDelay(graph.node(pin), clockEdge, edge)
            + loads.wireDelay(pin, edge)
        : latency;
  }

  private boolean forEachLaunch(int arc, Visitor visitor) {
    int from = graph.fromNode(arc);
    int pin = graph.fromPin(arc);
    boolean clocked = false;
    for (int entry = arrivals.start(from); entry < arrivals.end(from); entry++) {
      int clockEdge = Tags.clockEdge(arrivals.tag(entry));
      for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
        if (arrivals.clocks(entry, pin, edge)) {
          clocked = true;
          if (graph.delay(arc, edge, Edge.RISE) != NEVER
              || graph.delay(arc, edge, Edge.FALL) != NEVER) {
            int tag = states.from(launchTag(clockEdge, pin, edge, false), pin, edge);
            float time = sign * latency(clockEdge, pin, edge);
            visitor.visit(
                arc, tag, edge == Edge.RISE ? time : NEVER, edge == Edge.FALL ? time : NEVER);
          }
        }
      }
    }
    return clocked;
  }

  private int launchTag(int clockEdge, int pin, int edge, boolean isBorrowed) {
    boolean isPropagated = clocks.isPropagated(clockEdge);
    boolean needsLatency = states.rules.ignoresLatency();
    if (!isChecked || !(isPropagated || needsLatency || isBorrowed)) {
      return Tags.data(clockEdge);
    }
    float pinLatency =
        environment.launchLatency(clockEdge, pin)
            - clocks.latency(clockEdge)
            + (isPropagated ? loads.wireDelay(pin, edge) : 0);
    return states.launched(
        Tags.data(clockEdge),
        new TagStates.Launch(
            isPropagated ? graph.node(pin) : TimingGraph.NONE,
            isPropagated ? edge : Edge.RISE,
            needsLatency ? pinLatency : 0,
            isBorrowed));
  }

  private void visitFrom(int arc, int tag, float rise, float fall, Visitor visitor) {
    int rising = states.from(tag, graph.fromPin(arc), Edge.RISE);
    int falling = states.from(tag, graph.fromPin(arc), Edge.FALL);
    if (rising == falling) {
      visitor.visit(arc, rising, rise, fall);
    } else {
      visitor.visit(arc, rising, rise, NEVER);
      visitor.visit(arc, falling, NEVER, fall);
    }
  }
}
