package dev.gatesmith.tuning;

import dev.gatesmith.netlist.FlatNetlist.Kind;
import dev.gatesmith.netlist.Nets;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/** Builds plain trees of repeaters, in time linear in the number of loads. */
final class BufferTrees {
  /** How much one driver may take. */
  record Capacity(float capacitance, float fanout) {}

  private record Load(int pin, float capacitance, float fanout) {}

  private final Circuit circuit;
  private final Prices prices;

  BufferTrees(Circuit circuit, Prices prices) {
    this.circuit = circuit;
    this.prices = prices;
  }

  /**
   * Puts loads behind repeaters, least urgent first, until the rest, which it returns, fit the
   * driver.
   */
  Capacity reduce(int net, Capacity allowed, Repeater repeater, Capacity each) {
    ArrayDeque<Load> loads = loads(net, repeater, each);
    float capacitance = (float) loads.stream().mapToDouble(Load::capacitance).sum();
    float fanout = (float) loads.stream().mapToDouble(Load::fanout).sum();
    float inputLoad = repeater.capacitance() + prices.wirePerLoad;
    float inputFanout = repeater.first().cell().pin(repeater.first().inputPin(0)).fanoutLoad();
    while (circuit.canRewire(net)
        && (capacitance > allowed.capacitance() || fanout > allowed.fanout())) {
      List<Load> taken = take(loads, each);
      float takenLoad = (float) taken.stream().mapToDouble(Load::capacitance).sum();
      float takenFanout = (float) taken.stream().mapToDouble(Load::fanout).sum();
      if (taken.size() < 2 && takenLoad <= inputLoad && takenFanout <= inputFanout) {
        break;
      }
      int[] cells = repeater.addTo(circuit, net);
      int output = circuit.outputNet(cells[cells.length - 1], 0);
      taken.forEach(load -> circuit.flat.connect(load.pin(), output));
      loads.add(new Load(circuit.inputPin(cells[0], 0), inputLoad, inputFanout));
      capacitance += inputLoad - takenLoad;
      fanout += inputFanout - takenFanout;
    }
    return new Capacity(capacitance, fanout);
  }

  private static List<Load> take(ArrayDeque<Load> loads, Capacity capacity) {
    List<Load> taken = new ArrayList<>();
    float capacitance = 0;
    float fanout = 0;
    while (!loads.isEmpty()) {
      capacitance += loads.element().capacitance();
      fanout += loads.element().fanout();
      if (!taken.isEmpty()
          && (capacitance > capacity.capacitance() || fanout > capacity.fanout())) {
        break;
      }
      taken.add(loads.remove());
    }
    return taken;
  }

  /** What lies beyond a boundary is first cut down to what one repeater can drive. */
  private ArrayDeque<Load> loads(int net, Repeater repeater, Capacity each) {
    PinFigures pins = prices.pins;
    var sorted = new IntArrayList();
    circuit.loads(net, sorted);
    sorted.sort((a, b) -> Float.compare(pins.slacks[b], pins.slacks[a]));
    var loads = new ArrayDeque<Load>();
    for (int pin : sorted.toIntArray()) {
      boolean crosses = circuit.flat.kind(circuit.flat.cell(pin)) == Kind.BOUNDARY;
      Capacity load =
          crosses && circuit.flat.net(pin + 1) != Nets.OPEN
              ? reduce(circuit.flat.net(pin + 1), each, repeater, each)
              : new Capacity(pins.capacitances[pin], pins.fanouts[pin]);
      loads.add(new Load(pin, load.capacitance(), load.fanout()));
    }
    return loads;
  }
}
