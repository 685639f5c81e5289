package dev.gatesmith.datapath;

import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.Signature;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.netlist.CellType;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.LibraryCell;
import dev.gatesmith.netlist.NetName;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Operator;
import dev.gatesmith.netlist.Primitive;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Who drives and who reads each net of a design, with the operators in an order fit to lower. */
final class Connectivity {
  private static final int NO_OPERATOR = -1;

  private final Design design;
  private final List<Instance> operators = new ArrayList<>();
  private final List<Instance> fixed = new ArrayList<>();
  private final int[] drivingOperator;
  private final int[] drivenBit;
  private final int[] readCount;
  private final BitSet drivenByCell = new BitSet();
  private final BitSet drivenAlways = new BitSet();
  private final BitSet mayBeDriven = new BitSet();
  private final BitSet readByFixed = new BitSet();

  Connectivity(Design design) {
    this.design = design;
    drivingOperator = new int[design.netLimit()];
    drivenBit = new int[design.netLimit()];
    readCount = new int[design.netLimit()];
    Arrays.fill(drivingOperator, NO_OPERATOR);
    drivenAlways.set(0, Nets.FIRST);
    addPorts();
    for (Instance instance : design.instances()) {
      if (instance.type() instanceof Operator operator
          && !instance.attributes().isTrue(Attributes.DONT_TOUCH)) {
        addOperator(instance, operator);
      } else {
        addFixed(instance);
      }
    }
  }

  /** The instances that are not lowered: registers, library cells, subdesigns and black boxes. */
  List<Instance> fixed() {
    return fixed;
  }

  @Nullable Instance operatorDriving(int net) {
    return net < 0 || drivingOperator[net] == NO_OPERATOR
        ? null
        : operators.get(drivingOperator[net]);
  }

  /** Which bit of its operator's result a net is. */
  int drivenBit(int net) {
    return drivenBit[net];
  }

  /** Whether a net has one reader, so that its driver may be merged into that reader. */
  boolean isPrivate(int net) {
    return readCount[net] == 1 && !isProtected(net);
  }

  boolean isUnread(int net) {
    return net == Nets.OPEN || (readCount[net] == 0 && !isProtected(net));
  }

  boolean isProtected(int net) {
    return design.netAttributes(net).isTrue(Attributes.DONT_TOUCH);
  }

  /** Whether a net's value comes from outside the logic. */
  boolean isSource(int net) {
    return drivingOperator[net] == NO_OPERATOR && mayBeDriven.get(net);
  }

  boolean isReadByFixed(int net) {
    return readByFixed.get(net);
  }

  /** The operators, each after those that it reads, except around feedback. */
  List<Instance> operatorsInOrder() {
    List<Instance> order = new ArrayList<>(operators.size());
    int[] nextPin = new int[operators.size()];
    var seen = new BitSet();
    var stack = new IntArrayList();
    for (int root = 0; root < operators.size(); root = seen.nextClearBit(root)) {
      seen.set(root);
      stack.push(root);
      while (!stack.isEmpty()) {
        int top = stack.topInt();
        int[] nets = operators.get(top).nets();
        if (nextPin[top] == nets.length) {
          order.add(operators.get(stack.popInt()));
          continue;
        }
        int net = nets[nextPin[top]++];
        int driver = net < 0 ? NO_OPERATOR : drivingOperator[net];
        if (driver != NO_OPERATOR && !seen.get(driver)) {
          seen.set(driver);
          stack.push(driver);
        }
      }
    }
    return order;
  }

  /** Names a net for a message. */
  String describe(int net) {
    NetName name = design.netName(net);
    return (name == null ? "a net" : "net '" + name + "'") + " in design '" + design.name() + "'";
  }

  private void addPorts() {
    Signature signature = design.signature();
    for (int pin = 0; pin < signature.pinCount(); pin++) {
      int net = design.portNet(pin);
      // An output that nothing drives must stay floating, so it counts as a source too.
      mayBeDriven.set(net);
      if (signature.direction(pin) == Direction.INPUT) {
        drivenAlways.set(net);
      } else {
        addFixedReader(net);
      }
    }
  }

  private void addOperator(Instance instance, Operator operator) {
    int[] nets = instance.nets();
    for (int pin = 0; pin < nets.length; pin++) {
      if (nets[pin] == Nets.OPEN) {
        continue;
      }
      if (pin < operator.width()) {
        addDriver(instance, nets[pin], true);
        drivingOperator[nets[pin]] = operators.size();
        drivenBit[nets[pin]] = pin;
      } else {
        readCount[nets[pin]]++;
      }
    }
    operators.add(instance);
  }

  private void addFixed(Instance instance) {
    fixed.add(instance);
    Signature signature = instance.type().signature();
    for (int pin = 0; pin < signature.pinCount(); pin++) {
      int net = instance.net(pin);
      if (net == Nets.OPEN) {
        continue;
      }
      if (signature.direction(pin) == Direction.OUTPUT) {
        addDriver(instance, net, drivesAlways(instance.type(), pin));
      } else {
        addFixedReader(net);
      }
      if (signature.direction(pin) != Direction.INPUT) {
        mayBeDriven.set(net);
      }
    }
  }

  private static boolean drivesAlways(CellType type, int pin) {
    if (type instanceof LibraryCell gate) {
      // Cells that the user has wired in parallel are the user's business, unless they are logic.
      return gate.cell().pin(pin).threeState() == null && gate.cell().storage() != null;
    }
    return type == Primitive.FLIP_FLOP || type == Primitive.LATCH;
  }

  private void addDriver(Instance instance, int net, boolean always) {
    boolean clashes = always ? drivenByCell.get(net) || drivenAlways.get(net) : isLogic(net);
    if (clashes) {
      throw DatapathMessages.SHORTED_DRIVERS
          .at(
              instance.place(),
              "Cell '" + instance.name() + "' is a second driver of " + describe(net) + ".")
          .exception();
    }
    drivenByCell.set(net);
    if (always) {
      drivenAlways.set(net);
    }
  }

  private boolean isLogic(int net) {
    return drivenByCell.get(net) && drivenAlways.get(net);
  }

  private void addFixedReader(int net) {
    readByFixed.set(net);
    readCount[net]++;
  }
}
