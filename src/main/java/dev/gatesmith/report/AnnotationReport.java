package dev.gatesmith.report;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.ArcKind;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.NetNames;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.PhysicalNets;
import dev.gatesmith.timing.AnnotationMarks;
import dev.gatesmith.timing.PinNames;
import dev.gatesmith.timing.Timer;
import java.util.IdentityHashMap;
import java.util.Map;

/** The text of {@code report_annotated_delay} and {@code report_annotated_check}. */
public final class AnnotationReport {
  private static final int NAME_WIDTH = 16;

  private final Timer timer;
  private final FlatNetlist flat;
  private final Analysis analysis;
  private final AnnotationMarks marks;
  private final NumberStyle style;
  private final int width;

  public AnnotationReport(Timer timer, Analysis analysis, NumberStyle style) {
    this.timer = timer;
    this.analysis = analysis;
    this.style = style;
    flat = timer.netlist();
    marks = new AnnotationMarks(timer, analysis);
    width = Math.max(8, style.digits() + 6);
  }

  public String cellDelays() {
    var columns = new Columns(style.split(), -NAME_WIDTH, -10, -10, width, width);
    var text = new StringBuilder(columns.row("Cell Name", "From", "To", "Rise", "Fall"));
    text.append(Columns.rule(NAME_WIDTH + 20 + 2 * width));
    for (int to = 0; to < flat.pinLimit(); to++) {
      for (int from : marks.starts(ArcKind.CELL, to)) {
        text.append(
            columns.row(
                PinNames.cellPath(flat, flat.cell(to)),
                ownName(from),
                ownName(to),
                delay(ArcKind.CELL, from, to, Edge.RISE),
                delay(ArcKind.CELL, from, to, Edge.FALL)));
      }
    }
    return text.append('\n').toString();
  }

  /** Also lists the nets that have only a load or a resistance. */
  public String netDelays() {
    var columns = new Columns(style.split(), -NAME_WIDTH, -14, -14, width, width, width, width);
    var text =
        new StringBuilder(columns.row("Net Name", "From", "To", "Rise", "Fall", "Load", "Res."));
    text.append(Columns.rule(NAME_WIDTH + 28 + 4 * width));
    var wires = new PhysicalNets(flat);
    Map<Design, NetNames> names = new IdentityHashMap<>();
    for (int wire = Nets.FIRST; wire < flat.netLimit(); wire++) {
      for (int from : wires.drivers(wire)) {
        for (int to : wires.loads(wire)) {
          String rise = delay(ArcKind.NET, from, to, Edge.RISE);
          String fall = delay(ArcKind.NET, from, to, Edge.FALL);
          if (marks.hasLoad(wire) || marks.hasResistance(wire) || !(rise + fall).isEmpty()) {
            text.append(
                columns.row(
                    netName(wire, names),
                    timer.pinName(from),
                    timer.pinName(to),
                    rise,
                    fall,
                    marks.hasLoad(wire)
                        ? style.capacitance(timer.wireCapacitance(wire, timer.fanout(wire)))
                        : "",
                    marks.hasResistance(wire)
                        ? style.plain(marks.resistance(wire) / style.units().resistance())
                        : ""));
          }
        }
      }
    }
    return text.append('\n').toString();
  }

  /** Hold and removal show their values for the shortest paths. */
  public String checks() {
    var columns = new Columns(style.split(), -NAME_WIDTH, -10, -10, width, width, -3, -24);
    var text =
        new StringBuilder(
            columns.row("Cell Name", "From", "To", "Rise", "Fall", "", "Timing Check"));
    text.append(Columns.rule(NAME_WIDTH + 47 + 2 * width));
    var shortest = new AnnotationMarks(timer, Analysis.MIN);
    for (int to = 0; to < flat.pinLimit(); to++) {
      appendChecks(text, columns, marks, ArcKind.SETUP, to);
      appendChecks(text, columns, shortest, ArcKind.HOLD, to);
      appendChecks(text, columns, marks, ArcKind.RECOVERY, to);
      appendChecks(text, columns, shortest, ArcKind.REMOVAL, to);
      appendChecks(text, columns, marks, ArcKind.NOCHANGE_HIGH, to);
      appendChecks(text, columns, marks, ArcKind.NOCHANGE_LOW, to);
    }
    return text.append('\n').toString();
  }

  private void appendChecks(
      StringBuilder text, Columns columns, AnnotationMarks values, ArcKind kind, int to) {
    for (int from : values.starts(kind, to)) {
      for (int clockEdge = Edge.RISE; clockEdge <= Edge.FALL; clockEdge++) {
        String rise = time(values.time(kind, from, clockEdge, to, Edge.RISE));
        String fall = time(values.time(kind, from, clockEdge, to, Edge.FALL));
        if (!(rise + fall).isEmpty()) {
          String check =
              kind.label() + (clockEdge == Edge.RISE ? "_clock_rising" : "_clock_falling");
          String cell = PinNames.cellPath(flat, flat.cell(to));
          text.append(columns.row(cell, ownName(from), ownName(to), rise, fall, "", check));
        }
      }
    }
  }

  /** The worse of the two input edges. */
  private String delay(ArcKind kind, int from, int to, int edge) {
    float rising = marks.time(kind, from, Edge.RISE, to, edge);
    float falling = marks.time(kind, from, Edge.FALL, to, edge);
    boolean fallingIsWorse = analysis.sign() * falling > analysis.sign() * rising;
    return time(Float.isNaN(rising) || fallingIsWorse ? falling : rising);
  }

  private String time(float picoseconds) {
    return Float.isNaN(picoseconds) ? "" : style.time(picoseconds);
  }

  private String ownName(int pin) {
    return PinNames.terminal(flat, pin).bit().toString();
  }

  private String netName(int net, Map<Design, NetNames> names) {
    FlatNetlist.Scope scope = flat.scopes().get(flat.netScope(net));
    return scope.prefix()
        + names.computeIfAbsent(scope.design(), NetNames::of).name(flat.localNet(net));
  }
}
