package dev.gatesmith.report;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.DesignRule;
import dev.gatesmith.constraints.Drive;
import dev.gatesmith.constraints.ExternalDelay;
import dev.gatesmith.constraints.PerCase;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.Edge;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The text of {@code report_port}. A value that is not set shows as two dashes. */
public final class PortReport {
  private static final String UNSET = "--";

  /** One bit of a port. */
  public record Port(Terminal name, Direction direction) {}

  private final Constraints constraints;
  private final List<Port> ports;
  private final NumberStyle style;
  private final Columns columns;
  private final StringBuilder text = new StringBuilder();

  public PortReport(Constraints constraints, List<Port> ports, NumberStyle style) {
    this.constraints = constraints;
    this.ports = ports;
    this.style = style;
    int width = style.width() - 1;
    columns = new Columns(style.split(), -16, width, width, width, width, width, -2, -1);
  }

  /** The loads and limits; if verbose, also the delays and the drives. */
  public String render(boolean verbose) {
    addLoads();
    if (verbose) {
      addDelays("Input Delay", Direction.OUTPUT, constraints::inputDelays);
      addDrives();
      addDelays("Output Delay", Direction.INPUT, constraints::outputDelays);
    }
    return text.toString();
  }

  private void addLoads() {
    var wide =
        new Columns(
            style.split(),
            -16,
            -6,
            style.width(),
            style.width(),
            style.width(),
            style.width(),
            style.width());
    text.append(wide.row("", "", "Pin", "Wire", "Max", "Max", "Max"))
        .append(wide.row("Port", "Dir", "Load", "Load", "Trans", "Cap", "Fanout"))
        .append(Columns.rule(22 + 5 * style.width()));
    for (Port port : ports) {
      text.append(
          wide.row(
              port.name().toString(),
              port.direction().name().toLowerCase(Locale.ROOT).replace("put", ""),
              load(constraints.pinLoad(port.name())),
              load(constraints.wireLoad(port.name())),
              limit(DesignRule.MAX_TRANSITION, port),
              limit(DesignRule.MAX_CAPACITANCE, port),
              limit(DesignRule.MAX_FANOUT, port)));
    }
    text.append('\n');
  }

  private void addDelays(
      String title, Direction skipped, Function<Terminal, List<ExternalDelay>> delaysOf) {
    text.append(title)
        .append('\n')
        .append(columns.row("", "Min", "Min", "Max", "Max", "Related"))
        .append(columns.row("Port", "Rise", "Fall", "Rise", "Fall", "Clock"))
        .append(Columns.rule(11 + 5 * style.width()));
    for (Port port : ports) {
      List<ExternalDelay> delays = delaysOf.apply(port.name());
      if (delays.isEmpty() && port.direction() != skipped) {
        text.append(columns.row(port.name().toString(), UNSET, UNSET, UNSET, UNSET, UNSET));
      }
      for (ExternalDelay delay : delays) {
        text.append(
            columns.row(
                port.name().toString(),
                time(delay, Analysis.MIN, Edge.RISE),
                time(delay, Analysis.MIN, Edge.FALL),
                time(delay, Analysis.MAX, Edge.RISE),
                time(delay, Analysis.MAX, Edge.FALL),
                delay.clock() == null
                    ? UNSET
                    : delay.clock() + (delay.clockEdge() == Edge.FALL ? "(f)" : "")));
      }
    }
    text.append('\n');
  }

  private void addDrives() {
    var table = new Columns(style.split(), -16, -6, -6, -20, style.width(), style.width());
    text.append("Drive\n")
        .append(table.row("Port", "Case", "Edge", "Driving Cell", "Resistance", "Transition"))
        .append(Columns.rule(48 + 2 * style.width()));
    for (Port port : ports) {
      for (Analysis analysis : Analysis.values()) {
        for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
          Drive drive = constraints.drive(port.name()).get(analysis, edge);
          if (drive != null) {
            text.append(
                table.row(
                    port.name().toString(),
                    analysis.name().toLowerCase(Locale.ROOT),
                    edge == Edge.RISE ? "rise" : "fall",
                    drive instanceof Drive.Cell by
                        ? by.cell().name() + "/" + by.cell().pin(by.pin()).name()
                        : UNSET,
                    drive instanceof Drive.Linear by ? style.resistance(by.resistance()) : UNSET,
                    drive instanceof Drive.Linear by ? style.time(by.transition()) : UNSET));
          }
        }
      }
    }
    text.append('\n');
  }

  private String load(PerCase<Float> load) {
    return style.capacitance(
        Math.max(load.getOr(Analysis.MAX, Edge.RISE, 0f), load.getOr(Analysis.MAX, Edge.FALL, 0f)));
  }

  private String limit(DesignRule rule, Port port) {
    float limit = constraints.limit(rule, port.name());
    return Float.isFinite(limit) ? style.plain(limit / rule.unit(style.units())) : UNSET;
  }

  private String time(ExternalDelay delay, Analysis analysis, int edge) {
    Float value = delay.delay().get(analysis, edge);
    return value == null ? UNSET : style.time(value);
  }
}
