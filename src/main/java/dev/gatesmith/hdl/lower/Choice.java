package dev.gatesmith.hdl.lower;

import static dev.gatesmith.netlist.Nets.ONE;
import static dev.gatesmith.netlist.Nets.UNKNOWN;
import static dev.gatesmith.netlist.Nets.ZERO;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The decoder of a case statement: which arms can be taken, and how their values merge. The first
 * matching arm wins, and the default is the arm after the last.
 */
public final class Choice {
  /** In a selector or a label, a bit that matches anything. */
  public static final int WILDCARD = -1;

  private static final int MAX_TABLE_BITS = 12;

  /** A sparser case is smaller as a few comparisons than as a table. */
  private static final int MAX_ENTRIES_PER_LABEL = 32;

  private static final int BUDGET_PER_LABEL_BIT = 16;
  private static final int BASE_BUDGET = 20_000;

  private final NetlistBuilder builder;
  private final Gates gates;
  private final int[] selector;
  private final int[] selectorNets;
  private final List<List<int[]>> labels;
  private final int labelCount;

  /** The arms that can be taken, and the condition of each but the default. */
  private final IntArrayList arms = new IntArrayList();

  private final IntArrayList conditions = new IntArrayList();
  private boolean isExclusive = true;
  private int @Nullable [] table;

  /**
   * Decodes a case whose selector and labels have one width.
   *
   * @param labels those of each arm
   * @param isFull the designer's promise that some label matches
   * @param isParallel the designer's promise that no two arms match
   */
  public Choice(
      NetlistBuilder builder,
      int[] selector,
      List<List<int[]>> labels,
      boolean isFull,
      boolean isParallel) {
    this.builder = builder;
    this.selector = selector.clone();
    this.labels = labels;
    gates = builder.gates();
    var nets = new IntArrayList();
    for (int i = 0; i < selector.length; i++) {
      if (selector[i] != WILDCARD && !Bits.isConstant(selector[i])) {
        this.selector[i] = gates.solid(selector[i]);
        nets.add(this.selector[i]);
      }
    }
    selectorNets = Bits.variableNets(nets.toIntArray());
    int count = 0;
    for (List<int[]> ofArm : labels) {
      count += ofArm.size();
    }
    labelCount = count;
    boolean isCovered = findArms();
    isExclusive |= isParallel && !conditions.contains(ONE);
    if (!isCovered && (!isFull || arms.isEmpty())) {
      arms.add(labels.size());
    }
  }

  /** Finds the arms that can match, and returns whether one always does. */
  private boolean findArms() {
    var bdd = new Bdd(builder, BASE_BUDGET + BUDGET_PER_LABEL_BIT * labelCount * selector.length);
    for (int net : selectorNets) {
      bdd.cutAt(net);
    }
    int covered = Bdd.FALSE;
    for (int arm = 0; arm < labels.size() && covered != Bdd.TRUE; arm++) {
      var matches = new IntArrayList();
      int earlier = covered;
      for (int[] label : labels.get(arm)) {
        int match = matches(label);
        int function = bdd.of(match);
        int wider = bdd.or(function, covered);
        if (match != ZERO && (wider != covered || wider == Bdd.TOO_LARGE)) {
          matches.add(match);
          isExclusive &= bdd.and(function, earlier) == Bdd.FALSE;
          covered = wider;
        }
      }
      if (!matches.isEmpty()) {
        arms.add(arm);
        conditions.add(gates.any(matches.toIntArray()));
      }
    }
    return covered == Bdd.TRUE;
  }

  private int matches(int[] label) {
    int[] a = selector.clone();
    int[] b = label.clone();
    for (int i = 0; i < a.length; i++) {
      if (a[i] == WILDCARD || b[i] == WILDCARD) {
        a[i] = ZERO;
        b[i] = ZERO;
      }
    }
    return builder.arithmetic().identical(a, b);
  }

  /** The arms that can be taken, in order. */
  int[] arms() {
    return arms.toIntArray();
  }

