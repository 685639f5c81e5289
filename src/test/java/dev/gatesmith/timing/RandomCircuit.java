package dev.gatesmith.timing;

import dev.gatesmith.constraints.Drive;
import dev.gatesmith.liberty.BoolExpr;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.liberty.PortShape;
import dev.gatesmith.liberty.Signature;
import dev.gatesmith.liberty.Storage;
import dev.gatesmith.liberty.TimingArc;
import dev.gatesmith.netlist.CellType;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.LibraryCell;
import dev.gatesmith.netlist.NetName;
import dev.gatesmith.netlist.Nets;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A seeded netlist of library cells in two levels of hierarchy, with its Verilog text. */
final class RandomCircuit {
  static final int INPUTS = 6;
  static final int OUTPUTS = 6;
  static final List<String> CLOCKS = List.of("ck0", "ck1");

  final List<LibCell> gates;
  final List<LibCell> flipFlops;
  final LibCell buffer;
  final Hierarchy hierarchy;
  final Design block;

  /** The outputs of the top design's clock buffer and, if it has one, of its clock divider. */
  String clockBufferPin = "";

  String dividerPin = "";

  private final Random random;
  private final LibCell inverter;
  private final Set<RandomSdc.Feature> features;
  private final List<LibCell> registerCells;
  private final Set<Instance> clockCells = Collections.newSetFromMap(new IdentityHashMap<>());

  RandomCircuit(Library library, long seed, int gateCount) {
    this(library, seed, gateCount, Set.of());
  }

  RandomCircuit(Library library, long seed, int gateCount, Set<RandomSdc.Feature> features) {
    this.features = features;
    random = new Random(seed);
    gates = library.cells().values().stream().filter(RandomCircuit::isPlainGate).toList();
    flipFlops = library.cells().values().stream().filter(RandomCircuit::isFlipFlop).toList();
    buffer = repeater(TimingArc.Sense.POSITIVE_UNATE);
    inverter = repeater(TimingArc.Sense.NEGATIVE_UNATE);
    registerCells = new ArrayList<>(flipFlops);
    if (features.contains(RandomSdc.Feature.LATCHES)) {
      library.cells().values().stream().filter(RandomCircuit::isLatch).forEach(registerCells::add);
    }
    block = design("block", gateCount / 4, null);
    Design top = design("top", gateCount / 2, block);
    hierarchy = new Hierarchy(top, Map.of("top", top, "block", block));
  }

  boolean isClockCell(Instance instance) {
    return clockCells.contains(instance);
  }

  String verilog() {
    var text = new StringBuilder();
    for (Design design : hierarchy.bottomUp()) {
      List<PortShape> ports = design.signature().ports();
      text.append("module ").append(design.name());
      text.append(
          ports.stream().map(PortShape::name).collect(Collectors.joining(", ", " (", ");\n")));
      for (PortShape port : ports) {
        text.append(port.direction() == Direction.INPUT ? "input " : "output ")
            .append(port.name())
            .append(";\n");
      }
      for (Instance instance : design.instances()) {
        List<String> pins = new ArrayList<>();
        for (int pin = 0; pin < instance.nets().length; pin++) {
          pins.add(
              "."
                  + instance.type().signature().pinName(pin)
                  + "("
                  + netName(design, instance.net(pin))
                  + ")");
        }
        text.append(
            "%s %s (%s);\n"
                .formatted(
                    instance.type().referenceName(), instance.name(), String.join(", ", pins)));
      }
      text.append("endmodule\n");
    }
    return text.toString();
  }

  private static String netName(Design design, int net) {
    if (net < Nets.FIRST) {
      return net == Nets.OPEN ? "" : "1'b" + net;
    }
    NetName name = design.netName(net);
    return name == null ? "n" + net : name.toString();
  }

  private Design design(String name, int gateCount, @Nullable Design block) {
    var design = new Design(name, null);
    var clocks = new IntArrayList();
    var signals = new IntArrayList();
    CLOCKS.forEach(clock -> clocks.add(addPort(design, clock, Direction.INPUT)));
    for (int input = 0; input < INPUTS; input++) {
      signals.add(addPort(design, "in" + input, Direction.INPUT));
    }
    for (LibCell repeater : List.of(buffer, inverter)) {
      clocks.add(repeat(design, repeater, pick(clocks), design.addNet(null)));
    }
    clockBufferPin = outputName(design.instances().get(0));
    if (block != null && features.contains(RandomSdc.Feature.GENERATED_CLOCKS)) {
      LibCell divider = flipFlops.get(0);
      int pin =
          IntStream.range(0, divider.pins().size())
              .filter(each -> isClockPin(divider, each))
              .findFirst()
              .orElseThrow();
      dividerPin =
          outputName(addClockCell(design, divider, pin, clocks.getInt(0), clocks, signals));
    }
    int clockGates = 0;
    while (block != null && features.contains(RandomSdc.Feature.GATING) && clockGates < 3) {
      LibCell gate = gates.get(random.nextInt(gates.size()));
      if (gate.pins().size() > 2 && gate.arcs().size() == gate.pins().size() - 1) {
        int pin = gate.arcs().get(random.nextInt(gate.arcs().size())).from();
        BoolExpr function =
            Objects.requireNonNull(gate.pin(Drive.Cell.firstOutput(gate)).function());
        // OpenSTA checks hold a period too early where the pulse ends with the clock's rise.
        boolean opensLow =
            GateFunction.openingEdge(function, gate.pin(pin).name()).orElse(Edge.RISE) == Edge.FALL;
        addClockCell(
            design, gate, pin, clocks.getInt(opensLow ? 3 : random.nextInt(3)), clocks, signals);
        clockGates++;
      }
    }
    clockCells.addAll(design.instances());
    List<Instance> registers = new ArrayList<>();
    for (int gate = 0; gate < gateCount; gate++) {
      if (gate % 8 == 0) {
        registers.add(
            add(
                design,
                new LibraryCell(registerCells.get(random.nextInt(registerCells.size()))),
                signals));
      } else if (block != null && gate % (gateCount / 2) == gateCount / 4 + 1) {
        int[] nets = add(design, block.asType(), signals).nets();
        Arrays.setAll(nets, pin -> pin < CLOCKS.size() ? pick(clocks) : nets[pin]);
      } else {
        add(design, new LibraryCell(gates.get(random.nextInt(gates.size()))), signals);
      }
    }
    for (Instance register : registers) {
      LibCell cell = ((LibraryCell) register.type()).cell();
      for (int pin = 0; pin < cell.pins().size(); pin++) {
        if (cell.pin(pin).direction() == Direction.INPUT) {
          register.nets()[pin] = isClockPin(cell, pin) ? pick(clocks) : pick(signals);
        }
      }
    }
    for (int output = 0; output < OUTPUTS; output++) {
      signals.add(
          repeat(design, buffer, pick(signals), addPort(design, "out" + output, Direction.OUTPUT)));
    }
    return design;
  }

