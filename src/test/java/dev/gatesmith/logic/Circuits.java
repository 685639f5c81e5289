package dev.gatesmith.logic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Graphs for tests, and an exhaustive simulator that shares no code with the passes. */
final class Circuits {
  private Circuits() {}

  static Aig withInputs(int count) {
    Aig aig = new Aig();
    for (int i = 0; i < count; i++) {
      aig.addInput();
    }
    return aig;
  }

  /** Random gates, bus multiplexers and adders over at most 13 inputs, some of them added late. */
  static Aig random(long seed) {
    Random random = new Random(seed);
    Aig aig = new Aig();
    IntArrayList pool = IntArrayList.of(aig.addInput(), aig.addInput(), aig.addInput());
    int inputs = 3 + random.nextInt(11);
    int reach = 4 + random.nextInt(40);
    IntSupplier pick =
        () ->
            pool.getInt(pool.size() - 1 - random.nextInt(Math.min(reach, pool.size())))
                ^ random.nextInt(2);
    for (int step = 20 + random.nextInt(150); step > 0; step--) {
      if (aig.inputCount() < inputs && random.nextBoolean()) {
        pool.add(aig.addInput());
      }
      int a = pick.getAsInt();
      int b = pick.getAsInt();
      int c = pick.getAsInt();
      switch (random.nextInt(12)) {
        case 0, 1 -> pool.add(aig.xor(a, b));
        case 2 -> pool.add(aig.xor(aig.xor(a, b), aig.xor(c, pick.getAsInt())));
        case 3, 4 -> pool.add(aig.mux(a, b, c));
        case 5 ->
            pool.addElements(
                pool.size(), sum(aig, new int[] {a, b}, new int[] {c, pick.getAsInt()}));
        case 6 -> addBusMultiplexer(aig, new int[] {a, b, c}, pick, pool);
        case 7 -> pool.add(aig.and(aig.and(a, b), aig.and(c, pick.getAsInt())));
        default -> pool.add(aig.and(a, b));
      }
      if (random.nextInt(6) == 0) {
        aig.addOutput(pick.getAsInt());
      }
    }
    aig.addOutput(pool.topInt());
    aig.addOutput(Aig.TRUE);
    aig.addOutput(aig.input(0) ^ 1);
    return aig;
  }

  private static void addBusMultiplexer(
      Aig aig, int[] selects, IntSupplier pick, IntArrayList pool) {
    int[] bits = new int[5];
    for (int bit = 0; bit < bits.length; bit++) {
      bits[bit] = select(aig, selects, IntStream.generate(pick).limit(8).toArray());
      aig.addOutput(bits[bit]);
    }
    pool.add(bits[0]);
  }

  /** A tree of two-way multiplexers. Overwrites the data. */
  static int select(Aig aig, int[] selects, int[] data) {
    for (int stage = 0; stage < selects.length; stage++) {
      for (int i = 0; i < data.length >> stage + 1; i++) {
        data[i] = aig.mux(selects[stage], data[2 * i], data[2 * i + 1]);
      }
    }
    return data[0];
  }

  static int[] inputs(Aig aig, int from, int count) {
    return IntStream.range(from, from + count).map(aig::input).toArray();
  }

  /** A ripple-carry sum, one bit longer than the operands. */
  static int[] sum(Aig aig, int[] a, int[] b) {
    int[] sum = new int[a.length + 1];
    int carry = Aig.FALSE;
    for (int i = 0; i < a.length; i++) {
      int differ = aig.xor(a[i], b[i]);
      sum[i] = aig.xor(differ, carry);
      carry = aig.or(aig.and(a[i], b[i]), aig.and(differ, carry));
    }
    sum[a.length] = carry;
    return sum;
  }

  static Aig adder(int width) {
    Aig aig = withInputs(2 * width);
    IntStream.of(sum(aig, inputs(aig, 0, width), inputs(aig, width, width)))
        .forEach(aig::addOutput);
    return aig;
  }

