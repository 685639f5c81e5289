package dev.gatesmith.mapping;

import dev.gatesmith.logic.Aig;
import dev.gatesmith.logic.ChoiceGraph;
import dev.gatesmith.mapping.Subject.Link;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;

/** Sorts a graph with links. Where a loop runs through a cell, that cell's link is dropped. */
final class LinkedOrder {
  private static final int END = -1;

  private final ChoiceGraph graph;
  private final List<List<Link>> linksByInput;
  private int loopInput = END;

  LinkedOrder(ChoiceGraph graph, List<List<Link>> linksByInput) {
    this.graph = graph;
    this.linksByInput = linksByInput;
  }

  /** An input on a loop that has no link to drop, or -1. */
  int loopInput() {
    return loopInput;
  }

  int[] sort() {
    int size = graph.aig().size();
    var order = new IntArrayList(size);
    var done = new BitSet();
    boolean[] onPath = new boolean[size];
    int[] cursor = new int[size];
    var path = new IntArrayList();
    done.set(0);
    for (int root = 1; root < size && loopInput == END; root = done.nextClearBit(root)) {
      path.push(root);
      while (!path.isEmpty() && loopInput == END) {
        int node = path.topInt();
        onPath[node] = true;
        int next = predecessor(node, cursor[node]);
        if (next == END) {
          onPath[node] = false;
          done.set(node);
          order.add(path.popInt());
        } else if (done.get(next)) {
          cursor[node]++;
        } else if (onPath[next]) {
          breakLoop(path, next, cursor, onPath);
        } else {
          path.push(next);
        }
      }
    }
    return order.toIntArray();
  }

  private void breakLoop(IntArrayList path, int start, int[] cursor, boolean[] onPath) {
    Aig aig = graph.aig();
    int input = END;
    while (true) {
      int node = path.topInt();
      if (aig.isInput(node)) {
        input = aig.inputIndex(node);
        if (!linksByInput.get(input).get(cursor[node]).isWire()) {
          linksByInput.get(input).remove(cursor[node]);
          return;
        }
      }
      if (node == start) {
        loopInput = input;
        return;
      }
      onPath[path.popInt()] = false;
    }
  }

  private int predecessor(int node, int index) {
    Aig aig = graph.aig();
    if (aig.isInput(node)) {
      List<Link> links = linksByInput.get(aig.inputIndex(node));
      return index < links.size() ? aig.output(links.get(index).output()) >> 1 : END;
    }
    return switch (index) {
      case 0 -> aig.fanin0(node) >> 1;
      case 1 -> aig.fanin1(node) >> 1;
      case 2 -> graph.alternative()[node] >> 1;
      default -> END;
    };
  }
}