  /** Adds a cell that takes a clock, with ports on its other inputs, and gives a further clock. */
  private Instance addClockCell(
      Design design,
      LibCell cell,
      int clockPin,
      int clock,
      IntArrayList clocks,
      IntArrayList ports) {
    int[] nets = new int[cell.pins().size()];

    for (int pin = 0; pin < nets.length; pin++) {
      if (cell.pin(pin).direction() == Direction.INPUT) {
        nets[pin] = pin == clockPin ? clock : pick(ports);
      } else {
        nets[pin] = design.addNet(null);
      }
    }
    clocks.add(nets[Drive.Cell.firstOutput(cell)]);
    var instance = new Instance("u" + design.instances().size(), new LibraryCell(cell), nets, null);
    design.instances().add(instance);
    return instance;
  }

  private static String outputName(Instance instance) {
    LibCell cell = ((LibraryCell) instance.type()).cell();
    return instance.name() + "/" + cell.pin(Drive.Cell.firstOutput(cell)).name();
  }

  private Instance add(Design design, CellType type, IntArrayList signals) {
    Signature signature = type.signature();
    int[] nets = new int[signature.pinCount()];
    var outputs = new IntArrayList();
    for (int pin = 0; pin < nets.length; pin++) {
      if (signature.direction(pin) == Direction.INPUT) {
        nets[pin] = random.nextInt(25) == 0 ? random.nextInt(2) : pickRecent(signals);
      } else if (random.nextInt(12) == 0 && type instanceof LibraryCell) {
        nets[pin] = Nets.OPEN;
      } else {
        nets[pin] = design.addNet(null);
        outputs.add(nets[pin]);
      }
    }
    signals.addAll(outputs);
    var instance = new Instance("u" + design.instances().size(), type, nets, null);
    design.instances().add(instance);
    return instance;
  }

  private static int repeat(Design design, LibCell repeater, int from, int to) {
    int[] nets =
        repeater.pin(0).direction() == Direction.INPUT
            ? new int[] {from, to}
            : new int[] {to, from};
    design
        .instances()
        .add(new Instance("u" + design.instances().size(), new LibraryCell(repeater), nets, null));
    return to;
  }

  private static int addPort(Design design, String name, Direction direction) {
    int net = design.addNet(NetName.scalar(name));
    design.addPort(PortShape.scalar(name, direction), new int[] {net});
    return net;
  }

  private int pick(IntArrayList nets) {
    return nets.getInt(random.nextInt(nets.size()));
  }

  /** Mostly from the newer half, which makes paths deep. */
  private int pickRecent(IntArrayList nets) {
    return random.nextInt(4) == 0
        ? pick(nets)
        : nets.getInt(nets.size() - 1 - random.nextInt(nets.size() / 2));
  }

  private LibCell repeater(TimingArc.Sense sense) {
    return gates.stream()
        .filter(
            cell ->
                cell.pins().size() == 2
                    && !cell.arcs().isEmpty()
                    && cell.arcs().get(0).sense() == sense)
        .findFirst()
        .orElseThrow();
  }

  static boolean isClockPin(LibCell cell, int pin) {
    return cell.arcs().stream()
        .anyMatch(
            arc ->
                arc.from() == pin
                    && (arc.kind() == TimingArc.Kind.RISING_EDGE
                        || arc.kind() == TimingArc.Kind.FALLING_EDGE));
  }

  private static boolean isPlainGate(LibCell cell) {
    return !cell.isSequential()
        && cell.pins().stream().anyMatch(pin -> pin.direction() == Direction.OUTPUT)
        && cell.pins().stream()
            .allMatch(
                pin ->
                    pin.direction() == Direction.INPUT
                        || (pin.function() != null && pin.threeState() == null));
  }

  private static boolean isLatch(LibCell cell) {
    return cell.storage() != null && !isFlipFlop(cell) && !cell.is(LibCell.Trait.CLOCK_GATE);
  }

  private static boolean isFlipFlop(LibCell cell) {
    Storage storage = cell.storage();
    return storage != null && !storage.isLatch() && !cell.is(LibCell.Trait.CLOCK_GATE);
  }
}
