package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.ArcKind;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.Table;
import dev.gatesmith.liberty.TimingArc;
import dev.gatesmith.netlist.FlatNetlist;
import java.util.ArrayList;
import java.util.List;

/**
 * The delays and checks of one analysis as a delay file holds them: in ps, with annotations but no
 * derating, and NaN where there is none. Cell delays and checks are by {@link #turn}.
 */
public final class ArcDelays {
  private static final float NEVER = Float.NEGATIVE_INFINITY;

  /** The margins of one check against one edge of a clock pin. */
  public record Check(ArcKind kind, int clockPin, int clockEdge, float rise, float fall) {}

  private final FlatNetlist flat;
  private final TimingGraph graph;
  private final NetLoads loads;
  private final Delays delays;
  private final Annotations annotations;
  private final Analysis analysis;

  /** Valid until the netlist is edited. */
  public ArcDelays(Timer timer, Analysis analysis) {
    this.analysis = analysis;
    Propagator values = timer.values(analysis);
    graph = values.graph;
    flat = graph.flat;
    loads = values.loads;
    delays = values.delays;
    annotations = graph.environment.annotations;
  }

  public static int turn(int fromEdge, int toEdge) {
    return ArcTables.turn(fromEdge, toEdge);
  }

  /** Whether an arc is a delay and no check. */
  public static boolean isDelay(TimingArc arc) {
    return switch (arc.kind()) {
      case COMBINATIONAL, THREE_STATE_ENABLE, THREE_STATE_DISABLE -> true;
      case RISING_EDGE, FALLING_EDGE, PRESET, CLEAR -> true;
      default -> false;
    };
  }

  /**
   * The delays between two pins of a gate.
   *
   * @param disabledToo whether the library's tables fill in for the turns that are not timed
   */
  public float[] cell(int fromPin, int toPin, boolean disabledToo) {
    float[] worst = {NEVER, NEVER, NEVER, NEVER};
    float[] timed = new float[4];
    int node = graph.node(toPin);
    for (int arc = graph.arcs.start(node); arc < graph.arcs.end(node); arc++) {
      if (graph.driver(arc) == toPin && graph.fromPin(arc) == fromPin) {
        delays.cellDelays(arc, timed);
        for (int turn = 0; turn < 4; turn++) {
          worst[turn] = Math.max(worst[turn], timed[turn]);
        }
      }
    }
    for (int turn = 0; turn < 4 && disabledToo; turn++) {
      worst[turn] = worst[turn] == NEVER ? lookUp(fromPin, toPin, turn) : worst[turn];
    }
    annotations.replaceCellDelays(fromPin, toPin, worst, 0);
    for (int turn = 0; turn < 4; turn++) {
      worst[turn] = worst[turn] == NEVER ? Float.NaN : analysis.sign() * worst[turn];
    }
    return worst;
  }

  /** From an input port, this includes what the load adds to the delay of the port's drive. */
  public float net(int driver, int loadPin, int edge) {
    int arc = annotations.times.find(ArcKind.NET, driver, loadPin);
    float given =
        arc == AnnotatedTimes.NONE ? Float.NaN : annotations.times.time(arc, analysis, edge, edge);
    if (!Float.isNaN(given)) {
      return given;
    }
    float load = loads.load(flat.net(driver), edge);
    return wire(loadPin, edge) + graph.environment.driveDelay(flat.cell(driver), edge, load);
  }

  /**
   * What its load adds to the delay of a gate's output: the worst over its arcs, as one net delay
   * must serve them all. Zero for any other pin.
   */
  public float loadDelay(int driver, int edge) {
    int node = graph.node(driver);
    if (flat.kind(flat.cell(driver)) != FlatNetlist.Kind.GATE || delays.isIdeal(node)) {
      return 0;
    }
    float worst = NEVER;
    for (int arc = graph.arcs.start(node); arc < graph.arcs.end(node); arc++) {
      ArcGroup group = graph.group(arc);
      if (graph.driver(arc) == driver && (group.role() == ArcGroup.Role.GATE || group.launches())) {
        float[] loaded = underLoad(arc, loads.load(node, edge));
        float[] unloaded = underLoad(arc, 0);
        for (int input = Edge.RISE; input <= Edge.FALL; input++) {
          int turn = turn(input, edge);
          worst = loaded[turn] == NEVER ? worst : Math.max(worst, loaded[turn] - unloaded[turn]);
        }
      }
    }
    return worst == NEVER ? 0 : analysis.sign() * worst;
  }

