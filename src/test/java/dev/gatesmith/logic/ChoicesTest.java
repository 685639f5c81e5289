package dev.gatesmith.logic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.diag.Cancellation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChoicesTest {
  private static final int SEEDS = Integer.getInteger("seeds", 30);
  private static final Cancellation RUN = new Cancellation();

  @Test
  void mergedSnapshotsMeetTheContract() {
    int choices = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Aig aig = seed < 4 ? Circuits.multiplier(3 + seed, true) : Circuits.random(2000 + seed);
      List<Aig> snapshots = new ArrayList<>(Recipes.shrink(aig, Effort.LOW, RUN));
      snapshots.add(Recipes.speedUp(aig, Circuits.uniformGoal(aig, 0), Effort.LOW, RUN));
      snapshots.add(aig);
      Collections.shuffle(snapshots, new Random(seed));
      ChoiceGraph graph = Choices.merge(snapshots, RUN);
      assertThat(Circuits.simulateAlike(aig, graph.aig())).as("seed %d", seed).isTrue();
      assertThat(Aigs.cleanup(graph.aig()).andCount())
          .isLessThanOrEqualTo(snapshots.get(0).andCount());
      choices += checkStructure(graph);
      checkFunctions(graph);
    }
    assertThat(choices).isPositive();
  }

  @Test
  void anotherAssociationBecomesAChoice() {
    Aig left = Circuits.withInputs(3);
    left.addOutput(left.and(left.and(left.input(0), left.input(1)), left.input(2)));
    Aig right = Circuits.withInputs(3);
    right.addOutput(right.and(right.input(0), right.and(right.input(1), right.input(2))));
    ChoiceGraph graph = Choices.merge(List.of(left, right), RUN);
    Aig aig = graph.aig();
    int head = aig.output(0) / 2;
    assertThat(aig.andCount()).isEqualTo(4);
    assertThat(aig.fanin0(head)).isEqualTo(aig.input(2));
    assertThat(aig.fanin0(graph.alternative()[head] / 2)).isEqualTo(aig.input(0));
  }

  @Test
  void unrelatedMultipliersDoNotStallTheProofs() {
    Aig aig = Circuits.multiplier(24, false);
    ChoiceGraph graph = Choices.merge(List.of(aig, Circuits.multiplier(24, true)), RUN);
    assertThat(Circuits.simulateAlike(aig, graph.aig())).isTrue();
    checkStructure(graph);
    checkFunctions(graph);
  }

  /** Returns the number of alternatives. */
  private static int checkStructure(ChoiceGraph graph) {
    Aig aig = graph.aig();
    assertThat(graph.alternative()).hasSize(aig.size());
    boolean[] used = new boolean[aig.size()];
    IntStream.range(0, aig.outputCount()).forEach(i -> used[aig.output(i) / 2] = true);
    for (int node = 1; node < aig.size(); node++) {
      assertThat(aig.isInput(node)).isEqualTo(node <= aig.inputCount());
      if (aig.isAnd(node)) {
        used[aig.fanin0(node) / 2] = true;
        used[aig.fanin1(node) / 2] = true;
      }
    }
    int count = 0;
    for (int node = 0; node < aig.size(); node++) {
      int other = graph.alternative()[node] / 2;
      if (graph.alternative()[node] != 0) {
        assertThat(other).isBetween(aig.inputCount() + 1, node - 1);
        assertThat(used[other]).as("an alternative has no fanout and one owner").isFalse();
        used[other] = true;
        count++;
      }
    }
    assertThat(IntStream.range(1, aig.size()).filter(node -> aig.isAnd(node) && !used[node]))
        .isEmpty();
    return count;
  }

  private static void checkFunctions(ChoiceGraph graph) {
    int[] alternative = graph.alternative();
    for (IntToLongFunction batch : Circuits.patterns(graph.aig().inputCount())) {
      long[] words = Circuits.simulate(graph.aig(), batch);
      assertThat(
              IntStream.range(0, words.length)
                  .filter(
                      node ->
                          alternative[node] != 0
                              && Circuits.word(words, alternative[node]) != words[node]))
          .isEmpty();
    }
  }
}
