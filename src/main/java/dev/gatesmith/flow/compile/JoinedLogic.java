package dev.gatesmith.flow.compile;

import dev.gatesmith.logic.Aig;
import dev.gatesmith.logic.ChoiceGraph;
import java.util.List;

/** The logic of several designs side by side in one graph, so that it is mapped as a whole. */
final class JoinedLogic {
  private final ChoiceGraph graph;
  private final int[] firstNodes;
  private final int[] firstInputs;
  private final int[] firstOutputs;

  JoinedLogic(List<ChoiceGraph> parts) {
    int size = parts.stream().mapToInt(part -> part.aig().size() - 1).sum() + 1;
    graph = parts.size() == 1 ? parts.get(0) : new ChoiceGraph(new Aig(size), new int[size]);
    firstNodes = new int[parts.size() + 1];
    firstInputs = new int[parts.size() + 1];
    firstOutputs = new int[parts.size() + 1];
    firstNodes[0] = 1;
    for (int block = 0; block < parts.size(); block++) {
      Aig part = parts.get(block).aig();
      firstNodes[block + 1] = firstNodes[block] + part.size() - 1;
      firstInputs[block + 1] = firstInputs[block] + part.inputCount();
      firstOutputs[block + 1] = firstOutputs[block] + part.outputCount();
      if (parts.size() > 1) {
        append(block, parts.get(block));
      }
    }
  }

  static JoinedLogic of(List<Aig> parts) {
    return new JoinedLogic(parts.stream().map(ChoiceGraph::of).toList());
  }

  ChoiceGraph graph() {
    return graph;
  }

  int firstInput(int block) {
    return firstInputs[block];
  }

  int firstOutput(int block) {
    return firstOutputs[block];
  }

  /** What a literal of a block's own graph is here. */
  int literal(int block, int own) {
    return own <= Aig.TRUE ? own : own + 2 * (firstNodes[block] - 1);
  }

  /** The block of a literal that is not constant. */
  int blockOf(int literal) {
    int low = 0;
    int high = firstNodes.length - 1;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (firstNodes[middle] <= literal >> 1) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Blocks share no input, so every node is new and keeps its place. */
  private void append(int block, ChoiceGraph part) {
    Aig from = part.aig();
    Aig to = graph.aig();
    for (int node = 1; node < from.size(); node++) {
      int copy =
          from.isInput(node)
              ? to.addInput()
              : to.and(literal(block, from.fanin0(node)), literal(block, from.fanin1(node)));
      graph.alternative()[copy >> 1] = literal(block, part.alternative()[node]);
    }
    for (int output = 0; output < from.outputCount(); output++) {
      to.addOutput(literal(block, from.output(output)));
    }
  }
}
