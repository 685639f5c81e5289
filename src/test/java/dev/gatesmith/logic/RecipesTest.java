package dev.gatesmith.logic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.gatesmith.diag.Cancellation;
import dev.gatesmith.diag.DiagnosticException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RecipesTest {
  private static final int SEEDS = Integer.getInteger("seeds", 30);
  private static final Cancellation RUN = new Cancellation();

  private static Effort effort(int seed) {
    return Effort.values()[seed % 3];
  }

  private static Aig circuit(int seed) {
    return seed < 4 ? Circuits.multiplier(3 + seed, false) : Circuits.random(1000 + seed);
  }

  @Test
  void shrinkGivesEquivalentSnapshotsSmallestFirst() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Aig aig = circuit(seed);
      List<Aig> snapshots = Recipes.shrink(aig, effort(seed), RUN);
      assertThat(snapshots)
          .as("seed %d", seed)
          .isSortedAccordingTo(Comparator.comparingInt(Aig::andCount))
          .allMatch(snapshot -> Circuits.simulateAlike(aig, snapshot));
      assertThat(snapshots.get(0).andCount()).isLessThanOrEqualTo(aig.andCount());
    }
  }

  @Test
  void timedRecipesMakeNoOutputLaterThanAllowed() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Aig aig = circuit(seed);
      DepthGoal goal = Circuits.randomGoal(aig, seed);
      Aig small = Recipes.shrinkKeepingDepth(aig, goal, effort(seed), RUN);
      assertThat(small.andCount()).isLessThanOrEqualTo(aig.andCount());
      int[] before = Circuits.outputLevels(aig, goal.inputLevels());
      for (Aig result : List.of(small, Recipes.speedUp(aig, goal, effort(seed), RUN))) {
        assertThat(Circuits.simulateAlike(aig, result)).as("seed %d", seed).isTrue();
        int[] after = Circuits.outputLevels(result, goal.inputLevels());
        for (int i = 0; i < after.length; i++) {
          assertThat(after[i])
              .as("seed %d, output %d", seed, i)
              .isLessThanOrEqualTo(Math.max(before[i], goal.requiredLevels()[i]));
        }
      }
    }
  }

  @Test
  void aRippleAdderBecomesLogarithmic() {
    Aig ripple = Circuits.adder(64);
    Aig fast = Recipes.speedUp(ripple, Circuits.uniformGoal(ripple, 0), Effort.MEDIUM, RUN);
    // A Sklansky adder has two levels for each of its six prefix stages, and two XORs.
    assertThat(Circuits.depth(fast)).isLessThanOrEqualTo(2 * 6 + 4);
    assertThat(Equivalence.check(ripple, fast, 10_000)).isEqualTo(Equivalence.EQUAL);
  }

  @Test
  void aModestGoalIsMetWithLessAreaThanAHardOne() {
    Aig ripple = Circuits.adder(64);
    Aig modest = Recipes.speedUp(ripple, Circuits.uniformGoal(ripple, 80), Effort.MEDIUM, RUN);
    Aig fast = Recipes.speedUp(ripple, Circuits.uniformGoal(ripple, 0), Effort.MEDIUM, RUN);
    assertThat(Circuits.depth(modest)).isLessThanOrEqualTo(80);
    assertThat(modest.andCount()).isLessThan(fast.andCount());
  }

  @Test
  void aHundredThousandLevelsNeedNoDeepStack() {
    Aig chain = Circuits.alternatingChain(100_000);
    Aig small = Recipes.shrink(chain, Effort.MEDIUM, RUN).get(0);
    Aig fast = Recipes.speedUp(chain, Circuits.uniformGoal(chain, 0), Effort.LOW, RUN);
    assertThat(small.andCount()).isEqualTo(100_000);
    assertThat(Circuits.depth(fast)).isLessThan(3 * 17);
    Aig merged = Choices.merge(List.of(small, fast), RUN).aig();
    assertThat(List.of(small, fast, merged)).allMatch(aig -> Circuits.simulateAlike(chain, aig));
  }

  @Test
  void aSelectMayHaveTenThousandFanouts() {
    int width = 10_000;
    Aig aig = Circuits.withInputs(2 + 3 * width);
    for (int bit = 0; bit < width; bit++) {
      int[] data = Circuits.inputs(aig, 2 + 3 * bit, 3);
      aig.addOutput(aig.mux(aig.input(0), aig.mux(aig.input(1), data[0], data[1]), data[2]));
    }
    Aig small = Recipes.shrink(aig, Effort.MEDIUM, RUN).get(0);
    assertThat(small.andCount()).as("3 ANDs and 2 ORs a bit").isLessThanOrEqualTo(5 * width + 2);
    assertThat(Circuits.simulateAlike(aig, small)).isTrue();
  }

  @Test
  void graphsWithoutLogicPassThrough() {
    Aig constant = new Aig();
    constant.addOutput(Aig.TRUE);
    for (Aig aig : List.of(new Aig(), constant, Circuits.withInputs(2))) {
      DepthGoal goal = Circuits.uniformGoal(aig, -1);
      List<Aig> results = new ArrayList<>(Recipes.shrink(aig, Effort.HIGH, RUN));
      results.add(Recipes.speedUp(aig, goal, Effort.HIGH, RUN));
      results.add(Recipes.shrinkKeepingDepth(aig, goal, Effort.HIGH, RUN));
      results.add(Choices.merge(results, RUN).aig());
      assertThat(results).allMatch(result -> Circuits.simulateAlike(aig, result));
    }
  }

  @Test
  void resultsAreTheSameOnEveryThread() {
    Aig aig = Circuits.multiplier(7, false);
    List<IntArrayList> results =
        IntStream.range(0, 4)
            .parallel()
            .mapToObj(run -> Circuits.structure(wholeFlow(aig)))
            .toList();
    assertThat(results).containsOnly(Circuits.structure(wholeFlow(aig)));
  }

  private static Aig wholeFlow(Aig aig) {
    Aig small = Recipes.shrink(aig, Effort.MEDIUM, RUN).get(0);
    Aig fast = Recipes.speedUp(small, Circuits.uniformGoal(aig, 0), Effort.MEDIUM, RUN);
    return Choices.merge(List.of(small, fast), RUN).aig();
  }

  @Test
  void anInterruptStopsTheWork() {
    Cancellation interrupted = new Cancellation();
    interrupted.request();
    Aig aig = Circuits.adder(4);
    DepthGoal goal = Circuits.uniformGoal(aig, 0);
    assertThrows(DiagnosticException.class, () -> Recipes.shrink(aig, Effort.LOW, interrupted));
    assertThrows(
        DiagnosticException.class, () -> Recipes.speedUp(aig, goal, Effort.LOW, interrupted));
    assertThrows(DiagnosticException.class, () -> Choices.merge(List.of(aig), interrupted));
  }
}
