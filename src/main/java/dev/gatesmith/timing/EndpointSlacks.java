package dev.gatesmith.timing;

import dev.gatesmith.netlist.FlatNetlist;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** The slack of each endpoint, with their worst and their negative total always at hand. */
final class EndpointSlacks {
  private static final float UNCONSTRAINED = Float.POSITIVE_INFINITY;

  /** The total is kept in fixed point, so that no rounding builds up. */
  private static final double QUANTA_PER_PICOSECOND = 1 << 16;

  private final float[] slacks;

  /** A tournament over the pins: pin p is at {@code leaves + p}, and the worst of all at 1. */
  private final float[] tree;

  private final int leaves;
  private final IntArrayList saved = new IntArrayList();
  private boolean recording;
  private long negativeTotal;

  EndpointSlacks(int pins) {
    leaves = Integer.highestOneBit(2 * pins - 1);
    slacks = new float[2 * pins];
    tree = new float[2 * leaves];
  }

  void clear() {
    Arrays.fill(slacks, UNCONSTRAINED);
    Arrays.fill(tree, UNCONSTRAINED);
    negativeTotal = 0;
  }

  float slack(int pin, int edge) {
    return slacks[2 * pin + edge];
  }

  float worst() {
    return tree[1];
  }

  /** Of equally bad endpoints, the lowest pin. */
  int worstPin() {
    if (worst() == UNCONSTRAINED) {
      return FlatNetlist.NONE;
    }
    int at = 1;
    while (at < leaves) {
      at = tree[2 * at] == tree[at] ? 2 * at : 2 * at + 1;
    }
    return at - leaves;
  }

  double negativeTotal() {
    return negativeTotal / QUANTA_PER_PICOSECOND;
  }

  void set(int pin, float rise, float fall) {
    if (slacks[2 * pin] == rise && slacks[2 * pin + 1] == fall) {
      return;
    }
    if (recording) {
      saved.add(pin);
      saved.add(Float.floatToRawIntBits(slacks[2 * pin]));
      saved.add(Float.floatToRawIntBits(slacks[2 * pin + 1]));
    }
    slacks[2 * pin] = rise;
    slacks[2 * pin + 1] = fall;
    float slack = Math.min(rise, fall);
    negativeTotal += negativePart(slack) - negativePart(tree[leaves + pin]);
    for (int at = leaves + pin; at > 0 && tree[at] != slack; at >>= 1) {
      tree[at] = slack;
      slack = Math.min(slack, tree[at ^ 1]);
    }
  }

  /** Starts or stops recording, and forgets what was saved. */
  void record(boolean on) {
    recording = on;
    saved.clear();
  }

  void restore() {
    recording = false;
    for (int at = saved.size() - 3; at >= 0; at -= 3) {
      set(
          saved.getInt(at),
          Float.intBitsToFloat(saved.getInt(at + 1)),
          Float.intBitsToFloat(saved.getInt(at + 2)));
    }
  }

  private static long negativePart(float slack) {
    return slack < 0 ? (long) Math.floor(slack * QUANTA_PER_PICOSECOND) : 0;
  }
}
