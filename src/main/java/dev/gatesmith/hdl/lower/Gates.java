package dev.gatesmith.hdl.lower;

import static dev.gatesmith.netlist.Nets.ONE;
import static dev.gatesmith.netlist.Nets.UNKNOWN;
import static dev.gatesmith.netlist.Nets.ZERO;

import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Operator.Kind;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;

/**
 * Bitwise logic and multiplexers. Each bit is folded and shared on its own, and only the bits that
 * remain form an operator.
 *
 * <p>A z passes through multiplexers: the result is a <em>floating</em> bit, a negative number that
 * stands for a data net and an enable net. Any other operator takes z as a don't-care.
 */
public final class Gates {
  private final NetlistBuilder builder;
  private final GateTable table;

  /** The data and the enable of each floating bit, starting with z. */
  private final IntArrayList floating = IntArrayList.of(UNKNOWN, ZERO);

  private final Long2IntOpenHashMap floatingBits = new Long2IntOpenHashMap();

  Gates(NetlistBuilder builder, GateTable table) {
    this.builder = builder;
    this.table = table;
  }

  static boolean floats(int bit) {
    return bit <= Bits.HIGH_Z;
  }

  static boolean floats(int[] word) {
    for (int bit : word) {
      if (floats(bit)) {
        return true;
      }
    }
    return false;
  }

  /** The value of a bit while it is driven. */
  public int solid(int bit) {
    return floats(bit) ? floating.getInt(2 * (Bits.HIGH_Z - bit)) : bit;
  }

  int[] solid(int[] word) {
    return floats(word) ? Arrays.stream(word).map(this::solid).toArray() : word;
  }

  /** Whether a bit is driven. */
  int enable(int bit) {
    return floats(bit) ? floating.getInt(2 * (Bits.HIGH_Z - bit) + 1) : ONE;
  }

  int[] enables(int[] word) {
    return Arrays.stream(word).map(this::enable).toArray();
  }

  /** The bits that carry {@code data} while enabled, and else are z. */
  public int[] floating(int[] data, int[] enables) {
    int[] word = new int[data.length];
    for (int i = 0; i < word.length; i++) {
      word[i] = floating(solid(data[i]), solid(enables[i]));
    }
    return word;
  }

  private int floating(int data, int enable) {
    if (Bits.isConstant(enable)) {
      return enable == ZERO ? Bits.HIGH_Z : data;
    }
    int fresh = Bits.HIGH_Z - floating.size() / 2;
    int known = floatingBits.putIfAbsent((long) data << 32 | enable, fresh);
    if (known != 0) {
      return known;
    }
    floating.add(data);
    floating.add(enable);
    return fresh;
  }

  public int not(int a) {
    return not(new int[] {a})[0];
  }

  public int[] not(int[] word) {
    var row = new IntArrayList();
    int[] result = new int[word.length];
    for (int i = 0; i < word.length; i++) {
      int a = solid(word[i]);
      if (Nets.isConstant(a)) {
        result[i] = a == UNKNOWN ? UNKNOWN : a ^ 1;
      } else {
        result[i] = table.isInverter(a) ? table.select(a) : gate(row, a, ONE, ZERO);
      }
    }
    return finish(Kind.NOT, row, result);
  }

  public int and(int a, int b) {
    return bitwise(Kind.AND, new int[] {a}, new int[] {b})[0];
  }

  public int or(int a, int b) {
    return bitwise(Kind.OR, new int[] {a}, new int[] {b})[0];
  }

  public int xor(int a, int b) {
    return bitwise(Kind.XOR, new int[] {a}, new int[] {b})[0];
  }

  /** AND, OR or XOR of two words of one width. */
  public int[] bitwise(Kind kind, int[] left, int[] right) {
    var row = new IntArrayList();
    int[] result = new int[left.length];
    for (int i = 0; i < result.length; i++) {
      // Constants have the lowest numbers, so only a can be one unless both are.
      int a = Math.min(solid(left[i]), solid(right[i]));
      int b = Math.max(solid(left[i]), solid(right[i]));
      result[i] = kind == Kind.XOR ? xorBit(row, a, b) : andOrBit(row, kind == Kind.OR, a, b);
    }
    return finish(kind, row, result);
  }

  private int andOrBit(IntArrayList row, boolean isOr, int a, int b) {
    int dominant = Bits.of(isOr);
    if (a == dominant || b == dominant || areComplements(a, b)) {
      return dominant;
    }
    if (a == b || Bits.isKnown(a)) {
      return b;
    }
    if (a == UNKNOWN) {
      // Taking x as 0 agrees with a simulator wherever the result is a condition.
      return isOr ? b : ZERO;
    }
    return isOr ? gate(row, a, b, ONE) : gate(row, a, ZERO, b);
  }

