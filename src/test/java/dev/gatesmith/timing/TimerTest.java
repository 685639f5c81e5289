package dev.gatesmith.timing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.Cases;
import dev.gatesmith.constraints.Clock;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.DesignRule;
import dev.gatesmith.constraints.Drive;
import dev.gatesmith.constraints.TimingOptions;
import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.liberty.PortShape;
import dev.gatesmith.liberty.Signature;
import dev.gatesmith.liberty.Units;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Flattener;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Operator;
import dev.gatesmith.netlist.Primitive;
import dev.gatesmith.netlist.Unresolved;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cases worked by hand from the figures in {@link Circuit}. */
class TimerTest {
  private static final float FREE = Float.POSITIVE_INFINITY;
  private static final String TWO_INVERTERS =
      "module t(input a, output y); wire n; INV u1(.A(a), .Y(n)); INV u2(.A(n), .Y(y)); endmodule";

  @TempDir Path folder;

  private Circuit clocked(String verilog) {
    return new Circuit(verilog, folder).clocked();
  }

  private static void assertNear(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, Offset.offset(1e-3));
  }

  private static float setup(Circuit circuit, String pin) {
    return circuit.timer().endpointSlack(circuit.pin(pin), Analysis.MAX);
  }

  private static float hold(Circuit circuit, String pin) {
    return circuit.timer().endpointSlack(circuit.pin(pin), Analysis.MIN);
  }

  @Test
  void addsGateDelaysByLoadAndTransition() {
    Circuit circuit = clocked(TWO_INVERTERS);
    circuit.constraints.setPinLoad(Circuit.port("y"), Cases.ALL, 5);
    Timer timer = circuit.timer();
    // u1: 10 + 0 + 2*1 = 12, transition 21. u2: 10 + 2.1 + 2*5 = 22.1, transition 25.
    assertNear(timer.arrival(circuit.net("u1/Y"), Edge.FALL), 12);
    assertNear(timer.transition(circuit.net("y"), Edge.RISE), 25);
    assertNear(timer.worstSlack(), 1000 - 34.1);
    assertNear(timer.pinSlack(circuit.pin("u1/A"), Edge.RISE), 1000 - 34.1);
    assertThat(timer.pinName(timer.worstEndpoint())).isEqualTo("y");
    assertThat(timer.totalNegativeSlack()).isZero();
  }

  @Test
  void drivingCellAddsOnlyWhatTheLoadCosts() {
    Circuit circuit = clocked("module t(input a, output y); BUF u(.A(a), .Y(y)); endmodule");
    circuit.constraints.setDrive(Circuit.port("a"), Cases.ALL, Drive.Cell.of(circuit.cell("INV")));
    Timer timer = circuit.timer();
    assertNear(timer.arrival(circuit.net("a"), Edge.RISE), 2 * 2);
    assertNear(timer.arrival(circuit.net("a"), Edge.FALL), 2 * 3);
    assertNear(timer.transition(circuit.net("a"), Edge.FALL), 23);
    assertNear(timer.portDelay(circuit.flat.cell(circuit.pin("a")), Edge.RISE, 7), 14);
    assertNear(timer.netSlack(circuit.net("a"), Edge.RISE), 1000 - 4 - 20);
    assertNear(timer.netSlack(circuit.net("a"), Edge.FALL), 1000 - 6 - 30);
  }

  @Test
  void boundariesArePlainWire() {
    Circuit circuit =
        clocked(
            """
        module s(input i, output o, output through); INV g(.A(i), .Y(o)); assign through = i; endmodule
        module t(input a, output y, output z); wire n, m;
          INV u1(.A(a), .Y(n)); s u2(.i(n), .o(y), .through(m)); INV u3(.A(m), .Y(z));
        endmodule""");
    circuit.constraints.setWireLoadModel(circuit.wireLoad("small"));
    Timer timer = circuit.timer();
    // Two loads: length 20, between 10 at one load and 30 at three, at 0.1 fF each.
    assertNear(timer.load(circuit.net("u1/Y"), Edge.RISE), 2 + 2);
    assertNear(timer.arrival(circuit.net("u3/A"), Edge.RISE), 10 + 2 * 4);
    assertNear(timer.transition(circuit.net("u2/g/A"), Edge.RISE), 24);
    assertNear(timer.wireCapacitance(circuit.net("u1/Y"), 5), (30 + 2 * 4) * 0.1);
  }

  @Test
  void wireResistanceCountsOnlyOnRequest() {
    Circuit circuit = clocked(TWO_INVERTERS);
    circuit.constraints.setWireLoadModel(circuit.wireLoad("small"));
    float without = circuit.timer().worstSlack();
    circuit.constraints.setOptions(new TimingOptions(true, true));
    // Each net has 2 kOhm and 1 fF; two end in a pin of 1 fF, and the last in a bare port.
    assertNear(circuit.timer().wireDelay(circuit.pin("u2/A"), Edge.RISE), 4);
    assertNear(circuit.timer().worstSlack(), without - 4 - 4 - 2);
  }

  @ParameterizedTest
  @CsvSource({"0, small", "5, large"})
  void selectsTheWireLoadByArea(double limit, String expected) {
    Circuit circuit = clocked(TWO_INVERTERS);
    var ranges =
        List.of(
            new Library.AreaRange(0, 1, "large"), new Library.AreaRange(1 + limit, 99, "small"));
    var models = Map.of("small", circuit.wireLoad("small"), "large", circuit.wireLoad("large"));
    var library =
        new Library("l", "l.lib", new Units(1, 1, 1), Map.of(), models, ranges, Map.of(), Map.of());
    assertThat(new Corner(circuit.flat, circuit.constraints, List.of(library)).wires().table())
        .isSameAs(models.get(expected));
  }

  @ParameterizedTest(name = "{0} {1} {2} {3} to {4}")
  @CsvSource({
    // The launch clock rises at 0 in 1000; the capture clock's period, rise, fall; the register.
    "1000, 0, 500, BUF, DFF, 1000, 0",
    "1000, 0, 300, BUF, DFFN, 300, -700",
    "1000, 0, 300, INV, DFF, 300, -700",
    "1000, 0, 300, INV, DFFN, 1000, 0",
    "1000, 100, 600, BUF, DFF, 100, -900",
    "1500, 0, 750, BUF, DFF, 500, 0",
    "400, 0, 200, BUF, DFF, 200, 0",
    "3000, 250, 750, BUF, DFF, 250, -750"
  })
  void relatesClockEdges(
      double period,
      double rise,
      double fall,
      String repeater,
      String register,
      double setupGap,
      double holdGap) {
    Circuit circuit =
        clocked(
            """
        module t(input ck, input other, input a); wire q, c;
          DFF r1(.CK(ck), .D(a), .R(1'b1), .Q(q)); %s b(.A(other), .Y(c)); %s r2(.CK(c), .D(q));
        endmodule"""
                .formatted(repeater, register));
    circuit.constraints.putClock(
        new Clock("other", period, rise, fall, List.of(Circuit.port("other"))));
    assertThat(circuit.timer().isClock(circuit.net("r2/CK"))).isTrue();
    assertNear(setup(circuit, "r2/D"), setupGap - 15 - 50);
    assertNear(hold(circuit, "r2/D"), 50 - 4 - holdGap);
  }

  @Test
  void checksRecoveryButTimesNoPathThroughAReset() {
    Circuit circuit =
        clocked("module t(input ck, input r, output y); DFF f(.CK(ck), .R(r), .Q(y)); endmodule");
    assertNear(setup(circuit, "f/R"), 1000 - 25);
    assertNear(setup(circuit, "y"), 1000 - 50);
    circuit.constraints.setOptions(new TimingOptions(false, false));
    assertThat(setup(circuit, "f/R")).isEqualTo(FREE);
  }

  @Test
  void latchPassesOnDataThatComesAsItOpens() {
    Circuit circuit =
        clocked("module t(input ck, input a, output y); LATCH l(.G(ck), .D(a), .Q(y)); endmodule");
    assertNear(setup(circuit, "l/D"), 0);
    assertNear(setup(circuit, "y"), 1000 - 50);
    assertNear(hold(circuit, "l/D"), 500 - 4);
    assertNear(hold(circuit, "y"), 50);
  }

  @Test
  void aRegisterThatGatesItsOwnClockStillLaunches() {
    for (String wires : List.of("g, y", "y, g")) {
      Circuit circuit =
          clocked(
              "module t(input ck, output z); wire "
                  + wires
                  + "; NAND n(.A(ck), .B(y), .Y(g)); DFFN f(.CK(g), .Q(y)); BUF b(.A(y), .Y(z)); endmodule");
      assertNear(setup(circuit, "z"), 1000 - 50 - 30);
      assertThat(circuit.messages).isEmpty();
    }
  }

  @Test
  void threeStateNetTakesItsWorstDriver() {
    Circuit circuit =
        clocked(
            """
        module t(input a, input b, input e, output y);
          TBUF u1(.A(a), .E(e), .Y(y)); TBUF u2(.A(b), .E(e), .Y(y));
        endmodule""");
    circuit.constraints.setInputDelay(Circuit.port("b"), "ck", Edge.RISE, Cases.ALL, 100, false);
    Timer timer = circuit.timer();
    // Data passes in 20 + c, where c is both outputs' 2 fF; enabling takes 60.
    assertNear(timer.worstSlack(), 1000 - 124);
    assertNear(timer.pinSlack(circuit.pin("u1/A"), Edge.RISE), 1000 - 24);
    assertNear(timer.pinSlack(circuit.pin("u1/E"), Edge.RISE), 1000 - 60);
    assertThat(timer.pinSlack(circuit.pin("u1/E"), Edge.FALL)).isEqualTo(FREE);
  }

  @Test
  void followsAnArcFromAnOutputEvenIfThatIsOpen() {
    Circuit circuit = clocked("module t(input a, output y); HALF u(.A(a), .S(y)); endmodule");
    Timer timer = circuit.timer();
    assertNear(timer.pinSlack(circuit.pin("u/A"), Edge.RISE), 1000 - 10 - (7 + 20));
    timer.begin();
    int carry = circuit.flat.addNet(FlatNetlist.TOP);
    circuit.flat.connect(circuit.pin("u/C"), carry);
    circuit.flat.connect(
        circuit.flat.firstPin(circuit.flat.addGate(FlatNetlist.TOP, circuit.cell("INV"))), carry);
    assertNear(timer.pinSlack(circuit.pin("u/A"), Edge.RISE), 1000 - 12 - (7 + 21));
    timer.rollback();
    assertNear(timer.pinSlack(circuit.pin("u/A"), Edge.RISE), 1000 - 10 - (7 + 20));
  }

  @Test
  void holdTakesTheBottomOfACapacitanceRange() {
    Circuit circuit =
        clocked("module t(input a, output y); INV u1(.A(a), .Y(y)); HALF u2(.A(y)); endmodule");
    assertNear(setup(circuit, "y"), 1000 - 10 - 2 * 1);
    assertNear(hold(circuit, "y"), 10 + 2 * 0.5);
  }

  @Test
  void wiresThatFormARingDoNotHangIt() {
    Circuit circuit =
        clocked(
            """
    module s(input i, output o); assign o = i; endmodule
    module t(output y); s u(.i(y), .o(y)); endmodule""");
    assertThat(circuit.timer().worstSlack()).isEqualTo(FREE);
  }

  @Test
  void constantsLaunchNothingAndBlockGates() {
    Circuit circuit =
        clocked(
            """
        module t(input a, output x, output y, output z); wire low, high;
          TIE c(.Y(low)); NAND u1(.A(a), .B(low), .Y(high)); INV u2(.A(high), .Y(x));
          NAND u3(.A(a), .B(high), .Y(y)); XOR u4(.A(a), .B(1'b0), .Y(z));
        endmodule""");
    assertThat(setup(circuit, "x")).isEqualTo(FREE);
    assertNear(setup(circuit, "y"), 1000 - 10);
    // Only the arc for a low B is left.
    assertNear(setup(circuit, "z"), 1000 - 30);
  }

  @Test
  void pitfall31TimesTheWorstOfParallelArcsAndReportsItOnce() {
    Circuit circuit =
        clocked("module t(input a, input b, output y); XOR u(.A(a), .B(b), .Y(y)); endmodule");
    // From A: 30 if B is low; if it is high, 45 or, by a second arc, 41. From B: 20.
    var query =
        new PathQuery(null, List.of(), null, new Cases(true, false, true, false), 99, 99, false);
    assertThat(new PathSearch(circuit.timer(), query).paths())
        .extracting(path -> path.end().arrival())
        .containsExactly(45.0, 30.0, 20.0, 20.0);
  }

  @Test
  void pitfall34AnInputWithoutDelayConstrainsNothing() {
    var circuit =
        new Circuit(
            "module t(input ck, input a, output y); INV u(.A(a), .Y(y)); DFF f(.CK(ck), .D(a)); endmodule",
            folder);
    circuit.constraints.putClock(new Clock("ck", 1000, List.of(Circuit.port("ck"))));
    circuit.constraints.setOutputDelay(Circuit.port("y"), "ck", Edge.RISE, Cases.ALL, 0, false);
    assertThat(circuit.timer().worstSlack()).isEqualTo(FREE);
    assertThat(circuit.timer().worstEndpoint()).isEqualTo(FlatNetlist.NONE);
  }

  @Test
  void pitfall35ANewLoadSlowsTheDriverUntilItIsRolledBack() {
    Circuit circuit = clocked(TWO_INVERTERS);
    Timer timer = circuit.timer();
    timer.begin();
    circuit.flat.connect(
        circuit.flat.firstPin(circuit.flat.addGate(FlatNetlist.TOP, circuit.cell("INV"))),
        circuit.net("u1/Y"));
    assertNear(timer.worstSlack(), 1000 - 14 - 12.2);
    timer.rollback();
    assertNear(timer.worstSlack(), 1000 - 12 - 12.1);
  }

  @Test
  void cutsALoopAndReportsItOnce() {
    Circuit circuit =
        clocked(
            "module t(input a, input b, output y); wire n; NAND u1(.A(a), .B(n), .Y(y)); NAND u2(.A(b), .B(y), .Y(n)); endmodule");
    Timer timer = circuit.timer();
    // b to n takes 12 and n to y 15 + 2.1 + 2; the arc back from y is the one that is cut.
    assertNear(timer.worstSlack(), 1000 - 31.1);
    timer.endpointSlack(circuit.pin("y"), Analysis.MIN);
    circuit.flat.connect(circuit.pin("u2/A"), circuit.net("a"));
    assertNear(timer.worstSlack(), 1000 - 31.1);
    assertThat(circuit.messages).extracting(Diagnostic::id).containsExactly(TimingMessages.LOOP);
  }

  @Test
  void survivesALoopThatAnEditMakesAndARollbackRemoves() {
    Circuit circuit = clocked(TWO_INVERTERS);
    Timer timer = circuit.timer();
    timer.begin();
    circuit.flat.connect(circuit.pin("u1/A"), circuit.net("y"));
    assertThat(timer.worstSlack()).isEqualTo(FREE);
    timer.rollback();
    assertNear(timer.worstSlack(), 1000 - 12 - 12.1);
  }

  @Test
  void takesTheTightestDesignRules() {
    Circuit circuit = clocked(TWO_INVERTERS);
    circuit.constraints.setPinLoad(Circuit.port("y"), Cases.ALL, 50);
    circuit.constraints.setLimit(DesignRule.MAX_TRANSITION, 65);
    circuit.constraints.setLimit(DesignRule.MAX_FANOUT, Circuit.port("a"), 0.25f);
    Timer timer = circuit.timer();
    assertThat(timer.maxCapacitance(circuit.net("y"))).isEqualTo(40);
    assertThat(timer.maxCapacitance(circuit.net("a"))).isEqualTo(FREE);
    // Transition 70 against 65, load 50 against 40, and a fanout load of 1 against 0.25.
    assertNear(timer.designRuleCost(), 5 + 10 + 0.75);
  }

  @Test
  void unmappedCellsTakeNoTime() {
    var design = new Design("t", null);
    int[] n = design.addNets(6);
    design.addPort(PortShape.scalar("ck", Direction.INPUT), new int[] {n[0]});
    design.addPort(PortShape.scalar("a", Direction.INPUT), new int[] {n[1]});
    // Bit 1 of the AND reads its own bit 0, which is no loop.
    design
        .instances()
        .add(
            Instance.operator(
                "and",
                Operator.Kind.AND,
                new int[] {n[2], n[3]},
                new int[][] {{n[1], n[2]}, {n[4], n[4]}},
                null));
    design
        .instances()
        .add(
            new Instance(
                "r",
                Primitive.FLIP_FLOP,
                new int[] {n[4], n[3], n[0], Nets.ZERO, Nets.ZERO},
                null));
    var box =
        new Unresolved(
            "box", new Signature(List.of(PortShape.bus("p", Direction.INOUT, 1, 0))), false);
    design.instances().add(new Instance("box", box, new int[] {n[3], n[5]}, null));
    var constraints = new Constraints();
    constraints.putClock(new Clock("ck", 1000, List.of(Circuit.port("ck"))));
    constraints.setInputDelay(Circuit.port("a"), "ck", Edge.RISE, Cases.ALL, 1200, false);
    var timer =
        new Timer(
            Flattener.flatten(Hierarchy.of(design)),
            constraints,
            List.of(),
            Assertions::assertNull);
    assertNear(timer.totalNegativeSlack(), -200);
    assertThat(timer.pinName(timer.worstEndpoint())).isEqualTo("r/D");
  }

  @Test
  void timesAHundredThousandLevels() {
    Circuit circuit = clocked("module t(input a, output y); assign y = a; endmodule");
    FlatNetlist flat = circuit.flat;
    Timer timer = circuit.timer();
    int net = circuit.net("a");
    for (int level = 0; level < 100_000; level++) {
      int input = flat.firstPin(flat.addGate(FlatNetlist.TOP, circuit.cell("BUF")));
      flat.connect(input, net);
      net = flat.addNet(FlatNetlist.TOP);
      flat.connect(input + 1, net);
    }
    flat.connect(circuit.pin("y"), net);
    // Each falls in 30 + 3, but the last has no load.
    assertThat(timer.netSlack(circuit.net("a"), Edge.FALL)).isEqualTo(1000 - 3_299_997f);
    assertThat(new PathSearch(timer, PathQuery.worst(Analysis.MAX, 1)).paths().get(0).points())
        .hasSize(200_002);
    timer.begin();
    flat.connect(
        flat.firstPin(flat.addGate(FlatNetlist.TOP, circuit.cell("BUF"))),
        flat.net(flat.firstPin(2) + 1));
    assertThat(timer.worstSlack()).isEqualTo(1000 - 3_300_000f);
    timer.rollback();
    assertThat(timer.worstSlack()).isEqualTo(1000 - 3_299_997f);
  }
}
