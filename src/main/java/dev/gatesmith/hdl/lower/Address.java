package dev.gatesmith.hdl.lower;

import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Operator.Kind;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongFunction;

/**
 * An index that is not constant, with the values that it can take within a range.
 *
 * <p>A read outside the range is a don't-care, so the low bits alone tell the values apart and no
 * offset is ever subtracted. An index such as {@code i * 12 + 4}, worked out from a few bits, is
 * replaced by those bits.
 */
public final class Address {
  /** The value of a code that lies outside the range. */
  private static final long OUTSIDE = Long.MIN_VALUE;

  private static final int MAX_OPERATIONS = 8;
  private static final int MAX_SOURCE_BITS = 12;

  private final NetlistBuilder builder;
  private final int[] index;
  private final boolean isSigned;
  private final long first;
  private final long last;
  private final boolean isComputed;

  /** The nets whose value, the code, picks an entry of {@link #values}. */
  private final int[] selector;

  private final long[] values;

  /** Considers the values from {@code lowest} to {@code highest}. */
  public Address(NetlistBuilder builder, int[] word, boolean signed, long lowest, long highest) {
    this.builder = builder;
    index = builder.gates().solid(word);
    isSigned = signed && Bits.top(index) != Nets.ZERO;
    long span = 1L << Math.min(index.length - (signed ? 1 : 0), 60);
    first = Math.max(lowest, isSigned ? -span : 0);
    last = Math.min(highest, span - 1);
    int[] low = Bits.resize(index, Bits.bitsFor(last - first + 1), isSigned);
    Map<Integer, Operation> operations = new TreeMap<>();
    var sources = new IntArrayList();
    boolean isTraced = index.length < 64 && trace(index, operations, sources);
    int[] sourceNets = Bits.variableNets(sources.toIntArray());
    isComputed =
        isTraced
            && !operations.isEmpty()
            && sourceNets.length <= Math.min(low.length, MAX_SOURCE_BITS);
    selector = isComputed ? sourceNets : Bits.variableNets(low);
    values = new long[1 << selector.length];
    var levels = new Int2IntOpenHashMap();
    levels.put(Nets.ONE, 1);
    for (int code = 0; code < values.length; code++) {
      for (int i = 0; i < selector.length; i++) {
        levels.put(selector[i], code >> i & 1);
      }
      long value =
          isComputed
              ? compute(operations.values(), levels)
              : first + ((valueOf(low, levels) - first) & ((1L << low.length) - 1));
      values[code] = value >= first && value <= last ? value : OUTSIDE;
    }
  }

  /** Finds the sums and products behind a word, in order of building, and the nets behind them. */
  private boolean trace(int[] word, Map<Integer, Operation> operations, IntArrayList sources) {
    for (int net : word) {
      Operation operation = builder.producer(net);
      if (operation == null || !isTraceable(operation)) {
        sources.add(net);
      } else if (operations.put(operation.result[0], operation) == null
          && (operations.size() > MAX_OPERATIONS
              || !trace(operation.operands[0], operations, sources)
              || !trace(operation.operands[1], operations, sources))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isTraceable(Operation operation) {
    Kind kind = operation.kind;
    return (kind == Kind.ADD || kind == Kind.SUBTRACT || kind == Kind.MULTIPLY)
        && operation.result.length <= 64;
  }

  private long compute(Collection<Operation> operations, Int2IntOpenHashMap levels) {
    for (Operation operation : operations) {
      long a = valueOf(operation.operands[0], levels);
      long b = valueOf(operation.operands[1], levels);
      long result =
          operation.kind == Kind.ADD ? a + b : operation.kind == Kind.SUBTRACT ? a - b : a * b;
      for (int bit = 0; bit < operation.result.length; bit++) {
        levels.put(operation.result[bit], (int) (result >> bit) & 1);
      }
    }
    int spare = 64 - index.length;
    return isSigned ? valueOf(index, levels) << spare >> spare : valueOf(index, levels);
  }

  private static long valueOf(int[] word, Int2IntOpenHashMap levels) {
    long value = 0;
    for (int bit = 0; bit < word.length; bit++) {
      value |= (long) levels.get(word[bit]) << bit;
    }
    return value;
  }

  /** The entry, {@code width} bits wide, for the index's value. */
  public int[] read(int width, LongFunction<int[]> entryAt) {
    int[] unknown = Bits.unknown(width);
    int[][] entries = new int[values.length][];
    for (int code = 0; code < entries.length; code++) {
      entries[code] = values[code] == OUTSIDE ? unknown : entryAt.apply(values[code]);
    }
    return Selectors.index(builder, selector, entries);
  }

  /** One value of an index, and the net that is high while the index has it. */
  public record Hit(long value, int condition) {}

  /** Decodes the index exactly: no hit is high while it is outside the range. */
  public List<Hit> decode() {
    List<Hit> hits = new ArrayList<>();
    int[] wide = Bits.resize(index, index.length + 1, isSigned);
    for (int code = 0; code < values.length; code++) {
      if (values[code] != OUTSIDE) {
        int condition =
            isComputed
                ? builder.arithmetic().equal(selector, Bits.of(code, selector.length))
                : builder.arithmetic().equal(wide, Bits.of(values[code], wide.length));
        if (condition != Nets.ZERO) {
          hits.add(new Hit(values[code], condition));
        }
      }
    }
    return hits;
  }

  /** Whether slices of this width overlap so much that a shifter beats a table of them. */
  boolean isDense(int width) {
    return !isComputed
        && values.length > 4
        && (long) width * values.length > 2 * (last - first + 1);
  }

  long first() {
    return first;
  }

  long last() {
    return last;
  }

  /** The index less {@code origin}, as an unsigned count that is huge where that is negative. */
  int[] countFrom(long origin) {
    int width = Math.max(index.length, Bits.bitsFor(Math.abs(origin) + last - origin + 1)) + 2;
    return builder
        .arithmetic()
        .subtract(Bits.resize(index, width, isSigned), Bits.of(origin, width));
  }
}
