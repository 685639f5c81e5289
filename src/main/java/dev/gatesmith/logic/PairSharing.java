package dev.gatesmith.logic;

import dev.gatesmith.diag.Cancellation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/**
 * Finds pairs of operands that several wide ANDs, or several wide XORs, have in common and computes
 * each once, the most frequent first. Depth is disregarded.
 */
final class PairSharing {
  private static final int[] THRESHOLDS = {48, 24, 14, 10, 7, 5, 4, 3, 2, 2};
  private static final int MAX_WIDTH = 64;
  private static final int REMOVED = -1;

  private final Aig aig;
  private final WideGates gates;

  /** The operands of all gates, by node from {@link #starts}. A place is an index in this list. */
  private final IntArrayList operands = new IntArrayList();

  private final IntArrayList gateAt = new IntArrayList();
  private final int[] starts;
  private final int[] phases;

  /** The two operands of each shared pair. Pairs are numbered as nodes after the graph's. */
  private final IntArrayList pairs = new IntArrayList();

  private final LongArrayList partners = new LongArrayList();

  private PairSharing(Aig aig) {
    this.aig = aig;
    gates = new WideGates(aig);
    starts = new int[aig.size() + 1];
    phases = new int[aig.size()];
    IntArrayList collected = new IntArrayList();
    for (int node = 1; node < aig.size(); node++) {
      if (gates.isRoot(node)) {
        gates.collect(node, collected);
        addGate(node, collected);
      }
      starts[node + 1] = operands.size();
    }
  }

  static Aig run(Aig aig, Cancellation cancellation) {
    PairSharing sharing = new PairSharing(aig);
    for (int threshold : THRESHOLDS) {
      cancellation.check();
      sharing.extractPairs(threshold, false);
      sharing.extractPairs(threshold, true);
    }
    return sharing.build();
  }

  /** Lists a gate's distinct operands; those of an XOR lose their phases, and cancel in pairs. */
  private void addGate(int node, IntArrayList collected) {
    boolean xor = gates.isXor(node);
    Arrays.sort(collected.elements(), 0, collected.size());
    for (int i = 0; i < collected.size(); i++) {
      int phase = xor ? collected.getInt(i) & 1 : 0;
      int literal = collected.getInt(i) ^ phase;
      phases[node] ^= phase;
      if (operands.size() == starts[node] || operands.topInt() != literal) {
        operands.add(literal);
        gateAt.add(node);
      } else if (xor) {
        operands.popInt();
        gateAt.popInt();
      }
    }
  }

  private void extractPairs(int threshold, boolean xor) {
    int literalCount = 2 * aig.size() + pairs.size();
    int[] counts = new int[literalCount];
    int[] firstPlace = new int[literalCount];
    int[] nextPlace = new int[operands.size()];
    for (int place = 0; place < nextPlace.length; place++) {
      int literal = operands.getInt(place);
      int gate = gateAt.getInt(place);
      if (literal != REMOVED
          && gates.isXor(gate) == xor
          && starts[gate + 1] - starts[gate] <= MAX_WIDTH) {
        counts[literal]++;
        nextPlace[place] = firstPlace[literal];
        firstPlace[literal] = place;
      }
    }
    for (int literal = 0; literal < literalCount; literal++) {
      if (counts[literal] < threshold) {
        continue;
      }
      partners.clear();
      for (int i = 0, place = firstPlace[literal]; i < counts[literal]; i++) {
        int gate = gateAt.getInt(place);
        for (int other = starts[gate]; other < starts[gate + 1]; other++) {
          int partner = operands.getInt(other);
          if (partner > literal && partner < literalCount && counts[partner] >= threshold) {
            partners.add((long) partner << 32 | place);
          }
        }
        place = nextPlace[place];
      }
      extractPairsOf(literal, threshold);
    }
  }

  /** Each of the partners is a literal, then the place of the given literal in a gate with both. */
  private void extractPairsOf(int literal, int threshold) {
    long[] entries = partners.elements();
    Arrays.sort(entries, 0, partners.size());
    int from = 0;
    while (from < partners.size()) {
      int partner = (int) (entries[from] >> 32);
      int to = from;
      int count = 0;
      for (; to < partners.size() && entries[to] >> 32 == partner; to++) {
        count += operands.getInt((int) entries[to]) == literal ? 1 : 0;
      }
      if (count >= threshold) {
        int pair = 2 * aig.size() + pairs.size();
        pairs.add(literal);
        pairs.add(partner);
        for (int i = from; i < to; i++) {
          substitute((int) entries[i], literal, partner, pair);
        }
      }
      from = to;
    }
  }

  private void substitute(int place, int literal, int partner, int pair) {
    if (operands.getInt(place) == literal) {
      operands.set(place, pair);
      int other = starts[gateAt.getInt(place)];
      while (operands.getInt(other) != partner) {
        other++;
      }
      operands.set(other, REMOVED);
    }
  }

  private Aig build() {
    LeveledAig result = new LeveledAig(aig, new int[aig.inputCount()]);
    int[] copy = Arrays.copyOf(Aigs.inputCopies(aig, result.aig()), aig.size() + pairs.size() / 2);
    Arrays.fill(copy, aig.size(), copy.length, -1);
    IntArrayList copied = new IntArrayList();
    for (int node = 1; node < aig.size(); node++) {
      if (gates.isRoot(node)) {
        copied.clear();
        for (int place = starts[node]; place < starts[node + 1]; place++) {
          if (operands.getInt(place) != REMOVED) {
            copied.add(copyOperand(operands.getInt(place), gates.isXor(node), copy, result));
          }
        }
        copy[node] = result.joinAll(copied, gates.isXor(node)) ^ phases[node];
      }
    }
    Aigs.copyOutputs(aig, result.aig(), copy);
    return Aigs.cleanup(result.aig());
  }

  /** Pairs nest at most once for each threshold. */
  private int copyOperand(int literal, boolean xor, int[] copy, LeveledAig result) {
    if (copy[literal >> 1] < 0) {
      int at = literal - 2 * aig.size();
      copy[literal >> 1] =
          result.join(
              copyOperand(pairs.getInt(at), xor, copy, result),
              copyOperand(pairs.getInt(at + 1), xor, copy, result),
              xor);
    }
    return Aig.translate(copy, literal);
  }
}
