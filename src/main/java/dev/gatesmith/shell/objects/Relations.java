package dev.gatesmith.shell.objects;

import dev.gatesmith.flow.Database;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.PortShape;
import dev.gatesmith.liberty.Signature;
import dev.gatesmith.netlist.CellType;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.LibraryCell;
import dev.gatesmith.netlist.NetName;
import dev.gatesmith.netlist.Subdesign;
import dev.gatesmith.shell.core.NamePattern;
import dev.gatesmith.shell.core.ShellObject;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What {@code -of_objects} finds: the objects of one class that belong to, or touch, another. */
public final class Relations {
  private final Database database;

  public Relations(Database database) {
    this.database = database;
  }

  /** Takes pins and nets. */
  public List<CellObject> cellsOf(ShellObject object) {
    List<PinObject> pins = object instanceof PinObject pin ? List.of(pin) : pinsOf(object);
    return pins.stream().map(PinObject::cell).toList();
  }

  /** Takes cells and nets. */
  public List<PinObject> pinsOf(ShellObject object) {
    if (object instanceof NetObject net) {
      NetObject.Location at = net.locate(database);
      return at == null ? List.of() : pinsOn(at.level(), at.net());
    }
    CellObject cell = (CellObject) object;
    CellObject.Location at = cell.locate(database);
    if (at == null) {
      return List.of();
    }
    Signature signature = at.instance().type().signature();
    return IntStream.range(0, signature.pinCount())
        .mapToObj(pin -> PinObject.of(cell, signature, pin))
        .toList();
  }

  /** As {@link #pinsOf}, but follows a net through the hierarchy to the pins of leaf cells. */
  public List<PinObject> leafPinsOf(ShellObject object) {
    if (!(object instanceof NetObject start)) {
      return pinsOf(object);
    }
    List<PinObject> pins = new ArrayList<>();
    Set<NetObject> seen = new HashSet<>(List.of(start));
    for (Deque<NetObject> queue = new ArrayDeque<>(seen); !queue.isEmpty(); ) {
      NetObject.Location at = queue.remove().locate(database);
      if (at != null) {
        segmentsJoinedTo(at, pins).stream().filter(seen::add).forEach(queue::add);
      }
    }
    return pins;
  }

  /** Takes ports, pins and cells. */
  public List<NetObject> netsOf(ShellObject object) {
    if (object instanceof PortObject port) {
      Level top = Level.find(database, port.designName(), "");
      int pin = top == null ? -1 : pinNumber(top.design().signature(), port.terminal().bit());
      return top == null || pin < 0 ? List.of() : NetObject.of(top, top.design().portNet(pin));
    }
    if (object instanceof PinObject pin) {
      CellObject.Location at = pin.cell().locate(database);
      int number = at == null ? -1 : pinNumber(at.instance().type().signature(), pin.bit());
      return at == null || number < 0
          ? List.of()
          : NetObject.of(at.level(), at.instance().net(number));
    }
    return pinsOf(object).stream().flatMap(pin -> netsOf(pin).stream()).toList();
  }

  /** Takes nets. */
  public List<PortObject> portsOf(ShellObject object) {
    NetObject.Location at = ((NetObject) object).locate(database);
    if (at == null || !at.level().prefix().isEmpty()) {
      return List.of();
    }
    return portsOn(at).mapToObj(pin -> PortObject.of(at.level().design(), pin)).toList();
  }

  /** Takes cells. */
  public List<DesignObject> designsOf(ShellObject object) {
    return typeOf((CellObject) object) instanceof Subdesign type
        ? List.of(new DesignObject(type.referenceName()))
        : List.of();
  }

  /** Takes library cells. */
  public List<LibObject> libsOf(ShellObject object) {
    return List.of(new LibObject(((LibCellObject) object).cell().libraryName()));
  }

  /** Takes cells, libraries and library pins. */
  public List<LibCellObject> libCellsOf(ShellObject object) {
    if (object instanceof LibPinObject pin) {
      return List.of(new LibCellObject(pin.cell()));
    }
    if (object instanceof LibObject library) {
      return LibCellObject.find(database, NamePattern.of(library.fullName() + "/*"));
    }
    return typeOf((CellObject) object) instanceof LibraryCell gate
        ? List.of(new LibCellObject(gate.cell()))
        : List.of();
  }

  /** Takes library cells and pins. */
  public List<LibPinObject> libPinsOf(ShellObject object) {
    if (object instanceof PinObject pin) {
      return libCellsOf(pin.cell()).stream()
          .map(
              owner ->
                  new LibPinObject(owner.cell(), pinNumber(owner.cell().signature(), pin.bit())))
          .filter(found -> found.pin() >= 0)
          .toList();
    }
    LibCell cell = ((LibCellObject) object).cell();
    return IntStream.range(0, cell.pins().size())
        .mapToObj(pin -> new LibPinObject(cell, pin))
        .toList();
  }

  /**
   * The nets that continue one in the levels above and below. Its leaf pins are added to a list.
   */
  private List<NetObject> segmentsJoinedTo(NetObject.Location at, List<PinObject> leafPins) {
    Level level = at.level();
    List<NetObject> segments = new ArrayList<>();
    for (var connection : DesignIndex.connections(level.design(), at.net())) {
      Level inner = level.inside(connection.instance());
      if (inner == null) {
        leafPins.add(pinAt(level, connection));
      } else {
        segments.addAll(NetObject.of(inner, inner.design().portNet(connection.pin())));
      }
    }
    CellObject.Location outer =
        level.prefix().isEmpty()
            ? null
            : Level.owner(level.hierarchy().top().name(), level.prefix()).locate(database);
    if (outer != null) {
      portsOn(at)
          .forEach(pin -> segments.addAll(NetObject.of(outer.level(), outer.instance().net(pin))));
    }
    return segments;
  }

  private static IntStream portsOn(NetObject.Location at) {
    Design design = at.level().design();
    return IntStream.range(0, design.signature().pinCount())
        .filter(pin -> design.portNet(pin) == at.net());
  }

  private static List<PinObject> pinsOn(Level level, int net) {
    return DesignIndex.connections(level.design(), net).stream()
        .map(connection -> pinAt(level, connection))
        .toList();
  }

  private static PinObject pinAt(Level level, DesignIndex.Connection connection) {
    Instance instance = connection.instance();
    return PinObject.of(level.cell(instance), instance.type().signature(), connection.pin());
  }

  private @Nullable CellType typeOf(CellObject cell) {
    CellObject.Location at = cell.locate(database);
    return at == null ? null : at.instance().type();
  }

  private static int pinNumber(Signature signature, NetName bit) {
    int port = signature.findPort(bit.base());
    if (port < 0) {
      return -1;
    }
    PortShape shape = signature.ports().get(port);
    int offset = Math.abs(bit.index() - shape.right());
    boolean exists = offset < shape.width() && NetName.of(shape, offset).equals(bit);
    return exists ? signature.firstPin(port) + offset : -1;
  }
}
