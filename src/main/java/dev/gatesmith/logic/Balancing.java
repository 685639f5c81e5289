package dev.gatesmith.logic;

import dev.gatesmith.diag.Cancellation;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Rebuilds each tree of ANDs or of XORs so that late operands come last. No node is duplicated. */
final class Balancing {
  private Balancing() {}

  static Aig run(Aig aig, int[] inputLevels, Cancellation cancellation) {
    WideGates gates = new WideGates(aig);
    LeveledAig result = new LeveledAig(aig, inputLevels);
    int[] copy = Aigs.inputCopies(aig, result.aig());
    IntArrayList operands = new IntArrayList();
    for (int node = 1; node < aig.size(); node++) {
      if (gates.isRoot(node)) {
        cancellation.check();
        gates.collect(node, operands);
        for (int i = 0; i < operands.size(); i++) {
          operands.set(i, Aig.translate(copy, operands.getInt(i)));
        }
        copy[node] = result.joinAll(operands, gates.isXor(node));
      }
    }
    Aigs.copyOutputs(aig, result.aig(), copy);
    return Aigs.cleanup(result.aig());
  }
}
