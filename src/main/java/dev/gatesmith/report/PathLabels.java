package dev.gatesmith.report;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.InterClockUncertainty;
import dev.gatesmith.constraints.PathPoints;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.NetNames;
import dev.gatesmith.timing.AnnotationMarks;
import dev.gatesmith.timing.CheckKind;
import dev.gatesmith.timing.ClockEvent;
import dev.gatesmith.timing.PathEnd;
import dev.gatesmith.timing.PinNames;
import dev.gatesmith.timing.TimingPath;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The words that timing reports use for pins, nets, startpoints and endpoints. */
final class PathLabels {
  private final FlatNetlist flat;
  private final Map<Design, NetNames> netNames = new IdentityHashMap<>();

  /** Takes a netlist that has not been edited since it was laid out. */
  PathLabels(FlatNetlist flat) {
    this.flat = flat;
  }

  String net(int net) {
    FlatNetlist.Scope scope = flat.scopes().get(flat.netScope(net));
    return scope.prefix()
        + netNames.computeIfAbsent(scope.design(), NetNames::of).name(flat.localNet(net));
  }

  /** Such as {@code u1/A (NAND2)} or {@code d[3] (in)}. */
  String pin(int pin) {
    return PinNames.terminal(flat, pin) + " (" + reference(pin) + ")";
  }

  /** The type of a pin's cell, or a port's direction. */
  String reference(int pin) {
    int cell = flat.cell(pin);
    return switch (flat.kind(cell)) {
      case INPUT_PORT -> "in";
      case OUTPUT_PORT -> "out";
      case BOUNDARY -> flat.scopes().get(flat.scope(cell)).design().name();
      case GATE, REMOVED -> flat.libCell(cell).name();
      case UNMAPPED -> Objects.requireNonNull(flat.origin(cell)).type().referenceName();
    };
  }

  String startName(TimingPath path) {
    boolean isRegister =
        path.start() == TimingPath.Start.FLIP_FLOP || path.start() == TimingPath.Start.LATCH;
    return name(path.first().pin(), isRegister);
  }

  String endName(PathEnd end) {
    return name(end.pin(), flat.kind(flat.cell(end.pin())) != FlatNetlist.Kind.OUTPUT_PORT);
  }

  static String startDescription(TimingPath path, int edge) {
    ClockEvent launch = path.end().launch();

    String clockedBy = launch == null ? "" : " clocked by " + clockName(launch, edge);
    return switch (path.start()) {
      case INPUT_PORT ->
          "input port" + (launch == null ? "" : " clocked by " + launch.clock().name());
      case FLIP_FLOP -> flipFlop(edge) + clockedBy;
      case LATCH -> latch(edge) + clockedBy;
      case CLOCK_SOURCE ->
          "clock source" + (launch == null ? "" : " '" + launch.clock().name() + "'");
    };
  }

  String endDescription(PathEnd end) {
    PathEnd.Check check = end.check();
    ClockEvent capture = check == null ? null : check.capture();
    if (check == null || capture == null) {
      return flat.kind(flat.cell(end.pin())) == FlatNetlist.Kind.OUTPUT_PORT
          ? "output port"
          : "register";
    }
    int edge = check.clockPinEdge();
    String clock = clockName(capture, captureEdge(check, capture));
    return switch (check.kind()) {
      case OUTPUT -> "output port clocked by " + capture.clock().name();
      case FLIP_FLOP -> flipFlop(edge) + " clocked by " + clock;
      case LATCH -> latch(check.borrowing() == null ? 1 - edge : edge) + " clocked by " + clock;
      case CLOCK_GATING ->
          (edge == Edge.RISE ? "rising" : "falling")
              + " clock gating-check end-point clocked by "
              + clock;
      case NO_CHANGE ->
          ((edge == Edge.RISE) == (end.analysis() == Analysis.MAX) ? "positive" : "negative")
              + " nochange timing check clocked by "
              + clock;
      case DATA ->
          "non-sequential "
              + (edge == Edge.RISE ? "rising" : "falling")
              + "-edge timing check clocked by "
              + capture.clock().name();
      case ASYNCHRONOUS ->
          (edge == Edge.RISE ? "rising" : "falling")
              + "-edge "
              + (end.analysis() == Analysis.MAX ? "recovery" : "removal")
              + " check against clock "
              + clock;
    };
  }

