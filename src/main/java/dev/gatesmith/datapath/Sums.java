package dev.gatesmith.datapath;

import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Operator;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Lowers additions, subtractions and products, merging each with those that only it reads. */
final class Sums {
  private record Term(Instance instance, boolean negated) {}

  private final Connectivity connectivity;
  private final UnaryOperator<int[]> literalsOf;
  private final Set<Instance> merged = Collections.newSetFromMap(new IdentityHashMap<>());

  Sums(Connectivity connectivity, List<Instance> order, UnaryOperator<int[]> literalsOf) {
    this.connectivity = connectivity;
    this.literalsOf = literalsOf;
    Set<Instance> earlier = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Instance instance : order) {
      var operator = (Operator) instance.type();
      if (operator.kind() == Operator.Kind.ADD || operator.kind() == Operator.Kind.SUBTRACT) {
        for (int[] operand : operator.operands(instance.nets())) {
          Instance driver = connectivity.operatorDriving(operand[0]);
          if (driver != null && earlier.contains(driver) && isOnlyUse(operand, driver)) {
            merged.add(driver);
          }
        }
        earlier.add(instance);
      } else if (operator.kind() == Operator.Kind.MULTIPLY) {
        earlier.add(instance);
      }
    }
  }

  /** Whether an operator is built as part of the sum that reads it. */
  boolean isMerged(Instance instance) {
    return merged.contains(instance);
  }

  void collect(Instance root, ColumnSum sum) {
    var terms = new ArrayDeque<>(List.of(new Term(root, false)));
    while (!terms.isEmpty()) {
      Term term = terms.pop();
      var operator = (Operator) term.instance().type();
      int[][] operands = operator.operands(term.instance().nets());
      if (operator.kind() == Operator.Kind.MULTIPLY) {
        sum.addProduct(
            literalsOf.apply(operands[0]), literalsOf.apply(operands[1]), term.negated());
        continue;
      }
      for (int side = 0; side < 2; side++) {
        boolean subtracted = side == 1 && operator.kind() == Operator.Kind.SUBTRACT;
        Instance driver = connectivity.operatorDriving(operands[side][0]);
        if (driver != null && merged.contains(driver)) {
          terms.push(new Term(driver, term.negated() != subtracted));
        } else {
          sum.addWord(literalsOf.apply(operands[side]), term.negated() != subtracted);
        }
      }
    }
  }

  /** Only low bits of a result can be merged: an extended result has lost its carry. */
  private boolean isOnlyUse(int[] operand, Instance driver) {
    int width = ((Operator) driver.type()).width();
    for (int bit = 0; bit < width; bit++) {
      int net = driver.net(bit);
      boolean fits =
          bit < operand.length
              ? net == operand[bit] && net != Nets.OPEN && connectivity.isPrivate(net)
              : connectivity.isUnread(net);
      if (!fits) {
        return false;
      }
    }
    return width >= operand.length;
  }
}
