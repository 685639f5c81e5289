package dev.gatesmith.liberty;

import java.util.List;

/**
 * A wire-load model. Resistance (kOhm), capacitance (fF) and area are per unit of length.
 *
 * @param lengths the {@code fanout_length} entries, by rising fanout
 */
public record WireLoad(
    String name,
    float resistance,
    float capacitance,
    float area,
    float slope,
    List<Length> lengths) {
  /** One {@code fanout_length} entry. */
  public record Length(float fanout, float length) {}
}
