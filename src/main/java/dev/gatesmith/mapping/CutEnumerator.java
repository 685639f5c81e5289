package dev.gatesmith.mapping;

import dev.gatesmith.diag.Cancellation;
import dev.gatesmith.logic.Aig;
import java.util.ArrayDeque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a few cuts for each node, across its choices. They are ranked by the area flow and the
 * delay of real matches. A cut that no gate matches gets an estimate, since larger ones grow from
 * it.
 */
final class CutEnumerator {
  private static final float NEVER = Float.POSITIVE_INFINITY;

  /** The area guessed for each leaf of a cut that no gate matches, in inverters. */
  private static final float UNMATCHED_LEAF_AREA = 1;

  private final Subject subject;
  private final Aig aig;
  private final MatchTable matches;
  private final DelayModel model;
  private final Usage usage;
  private final float inverterArea;
  private final int smallCount;
  private final int fastCount;

  private final Cuts result;
  private final @Nullable CutSet[] sets;
  private final ArrayDeque<CutSet> spareSets = new ArrayDeque<>();
  private final int[] pendingReaders;
  private final float[] flows;
  private final float[] arrivals;

  private final CutSet candidates;
  private final int[] candidateLists;
  private final float[] candidateFlows;
  private final float[] candidateArrivals;
  private final float[] phaseFlows = new float[2];

  /** Keeps up to {@code smallCount} cuts for their area and {@code fastCount} for their delay. */
  CutEnumerator(MappingContext context, Usage usage, int smallCount, int fastCount) {
    subject = context.subject();
    aig = subject.aig();
    matches = context.matches();
    model = context.model();
    inverterArea = context.inverter().smallest().area();
    this.usage = usage;
    this.smallCount = smallCount;
    this.fastCount = fastCount;
    result = new Cuts(aig.size());
    sets = new CutSet[aig.size()];
    pendingReaders = new int[aig.size()];
    flows = new float[2 * aig.size()];
    arrivals = new float[aig.size()];
    int capacity = (setCapacity() + 1) * setCapacity() + 1;
    candidates = new CutSet(capacity);
    candidateLists = new int[capacity];
    candidateFlows = new float[capacity];
    candidateArrivals = new float[capacity];
  }

  Cuts enumerate(BoundaryTimes times, Cancellation cancellation) {
    for (int node = 1; node < aig.size(); node++) {
      if (aig.isAnd(node)) {
        pendingReaders[aig.fanin0(node) >> 1]++;
        pendingReaders[aig.fanin1(node) >> 1]++;
        pendingReaders[subject.alternative(node) >> 1]++;
      }
    }
    for (int node : subject.order()) {
      cancellation.check();
      CutSet set = spareSets.isEmpty() ? new CutSet(setCapacity()) : spareSets.pop();
      set.count = 0;
      sets[node] = set;
      if (aig.isAnd(node)) {
        chooseCuts(node, set);
      } else {
        addInput(node, times);
      }
      set.addUnit(node);
      pendingReaders[node]++;
      release(node);
    }
    return result;
  }

  private int setCapacity() {
    return smallCount + fastCount + 2;
  }

  private void addInput(int node, BoundaryTimes times) {
    int input = aig.inputIndex(node);
    float arrival = times.arrivals()[input];
    for (Subject.Link link : subject.linksTo(input)) {
      arrival = Math.max(arrival, arrivals[aig.output(link.output()) >> 1] + link.delay());
    }
    arrivals[node] = arrival + model.sourceDelay(usage.loadClass(node));
    flows[2 * node + 1] =
        subject.hasComplement(input) ? 0 : inverterArea / usage.ofLiteral(2 * node + 1);
  }

  private void chooseCuts(int node, CutSet set) {
    candidates.count = 0;
    phaseFlows[0] = NEVER;
    phaseFlows[1] = NEVER;
    arrivals[node] = NEVER;
    mergeFanins(node);
    int alternative = subject.alternative(node);
    if (alternative != 0) {
      CutSet offered = Objects.requireNonNull(sets[alternative >> 1]);
      for (int cut = 0; cut < offered.count - 1; cut++) {
        candidates.set(candidates.count, offered, cut);
        candidates.tables[candidates.count] ^= -(alternative & 1);
        consider(node);
      }
      release(alternative >> 1);
    }
    // The cut of the two fanins comes first. It always has a match, so it always stays.
    keep(node, set, 0);
    keepBest(node, set, candidateArrivals, fastCount);
    keepBest(node, set, candidateFlows, smallCount);
    float least = Math.min(phaseFlows[0], phaseFlows[1]);
    for (int phase = 0; phase < 2; phase++) {
      float extra = Math.min(phaseFlows[phase] - least, inverterArea);
      flows[2 * node + phase] = usage.share(2 * node + phase, least, extra);
    }
  }