  private int xorBit(IntArrayList row, int a, int b) {
    if (a == UNKNOWN || b == UNKNOWN) {
      return UNKNOWN;
    }
    if (a == b || areComplements(a, b)) {
      return Bits.of(a != b);
    }
    if (Bits.isKnown(a)) {
      return a == ZERO ? b : not(b);
    }
    return gate(row, a, b, GateTable.NOT_LOW);
  }

  private boolean areComplements(int earlier, int later) {
    return table.isInverter(later) && table.select(later) == earlier;
  }

  /** Whether any bit is 1. */
  public int any(int[] word) {
    return reduce(Kind.OR, word);
  }

  /** AND, OR or XOR of all the bits of a word. */
  public int reduce(Kind kind, int[] word) {
    int constant = Bits.of(kind == Kind.AND);
    var nets = new IntArrayList();
    for (int bit : solid(word)) {
      if (!Nets.isConstant(bit)) {
        nets.add(bit);
      } else if (bit != constant || kind == Kind.XOR) {
        constant = combine(kind, constant, bit);
      }
    }
    int[] rest = kind == Kind.XOR ? nets.toIntArray() : Bits.variableNets(nets.toIntArray());
    if (rest.length == 0 || (kind != Kind.XOR && constant == Bits.of(kind == Kind.OR))) {
      return constant;
    }
    if (rest.length <= 2) {
      return combine(kind, constant, rest.length == 1 ? rest[0] : combine(kind, rest[0], rest[1]));
    }
    Kind reduction =
        kind == Kind.AND ? Kind.REDUCE_AND : kind == Kind.OR ? Kind.REDUCE_OR : Kind.REDUCE_XOR;
    return combine(kind, constant, builder.operate(reduction, 1, rest)[0]);
  }

  private int combine(Kind kind, int a, int b) {
    return bitwise(kind, new int[] {a}, new int[] {b})[0];
  }

  int mux(int select, int low, int high) {
    return mux(select, new int[] {low}, new int[] {high})[0];
  }

  /** {@code select ? high : low}. An x on one side gives way to the other side. */
  public int[] mux(int select, int[] low, int[] high) {
    int s = solid(select);
    if (Bits.isKnown(s)) {
      return s == ONE ? high : low;
    }
    if (table.isInverter(s)) {
      return mux(table.select(s), high, low);
    }
    if (floats(low) || floats(high)) {
      return floating(
          mux(s, solid(low), solid(high)), mux(s, openEnables(low, high), openEnables(high, low)));
    }
    var row = new IntArrayList();
    int[] result = new int[low.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = low[i] == high[i] ? low[i] : muxBit(row, s, low[i], high[i]);
    }
    return finish(Kind.MUX, row, result);
  }

  /** The enables of one side of a multiplexer, where an x follows the other side. */
  private int[] openEnables(int[] side, int[] other) {
    int[] enables = new int[side.length];
    for (int i = 0; i < side.length; i++) {
      enables[i] = enable(side[i] == UNKNOWN ? other[i] : side[i]);
    }
    return enables;
  }

  /** A multiplexer for each bit, with one operator for each run of bits that share a select. */
  int[] muxEach(int[] selects, int[] low, int[] high) {
    int[] result = new int[low.length];
    int start = 0;
    for (int end = 1; end <= result.length; end++) {
      if (end == result.length || selects[end] != selects[start]) {
        int[] run =
            mux(
                selects[start],
                Arrays.copyOfRange(low, start, end),
                Arrays.copyOfRange(high, start, end));
        System.arraycopy(run, 0, result, start, run.length);
        start = end;
      }
    }
    return result;
  }

  private int muxBit(IntArrayList row, int select, int whenLow, int whenHigh) {
    if (select == UNKNOWN) {
      return Bits.isConstant(whenLow) && Bits.isConstant(whenHigh) ? UNKNOWN : whenLow;
    }
    if (whenLow == UNKNOWN || whenHigh == UNKNOWN) {
      return whenLow == UNKNOWN ? whenHigh : whenLow;
    }
    int low = cofactor(whenLow, select, false);
    int high = cofactor(whenHigh, select, true);
    if (low == high) {
      return low;
    }
    if (Bits.isKnown(low) && Bits.isKnown(high)) {
      return high == ONE ? select : not(select);
    }
    return gate(row, select, low, high);
  }

  /** A net's value given that of {@code select}, as far as its own gate shows it. */
  private int cofactor(int net, int select, boolean value) {
    if (net == select) {
      return Bits.of(value);
    }
    if (table.isMux(net) && table.select(net) == select) {
      return value ? table.high(net) : table.low(net);
    }
    return net;
  }

  private int gate(IntArrayList row, int select, int low, int high) {
    int net = table.find(select, low, high);
    if (net == 0) {
      net = builder.newNet(Drive.EXCLUSIVE);
      table.put(net, select, low, high);
      row.add(net);
    }
    return net;
  }

  private int[] finish(Kind kind, IntArrayList row, int[] result) {
    if (!row.isEmpty()) {
      builder.addGateRow(kind, row.toIntArray());
    }
    return result;
  }
}
