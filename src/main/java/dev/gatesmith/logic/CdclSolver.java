package dev.gatesmith.logic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A clause-learning solver for many short, related calls. It decides and propagates only within
 * each call's scope. It never deletes a learnt clause: its user resets it now and then.
 */
final class CdclSolver implements SatSolver {
  private static final int NO_CLAUSE = -1;
  private static final int FIRST_RESTART = 100;
  private static final byte TRUE = 1;
  private static final byte FALSE = -1;

  /** Each clause is its length, then its literals, of which the first two are watched. */
  private int[] clauses = new int[1024];

  /** By literal: pairs of a clause that watches it and another literal of that clause. */
  private int[][] watches = new int[0][];

  private int[] watchSizes = new int[0];
  private byte[] values = new byte[0];
  private int[] levels = new int[0];
  private int[] reasons = new int[0];
  private int[] scopeStamps = new int[0];
  private boolean[] phases = new boolean[0];
  private boolean[] seen = new boolean[0];
  private int[] trail = new int[0];
  private int[] levelStarts = new int[0];
  private int[] learnt = new int[0];
  private final VariableHeap undecided = new VariableHeap();
  private int clausesEnd;
  private int variables;
  private int trailSize;
  private int propagated;
  private int level;
  private int stamp;
  private long conflicts;
  private long propagations;
  private boolean contradictory;

  @Override
  public void reset() {
    Arrays.fill(watchSizes, 0, 2 * variables, 0);
    Arrays.fill(values, 0, 2 * variables, (byte) 0);
    variables = 0;
    clausesEnd = 0;
    trailSize = 0;
    propagated = 0;
    contradictory = false;
  }

  @Override
  public int addVariable() {
    if (variables == levels.length) {
      reserve(Math.max(256, 2 * variables));
    }
    if (watches[2 * variables] == null) {
      watches[2 * variables] = new int[8];
      watches[2 * variables + 1] = new int[8];
    }
    phases[variables] = false;
    undecided.forget(variables);
    return variables++;
  }

  @Override
  public void addClause(int a, int b, int c) {
    if (values[a] == TRUE || values[b] == TRUE || values[c] == TRUE) {
      return;
    }
    int size = 0;
    if (values[a] == 0) {
      learnt[size++] = a;
    }
    if (values[b] == 0 && b != a) {
      learnt[size++] = b;
    }
    if (values[c] == 0 && c != a && c != b) {
      learnt[size++] = c;
    }
    if (size == 0) {
      contradictory = true;
    } else if (size == 1) {
      assign(learnt[0], NO_CLAUSE);
    } else {
      store(size);
    }
  }

  @Override
  public Answer solve(int first, int second, IntArrayList scope, int conflictLimit) {
    stamp++;
    for (int i = 0; i < scope.size(); i++) {
      scopeStamps[scope.getInt(i)] = stamp;
      undecided.add(scope.getInt(i));
    }
    Answer answer = search(first, second, conflicts + conflictLimit);
    stamp++; // Empties the scope, so that backtracking does not refill the heap.
    backtrack(0);
    undecided.clear();
    return answer;
  }

  @Override
  public boolean value(int variable) {
    return phases[variable];
  }

  @Override
  public long propagations() {
    return propagations;
  }

  private Answer search(int first, int second, long lastConflict) {
    long interval = FIRST_RESTART;
    long nextRestart = conflicts + interval;
    while (!contradictory) {
      int conflict = propagate();
      if (conflict != NO_CLAUSE) {
        contradictory = level == 0;
        if (!contradictory) {
          learn(conflict);
        }
      } else if (level < 2) {
        int assumption = level == 0 ? first : second;
        if (values[assumption] == FALSE) {
          break;
        }
        decide(assumption);
      } else if (conflicts > lastConflict) {
        return Answer.UNKNOWN;
      } else if (conflicts > nextRestart) {
        interval += interval / 4;
        nextRestart = conflicts + interval;
        backtrack(2);
      } else if (!decideNext()) {
        return Answer.SATISFIABLE;
      }
    }
    return Answer.UNSATISFIABLE;
  }

  private boolean decideNext() {
    while (!undecided.isEmpty()) {
      int variable = undecided.removeFirst();
      if (values[2 * variable] == 0) {
        decide(2 * variable + (phases[variable] ? 0 : 1));
        return true;
      }
    }
    return false;
  }

  private void decide(int literal) {
    levelStarts[level++] = trailSize;
    if (values[literal] == 0) {
      assign(literal, NO_CLAUSE);
    }
  }

  private void assign(int literal, int reason) {
    int variable = literal >> 1;
    values[literal] = TRUE;
    values[literal ^ 1] = FALSE;
    levels[variable] = level;
    reasons[variable] = reason;
    phases[variable] = (literal & 1) == 0;
    trail[trailSize++] = literal;
  }

  private void backtrack(int target) {
    if (level <= target) {
      return;
    }
    while (trailSize > levelStarts[target]) {
      int literal = trail[--trailSize];
      values[literal] = 0;
      values[literal ^ 1] = 0;
      if (scopeStamps[literal >> 1] == stamp) {
        undecided.add(literal >> 1);
      }
    }
    propagated = trailSize;
    level = target;
  }

  private int propagate() {
    int conflict = NO_CLAUSE;
    while (conflict == NO_CLAUSE && propagated < trailSize) {
      propagations++;
      conflict = visitWatches(trail[propagated++] ^ 1);
    }
    return conflict;
  }

