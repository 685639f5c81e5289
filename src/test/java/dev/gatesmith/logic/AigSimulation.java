package dev.gatesmith.logic;

import java.util.stream.IntStream;

/** Evaluates an AIG on 64 assignments at once. */
public final class AigSimulation {
  private AigSimulation() {}

  public static long[] outputs(Aig aig, long[] inputs) {
    long[] values = new long[2 * aig.size()];
    values[Aig.TRUE] = -1;
    for (int node = 1; node < aig.size(); node++) {
      values[2 * node] =
          aig.isInput(node)
              ? inputs[aig.inputIndex(node)]
              : values[aig.fanin0(node)] & values[aig.fanin1(node)];
      values[2 * node + 1] = ~values[2 * node];
    }
    return IntStream.range(0, aig.outputCount()).mapToLong(o -> values[aig.output(o)]).toArray();
  }
}
