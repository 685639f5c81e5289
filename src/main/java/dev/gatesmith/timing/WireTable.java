package dev.gatesmith.timing;

import dev.gatesmith.liberty.WireLoad;

/** One wire-load model at the operating conditions: a wire's figures by its fanout. */
final class WireTable {
  private static final int TABULATED_FANOUTS = 64;

  final WireLoad model;

  private final float[] lengths = new float[TABULATED_FANOUTS];
  private final float capacitance;
  private final float resistance;

  WireTable(WireLoad model, KFactors factors) {
    this.model = model;
    capacitance = model.capacitance() * factors.of("wire_cap");
    resistance = model.resistance() * factors.of("wire_res");
    for (int fanout = 1; fanout < lengths.length; fanout++) {
      lengths[fanout] = interpolate(fanout);
    }
  }

  float capacitance(int fanout) {
    return length(fanout) * capacitance;
  }

  float resistance(int fanout) {
    return length(fanout) * resistance;
  }

  float area(int fanout) {
    return length(fanout) * model.area();
  }

  private float length(int fanout) {
    return fanout < lengths.length ? lengths[fanout] : interpolate(fanout);
  }

  private float interpolate(int fanout) {
    WireLoad.Length below = null;
    for (WireLoad.Length entry : model.lengths()) {
      if (entry.fanout() >= fanout) {
        float slope =
            below == null
                ? model.slope()
                : (entry.length() - below.length()) / (entry.fanout() - below.fanout());
        return Math.max(0, entry.length() - (entry.fanout() - fanout) * slope);
      }
      below = entry;
    }
    return below == null
        ? fanout * model.slope()
        : below.length() + (fanout - below.fanout()) * model.slope();
  }
}