  /**
   * The value after the case, given that after each of {@link #arms()}. Bits that the same arms
   * change are merged together, so that an arm costs nothing in the bits that it leaves alone.
   */
  int[] merge(int[][] values, int[] before, boolean allowTable) {
    if (allowTable && isTable(values)) {
      return lookUp(values);
    }
    if (!isExclusive) {
      int[] result = values[values.length - 1];
      for (int i = values.length - 2; i >= 0; i--) {
        result = gates.mux(conditions.getInt(i), result, values[i]);
      }
      return result;
    }
    Map<BitSet, BitSet> slices = new LinkedHashMap<>();
    for (int bit = 0; bit < before.length; bit++) {
      var changedBy = new BitSet();
      for (int i = 0; i < values.length; i++) {
        changedBy.set(i, values[i][bit] != before[bit]);
      }
      slices.computeIfAbsent(changedBy, key -> new BitSet()).set(bit);
    }
    int[] result = new int[before.length];
    for (BitSet slice : slices.values()) {
      int[] columns = Selectors.columns(slice);
      Selectors.scatter(select(values, columns), columns, result);
    }
    return result;
  }

  /** Selects among the distinct values; arms that give x are left out. */
  private int[] select(int[][] values, int[] columns) {
    Map<IntArrayList, IntArrayList> armsByValue = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      int[] value = Selectors.gather(values[i], columns);
      if (!Bits.isAll(value, UNKNOWN)) {
        armsByValue.computeIfAbsent(IntArrayList.wrap(value), key -> new IntArrayList()).add(i);
      }
    }
    List<IntArrayList> groups = new ArrayList<>(armsByValue.values());
    int[][] distinct = new int[groups.size()][];
    for (int i = 0; i < distinct.length; i++) {
      distinct[i] = Selectors.gather(values[groups.get(i).getInt(0)], columns);
    }
    if (distinct.length <= 1) {
      return distinct.length == 0 ? Bits.unknown(columns.length) : distinct[0];
    }
    int rest = restGroup(groups);
    int[] selects = new int[distinct.length];
    for (int i = 0; i < selects.length; i++) {
      if (i != rest) {
        selects[i] = gates.any(Selectors.gather(conditions.elements(), groups.get(i).toIntArray()));
      }
    }
    if (distinct.length == 2) {
      return gates.mux(selects[1 - rest], distinct[rest], distinct[1 - rest]);
    }
    if (rest >= 0) {
      selects[rest] = gates.not(gates.any(selects));
    }
    return Selectors.select(builder, selects, distinct);
  }

  /** The group of arms that is best selected as "none of the others", or -1. */
  private int restGroup(List<IntArrayList> groups) {
    int largest = 0;
    for (int i = 0; i < groups.size(); i++) {
      if (groups.get(i).contains(conditions.size())) {
        return i;
      }
      largest = groups.get(i).size() > groups.get(largest).size() ? i : largest;
    }
    return groups.size() == 2 || groups.get(largest).size() > groups.size() ? largest : -1;
  }

  private boolean isTable(int[][] values) {
    if (selectorNets.length == 0
        || selectorNets.length > MAX_TABLE_BITS
        || 1 << selectorNets.length > MAX_ENTRIES_PER_LABEL * labelCount) {
      return false;
    }
    for (int[] value : values) {
      if (!Bits.isConstant(value)) {
        return false;
      }
    }
    if (table == null) {
      table = buildTable();
    }
    return table.length > 0;
  }

  private int[] lookUp(int[][] values) {
    int[] positions = Objects.requireNonNull(table);
    int[] unknown = Bits.unknown(values[0].length);
    int[][] entries = new int[positions.length][];
    for (int code = 0; code < entries.length; code++) {
      entries[code] = positions[code] < values.length ? values[positions[code]] : unknown;
    }
    return Selectors.index(builder, selectorNets, entries);
  }

  /** For each value of the selector's nets, its arm's position; empty if a label is a signal. */
  private int[] buildTable() {
    int[] positions = Bits.filled(conditions.size(), 1 << selectorNets.length);
    IntList nets = IntArrayList.wrap(selectorNets);
    for (int i = conditions.size() - 1; i >= 0; i--) {
      for (int[] label : labels.get(arms.getInt(i))) {
        int free = positions.length - 1;
        int ones = 0;
        for (int bit = 0; bit < label.length; bit++) {
          if (label[bit] != WILDCARD && !Bits.isConstant(label[bit])) {
            return new int[0];
          }
          int column = label[bit] == WILDCARD ? -1 : nets.indexOf(selector[bit]);
          if (column >= 0) {
            free &= ~(1 << column);
            ones |= label[bit] == ONE ? 1 << column : 0;
          }
        }
        if (matches(label) != ZERO) {
          for (int subset = free; subset != 0; subset = (subset - 1) & free) {
            positions[ones | subset] = i;
          }
          positions[ones] = i;
        }
      }
    }
    return positions;
  }
}
