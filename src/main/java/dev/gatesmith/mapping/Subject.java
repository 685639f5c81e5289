package dev.gatesmith.mapping;

import dev.gatesmith.logic.Aig;
import dev.gatesmith.logic.ChoiceGraph;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The logic to map, with what surrounds it. A link makes an input follow an output: that is how
 * paths cross hierarchy and cells that are not mapped here.
 */
public final class Subject {
  /** An input arrives {@code delay} after an output. Only wires are links without a delay. */
  public record Link(int output, int input, float delay, boolean isWire) {}

  private final ChoiceGraph graph;
  private final BitSet inputsWithComplement;
  private final float[] outputLoads;
  private final List<List<Link>> linksByInput;
  private final int[] order;
  private final int loopInput;

  /**
   * @param inputsWithComplement the inputs that come in both phases
   * @param outputLoads in fF
   */
  public Subject(
      ChoiceGraph graph, BitSet inputsWithComplement, float[] outputLoads, List<Link> links) {
    this.graph = graph;
    this.inputsWithComplement = inputsWithComplement;
    this.outputLoads = outputLoads;
    linksByInput = new ArrayList<>(Collections.nCopies(graph.aig().inputCount(), List.of()));
    for (Link link : links) {
      if (linksByInput.get(link.input()).isEmpty()) {
        linksByInput.set(link.input(), new ArrayList<>());
      }
      linksByInput.get(link.input()).add(link);
    }
    var sorter = new LinkedOrder(graph, linksByInput);
    order = links.isEmpty() ? IntStream.range(1, graph.aig().size()).toArray() : sorter.sort();
    loopInput = sorter.loopInput();
  }

  public Aig aig() {
    return graph.aig();
  }

  /** An input on a loop of logic and wires. A subject that has one cannot be mapped. */
  public OptionalInt inputOnLoop() {
    return loopInput < 0 ? OptionalInt.empty() : OptionalInt.of(loopInput);
  }

  /** All nodes but the constant, each after its fanins, its alternative and its links. */
  public int[] order() {
    return order;
  }

  public List<Link> linksTo(int input) {
    return linksByInput.get(input);
  }

  int alternative(int node) {
    return graph.alternative()[node];
  }

  boolean hasComplement(int input) {
    return inputsWithComplement.get(input);
  }

  float outputLoad(int output) {
    return outputLoads[output];
  }
}
