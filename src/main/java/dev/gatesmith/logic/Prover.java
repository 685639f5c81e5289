package dev.gatesmith.logic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Compares literals of a growing AIG. Most equal pairs differ only near their tops, so it tries
 * truth tables on a small shared window, then SAT on a larger one, and only then the whole cones.
 */
final class Prover {
  private static final int TABLE_LEAVES = 8;
  private static final int TABLE_NODES = 40;
  private static final int MAX_FRONTIER = 16;
  private static final int LOCAL_NODES = 400;
  private static final int LOCAL_CONFLICTS = 200;
  private static final int RECYCLE_CALLS = 100;
  private static final int RECYCLE_VARIABLES = 2000;

  private final Aig aig;
  private final SatSolver solver;
  private int[] stampOf = new int[0];
  private int[] slotOf = new int[0];

  /** By node: its solver variable plus one, or 0 for none. */
  private int[] variableOf = new int[0];

  private boolean[] encoded = new boolean[0];
  private final IntArrayList loaded = new IntArrayList();
  private final IntArrayList scope = new IntArrayList();
  private final IntArrayList cone = new IntArrayList();
  private final int[] frontier = new int[LOCAL_NODES + 4];
  private final int[] leaves = new int[TABLE_LEAVES];
  private final long[] tables =
      new long[(TABLE_LEAVES + TABLE_NODES) * TruthTables.wordCount(TABLE_LEAVES)];
  private int frontierSize;
  private int stamp;
  private int calls;
  private long nodesVisited;

  Prover(Aig aig, SatSolver solver) {
    this.aig = aig;
    this.solver = solver;
  }

  /** A deterministic measure of the time spent on SAT. */
  long work() {
    return nodesVisited + solver.propagations();
  }

