package dev.gatesmith.logic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/** Prices and builds the function of a cut as a balanced sum of products, or its complement. */
final class TwoLevelForms {
  /** The level of a function with too many cubes. */
  static final int UNUSABLE = DepthGoal.NEVER + 1;

  private static final int MAX_CUBES = 8;

  /** Leaves that are earlier than the latest by more than this are all treated alike. */
  private static final int LEVEL_RANGE = 20;

  private final Isop isop = new Isop(TruthTables.VARIABLES, MAX_CUBES);
  private final Long2IntOpenHashMap startOf = new Long2IntOpenHashMap();

  /** For each function and then its complement: a cube count (-1 if too many), then the cubes. */
  private final IntArrayList covers = new IntArrayList();

  private final int[] weights = new int[TruthTables.VARIABLES];
  private final IntArrayList factors = new IntArrayList();
  private final IntArrayList terms = new IntArrayList();
  private int level;
  private int ands;
  private int chosen;
  private int chosenPhase;

  TwoLevelForms() {
    startOf.defaultReturnValue(-1);
  }

  int level() {
    return level;
  }

  int ands() {
    return ands;
  }

  /**
   * Chooses the faster phase and sets {@link #level} and {@link #ands}. The best tree over operands
   * at levels l has the level log2(sum of 2^l), rounded up.
   */
  void price(Cut cut, int[] levels) {
    int latest = Integer.MIN_VALUE;
    for (int i = 0; i < cut.size; i++) {
      latest = Math.max(latest, levels[cut.leaves[i]]);
    }
    int base = latest - LEVEL_RANGE;
    for (int i = 0; i < cut.size; i++) {
      weights[i] = 1 << Math.max(0, levels[cut.leaves[i]] - base);
    }
    level = UNUSABLE;
    int start = coversOf(cut.table);
    for (int phase = 0; phase < 2; phase++) {
      int count = covers.getInt(start);
      if (count >= 0) {
        priceCover(start, phase, base);
      }
      start += 1 + Math.max(count, 0);
    }
  }

  /** Builds the form that was priced last, over the copies of the cut's leaves. */
  int build(Cut cut, int[] copy, LeveledAig aig) {
    terms.clear();
    for (int i = 1; i <= covers.getInt(chosen); i++) {
      factors.clear();
      for (int rest = covers.getInt(chosen + i); rest != 0; rest &= rest - 1) {
        int bit = Integer.numberOfTrailingZeros(rest);
        factors.add(copy[cut.leaves[bit >> 1]] ^ (bit & 1));
      }
      terms.add(aig.andAll(factors) ^ 1);
    }
    return aig.andAll(terms) ^ 1 ^ chosenPhase;
  }

  private void priceCover(int start, int phase, int base) {
    int total = 0;
    int literals = 0;
    for (int i = covers.getInt(start); i > 0; i--) {
      int cube = covers.getInt(start + i);
      int sum = 0;
      for (int rest = cube; rest != 0; rest &= rest - 1) {
        sum += weights[Integer.numberOfTrailingZeros(rest) >> 1];
      }
      total += 1 << ceilingLog2(sum);
      literals += Integer.bitCount(cube);
    }
    int coverLevel = base + ceilingLog2(total);
    int coverAnds = Math.max(0, literals - 1);
    if (coverLevel < level || (coverLevel == level && coverAnds < ands)) {
      level = coverLevel;
      ands = coverAnds;
      chosen = start;
      chosenPhase = phase;
    }
  }

  private static int ceilingLog2(int value) {
    return value <= 1 ? 0 : Integer.SIZE - Integer.numberOfLeadingZeros(value - 1);
  }

  private int coversOf(long table) {
    int start = startOf.get(table);
    if (start < 0) {
      start = covers.size();
      startOf.put(table, start);
      for (int phase = 0; phase < 2; phase++) {
        int count = isop.cover(table ^ -phase);
        covers.add(count);
        covers.addElements(covers.size(), isop.cubes(), 0, Math.max(count, 0));
      }
    }
    return start;
  }
}
