package dev.gatesmith.shell.objects;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.flow.Database;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.Units;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.timing.CheckKind;
import dev.gatesmith.timing.ClockEvent;
import dev.gatesmith.timing.PathEnd;
import dev.gatesmith.timing.PathStart;
import dev.gatesmith.timing.PinNames;
import dev.gatesmith.timing.TimingPath;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A timing path, as it was when it was found. Times are in the library's unit. */
public final class TimingPathObject implements ShellObject {
  private final FlatNetlist flat;
  private final TimingPath path;
  private final double unit;

  /** The netlist must not change afterwards. */
  public TimingPathObject(FlatNetlist flat, TimingPath path, Units units) {
    this.flat = flat;
    this.path = path;
    unit = units.time();
  }

  @Override
  public String objectClass() {
    return "timing_path";
  }

  @Override
  public String fullName() {
    return PinNames.terminal(flat, path.first().pin())
        + "->"
        + PinNames.terminal(flat, path.end().pin());
  }

  @Override
  public @Nullable Value attribute(Database database, String name) {
    PathEnd end = path.end();
    ClockEvent launch = end.launch();
    return switch (name) {
      case "slack" -> time(end.slack());
      case "arrival" -> time(end.arrival());
      case "startpoint" -> object(path.first().pin());
      case "endpoint" -> object(end.pin());
      case "points" -> Value.collection(points());
      case "path_group" -> Value.of(end.group());
      case "path_type" -> Value.of(end.analysis().name().toLowerCase(Locale.ROOT));
      case "startpoint_is_level_sensitive" -> Value.of(isLatchStart());
      case "startpoint_input_delays_value" ->
          path.start() == TimingPath.Start.INPUT_PORT ? time(path.startDelay()) : null;
      case "time_lent_to_startpoint" -> time(isLatchStart() ? path.startDelay() : 0);
      default ->
          name.startsWith("startpoint_")
              ? launchAttribute(launch, name)
              : checkAttribute(end.check(), name);
    };
  }

  private boolean isLatchStart() {
    return path.start() == TimingPath.Start.LATCH;
  }

  private @Nullable Value launchAttribute(@Nullable ClockEvent launch, String name) {
    if (launch == null) {
      return null;
    }
    int pinEdge = PathStart.of(flat, path).clockEdge();
    return clockAttribute(launch, pinEdge, name.substring("startpoint_".length()));
  }

  private @Nullable Value checkAttribute(PathEnd.@Nullable Check check, String name) {
    if (check == null) {
      return null;
    }
    boolean hasClockPin = check.clockPin() != FlatNetlist.NONE;
    PathEnd.Borrowing borrowing = check.borrowing();
    if (name.equals(marginName(check.kind()))) {
      boolean isNegated = path.end().analysis() == Analysis.MAX || check.kind() == CheckKind.OUTPUT;
      return time(
          borrowing != null ? borrowing.setup() : isNegated ? -check.margin() : check.margin());
    }
    Float limit = check.delayLimit();
    return switch (name) {
      case "required" -> time(check.required());
      case "clock_uncertainty" -> time(check.uncertainty());
      case "common_path_pessimism" -> time(check.pessimism());
      case "exception_delay" -> limit == null ? null : time(limit);
      case "time_borrowed_from_endpoint" -> time(check.handover());
      case "endpoint_is_level_sensitive" -> Value.of(check.kind() == CheckKind.LATCH);
      case "endpoint_clock_pin" -> hasClockPin ? object(check.clockPin()) : null;
      default ->
          name.startsWith("endpoint_")
              ? captureAttribute(check, name.substring("endpoint_".length()))
              : null;
    };
  }

  /** A latch's setup is checked from its opening edge. Elsewhere one edge opens and closes. */
  private @Nullable Value captureAttribute(PathEnd.Check check, String name) {
    ClockEvent capture = check.capture();
    if (capture == null) {
      return null;
    }
    boolean isAtPin = check.clockPin() != FlatNetlist.NONE && check.kind() != CheckKind.DATA;
    int pinEdge = isAtPin ? check.clockPinEdge() : capture.edge();
    PathEnd.Borrowing borrowing = check.borrowing();
    return switch (name) {
      case "clock_close_edge_type" -> edgeName(borrowing == null ? pinEdge : 1 - pinEdge);
      case "clock_close_edge_value" ->
          time(capture.time() + (borrowing == null ? 0 : borrowing.pulseWidth()));
      default -> clockAttribute(capture, pinEdge, name);
    };
  }

  private String marginName(CheckKind kind) {
    boolean isMax = path.end().analysis() == Analysis.MAX;
    return switch (kind) {
      case OUTPUT -> "endpoint_output_delay_value";
      case FLIP_FLOP, LATCH, CLOCK_GATING, NO_CHANGE, DATA ->
          isMax ? "endpoint_setup_time_value" : "endpoint_hold_time_value";
      case ASYNCHRONOUS -> isMax ? "endpoint_recovery_time_value" : "endpoint_removal_time_value";
    };
  }

  private @Nullable Value clockAttribute(ClockEvent event, int pinEdge, String name) {
    return switch (name) {
      case "clock" -> Value.collection(List.of(new ClockObject(event.clock().name())));
      case "clock_is_inverted" -> Value.of(event.edge() != pinEdge);
      case "clock_is_propagated" -> Value.of(event.isPropagated());
      case "clock_latency" -> time(event.latency());
      case "clock_open_edge_type" -> edgeName(pinEdge);
      case "clock_open_edge_value" -> time(event.time());
      default -> null;
    };
  }

  /** A boundary's two pins are one hierarchical pin. */
  private List<PointObject> points() {
    return path.points().stream()
        .filter(
            point ->
                flat.isDriver(point.pin())
                    || flat.kind(flat.cell(point.pin())) != FlatNetlist.Kind.BOUNDARY)
        .map(point -> new PointObject(this, point))
        .toList();
  }

  private Value time(double picoseconds) {
    return Value.of(picoseconds / unit);
  }

  private static Value edgeName(int edge) {
    return Value.of(edge == Edge.RISE ? "rise" : "fall");
  }

  private Value object(int pin) {
    return Value.collection(List.of(FlatObjects.pin(flat, pin)));
  }

  private record PointObject(TimingPathObject owner, TimingPath.Point point)
      implements ShellObject {
    @Override
    public String objectClass() {
      return "timing_point";
    }

    @Override
    public String fullName() {
      return PinNames.terminal(owner.flat, point.pin()).toString();
    }

    @Override
    public @Nullable Value attribute(Database database, String name) {
      return switch (name) {
        case "object" -> owner.object(point.pin());
        case "arrival" -> owner.time(point.arrival());
        case "transition" -> owner.time(point.transition());
        case "slack" -> owner.time(owner.path.end().slack());
        case "rise_fall" -> edgeName(point.edge());
        default -> null;
      };
    }
  }
}
