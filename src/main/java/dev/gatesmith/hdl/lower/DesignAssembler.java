package dev.gatesmith.hdl.lower;

import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.PortShape;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.NetName;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Operator;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Copies the cells, and the logic that they and the ports use, into a design. */
final class DesignAssembler {
  private final NetTable nets;
  private final GateTable gates;
  private final List<Operation> operations;
  private final Design design;
  private final BitSet live = new BitSet();
  private final int[] numbers;
  private final Set<String> cellNames = new HashSet<>();
  private final int[] operatorCounts = new int[Operator.Kind.values().length];

  DesignAssembler(NetTable nets, GateTable gates, List<Operation> operations, Design design) {
    this.nets = nets;
    this.gates = gates;
    this.operations = operations;
    this.design = design;
    numbers = new int[nets.size()];
  }

  Design assemble(List<PortShape> ports, List<int[]> portNets, List<Instance> cells) {
    var used = new IntArrayList();
    for (int i = 0; i < ports.size(); i++) {
      used.addElements(used.size(), portNets.get(i));
      design.addPort(ports.get(i), number(portNets.get(i)));
    }
    nameAfterPorts(ports, portNets);
    for (Instance cell : cells) {
      used.addElements(used.size(), cell.nets());
      String name = NetTable.unique(cell.name(), cellNames);
      design
          .instances()
          .add(
              new Instance(
                  name, cell.type(), number(cell.nets()), cell.place(), cell.attributes()));
    }
    markLive(used);
    for (Operation operation : operations) {
      addIfLive(operation);
    }
    return design;
  }

  /** A net on several ports is named after an input if there is one, and else the first. */
  private void nameAfterPorts(List<PortShape> ports, List<int[]> portNets) {
    var named = new BitSet();
    for (Direction direction : List.of(Direction.INPUT, Direction.INOUT, Direction.OUTPUT)) {
      for (int i = 0; i < ports.size(); i++) {
        PortShape port = ports.get(i);
        for (int bit = 0; port.direction() == direction && bit < port.width(); bit++) {
          int net = number(portNets.get(i)[bit]);
          if (!Nets.isConstant(net) && !named.get(net)) {
            named.set(net);
            design.setNetName(net, NetName.of(port, bit));
          }
        }
      }
    }
  }

  private void markLive(IntArrayList pending) {
    int[] sourceNets = new int[nets.size()];
    int[] sourceOperations = new int[nets.size()];
    for (int i = 0; i < operations.size(); i++) {
      for (int net : operations.get(i).result) {
        sourceNets[nets.find(net)] = net;
        sourceOperations[nets.find(net)] = i;
      }
    }
    var visited = new BitSet();
    while (!pending.isEmpty()) {
      int net = pending.popInt();
      int root = net < Nets.FIRST ? Nets.ZERO : nets.find(net);
      int source = sourceNets[root];
      if (source == 0 || live.get(source)) {
        continue;
      }
      live.set(source);
      if (gates.isGate(source)) {
        pending.add(gates.select(source));
        pending.add(gates.low(source));
        pending.add(gates.high(source));
      } else if (!visited.get(sourceOperations[root])) {
        visited.set(sourceOperations[root]);
        for (int[] operand : operations.get(sourceOperations[root]).operands) {
          pending.addElements(pending.size(), operand);
        }
      }
    }
  }

  private void addIfLive(Operation operation) {
    var liveBits = new IntArrayList();
    for (int net : operation.result) {
      if (live.get(net)) {
        liveBits.add(net);
      }
    }
    if (liveBits.isEmpty()) {
      return;
    }
    int[] result = operation.isGateRow() ? liveBits.toIntArray() : operation.result;
    int[][] operands =
        operation.isGateRow() ? rowOperands(operation.kind, result) : operation.operands.clone();
    for (int i = 0; i < operands.length; i++) {
      operands[i] = number(operands[i]);
    }
    String stem = operation.kind.name().toLowerCase(Locale.ROOT);
    String name =
        NetTable.unique(stem + "_" + ++operatorCounts[operation.kind.ordinal()], cellNames);
    design
        .instances()
        .add(Instance.operator(name, operation.kind, number(result), operands, operation.place));
  }

  private int[][] rowOperands(Operator.Kind kind, int[] row) {
    int[] selects = new int[row.length];
    int[] lows = new int[row.length];
    int[] highs = new int[row.length];
    for (int i = 0; i < row.length; i++) {
      selects[i] = gates.select(row[i]);
      lows[i] = gates.low(row[i]);
      highs[i] = gates.high(row[i]);
    }
    return switch (kind) {
      case NOT -> new int[][] {selects};
      case AND -> new int[][] {selects, highs};
      case OR, XOR -> new int[][] {selects, lows};
      default -> new int[][] {{selects[0]}, lows, highs};
    };
  }

  private int[] number(int[] word) {
    int[] numbered = new int[word.length];
    for (int i = 0; i < word.length; i++) {
      numbered[i] = number(word[i]);
    }
    return numbered;
  }

  private int number(int net) {
    int root = net == Nets.OPEN ? net : nets.find(net);
    if (root < Nets.FIRST) {
      return root;
    }
    if (numbers[root] == 0) {
      numbers[root] = design.addNet(nets.name(root));
    }
    return numbers[root];
  }
}
