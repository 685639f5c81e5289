package dev.gatesmith.hdl.lower;

import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Operator;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/**
 * A small binary decision diagram of the logic behind conditions. It shows that branches exclude
 * each other or cover every case. Whatever it cannot look into is a free variable, so what it
 * proves holds; past its budget it proves nothing.
 */
final class Bdd {
  static final int FALSE = 0;
  static final int TRUE = 1;

  /** The result of any work past the budget. */
  static final int TOO_LARGE = -1;

  private static final int MAX_DEPTH = 400;
  private static final int MAX_VARIABLES = 2000;

  /** Keeps the numbers of nodes within the 21 bits that a key gives each. */
  private static final int MAX_BUDGET = 2_000_000;

  private final NetlistBuilder builder;
  private final GateTable gates;

  /** Variable, low and high of each node. Later variables lie nearer the root. */
  private final IntArrayList nodes = IntArrayList.of(0, 0, 0, 0, 1, 1);

  private final Long2IntOpenHashMap unique = new Long2IntOpenHashMap();
  private final Long2IntOpenHashMap computed = new Long2IntOpenHashMap();
  private final Int2IntOpenHashMap functions = new Int2IntOpenHashMap();
  private int variables;
  private int budget;

  Bdd(NetlistBuilder builder, int budget) {
    this.builder = builder;
    this.budget = Math.min(budget, MAX_BUDGET);
    gates = builder.gateTable();
  }

  /** Keeps the diagram from looking behind a net. */
  void cutAt(int net) {
    int source = gates.isInverter(net) ? gates.select(net) : net;
    if (!functions.containsKey(source)) {
      functions.put(source, newVariable());
    }
  }

  int of(int net) {
    return of(net, 0);
  }

  int and(int a, int b) {
    return ite(a, b, FALSE);
  }

  int or(int a, int b) {
    return ite(a, TRUE, b);
  }

  private int not(int a) {
    return ite(a, FALSE, TRUE);
  }

  private int of(int net, int depth) {
    if (Bits.isKnown(net)) {
      return net;
    }
    if (net == Nets.UNKNOWN || budget <= 0) {
      return newVariable();
    }
    if (!functions.containsKey(net)) {
      budget--;
      functions.put(net, depth > MAX_DEPTH ? newVariable() : expand(net, depth + 1));
    }
    return functions.get(net);
  }

  private int expand(int net, int depth) {
    if (gates.isGate(net)) {
      int low = of(gates.low(net), depth);
      int high = gates.isMux(net) ? of(gates.high(net), depth) : not(low);
      return ite(of(gates.select(net), depth), high, low);
    }
    Operation operation = builder.producer(net);
    if (operation == null) {
      return newVariable();
    }
    int[][] operands = operation.operands;
    int result = FALSE;
    switch (operation.kind) {
      case REDUCE_AND, REDUCE_OR -> {
        boolean isAnd = operation.kind == Operator.Kind.REDUCE_AND;
        result = isAnd ? TRUE : FALSE;
        for (int bit : operands[0]) {
          result = isAnd ? and(of(bit, depth), result) : or(of(bit, depth), result);
        }
      }
      case EQUAL, LESS, SIGNED_LESS -> result = compare(operation, depth);
      case SELECT -> {
        // With no select high the result is a don't-care, which may as well be 1.
        result = TRUE;
        for (int i = 0; i < operands[0].length; i++) {
          int value = of(operands[i + 1][net - operation.result[0]], depth);
          result = ite(of(operands[0][i], depth), value, result);
        }
      }
      default -> result = newVariable();
    }
    return result;
  }

  private int compare(Operation operation, int depth) {
    boolean isEqual = operation.kind == Operator.Kind.EQUAL;
    int width = operation.operands[0].length;
    int result = isEqual ? TRUE : FALSE;
    for (int i = 0; i < width; i++) {
      int a = of(operation.operands[0][i], depth);
      int b = of(operation.operands[1][i], depth);
      boolean isSign = operation.kind == Operator.Kind.SIGNED_LESS && i == width - 1;
      int whenDifferent = isEqual ? FALSE : isSign ? a : b;
      result = ite(ite(a, b, not(b)), result, whenDifferent);
    }
    return result;
  }

  private int newVariable() {
    return budget-- <= 0 || variables >= MAX_VARIABLES ? TOO_LARGE : node(++variables, FALSE, TRUE);
  }

  private int ite(int f, int g, int h) {
    if (f == TRUE || f == FALSE) {
      return f == TRUE ? g : h;
    }
    if (f == TOO_LARGE || g == TOO_LARGE || h == TOO_LARGE) {
      return TOO_LARGE;
    }
    if (g == h || (g == TRUE && h == FALSE)) {
      return g == h ? g : f;
    }
    long key = key(f, g, h);
    if (computed.containsKey(key)) {
      return computed.get(key);
    }
    if (budget-- <= 0) {
      return TOO_LARGE;
    }
    int top = Math.max(nodes.getInt(3 * f), Math.max(nodes.getInt(3 * g), nodes.getInt(3 * h)));
    int low = ite(child(f, top, 1), child(g, top, 1), child(h, top, 1));
    int high = ite(child(f, top, 2), child(g, top, 2), child(h, top, 2));
    int result = low == TOO_LARGE || high == TOO_LARGE ? TOO_LARGE : node(top, low, high);
    computed.put(key, result);
    return result;
  }

  private int child(int node, int variable, int side) {
    return nodes.getInt(3 * node) == variable ? nodes.getInt(3 * node + side) : node;
  }

  private int node(int variable, int low, int high) {
    if (low == high) {
      return low;
    }
    int fresh = nodes.size() / 3;
    int known = unique.putIfAbsent(key(variable, low, high), fresh);
    if (known != 0) {
      return known;
    }
    nodes.add(variable);
    nodes.add(low);
    nodes.add(high);
    return fresh;
  }

  private static long key(int a, int b, int c) {
    return (long) a << 42 | (long) b << 21 | c;
  }
}
