package dev.gatesmith.timing;

import dev.gatesmith.liberty.Edge;
import dev.gatesmith.netlist.FlatNetlist;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The clock edges that capture data at one endpoint. {@link #load} moves on to another. */
final class Captures {
  /** One clock edge's demand. The objects are reused. */
  static final class Capture {
    CheckKind kind = CheckKind.OUTPUT;
    int clockEdge;
    int clockPin;
    int clockPinEdge;

    /** Of the clock edge, at the pin. */
    float latency;

    /** Whether the edge closes a latch through which late data may pass. */
    boolean isTransparent;

    float openingLatency;

    /** Whether the data must hold until the end of the pulse that the edge begins. */
    boolean followsPulse;

    /** For each edge of the data: setup or hold time, or signed output delay; else -infinity. */
    final float[] margins = new float[2];
  }

  /** The terms of the last required time. */
  final Demand demand;

  private final TimingGraph graph;
  private final @Nullable CapturingClocks network;
  private final Delays delays;
  private final Arrivals arrivals;
  private final ClockEdges clocks;
  private final float sign;
  private final List<Capture> captures = new ArrayList<>();
  private int size;
  private int endpoint;

  Captures(
      TimingGraph graph,
      NetLoads loads,
      Delays delays,
      Arrivals arrivals,
      @Nullable CapturingClocks network) {
    this.graph = graph;
    this.network = network;
    demand = new Demand(graph, loads, arrivals, network);
    this.delays = delays;
    this.arrivals = arrivals;
    clocks = graph.environment.clocks;
    sign = graph.environment.analysis.sign();
  }

  int size() {
    return size;
  }

  Capture get(int index) {
    return captures.get(index);
  }

  /** Whether a pin is an output port or has checks. */
  boolean isEndpoint(int pin) {
    CellModel model = graph.models[graph.flat.cell(pin)];
    return model == graph.types.outputPort
        || (model.hasChecks && model.checks[graph.flat.pinIndex(pin)].length > 0);
  }

  /** Whether a pin is the data of a latch, in the analysis in which it borrows. */
  boolean borrows(int pin) {
    for (CheckGroup check : graph.models[graph.flat.cell(pin)].checks[graph.flat.pinIndex(pin)]) {
      if (check.kind == CheckKind.LATCH) {
        return sign > 0;
      }
    }
    return false;
  }

  void load(int pin) {
    size = 0;
    endpoint = pin;
    int cell = graph.flat.cell(pin);
    if (graph.models[cell] == graph.types.outputPort) {
      loadOutputDelays(cell);
    }
    for (CheckGroup check : graph.models[cell].checks[graph.flat.pinIndex(pin)]) {
      loadCheck(check, graph.flat.firstPin(cell));
    }
    for (int index = 0; index < size; index++) {
      Capture capture = get(index);
      graph.adjustments.adjustCheck(pin, capture.clockPin, capture.clockPinEdge, capture.margins);
    }
  }

  /**
   * The signed time by which an arrival must be on the endpoint's net; +infinity if any will do.
   */
  float required(int tag, int edge) {
    float required = Float.POSITIVE_INFINITY;
    for (int index = 0; index < size; index++) {
      required = Math.min(required, required(get(index), tag, edge));
    }
    return required;
  }

  float required(Capture capture, int tag, int edge) {
    return demand.required(endpoint, capture, tag, edge);
  }

  private void loadOutputDelays(int cell) {
    boolean takesUnclocked = arrivals.states.rules.reachesUnclocked();
    boolean rises = false;
    boolean falls = false;
    for (Environment.Offset offset : graph.environment.port(cell).delays) {
      if (offset.clockEdge() != clocks.unclocked || takesUnclocked) {
        Capture capture = add(CheckKind.OUTPUT, offset.clockEdge(), FlatNetlist.NONE, Edge.RISE);
        for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
          capture.margins[edge] =
              Float.isNaN(offset.of(edge)) ? Arrivals.NEVER : sign * offset.of(edge);
        }
        rises |= !Float.isNaN(offset.rise());
        falls |= !Float.isNaN(offset.fall());
      }
    }
    if (takesUnclocked && !(rises && falls)) {
      Capture capture = add(CheckKind.OUTPUT, clocks.unclocked, FlatNetlist.NONE, Edge.RISE);
      capture.margins[Edge.RISE] = rises ? Arrivals.NEVER : 0;
      capture.margins[Edge.FALL] = falls ? Arrivals.NEVER : 0;
    }
  }

  private void loadCheck(CheckGroup check, int firstPin) {
    boolean gates = check.kind == CheckKind.CLOCK_GATING;
    if (gates && (arrivals.isClock(graph.node(endpoint)) || isShut(check, firstPin))) {
      return;
    }
    if (check.kind == CheckKind.DATA) {
      loadDataCheck(check, firstPin);
      return;
    }
    int pin = firstPin + check.clockPin;
    int clock = graph.node(pin);
    int before = size;
    for (int entry = arrivals.start(clock); entry < arrivals.end(clock); entry++) {
      if (arrivals.clocks(entry, pin, check.clockEdge)) {
        addCheck(check, firstPin, Tags.clockEdge(arrivals.tag(entry)));
      }
    }
    if (size == before && !gates && arrivals.states.rules.reachesUnclocked()) {
      addCheck(check, firstPin, clocks.unclocked);
    }
  }

  /** Whether a constant keeps a gate's output still. */
  private boolean isShut(CheckGroup check, int firstPin) {
    for (int output : graph.models[graph.flat.cell(endpoint)].outputs[check.clockPin]) {
      if (delays.value(graph.node(firstPin + output)) == Logic.VARIES) {
        return false;
      }
    }
    return true;
  }

  /** Each arrival at the reference acts as a clock edge with that much latency. */
  private void loadDataCheck(CheckGroup check, int firstPin) {
    Propagator other = Objects.requireNonNull(network).values();
    int pin = check.referencePin(firstPin);
    int node = other.graph.node(pin);
    for (int entry = other.arrivals.start(node); entry < other.arrivals.end(node); entry++) {
      int clockEdge = Tags.clockEdge(other.arrivals.tag(entry));
      float arrival = other.arrivals.arrival(entry, check.clockEdge);
      if (clockEdge != clocks.unclocked && arrival != Arrivals.NEVER) {
        Capture capture = add(CheckKind.DATA, clockEdge, pin, check.clockEdge);
        capture.latency = other.loads.wireDelay(pin, check.clockEdge) - sign * arrival;
        float transition = other.delays.transition(node, check.clockEdge);
        for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
          capture.margins[edge] =
              check.margin(edge, transition, delays.transition(graph.node(endpoint), edge), 0);
        }
      }
    }
  }

  private void addCheck(CheckGroup check, int firstPin, int clockEdge) {
    int pin = firstPin + check.clockPin;
    Capture capture = add(check.kind, clockEdge, pin, check.clockEdge);
    capture.followsPulse = check.followsPulse;
    if (check.kind == CheckKind.CLOCK_GATING) {
      for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
        capture.margins[edge] =
            graph.environment.checks.gatingMargin(endpoint, pin, clockEdge, edge);
      }
      return;
    }
    long pattern = 0;
    for (int index = 0; index < check.conditionPins.length; index++) {
      pattern |= (long) delays.valueAt(firstPin + check.conditionPins[index]) << 2 * index;
    }
    float clockTransition = transition(clockEdge, pin, check.clockEdge);
    for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
      float margin =
          check.margin(
              edge, clockTransition, delays.transition(graph.node(endpoint), edge), pattern);
      capture.margins[edge] =
          graph.environment.annotations.margin(pin, endpoint, check, edge, margin);
    }
  }

  private float transition(int clockEdge, int pin, int edge) {
    if (clockEdge == clocks.unclocked) {
      return delays.transition(graph.node(pin), edge);
    }
    return network != null && clocks.isPropagated(clockEdge)
        ? network.transition(graph.node(pin), edge)
        : clocks.transition(clockEdge, edge);
  }

  private float latency(int clockEdge, int pin, int edge) {
    if (clockEdge == clocks.unclocked) {
      return 0;
    }
    float given =
        pin == FlatNetlist.NONE
            ? clocks.captureLatency(clockEdge)
            : graph.environment.captureLatency(clockEdge, pin);
    return network != null && clocks.isPropagated(clockEdge)
        ? given + network.delay(clockEdge, pin, edge)
        : given;
  }

  private Capture add(CheckKind kind, int clockEdge, int clockPin, int clockPinEdge) {
    if (size == captures.size()) {
      captures.add(new Capture());
    }
    Capture capture = captures.get(size++);
    capture.kind = kind;
    capture.clockEdge = clockEdge;
    capture.clockPin = clockPin;
    capture.clockPinEdge = clockPinEdge;
    capture.latency = latency(clockEdge, clockPin, clockPinEdge);
    capture.followsPulse = false;
    capture.isTransparent = kind == CheckKind.LATCH && sign > 0 && clockEdge != clocks.unclocked;
    if (capture.isTransparent) {
      capture.openingLatency = latency(clockEdge ^ 1, clockPin, clockPinEdge ^ 1);
    }
    return capture;
  }
}
