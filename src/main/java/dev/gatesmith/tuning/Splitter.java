package dev.gatesmith.tuning;

import dev.gatesmith.liberty.LibPin;
import dev.gatesmith.mapping.Gate;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes the least urgent loads off a net, behind a repeater or a copy of the net's driver. */
final class Splitter {
  /** The number of loads tried grows by about this factor, from both ends of the list. */
  private static final float SPLIT_GROWTH = 1.5f;

  /** A split must gain this share of its area, since merging it again is not free either. */
  private static final float HURDLE = 1.1f;

  private final Circuit circuit;
  private final Prices prices;
  private final NetFigures nets;
  private final PinFigures pins;
  private final Sizes sizes;
  private final List<Repeater> repeaters;
  private final Stage stage;
  private final IntArrayList loads = new IntArrayList();
  private final LoadGroup group = new LoadGroup();

  private float bestChange;
  private int bestCount;
  private @Nullable Repeater bestRepeater;
  private @Nullable Gate bestCopy;
  private final float[] trial = new float[4];

  /** By edge: how much later the new net is than the old one was, and then its transition. */
  private final float[] best = new float[4];

  Splitter(Circuit circuit, Prices prices, Sizes sizes) {
    this.circuit = circuit;
    this.prices = prices;
    this.sizes = sizes;
    nets = prices.nets;
    pins = prices.pins;
    repeaters = Repeater.of(circuit.library);
    stage = prices.newStage();
  }

  /** Orders the loads by slack or by weight; each order finds splits that the other misses. */
  void split(int net, boolean bySlack) {
    if (!circuit.canRewire(net)
        || prices.loadPrice(net) * nets.capacitances[net] < circuit.inverterArea) {
      return;
    }
    circuit.loads(net, loads);
    loads.sort(
        (a, b) ->
            bySlack
                ? Float.compare(pins.slacks[b], pins.slacks[a])
                : Float.compare(
                    pins.weight(a) * pins.capacitances[b], pins.weight(b) * pins.capacitances[a]));
    int driver = circuit.driver(net);
    boolean copies = circuit.canCopy(driver);
    if (copies) {
      stage.focus(driver, 0);
    }
    bestChange = 0;
    group.clear();
    int next = 1;
    for (int count = 1; count <= loads.size(); count++) {
      group.add(pins, loads.getInt(count - 1));
      if (count == next) {
        tryRepeaters(circuit.root(net), count);
        if (copies && count < loads.size()) {
          tryCopies(driver, net, count);
        }
        int nearerEnd = Math.min(count, loads.size() - count);
        next += Math.max(1, (int) (nearerEnd * (1 - 1 / SPLIT_GROWTH)));
      }
    }
    if (bestChange < 0) {
      apply(net, driver);
    }
  }

  private void tryRepeaters(int root, int count) {
    float most = nets.loadPrice(root) * group.capacitance;
    for (Repeater repeater : repeaters) {
      float relief = group.capacitance - repeater.capacitance() - prices.wirePerLoad;
      if (HURDLE * repeater.area() - most >= bestChange) {
        return;
      }
      if (relief <= 0) {
        continue;
      }
      float change = HURDLE * repeater.area();
      for (int edge = 0; edge < 2; edge++) {
        int at = 2 * root + edge;
        float sharper = Math.min(nets.transitionSlopes[at] * relief, 0.9f * nets.transitions[at]);
        float input = nets.transitions[at] - sharper;
        float earlier = nets.delaySlopes[at] * relief;
        trial[edge] = repeater.delay(edge, input, group.capacitance) - earlier;
        trial[2 + edge] = repeater.transition(edge, input, group.capacitance);
        change += changeOnEdge(root, edge, earlier, sharper);
      }
      if (isBest(change, root, repeater.last(), count)) {
        bestRepeater = repeater;
        bestCopy = null;
      }
    }
  }

