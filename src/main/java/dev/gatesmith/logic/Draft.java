package dev.gatesmith.logic;

/**
 * A proposed replacement for one node of a {@link Network}, priced without changing the network.
 * Its literals are the network's, or stand for ANDs that do not exist yet. The node's cone must be
 * detached, so that reusing a node which would have been freed counts as a cost.
 */
final class Draft {
  static final int MAX_COST = 64;

  private static final int FIRST_NEW = 1 << 30;

  private final Network network;
  private final int[] operands = new int[2 * MAX_COST];
  private final int[] levels = new int[MAX_COST];
  private final int[] copies = new int[MAX_COST];
  private final int[] reused = new int[MAX_COST];
  private int newCount;
  private int reusedCount;
  private int pivot;
  private int budget;
  private boolean failed;

  Draft(Network network) {
    this.network = network;
  }

  /** Starts afresh. The draft fails if it costs over the budget, or rebuilds the pivot itself. */
  void start(int pivotNode, int maxCost) {
    pivot = pivotNode;
    budget = Math.min(maxCost, MAX_COST);
    newCount = 0;
    reusedCount = 0;
    failed = maxCost < 0;
  }

  boolean failed() {
    return failed;
  }

  int cost() {
    return newCount + reusedCount;
  }

  int level(int literal) {
    return literal < FIRST_NEW ? network.level(literal >> 1) : levels[(literal - FIRST_NEW) >> 1];
  }

  /** Whether the draft is within its budget, and this literal of it in time for the pivot. */
  boolean isAcceptable(int literal) {
    return !failed && level(literal) <= network.required(pivot);
  }

  /** A state that has not failed, for {@link #undo}. */
  int mark() {
    return newCount << 16 | reusedCount;
  }

  void undo(int mark) {
    newCount = mark >> 16;
    reusedCount = mark & 0xffff;
    failed = false;
  }

  /** Joins pairs that exist already, and otherwise the earliest. Overwrites the array. */
  int andAll(int[] literals, int count) {
    for (int left = count; left > 1 && !failed; left--) {
      int first = 0;
      int second = 1;
      int bestScore = Integer.MAX_VALUE;
      for (int j = 1; j < left && left > 2; j++) {
        for (int i = 0; i < j; i++) {
          int score =
              isFree(literals[i], literals[j])
                  ? Integer.MIN_VALUE
                  : Math.max(level(literals[i]), level(literals[j]));
          if (score < bestScore) {
            bestScore = score;
            first = i;
            second = j;
          }
        }
      }
      literals[first] = and(literals[first], literals[second]);
      literals[second] = literals[left - 1];
    }
    return count == 0 ? Aig.TRUE : literals[0];
  }

  private boolean isFree(int a, int b) {
    int known = (a | b) < FIRST_NEW ? network.findAnd(a, b) : -1;
    return known >= 0 && known >> 1 != pivot && network.references(known >> 1) > 0;
  }

  int or(int a, int b) {
    return and(a ^ 1, b ^ 1) ^ 1;
  }

  int and(int a, int b) {
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    if (failed || low == Aig.FALSE || low == (high ^ 1)) {
      return Aig.FALSE;
    }
    if (low == Aig.TRUE || low == high) {
      return high;
    }
    int known = high < FIRST_NEW ? network.findAnd(low, high) : -1;
    return known < 0 ? addNew(low, high) : reuse(known >> 1);
  }

  /** Builds the draft in the network, and puts the given literal of it in the pivot's place. */
  int commit(int root) {

    for (int i = 0; i < newCount; i++) {
      copies[i] = network.and(built(operands[2 * i]), built(operands[2 * i + 1]));
    }
    int literal = built(root);
    network.replace(pivot, literal);
    for (int i = newCount - 1; i >= 0; i--) {
      network.deleteIfUnused(copies[i] >> 1);
    }
    return literal;
  }

  /** Builds the draft in the mirror, and returns what the given literal of it is there. */
  int copyTo(Mirror mirror, int root) {
    for (int i = 0; i < newCount; i++) {
      copies[i] =
          mirror
              .aig()
              .and(mirrored(mirror, operands[2 * i]), mirrored(mirror, operands[2 * i + 1]));
    }
    return mirrored(mirror, root);
  }

  private int built(int literal) {
    return literal < FIRST_NEW ? literal : Aig.translate(copies, literal - FIRST_NEW);
  }

  private int mirrored(Mirror mirror, int literal) {
    return literal < FIRST_NEW ? mirror.literal(literal) : built(literal);
  }

  private int addNew(int low, int high) {
    for (int i = 0; i < newCount; i++) {
      if (operands[2 * i] == low && operands[2 * i + 1] == high) {
        return FIRST_NEW + 2 * i;
      }
    }
    if (cost() == budget) {
      return fail();
    }
    operands[2 * newCount] = low;
    operands[2 * newCount + 1] = high;
    levels[newCount] = 1 + Math.max(level(low), level(high));
    return FIRST_NEW + 2 * newCount++;
  }

  private int reuse(int node) {
    if (node == pivot) {
      return fail();
    }
    network.updateLevel(node);
    if (network.references(node) == 0) {
      for (int i = 0; i < reusedCount; i++) {
        if (reused[i] == node) {
          return 2 * node;
        }
      }
      if (cost() == budget) {
        return fail();
      }
      reused[reusedCount++] = node;
    }
    return 2 * node;
  }

  private int fail() {
    failed = true;
    return Aig.FALSE;
  }
}
