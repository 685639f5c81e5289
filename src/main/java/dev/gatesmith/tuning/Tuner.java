package dev.gatesmith.tuning;

import dev.gatesmith.diag.Cancellation;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.mapping.TargetLibrary;
import dev.gatesmith.timing.Timer;
import dev.gatesmith.tuning.BufferTrees.Capacity;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Buffers and sizes a mapped netlist under the timer, by Lagrangian relaxation. */
public final class Tuner {
  /** Late nets with more loads than this get a tree at once; moves then refine it. */
  private static final int LARGE_FANOUT = 24;

  /** The inverter inputs that such a net's driver is left with. A repeater takes twice as many. */
  private static final float TREE_GAIN = 14;

  /** In the first round a move may add this share of a gate delay even to a critical path. */
  private static final float LEEWAY = 0.4f;

  /**
   * Paths that are not the worst may be slowed until they are late by this share of its lateness.
   */
  private static final float SHARED_LATENESS = 0.7f;

  /** Each closing round aims this share of the span further beyond zero slack. */
  private static final float OVERSHOOT = 0.004f;

  private final Circuit circuit;
  private final Prices prices;
  private final Sweep sweep;
  private final Cancellation cancellation;
  private Score best = new Score(0, 0, 0, 0);

  /**
   * @param stageDelay the delay of a typical gate, in ps
   * @param wirePerLoad the capacitance that wire adds for each load, in fF
   */
  public record Options(boolean obeysRules, float stageDelay, float wirePerLoad) {}

  /** Edits the timer's netlist. */
  public Tuner(Timer timer, TargetLibrary library, Options options, Cancellation cancellation) {
    this.cancellation = cancellation;
    circuit = new Circuit(timer, library, options.obeysRules(), options.stageDelay());
    prices = new Prices(circuit, options.wirePerLoad());
    sweep = new Sweep(circuit, prices);
  }

  public Score score() {
    return Score.of(circuit);
  }

  /** Gives ports the separate nets that {@code set_fix_multiple_port_nets} asks for. */
  public void separatePorts() {
    PortBuffers.insert(circuit);
  }

  public void repairRules() {
    if (circuit.obeysRules) {
      new RuleRepair(circuit, prices).run();
    }
  }

  /**
   * Meets timing with the least area that it can find, or else gets as near as it can. Returns the
   * strain: the per cent of area that the last per cent of delay cost.
   */
  public float meetTiming(int rounds) {
    if (circuit.timer.worstSlack() >= 0) {
      return 0;
    }
    bufferLargeNets();
    float span = span();
    var multipliers = new Multipliers(circuit, prices, span);
    best = score();
    circuit.flat.begin();
    for (int round = 0; round < rounds; round++) {
      float progress = round / (float) rounds;
      float leeway = LEEWAY * (1 - progress) * circuit.stageDelay;
      step(multipliers, 0, 1 - progress / 2, leeway, true);
    }
    float strain = multipliers.strain();
    // Moves that save area disturb each other, so the last violations are closed without them.
    for (int round = 0; round < rounds / 2 && circuit.timer.worstSlack() < 0; round++) {
      step(multipliers, OVERSHOOT * span * (1 + round), 1, 0, false);
    }
    circuit.flat.rollback();
    return strain;
  }

  /** Spends the slack that is left on smaller gates and fewer buffers. */
  public void recoverArea(int passes) {
    var recovery = new AreaRecovery(circuit);
    prices.reserve();
    boolean gained = true;
    for (int pass = 0; pass < passes && gained; pass++) {
      gained = recovery.run(prices.nets, cancellation);
    }
  }

  /** One update of the weights and one sweep. The best netlist so far is the one committed. */
  private void step(
      Multipliers multipliers, float target, float pace, float leeway, boolean mayShrink) {
    cancellation.check();
    int[] order = circuit.timer.cellOrder();
    prices.readTimer();
    float worst = Math.min(0, circuit.timer.worstSlack());
    multipliers.update(order, target, pace, mayShrink);
    prices.spread(order, SHARED_LATENESS * worst - leeway);
    sweep.run(order, mayShrink);
    Score score = score();
    if (score.beats(best)) {
      best = score;
      circuit.flat.commit();
      circuit.flat.begin();
    }
  }

  /** The time that the most critical path is given, but no less than a few gates take. */
  private float span() {
    Timer timer = circuit.timer;
    int net = circuit.flat.net(timer.worstEndpoint());
    float arrival = Math.max(timer.arrival(net, Edge.RISE), timer.arrival(net, Edge.FALL));
    return Math.max(3 * circuit.stageDelay, Math.max(arrival + timer.worstSlack(), arrival / 3));
  }

  private void bufferLargeNets() {
    List<Repeater> repeaters = Repeater.of(circuit.library);
    int[] order = circuit.timer.cellOrder();
    prices.readTimer();
    prices.spread(order, 0);
    var trees = new BufferTrees(circuit, prices);
    int[] large =
        Arrays.stream(circuit.timer.physicalNets())
            .filter(net -> circuit.timer.fanout(net) > LARGE_FANOUT && prices.nets.slacks[net] < 0)
            .toArray();
    float unit = circuit.library.inverters().smallest().capacitance(0) + prices.wirePerLoad;
    var each = new Capacity(2 * TREE_GAIN * unit, circuit.timer.designMaxFanout());
    Repeater repeater =
        Collections.min(
            repeaters,
            Comparator.comparingDouble(
                r ->
                    r.delay(Edge.RISE, circuit.stageDelay, each.capacitance()) / circuit.stageDelay
                        + 0.3 * r.area() / circuit.inverterArea));
    for (int net : large) {
      if (prices.nets.delaySlope(net) > 0) {
        trees.reduce(net, new Capacity(TREE_GAIN * unit, each.fanout()), repeater, each);
      }
    }
  }
}
