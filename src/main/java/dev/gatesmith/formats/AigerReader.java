package dev.gatesmith.formats;

import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.diag.InputFiles;
import dev.gatesmith.diag.Place;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.PortShape;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Operator;
import dev.gatesmith.netlist.Primitive;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads an AIGER file as a design of one-bit AND and NOT operators and flip-flops. */
public final class AigerReader {
  private static final Operator AND = new Operator(Operator.Kind.AND, 1, List.of(1, 1));
  private static final Operator NOT = new Operator(Operator.Kind.NOT, 1, List.of(1));

  private final AigerFile file;
  private final Design design;
  private final Diagnostics diagnostics;
  private final Set<String> taken = new HashSet<>();

  /** By literal. Zero, except for the literal 0 itself, means that there is no net yet. */
  private final int[] nets;

  private int gateSerial;

  private AigerReader(AigerFile file, Design design, Diagnostics diagnostics) {
    this.file = file;
    this.design = design;
    this.diagnostics = diagnostics;
    nets = new int[2 * file.maxVariable + 2];
  }

  /** Reads the binary or the ASCII form. The design is named after the file. */
  public static Design read(Path path, Diagnostics diagnostics) {
    byte[] bytes;
    try (InputStream in = InputFiles.open(path)) {
      bytes = in.readAllBytes();
    } catch (IOException e) {
      throw InputFiles.cannotRead(path, e);
    }
    var design = new Design(designName(path), new Place.Line(path.toString(), 1));
    new AigerReader(new AigerFile(path.toString(), bytes), design, diagnostics).build();
    return design;
  }

  private static String designName(Path path) {
    String name = String.valueOf(path.getFileName());
    for (String suffix : List.of(".gz", ".aig", ".aag")) {
      if (name.endsWith(suffix) && name.length() > suffix.length()) {
        name = name.substring(0, name.length() - suffix.length());
      }
    }
    return withoutBlanks(name);
  }

  private void build() {
    String[] inputNames = portNames("i", file.inputs.length);
    String[] outputNames = portNames("o", file.outputs.length);
    int clock = Nets.OPEN;
    if (file.latches.length > 0) {
      clock = design.addNet(null);
      design.addPort(PortShape.scalar(unique("clock"), Direction.INPUT), new int[] {clock});
    }
    for (int i = 0; i < inputNames.length; i++) {
      design.addPort(
          PortShape.scalar(inputNames[i], Direction.INPUT), new int[] {net(file.inputs[i])});
    }
    for (int i = 0; i < file.latches.length; i++) {
      addFlipFlop(i, clock);
    }
    int[] gates = file.gates;
    for (int i = 0; i < gates.length; i += 3) {
      addGate(AND, net(gates[i]), net(gates[i + 1]), net(gates[i + 2]));
    }
    for (int i = 0; i < outputNames.length; i++) {
      design.addPort(
          PortShape.scalar(outputNames[i], Direction.OUTPUT), new int[] {net(file.outputs[i])});
    }
  }

  private String[] portNames(String kind, int count) {
    String[] names = new String[count];
    for (int i = 0; i < count; i++) {
      String wanted = withoutBlanks(file.symbols.getOrDefault(kind + i, "p" + kind + i));
      names[i] = unique(wanted);
      if (!names[i].equals(wanted)) {
        diagnostics.report(
            FormatMessages.PORT_RENAMED.at(
                design.place(), "A second port named '" + wanted + "' is now '" + names[i] + "'."));
      }
    }
    return names;
  }

  private void addFlipFlop(int latch, int clock) {
    String name = withoutBlanks(file.symbols.getOrDefault("l" + latch, "state" + latch));
    int[] pins = {
      net(file.latches[latch]), net(file.nextStates[latch]), clock, Nets.ZERO, Nets.ZERO
    };
    int initial = file.initialValues[latch];
    Attributes attributes =
        initial > 1
            ? Attributes.NONE
            : Attributes.NONE.with(Attributes.INITIAL_VALUE, Integer.toString(initial));
    design
        .instances()
        .add(new Instance(unique(name + "_reg"), Primitive.FLIP_FLOP, pins, null, attributes));
  }

  private int net(int literal) {
    if (literal < 2) {
      return literal == 0 ? Nets.ZERO : Nets.ONE;
    }
    if (nets[literal] == 0) {
      nets[literal] = design.addNet(null);
      if (literal % 2 != 0) {
        addGate(NOT, nets[literal], net(literal - 1));
      }
    }
    return nets[literal];
  }

  private void addGate(Operator type, int... pins) {
    String name;
    do {
      name = "C" + ++gateSerial;
    } while (taken.contains(name));
    design.instances().add(new Instance(name, type, pins, null));
  }

  private String unique(String wanted) {
    String name = wanted;
    for (int copy = 1; !taken.add(name); copy++) {
      name = wanted + "_" + copy;
    }
    return name;
  }

  private static String withoutBlanks(String name) {
    return name.replace(' ', '_').replace('\t', '_');
  }
}
