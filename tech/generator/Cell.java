package generator;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Collects one cell's Liberty group and Verilog module. */
final class Cell {
  private final String name;
  private final Circuit circuit;
  private final List<String> inputs;
  private final StringBuilder cellText = new StringBuilder();
  private final Map<String, StringBuilder> pinTexts = new LinkedHashMap<>();
  private final StringBuilder behaviour = new StringBuilder();

  Cell(String family, Circuit circuit) {
    this.circuit = circuit;
    name = family + "_X" + circuit.strength();
    inputs = circuit.inputs();
    for (String input : inputs) {
      attribute(input, "direction", "input");
      attribute(input, "capacitance", Tables.scaled(circuit.capacitance(input), 6));
    }
    for (String output : circuit.outputs()) {
      attribute(output, "direction", "output");
      attribute(output, "max_capacitance", Tables.scaled(circuit.maxLoad(output), 4));
    }
  }

  Circuit circuit() {
    return circuit;
  }

  /** Adds a line to the cell's own group. */
  void statement(String liberty) {
    cellText.append("    ").append(liberty).append('\n');
  }

  void attribute(String pin, String attribute, String value) {
    pinText(pin).append("      %s : %s;\n".formatted(attribute, value));
  }

  void function(String output, String function) {
    attribute(output, "function", '"' + function + '"');
  }

  /** Adds lines to the Verilog module. */
  void behaviour(String verilog) {
    behaviour.append(verilog.indent(2));
  }

  /** Adds a timing group. Each of the attributes is a statement without its semicolon. */
  void timing(String from, String to, String tables, String... attributes) {
    pinText(to).append("      timing () {\n        related_pin : \"%s\";\n".formatted(from));
    for (String attribute : attributes) {
      pinText(to).append("        ").append(attribute).append(";\n");
    }
    pinText(to).append(tables).append("      }\n");
  }

  /** Adds the energy of an output's edge: the most over some paths from one input. */
  void outputPower(String from, String to, List<List<String>> paths) {
    String tables =
        Tables.energy(
            transition ->
                paths.stream()
                    .mapToDouble(path -> circuit.energy(path, transition))
                    .max()
                    .orElseThrow());
    pinText(to).append("      internal_power () { related_pin : %s;%s }\n".formatted(from, tables));
  }

  /** Adds the energy of an input's edge, which swings these nodes whatever the outputs do. */
  void inputPower(String... pinAndNodes) {
    String tables = Tables.energy(transition -> circuit.energy(List.of(pinAndNodes), transition));
    pinText(pinAndNodes[0]).append("      internal_power () {%s }\n".formatted(tables));
  }

  /** The delay and transition tables for one output edge: the worst over some paths. */
  String delayTables(List<List<String>> paths, boolean outputRises) {
    String edge = outputRises ? "rise" : "fall";
    return Tables.delay(
            "cell_" + edge, circuit.strength(), worst(paths, outputRises, Stage.Signal::delay))
        + Tables.delay(
            edge + "_transition",
            circuit.strength(),
            worst(paths, outputRises, Stage.Signal::transition));
  }

  /** The tables of both output edges. */
  String delayTables(List<List<String>> paths) {
    return delayTables(paths, true) + delayTables(paths, false);
  }

  String liberty() {
    var text = new StringBuilder("  cell (" + name + ") {\n");
    text.append("    area : %s;\n".formatted(Tables.decimal(circuit.area(), 3)));
    text.append("    cell_leakage_power : %s;\n".formatted(Tables.decimal(circuit.leakage(), 1)));
    text.append(cellText);
    pinTexts.forEach((pin, body) -> text.append("    pin (%s) {\n%s    }\n".formatted(pin, body)));
    return text.append("  }\n").toString();
  }

  String verilog() {
    String ports =
        Stream.concat(
                circuit.outputs().stream().map(pin -> "output " + pin),
                inputs.stream().map(pin -> "input " + pin))
            .collect(Collectors.joining(", "));
    return "\nmodule %s (%s);\n%sendmodule\n".formatted(name, ports, behaviour);
  }

  private DoubleBinaryOperator worst(
      List<List<String>> paths, boolean outputRises, ToDoubleFunction<Stage.Signal> measure) {
    return (transition, load) ->
        paths.stream()
            .map(path -> circuit.time(path, outputRises != inverts(path), transition, load))
            .mapToDouble(measure)
            .max()
            .orElseThrow();
  }

  /** Every stage inverts, and a path has one node more than it has stages. */
  static boolean inverts(List<String> path) {
    return path.size() % 2 == 0;
  }

  private StringBuilder pinText(String pin) {
    return pinTexts.computeIfAbsent(pin, key -> new StringBuilder());
  }
}
