package dev.gatesmith.netlist.check;

import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.Signature;
import dev.gatesmith.netlist.AreaCounter;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Operator;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * Which nets of a flat design depend on which, bit by bit, without passing a register. Its nodes
 * are the nets, then junctions that keep the number of edges linear for wide operators.
 */
final class Dependencies {
  static final int END = -1;

  private final IntArrayList firstEdge = new IntArrayList();
  private final IntArrayList nextEdge = new IntArrayList();
  private final IntArrayList sources = new IntArrayList();
  private final List<Instance> owners = new ArrayList<>();

  Dependencies(Design flat) {
    for (int net = 0; net < flat.netLimit(); net++) {
      addNode();
    }
    for (Instance instance : flat.instances()) {
      if (instance.type() instanceof Operator operator) {
        addOperator(instance, operator);
      } else if (AreaCounter.isCombinational(instance.type())) {
        addGate(instance);
      }
    }
  }

  int nodeCount() {
    return firstEdge.size();
  }

  /** The first edge to something that a node depends on, or {@link #END}. */
  int firstEdge(int node) {
    return firstEdge.getInt(node);
  }

  int nextEdge(int edge) {
    return nextEdge.getInt(edge);
  }

  int source(int edge) {
    return sources.getInt(edge);
  }

  Instance owner(int edge) {
    return owners.get(edge);
  }

  private void addGate(Instance gate) {
    Signature signature = gate.type().signature();
    int junction = addNode();
    for (int pin = 0; pin < signature.pinCount(); pin++) {
      if (signature.direction(pin) == Direction.INPUT) {
        addEdge(junction, gate.net(pin), gate);
      } else if (signature.direction(pin) == Direction.OUTPUT) {
        addEdge(gate.net(pin), junction, gate);
      }
    }
  }

  private void addOperator(Instance instance, Operator operator) {
    int[][] operands = operator.operands(instance.nets());
    int junction = addNode();
    for (int i = 0; i < operands.length; i++) {
      if (reachesAllBits(operator.kind(), i)) {
        for (int net : operands[i]) {
          addEdge(junction, net, instance);
        }
      }
    }
    boolean downwards = operator.kind() == Operator.Kind.SHIFT_RIGHT;
    for (int step = 0; step < operator.width(); step++) {
      int bit = downwards ? operator.width() - 1 - step : step;
      int node = addNode();
      addEdge(node, junction, instance);
      for (int i = 0; i < operands.length; i++) {
        if (!reachesAllBits(operator.kind(), i)) {
          addEdge(node, operands[i][bit], instance);
        }
      }
      addEdge(instance.net(bit), node, instance);
      junction = carries(operator.kind()) ? node : junction;
    }
  }

  /** Whether each bit of an operand can change each bit of the result. */
  private static boolean reachesAllBits(Operator.Kind kind, int operand) {
    return switch (kind) {
      case NOT, AND, OR, XOR, ADD, SUBTRACT, MULTIPLY -> false;
      case MUX, SELECT, INDEX -> operand == 0;
      case SHIFT_LEFT, SHIFT_RIGHT -> operand > 0;
      default -> true;
    };
  }

  /** Whether a bit also depends on all that the bit before it does. */
  private static boolean carries(Operator.Kind kind) {
    return switch (kind) {
      case ADD, SUBTRACT, MULTIPLY, SHIFT_LEFT, SHIFT_RIGHT -> true;
      default -> false;
    };
  }

  private int addNode() {
    firstEdge.add(END);
    return firstEdge.size() - 1;
  }

  private void addEdge(int node, int source, Instance owner) {
    if (node >= Nets.FIRST && source >= Nets.FIRST) {
      nextEdge.add(firstEdge.set(node, sources.size()));
      sources.add(source);
      owners.add(owner);
    }
  }
}
