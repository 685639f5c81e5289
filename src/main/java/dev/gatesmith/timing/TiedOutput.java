package dev.gatesmith.timing;

import dev.gatesmith.liberty.BoolExpr;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.LibPin;
import dev.gatesmith.liberty.TimingArc;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A gate's output under each way of tying inputs that has been met. Fewer arcs then apply. */
final class TiedOutput {
  /** A pattern has two bits for each input. */
  static final int MAX_INPUTS = 32;

  /**
   * @param value the output, as a {@link Logic} value
   * @param tables for each input
   */
  record Variant(int value, ArcTables[] tables) {}

  private final LibCell cell;
  private final LibPin output;
  private final List<List<TimingArc>> arcsByInput;
  private final float sign;
  private final Map<Long, Variant> variants = new HashMap<>();

  TiedOutput(LibCell cell, LibPin output, List<List<TimingArc>> arcsByInput, float sign) {
    this.cell = cell;
    this.output = output;
    this.arcsByInput = arcsByInput;
    this.sign = sign;
  }

  /** Takes each input's {@link Logic} value, the first in the lowest bits. */
  Variant under(long pattern) {
    return variants.computeIfAbsent(pattern, this::specialise);
  }

  private Variant specialise(long pattern) {
    Map<String, Boolean> tied = new HashMap<>();
    for (int input = 0; input < arcsByInput.size(); input++) {
      long value = pattern >>> 2 * input & 3;
      if (value != Logic.VARIES) {
        tied.put(inputName(input), value == Logic.HIGH);
      }
    }
    BoolExpr function = output.threeState() == null ? output.function() : null;
    int value = function == null ? Logic.VARIES : Logic.value(function, tied);
    var tables = new ArcTables[arcsByInput.size()];
    for (int input = 0; input < tables.length; input++) {
      boolean still = value != Logic.VARIES || tied.containsKey(inputName(input));
      tables[input] = still ? ArcTables.NONE : liveTables(input, function, tied);
    }
    return new Variant(value, tables);
  }

  private ArcTables liveTables(int input, @Nullable BoolExpr function, Map<String, Boolean> tied) {
    List<List<TimingArc>> turns = CellModels.byTurn(enabled(arcsByInput.get(input), tied));
    String pin = inputName(input);
    if (function != null && function.names().contains(pin)) {
      for (int turn = 0; turn < 4; turn++) {
        if (!Logic.canFollow(function, pin, turn >> 1 != (turn & 1), tied)) {
          turns.get(turn).clear();
        }
      }
    }
    return new ArcTables(turns, sign);
  }

  /** Drops the arcs whose condition is false, and the default arc if a condition is true. */
  static List<TimingArc> enabled(List<TimingArc> arcs, Map<String, Boolean> tied) {
    List<TimingArc> enabled = new ArrayList<>();
    boolean settled = false;
    for (TimingArc arc : arcs) {
      BoolExpr when = arc.when();
      int value = when == null ? Logic.VARIES : Logic.value(when, tied);
      settled |= value == Logic.HIGH;
      if (value != Logic.LOW) {
        enabled.add(arc);
      }
    }
    if (settled) {
      enabled.removeIf(arc -> arc.when() == null);
    }
    return enabled;
  }

  private String inputName(int input) {
    return cell.pin(arcsByInput.get(input).get(0).from()).name();
  }
}
