package dev.gatesmith.formats;

import static dev.gatesmith.formats.NotStructuralException.require;

import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.PortShape;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.NetName;
import dev.gatesmith.netlist.Nets;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The declarations of a structural module, and the merging of the nets that it assigns. */
final class ModuleNets {
  /** A declared name. Its bits have consecutive nets, from the rightmost on. */
  private record Signal(PortShape shape, int firstNet) {}

  private final Design design;
  private final Map<String, Signal> signals = new HashMap<>();
  private final Map<String, Direction> directions = new HashMap<>();
  private final Int2IntOpenHashMap sources = new Int2IntOpenHashMap();

  ModuleNets(Design design) {
    this.design = design;
  }

  boolean isDeclared(String name) {
    return signals.containsKey(name);
  }

  /** A port may be declared again as a wire, in the same shape. The direction is not read. */
  void declare(PortShape shape) throws NotStructuralException {
    Signal earlier = signals.get(shape.name());
    if (earlier != null) {
      PortShape same = earlier.shape();
      require(
          same.isBus() == shape.isBus()
              && same.left() == shape.left()
              && same.right() == shape.right());
      return;
    }
    signals.put(shape.name(), new Signal(shape, design.netLimit()));
    for (int bit = 0; bit < shape.width(); bit++) {
      design.addNet(NetName.of(shape, bit));
    }
  }

  void declarePort(PortShape shape) throws NotStructuralException {
    declare(shape);
    require(directions.put(shape.name(), shape.direction()) == null);
  }

  /** Adds the nets of a whole signal, leftmost first. */
  void addAll(String name, IntArrayList bits) throws NotStructuralException {
    Signal signal = signal(name);
    for (int bit = signal.shape().width() - 1; bit >= 0; bit--) {
      bits.add(signal.firstNet() + bit);
    }
  }

  /** Adds the nets of a part of a bus, leftmost first. */
  void addPart(String name, int left, int right, IntArrayList bits) throws NotStructuralException {
    Signal signal = signal(name);
    PortShape shape = signal.shape();
    int step = shape.left() >= shape.right() ? 1 : -1;
    int high = (left - shape.right()) * step;
    int low = (right - shape.right()) * step;
    require(shape.isBus() && low >= 0 && low <= high && high < shape.width());
    for (int bit = high; bit >= low; bit--) {
      bits.add(signal.firstNet() + bit);
    }
  }

  /** Makes a net the same as its source. An open source leaves it undriven. */
  void assign(int net, int source) throws NotStructuralException {
    require(net >= Nets.FIRST && !sources.containsKey(net));
    if (source != Nets.OPEN) {
      require(root(source) != net);
      sources.put(net, source);
    }
  }

  /** Gives the design its ports, in the header's order, and merges the assigned nets. */
  void finish(List<String> portNames) throws NotStructuralException {
    for (String name : portNames) {
      Signal signal = signal(name);
      Direction direction = directions.remove(name);
      if (direction == null) {
        throw new NotStructuralException();
      }
      PortShape shape = signal.shape();
      int[] nets = new int[shape.width()];
      for (int bit = 0; bit < nets.length; bit++) {
        nets[bit] = signal.firstNet() + bit;
        require(direction != Direction.INPUT || !sources.containsKey(nets[bit]));
      }
      design.addPort(
          new PortShape(name, direction, shape.isBus(), shape.left(), shape.right()), nets);
    }
    require(directions.isEmpty());
    if (!sources.isEmpty()) {
      design.replaceNets(this::root);
    }
  }

  private int root(int net) {
    int root = net;
    while (sources.containsKey(root)) {
      root = sources.get(root);
    }
    int next = net;
    while (next != root) {
      next = sources.put(next, root);
    }
    return root;
  }

  private Signal signal(String name) throws NotStructuralException {
    Signal signal = signals.get(name);
    if (signal == null) {
      throw new NotStructuralException();
    }
    return signal;
  }
}