  static String margin(CheckKind kind, Analysis analysis) {
    boolean isMax = analysis == Analysis.MAX;
    return switch (kind) {
      case OUTPUT -> "output external delay";
      case FLIP_FLOP, LATCH -> isMax ? "library setup time" : "library hold time";
      case CLOCK_GATING -> isMax ? "clock gating setup time" : "clock gating hold time";
      case NO_CHANGE -> isMax ? "library nochange setup time" : "library nochange hold time";
      case DATA -> isMax ? "data check setup time" : "data check hold time";
      case ASYNCHRONOUS -> isMax ? "library recovery time" : "library removal time";
    };
  }

  /** An uncertainty that was set between the path's two clocks has a label of its own. */
  static String uncertainty(Constraints constraints, PathEnd end) {
    PathEnd.Check check = end.check();
    ClockEvent capture = check == null ? null : check.capture();
    boolean isBetweenClocks =
        constraints.all(InterClockUncertainty.class).stream()
            .anyMatch(
                set ->
                    (end.analysis() == Analysis.MAX ? set.setup() : set.hold())
                        && names(set.from(), end.launch())
                        && names(set.to(), capture));
    return isBetweenClocks ? "inter-clock uncertainty" : "clock uncertainty";
  }

  private static boolean names(PathPoints points, @Nullable ClockEvent event) {
    return event != null
        && (event.edge() == Edge.RISE ? points.rise() : points.fall())
        && points.points().contains(new Point.OfClock(event.clock().name()));
  }

  /** A {@code d} if the pin's cell must not be touched. */
  String cellAttributes(int pin) {
    int cell = flat.cell(pin);
    Instance origin = flat.origin(cell);
    boolean frozen =
        flat.scopes().get(flat.scope(cell)).frozen()
            || (origin != null && origin.attributes().isTrue(Attributes.DONT_TOUCH));
    return frozen ? "d" : "";
  }

  /** Letters for annotated capacitance, {@code dont_touch} and annotated resistance. */
  String netAttributes(int net, AnnotationMarks marks) {
    Design design = flat.scopes().get(flat.netScope(net)).design();
    boolean frozen = design.netAttributes(flat.localNet(net)).isTrue(Attributes.DONT_TOUCH);
    String letters =
        (marks.hasLoad(net) ? "c" : "")
            + (frozen ? "d" : "")
            + (marks.hasResistance(net) ? "r" : "");
    return String.join(", ", letters.split(""));
  }

  /** The edge with which the clock captures. It reaches neither a port nor a data reference. */
  static int captureEdge(PathEnd.Check check, ClockEvent capture) {
    boolean isAtPin = check.clockPin() != FlatNetlist.NONE && check.kind() != CheckKind.DATA;
    return isAtPin ? check.clockPinEdge() : capture.edge();
  }

  /** A clock that arrives inverted has a trailing quote. */
  static String clockName(ClockEvent event, int pinEdge) {
    return event.clock().name() + (event.edge() == pinEdge ? "" : "'");
  }

  static String edgeLetter(int edge) {
    return edge == Edge.RISE ? "r" : "f";
  }

  private String name(int pin, boolean byInstance) {
    return byInstance
        ? PinNames.cellPath(flat, flat.cell(pin))
        : PinNames.terminal(flat, pin).toString();
  }

  private static String flipFlop(int edge) {
    return (edge == Edge.RISE ? "rising" : "falling") + " edge-triggered flip-flop";
  }

  private static String latch(int openingEdge) {
    return (openingEdge == Edge.RISE ? "positive" : "negative") + " level-sensitive latch";
  }
}
