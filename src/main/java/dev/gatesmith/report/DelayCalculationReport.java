package dev.gatesmith.report;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.OperatingConditions;
import dev.gatesmith.liberty.WireLoad;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.timing.ArcFacts;
import dev.gatesmith.timing.PinNames;
import dev.gatesmith.timing.Timer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;

/** The text of {@code report_delay_calculation}. */
public final class DelayCalculationReport {
  private final ArcFacts facts;
  private final FlatNetlist flat;
  private final NumberStyle style;

  public DelayCalculationReport(Timer timer, Analysis analysis, NumberStyle style) {
    facts = new ArcFacts(timer, analysis);
    flat = timer.netlist();
    this.style = style;
  }

  /** Empty if no arc leads from the one pin to the other. */
  public Optional<String> render(int from, int to) {
    String pins =
        line("From pin:", PinNames.terminal(flat, from).toString())
            + line("To pin:", PinNames.terminal(flat, to).toString())
            + "\n";
    ArcFacts.CellArc arc = facts.cellArc(from, to);
    if (arc != null) {
      return Optional.of(pins + cell(arc));
    }
    List<ArcFacts.NetArc> wire = facts.netArc(from, to);
    return wire.isEmpty() ? Optional.empty() : Optional.of(pins + net(wire));
  }

  private String cell(ArcFacts.CellArc arc) {
    var text = new StringBuilder(line("arc type :", "cell"));
    if (arc.turns().isEmpty()) {
      return text + "The arc is disabled.\n\n";
    }
    text.append(line("arc sense :", sense(arc.turns())))
        .append(
            "Input net transition times: Dt_rise = "
                + style.time(arc.inputTransitions().get(Edge.RISE)))
        .append(", Dt_fall = " + style.time(arc.inputTransitions().get(Edge.FALL)) + "\n")
        .append(arc.isIdeal() ? "The output is in an ideal network.\n" : "");
    for (ArcFacts.Turn turn :
        arc.turns().stream().sorted(Comparator.comparingInt(ArcFacts.Turn::outputEdge)).toList()) {
      boolean rises = turn.outputEdge() == Edge.RISE;
      String input = turn.inputEdge() == Edge.RISE ? "Dt_rise" : "Dt_fall";
      String source =
          arc.isAnnotated()
              ? "annotated delay"
              : (rises ? "cell_rise(" : "cell_fall(") + input + ", load)";
      text.append(rises ? "\nRise" : "\nFall")
          .append(" Delay computation:\n")
          .append(line("  " + input, style.time(arc.inputTransitions().get(turn.inputEdge()))))
          .append(line("  load", style.capacitance(arc.loads().get(turn.outputEdge()))))
          .append(line("  " + source, style.time(turn.delay())))
          .append(turn.derate() == 1 ? "" : line("  derate", style.plain(turn.derate())))
          .append(line("  Total", style.time(turn.delay() * turn.derate())));
    }
    return text
        + "\n"
        + line("transition rise, fall :", pair(arc.outputTransitions(), style::time))
        + "\n";
  }

  private static String sense(List<ArcFacts.Turn> turns) {
    if (turns.size() > 1
        && turns.stream().allMatch(turn -> turn.inputEdge() == turns.get(0).inputEdge())) {
      return turns.get(0).inputEdge() == Edge.RISE ? "rising_edge" : "falling_edge";
    }
    long following = turns.stream().filter(turn -> turn.inputEdge() == turn.outputEdge()).count();
    return following == turns.size()
        ? "positive_unate"
        : following == 0 ? "negative_unate" : "non_unate";
  }

  private String net(List<ArcFacts.NetArc> edges) {
    ArcFacts.NetArc rise = edges.get(Edge.RISE);
    WireLoad model = rise.model();
    OperatingConditions conditions = facts.corner().conditions();
    OperatingConditions.TreeType tree = facts.corner().wires().tree();
    return line("arc type :", "net")
        + line("Wire Loading Model:", model == null ? "none" : model.name())
        + line("Operating Conditions:", conditions == null ? "nominal" : conditions.name())
        + line("Tree type:", tree.name().toLowerCase(Locale.ROOT) + "_tree")
        + "\n"
        + line("equation :", equation(rise, tree))
        + line("  Rw", style.resistance(rise.resistance()))
        + line("  Cw", style.capacitance(rise.capacitance()))
        + line("  N", String.valueOf(rise.fanout()))
        + line(
            "  Cpin",
            pair(edges.stream().map(ArcFacts.NetArc::ownPin).toList(), style::capacitance))
        + line(
            "  Cpins",
            pair(edges.stream().map(ArcFacts.NetArc::allPins).toList(), style::capacitance))
        + line("  derate", pair(edges.stream().map(ArcFacts.NetArc::derate).toList(), style::plain))
        + line(
            "delay rise, fall :",
            pair(edges.stream().map(ArcFacts.NetArc::delay).toList(), style::time))
        + "\n";
  }

  private static String equation(ArcFacts.NetArc wire, OperatingConditions.TreeType tree) {
    if (wire.isIdeal()) {
      return "0, in an ideal network";
    }
    if (!Float.isNaN(wire.annotated())) {
      return "annotated delay";
    }
    return switch (tree) {
      case BEST_CASE -> "0";
      case BALANCED -> "(Rw / N) * (Cw / N + Cpin)";
      case WORST_CASE -> "Rw * (Cw + Cpins)";
    };
  }

  private static String pair(List<Float> byEdge, DoubleFunction<String> format) {
    return format.apply(byEdge.get(Edge.RISE)) + " , " + format.apply(byEdge.get(Edge.FALL));
  }

  private static String line(String label, String value) {
    return new Columns(false, -30, -40).row(label, value);
  }
}
