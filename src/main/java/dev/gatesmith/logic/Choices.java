package dev.gatesmith.logic;

import dev.gatesmith.diag.Cancellation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;

/** Merges versions of one circuit into a graph that offers the mapper the structures of all. */
public final class Choices {
  private static final int UNVISITED = 0;
  private static final int OPEN = 1;
  private static final int DONE = 2;
  private static final int RETRIES_PER_NODE = 8;

  private final Aig swept;
  private final Sweeper sweeper;

  /** By node: the next member of its class, or 0. A class starts at its representative. */
  private final int[] nextMember;

  /** By representative: the member whose fanins are being visited. */
  private final int[] cursor;

  private final byte[] state;
  private final boolean[] accepted;
  private final IntArrayList path = new IntArrayList();
  private final IntArrayList order = new IntArrayList();
  private long retriesLeft;

  private Choices(Aig swept, Sweeper sweeper) {
    this.swept = swept;
    this.sweeper = sweeper;
    nextMember = new int[swept.size()];
    cursor = new int[swept.size()];
    state = new byte[swept.size()];
    accepted = new boolean[swept.size()];
    retriesLeft = (long) RETRIES_PER_NODE * swept.size();
    Arrays.fill(state, 0, swept.inputCount() + 1, (byte) DONE);
    for (int node = swept.size() - 1; node > 0; node--) {
      int representative = sweeper.representative(node) >> 1;
      if (representative != node && swept.isAnd(representative)) {
        nextMember[node] = nextMember[representative];
        nextMember[representative] = node;
      }
    }
  }

  /**
   * The snapshots must compute the same outputs from the same inputs. Following no alternative
   * gives the first one, with its equal nodes merged. The inputs come first in the result.
   */
  public static ChoiceGraph merge(List<Aig> snapshots, Cancellation cancellation) {
    Sweeper sweeper = new Sweeper(Aigs.union(snapshots), new CdclSolver(), Effort.MEDIUM);
    Choices choices = new Choices(sweeper.run(cancellation), sweeper);
    int outputs = snapshots.get(0).outputCount();
    for (int i = 0; i < outputs; i++) {
      cancellation.check();
      choices.orderClasses(choices.swept.output(i) >> 1);
    }
    return choices.build(outputs);
  }

  /** Orders classes after the fanins of all their members, leaving out those that close a cycle. */
  private void orderClasses(int root) {
    if (state[root] == UNVISITED) {
      open(root);
    }
    while (!path.isEmpty()) {
      int top = path.topInt();
      int member = cursor[top];
      if (member == 0 || (member != top && retriesLeft < 0)) {
        state[top] = DONE;
        order.add(path.popInt());
        continue;
      }
      int first = swept.fanin0(member) >> 1;
      int second = swept.fanin1(member) >> 1;
      if (state[first] == OPEN || state[second] == OPEN) {
        rejectLatestAlternative();
      } else if (state[first] == UNVISITED || state[second] == UNVISITED) {
        open(state[first] == UNVISITED ? first : second);
      } else {
        accepted[member] = true;
        cursor[top] = nextMember[member];
      }
    }
  }

  private void open(int representative) {
    state[representative] = OPEN;
    cursor[representative] = representative;
    path.add(representative);
  }

  /** Representatives alone form no cycle, so the path holds an alternative to blame. */
  private void rejectLatestAlternative() {
    while (cursor[path.topInt()] == path.topInt()) {
      state[path.popInt()] = UNVISITED;
      retriesLeft--;
    }
    cursor[path.topInt()] = nextMember[cursor[path.topInt()]];
  }

  private boolean[] neededClasses(int outputs) {
    boolean[] needed = new boolean[swept.size()];
    for (int i = 0; i < outputs; i++) {
      needed[swept.output(i) >> 1] = true;
    }
    for (int i = order.size() - 1; i >= 0; i--) {
      int representative = order.getInt(i);
      for (int member = representative; member != 0; member = nextMember[member]) {
        if (needed[representative] && accepted[member]) {
          needed[swept.fanin0(member) >> 1] = true;
          needed[swept.fanin1(member) >> 1] = true;
        }
      }
    }
    return needed;
  }

  private ChoiceGraph build(int outputs) {
    boolean[] needed = neededClasses(outputs);
    Aig aig = Aigs.withInputsOf(swept);
    int[] copy = Aigs.inputCopies(swept, aig);
    int[] alternative = new int[swept.size()];
    for (int i = 0; i < order.size(); i++) {
      int representative = order.getInt(i);
      if (!needed[representative]) {
        continue;
      }
      int previous = 0; // The last alternative built, in the representative's phase.
      for (int member = nextMember[representative]; member != 0; member = nextMember[member]) {
        if (accepted[member]) {
          int phase = sweeper.representative(member) & 1;
          int literal = Aigs.copyAnd(swept, member, aig, copy);
          alternative[literal >> 1] = previous == 0 ? 0 : previous ^ phase;
          previous = literal ^ phase;
        }
      }
      copy[representative] = Aigs.copyAnd(swept, representative, aig, copy);
      alternative[copy[representative] >> 1] = previous;
    }
    for (int i = 0; i < outputs; i++) {
      aig.addOutput(Aig.translate(copy, swept.output(i)));
    }
    return new ChoiceGraph(aig, Arrays.copyOf(alternative, aig.size()));
  }
}
