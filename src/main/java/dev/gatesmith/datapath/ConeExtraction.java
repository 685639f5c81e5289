package dev.gatesmith.datapath;

import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.logic.Aig;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;

/**
 * Copies the cones of a draft AIG that are used. The draft's later inputs stand in for literals
 * that were not known yet. They are replaced here, bit by bit, so feedback between words is fine as
 * long as no bit depends on itself.
 */
final class ConeExtraction {
  private static final int UNSEEN = -1;
  private static final int ON_PATH = -2;

  private final Aig draft;
  private final IntUnaryOperator meaningOf;
  private final Function<IntList, DiagnosticException> loopError;
  private final Aig result;
  private final int[] copies;
  private final IntArrayList path = new IntArrayList();

  /**
   * @param meaningOf gives the literal that a stand-in node means
   * @param loopError is given the nodes of a loop
   */
  ConeExtraction(
      Aig draft,
      int realInputs,
      IntUnaryOperator meaningOf,
      Function<IntList, DiagnosticException> loopError) {
    this.draft = draft;
    this.meaningOf = meaningOf;
    this.loopError = loopError;
    result = new Aig(draft.size());
    copies = new int[draft.size()];
    Arrays.fill(copies, 1, copies.length, UNSEEN);
    for (int input = 0; input < realInputs; input++) {
      copies[draft.input(input) >> 1] = result.addInput();
    }
  }

  void addOutput(int literal) {
    isCopied(literal);
    while (!path.isEmpty()) {
      int node = path.topInt();
      int first = draft.isAnd(node) ? draft.fanin0(node) : meaningOf.applyAsInt(node);
      int second = draft.isAnd(node) ? draft.fanin1(node) : Aig.TRUE;
      if (isCopied(first) && isCopied(second)) {
        copies[path.popInt()] =
            result.and(Aig.translate(copies, first), Aig.translate(copies, second));
      }
    }
    result.addOutput(Aig.translate(copies, literal));
  }

  /** The copies of those draft literals that an output uses. */
  int[] surviving(int[] literals) {
    return Arrays.stream(literals)
        .filter(literal -> copies[literal >> 1] >= 0)
        .map(literal -> Aig.translate(copies, literal))
        .toArray();
  }

  Aig result() {
    return result;
  }

  /** Steps into a literal's node if it has no copy yet. */
  private boolean isCopied(int literal) {
    int node = literal >> 1;
    if (copies[node] == ON_PATH) {
      throw loopError.apply(path.subList(path.indexOf(node), path.size()));
    }
    if (copies[node] == UNSEEN) {
      copies[node] = ON_PATH;
      path.push(node);
    }
    return copies[node] >= 0;
  }
}
