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
   * @param senses for each input, the ways in which arrivals still pass
   */
  record Variant(int value, ArcTables[] tables, int[] senses) {}

  private final @Nullable BoolExpr function;
  private final List<List<TimingArc>> arcsByInput;
  private final List<String> inputNames = new ArrayList<>();
  private final float sign;
  private final Map<Long, Variant> variants = new HashMap<>();

  TiedOutput(LibCell cell, LibPin output, List<List<TimingArc>> arcsByInput, float sign) {
    function = output.threeState() == null ? output.function() : null;
    this.arcsByInput = arcsByInput;
    this.sign = sign;
    for (List<TimingArc> parallel : arcsByInput) {
      inputNames.add(cell.pin(parallel.get(0).from()).name());
    }
  }

  /** Takes each input's {@link Logic} value, the first in the lowest bits. */
  Variant under(long pattern) {
    Variant variant = variants.get(pattern);
    if (variant == null) {
      variant = specialise(Logic.unpack(pattern, inputNames));
      variants.put(pattern, variant);
    }
    return variant;
  }

  private Variant specialise(Map<String, Integer> tied) {
    int value = function == null ? Logic.VARIES : Logic.value(function, tied);
    var tables = new ArcTables[inputNames.size()];
    int[] senses = new int[tables.length];
    for (int input = 0; input < tables.length; input++) {
      String name = inputNames.get(input);
      senses[input] =
          function != null && function.names().contains(name)
              ? Logic.sense(function, name, tied)
              : Logic.FOLLOWS | Logic.OPPOSES;
      boolean still = value != Logic.VARIES || senses[input] == 0;
      tables[input] =
          still
              ? ArcTables.NONE
              : new ArcTables(CellModels.byTurn(Logic.enabled(arcsByInput.get(input), tied)), sign);
    }
    return new Variant(value, tables, senses);
  }
}
