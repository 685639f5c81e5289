package dev.gatesmith.logic;

/**
 * An AIG in which a node may offer other structures for its function.
 *
 * @param alternative by node: the literal of an earlier AND with the same function, or 0 for none.
 *     That AND has no fanout, serves only this node, and may have an alternative in turn.
 */
public record ChoiceGraph(Aig aig, int[] alternative) {
  /** A graph with no choices. */
  public static ChoiceGraph of(Aig aig) {
    return new ChoiceGraph(aig, new int[aig.size()]);
  }
}
