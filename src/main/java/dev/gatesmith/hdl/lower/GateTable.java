package dev.gatesmith.hdl.lower;

import dev.gatesmith.netlist.Nets;
import java.util.Arrays;

/**
 * Every one-bit gate as {@code select ? high : low}, so that equal gates are built once and the
 * logic behind a net can be looked at.
 */
final class GateTable {
  /** As {@code high}: the complement of {@code low}, which makes the gate an exclusive or. */
  static final int NOT_LOW = -1;

  /** Three entries for each net; a select of 0 marks a net that is no gate. */
  private int[] inputs = new int[3 * 256];

  private int[] buckets = new int[256];
  private int count;

  boolean isGate(int net) {
    return net >= Nets.FIRST && 3 * net < inputs.length && inputs[3 * net] != 0;
  }

  /** Whether a net is a gate other than an exclusive or. */
  boolean isMux(int net) {
    return isGate(net) && high(net) != NOT_LOW;
  }

  boolean isInverter(int net) {
    return isGate(net) && low(net) == Nets.ONE && high(net) == Nets.ZERO;
  }

  int select(int net) {
    return inputs[3 * net];
  }

  int low(int net) {
    return inputs[3 * net + 1];
  }

  int high(int net) {
    return inputs[3 * net + 2];
  }

  /** The net of such a gate, or 0. */
  int find(int select, int low, int high) {
    return buckets[bucket(select, low, high)];
  }

  void put(int net, int select, int low, int high) {
    if (3 * net >= inputs.length) {
      inputs = Arrays.copyOf(inputs, 6 * net);
    }
    inputs[3 * net] = select;
    inputs[3 * net + 1] = low;
    inputs[3 * net + 2] = high;
    buckets[bucket(select, low, high)] = net;
    if (2 * ++count > buckets.length) {
      int[] old = buckets;
      buckets = new int[4 * old.length];
      for (int gate : old) {
        if (gate != 0) {
          buckets[bucket(select(gate), low(gate), high(gate))] = gate;
        }
      }
    }
  }

  private int bucket(int select, int low, int high) {
    int hash = ((select * 0x9e3779b1 + low) * 0x85ebca6b + high) * 0xc2b2ae35;
    int mask = buckets.length - 1;
    for (int at = (hash ^ hash >>> 15) & mask; ; at = (at + 1) & mask) {
      int net = buckets[at];
      if (net == 0 || (select(net) == select && low(net) == low && high(net) == high)) {
        return at;
      }
    }
  }
}
