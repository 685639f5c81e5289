package dev.gatesmith.flow.compile;

import dev.gatesmith.datapath.LoweredDesign;
import dev.gatesmith.logic.Aig;
import dev.gatesmith.mapping.Cover;
import dev.gatesmith.mapping.Gate;
import dev.gatesmith.mapping.TargetLibrary;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.LibraryCell;
import dev.gatesmith.netlist.Nets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Puts the gates of a cover into the designs that their logic came from. */
final class Assembly {
  private static final int UNASSIGNED = -1;

  private final List<LoweredDesign> blocks;
  private final JoinedLogic logic;
  private final Aig aig;
  private final List<Design> designs = new ArrayList<>();
  private final int[] netOfLiteral;

  private Assembly(List<LoweredDesign> blocks, JoinedLogic logic) {
    this.blocks = blocks;
    this.logic = logic;
    aig = logic.graph().aig();
    blocks.forEach(block -> designs.add(block.shell().copy(block.shell().name())));
    netOfLiteral = new int[2 * aig.size()];
    Arrays.fill(netOfLiteral, UNASSIGNED);
    netOfLiteral[Aig.FALSE] = Nets.ZERO;
    netOfLiteral[Aig.TRUE] = Nets.ONE;
  }

  static Hierarchy assemble(
      Hierarchy hierarchy,
      List<LoweredDesign> blocks,
      JoinedLogic logic,
      Cover cover,
      TargetLibrary target) {
    var assembly = new Assembly(blocks, logic);
    for (int block = 0; block < blocks.size(); block++) {
      assembly.nameBoundary(block);
    }
    assembly.addGates(cover);
    Map<String, Design> result = new HashMap<>(hierarchy.designs());
    for (int block = 0; block < blocks.size(); block++) {
      Design design = assembly.designs.get(block);
      assembly.joinOutputs(block);
      Ties.insert(design, target);
      result.put(design.name(), design);
    }
    return new Hierarchy(Objects.requireNonNull(result.get(hierarchy.top().name())), result);
  }

  /** Inputs and outputs keep the nets, and so the names, that they had in the source. */
  private void nameBoundary(int block) {
    LoweredDesign lowered = blocks.get(block);
    for (int input = 0; input < lowered.inputNets().length; input++) {
      int literal = aig.input(logic.firstInput(block) + input);
      netOfLiteral[literal] = lowered.inputNets()[input];
      netOfLiteral[literal ^ 1] = lowered.complementNets()[input];
    }
    for (int output = 0; output < lowered.outputNets().length; output++) {
      int literal = aig.output(logic.firstOutput(block) + output);
      if (netOfLiteral[literal] == UNASSIGNED) {
        netOfLiteral[literal] = lowered.outputNets()[output];
      }
    }
  }

  private void addGates(Cover cover) {
    for (int index = 0; index < cover.size(); index++) {
      Gate gate = cover.gate(index);
      int output = cover.output(index);
      Design design = designs.get(logic.blockOf(output));
      if (netOfLiteral[output] == UNASSIGNED) {
        netOfLiteral[output] = design.addNet(null);
      }
      int[] nets = new int[gate.inputCount() + 1];
      for (int input = 0; input < gate.inputCount(); input++) {
        nets[input] = netOfLiteral[cover.input(index, input)];
      }
      nets[gate.inputCount()] = netOfLiteral[output];
      design
          .instances()
          .add(new Instance("", new LibraryCell(gate.cell()), gate.pinNets(nets), null));
    }
  }

  /** Outputs that turned out to be an input, a constant or another output become that net. */
  private void joinOutputs(int block) {
    Design design = designs.get(block);
    int[] outputNets = blocks.get(block).outputNets();
    int[] replacement = IntStream.range(0, design.netLimit()).toArray();
    for (int output = 0; output < outputNets.length; output++) {
      replacement[outputNets[output]] = netOfLiteral[aig.output(logic.firstOutput(block) + output)];
    }
    replacement[Nets.UNKNOWN] = Nets.ZERO;
    for (int net : outputNets) {
      // Only dont_touch nets form chains here. A ring of them has no driver, and may end anywhere.
      for (int steps = 0;
          steps < outputNets.length && replacement[replacement[net]] != replacement[net];
          steps++) {
        replacement[net] = replacement[replacement[net]];
      }
      if (replacement[net] >= Nets.FIRST
          && design.netAttributes(net).isTrue(Attributes.DONT_TOUCH)) {
        design.setNetAttributes(replacement[net], design.netAttributes(net));
      }
    }
    design.replaceNets(net -> replacement[net]);
  }
}