  private void mergeFanins(int node) {
    int first = aig.fanin0(node);
    int second = aig.fanin1(node);
    CutSet a = Objects.requireNonNull(sets[first >> 1]);
    CutSet b = Objects.requireNonNull(sets[second >> 1]);
    int limit = matches.widest();
    for (int i = a.count - 1; i >= 0; i--) {
      for (int j = b.count - 1; j >= 0; j--) {
        int slot = candidates.count;
        if (Long.bitCount(a.signatures[i] | b.signatures[j]) <= limit
            && candidates.unite(slot, a, i, b, j, limit)) {
          long left = candidates.spread(slot, a, i) ^ -(first & 1);
          long right = candidates.spread(slot, b, j) ^ -(second & 1);
          candidates.setFunction(slot, left & right);
          consider(node);
        }
      }
    }
    release(first >> 1);
    release(second >> 1);
  }

  /** Rates the cut in the first free slot, and makes it a candidate if it can be of use. */
  private void consider(int node) {
    int slot = candidates.count;
    int size = candidates.sizes[slot];
    int list = matches.find(candidates.tables[slot]);
    if (size == 0
        || (list == MatchTable.NONE && size == matches.widest())
        || candidates.contains(slot)) {
      return;
    }
    int base = slot * CutSet.STRIDE;
    float flow = NEVER;
    float delay = NEVER;
    if (list == MatchTable.NONE) {
      flow = inverterArea * (1 + UNMATCHED_LEAF_AREA * size);
      for (int leaf = 0; leaf < size; leaf++) {
        int literal = 2 * candidates.leaves[base + leaf];
        flow += Math.min(flows[literal], flows[literal + 1]);
      }
    }
    for (int phase = 0; phase < 2 && list != MatchTable.NONE; phase++) {
      for (int match = matches.first(list ^ phase); match < matches.end(list ^ phase); match++) {
        float matchFlow = matches.area(match);
        for (int leaf = 0; leaf < size; leaf++) {
          matchFlow +=
              flows[2 * candidates.leaves[base + leaf] + (matches.phases(match) >> leaf & 1)];
        }
        phaseFlows[phase] = Math.min(phaseFlows[phase], matchFlow);
        flow = Math.min(flow, matchFlow);
        delay = Math.min(delay, model.delay(matches.family(match), usage.loadClass(node)));
      }
    }
    float latest = 0;
    for (int leaf = 0; leaf < size; leaf++) {
      latest = Math.max(latest, arrivals[candidates.leaves[base + leaf]]);
    }
    arrivals[node] = Math.min(arrivals[node], latest + delay);
    candidateLists[slot] = list;
    candidateFlows[slot] = flow;
    candidateArrivals[slot] = latest + delay;
    candidates.count++;
  }

  private void keepBest(int node, CutSet set, float[] costs, int count) {
    for (int kept = 0; kept < count; kept++) {
      int best = 0;
      for (int slot = 1; slot < candidates.count; slot++) {
        if (costs[slot] < costs[best]) {
          best = slot;
        }
      }
      if (costs[best] == NEVER) {
        return;
      }
      keep(node, set, best);
    }
  }

  private void keep(int node, CutSet set, int slot) {
    set.set(set.count++, candidates, slot);
    candidateFlows[slot] = NEVER;
    candidateArrivals[slot] = NEVER;
    if (candidateLists[slot] != MatchTable.NONE && usage.isMappable(node)) {
      result.add(
          node,
          candidateLists[slot],
          candidates.leaves,
          slot * CutSet.STRIDE,
          candidates.sizes[slot]);
    }
  }

  private void release(int node) {
    if (--pendingReaders[node] == 0) {
      spareSets.push(Objects.requireNonNull(sets[node]));
      sets[node] = null;
    }
  }
}
