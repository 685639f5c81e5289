package dev.gatesmith.mapping;

import dev.gatesmith.logic.Aig;
import java.util.BitSet;

/** Estimates how many readers each literal will have, and so its load and its share of area. */
final class Usage {
  /** The share of the old estimate that stays, to damp oscillation. */
  private static final float MEMORY = 0.4f;

  private final MappingContext context;
  private final float[] readers;
  private final float[] outputLoads;
  private final int[] outputCounts;
  private final byte[] loadClasses;
  private final BitSet mappable = new BitSet();

  /** Starts from the fanouts in the graph. Alternatives do not add to those of its main part. */
  Usage(MappingContext context) {
    this.context = context;
    Aig aig = context.subject().aig();
    readers = new float[2 * aig.size()];
    outputLoads = new float[aig.size()];
    outputCounts = new int[aig.size()];
    loadClasses = new byte[aig.size()];
    int[] mainReaders = new int[aig.size()];
    int[] allReaders = new int[aig.size()];
    for (int output = 0; output < aig.outputCount(); output++) {
      int node = aig.output(output) >> 1;
      outputLoads[node] += context.subject().outputLoad(output);
      outputCounts[node]++;
      mainReaders[node]++;
    }
    for (int node = aig.size() - 1; node > 0; node--) {
      if (aig.isAnd(node)) {
        int[] counts = mainReaders[node] > 0 ? mainReaders : allReaders;
        counts[aig.fanin0(node) >> 1]++;
        counts[aig.fanin1(node) >> 1]++;
      }
      int count = mainReaders[node] > 0 ? mainReaders[node] : Math.min(1, allReaders[node]);
      mappable.set(node, count > 0);
      readers[2 * node] = count / 2f;
      readers[2 * node + 1] = count / 2f;
    }
    classifyLoads();
  }

  /** Blends in the reference counts of a cover. */
  void observe(Selection selection) {
    for (int literal = 2; literal < readers.length; literal++) {
      readers[literal] = MEMORY * readers[literal] + (1 - MEMORY) * selection.references[literal];
    }
    classifyLoads();
  }

  /** False for a node that only offers its cuts to another. */
  boolean isMappable(int node) {
    return mappable.get(node);
  }

  int loadClass(int node) {
    return loadClasses[node];
  }

  float ofLiteral(int literal) {
    return Math.max(1, readers[literal]);
  }

  /** One reader's share of an area that both phases need, and of one that only this phase does. */
  float share(int literal, float common, float own) {
    return common / Math.max(1, readers[literal] + readers[literal ^ 1]) + own / ofLiteral(literal);
  }

  private void classifyLoads() {
    for (int node = 1; node < loadClasses.length; node++) {
      float fanout = Math.max(1, readers[2 * node] + readers[2 * node + 1]);
      float gates = Math.max(0, fanout - outputCounts[node]);
      loadClasses[node] = (byte) context.model().loadClass(gates, outputLoads[node]);
    }
  }
}
