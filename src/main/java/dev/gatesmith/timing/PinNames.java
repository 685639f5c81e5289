package dev.gatesmith.timing;

import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Instance;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;

/** Names the pins of a flat netlist. */
public final class PinNames {
  private PinNames() {}

  /** The path of a cell; for a boundary, of the instance whose port it is. Empty for a port. */
  public static String cellPath(FlatNetlist flat, int cell) {
    String prefix = flat.scopes().get(flat.scope(cell)).prefix();
    Instance origin = flat.origin(cell);
    return switch (flat.kind(cell)) {
      case INPUT_PORT, OUTPUT_PORT -> "";
      case BOUNDARY -> prefix.substring(0, prefix.length() - 1);
      case GATE, UNMAPPED, REMOVED -> prefix + (origin == null ? "U" + cell : origin.name());
    };
  }

  /** Both pins of a boundary have the name of the hierarchical pin. */
  public static Terminal terminal(FlatNetlist flat, int pin) {
    int cell = flat.cell(pin);
    String path = cellPath(flat, cell);
    return switch (flat.kind(cell)) {
      case INPUT_PORT, OUTPUT_PORT, BOUNDARY ->
          Terminal.of(
              path, flat.scopes().get(flat.scope(cell)).design().signature(), flat.portPin(cell));
      case GATE, REMOVED -> Terminal.of(path, flat.libCell(cell).signature(), flat.pinIndex(pin));
      case UNMAPPED ->
          Terminal.of(
              path,
              Objects.requireNonNull(flat.origin(cell)).type().signature(),
              flat.pinIndex(pin));
    };
  }

  /** Every pin that has one of these names. */
  public static BitSet find(FlatNetlist flat, Collection<Terminal> terminals) {
    Set<String> cells = new HashSet<>();
    terminals.forEach(terminal -> cells.add(terminal.cell()));
    Set<Terminal> wanted = new HashSet<>(terminals);
    var pins = new BitSet();
    for (int cell = 0; cell < flat.cellLimit() && !cells.isEmpty(); cell++) {
      if (flat.kind(cell) != FlatNetlist.Kind.REMOVED && cells.contains(cellPath(flat, cell))) {
        for (int pin = flat.firstPin(cell);
            pin < flat.firstPin(cell) + flat.pinCount(cell);
            pin++) {
          pins.set(pin, wanted.contains(terminal(flat, pin)));
        }
      }
    }
    return pins;
  }
}
