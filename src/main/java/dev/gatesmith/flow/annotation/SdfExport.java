package dev.gatesmith.flow.annotation;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.ArcKind;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.TimingArc;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.PhysicalNets;
import dev.gatesmith.timing.AnnotationMarks;
import dev.gatesmith.timing.ArcDelays;
import dev.gatesmith.timing.Timer;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Streams a timer's delays and checks as SDF. */
public final class SdfExport {
  /** What a file may hold. */
  public enum Content {
    CELL_DELAYS,
    NET_DELAYS,
    CHECKS,
    INPUT_PORT_NETS,
    OUTPUT_PORT_NETS,
    DISABLED_ARCS,
    /** The arcs with no annotation. */
    COMPUTED_ARCS,
    /** What a load adds to its driver counts with the net, and not with the cell. */
    LOAD_DELAY_IN_NETS
  }

  /**
   * How to write a file.
   *
   * @param instance the hierarchical instance to describe; empty for the top
   */
  public record Options(String version, Set<Content> content, String instance, int digits) {}

  private static final String[] EDGES = {"posedge", "negedge"};

  private final FlatNetlist flat;
  private final Options options;
  private final Writer out;
  private final ArcDelays max;
  private final ArcDelays min;
  private final AnnotationMarks marks;
  private final SdfText text;
  private final Names names;
  private final int root;
  private final BitSet scopes = new BitSet();

  private SdfExport(Timer timer, Options options, Writer out) {
    flat = timer.netlist();
    this.options = options;
    this.out = out;
    max = new ArcDelays(timer, Analysis.MAX);
    min = new ArcDelays(timer, Analysis.MIN);
    marks = new AnnotationMarks(timer, Analysis.MAX);
    text = new SdfText(timer.units(), options.digits());
    String prefix = options.instance().isEmpty() ? "" : options.instance() + "/";
    for (int index = 0; index < flat.scopes().size(); index++) {
      FlatNetlist.Scope scope = flat.scopes().get(index);
      scopes.set(index, scope.prefix().equals(prefix) || (index > 0 && scopes.get(scope.parent())));
    }
    root = scopes.nextSetBit(0);
    names = new Names(flat, root);
  }

  public static void write(Timer timer, Options options, Writer out) throws IOException {
    new SdfExport(timer, options, out).write();
  }

  private void write() throws IOException {
    String design = flat.scopes().get(root).design().name();
    out.write(text.header(options.version(), design));
    out.write(SdfText.cell(design, ""));
    if (has(Content.NET_DELAYS)) {
      writeWires();
    }
    out.write("  )\n");
    for (int cell = 0; cell < flat.cellLimit(); cell++) {
      if (flat.kind(cell) == FlatNetlist.Kind.GATE && scopes.get(flat.scope(cell))) {
        writeGate(cell);
      }
    }
    out.write(")\n");
  }

