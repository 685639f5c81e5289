package dev.gatesmith.liberty;

import dev.gatesmith.diag.DiagnosticException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The linear, piecewise and CMOS2 delay models. Each is linear, piece by piece, in the input
 * transition and in the load, so a {@link Table} holds it exactly.
 */
final class DelayEquations {
  private enum Model {
    TABLES,
    LINEAR,
    PIECEWISE,
    CMOS2
  }

  /** A function of one variable, by its values at breakpoints. */
  private record Line(float[] points, float[] values) {
    static Line straight(double intercept, double slope) {
      return new Line(
          new float[] {0, SPAN},
          new float[] {(float) intercept, (float) (intercept + slope * SPAN)});
    }
  }

  /** How far a table's last piece reaches, in ps or fF. Beyond it, lookups extrapolate. */
  private static final float SPAN = 1024;

  /** The share of a piece, at its end, over which the table steps to the next piece. */
  private static final double STEP = 1e-5;

  private static final String[] EDGES = {"rise", "fall"};
  private static final String[] EDGE_LETTERS = {"r", "f"};
  private static final Line NOTHING = new Line(new float[1], new float[1]);

  private final Group library;
  private final Model model;
  private final double time;
  private final double capacitance;
  private final double[] pieceStarts;

  DelayEquations(Group library, Units units) {
    this.library = library;
    time = units.time();
    capacitance = units.capacitance();
    String name = library.text("delay_model", "table_lookup");
    model =
        switch (name) {
          case "table_lookup" -> Model.TABLES;
          case "generic_cmos" -> Model.LINEAR;
          case "piecewise_cmos" -> Model.PIECEWISE;
          case "cmos2" -> Model.CMOS2;
          default ->
              throw unsupported("delay_model", "The delay model '" + name + "' is not supported.");
        };
    pieceStarts = model == Model.PIECEWISE ? pieceStarts() : new double[1];
  }

  /** Whether a {@code timing} group gives coefficients and no tables. */
  boolean describe(Group timing) {
    return timing.groups().isEmpty()
        && (model != Model.TABLES || timing.has("intrinsic_rise") || timing.has("intrinsic_fall"));
  }

  /** A check, with the constants that its group gives. */
  TimingArc check(TimingArc arc, Group timing) {
    return new TimingArc(
        arc.from(),
        arc.to(),
        arc.kind(),
        arc.sense(),
        arc.when(),
        constant(timing, "intrinsic_rise"),
        constant(timing, "intrinsic_fall"),
        null,
        null);
  }