  /** Moves the watches off a literal that became false. Returns a clause that fails, if any. */
  private int visitWatches(int falsified) {
    int[] list = watches[falsified];
    int end = watchSizes[falsified];
    int kept = 0;
    int conflict = NO_CLAUSE;
    for (int i = 0; i < end; i += 2) {
      int clause = list[i];
      int other = list[i + 1];
      if (conflict == NO_CLAUSE && !canIgnore(other)) {
        other = clauses[clause + 1] ^ clauses[clause + 2] ^ falsified;
        if (!canIgnore(other)) {
          clauses[clause + 1] = other;
          clauses[clause + 2] = falsified;
          if (moveSecondWatch(clause)) {
            continue;
          }
          if (values[other] == FALSE) {
            conflict = clause;
          } else {
            assign(other, clause);
          }
        }
      }
      list[kept++] = clause;
      list[kept++] = other;
    }
    watchSizes[falsified] = kept;
    return conflict;
  }

  /** Whether a clause with this literal is satisfied, or is of no concern to this call. */
  private boolean canIgnore(int literal) {
    int value = values[literal];
    return value == TRUE || (value == 0 && scopeStamps[literal >> 1] != stamp && level > 0);
  }

  private boolean moveSecondWatch(int clause) {
    for (int at = clause + 3, last = clause + clauses[clause]; at <= last; at++) {
      int literal = clauses[at];
      if (values[literal] != FALSE) {
        clauses[at] = clauses[clause + 2];
        clauses[clause + 2] = literal;
        watch(literal, clause, clauses[clause + 1]);
        return true;
      }
    }
    return false;
  }

  /** Learns the clause of the first unique implication point, and jumps back to assert it. */
  private void learn(int conflict) {
    conflicts++;
    int size = minimise(analyse(conflict));
    for (int i = 2; i < size; i++) {
      if (levels[learnt[i] >> 1] > levels[learnt[1] >> 1]) {
        swapLearnt(1, i);
      }
    }
    backtrack(size == 1 ? 0 : levels[learnt[1] >> 1]);
    assign(learnt[0], size == 1 ? NO_CLAUSE : store(size));
    undecided.decay();
  }

  private int analyse(int conflict) {
    int size = 1;
    int open = 0;
    int index = trailSize;
    int resolved = -1;
    int clause = conflict;
    do {
      for (int at = clause + 1, last = clause + clauses[clause]; at <= last; at++) {
        int variable = clauses[at] >> 1;
        if (variable != resolved && !seen[variable] && levels[variable] > 0) {
          seen[variable] = true;
          undecided.bump(variable);
          if (levels[variable] == level) {
            open++;
          } else {
            learnt[size++] = clauses[at];
          }
        }
      }
      do {
        resolved = trail[--index] >> 1;
      } while (!seen[resolved]);
      seen[resolved] = false;
      clause = reasons[resolved];
    } while (--open > 0);
    learnt[0] = trail[index] ^ 1;
    return size;
  }

  /** Drops the literals that the others imply in one step. */
  private int minimise(int size) {
    int kept = 1;
    for (int i = 1; i < size; i++) {
      if (!isImplied(learnt[i] >> 1)) {
        swapLearnt(kept++, i);
      }
    }
    for (int i = 1; i < size; i++) {
      seen[learnt[i] >> 1] = false;
    }
    return kept;
  }

  private boolean isImplied(int variable) {
    int clause = reasons[variable];
    if (clause == NO_CLAUSE) {
      return false;
    }
    for (int at = clause + 1, last = clause + clauses[clause]; at <= last; at++) {
      if (!seen[clauses[at] >> 1] && levels[clauses[at] >> 1] > 0) {
        return false;
      }
    }
    return true;
  }

  private void swapLearnt(int i, int j) {
    int literal = learnt[i];
    learnt[i] = learnt[j];
    learnt[j] = literal;
  }

  private int store(int size) {
    if (clausesEnd + size + 1 > clauses.length) {
      clauses = Arrays.copyOf(clauses, 2 * (clausesEnd + size + 1));
    }
    int clause = clausesEnd;
    clauses[clause] = size;
    System.arraycopy(learnt, 0, clauses, clause + 1, size);
    clausesEnd += size + 1;
    watch(learnt[0], clause, learnt[1]);
    watch(learnt[1], clause, learnt[0]);
    return clause;
  }

  private void watch(int literal, int clause, int other) {
    int size = watchSizes[literal];
    if (size == watches[literal].length) {
      watches[literal] = Arrays.copyOf(watches[literal], 2 * size);
    }
    watches[literal][size] = clause;
    watches[literal][size + 1] = other;
    watchSizes[literal] = size + 2;
  }

  private void reserve(int capacity) {
    watches = Arrays.copyOf(watches, 2 * capacity);
    watchSizes = Arrays.copyOf(watchSizes, 2 * capacity);
    values = Arrays.copyOf(values, 2 * capacity);
    levels = Arrays.copyOf(levels, capacity);
    reasons = Arrays.copyOf(reasons, capacity);
    scopeStamps = Arrays.copyOf(scopeStamps, capacity);
    phases = Arrays.copyOf(phases, capacity);
    trail = Arrays.copyOf(trail, capacity);
    seen = new boolean[capacity];
    levelStarts = new int[capacity + 2];
    learnt = new int[capacity + 1];
    undecided.reserve(capacity);
  }
}
