package dev.gatesmith.hdl.lower;

import dev.gatesmith.netlist.Nets;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.function.ToIntFunction;

/** The logic of the conditions under which bits are written. */
final class Enables {
  private static final int PROOF_BUDGET = 20_000;

  private final NetlistBuilder builder;
  private final Gates gates;

  /** The nets that are "guard and decoded address", with those two factors. */
  private final Int2ObjectOpenHashMap<int[]> factors = new Int2ObjectOpenHashMap<>();

  private final Int2IntOpenHashMap simplified = new Int2IntOpenHashMap();

  Enables(NetlistBuilder builder) {
    this.builder = builder;
    gates = builder.gates();
  }

  /**
   * Notes a decoded address, so that the conditions around its write are gathered apart from it.
   */
  void noteDecoded(int net) {
    if (!Bits.isConstant(net) && !factors.containsKey(net)) {
      factors.put(net, new int[] {Nets.ONE, net});
    }
  }

  /** The conjunction, grouped so that all words of a memory share the guard. */
  int and(int condition, int enable) {
    int[] parts = factors.get(enable);
    return parts == null
        ? gates.and(condition, enable)
        : product(gates.and(condition, parts[0]), parts[1]);
  }

  /** Merges one bit's enables in several branches, taking out a common decoded address. */
  int merge(int[] enables, ToIntFunction<int[]> merger) {
    int decoded = Nets.ZERO;
    int[] guards = new int[enables.length];
    for (int i = 0; i < enables.length; i++) {
      if (enables[i] != Nets.ZERO) {
        int[] parts = factors.get(enables[i]);
        if (parts == null || (decoded != Nets.ZERO && decoded != parts[1])) {
          return merger.applyAsInt(enables);
        }
        guards[i] = parts[0];
        decoded = parts[1];
      }
    }
    return product(merger.applyAsInt(guards), decoded);
  }

  private int product(int guard, int decoded) {
    int net = gates.and(guard, decoded);
    if (!Bits.isConstant(net)) {
      factors.putIfAbsent(net, new int[] {guard, decoded});
    }
    return net;
  }

  /** A constant if the enable is provably always or never high; else the enable. */
  int simplify(int enable) {
    if (Bits.isConstant(enable)) {
      return enable;
    }
    if (!simplified.containsKey(enable)) {
      int function = new Bdd(builder, PROOF_BUDGET).of(enable);
      boolean isConstant = function == Bdd.TRUE || function == Bdd.FALSE;
      simplified.put(enable, isConstant ? Bits.of(function == Bdd.TRUE) : enable);
    }
    return simplified.get(enable);
  }
}
