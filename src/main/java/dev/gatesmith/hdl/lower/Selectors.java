package dev.gatesmith.hdl.lower;

import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Operator;
import java.util.Arrays;
import java.util.BitSet;

/** The many-way multiplexers: by a binary index, and by one-hot selects. */
final class Selectors {
  private Selectors() {}

  /** The entry that an index picks. There is an entry for each value of the index. */
  static int[] index(NetlistBuilder builder, int[] index, int[][] entries) {
    int count = entries.length;
    while (count > 1 && Bits.isAll(entries[count - 1], Nets.UNKNOWN)) {
      count--;
    }
    if (count <= 2) {
      return count == 1 ? entries[0] : builder.gates().mux(index[0], entries[0], entries[1]);
    }
    int[] usedIndex = Arrays.copyOf(index, Bits.bitsFor(count));
    return pick(builder, Operator.Kind.INDEX, usedIndex, Arrays.copyOf(entries, count));
  }

  /** The value whose select is high. */
  static int[] select(NetlistBuilder builder, int[] selects, int[][] values) {
    return pick(builder, Operator.Kind.SELECT, selects, values);
  }

  /** Builds an operator for the bits in which the values differ. */
  private static int[] pick(
      NetlistBuilder builder, Operator.Kind kind, int[] control, int[][] values) {
    int[] result = Bits.unknown(values[0].length);
    var differs = new BitSet();
    boolean floats = false;
    for (int[] value : values) {
      floats |= Gates.floats(value);
      for (int bit = 0; bit < result.length; bit++) {
        if (result[bit] == Nets.UNKNOWN) {
          result[bit] = value[bit];
        } else if (value[bit] != result[bit] && value[bit] != Nets.UNKNOWN) {
          differs.set(bit);
        }
      }
    }
    if (differs.isEmpty()) {
      return result;
    }
    if (floats) {
      Gates gates = builder.gates();
      int[][] data = Arrays.stream(values).map(gates::solid).toArray(int[][]::new);
      int[][] enables = Arrays.stream(values).map(gates::enables).toArray(int[][]::new);
      return gates.floating(
          pick(builder, kind, control, data), pick(builder, kind, control, enables));
    }
    int[] columns = columns(differs);
    int[][] operands = new int[values.length + 1][];
    operands[0] = control;
    for (int i = 0; i < values.length; i++) {
      operands[i + 1] = gather(values[i], columns);
    }
    scatter(builder.operate(kind, columns.length, operands), columns, result);
    return result;
  }

  static int[] columns(BitSet set) {
    int[] columns = new int[set.cardinality()];
    int bit = -1;
    for (int i = 0; i < columns.length; i++) {
      bit = set.nextSetBit(bit + 1);
      columns[i] = bit;
    }
    return columns;
  }

  static int[] gather(int[] word, int[] columns) {
    int[] part = new int[columns.length];
    for (int i = 0; i < columns.length; i++) {
      part[i] = word[columns[i]];
    }
    return part;
  }

  static void scatter(int[] part, int[] columns, int[] word) {
    for (int i = 0; i < columns.length; i++) {
      word[columns[i]] = part[i];
    }
  }
}
