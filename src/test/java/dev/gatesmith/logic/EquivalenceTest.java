package dev.gatesmith.logic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class EquivalenceTest {
  @Test
  void agreesWithExhaustiveSimulationOnMutants() {
    Set<Equivalence> seen = EnumSet.noneOf(Equivalence.class);
    for (int seed = 0; seed < 150; seed++) {
      Aig aig = Aigs.cleanup(Circuits.random(3000 + seed));
      Aig mutant = withInvertedEdge(aig, new Random(seed).nextInt(aig.size()));
      Equivalence expected =
          Circuits.simulateAlike(aig, mutant) ? Equivalence.EQUAL : Equivalence.DIFFERENT;
      assertThat(Equivalence.check(aig, mutant, 100_000)).as("seed %d", seed).isEqualTo(expected);
      seen.add(expected);
    }
    assertThat(seen).hasSize(2);
  }

  @Test
  void findsADifferenceInOneOfManyPatterns() {
    Aig needle = Circuits.withInputs(80);
    int match = Aig.TRUE;
    for (int i = 0; i < 80; i++) {
      match = needle.and(match, needle.input(i) ^ (i & 1));
    }
    needle.addOutput(match);
    Aig never = Circuits.withInputs(80);
    never.addOutput(Aig.FALSE);
    assertThat(Equivalence.check(needle, never, 100)).isEqualTo(Equivalence.DIFFERENT);
  }

  @Test
  void provesSmallMultipliersAndGivesUpOnLargeOnes() {
    assertThat(
            Equivalence.check(Circuits.multiplier(5, false), Circuits.multiplier(5, true), 100_000))
        .isEqualTo(Equivalence.EQUAL);
    assertThat(Equivalence.check(Circuits.multiplier(16, false), Circuits.multiplier(16, true), 10))
        .isEqualTo(Equivalence.UNDECIDED);
  }

  @Test
  void refusesGraphsWithDifferentPorts() {
    assertThrows(
        IllegalArgumentException.class,
        () -> Equivalence.check(Circuits.adder(2), Circuits.adder(3), 1));
  }

  private static Aig withInvertedEdge(Aig aig, int victim) {
    Aig result = Circuits.withInputs(aig.inputCount());
    int[] copy = Aigs.inputCopies(aig, result);
    for (int node = aig.inputCount() + 1; node < aig.size(); node++) {
      int first = Aig.translate(copy, aig.fanin0(node)) ^ (node == victim ? 1 : 0);
      copy[node] = result.and(first, Aig.translate(copy, aig.fanin1(node)));
    }
    Aigs.copyOutputs(aig, result, copy);
    return result;
  }
}