  /** Whether the truth tables of a small window show the literals to be equal. */
  boolean equalByTables(int a, int b) {
    startWindow(a, b);
    int leafCount = 0;
    int inner = 0;
    while (cone.size() < TABLE_NODES && frontierSize <= MAX_FRONTIER && expandLatest()) {
      if (frontierSize <= TABLE_LEAVES) {
        inner = cone.size();
        leafCount = frontierSize;
        System.arraycopy(frontier, 0, leaves, 0, leafCount);
      }
    }
    if (inner == 0) {
      return false;
    }
    int words = simulate(leafCount, inner);
    for (int word = 0; word < words; word++) {
      if (tableWord(a, words, word) != tableWord(b, words, word)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a short SAT search near the literals shows them to be equal. */
  boolean equalLocally(int a, int b) {
    startWindow(a, b);
    boolean more = true;
    while (more && cone.size() < LOCAL_NODES) {
      more = expandLatest();
    }
    cone.addElements(cone.size(), frontier, 0, frontierSize);
    return solve(a, b, cone.size() - frontierSize, LOCAL_CONFLICTS) == Equivalence.EQUAL;
  }

  /** Compares by SAT on the whole cones. After a difference, see {@link #counterexample}. */
  Equivalence compare(int a, int b, int conflictLimit) {
    startCone();
    addToCone(a >> 1);
    addToCone(b >> 1);
    for (int i = 0; i < cone.size(); i++) {
      int node = cone.getInt(i);
      if (aig.isAnd(node)) {
        addToCone(aig.fanin0(node) >> 1);
        addToCone(aig.fanin1(node) >> 1);
      }
    }
    return solve(a, b, cone.size(), conflictLimit);
  }

  /** Fills the list with input literals that, if true, show the last difference. */
  void counterexample(IntArrayList literals) {
    literals.clear();
    for (int i = 0; i < cone.size(); i++) {
      int node = cone.getInt(i);
      if (aig.isInput(node)) {
        literals.add(2 * node + (solver.value(variableOf[node] - 1) ? 0 : 1));
      }
    }
  }

  private void startCone() {
    if (stampOf.length < aig.size()) {
      stampOf = new int[2 * aig.size()];
      slotOf = new int[stampOf.length];
      variableOf = Arrays.copyOf(variableOf, stampOf.length);
      encoded = Arrays.copyOf(encoded, stampOf.length);
    }
    stamp++;
    cone.clear();
  }

  private void addToCone(int node) {
    if (stampOf[node] != stamp) {
      stampOf[node] = stamp;
      cone.add(node);
    }
  }

  private void startWindow(int a, int b) {
    startCone();
    frontierSize = 0;
    addToFrontier(a >> 1);
    addToFrontier(b >> 1);
  }

  /** Keeps the frontier in rising order. Inputs come first in the graph, so they stay in it. */
  private void addToFrontier(int node) {
    if (stampOf[node] != stamp) {
      stampOf[node] = stamp;
      int at = frontierSize++;
      for (; at > 0 && frontier[at - 1] > node; at--) {
        frontier[at] = frontier[at - 1];
      }
      frontier[at] = node;
    }
  }

  private boolean expandLatest() {
    int node = frontier[frontierSize - 1];
    if (!aig.isAnd(node)) {
      return false;
    }
    frontierSize--;
    cone.add(node);
    addToFrontier(aig.fanin0(node) >> 1);
    addToFrontier(aig.fanin1(node) >> 1);
    return true;
  }

  private int simulate(int leafCount, int inner) {
    int words = TruthTables.wordCount(leafCount);
    for (int slot = 0; slot < leafCount; slot++) {
      slotOf[leaves[slot]] = slot;
      for (int word = 0; word < words; word++) {
        tables[slot * words + word] = leaves[slot] == 0 ? 0 : TruthTables.variableWord(slot, word);
      }
    }
    for (int i = inner - 1, slot = leafCount; i >= 0; i--, slot++) {
      int node = cone.getInt(i);
      slotOf[node] = slot;
      TruthTables.and(
          tables, words, slot, slotLiteral(aig.fanin0(node)), slotLiteral(aig.fanin1(node)));
    }
    return words;
  }

  private int slotLiteral(int literal) {
    return 2 * slotOf[literal >> 1] + (literal & 1);
  }

  private long tableWord(int literal, int words, int word) {
    return tables[slotOf[literal >> 1] * words + word] ^ TruthTables.phaseMask(literal);
  }

  /** Solves over the nodes of the cone, of which the first so many get their clauses. */
  private Equivalence solve(int a, int b, int defined, int conflictLimit) {
    if (++calls > RECYCLE_CALLS && loaded.size() > RECYCLE_VARIABLES) {
      recycle();
    }
    nodesVisited += cone.size();
    scope.clear();
    for (int i = 0; i < cone.size(); i++) {
      scope.add(solverLiteral(2 * cone.getInt(i)) >> 1);
    }
    for (int i = 0; i < defined; i++) {
      encode(cone.getInt(i));
    }
    for (int phase = 0; phase < 2; phase++) {
      int first = solverLiteral(a ^ phase);
      int second = solverLiteral(b ^ phase ^ 1);
      SatSolver.Answer answer = solver.solve(first, second, scope, conflictLimit);
      if (answer != SatSolver.Answer.UNSATISFIABLE) {
        return answer == SatSolver.Answer.UNKNOWN ? Equivalence.UNDECIDED : Equivalence.DIFFERENT;
      }
    }
    return Equivalence.EQUAL;
  }

  private int solverLiteral(int literal) {
    int node = literal >> 1;
    if (variableOf[node] == 0) {
      int variable = solver.addVariable();
      variableOf[node] = variable + 1;
      loaded.add(node);
      if (node == 0) {
        solver.addClause(2 * variable + 1, 2 * variable + 1, 2 * variable + 1);
      }
    }
    return 2 * (variableOf[node] - 1) + (literal & 1);
  }

  private void encode(int node) {
    if (aig.isAnd(node) && !encoded[node]) {
      encoded[node] = true;
      int output = solverLiteral(2 * node);
      int a = solverLiteral(aig.fanin0(node));
      int b = solverLiteral(aig.fanin1(node));
      solver.addClause(output ^ 1, a, a);
      solver.addClause(output ^ 1, b, b);
      solver.addClause(output, a ^ 1, b ^ 1);
    }
  }

  private void recycle() {
    for (int i = 0; i < loaded.size(); i++) {
      variableOf[loaded.getInt(i)] = 0;
      encoded[loaded.getInt(i)] = false;
    }
    loaded.clear();
    solver.reset();
    calls = 0;
  }
}
