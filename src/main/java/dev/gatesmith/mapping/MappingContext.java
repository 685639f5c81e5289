package dev.gatesmith.mapping;

import dev.gatesmith.logic.TruthTables;

/** What all passes over one subject share. */
record MappingContext(
    Subject subject,
    MatchTable matches,
    DelayModel model,
    CellFamily inverter,
    float[] inputOffsets) {

  /** How much later than the gate's mean delay a leaf reaches the output of a match. */
  float offset(int match, int leaf) {
    return inputOffsets[match * TruthTables.VARIABLES + leaf];
  }
}
