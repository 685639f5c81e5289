package dev.gatesmith.flow.annotation;

import dev.gatesmith.constraints.Parasitics;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.RcTree;
import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.diag.Place;
import dev.gatesmith.formats.PinPath;
import dev.gatesmith.formats.SpefNet;
import dev.gatesmith.formats.SpefReader;
import dev.gatesmith.formats.Triple;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.PhysicalNets;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns a SPEF file into trees, or fails at its first net that does not fit the design. */
public final class SpefImport {
  private static final int NONE = -1;

  /**
   * How to read a file.
   *
   * @param command the words of a command that reads it again
   */
  public record Options(Triple.Part part, boolean includesPins, List<String> command) {}

  private final NetlistIndex index;
  private final FlatNetlist flat;
  private final Names names;
  private final Object2IntOpenHashMap<String> nets = new Object2IntOpenHashMap<>();
  private final List<Parasitics.Wire> wires = new ArrayList<>();
  private final List<SpefNet> incomplete = new ArrayList<>();
  private final List<SpefNet> looped = new ArrayList<>();
  private boolean includesPins;

  private SpefImport(NetlistIndex index, boolean includesPins) {
    this.index = index;
    this.includesPins = includesPins;
    flat = index.netlist();
    names = new Names(flat, FlatNetlist.TOP);
    for (int net = Nets.FIRST; net < flat.netLimit(); net++) {
      nets.put(names.bareNet(net).toString(), net);
    }
  }

  public static Parasitics read(
      Path file, NetlistIndex index, Options options, Diagnostics diagnostics) {
    var reading = new SpefImport(index, options.includesPins());
    SpefReader.read(file, options.part(), reading.new Listener());
    warn(reading.incomplete, "leaves out a load, which gets no wire delay", diagnostics);
    warn(reading.looped, "has a loop of resistors, which is cut", diagnostics);
    return new Parasitics(options.command(), reading.includesPins, List.copyOf(reading.wires));
  }

  private static void warn(List<SpefNet> nets, String problem, Diagnostics diagnostics) {
    if (!nets.isEmpty()) {
      String others = nets.size() == 1 ? "" : " (as do " + (nets.size() - 1) + " more)";
      diagnostics.report(
          AnnotationMessages.SPEF_APPROXIMATED.at(
              nets.get(0).place(), "Net '" + nets.get(0).name() + "' " + problem + others + "."));
    }
  }

  private final class Listener implements SpefReader.Listener {
    @Override
    public void design(String name, Place place) {
      if (!name.equals(flat.top().name())) {
        throw mismatch(
            place, "The file is of design '" + name + "', not '" + flat.top().name() + "'.");
      }
    }

    @Override
    public void pinsIncluded() {
      includesPins = true;
    }

    @Override
    public void net(SpefNet net) {
      addNet(net);
    }
  }

  private void addNet(SpefNet net) {
    int wire = wireOf(net);
    if (wire == PhysicalNets.NONE) {
      // A port that a constant drives has no net here, and nothing to time.
      return;
    }
    int[] positions = new int[net.nodeCapacitances().length];
    RcTree tree = spanningTree(net, positions);
    Map<Integer, Parasitics.Tap> taps = new LinkedHashMap<>();
    for (SpefNet.Pin given : net.pins()) {
      int[] pins = index.pins(given.path());
      if (pins.length == 0 || index.wires().ofPin(pins[0]) != wire) {
        String problem = pins.length == 0 ? "in the design" : "on net '" + net.name() + "'";
        throw mismatch(given.place(), "There is no pin '" + given.path() + "' " + problem + ".");
      }
      if (positions[given.node()] == NONE && !net.resistors().isEmpty()) {
        throw mismatch(
            given.place(), "No resistor joins '" + given.path() + "' to the rest of its net.");
      }
      int pin = pins[pins.length - 1];
      taps.merge(
          pin,
          new Parasitics.Tap(
              index.terminal(pin), Math.max(0, positions[given.node()]), given.delay()),
          (old, added) -> old.delay() > added.delay() ? old : added);
    }
    if (!taps.isEmpty() && !Arrays.stream(index.wires().loads(wire)).allMatch(taps::containsKey)) {
      incomplete.add(net);
    }
    wires.add(
        new Parasitics.Wire(
            new Point.OfNet(names.bareNet(wire)),
            net.capacitance(),
            tree,
            List.copyOf(taps.values())));
  }

  /** A net goes by its name at any level, or by that of any port on it. */
  private int wireOf(SpefNet net) {
    if (nets.containsKey(net.name())) {
      return index.wires().ofNet(nets.getInt(net.name()));
    }
    int[] ports = index.pins(new PinPath("", net.name()));
    if (ports.length == 0) {
      throw mismatch(net.place(), "The design has no net '" + net.name() + "'.");
    }
    return index.wires().ofPin(ports[0]);
  }

  /**
   * Walks outwards from the first node, which is a pin, and notes each node's place in the tree.
   * The capacitance of the nodes that no resistor reaches goes to the root.
   */
  private RcTree spanningTree(SpefNet net, int[] positions) {
    List<SpefNet.Resistor> resistors = net.resistors();
    // End 2r of resistor r is at its first node, and end 2r + 1 at its second.
    int[] firstEnds = new int[positions.length];
    int[] nextEnds = new int[2 * resistors.size()];
    Arrays.fill(firstEnds, NONE);
    for (int end = nextEnds.length - 1; end >= 0; end--) {
      nextEnds[end] = firstEnds[nodeAt(resistors, end)];
      firstEnds[nodeAt(resistors, end)] = end;
    }
    Arrays.fill(positions, NONE);
    var order = new IntArrayList();
    var parents = IntArrayList.of(0);
    var resistances = FloatArrayList.of(0);
    if (positions.length > 0) {
      positions[0] = 0;
      order.add(0);
    }
    int endsSeen = 0;
    for (int at = 0; at < order.size(); at++) {
      for (int end = firstEnds[order.getInt(at)]; end != NONE; end = nextEnds[end], endsSeen++) {
        int other = nodeAt(resistors, end ^ 1);
        if (positions[other] == NONE) {
          positions[other] = order.size();
          order.add(other);
          parents.add(at);
          resistances.add(resistors.get(end / 2).resistance());
        }
      }
    }
    if (endsSeen / 2 >= parents.size()) {
      looped.add(net);
    }
    float[] capacitances = new float[parents.size()];
    for (int node = 0; node < positions.length; node++) {
      capacitances[Math.max(0, positions[node])] += net.nodeCapacitances()[node];
    }
    return new RcTree(parents.toIntArray(), resistances.toFloatArray(), capacitances);
  }

  private static int nodeAt(List<SpefNet.Resistor> resistors, int end) {
    return end % 2 == 0 ? resistors.get(end / 2).first() : resistors.get(end / 2).second();
  }

  private static DiagnosticException mismatch(Place place, String text) {
    return AnnotationMessages.SPEF_MISMATCH.at(place, text).exception();
  }
}