  private void tryCopies(int driver, int net, int count) {
    Gate present = circuit.gate(driver);
    for (Gate size : sizes.of(present.family())) {
      float change = HURDLE * size.area();
      if (change - nets.loadPrice(net) * nets.capacitances[net] >= bestChange) {
        return;
      }
      for (int input = 0; input < size.inputCount(); input++) {
        int inputNet = circuit.inputNet(driver, input);
        float added = size.capacitance(input) + prices.wirePerLoad;
        change +=
            prices.canTake(inputNet, added, pins.fanouts[circuit.inputPin(driver, input)])
                ? prices.loadPrice(inputNet) * added
                : Float.POSITIVE_INFINITY;
      }
      for (int edge = 0; edge < 2; edge++) {
        int at = 2 * net + edge;
        trial[edge] =
            stage.delay(size, edge, group.capacitance)
                - stage.delay(present, edge, nets.load(net, edge));
        trial[2 + edge] = stage.transition(size, edge, group.capacitance);
        float earlier = nets.delaySlopes[at] * group.capacitance;
        change += changeOnEdge(net, edge, earlier, nets.transitionSlopes[at] * group.capacitance);
      }
      if (isBest(change, net, size, count)) {
        bestRepeater = null;
        bestCopy = size;
      }
    }
  }

  /** The loads that stay are earlier and sharper; those that go see the trial's figures. */
  private float changeOnEdge(int root, int edge, float earlier, float sharper) {
    int at = 2 * root + edge;
    return group.weights[edge] * trial[edge]
        + group.transitionWeights[edge] * (trial[2 + edge] - nets.transitions[at])
        - (nets.weights[at] - group.weights[edge]) * earlier
        - (nets.transitionWeights[at] - group.transitionWeights[edge]) * sharper;
  }

  private boolean isBest(float change, int root, Gate driver, int count) {
    if (change >= bestChange) {
      return false;
    }
    float slower =
        Math.max(trial[2] - nets.transitions[2 * root], trial[3] - nets.transitions[2 * root + 1]);
    float later = Math.max(trial[0], trial[1]) + Sizer.TRANSITION_EFFECT * slower;
    LibPin output = driver.cell().pin(driver.outputPin(0));
    boolean breaksRule =
        circuit.obeysRules
            && (group.capacitance > output.maxCapacitance()
                || group.fanout > output.maxFanout()
                || Math.max(trial[2], trial[3]) > nets.transitionLimits[root]);
    if (breaksRule || later > prices.allowance(group.slack)) {
      return false;
    }
    bestChange = change;
    bestCount = count;
    System.arraycopy(trial, 0, best, 0, trial.length);
    return true;
  }

  private void apply(int net, int driver) {
    int[] cells =
        bestRepeater != null
            ? bestRepeater.addTo(circuit, net)
            : new int[] {circuit.add(Objects.requireNonNull(bestCopy), circuit.nets(driver))};
    prices.reserve();
    int root = circuit.root(net);
    for (int cell : cells) {
      int added = circuit.outputNet(cell, 0);
      for (int edge = 0; edge < 2; edge++) {
        nets.arrivals[2 * added + edge] = nets.arrivals[2 * root + edge] + best[edge];
        nets.transitions[2 * added + edge] = best[2 + edge];
      }
      // Its limits are not known until the timer is read again, so it takes no further load.
      nets.transitionLimits[added] = 0;
      prices.attachLoads(cell);
    }
    int target = circuit.outputNet(cells[cells.length - 1], 0);
    for (int i = 0; i < bestCount; i++) {
      prices.move(loads.getInt(i), target);
    }
    prices.refreshSlack(target);
    float slack = nets.slacks[target] - Math.max(best[0], best[1]);
    for (int i = cells.length - 1; i >= 0; i--) {
      for (int input = 0; input < circuit.gate(cells[i]).inputCount(); input++) {
        int pin = circuit.inputPin(cells[i], input);
        pins.slacks[pin] = slack;
        if (bestCopy != null) {
          int original = circuit.inputPin(driver, input);
          System.arraycopy(pins.preferences, 4 * original, pins.preferences, 4 * pin, 4);
        }
      }
      prices.passBack(cells[i]);
    }
  }
}