  private void writeWires() throws IOException {
    var wires = new PhysicalNets(flat);
    boolean isOpen = false;
    for (int wire = Nets.FIRST; wire < flat.netLimit(); wire++) {
      for (int driver : wires.drivers(wire)) {
        for (int load : wires.loads(wire)) {
          if (isWanted(driver, load)) {
            out.write(isOpen ? "" : "    (DELAY (ABSOLUTE\n");
            isOpen = true;
            out.write("      (INTERCONNECT " + names.pin(driver, '/') + " " + names.pin(load, '/'));
            for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
              out.write(
                  " "
                      + text.triple(
                          min.net(driver, load, edge) + moved(min, driver, edge),
                          max.net(driver, load, edge) + moved(max, driver, edge)));
            }
            out.write(")\n");
          }
        }
      }
    }
    out.write(isOpen ? "    ))\n" : "");
  }

  private boolean isWanted(int driver, int load) {
    boolean fromPort = names.isPort(driver);
    boolean toPort = names.isPort(load);
    return scopes.get(flat.scope(flat.cell(driver)))
        && scopes.get(flat.scope(flat.cell(load)))
        && (!fromPort || has(Content.INPUT_PORT_NETS))
        && (!toPort || has(Content.OUTPUT_PORT_NETS))
        && !(fromPort && toPort && names.ownName(driver).equals(names.ownName(load)))
        && isWanted(ArcKind.NET, driver, load);
  }

  private boolean isWanted(ArcKind kind, int from, int to) {
    return has(Content.COMPUTED_ARCS) || Arrays.binarySearch(marks.starts(kind, to), from) >= 0;
  }

  private void writeGate(int cell) throws IOException {
    var paths = new StringBuilder();
    var checks = new StringBuilder();
    int first = flat.firstPin(cell);
    var seen = new BitSet();
    for (TimingArc arc : flat.libCell(cell).arcs()) {
      int pair = arc.from() * flat.pinCount(cell) + arc.to();
      if (has(Content.CELL_DELAYS) && ArcDelays.isDelay(arc) && !seen.get(pair)) {
        seen.set(pair);
        appendPath(paths, first + arc.from(), first + arc.to());
      }
    }
    for (int pin = first; has(Content.CHECKS) && pin < first + flat.pinCount(cell); pin++) {
      appendChecks(checks, max, pin);
      appendChecks(checks, min, pin);
      appendWidths(checks, pin);
    }
    if (!paths.isEmpty() || !checks.isEmpty()) {
      out.write(SdfText.cell(flat.libCell(cell).name(), names.cell(cell)));
      out.write(paths.isEmpty() ? "" : "    (DELAY (ABSOLUTE\n" + paths + "    ))\n");
      out.write(checks.isEmpty() ? "" : "    (TIMINGCHECK\n" + checks + "    )\n");
      out.write("  )\n");
    }
  }

  /** One entry serves both input edges, unless they lead to one output edge in different times. */
  private void appendPath(StringBuilder paths, int from, int to) {
    if (!isWanted(ArcKind.CELL, from, to)) {
      return;
    }
    float[] longest = max.cell(from, to, has(Content.DISABLED_ARCS));
    float[] shortest = min.cell(from, to, has(Content.DISABLED_ARCS));
    String[][] values = new String[2][2];
    for (int input = Edge.RISE; input <= Edge.FALL; input++) {
      for (int output = Edge.RISE; output <= Edge.FALL; output++) {
        int turn = ArcDelays.turn(input, output);
        values[input][output] =
            text.triple(
                shortest[turn] - moved(min, to, output), longest[turn] - moved(max, to, output));
      }
    }
    String rise = merged(values[Edge.RISE][Edge.RISE], values[Edge.FALL][Edge.RISE]);
    String fall = merged(values[Edge.RISE][Edge.FALL], values[Edge.FALL][Edge.FALL]);
    if (rise != null && fall != null && !isClocked(from, to)) {
      appendPath(paths, names.ownName(from), to, rise, fall);
      return;
    }
    for (int input = Edge.RISE; input <= Edge.FALL; input++) {
      appendPath(paths, edged(input, from), to, values[input][Edge.RISE], values[input][Edge.FALL]);
    }
  }

  private void appendPath(StringBuilder paths, String from, int to, String rise, String fall) {
    if (!rise.equals("()") || !fall.equals("()")) {
      paths.append("      (IOPATH " + from + " " + names.ownName(to));
      paths.append(" " + rise + " " + fall + ")\n");
    }
  }

  private static @Nullable String merged(String first, String second) {
    return first.equals("()") ? second : second.equals("()") || second.equals(first) ? first : null;
  }

  private boolean isClocked(int from, int to) {
    for (TimingArc arc : flat.libCell(flat.cell(to)).arcs()) {
      if (arc.from() == flat.pinIndex(from)
          && arc.to() == flat.pinIndex(to)
          && (arc.kind() == TimingArc.Kind.RISING_EDGE
              || arc.kind() == TimingArc.Kind.FALLING_EDGE)) {
        return true;
      }
    }
    return false;
  }

  private void appendChecks(StringBuilder checks, ArcDelays delays, int pin) {
    for (ArcDelays.Check check : delays.checks(pin, has(Content.DISABLED_ARCS))) {
      // Before version 3.0, HOLD also stands for removal.
      boolean asHold = check.kind() == ArcKind.REMOVAL && !options.version().equals("3.0");
      for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
        float margin = edge == Edge.RISE ? check.rise() : check.fall();
        if (!Float.isNaN(margin) && isWanted(check.kind(), check.clockPin(), pin)) {
          checks.append(
              "      (" + (asHold ? ArcKind.HOLD : check.kind()) + " " + edged(edge, pin));
          checks.append(" " + edged(check.clockEdge(), check.clockPin()));
          checks.append(" " + text.triple(margin, margin) + ")\n");
        }
      }
    }
  }

  private void appendWidths(StringBuilder checks, int pin) {
    for (int edge = Edge.RISE; has(Content.COMPUTED_ARCS) && edge <= Edge.FALL; edge++) {
      float width = max.pulseWidth(pin, edge);
      if (!Float.isNaN(width)) {
        checks.append("      (WIDTH " + edged(edge, pin) + " " + text.triple(width, width) + ")\n");
      }
    }
  }

  private float moved(ArcDelays delays, int driver, int edge) {
    return has(Content.LOAD_DELAY_IN_NETS) ? delays.loadDelay(driver, edge) : 0;
  }

  private String edged(int edge, int pin) {
    return "(" + EDGES[edge] + " " + names.ownName(pin) + ")";
  }

  private boolean has(Content content) {
    return options.content().contains(content);
  }
}
