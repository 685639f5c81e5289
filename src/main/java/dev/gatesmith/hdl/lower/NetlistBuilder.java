package dev.gatesmith.hdl.lower;

import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.Place;
import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.PortShape;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Operator;
import dev.gatesmith.netlist.Primitive;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One design under construction. Front ends build values with its {@link #gates()} and {@link
 * #arithmetic()}, which fold constants and share equal logic; what nothing uses is left out.
 */
public final class NetlistBuilder {
  private final NetTable nets = new NetTable();
  private final GateTable gateTable = new GateTable();
  private final List<Operation> operations = new ArrayList<>();
  private final Map<Operation, Operation> shared = new HashMap<>();
  private final Int2ObjectOpenHashMap<Operation> producers = new Int2ObjectOpenHashMap<>();
  private final List<Instance> cells = new ArrayList<>();
  private final List<PortShape> ports = new ArrayList<>();
  private final List<int[]> portNets = new ArrayList<>();
  private final Gates gates;
  private final Arithmetic arithmetic;
  private Place place;

  public NetlistBuilder(Place place) {
    this.place = place;
    gates = new Gates(this, gateTable);
    arithmetic = new Arithmetic(this, gates);
  }

  public Gates gates() {
    return gates;
  }

  public Arithmetic arithmetic() {
    return arithmetic;
  }

  /** How many nets have been made so far, used or not. */
  public int netCount() {
    return nets.size();
  }

  /** Sets the source of whatever is built next. */
  public void setPlace(Place newPlace) {
    place = newPlace;
  }

  /** Adds a port. An input drives its nets. */
  public void addPort(PortShape port, int[] word) {
    ports.add(port);
    portNets.add(word);
    for (int bit = 0; bit < word.length; bit++) {
      if (port.direction() == Direction.INPUT) {
        connect(word[bit], newNet(Drive.EXCLUSIVE), port.bitName(bit));
      } else if (port.direction() == Direction.INOUT) {
        nets.markPossiblyDriven(word[bit]);
      }
    }
  }

  /** Adds a cell that is kept even if nothing uses it. Its name is made unique if need be. */
  public void addCell(Instance cell) {
    cells.add(cell);
  }

  /** A net for the output of a cell. */
  public int newNet(Drive drive) {
    return nets.add(drive);
  }

  /** The nets for the pins of a cell that reads a word and, if {@code mayDrive}, may drive it. */
  public int[] pinNets(int[] word, boolean mayDrive) {
    int[] pins = word.clone();
    for (int i = 0; i < pins.length; i++) {
      if (pins[i] == Bits.HIGH_Z) {
        pins[i] = Nets.OPEN;
      } else if (Gates.floats(pins[i])) {
        pins[i] = threeState("port_tri", pins[i]);
      } else if (mayDrive) {
        nets.markPossiblyDriven(pins[i]);
      }
    }
    return pins;
  }

  /** Makes the design. */
  public Design build(String name, Place designPlace) {
    return new DesignAssembler(nets, gateTable, operations, new Design(name, designPlace))
        .assemble(ports, portNets, cells);
  }

  /** What drives each pin of the design from inside. */
  public List<Drive> portDrives() {
    List<Drive> drives = new ArrayList<>();
    for (int[] word : portNets) {
      for (int net : word) {
        drives.add(nets.drive(net));
      }
    }
    return drives;
  }

  Place place() {
    return place;
  }

  NetTable nets() {
    return nets;
  }

  GateTable gateTable() {
    return gateTable;
  }

  void connect(int target, int source, String targetName) {
    if (!nets.join(target, source)) {
      throw multipleDrivers(targetName);
    }
  }

  DiagnosticException multipleDrivers(String netName) {
    return HdlMessages.MULTIPLE_DRIVERS
        .at(place, "Net '" + netName + "', or a net connected to it, has more than one driver.")
        .exception();
  }

  /** The output of a new driver for a bit that may float. */
  int threeState(String name, int bit) {
    int output = newNet(Drive.SHARED);
    int[] pins = {output, gates.solid(bit), gates.enable(bit)};
    addCell(new Instance(name, Primitive.THREE_STATE, pins, place));
    return output;
  }

  /** The result of a word-level operator, which is built unless an equal one exists. */
  int[] operate(Operator.Kind kind, int width, int[]... operands) {
    var operation = new Operation(kind, operands, new int[width], place);
    Operation known = shared.putIfAbsent(operation, operation);
    if (known != null) {
      return known.result;
    }
    for (int bit = 0; bit < width; bit++) {
      operation.result[bit] = newNet(Drive.EXCLUSIVE);
      producers.put(operation.result[bit], operation);
    }
    operations.add(operation);
    return operation.result;
  }

  void addGateRow(Operator.Kind kind, int[] result) {
    operations.add(new Operation(kind, new int[0][], result, place));
  }

  /** The word-level operator that gives a net. Its result's nets are consecutive. */
  @Nullable Operation producer(int net) {
    return producers.get(net);
  }
}
