package generator;

import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** Builds the cells that hold no state. */
final class Gates {
  private Gates() {}

  static Cell combinational(String family, Circuit circuit) {
    var cell = new Cell(family, circuit);
    for (String output : circuit.outputs()) {
      cell.function(output, circuit.function(output));
      cell.behaviour("assign " + output + " = " + circuit.function(output) + ";");
      for (String input : circuit.inputs()) {
        addArcs(cell, input, output);
        if (!circuit.paths(input, output).isEmpty()) {
          cell.outputPower(input, output, circuit.paths(input, output));
        }
      }
    }
    return cell;
  }

  static Cell threeState(Model model, int strength, boolean inverts) {
    String stages = inverts ? "Y=!(EN&A)/(en&A)" : "a=!A Y=!(EN&a)/(en&a)";
    var circuit = new Circuit(model, strength, "en=!EN " + stages);
    var cell = new Cell(inverts ? "TINV" : "TBUF", circuit);
    String function = inverts ? "!A" : "A";
    cell.function("Y", function);
    cell.attribute("Y", "three_state", "\"!EN\"");
    cell.behaviour("assign Y = EN ? " + function + " : 1'bz;");
    cell.timing("A", "Y", cell.delayTables(circuit.paths("A", "Y")), sense(inverts));
    String enabling =
        cell.delayTables(List.of(List.of("EN", "en", "Y")), true)
            + cell.delayTables(List.of(List.of("EN", "Y")), false);
    cell.timing("EN", "Y", enabling, "timing_type : three_state_enable", sense(false));
    // The output is let go as soon as the inner enable has switched, whatever the load.
    String disabling = cell.delayTables(List.of(List.of("EN", "en")));
    cell.timing("EN", "Y", disabling, "timing_type : three_state_disable", sense(true));
    cell.outputPower("A", "Y", circuit.paths("A", "Y"));
    cell.inputPower("EN", "en");
    return cell;
  }

  /** An inverter whose input is a node that a diode-connected transistor holds. */
  static Cell tie(Model model, boolean high) {
    var cell = new Cell(high ? "TIEHI" : "TIELO", new Circuit(model, 1, "held=!held Y=!held"));
    cell.function("Y", high ? "1" : "0");
    cell.behaviour("assign Y = 1'b" + (high ? 1 : 0) + ";");
    return cell;
  }

  static String sense(boolean inverts) {
    return "timing_sense : " + (inverts ? "negative_unate" : "positive_unate");
  }

  /** An input that can move the output either way gets an arc for each, with its condition. */
  private static void addArcs(Cell cell, String input, String output) {
    Circuit circuit = cell.circuit();
    int bit = 1 << circuit.inputs().indexOf(input);
    var follows = new BitSet();
    var opposes = new BitSet();
    for (int row = 0; row < 1 << circuit.inputs().size(); row++) {
      boolean low = circuit.level(output, row & ~bit);
      boolean high = circuit.level(output, row | bit);
      follows.set(row, high && !low);
      opposes.set(row, low && !high);
    }
    for (boolean inverts : new boolean[] {false, true}) {
      BitSet rows = inverts ? opposes : follows;
      if (rows.isEmpty()) {
        continue;
      }
      String tables =
          cell.delayTables(
              circuit.paths(input, output).stream()
                  .filter(path -> Cell.inverts(path) == inverts)
                  .toList());
      if (follows.isEmpty() || opposes.isEmpty()) {
        cell.timing(input, output, tables, sense(inverts));
      } else {
        String when = "when : \"" + sumOfProducts(rows, circuit.inputs()) + '"';
        cell.timing(input, output, tables, when, sense(inverts));
      }
    }
  }

  /** Covers the rows of a truth table with products, each grown as far as it will go. */
  private static String sumOfProducts(BitSet rows, List<String> inputs) {
    int rowCount = 1 << inputs.size();
    var uncovered = (BitSet) rows.clone();
    var sum = new StringJoiner(" | ");
    while (!uncovered.isEmpty()) {
      int row = uncovered.nextSetBit(0);
      int fixed = rowCount - 1;
      var product = new StringJoiner(" & ");
      for (int input = 0; input < inputs.size(); input++) {
        if (agreeing(row, fixed & ~(1 << input), rowCount).allMatch(rows::get)) {
          fixed &= ~(1 << input);
        } else {
          product.add(((row >> input & 1) == 0 ? "!" : "") + inputs.get(input));
        }
      }
      agreeing(row, fixed, rowCount).forEach(uncovered::clear);
      sum.add(product.toString());
    }
    return sum.toString();
  }

  private static IntStream agreeing(int row, int fixed, int rowCount) {
    return IntStream.range(0, rowCount).filter(other -> ((other ^ row) & fixed) == 0);
  }
}
