package dev.gatesmith.logic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.diag.Cancellation;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PassesTest {
  private static final int SEEDS = Integer.getInteger("seeds", 80);
  private static final Cancellation RUN = new Cancellation();

  private record Pass(String name, boolean keepsDepth, BiFunction<Aig, DepthGoal, Aig> run) {
    @Override
    public String toString() {
      return name;
    }
  }

  static List<Pass> passes() {
    return List.of(
        new Pass("balancing", true, (aig, goal) -> Balancing.run(aig, goal.inputLevels(), RUN)),
        new Pass("rewriting", true, (aig, goal) -> new Rewriting(aig, goal, false).run(RUN)),
        new Pass(
            "zero-cost rewriting", true, (aig, goal) -> new Rewriting(aig, goal, true).run(RUN)),
        new Pass("refactoring", true, (aig, goal) -> new Refactoring(aig, goal).run(RUN)),
        new Pass("resubstitution", true, (aig, goal) -> new Resubstitution(aig, goal).run(RUN)),
        new Pass(
            "global resubstitution",
            true,
            (aig, goal) -> new GlobalResubstitution(aig, goal, Effort.HIGH).run(RUN)),
        new Pass("pair sharing", false, (aig, goal) -> PairSharing.run(aig, RUN)),
        new Pass("select sharing", false, (aig, goal) -> SelectSharing.run(aig, RUN)),
        new Pass("sweeping", false, (aig, goal) -> Sweeper.sweep(aig, Effort.MEDIUM, RUN)));
  }

  @ParameterizedTest
  @MethodSource("passes")
  void keepsTheFunctionAndItsPromiseOfDepth(Pass pass) {
    int saved = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Aig aig =
          Aigs.cleanup(seed < 5 ? Circuits.multiplier(2 + seed, false) : Circuits.random(seed));
      DepthGoal goal =
          seed % 2 == 0
              ? DepthGoal.unconstrained(aig)
              : Circuits.randomGoal(aig, seed).relaxedToFit(aig);
      Aig result = pass.run().apply(aig, goal);
      assertThat(Circuits.simulateAlike(aig, result)).as("function, seed %d", seed).isTrue();
      if (pass.keepsDepth()) {
        assertThat(goal.totalMiss(result)).as("depth, seed %d", seed).isZero();
      }
      saved += aig.andCount() - result.andCount();
    }
    assertThat(saved).as("ANDs saved").isPositive();
  }

  @Test
  void balancingPutsTheLateOperandLast() {
    Aig aig = Circuits.withInputs(9);
    aig.addOutput(IntStream.of(Circuits.inputs(aig, 0, 9)).reduce(Aig.TRUE, aig::and));
    aig.addOutput(IntStream.of(Circuits.inputs(aig, 1, 8)).reduce(Aig.FALSE, aig::xor));
    int[] arrivals = {3, 0, 0, 0, 0, 0, 0, 0, 0};
    assertThat(Circuits.outputLevels(Balancing.run(aig, arrivals, RUN), arrivals))
        .containsExactly(4, 6);
  }

  @Test
  void pairSharingComputesACommonParityOnce() {
    Aig aig = Circuits.withInputs(6);
    for (int own = 3; own < 6; own++) {
      aig.addOutput(IntStream.of(Circuits.inputs(aig, 0, 3)).reduce(aig.input(own), aig::xor));
    }
    assertThat(aig.andCount()).isEqualTo(3 * 9);
    assertThat(PairSharing.run(aig, RUN).andCount()).isEqualTo(3 * (2 + 3));
  }

  @Test
  void selectSharingDecodesTheAddressOfAReadPortOnce() {
    int width = 16;
    Aig aig = Circuits.withInputs(3 + 8 * width);
    for (int bit = 0; bit < width; bit++) {
      aig.addOutput(
          Circuits.select(aig, Circuits.inputs(aig, 0, 3), Circuits.inputs(aig, 3 + 8 * bit, 8)));
    }
    Aig result = SelectSharing.run(aig, RUN);
    // Each bit has 8 ANDs and 7 ORs; the decoder has 4 + 8 ANDs.
    assertThat(result.andCount()).isEqualTo(15 * width + 12);
    assertThat(Equivalence.check(aig, result, 1000)).isEqualTo(Equivalence.EQUAL);
  }

  @Test
  void globalResubstitutionDropsALiteralThatTheFanoutImplies() {
    Aig aig = Circuits.withInputs(24);
    int chain = aig.and(aig.input(0), aig.input(1));
    for (int i = 2; i < 24; i++) {
      chain = aig.and(chain ^ 1, aig.input(i));
      if (i == 18) {
        chain = aig.and(chain, aig.input(0));
      }
    }
    aig.addOutput(chain);
    Aig result =
        new GlobalResubstitution(aig, DepthGoal.unconstrained(aig), Effort.MEDIUM).run(RUN);
    assertThat(result.andCount()).as("one AND less than inputs").isEqualTo(23);
    assertThat(Equivalence.check(aig, result, 1000)).isEqualTo(Equivalence.EQUAL);
  }
}