  /** The delay of the wire alone. */
  public float wire(int loadPin, int edge) {
    return loads.underatedWireDelay(loadPin, edge);
  }

  /** That of a gate's pin, or the load outside a port, in fF. */
  public float pinCapacitance(int pin, int edge) {
    return loads.pinCapacitance(pin, edge);
  }

  /** The library's checks on a pin: setup and recovery, or hold and removal. */
  public List<Check> checks(int dataPin, boolean disabledToo) {
    int cell = flat.cell(dataPin);
    List<Check> checks = new ArrayList<>();
    for (CheckGroup check : graph.models[cell].checks[flat.pinIndex(dataPin)]) {
      if (check.kind == CheckKind.NO_CHANGE || check.kind == CheckKind.CLOCK_GATING) {
        continue;
      }
      checks.add(
          new Check(
              annotations.kindOf(check),
              flat.firstPin(cell) + check.clockPin,
              check.clockEdge,
              margin(dataPin, check, Edge.RISE, disabledToo),
              margin(dataPin, check, Edge.FALL, disabledToo)));
    }
    return checks;
  }

  /** The library's least width of the pulse that an edge starts at a gate's pin. */
  public float pulseWidth(int pin, int openingEdge) {
    float transition = delays.clockTransition(graph.node(pin), openingEdge);
    float width = PulseWidths.libraryLimit(graph, pin, openingEdge, transition);
    return width > 0 ? width : Float.NaN;
  }

  private float margin(int dataPin, CheckGroup check, int edge, boolean disabledToo) {
    int firstPin = flat.firstPin(flat.cell(dataPin));
    long pattern = 0;
    for (int index = 0; index < check.conditionPins.length; index++) {
      int value = delays.value(graph.node(firstPin + check.conditionPins[index]));
      pattern |= (long) value << 2 * index;
    }
    int clockPin = firstPin + check.clockPin;
    float clock = delays.clockTransition(graph.node(clockPin), check.clockEdge);
    float data = delays.transition(graph.node(dataPin), edge);
    float margin = check.margin(edge, clock, data, pattern);
    if (margin == NEVER && disabledToo) {
      margin = check.margin(edge, clock, data, 0);
    }
    return margin == NEVER ? Float.NaN : annotations.margin(clockPin, dataPin, check, edge, margin);
  }

  private float[] underLoad(int arc, float load) {
    ArcGroup group = graph.group(arc);
    int from = graph.fromNode(arc);
    float[] inputs = new float[2];
    for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
      inputs[edge] =
          group.launches() ? delays.clockTransition(from, edge) : delays.transition(from, edge);
    }
    float[] signed = {NEVER, NEVER, NEVER, NEVER};
    group
        .tables()
        .evaluate(inputs[Edge.RISE], inputs[Edge.FALL], load, load, signed, 0, new float[2]);
    return signed;
  }

  private float lookUp(int fromPin, int toPin, int turn) {
    float worst = NEVER;
    float transition = delays.transition(graph.node(fromPin), turn >> 1);
    float load = loads.load(graph.node(toPin), turn & 1);
    for (TimingArc arc : flat.libCell(flat.cell(toPin)).arcs()) {
      Table table = arc.delay(turn & 1);
      if (table != null
          && arc.from() == flat.pinIndex(fromPin)
          && arc.to() == flat.pinIndex(toPin)
          && isDelay(arc)
          && CellModels.makes(arc, turn >> 1, turn & 1)) {
        worst = Math.max(worst, analysis.sign() * table.lookup(transition, load));
      }
    }
    return worst;
  }
}
