package dev.gatesmith.logic;

import dev.gatesmith.diag.Cancellation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;

/**
 * Flattens multiplexers of buses into sums of products with shared selects. The gate s (a x + b y)
 * becomes (s a) x + (s b) y, which saves one AND for each bit and costs two for the whole bus. No
 * pass that looks at one node at a time finds this, because the first bit pays for all.
 *
 * <p>A gate here is a wide AND. Its sum is an operand that is an OR which only it reads, and the
 * terms of that sum may be gates in turn. Nested gates are decided outermost first, all those of
 * one depth together, so that each can count how many others would share its selects.
 */
final class SelectSharing {
  private static final int NONE = 0;

  /** The share of the AND saved that new selects may cost. */
  private static final float MAX_SELECT_COST = 0.6f;

  private final Aig aig;
  private final WideGates gates;

  /** Gives equal selects equal literals. Every node of the graph is an input here. */
  private final Aig scratch;

  private final int[] identity;

  /** By gate: the node of its sum. */
  private final int[] sums;

  /**
   * By term: the select handed down from the gates around it, and the operand best joined to it.
   */
  private final int[] inherited;

  private final int[] partners;
  private final boolean[] inherits;
  private final boolean[] flattened;
  private final Long2IntOpenHashMap demand = new Long2IntOpenHashMap();
  private final IntArrayList operands = new IntArrayList();
  private final IntArrayList terms = new IntArrayList();
  private final IntArrayList pending = new IntArrayList();

  private SelectSharing(Aig aig) {
    this.aig = aig;
    gates = new WideGates(aig);
    scratch = new Aig(aig.size());
    identity = new int[aig.size()];
    for (int node = 1; node < identity.length; node++) {
      identity[node] = scratch.addInput();
    }
    inherits = new boolean[aig.size()];
    sums = new int[aig.size()];
    inherited = new int[aig.size()];
    partners = new int[aig.size()];
    flattened = new boolean[aig.size()];
    Arrays.fill(inherited, Aig.TRUE);
  }

  /** Depth is disregarded. */
  static Aig run(Aig aig, Cancellation cancellation) {
    SelectSharing sharing = new SelectSharing(aig);
    IntArrayList wave = sharing.outermostGates();
    while (!wave.isEmpty()) {
      cancellation.check();
      wave = sharing.decide(wave);
    }
    return sharing.build();
  }

  private boolean isPrivateAnd(int node) {
    return gates.isRoot(node) && !gates.isXor(node) && gates.references(node) == 1;
  }

  /** A sum's operands are its terms inverted. */
  private boolean isGate(int sumOperand) {
    return (sumOperand & 1) == 1 && isPrivateAnd(sumOperand >> 1);
  }

  private IntArrayList outermostGates() {
    IntArrayList outermost = new IntArrayList();
    boolean[] inner = new boolean[aig.size()];
    for (int node = aig.size() - 1; node > 0; node--) {
      if (!gates.isRoot(node) || gates.isXor(node)) {
        continue;
      }
      // A sum is itself a wide AND, but its gate has the say over it.
      sums[node] = sums[node] < 0 ? NONE : findSum(node);
      if (sums[node] != NONE) {
        sums[sums[node]] = -1;
        gates.collect(sums[node], terms);
        for (int i = 0; i < terms.size(); i++) {
          inner[terms.getInt(i) >> 1] = isGate(terms.getInt(i));
        }
        if (!inner[node]) {
          outermost.add(node);
        }
      }
    }
    return outermost;
  }

  /** The one operand that only this gate reads, if that is an OR. */
  private int findSum(int gate) {
    gates.collect(gate, operands);
    int sum = NONE;
    for (int i = 0; i < operands.size(); i++) {
      if (isGate(operands.getInt(i))) {
        if (sum != NONE) {
          return NONE;
        }
        sum = operands.getInt(i) >> 1;
      }
    }
    return sum;
  }

