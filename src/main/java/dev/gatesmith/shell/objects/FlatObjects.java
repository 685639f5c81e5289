package dev.gatesmith.shell.objects;

import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.timing.PinNames;
import java.util.List;
import java.util.stream.IntStream;

/** Turns the pins and cells of a flat netlist into the objects of collections. */
public final class FlatObjects {
  private FlatObjects() {}

  /** A port or a pin. Both pins of a boundary give the hierarchical pin. */
  public static ShellObject pin(FlatNetlist flat, int pin) {
    int cell = flat.cell(pin);
    Terminal name = PinNames.terminal(flat, pin);
    if (name.isPort()) {
      return PortObject.of(flat.top(), flat.portPin(cell));
    }
    Direction direction =
        switch (flat.kind(cell)) {
          case BOUNDARY ->
              flat.scopes()
                  .get(flat.scope(cell))
                  .design()
                  .signature()
                  .direction(flat.portPin(cell));
          case GATE -> flat.libCell(cell).pin(flat.pinIndex(pin)).direction();
          default -> flat.isDriver(pin) ? Direction.OUTPUT : Direction.INPUT;
        };
    return new PinObject(new CellObject(flat.top().name(), name.cell()), name.bit(), direction);
  }

  /** The leaf or hierarchical cells that some pins belong to, each once. Ports have none. */
  public static List<CellObject> cells(FlatNetlist flat, IntStream pins) {
    return pins.mapToObj(pin -> PinNames.cellPath(flat, flat.cell(pin)))
        .filter(path -> !path.isEmpty())
        .distinct()
        .map(path -> new CellObject(flat.top().name(), path))
        .toList();
  }
}
