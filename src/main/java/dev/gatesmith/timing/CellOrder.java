package dev.gatesmith.timing;

import dev.gatesmith.netlist.FlatNetlist;

/** Sorts cells so that each follows those that drive its timing inputs. */
final class CellOrder {
  private CellOrder() {}

  static int[] of(TimingGraph graph) {
    FlatNetlist flat = graph.flat;
    int[] ranks = new int[flat.cellLimit()];
    int highest = 0;
    for (int cell = 0; cell < ranks.length; cell++) {
      ranks[cell] = flat.kind(cell) == FlatNetlist.Kind.REMOVED ? -1 : rank(graph, cell);
      highest = Math.max(highest, ranks[cell]);
    }
    int[] starts = new int[highest + 2];
    for (int rank : ranks) {
      starts[rank + 1] += rank < 0 ? 0 : 1;
    }
    for (int rank = 0; rank <= highest; rank++) {
      starts[rank + 1] += starts[rank];
    }
    int[] order = new int[starts[highest + 1]];
    for (int cell = 0; cell < ranks.length; cell++) {
      if (ranks[cell] >= 0) {
        order[starts[ranks[cell]]++] = cell;
      }
    }
    return order;
  }

  /** Above the level of every timing input, and so at most that of the outputs that they feed. */
  private static int rank(TimingGraph graph, int cell) {
    CellModel model = graph.models[cell];
    int rank = 0;
    for (int index = 0; index < model.outputs.length; index++) {
      int pin = graph.flat.firstPin(cell) + index;
      if (!graph.flat.isDriver(pin)
          && (model.outputs[index].length > 0 || model == graph.types.outputPort)) {
        rank = Math.max(rank, graph.level(graph.node(pin)) + 1);
      }
    }
    return rank;
  }
}