  private IntArrayList decide(IntArrayList wave) {
    int[] selects = new int[wave.size()];
    for (int i = 0; i < selects.length; i++) {
      selects[i] = select(wave.getInt(i), inherited[wave.getInt(i)], scratch, identity);
      countDemand(wave.getInt(i), selects[i]);
    }
    IntArrayList next = new IntArrayList();
    for (int i = 0; i < selects.length; i++) {
      int gate = wave.getInt(i);
      gates.collect(sums[gate], terms);
      float cost = 0;
      for (int j = 0; j < terms.size(); j++) {
        cost += isGate(terms.getInt(j)) ? choosePartner(terms.getInt(j) >> 1, selects[i]) : 1;
      }
      flattened[gate] = cost <= MAX_SELECT_COST;
      for (int j = 0; j < terms.size(); j++) {
        int term = terms.getInt(j) >> 1;
        if (flattened[gate]) {
          inherits[term] = true;
          inherited[term] = selects[i];
        }
        if (isGate(terms.getInt(j)) && sums[term] != NONE) {
          next.add(term);
        }
      }
    }
    return next;
  }

  /** Builds the AND of what a gate is handed down and its operands other than its sum. */
  private int select(int gate, int handedDown, Aig target, int[] copy) {
    gates.collect(gate, operands);
    Arrays.sort(operands.elements(), 0, operands.size());
    int partner = inherits[gate] ? partners[gate] : Aig.TRUE;
    int select = target.and(handedDown, Aig.translate(copy, partner));
    for (int i = 0; i < operands.size(); i++) {
      int operand = operands.getInt(i);
      if (operand >> 1 != sums[gate] && operand != partner) {
        select = target.and(select, Aig.translate(copy, operand));
      }
    }
    return select;
  }

  private void countDemand(int gate, int select) {
    gates.collect(sums[gate], terms);
    for (int i = 0; i < terms.size(); i++) {
      if (isGate(terms.getInt(i))) {
        gates.collect(terms.getInt(i) >> 1, operands);
        for (int j = 0; j < operands.size(); j++) {
          demand.addTo((long) select << 32 | operands.getInt(j), 1);
        }
      }
    }
  }

  /** Picks the operand of a term that most others join to this select too; returns its cost. */
  private float choosePartner(int term, int select) {
    gates.collect(term, operands);
    int most = 0;
    for (int i = 0; i < operands.size(); i++) {
      int count = demand.get((long) select << 32 | operands.getInt(i));
      if (count > most) {
        most = count;
        partners[term] = operands.getInt(i);
      }
    }
    return 1f / most;
  }

  private Aig build() {
    Aig result = Aigs.withInputsOf(aig);
    int[] copy = Aigs.inputCopies(aig, result);
    for (int node = 1; node < aig.size(); node++) {
      if (aig.isAnd(node)) {
        boolean outermost = flattened[node] && !inherits[node];
        copy[node] =
            outermost ? flatten(node, result, copy) : Aigs.copyAnd(aig, node, result, copy);
      }
    }
    Aigs.copyOutputs(aig, result, copy);
    return Aigs.cleanup(result);
  }

  /** Builds an outermost gate as one OR of all the terms that its selects are handed down to. */
  private int flatten(int outermost, Aig result, int[] copy) {
    int sum = Aig.FALSE;
    pending.add(outermost);
    pending.add(Aig.TRUE);
    while (!pending.isEmpty()) {
      int handedDown = pending.popInt();
      int gate = pending.popInt();
      int select = select(gate, handedDown, result, copy);
      if (flattened[gate]) {
        gates.collect(sums[gate], terms);
        for (int i = 0; i < terms.size(); i++) {
          pending.add(terms.getInt(i) >> 1);
          pending.add(select);
        }
      } else {
        sum =
            result.or(sum, sums[gate] == NONE ? select : result.and(select, copy[sums[gate]] ^ 1));
      }
    }
    return sum;
  }
}
