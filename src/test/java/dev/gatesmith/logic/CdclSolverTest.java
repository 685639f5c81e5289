package dev.gatesmith.logic;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CdclSolverTest {
  private static final int NO_LIMIT = 1_000_000;

  /**
   * Random formulas grow through the hard ratio of clauses to variables, and are solved on the way.
   */
  @Test
  void agreesWithSat4jOnIncrementalFormulas() {
    SatSolver ours = new CdclSolver();
    Set<SatSolver.Answer> seen = EnumSet.noneOf(SatSolver.Answer.class);
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      SatSolver oracle = new Sat4jSolver();
      ours.reset();
      IntArrayList scope = new IntArrayList();
      for (int i = 0; i < 10 + seed; i++) {
        scope.add(ours.addVariable());
        oracle.addVariable();
      }
      List<int[]> clauses = new ArrayList<>();
      while (clauses.size() < 5 * scope.size()) {
        int[] clause = random.ints(3, 0, 2 * scope.size()).toArray();
        clauses.add(clause);
        ours.addClause(clause[0], clause[1], clause[2]);
        oracle.addClause(clause[0], clause[1], clause[2]);
        if (clauses.size() % 10 == 0) {
          int first = random.nextInt(2 * scope.size());
          int second = random.nextInt(2 * scope.size());
          SatSolver.Answer answer = ours.solve(first, second, scope, NO_LIMIT);
          assertThat(answer)
              .as("seed %d", seed)
              .isEqualTo(oracle.solve(first, second, scope, NO_LIMIT));
          seen.add(answer);
          if (answer == SatSolver.Answer.SATISFIABLE) {
            assertThat(holds(ours, first) && holds(ours, second)).isTrue();
            assertThat(clauses)
                .allMatch(c -> IntStream.of(c).anyMatch(literal -> holds(ours, literal)));
          }
        }
      }
    }
    assertThat(seen).containsExactly(SatSolver.Answer.SATISFIABLE, SatSolver.Answer.UNSATISFIABLE);
  }

  /** Here the scope changes from call to call, while learnt clauses stay. */
  @Test
  void agreesWithSat4jOnCones() {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      Aig aig = Aigs.cleanup(Circuits.random(4000 + seed));
      Prover ours = new Prover(aig, new CdclSolver());
      Prover oracle = new Prover(aig, new Sat4jSolver());
      IntArrayList pattern = new IntArrayList();
      for (int call = 0; call < 80; call++) {
        int a = random.nextInt(2, 2 * aig.size());
        int b = random.nextBoolean() ? Aig.FALSE : random.nextInt(2 * aig.size());
        Equivalence verdict = ours.compare(a, b, NO_LIMIT);
        assertThat(verdict).as("seed %d", seed).isEqualTo(oracle.compare(a, b, NO_LIMIT));
        if (verdict == Equivalence.DIFFERENT) {
          ours.counterexample(pattern);
          long[] words =
              Circuits.simulate(aig, input -> pattern.contains(aig.input(input)) ? -1 : 0);
          assertThat(Circuits.word(words, a)).isNotEqualTo(Circuits.word(words, b));
        }
      }
    }
  }

  private static boolean holds(SatSolver solver, int literal) {
    return solver.value(literal / 2) == (literal % 2 == 0);
  }
}
