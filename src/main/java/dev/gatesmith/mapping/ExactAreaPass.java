package dev.gatesmith.mapping;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Improves a cover node by node: takes out the gates that only this node needs, and puts back the
 * match that adds the least area within the required time.
 */
final class ExactAreaPass {
  /** Bounds the gates taken out for one node, so that long chains cost linear time. */
  private static final int MOST_FREED = 24;

  private final MappingContext context;
  private final MatchTable matches;
  private final Cuts cuts;
  private final Usage usage;
  private final Selection selection;
  private final PhaseChoice choice;
  private final float inverterArea;

  /** Whether a literal's gate is in place: what it reads counts it as a reader. */
  private final boolean[] placed;

  private final int[] visits;
  private int visit;
  private final IntArrayList stack = new IntArrayList();
  private final IntArrayList orphans = new IntArrayList();

  ExactAreaPass(MappingContext context, Cuts cuts, Usage usage, Selection selection) {
    this.context = context;
    this.cuts = cuts;
    this.usage = usage;
    this.selection = selection;
    matches = context.matches();
    inverterArea = context.inverter().smallest().area();
    choice = new PhaseChoice(selection, inverterArea);
    placed = new boolean[selection.matchOf.length];
    visits = new int[placed.length];
  }

  /** Needs the required times of the present cover, and leaves those of the new one. */
  void run(BoundaryTimes boundary, float[] outputRequired) {
    for (int literal = 0; literal < placed.length; literal++) {
      placed[literal] =
          selection.matchOf[literal] == Selection.SOURCE || selection.isBuilt(literal);
    }
    int[] order = context.subject().order();
    for (int node : order) {
      if (context.subject().aig().isInput(node)) {
        selection.arriveAtInput(node, boundary, selection.arrivals);
        placed[2 * node] = true;
      } else if (usage.isMappable(node)) {
        improve(node);
      }
    }
    selection.startFromOutputs(outputRequired);
    for (int at = order.length - 1; at >= 0; at--) {
      selection.passBack(order[at]);
    }
  }

  private void improve(int node) {
    takeOut(2 * node);
    takeOut(2 * node + 1);
    free(MOST_FREED);
    choice.start(node, deadline(2 * node), deadline(2 * node + 1));
    for (int cut = cuts.first(node); cut < cuts.end(node); cut = cuts.next(cut)) {
      for (int phase = 0; phase < 2; phase++) {
        int list = cuts.matchList(cut, phase);
        for (int match = matches.first(list); match < matches.end(list); match++) {
          float area = addedArea(cut, match, choice.bound(phase));
          if (area < choice.bound(phase)) {
            float arrival = selection.arrival(node, cut, match, selection.arrivals);
            choice.offer(phase, cut, match, arrival, area, area);
          }
        }
      }
    }
    choice.settle();
    int first = selection.matchOf[2 * node] == Selection.INVERTER ? 1 : 0;
    for (int step = 0; step < 2; step++) {
      int literal = 2 * node + (first ^ step);
      int match = selection.matchOf[literal];
      selection.arrivals[literal] =
          match == Selection.INVERTER
              ? selection.arrivals[literal ^ 1] + selection.inverterDelay(node)
              : selection.arrival(node, selection.cutOf[literal], match, selection.arrivals);
      if (selection.references[literal] > 0) {
        place(literal);
      }
    }
    free(Integer.MAX_VALUE);
  }

  private float deadline(int literal) {
    return selection.references[literal] > 0
        ? selection.required[literal]
        : Float.POSITIVE_INFINITY;
  }

  /** Removes a literal's gate, and notes what it read. */
  private void takeOut(int literal) {
    if (!placed[literal]) {
      return;
    }
    placed[literal] = false;
    int match = selection.matchOf[literal];
    if (match == Selection.INVERTER) {
      orphans.push(literal ^ 1);
      return;
    }
    int cut = selection.cutOf[literal];
    for (int leaf = 0; leaf < cuts.size(cut); leaf++) {
      int read = cuts.literal(cut, leaf, matches.phases(match));
      if (--selection.references[read] == 0) {
        orphans.push(read);
      }
    }
  }

  /** Takes out up to this many of the noted gates that have lost their last reader. */
  private void free(int limit) {
    int done = 0;
    for (; done < orphans.size() && done < limit; done++) {
      int literal = orphans.getInt(done);
      boolean feedsInverter =
          placed[literal ^ 1] && selection.matchOf[literal ^ 1] == Selection.INVERTER;
      if (selection.references[literal] == 0
          && !feedsInverter
          && selection.matchOf[literal] != Selection.SOURCE) {
        takeOut(literal);
      }
    }
    orphans.removeElements(0, done);
  }

  private void place(int root) {
    stack.clear();
    stack.push(root);
    while (!stack.isEmpty()) {
      int literal = stack.popInt();
      if (placed[literal]) {
        continue;
      }
      placed[literal] = true;
      int match = selection.matchOf[literal];
      if (match == Selection.INVERTER) {
        stack.push(literal ^ 1);
        continue;
      }
      int cut = selection.cutOf[literal];
      for (int leaf = 0; leaf < cuts.size(cut); leaf++) {
        int read = cuts.literal(cut, leaf, matches.phases(match));
        selection.references[read]++;
        stack.push(read);
      }
    }
  }

  /** The area of a match and of the gates missing below it. It stops counting at a bound. */
  private float addedArea(int cut, int match, float bound) {
    float area = matches.area(match);
    if (area >= bound) {
      return area;
    }
    visit++;
    stack.clear();
    pushMissing(cut, match);
    for (int steps = 0; !stack.isEmpty() && area < bound; steps++) {
      if (steps == 4 * MOST_FREED) {
        return 2 * area;
      }
      int literal = stack.popInt();
      int below = selection.matchOf[literal];
      if (below == Selection.INVERTER) {
        area += inverterArea;
        pushIfMissing(literal ^ 1);
      } else {
        area += matches.area(below);
        pushMissing(selection.cutOf[literal], below);
      }
    }
    return area;
  }

  private void pushMissing(int cut, int match) {
    int phases = matches.phases(match);
    for (int leaf = cuts.size(cut) - 1; leaf >= 0; leaf--) {
      pushIfMissing(cuts.literal(cut, leaf, phases));
    }
  }

  private void pushIfMissing(int literal) {
    if (!placed[literal] && visits[literal] != visit) {
      visits[literal] = visit;
      stack.push(literal);
    }
  }
}
