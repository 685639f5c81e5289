package dev.gatesmith.datapath;

import dev.gatesmith.logic.Aig;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Operator;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * A design whose operators have become one AIG.
 *
 * @param shell the ports and the instances that are not logic, on the design's own net numbers
 * @param inputNets the net of each AIG input
 * @param complementNets for each AIG input, a net that carries its complement, or {@link Nets#OPEN}
 * @param outputNets the net that each AIG output drives. A {@code dont_touch} net is both an output
 *     and an input, and so is a source that the shell reads directly.
 * @param arithmetic the operators that have several architectures, with their result literals
 */
public record LoweredDesign(
    Design shell,
    Aig aig,
    int[] inputNets,
    int[] complementNets,
    int[] outputNets,
    List<Arithmetic> arithmetic) {

  /** An operator and its result. */
  public record Arithmetic(Instance instance, int[] literals) {}

  /** The shell with the AIG as one-bit operators, which the timer can trace paths through. */
  public Design asGenericDesign() {
    Design design = shell.copy(shell.name());
    var and = new Operator(Operator.Kind.AND, 1, List.of(1, 1));
    var not = new Operator(Operator.Kind.NOT, 1, List.of(1));
    int[] netOf = new int[2 * aig.size()];
    netOf[Aig.TRUE] = Nets.ONE;
    for (int input = 0; input < inputNets.length; input++) {
      netOf[aig.input(input)] = inputNets[input];
      netOf[aig.input(input) ^ 1] = Math.max(0, complementNets[input]);
    }
    IntUnaryOperator netFor =
        literal -> {
          if (literal > Aig.TRUE && netOf[literal] == 0) {
            netOf[literal] = design.addNet(null);
            add(design, not, netOf[literal], netOf[literal ^ 1]);
          }
          return netOf[literal];
        };
    for (int node = 1; node < aig.size(); node++) {
      if (aig.isAnd(node)) {
        netOf[2 * node] = design.addNet(null);
        int first = netFor.applyAsInt(aig.fanin0(node));
        add(design, and, netOf[2 * node], first, netFor.applyAsInt(aig.fanin1(node)));
      }
    }
    for (int output = 0; output < outputNets.length; output++) {
      int net = netFor.applyAsInt(aig.output(output));
      if (net != outputNets[output]) {
        add(design, and, outputNets[output], net, net);
      }
    }
    return design;
  }

  private static void add(Design design, Operator type, int... nets) {
    design.instances().add(new Instance("logic", type, nets, null));
  }
}
