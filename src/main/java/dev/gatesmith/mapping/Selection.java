package dev.gatesmith.mapping;

import dev.gatesmith.logic.Aig;
import dev.gatesmith.logic.TruthTables;
import java.util.Arrays;

/** The match that each literal has, and the cover and timing that follow from them. */
final class Selection {
  /** In place of a match: an inverter on the other phase. */
  static final int INVERTER = -1;

  /** In place of a match: the literal comes from outside. */
  static final int SOURCE = -2;

  /** The cost, in area, of each ps by which a match is late: more than any area. */
  static final float LATENESS_COST = 1e4f;

  final int[] matchOf;
  final int[] cutOf;

  /** The readers in the cover, without the node's own inverter. */
  final int[] references;

  final float[] arrivals;
  final float[] required;

  private final MappingContext context;
  private final Cuts cuts;
  private final Usage usage;
  private final Aig aig;

  Selection(MappingContext context, Cuts cuts, Usage usage) {
    this.context = context;
    this.cuts = cuts;
    this.usage = usage;
    aig = context.subject().aig();
    matchOf = new int[2 * aig.size()];
    cutOf = new int[matchOf.length];
    references = new int[matchOf.length];
    arrivals = new float[matchOf.length];
    required = new float[matchOf.length];
    Arrays.fill(matchOf, Aig.FALSE, Aig.TRUE + 1, SOURCE);
    for (int input = 0; input < aig.inputCount(); input++) {
      matchOf[aig.input(input)] = SOURCE;
      matchOf[aig.input(input) ^ 1] = context.subject().hasComplement(input) ? SOURCE : INVERTER;
    }
  }

  /** Whether the cover holds a gate for this literal. */
  boolean isBuilt(int literal) {
    return references[literal] > 0
        || (references[literal ^ 1] > 0 && matchOf[literal ^ 1] == INVERTER);
  }

  float inverterDelay(int node) {
    return context.model().inverterDelay(usage.loadClass(node));
  }

  float gateDelay(int node, int match) {
    return context.model().delay(context.matches().family(match), usage.loadClass(node));
  }

  /** The arrival of a match's output, given the arrival of each literal. */
  float arrival(int node, int cut, int match, float[] times) {
    int phases = context.matches().phases(match);
    float latest = Float.NEGATIVE_INFINITY;
    for (int leaf = cuts.size(cut) - 1; leaf >= 0; leaf--) {
      float time = times[cuts.literal(cut, leaf, phases)] + context.offset(match, leaf);
      latest = time > latest ? time : latest;
    }
    return latest + gateDelay(node, match);
  }

  /** Sets the arrival of both phases of an input. */
  void arriveAtInput(int node, BoundaryTimes boundary, float[] times) {
    int input = aig.inputIndex(node);
    float arrival = boundary.arrivals()[input];
    for (Subject.Link link : context.subject().linksTo(input)) {
      arrival = Math.max(arrival, times[aig.output(link.output())] + link.delay());
    }
    times[2 * node] = arrival + context.model().sourceDelay(usage.loadClass(node));
    times[2 * node + 1] =
        times[2 * node] + (matchOf[2 * node + 1] == INVERTER ? inverterDelay(node) : 0);
  }

  /** Empties the cover, but for the outputs, before a backward pass. */
  void startFromOutputs(float[] outputRequired) {
    Arrays.fill(references, 0);
    Arrays.fill(required, Float.POSITIVE_INFINITY);
    for (int output = 0; output < aig.outputCount(); output++) {
      references[aig.output(output)]++;
      tighten(aig.output(output), outputRequired[output]);
    }
  }

  /** Passes a node's references and required times on to what its matches read. */
  void passBack(int node) {
    for (int literal = 2 * node; literal <= 2 * node + 1; literal++) {
      if (references[literal] > 0 && matchOf[literal] == INVERTER) {
        tighten(literal ^ 1, required[literal] - inverterDelay(node));
      }
    }
    if (aig.isInput(node)) {
      float time = Math.min(required[2 * node], required[2 * node + 1]);
      time -= context.model().sourceDelay(usage.loadClass(node));
      for (Subject.Link link : context.subject().linksTo(aig.inputIndex(node))) {
        tighten(aig.output(link.output()), time - link.delay());
      }
      return;
    }
    for (int literal = 2 * node; literal <= 2 * node + 1; literal++) {
      int match = matchOf[literal];
      if (match >= 0 && isBuilt(literal)) {
        float time = required[literal] - gateDelay(node, match);
        for (int leaf = 0; leaf < cuts.size(cutOf[literal]); leaf++) {
          int read = cuts.literal(cutOf[literal], leaf, context.matches().phases(match));
          references[read]++;
          tighten(read, time - context.offset(match, leaf));
        }
      }
    }
  }

  /** The gates of the cover, each after those that it reads. */
  Cover cover() {
    var cover = new Cover();
    int[] reads = new int[TruthTables.VARIABLES];
    for (int node : context.subject().order()) {
      int first = matchOf[2 * node] == INVERTER ? 1 : 0;
      for (int step = 0; step < 2; step++) {
        int literal = 2 * node + (first ^ step);
        int match = matchOf[literal];
        if (match == SOURCE || !isBuilt(literal)) {
          continue;
        }
        reads[0] = literal ^ 1;
        for (int leaf = 0; match >= 0 && leaf < cuts.size(cutOf[literal]); leaf++) {
          reads[context.matches().input(match, leaf)] =
              cuts.literal(cutOf[literal], leaf, context.matches().phases(match));
        }
        CellFamily family =
            match == INVERTER ? context.inverter() : context.matches().family(match);
        cover.add(family.smallest(), literal, reads);
      }
    }
    return cover;
  }

  private void tighten(int literal, float time) {
    if (time < required[literal]) {
      required[literal] = time;
    }
  }
}
