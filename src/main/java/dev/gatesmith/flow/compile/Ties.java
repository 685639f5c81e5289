package dev.gatesmith.flow.compile;

import dev.gatesmith.mapping.TargetLibrary;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.LibraryCell;
import dev.gatesmith.netlist.Nets;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Drives a design's constants from tie cells, where the library has them. */
final class Ties {
  private Ties() {}

  static void insert(Design design, TargetLibrary target) {
    for (int constant : new int[] {Nets.ZERO, Nets.ONE}) {
      Optional<TargetLibrary.Tie> tie = target.tie(constant == Nets.ONE);
      if (tie.isPresent() && isUsed(design, constant)) {
        int tied = design.addNet(null);
        design.replaceNets(net -> net == constant ? tied : net);
        int[] nets = new int[tie.get().cell().pins().size()];
        Arrays.fill(nets, Nets.OPEN);
        nets[tie.get().pin()] = tied;
        design.instances().add(new Instance("", new LibraryCell(tie.get().cell()), nets, null));
      }
    }
  }

  private static boolean isUsed(Design design, int net) {
    for (Instance instance : design.instances()) {
      for (int connected : instance.nets()) {
        if (connected == net) {
          return true;
        }
      }
    }
    return IntStream.range(0, design.signature().pinCount())
        .anyMatch(p -> design.portNet(p) == net);
  }
}
