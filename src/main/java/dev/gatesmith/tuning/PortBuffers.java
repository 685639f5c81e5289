package dev.gatesmith.tuning;

import dev.gatesmith.liberty.Direction;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.FlatNetlist.Kind;
import dev.gatesmith.netlist.FloatingNets;
import dev.gatesmith.netlist.Nets;
import java.util.BitSet;
import java.util.stream.Stream;

/** Gives output ports nets of their own, so that the netlist needs no {@code assign}. */
final class PortBuffers {
  private PortBuffers() {}

  static boolean isWanted(Design design) {
    return Stream.of(
            Attributes.FIX_FEEDTHROUGHS,
            Attributes.FIX_OUTPUTS,
            Attributes.FIX_CONSTANTS,
            Attributes.BUFFER_CONSTANTS)
        .anyMatch(design.attributes()::isTrue);
  }

  static void insert(Circuit circuit) {
    FlatNetlist flat = circuit.flat;
    Repeater repeater = Repeater.of(circuit.library).get(0);
    BitSet floating = FloatingNets.of(flat);
    var onOutput = new BitSet();
    for (int cell = 0, limit = flat.cellLimit(); cell < limit; cell++) {
      int pin = flat.firstPin(cell);
      if (!isOutput(flat, cell) || flat.net(pin) < 0 || floating.get(flat.net(pin))) {
        continue;
      }
      int net = flat.net(pin);
      if (needsOwnNet(circuit, flat.scope(cell), net, onOutput.get(net))) {
        Attributes wishes = flat.scopes().get(flat.scope(cell)).design().attributes();
        boolean copiesTie = isTied(circuit, net) && !wishes.isTrue(Attributes.BUFFER_CONSTANTS);
        flat.connect(
            pin,
            copiesTie ? copyTie(circuit, net) : repeat(circuit, repeater, flat.scope(cell), net));
      }
      onOutput.set(net);
    }
  }

  private static boolean isOutput(FlatNetlist flat, int cell) {
    FlatNetlist.Scope scope = flat.scopes().get(flat.scope(cell));
    return (flat.kind(cell) == Kind.OUTPUT_PORT || flat.kind(cell) == Kind.BOUNDARY)
        && !scope.frozen()
        && scope.design().signature().direction(flat.portPin(cell)) == Direction.OUTPUT;
  }

  private static boolean needsOwnNet(Circuit circuit, int scope, int net, boolean shared) {
    Attributes wishes = circuit.flat.scopes().get(scope).design().attributes();
    if (Nets.isConstant(net) || isTied(circuit, net)) {
      return Nets.isConstant(net)
          ? wishes.isTrue(Attributes.BUFFER_CONSTANTS)
          : shared
              && (wishes.isTrue(Attributes.FIX_CONSTANTS)
                  || wishes.isTrue(Attributes.BUFFER_CONSTANTS));
    }
    int driver = circuit.driver(net);
    boolean feedsThrough =
        circuit.flat.portPin(driver) != FlatNetlist.NONE && circuit.flat.scope(driver) == scope;
    return (feedsThrough && wishes.isTrue(Attributes.FIX_FEEDTHROUGHS))
        || (shared && wishes.isTrue(Attributes.FIX_OUTPUTS));
  }

  private static boolean isTied(Circuit circuit, int net) {
    int driver = circuit.driver(net);
    return driver != FlatNetlist.NONE
        && circuit.isGate(driver)
        && circuit.gate(driver).inputCount() == 0;
  }

  private static int copyTie(Circuit circuit, int net) {
    FlatNetlist flat = circuit.flat;
    int copy = flat.addGate(flat.netScope(net), flat.libCell(circuit.driver(net)));
    int output = flat.addNet(flat.netScope(net));
    flat.connect(flat.firstPin(copy) + flat.pinIndex(flat.firstDriver(net)), output);
    return output;
  }

  private static int repeat(Circuit circuit, Repeater repeater, int scope, int net) {
    // A constant belongs to no scope, so the gates are added after a net that does.
    int[] cells = repeater.addTo(circuit, circuit.flat.addNet(scope));
    circuit.flat.connect(circuit.inputPin(cells[0], 0), net);
    return circuit.outputNet(cells[cells.length - 1], 0);
  }
}
