package dev.gatesmith.mapping;

import java.util.Arrays;

/**
 * Decides for one node whether each phase gets its own gate or an inverter on the other. It is
 * offered the node's matches, and keeps the best for each phase alone and for feeding both.
 */
final class PhaseChoice {
  private static final int ALONE = 0;
  private static final int FEEDING = 2;

  /** Rounding errors in times are not lateness. */
  private static final float TOLERANCE = 0.02f;

  private final Selection selection;
  private final float inverterArea;
  private final float[] deadlines = new float[4];
  private final float[] costs = new float[4];
  private final int[] cuts = new int[4];
  private final int[] matches = new int[4];
  private int node;

  PhaseChoice(Selection selection, float inverterArea) {
    this.selection = selection;
    this.inverterArea = inverterArea;
  }

  void start(int newNode, float positiveRequired, float negativeRequired) {
    node = newNode;
    float inverterDelay = selection.inverterDelay(node);
    deadlines[ALONE] = positiveRequired;
    deadlines[ALONE + 1] = negativeRequired;
    deadlines[FEEDING] = Math.min(positiveRequired, negativeRequired - inverterDelay);
    deadlines[FEEDING + 1] = Math.min(negativeRequired, positiveRequired - inverterDelay);
    Arrays.fill(costs, Float.POSITIVE_INFINITY);
  }

  float deadline(int phase, boolean feeding) {
    return deadlines[(feeding ? FEEDING : ALONE) + phase];
  }

  /** A match of this phase that needs more area than this cannot win. */
  float bound(int phase) {
    return Math.max(costs[ALONE + phase], costs[FEEDING + phase]);
  }

  void offer(int phase, int cut, int match, float arrival, float areaAlone, float areaFeeding) {
    offer(ALONE + phase, cut, match, arrival, areaAlone);
    offer(FEEDING + phase, cut, match, arrival, areaFeeding);
  }

  private void offer(int slot, int cut, int match, float arrival, float area) {
    float late = arrival - deadlines[slot] - TOLERANCE;
    float cost = late > 0 ? area + (1 + late) * Selection.LATENESS_COST * inverterArea : area;
    if (cost < costs[slot]) {
      costs[slot] = cost;
      cuts[slot] = cut;
      matches[slot] = match;
    }
  }

  /** Stores the cheapest way to build the phases that are referenced. */
  void settle() {
    boolean positive = selection.references[2 * node] > 0;
    boolean negative = selection.references[2 * node + 1] > 0;
    boolean neither = !positive && !negative;
    float separate =
        (positive || neither ? costs[ALONE] : 0) + (negative || neither ? costs[ALONE + 1] : 0);
    float fromPositive = negative || neither ? viaInverter(0, neither) : Float.POSITIVE_INFINITY;
    float fromNegative = positive || neither ? viaInverter(1, neither) : Float.POSITIVE_INFINITY;
    if (separate <= fromPositive && separate <= fromNegative) {
      store(0, ALONE, !positive && negative);
      store(1, ALONE, !negative && positive);
    } else {
      int phase = fromPositive <= fromNegative ? 0 : 1;
      store(phase, FEEDING, false);
      selection.matchOf[2 * node + (phase ^ 1)] = Selection.INVERTER;
    }
  }

  /** For a node outside the cover, each phase is priced as if it alone were to be read. */
  private float viaInverter(int phase, boolean unreferenced) {
    return (unreferenced ? 2 : 1) * costs[FEEDING + phase] + inverterArea;
  }

  /** A spare phase, beside one that is built, takes an inverter unless its own gate is cheaper. */
  private void store(int phase, int kind, boolean spare) {
    int literal = 2 * node + phase;
    boolean inverter = spare && costs[kind + phase] >= inverterArea;
    selection.matchOf[literal] = inverter ? Selection.INVERTER : matches[kind + phase];
    selection.cutOf[literal] = cuts[kind + phase];
  }
}
