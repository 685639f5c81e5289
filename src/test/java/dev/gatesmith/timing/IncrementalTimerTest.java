package dev.gatesmith.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.Directive;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.constraints.TimingOptions;
import dev.gatesmith.liberty.BuiltInTechnology;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.liberty.WireLoad;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Flattener;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.shell.TestShell;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pitfall 35: after any edits and rollbacks, the timer agrees exactly with a fresh one. */
class IncrementalTimerTest {
  private static final Library LIBRARY = BuiltInTechnology.load();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void pitfall35EqualsAFreshTimer(int seed) {
    check(LIBRARY, seed);
  }

  /** Short periods make latches borrow, and their loops too slow. */
  @ParameterizedTest(name = "{0}, {1} ns")
  @CsvSource({
    "EXCEPTIONS, 1",
    "PROPAGATED_CLOCKS, 1",
    "PROPAGATED_CLOCKS GENERATED_CLOCKS GATING, 1",
    "LATCHES, 0.2",
    "LATCHES, 0.6",
    "LATCHES EXCEPTIONS PROPAGATED_CLOCKS GENERATED_CLOCKS CLOCK_RELATIONS GATING MODES, 0.4"
  })
  void pitfall35EqualsAFreshTimerUnderAllConstraints(
      String names, double period, @TempDir Path folder) {
    Set<RandomSdc.Feature> features = EnumSet.noneOf(RandomSdc.Feature.class);
    Arrays.stream(names.split(" ")).map(RandomSdc.Feature::valueOf).forEach(features::add);
    for (int seed = 1; seed <= Integer.getInteger("gatesmith.seeds", 2); seed++) {
      var shell = new TestShell(folder);
      shell.ok("set target_library {" + Path.of("tech/gatesmith_demo.lib").toAbsolutePath() + "}");
      Library library = shell.database().libraries().target().get(0);
      var circuit = new RandomCircuit(library, seed, 160, features);
      shell.write("top.v", circuit.verilog());
      shell.ok(
          "read_verilog top.v; current_design top\n"
              + new RandomConstraints(library, circuit, seed).sdc);
      shell.ok("foreach ck {ck0 ck1} {create_clock -name $ck -period " + period + " $ck}");
      shell.ok(new RandomSdc(library, circuit, seed).text(features));
      if (features.contains(RandomSdc.Feature.PROPAGATED_CLOCKS)) {
        shell.ok("set_timing_derate -late 1.1; set_max_delay 0.3 -ignore_clock_latency -to out0");
      }
      FlatNetlist flat = Flattener.flatten(shell.database().linked());
      editAndCompare(flat, shell.database().constraints(), library, circuit, seed);
    }
  }

  static void check(Library library, int seed) {
    check(library, seed, (flat, constraints) -> {});
  }

  static void check(Library library, int seed, BiConsumer<FlatNetlist, Constraints> constrainer) {
    var circuit = new RandomCircuit(library, seed, 160);
    Constraints constraints = new RandomConstraints(library, circuit, seed).constraints;
    constraints.setOptions(new TimingOptions(true, seed % 3 == 0));
    constraints.setWireLoadModel(
        new WireLoad("wires", 0.01f, 0.2f, 0, 4, List.of(new WireLoad.Length(1, 3))));
    FlatNetlist flat = Flattener.flatten(circuit.hierarchy);
    constrainer.accept(flat, constraints);
    editAndCompare(flat, constraints, library, circuit, seed);
  }

  private static void editAndCompare(
      FlatNetlist flat, Constraints constraints, Library library, RandomCircuit circuit, int seed) {
    var random = new Random(seed);
    var edits = new RandomEdits(flat, circuit, random);
    edits.kept.or(namedCells(flat, constraints));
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
          if (!haveSameClockGates(timer, fresh)) {
            timer.close();
            timer = new Timer(flat, constraints, List.of(library), Assertions::assertNull);
          }
          assertThat(Arrays.mismatch(snapshot(timer), snapshot(fresh)))
              .as("first difference, seed %d, step %d", seed, step)
              .isEqualTo(-1);
        }
        assertInputsComeFirst(timer);
      }
    }
    assertPathsAddUp(timer, Analysis.MAX);
    assertPathsAddUp(timer, Analysis.MIN);
  }

  /** An edit that makes or unmakes a clock gate calls for a new timer. Tuning makes none. */
  private static boolean haveSameClockGates(Timer timer, Timer fresh) {
    for (Analysis analysis : Analysis.values()) {
      ExtraChecks known = timer.analyzer(analysis).environment.checks;
      ExtraChecks actual = fresh.analyzer(analysis).environment.checks;
      if (IntStream.range(0, timer.netlist().cellLimit())
          .anyMatch(cell -> known.isClockGate(cell) != actual.isClockGate(cell))) {
        return false;
      }
    }
    return true;
  }

  private static BitSet namedCells(FlatNetlist flat, Constraints constraints) {
    List<Point> points = new ArrayList<>();
    constraints.all(Directive.class).forEach(directive -> points.addAll(directive.points()));
    constraints.clocks().forEach(clock -> points.addAll(clock.sources()));
    var finder = new PointFinder(flat, points);
    var cells = new BitSet();
    for (Point point : points) {
      if (point instanceof Terminal terminal) {
        Arrays.stream(finder.pins(terminal)).map(flat::cell).forEach(cells::set);
      } else if (point instanceof Point.OfCell cell) {
        Arrays.stream(finder.cells(cell)).forEach(cells::set);
      }
    }
    return cells;
  }

  /** Each path's own figures give its slack, and the worst to an endpoint has the timer's. */
  private static void assertPathsAddUp(Timer timer, Analysis analysis) {
    var query =
        new PathQuery(null, List.of(), null, PathQuery.worst(analysis, 1).cases(), 9999, 3, false);
    Map<Integer, Double> worst = new HashMap<>();
    for (TimingPath path : new PathSearch(timer, query).paths()) {
      PathEnd end = path.end();
      assertThat(analysis.sign() * (end.check().required() - end.arrival()))
          .as("%s", path)
          .isCloseTo(end.slack(), within(0.01));
      worst.merge(end.pin(), end.slack(), Math::min);
    }
    for (int pin = 0; pin < timer.netlist().pinLimit(); pin++) {
      assertThat(worst.getOrDefault(pin, Double.POSITIVE_INFINITY))
          .isCloseTo(timer.endpointSlack(pin, analysis), within(0.01));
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