  /** An array multiplier. Swapping its operands keeps the function and changes every inner node. */
  static Aig multiplier(int width, boolean swapped) {
    Aig aig = withInputs(2 * width);
    int[] a = inputs(aig, swapped ? width : 0, width);
    int[] upper = new int[width];
    for (int bit : inputs(aig, swapped ? 0 : width, width)) {
      int[] sum = sum(aig, upper, IntStream.of(a).map(x -> aig.and(x, bit)).toArray());
      aig.addOutput(sum[0]);
      upper = Arrays.copyOfRange(sum, 1, sum.length);
    }
    IntStream.of(upper).forEach(aig::addOutput);
    return aig;
  }

  /** x0 & (x1 | (x2 & ...)): one input for each level. */
  static Aig alternatingChain(int levels) {
    Aig aig = withInputs(levels + 1);
    int chain = aig.input(0);
    for (int i = 1; i <= levels; i++) {
      chain = aig.and(chain ^ 1, aig.input(i));
    }
    aig.addOutput(chain);
    return aig;
  }

  /** The words of all nodes, given those of the inputs by position. */
  static long[] simulate(Aig aig, IntToLongFunction inputWord) {
    long[] words = new long[aig.size()];
    for (int node = 1; node < words.length; node++) {
      words[node] =
          aig.isInput(node)
              ? inputWord.applyAsLong(aig.inputIndex(node))
              : word(words, aig.fanin0(node)) & word(words, aig.fanin1(node));
    }
    return words;
  }

  static long word(long[] words, int literal) {
    return literal % 2 == 0 ? words[literal / 2] : ~words[literal / 2];
  }

  /** Batches of 64 input patterns: all patterns up to 14 inputs, and random ones beyond. */
  static List<IntToLongFunction> patterns(int inputs) {
    List<IntToLongFunction> batches = new ArrayList<>();
    for (int batch = 0; batch < (inputs > 14 ? 16 : Math.max(1, (1 << inputs) / 64)); batch++) {
      long[] words = new Random(batch).longs(inputs).toArray();
      for (int input = 0; input < inputs && inputs <= 14; input++) {
        words[input] = 0;
        for (int bit = 0; bit < 64; bit++) {
          words[input] |= (long) (64 * batch + bit >> input & 1) << bit;
        }
      }
      batches.add(input -> words[input]);
    }
    return batches;
  }

  static boolean simulateAlike(Aig a, Aig b) {
    if (a.inputCount() != b.inputCount() || a.outputCount() != b.outputCount()) {
      return false;
    }
    for (IntToLongFunction batch : patterns(a.inputCount())) {
      long[] first = simulate(a, batch);
      long[] second = simulate(b, batch);
      for (int i = 0; i < a.outputCount(); i++) {
        if (word(first, a.output(i)) != word(second, b.output(i))) {
          return false;
        }
      }
    }
    return true;
  }

  static int[] outputLevels(Aig aig, int[] inputLevels) {
    int[] levels = Aigs.levels(aig, inputLevels);
    return IntStream.range(0, aig.outputCount()).map(i -> levels[aig.output(i) / 2]).toArray();
  }

  static int depth(Aig aig) {
    return IntStream.of(outputLevels(aig, new int[aig.inputCount()])).max().orElse(0);
  }

  /** All inputs at level 0, and all outputs required at one level. */
  static DepthGoal uniformGoal(Aig aig, int level) {
    int[] required = new int[aig.outputCount()];
    Arrays.fill(required, level);
    return new DepthGoal(new int[aig.inputCount()], required);
  }

  /** Scattered arrivals, and required levels on either side of the present ones. */
  static DepthGoal randomGoal(Aig aig, long seed) {
    Random random = new Random(seed);
    int[] arrivals = random.ints(aig.inputCount(), -5, seed % 5 == 0 ? 60 : 6).toArray();
    return new DepthGoal(
        arrivals,
        IntStream.of(outputLevels(aig, arrivals))
            .map(level -> level + random.nextInt(-8, 4))
            .toArray());
  }

  /** Every fanin and output literal, for comparing structures. */
  static IntArrayList structure(Aig aig) {
    IntArrayList literals = new IntArrayList();
    for (int node = 1; node < aig.size(); node++) {
      literals.add(aig.fanin0(node));
      literals.add(aig.fanin1(node));
    }
    IntStream.range(0, aig.outputCount()).map(aig::output).forEach(literals::add);
    return literals;
  }
}
