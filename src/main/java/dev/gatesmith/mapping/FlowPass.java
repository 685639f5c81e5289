package dev.gatesmith.mapping;

/**
 * Chooses a cover by area flow. Going forward, each literal learns the two ends of its area-delay
 * curve. Going backward, it knows its required time, and takes the match that is cheapest there.
 */
final class FlowPass {
  private static final float NEVER = Float.POSITIVE_INFINITY;

  private final MappingContext context;
  private final MatchTable matches;
  private final Cuts cuts;
  private final Usage usage;
  private final Selection selection;
  private final float inverterArea;
  private final PhaseChoice choice;

  private final float[] fastArrivals;
  private final float[] fastFlows;
  private final float[] smallArrivals;
  private final float[] smallFlows;

  FlowPass(MappingContext context, Cuts cuts, Usage usage, Selection selection) {
    this.context = context;
    this.cuts = cuts;
    this.usage = usage;
    this.selection = selection;
    matches = context.matches();
    inverterArea = context.inverter().smallest().area();
    choice = new PhaseChoice(selection, inverterArea);
    fastArrivals = new float[selection.matchOf.length];
    fastFlows = new float[fastArrivals.length];
    smallArrivals = new float[fastArrivals.length];
    smallFlows = new float[fastArrivals.length];
  }

  /** The earliest arrival that any cover gives a literal. */
  float fastestArrival(int literal) {
    return fastArrivals[literal];
  }

  void buildCurves(BoundaryTimes boundary) {
    for (int node : context.subject().order()) {
      if (context.subject().aig().isInput(node)) {
        selection.arriveAtInput(node, boundary, fastArrivals);
        selection.arriveAtInput(node, boundary, smallArrivals);
        int complement = 2 * node + 1;
        if (selection.matchOf[complement] == Selection.INVERTER) {
          smallFlows[complement] = inverterArea / usage.ofLiteral(complement);
          fastFlows[complement] = smallFlows[complement];
        }
      } else if (usage.isMappable(node)) {
        findEnds(node, 0);
        findEnds(node, 1);
        shareAmongReaders(node);
      }
    }
  }

  void select(float[] outputRequired) {
    selection.startFromOutputs(outputRequired);
    int[] order = context.subject().order();
    for (int at = order.length - 1; at >= 0; at--) {
      int node = order[at];
      if (selection.references[2 * node] + selection.references[2 * node + 1] > 0) {
        if (context.subject().aig().isAnd(node)) {
          choose(node);
        }
        selection.passBack(node);
      }
    }
  }

  private void findEnds(int node, int phase) {
    float smallest = NEVER;
    float fastest = NEVER;
    int smallCut = 0;
    int smallMatch = -1;
    int fastCut = 0;
    int fastMatch = -1;
    for (int cut = cuts.first(node); cut < cuts.end(node); cut = cuts.next(cut)) {
      int list = cuts.matchList(cut, phase);
      for (int match = matches.first(list); match < matches.end(list); match++) {
        float flow = matches.area(match);
        for (int leaf = 0; leaf < cuts.size(cut); leaf++) {
          flow += smallFlows[cuts.literal(cut, leaf, matches.phases(match))];
        }
        if (flow < smallest) {
          smallest = flow;
          smallCut = cut;
          smallMatch = match;
        }
        float arrival = selection.arrival(node, cut, match, fastArrivals);
        if (arrival < fastest) {
          fastest = arrival;
          fastCut = cut;
          fastMatch = match;
        }
      }
    }
    int literal = 2 * node + phase;
    smallFlows[literal] = smallest;
    smallArrivals[literal] =
        smallMatch < 0 ? NEVER : selection.arrival(node, smallCut, smallMatch, smallArrivals);
    fastArrivals[literal] = fastest;
    fastFlows[literal] = fastMatch < 0 ? NEVER : flowAt(node, fastCut, fastMatch, fastest);
  }

  /** Lets each phase use an inverter on the other, and divides the areas among the readers. */
  private void shareAmongReaders(int node) {
    float inverterDelay = selection.inverterDelay(node);
    for (int literal = 2 * node; literal <= 2 * node + 1; literal++) {
      if (smallFlows[literal ^ 1] + inverterArea < smallFlows[literal]) {
        smallFlows[literal] = smallFlows[literal ^ 1] + inverterArea;
        smallArrivals[literal] = smallArrivals[literal ^ 1] + inverterDelay;
      }
      if (fastArrivals[literal ^ 1] + inverterDelay < fastArrivals[literal]) {
        fastFlows[literal] = fastFlows[literal ^ 1] + inverterArea;
        fastArrivals[literal] = fastArrivals[literal ^ 1] + inverterDelay;
      }
    }
    float least = Math.min(smallFlows[2 * node], smallFlows[2 * node + 1]);
    for (int literal = 2 * node; literal <= 2 * node + 1; literal++) {
      float priceOfSpeed = Math.max(0, fastFlows[literal] - smallFlows[literal]);
      float own = smallFlows[literal] - least;
      smallFlows[literal] = usage.share(literal, least, own);
      fastFlows[literal] = usage.share(literal, least + priceOfSpeed, own);
    }
  }

  private void choose(int node) {
    choice.start(node, selection.required[2 * node], selection.required[2 * node + 1]);
    for (int cut = cuts.first(node); cut < cuts.end(node); cut = cuts.next(cut)) {
      for (int phase = 0; phase < 2; phase++) {
        int list = cuts.matchList(cut, phase);
        for (int match = matches.first(list); match < matches.end(list); match++) {
          float alone = flowAt(node, cut, match, choice.deadline(phase, false));
          if (alone < choice.bound(phase)) {
            float arrival = selection.arrival(node, cut, match, fastArrivals);
            float feeding = flowAt(node, cut, match, choice.deadline(phase, true));
            choice.offer(phase, cut, match, arrival, alone, feeding);
          }
        }
      }
    }
    choice.settle();
  }

  /** The area flow of a match whose output is needed at a time, along its leaves' curves. */
  private float flowAt(int node, int cut, int match, float time) {
    float flow = matches.area(match);
    float atInputs = time - selection.gateDelay(node, match);
    for (int leaf = 0; leaf < cuts.size(cut); leaf++) {
      int literal = cuts.literal(cut, leaf, matches.phases(match));
      float hurry = smallArrivals[literal] - (atInputs - context.offset(match, leaf));
      flow += smallFlows[literal];
      if (hurry > 0) {
        float range = smallArrivals[literal] - fastArrivals[literal];
        float part = hurry >= range ? 1 : hurry / range;
        flow += part * part * (fastFlows[literal] - smallFlows[literal]);
      }
    }
    return flow;
  }
}
