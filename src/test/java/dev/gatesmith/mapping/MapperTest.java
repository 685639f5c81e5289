package dev.gatesmith.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.diag.Cancellation;
import dev.gatesmith.liberty.BuiltInTechnology;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.logic.Aig;
import dev.gatesmith.logic.AigSimulation;
import dev.gatesmith.logic.ChoiceGraph;
import dev.gatesmith.logic.Choices;
import dev.gatesmith.logic.Effort;
import dev.gatesmith.logic.Recipes;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MapperTest {
  private static final List<LibCell> CELLS = List.copyOf(BuiltInTechnology.load().cells().values());
  private static final float UNCONSTRAINED = Float.POSITIVE_INFINITY;

  @Property(tries = 120, seed = "11")
  void theCoverKeepsTheFunctionOnAnyPartOfALibrary(@ForAll long seed) {
    var random = new Random(seed);
    Aig aig = randomLogic(random);
    String basis = List.of("NAND2_X1", "NOR2_X1", "AND2_X1", "NOR2B_X1").get(random.nextInt(4));
    double share = random.nextDouble();
    List<LibCell> cells =
        CELLS.stream()
            .filter(c -> random.nextDouble() < share || Set.of("INV_X2", basis).contains(c.name()))
            .toList();
    var cancellation = new Cancellation();
    ChoiceGraph graph = Choices.merge(Recipes.shrink(aig, Effort.LOW, cancellation), cancellation);
    float required = random.nextBoolean() ? UNCONSTRAINED : random.nextInt(800);
    Cover cover = map(graph, cells, required, Effort.values()[random.nextInt(3)]);
    for (int round = 0; round < 8; round++) {
      long[] inputs = random.longs(aig.inputCount()).toArray();
      assertThat(simulate(cover, graph.aig(), inputs))
          .isEqualTo(AigSimulation.outputs(aig, inputs));
    }
  }

  @Test
  void oneComplexGateReplacesItsParts() {
    var aig = new Aig();
    int left = aig.and(aig.addInput(), aig.addInput());
    aig.addOutput(aig.or(left, aig.and(aig.addInput(), aig.addInput())) ^ 1);
    Cover cover = map(ChoiceGraph.of(aig), CELLS, UNCONSTRAINED, Effort.MEDIUM);
    assertThat(cover.size()).isEqualTo(1);
    assertThat(cover.gate(0).cell().name()).isEqualTo("AOI22_X1");
  }

  @Test
  void aChainOfAHundredThousandLevelsMaps() {
    var aig = new Aig();
    int[] inputs = IntStream.range(0, 7).map(i -> aig.addInput()).toArray();
    int signal = inputs[0];
    for (int level = 1; level < 50_000; level++) {
      signal = aig.xor(signal, aig.and(inputs[level % 7], inputs[level % 5]));
    }
    aig.addOutput(signal);
    long[] values = new Random(1).longs(7).toArray();
    Cover cover = map(ChoiceGraph.of(aig), CELLS, UNCONSTRAINED, Effort.LOW);
    assertThat(simulate(cover, aig, values)).isEqualTo(AigSimulation.outputs(aig, values));
  }

  private static Aig randomLogic(Random random) {
    var aig = new Aig();
    var signals = new IntArrayList();
    IntStream.range(0, 2 + random.nextInt(8)).forEach(i -> signals.add(aig.addInput()));
    IntSupplier pick = () -> signals.getInt(random.nextInt(signals.size())) ^ random.nextInt(2);
    for (int gate = random.nextInt(120); gate > 0; gate--) {
      int a = pick.getAsInt();
      int b = pick.getAsInt();
      signals.add(
          switch (random.nextInt(5)) {
            case 0 -> aig.xor(a, b);
            case 1 -> aig.mux(a, b, pick.getAsInt());
            default -> aig.and(a, b);
          });
    }
    IntStream.range(0, 1 + random.nextInt(20)).forEach(i -> aig.addOutput(pick.getAsInt()));
    return aig;
  }

  private static Cover map(ChoiceGraph graph, List<LibCell> cells, float time, Effort effort) {
    Aig aig = graph.aig();
    float[] required = new float[aig.outputCount()];
    Arrays.fill(required, time);
    var times = new BoundaryTimes(new float[aig.inputCount()], required);
    var subject = new Subject(graph, new BitSet(), new float[required.length], List.of());
    return new Mapper(new TargetLibrary(cells), 0.2f)
        .prepare(subject, times, effort, new Cancellation())
        .map(times, new Cancellation());
  }

  /** By the cells' own Liberty functions. A signal that no gate has made yet fails the test. */
  private static long[] simulate(Cover cover, Aig aig, long[] inputs) {
    Map<Integer, Long> values = new HashMap<>(Map.of(Aig.FALSE, 0L, Aig.TRUE, -1L));
    for (int input = 0; input < inputs.length; input++) {
      values.put(aig.input(input), inputs[input]);
    }
    for (int index = 0; index < cover.size(); index++) {
      Gate gate = cover.gate(index);
      Map<String, Long> pins = new HashMap<>();
      for (int input = 0; input < gate.inputCount(); input++) {
        pins.put(
            gate.cell().pin(gate.inputPin(input)).name(), values.get(cover.input(index, input)));
      }
      values.put(
          cover.output(index), gate.cell().pin(gate.outputPin(0)).function().evaluate(pins::get));
    }
    return IntStream.range(0, aig.outputCount())
        .mapToLong(o -> values.get(aig.output(o)))
        .toArray();
  }
}
