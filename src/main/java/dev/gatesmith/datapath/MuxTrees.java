package dev.gatesmith.datapath;

import static dev.gatesmith.datapath.OneHotChoice.DONT_CARE;

import dev.gatesmith.logic.Aig;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Operator;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Lowers whole trees of multiplexers at once. Branches that cannot be reached are pruned, equal
 * values merge, and the bits of a word share their conditions: so nested enables become one, and a
 * chain of multiplexers becomes a sum of products.
 */
final class MuxTrees {
  /** Narrower words do not repay the gates that combine the conditions. */
  private static final int WIDE_WORD = 3;

  private static final int DEEPEST_TREE = 48;

  private final Aig aig;
  private final Connectivity connectivity;
  private final IntUnaryOperator literalOf;
  private final BitSet inner = new BitSet();
  private final IntArrayList assumed = new IntArrayList();

  MuxTrees(Aig aig, Connectivity connectivity, List<Instance> order, IntUnaryOperator literalOf) {
    this.aig = aig;
    this.connectivity = connectivity;
    this.literalOf = literalOf;
    var depths = new Int2IntOpenHashMap();
    for (int i = order.size() - 1; i >= 0; i--) {
      if (isWideMux(order.get(i))) {
        markInnerBits(order.get(i), depths);
      }
    }
  }

  /** Whether a net is built as part of the one multiplexer that reads it. */
  boolean isInner(int net) {
    return inner.get(net);
  }

  /** The literal of one result bit of a MUX or SELECT. */
  int lower(Instance mux, int bit) {
    var choice = new OneHotChoice(aig);
    addBranches(choice, mux, bit, Aig.TRUE);
    return choice.result();
  }

  private static boolean isWideMux(@Nullable Instance instance) {
    return instance != null
        && instance.type() instanceof Operator operator
        && operator.width() >= WIDE_WORD
        && (operator.kind() == Operator.Kind.MUX || operator.kind() == Operator.Kind.SELECT);
  }

  private void markInnerBits(Instance mux, Int2IntOpenHashMap depths) {
    var operator = (Operator) mux.type();
    int firstData = operator.width() + operator.operandWidths().get(0);
    for (int bit = 0; bit < operator.width(); bit++) {
      int depth = depths.get(mux.net(bit)) + 1;
      // Marking the result as seen keeps feedback from closing a ring of inner bits.
      depths.putIfAbsent(mux.net(bit), 0);
      for (int pin = firstData + bit; pin < mux.nets().length; pin += operator.width()) {
        int net = mux.net(pin);
        if (depth < DEEPEST_TREE
            && isWideMux(connectivity.operatorDriving(net))
            && connectivity.isPrivate(net)
            && !depths.containsKey(net)) {
          inner.set(net);
          depths.put(net, depth);
        }
      }
    }
  }

  private void addBranches(OneHotChoice choice, Instance mux, int bit, int reached) {
    var operator = (Operator) mux.type();
    int width = operator.width();
    int firstData = width + operator.operandWidths().get(0);
    boolean binary = operator.kind() == Operator.Kind.MUX;
    for (int branch = 0; branch < operator.operandWidths().size() - 1; branch++) {
      int data = mux.net(firstData + branch * width + bit);
      int select =
          binary
              ? literalOf.applyAsInt(mux.net(width)) ^ (1 - branch)
              : literalOf.applyAsInt(mux.net(width + branch));
      if (select == Aig.FALSE || assumed.contains(select ^ 1)) {
        continue;
      }
      int condition = assumed.contains(select) ? reached : aig.and(reached, select);
      if (data >= 0 && inner.get(data)) {
        assumed.push(select);
        Instance child = Objects.requireNonNull(connectivity.operatorDriving(data));
        addBranches(choice, child, connectivity.drivenBit(data), condition);
        assumed.popInt();
      } else {
        choice.add(condition, data == Nets.UNKNOWN ? DONT_CARE : literalOf.applyAsInt(data));
      }
    }
  }
}