  /** An arc with its tables. Under CMOS2 a non-unate one becomes two, one for each sense. */
  List<TimingArc> delays(
      TimingArc arc, Group timing, CellPins.Pin from, CellPins.Pin to, LibPin output) {
    boolean isClocked =
        arc.kind() == TimingArc.Kind.RISING_EDGE || arc.kind() == TimingArc.Kind.FALLING_EDGE;
    List<TimingArc.Sense> senses =
        model == Model.CMOS2 && arc.sense() == TimingArc.Sense.NON_UNATE && !isClocked
            ? List.of(TimingArc.Sense.POSITIVE_UNATE, TimingArc.Sense.NEGATIVE_UNATE)
            : List.of(arc.sense());
    List<TimingArc> arcs = new ArrayList<>();
    for (TimingArc.Sense sense : senses) {
      @Nullable Table[] delays = new Table[2];
      @Nullable Table[] transitions = new Table[2];
      for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
        if (makes(arc.kind(), timing, edge)) {
          Line drive = drive(timing, edge, output);
          Line input =
              model == Model.CMOS2
                  ? edgeTerm(timing, from, arc.kind().inputEdge(sense, edge))
                  : Line.straight(0, coefficient(timing, "slope_" + EDGES[edge]));
          delays[edge] = sum(coefficient(timing, "intrinsic_" + EDGES[edge]) * time, input, drive);
          transitions[edge] =
              sum(0, NOTHING, model == Model.CMOS2 ? edgeRate(to, output, edge) : drive);
        }
      }
      arcs.add(
          new TimingArc(
              arc.from(),
              arc.to(),
              arc.kind(),
              sense,
              arc.when(),
              delays[Edge.RISE],
              delays[Edge.FALL],
              transitions[Edge.RISE],
              transitions[Edge.FALL]));
    }
    return arcs;
  }

  private static boolean makes(TimingArc.Kind kind, Group timing, int edge) {
    boolean isOneEdged = kind == (edge == Edge.RISE ? TimingArc.Kind.CLEAR : TimingArc.Kind.PRESET);
    return isOneEdged
        ? timing.has("intrinsic_" + EDGES[edge])
        : !timing.text("timing_type", "").endsWith("_" + EDGES[1 - edge]);
  }

  /** The time that the output takes to drive its load. */
  private Line drive(Group timing, int edge, LibPin output) {
    String name = EDGES[edge];
    if (model == Model.PIECEWISE) {
      return pieces(timing, name);
    }
    String direction = output.direction() == Direction.INOUT ? "inout" : "output";
    double usual = library.number("default_" + direction + "_pin_" + name + "_res", 0);
    return Line.straight(0, timing.number(name + "_resistance", usual) * time / capacitance);
  }

  private Line pieces(Group timing, String edge) {
    var points = new float[2 * pieceStarts.length];
    var values = new float[points.length];
    for (int piece = 0; piece < pieceStarts.length; piece++) {
      double start = pieceStarts[piece];
      points[2 * piece] = (float) start;
      points[2 * piece + 1] =
          (float)
              (piece + 1 < pieceStarts.length
                  ? pieceStarts[piece + 1] * (1 - STEP)
                  : 2 * start + SPAN);
      double resistance = ofPiece(timing, edge + "_pin_resistance", piece) * time / capacitance;
      double intercept = ofPiece(timing, edge + "_delay_intercept", piece) * time;
      for (int at = 2 * piece; at < 2 * piece + 2; at++) {
        values[at] = (float) (resistance * points[at] + intercept);
      }
    }
    return new Line(points, values);
  }

  private double ofPiece(Group timing, String name, int piece) {
    double value = library.number("default_" + name, 0);
    for (Group.Attribute entry : timing.attributes()) {
      if (entry.name().equals(name)) {
        double index = timing.numberAt(entry, 0);
        if (index < 0 || index >= pieceStarts.length) {
          throw timing.badValue(entry, "a piece of 'piece_define'");
        }
        value = index == piece ? timing.numberAt(entry, 1) : value;
      }
    }
    return value;
  }

  private double[] pieceStarts() {
    Group.Attribute defined = library.require("piece_define");
    String[] words = String.join(" ", defined.values()).trim().split("[\\s,]+", -1);
    var split =
        new Group.Attribute(
            defined.name(), defined.line(), false, List.of(words), defined.numbers());
    var starts = new double[words.length];
    for (int piece = 0; piece < starts.length; piece++) {
      starts[piece] = library.numberAt(split, piece) * capacitance;
      if (piece == 0 ? starts[0] < 0 : starts[piece] * (1 - 2 * STEP) <= starts[piece - 1]) {
        throw library.badValue(split, "numbers that rise from 0");
      }
    }
    String type = library.text("piece_type", "piece_length");
    if (starts.length > 1 && !type.equals("piece_total_cap")) {
      throw unsupported(
          "piece_define", "Pieces by '" + type + "' are not supported yet; 'piece_total_cap' is.");
    }
    return starts;
  }

  /** What the input's edge rate adds: one slope up to the second breakpoint, another beyond. */
  private Line edgeTerm(Group timing, CellPins.Pin input, int inputEdge) {
    String letter = EDGE_LETTERS[inputEdge];
    double first = ofPin(input, "edge_rate_breakpoint_" + letter + 0) * time;
    double second = ofPin(input, "edge_rate_breakpoint_" + letter + 1) * time;
    double below = coefficient(timing, "edge_rate_sensitivity_" + letter + 0);
    double above = coefficient(timing, "edge_rate_sensitivity_" + letter + 1);
    double knee = below * (second - first);
    return new Line(
        new float[] {(float) (second - SPAN), (float) second, (float) (second + SPAN)},
        new float[] {(float) (knee - below * SPAN), (float) knee, (float) (knee + above * SPAN)});
  }

  private Line edgeRate(CellPins.Pin pin, LibPin output, int edge) {
    double slope = ofPin(pin, "edge_rate_load_" + EDGES[edge]) * time / capacitance;
    double included = output.capacitance(edge) + ofPin(pin, "reference_capacitance") * capacitance;
    return Line.straight(ofPin(pin, "edge_rate_" + EDGES[edge]) * time - slope * included, slope);
  }

  private double coefficient(Group timing, String name) {
    return timing.number(name, library.number("default_" + name, 0));
  }

  private double ofPin(CellPins.Pin pin, String name) {
    return coefficient(pin.group(name), name);
  }

  private @Nullable Table constant(Group timing, String name) {
    return timing.has(name) ? Table.constant((float) (timing.number(name, 0) * time)) : null;
  }

  private static Table sum(double constant, Line overTransition, Line overLoad) {
    int width = overLoad.points().length;
    var values = new float[overTransition.points().length * width];
    for (int at = 0; at < values.length; at++) {
      values[at] =
          (float) (constant + overTransition.values()[at / width] + overLoad.values()[at % width]);
    }
    return new Table(overTransition.points(), overLoad.points(), values);
  }

  private DiagnosticException unsupported(String attribute, String text) {
    return LibertyMessages.UNSUPPORTED
        .at(library.place(library.require(attribute)), text)
        .exception();
  }
}
