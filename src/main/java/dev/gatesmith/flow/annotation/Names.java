package dev.gatesmith.flow.annotation;

import dev.gatesmith.formats.EscapedNames;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.NetName;
import dev.gatesmith.netlist.NetNames;
import dev.gatesmith.timing.PinNames;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;

/** Names the nets, cells and pins of a flat netlist, with the escapes of SDF and SPEF. */
final class Names {
  private final FlatNetlist flat;
  private final String[] prefixes;
  private final Map<Design, NetNames> netNames = new IdentityHashMap<>();

  /** Paths start below the scope {@code root}. */
  Names(FlatNetlist flat, int root) {
    this.flat = flat;
    prefixes = new String[flat.scopes().size()];
    for (int index = 0; index < prefixes.length; index++) {
      FlatNetlist.Scope scope = flat.scopes().get(index);
      Instance instance = scope.instance();
      prefixes[index] =
          index == root || instance == null
              ? ""
              : prefixes[scope.parent()] + EscapedNames.escape(instance.name()) + "/";
    }
  }

  String cell(int cell) {
    return prefixes[flat.scope(cell)]
        + EscapedNames.escape(Objects.requireNonNull(flat.origin(cell)).name());
  }

  /** A pin's name within its cell. */
  String ownName(int pin) {
    return EscapedNames.escape(PinNames.terminal(flat, pin).bit());
  }

  /** A leaf pin or a top port. */
  String pin(int pin, char delimiter) {
    return isPort(pin) ? ownName(pin) : cell(flat.cell(pin)) + delimiter + ownName(pin);
  }

  boolean isPort(int pin) {
    FlatNetlist.Kind kind = flat.kind(flat.cell(pin));
    return kind == FlatNetlist.Kind.INPUT_PORT || kind == FlatNetlist.Kind.OUTPUT_PORT;
  }

  String net(int net) {
    return prefixes[flat.netScope(net)] + EscapedNames.escape(localName(net));
  }

  /** The name that constraints know a net by, with no escapes. */
  NetName bareNet(int net) {
    return localName(net).withPrefix(flat.scopes().get(flat.netScope(net)).prefix());
  }

  private NetName localName(int net) {
    Design design = flat.scopes().get(flat.netScope(net)).design();
    return netNames.computeIfAbsent(design, NetNames::of).name(flat.localNet(net));
  }
}
