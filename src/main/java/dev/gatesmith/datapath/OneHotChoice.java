package dev.gatesmith.datapath;

import dev.gatesmith.logic.Aig;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** One bit chosen by conditions that exclude each other, as a sum with one product per value. */
final class OneHotChoice {
  /** In place of a literal: any value will do. */
  static final int DONT_CARE = -1;

  private final Aig aig;
  private final Int2ObjectLinkedOpenHashMap<IntArrayList> conditionsByValue =
      new Int2ObjectLinkedOpenHashMap<>(4);

  OneHotChoice(Aig aig) {
    this.aig = aig;
  }

  void add(int condition, int value) {
    if (condition != Aig.FALSE && value != DONT_CARE) {
      conditionsByValue.computeIfAbsent(value, key -> new IntArrayList(2)).add(condition);
    }
  }

  /** The value whose condition holds. Where none does, the result is arbitrary. */
  int result() {
    int[] values = conditionsByValue.keySet().toIntArray();
    if (values.length <= 1) {
      return values.length == 0 ? Aig.FALSE : values[0];
    }
    if (values.length == 2) {
      int rarer = uses(values[0]) <= uses(values[1]) ? 0 : 1;
      return aig.mux(condition(values[rarer]), values[1 - rarer], values[rarer]);
    }
    int[] products = new int[values.length];
    int count = 0;
    for (int value : values) {
      if (value != Aig.FALSE) {
        products[count++] = aig.and(condition(value), value);
      }
    }
    return Words.any(aig, Arrays.copyOf(products, count));
  }

  private int uses(int value) {
    return conditionsByValue.get(value).size();
  }

  private int condition(int value) {
    return Words.any(aig, conditionsByValue.get(value).toIntArray());
  }
}
