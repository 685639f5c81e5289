package dev.gatesmith.logic;

import java.util.List;

/** Measures and copies of whole AIGs. */
public final class Aigs {
  private Aigs() {}

  /** By node: the AND levels on its longest path. The constant is as early as any input, or 0. */
  public static int[] levels(Aig aig, int[] inputLevels) {
    int[] levels = new int[aig.size()];
    for (int node = 1; node < levels.length; node++) {
      if (aig.isAnd(node)) {
        levels[node] = 1 + Math.max(levels[aig.fanin0(node) >> 1], levels[aig.fanin1(node) >> 1]);
      } else {
        levels[node] = inputLevels[aig.inputIndex(node)];
        levels[0] = Math.min(levels[0], levels[node]);
      }
    }
    return levels;
  }

  /** A copy without the ANDs that reach no output, and with the inputs first. */
  public static Aig cleanup(Aig aig) {
    int[] references = references(aig);
    Aig result = withInputsOf(aig);
    int[] copy = inputCopies(aig, result);
    for (int node = 1; node < copy.length; node++) {
      if (references[node] > 0 && aig.isAnd(node)) {
        copy[node] = copyAnd(aig, node, result, copy);
      }
    }
    copyOutputs(aig, result, copy);
    return result;
  }

  /** By node: how many outputs, and ANDs that reach an output, read it. */
  static int[] references(Aig aig) {
    int[] references = new int[aig.size()];
    for (int i = 0; i < aig.outputCount(); i++) {
      references[aig.output(i) >> 1]++;
    }
    for (int node = aig.size() - 1; node > 0; node--) {
      if (references[node] > 0 && aig.isAnd(node)) {
        references[aig.fanin0(node) >> 1]++;
        references[aig.fanin1(node) >> 1]++;
      }
    }
    return references;
  }

  /** A new graph that has only as many inputs. */
  static Aig withInputsOf(Aig aig) {
    Aig result = new Aig(aig.size());
    for (int i = 0; i < aig.inputCount(); i++) {
      result.addInput();
    }
    return result;
  }

  /** A table of literals by node of {@code from}, filled in for the inputs. */
  static int[] inputCopies(Aig from, Aig to) {
    int[] copy = new int[from.size()];
    for (int i = 0; i < from.inputCount(); i++) {
      copy[from.input(i) >> 1] = to.input(i);
    }
    return copy;
  }

  static int copyAnd(Aig from, int node, Aig to, int[] copy) {
    return to.and(Aig.translate(copy, from.fanin0(node)), Aig.translate(copy, from.fanin1(node)));
  }

  static void copyOutputs(Aig from, Aig to, int[] copy) {
    for (int i = 0; i < from.outputCount(); i++) {
      to.addOutput(Aig.translate(copy, from.output(i)));
    }
  }

  /** The graphs side by side on shared inputs, with their outputs one graph after another. */
  static Aig union(List<Aig> graphs) {
    Aig first = graphs.get(0);
    Aig result = withInputsOf(first);
    for (Aig graph : graphs) {
      if (graph.inputCount() != first.inputCount() || graph.outputCount() != first.outputCount()) {
        throw new IllegalArgumentException("The graphs differ in their inputs or outputs");
      }
      int[] references = references(graph);
      int[] copy = inputCopies(graph, result);
      for (int node = 1; node < copy.length; node++) {
        if (references[node] > 0 && graph.isAnd(node)) {
          copy[node] = copyAnd(graph, node, result, copy);
        }
      }
      copyOutputs(graph, result, copy);
    }
    return result;
  }
}
