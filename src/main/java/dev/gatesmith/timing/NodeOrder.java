package dev.gatesmith.timing;

import dev.gatesmith.netlist.Nets;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/** Sorts the nodes so that each follows its inputs, and cuts the arcs that close loops. */
final class NodeOrder {
  private static final byte NEW = 0;
  private static final byte OPEN = 1;
  private static final byte DONE = 2;

  private final TimingGraph graph;
  private final LoopReporter loops;
  private final int[] order;
  private final byte[] states;
  private final int[] stack;
  private final int[] nextArcs;
  private final BitSet inLoop = new BitSet();
  private int size;

  NodeOrder(TimingGraph graph, LoopReporter loops) {
    this.graph = graph;
    this.loops = loops;
    order = new int[graph.nodeCapacity];
    states = new byte[graph.nodeCapacity];
    stack = new int[graph.nodeCapacity];
    nextArcs = new int[graph.nodeCapacity];
  }

  int size() {
    return size;
  }

  int get(int index) {
    return order[index];
  }

  /** Whether a change to this node's arcs could make a cut needless. */
  boolean isInLoop(int node) {
    return inLoop.get(node);
  }

  /** Links every node, sorts them and sets their levels. */
  void rebuild() {
    size = 0;
    inLoop.clear();
    graph.arcs.clear();
    Arrays.fill(states, NEW);
    Arrays.fill(states, 0, Nets.FIRST, DONE);
    for (int node = graph.firstNode(); node != TimingGraph.NONE; node = graph.nextNode(node)) {
      if (states[node] == NEW) {
        visit(node);
      }
    }
  }

  /** Sorts again after edits, which have kept the levels right. */
  void sortByLevel() {
    int highest = 0;
    for (int node = graph.firstNode(); node != TimingGraph.NONE; node = graph.nextNode(node)) {
      highest = Math.max(highest, graph.level(node));
    }
    int[] starts = new int[highest + 2];
    for (int node = graph.firstNode(); node != TimingGraph.NONE; node = graph.nextNode(node)) {
      starts[graph.level(node) + 1]++;
    }
    for (int level = 0; level <= highest; level++) {
      starts[level + 1] += starts[level];
    }
    size = starts[highest + 1];
    for (int node = graph.firstNode(); node != TimingGraph.NONE; node = graph.nextNode(node)) {
      order[starts[graph.level(node)]++] = node;
    }
  }

  private void visit(int root) {
    int depth = 0;
    open(root, depth);
    while (depth >= 0) {
      int node = stack[depth];
      if (nextArcs[depth] == graph.arcs.end(node)) {
        states[node] = DONE;
        graph.placeAfterInputs(node);
        order[size++] = node;
        depth--;
        continue;
      }
      int arc = nextArcs[depth]++;
      int input = graph.fromNode(arc);
      if (states[input] == NEW) {
        open(input, ++depth);
      } else if (states[input] == OPEN) {
        int disabledAt = findDisabled(input, depth);
        markLoop(arc, depth, disabledAt == TimingGraph.NONE);
        if (disabledAt != TimingGraph.NONE) {
          // The user has broken this loop. Cut it there, and come back to what lies beyond.
          while (depth > disabledAt) {
            states[stack[depth--]] = NEW;
          }
          arc = nextArcs[depth] - 1;
        } else if (graph.group(arc).launches() && depth > 0) {
          // A register gates its own clock. It must still launch, so cut after it and come back.
          states[node] = NEW;
          arc = nextArcs[--depth] - 1;
        }
        graph.cut(arc);
      }
    }
  }

  private void open(int node, int depth) {
    graph.link(node);
    states[node] = OPEN;
    stack[depth] = node;
    nextArcs[depth] = graph.arcs.start(node);
  }

  /** The depth of a node whose arc on the loop from {@code first} is disabled, if there is one. */
  private int findDisabled(int first, int top) {
    int depth = top;
    while (!graph.group(nextArcs[depth] - 1).isDisabled()) {
      if (stack[depth--] == first) {
        return TimingGraph.NONE;
      }
    }
    return depth;
  }

  private void markLoop(int arc, int top, boolean isUnbroken) {
    boolean combinational = true;
    var drivers = new IntArrayList();
    int depth = top + 1;
    do {
      depth--;
      inLoop.set(stack[depth]);
      combinational &= graph.group(nextArcs[depth] - 1).passes();
      drivers.add(graph.driver(nextArcs[depth] - 1));
    } while (stack[depth] != graph.fromNode(arc));
    if (combinational && isUnbroken) {
      loops.report(graph.fromPin(arc), drivers);
    }
  }
}
