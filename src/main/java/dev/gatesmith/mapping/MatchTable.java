package dev.gatesmith.mapping;

import dev.gatesmith.logic.TruthTables;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.List;

/** Finds the families that compute a function, with its inputs in any order and phase. */
final class MatchTable {
  static final int NONE = -1;

  private final Long2IntOpenHashMap entries = new Long2IntOpenHashMap();
  private final int[] starts;
  private final CellFamily[] families;
  private final float[] areas;
  private final byte[] phases;
  private final byte[] inputs;
  private int widest;

  private record Match(CellFamily family, int phases, int[] order) {}

  MatchTable(TargetLibrary library) {
    entries.defaultReturnValue(NONE);
    List<List<Match>> lists = new ArrayList<>();
    for (CellFamily family : library.logicFamilies()) {
      widest = Math.max(widest, family.inputCount());
      var seen = new LongOpenHashSet();
      Permutations.forEach(
          family.table(),
          family.inputCount(),
          (table, order) -> {
            if (seen.add(table)) {
              addAllPhases(lists, family, table, order.clone());
            }
          });
    }
    starts = new int[lists.size() + 1];
    int total = lists.stream().mapToInt(List::size).sum();
    families = new CellFamily[total];
    areas = new float[total];
    phases = new byte[total];
    inputs = new byte[total * TruthTables.VARIABLES];
    int at = 0;
    for (int list = 0; list < lists.size(); list++) {
      for (Match match : lists.get(list)) {
        families[at] = match.family();
        areas[at] = match.family().smallest().area();
        phases[at] = (byte) match.phases();
        for (int leaf = 0; leaf < match.order().length; leaf++) {
          inputs[at * TruthTables.VARIABLES + leaf] = (byte) match.order()[leaf];
        }
        at++;
      }
      starts[list + 1] = at;
    }
  }

  /** The most inputs of any family. */
  int widest() {
    return widest;
  }

  int matchCount() {
    return families.length;
  }

  /** The list of a function's matches, or {@link #NONE}. Its complement's is that list ^ 1. */
  int find(long table) {
    int phase = (int) table & 1;
    int list = entries.get(phase == 0 ? table : ~table);
    return list == NONE ? NONE : list ^ phase;
  }

  int first(int list) {
    return starts[list];
  }

  int end(int list) {
    return starts[list + 1];
  }

  CellFamily family(int match) {
    return families[match];
  }

  float area(int match) {
    return areas[match];
  }

  /** Bit v is set if the gate reads the complement of leaf v. */
  int phases(int match) {
    return phases[match];
  }

  /** The family's input that a leaf is connected to. */
  int input(int match, int leaf) {
    return inputs[match * TruthTables.VARIABLES + leaf];
  }

  private void addAllPhases(List<List<Match>> lists, CellFamily family, long table, int[] order) {
    long flipped = table;
    for (int step = 0; step < 1 << order.length; step++) {
      if (step > 0) {
        flipped = TruthTables.flip(flipped, Integer.numberOfTrailingZeros(step));
      }
      if (find(flipped) == NONE) {
        entries.put((flipped & 1) == 0 ? flipped : ~flipped, lists.size());
        lists.add(new ArrayList<>(2));
        lists.add(new ArrayList<>(2));
      }
      lists.get(find(flipped)).add(new Match(family, step ^ (step >> 1), order));
    }
  }
}
