package dev.gatesmith.netlist.check;

import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.MessageId;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.Signature;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.NetNames;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Subdesign;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Finds the ports, cells and nets of one design that are idle, tied or shorted. */
final class ConnectionCheck {
  private final Design design;
  private final Signature ports;
  private final BitSet driven = new BitSet();
  private final BitSet loaded = new BitSet();
  private final List<Diagnostic> findings = new ArrayList<>();

  private ConnectionCheck(Design design) {
    this.design = design;
    ports = design.signature();
  }

  static List<Diagnostic> run(Design design) {
    var check = new ConnectionCheck(design);
    check.markConnections();
    check.checkPorts();
    design.instances().forEach(check::checkCell);
    check.checkNets();
    return check.findings;
  }

  private void markConnections() {
    for (int pin = 0; pin < ports.pinCount(); pin++) {
      Direction direction = ports.direction(pin);
      mark(design.portNet(pin), direction != Direction.OUTPUT, direction != Direction.INPUT);
    }
    for (Instance instance : design.instances()) {
      Signature signature = instance.type().signature();
      for (int pin = 0; pin < signature.pinCount(); pin++) {
        Direction direction = signature.direction(pin);
        mark(instance.net(pin), direction != Direction.INPUT, direction != Direction.OUTPUT);
      }
    }
  }

  private void mark(int net, boolean drives, boolean loads) {
    if (net >= Nets.FIRST && drives) {
      driven.set(net);
    }
    if (net >= Nets.FIRST && loads) {
      loaded.set(net);
    }
  }

  private void checkPorts() {
    int[] firstPort = new int[design.netLimit()];
    Arrays.fill(firstPort, -1);
    for (int pin = 0; pin < ports.pinCount(); pin++) {
      if (ports.direction(pin) == Direction.INPUT) {
        firstPort[design.portNet(pin)] = pin;
        if (!loaded.get(design.portNet(pin))) {
          add(LintMessages.UNCONNECTED_PORT, "port " + port(pin) + " is not connected to any nets");
        }
      }
    }
    for (int pin = 0; pin < ports.pinCount(); pin++) {
      if (ports.direction(pin) == Direction.OUTPUT) {
        int net = design.portNet(pin);
        checkOutput(pin, net, firstPort[net]);
        firstPort[net] = firstPort[net] < 0 ? pin : firstPort[net];
      }
    }
  }

  private void checkOutput(int pin, int net, int earlierPort) {
    String output = "output port " + port(pin);
    if (net == Nets.ZERO || net == Nets.ONE) {
      add(LintMessages.CONSTANT_OUTPUT, output + " is connected directly to logic " + net);
    } else if (!driven.get(net)) {
      add(LintMessages.UNDRIVEN_OUTPUT, output + " is not driven");
    } else if (earlierPort >= 0) {
      boolean isInput = ports.direction(earlierPort) == Direction.INPUT;
      add(
          isInput ? LintMessages.FEED_THROUGH : LintMessages.SHORTED_OUTPUTS,
          "%s port %s is connected directly to %s"
              .formatted(isInput ? "input" : "output", port(earlierPort), output));
    }
  }

  private void checkCell(Instance instance) {
    Signature signature = instance.type().signature();
    boolean hasOutputs = false;
    boolean isUsed = false;
    for (int pin = 0; pin < signature.pinCount(); pin++) {
      int net = instance.net(pin);
      if (signature.direction(pin) != Direction.INPUT) {
        hasOutputs = true;
        isUsed |= net >= Nets.FIRST && loaded.get(net);
      } else if (net == Nets.OPEN) {
        add(LintMessages.OPEN_INPUT, pin(instance, signature, pin) + " is not connected");
      } else if (instance.type() instanceof Subdesign && (net == Nets.ZERO || net == Nets.ONE)) {
        add(LintMessages.TIED_PIN, pin(instance, signature, pin) + " is connected to logic " + net);
      }
    }
    if (hasOutputs && !isUsed) {
      add(LintMessages.IDLE_CELL, "cell '" + instance.name() + "' does not drive any nets");
    }
  }

  private void checkNets() {
    NetNames names = NetNames.of(design);
    for (int net = Nets.FIRST; net < design.netLimit(); net++) {
      if (!names.isUsed(net) || names.isPortNet(net)) {
        continue;
      }
      if (!driven.get(net)) {
        add(LintMessages.UNDRIVEN_NET, "net '" + names.name(net) + "' has no drivers");
      } else if (!loaded.get(net) && design.netName(net) != null) {
        // A net without a name is the spare bit of an operator, which the user never wrote.
        add(LintMessages.UNLOADED_NET, "net '" + names.name(net) + "' has no loads");
      }
    }
  }

  private String port(int pin) {
    return "'" + ports.pinName(pin) + "'";
  }

  private static String pin(Instance instance, Signature signature, int pin) {
    return "pin '" + signature.pinName(pin) + "' of cell '" + instance.name() + "'";
  }

  private void add(MessageId id, String text) {
    findings.add(id.of("In design '" + design.name() + "', " + text + "."));
  }
}
