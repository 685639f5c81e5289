package dev.gatesmith.mapping;

import dev.gatesmith.logic.TruthTables;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;

/** Walks through all orders of a function's inputs. */
final class Permutations {
  /** Is shown the function whose variable v is input {@code order[v]} of the original. */
  @FunctionalInterface
  interface Visitor {
    void visit(long table, int[] order);
  }

  private Permutations() {}

  static void forEach(long table, int inputs, Visitor visitor) {
    visit(table, IntStream.range(0, inputs).toArray(), 0, visitor);
  }

  private static void visit(long table, int[] order, int position, Visitor visitor) {
    if (position >= order.length - 1) {
      visitor.visit(table, order);
      return;
    }
    visit(table, order, position + 1, visitor);
    for (int other = position + 1; other < order.length; other++) {
      long swapped = TruthTables.swap(table, position, other);
      // Exchanging symmetric inputs leads to no new function.
      if (swapped != table) {
        IntArrays.swap(order, position, other);
        visit(swapped, order, position + 1, visitor);
        IntArrays.swap(order, position, other);
      }
    }
  }
}
