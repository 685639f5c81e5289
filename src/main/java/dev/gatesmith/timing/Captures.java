package dev.gatesmith.timing;

import dev.gatesmith.liberty.Edge;
import dev.gatesmith.netlist.FlatNetlist;
import java.util.ArrayList;
import java.util.List;

/** The clock edges that capture data at one endpoint. {@link #load} moves on to another. */
final class Captures {
  /** One clock edge's demand. The objects are reused. */
  static final class Capture {
    CheckKind kind = CheckKind.OUTPUT;
    int clockEdge;
    int clockPin;
    int clockPinEdge;

    /** How long before the closing edge a latch hands over. */
    float lead;

    /** For each edge of the data: setup or hold time, or signed output delay; else -infinity. */
    final float[] margins = new float[2];
  }

  private final TimingGraph graph;
  private final NetLoads loads;
  private final Delays delays;
  private final Arrivals arrivals;
  private final ClockEdges clocks;
  private final float sign;
  private final List<Capture> captures = new ArrayList<>();
  private int size;
  private int endpoint;

  Captures(TimingGraph graph, NetLoads loads, Delays delays, Arrivals arrivals) {
    this.graph = graph;
    this.loads = loads;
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
    int launch = Tags.clockEdge(tag);
    if (launch == clocks.unclocked) {
      return Float.POSITIVE_INFINITY;
    }
    float edgeTime =
        clocks.separation(launch, capture.clockEdge)
            + clocks.latency(capture.clockEdge)
            - capture.lead;
    return sign * (edgeTime - loads.wireDelay(endpoint, edge))
        - clocks.uncertainty(capture.clockEdge)
        - capture.margins[edge];
  }

  private void loadOutputDelays(int cell) {
    for (Environment.Offset offset : graph.environment.port(cell).delays) {
      if (offset.clockEdge() != clocks.unclocked) {
        Capture capture = add(CheckKind.OUTPUT, offset.clockEdge(), FlatNetlist.NONE, Edge.RISE);
        for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
          capture.margins[edge] =
              Float.isNaN(offset.of(edge)) ? Arrivals.NEVER : sign * offset.of(edge);
        }
      }
    }
  }

  private void loadCheck(CheckGroup check, int firstPin) {
    long pattern = 0;
    for (int index = 0; index < check.conditionPins.length; index++) {
      pattern |=
          (long) delays.value(graph.node(firstPin + check.conditionPins[index])) << 2 * index;
    }
    int data = graph.node(endpoint);
    int clock = graph.node(firstPin + check.clockPin);
    for (int entry = arrivals.start(clock); entry < arrivals.end(clock); entry++) {
      int tag = arrivals.tag(entry);
      if (Tags.isClock(tag) && arrivals.arrival(entry, check.clockEdge) != Arrivals.NEVER) {
        Capture capture =
            add(check.kind, Tags.clockEdge(tag), firstPin + check.clockPin, check.clockEdge);
        float clockTransition = clocks.transition(capture.clockEdge, check.clockEdge);
        for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
          capture.margins[edge] =
              check.margin(edge, clockTransition, delays.transition(data, edge), pattern);
        }
      }
    }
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
    capture.lead = kind == CheckKind.LATCH ? clocks.latchHandover(clockEdge ^ 1) : 0;
    return capture;
  }
}
