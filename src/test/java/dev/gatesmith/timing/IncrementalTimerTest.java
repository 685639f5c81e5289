package dev.gatesmith.timing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.TimingOptions;
import dev.gatesmith.liberty.BuiltInTechnology;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.liberty.WireLoad;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Flattener;
import dev.gatesmith.netlist.Nets;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pitfall 35: after any edits and rollbacks, the timer agrees exactly with a fresh one. */
class IncrementalTimerTest {
  private static final Library LIBRARY = BuiltInTechnology.load();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void pitfall35EqualsAFreshTimer(int seed) {
    check(LIBRARY, seed);
  }

  static void check(Library library, int seed) {
    var circuit = new RandomCircuit(library, seed, 160);
    Constraints constraints = new RandomConstraints(library, circuit, seed).constraints;
    constraints.setOptions(new TimingOptions(true, seed % 3 == 0));
    constraints.setWireLoadModel(
        new WireLoad("wires", 0.01f, 0.2f, 0, 4, List.of(new WireLoad.Length(1, 3))));
    FlatNetlist flat = Flattener.flatten(circuit.hierarchy);
    var random = new Random(seed);
    var edits = new RandomEdits(flat, circuit, random);
    var timer = new Timer(flat, constraints, List.of(library), Assertions::assertNull);
    for (int step = 0; step < 150; step++) {
      boolean transaction = random.nextInt(3) > 0;
      if (transaction) {
        timer.begin();
      }
      for (int round = random.nextInt(3); round >= 0; round--) {
        for (int count = random.nextInt(60) == 0 ? 50 : 1; count > 0; count--) {
          edits.makeOne();
        }
        query(timer, random);
      }
      if (transaction && random.nextInt(3) > 0) {
        timer.rollback();
      } else if (transaction) {
        timer.commit();
      }
      if (random.nextInt(4) == 0) {
        try (var fresh = new Timer(flat, constraints, List.of(library), Assertions::assertNull)) {
          assertThat(snapshot(timer)).as("step %d", step).isEqualTo(snapshot(fresh));
        }
        assertInputsComeFirst(timer);
      }
    }
  }

  private static void query(Timer timer, Random random) {
    switch (random.nextInt(4)) {
      case 0 -> timer.netSlack(Nets.FIRST, Edge.RISE);
      case 1, 2 -> timer.worstSlack();
      default -> {}
    }
  }

  private static double[] snapshot(Timer timer) {
    FlatNetlist flat = timer.netlist();
    DoubleStream.Builder values = DoubleStream.builder();
    values
        .add(timer.worstSlack())
        .add(timer.totalNegativeSlack())
        .add(timer.worstEndpoint())
        .add(timer.designRuleCost());
    for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
      for (int net = 0; net < flat.netLimit(); net++) {
        values
            .add(timer.load(net, edge))
            .add(timer.transition(net, edge))
            .add(timer.arrival(net, edge));
        values
            .add(timer.netSlack(net, edge))
            .add(timer.maxCapacitance(net))
            .add(timer.fanoutLoad(net));
      }
      for (int pin = 0; pin < flat.pinLimit(); pin++) {
        values.add(timer.pinSlack(pin, edge)).add(timer.endpointSlack(pin, Analysis.MIN));
      }
    }
    // Adding zero makes the two zeros one.
    return values.build().map(value -> value + 0.0).toArray();
  }

  private static void assertInputsComeFirst(Timer timer) {
    FlatNetlist flat = timer.netlist();
    var seen = new BitSet();
    for (int cell : timer.cellOrder()) {
      boolean isRegister =
          flat.kind(cell) == FlatNetlist.Kind.GATE && flat.libCell(cell).isSequential();
      for (int index = 0; index < flat.pinCount(cell); index++) {
        int pin = flat.firstPin(cell) + index;
        boolean timed =
            !flat.isDriver(pin)
                && (!isRegister || RandomCircuit.isClockPin(flat.libCell(cell), index));
        int driver =
            timed && flat.net(pin) != Nets.OPEN
                ? flat.firstDriver(flat.net(pin))
                : FlatNetlist.NONE;
        assertThat(driver == FlatNetlist.NONE || seen.get(flat.cell(driver))).isTrue();
      }
      seen.set(cell);
    }
    assertThat(seen.cardinality())
        .isEqualTo(
            IntStream.range(0, flat.cellLimit())
                .filter(cell -> flat.kind(cell) != FlatNetlist.Kind.REMOVED)
                .count());
  }
}
