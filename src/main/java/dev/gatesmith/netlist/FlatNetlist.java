package dev.gatesmith.netlist;

import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.LibCell;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A hierarchy laid out flat in arrays, for timing and tuning. {@link Flattener} makes one.
 *
 * <p>Each bit of a subdesign's input or output port is a {@link Kind#BOUNDARY} cell: a piece of
 * wire from the net on one side to the net on the other. So no edit crosses a boundary by accident,
 * and each cell can be written back to its own design. Only inout ports join their two nets into
 * one. The nets below {@link Nets#FIRST} are the constants; they have loads but no driver.
 */
public final class FlatNetlist {
  /** Ends a list of pins. */
  public static final int NONE = -1;

  /** The scope of the top design. */
  public static final int TOP = 0;

  /** What a cell is. */
  public enum Kind {
    /** An instance of a library cell. */
    GATE,
    /** An operator, a primitive or a black box. */
    UNMAPPED,
    /** A bit of a top input port, with one driving pin. An inout port has this and the next. */
    INPUT_PORT,
    /** A bit of a top output port, with one load pin. */
    OUTPUT_PORT,
    /** A bit of a subdesign's port. Pin 0 is the load and pin 1 the driver. */
    BOUNDARY,
    /** A number that is free again. */
    REMOVED
  }

  /**
   * One place of a design in the hierarchy.
   *
   * @param parent the enclosing scope, or {@link #NONE} for the top
   * @param prefix the instance path, such as {@code u1/u2/}; empty for the top
   * @param frozen whether {@code dont_touch} covers the whole scope
   */
  public record Scope(
      int parent, String prefix, Design design, @Nullable Instance instance, boolean frozen) {}

  private static final Kind[] KINDS = Kind.values();

  private final List<Scope> scopes = new ArrayList<>();
  private final List<FlatListener> listeners = new ArrayList<>();
  private final ArrayDeque<Runnable> undo = new ArrayDeque<>();
  private boolean recording;

  private int cellLimit;
  private byte[] kinds = new byte[0];
  private @Nullable LibCell[] libCells = new LibCell[0];
  private @Nullable Instance[] origins = new Instance[0];
  private int[] cellScopes = new int[0];
  private int[] portPins = new int[0];
  private int[] firstPins = new int[0];
  private int[] pinCounts = new int[0];

  private int pinLimit;
  private int[] pinCells = new int[0];
  private int[] pinNets = new int[0];
  private int[] nextPins = new int[0];
  private int[] previousPins = new int[0];
  private boolean[] driving = new boolean[0];

  private int netLimit;
  private int[] netScopes = new int[0];
  private int[] localNets = new int[0];
  private int[] firstDrivers = new int[0];
  private int[] firstLoads = new int[0];
  private int[] loadCounts = new int[0];

  FlatNetlist() {
    for (int net = 0; net < Nets.FIRST; net++) {
      addNet(TOP, net);
    }
  }

  public List<Scope> scopes() {
    return scopes;
  }

  public Design top() {
    return scopes.get(TOP).design();
  }

  public int cellLimit() {
    return cellLimit;
  }

  public int pinLimit() {
    return pinLimit;
  }

  public int netLimit() {
    return netLimit;
  }

  public Kind kind(int cell) {
    return KINDS[kinds[cell]];
  }

  /** The library cell of a {@link Kind#GATE}. */
  public LibCell libCell(int cell) {
    return Objects.requireNonNull(libCells[cell]);
  }

  /** The instance that a cell came from; null for ports, boundaries and cells added since. */
  public @Nullable Instance origin(int cell) {
    return origins[cell];
  }

  /** The scope that holds a cell. A boundary belongs to the scope whose port it is. */
  public int scope(int cell) {
    return cellScopes[cell];
  }

  /** For a port or boundary, its pin in the signature of its scope's design. */
  public int portPin(int cell) {
    return portPins[cell];
  }

  /** A cell's pins are numbered consecutively from here, in the order of its signature. */
  public int firstPin(int cell) {
    return firstPins[cell];
  }

  public int pinCount(int cell) {
    return pinCounts[cell];
  }

  public int cell(int pin) {
    return pinCells[pin];
  }

  /** A pin's position in its cell's signature. */
  public int pinIndex(int pin) {
    return pin - firstPins[pinCells[pin]];
  }

  /** A pin's net, or {@link Nets#OPEN}. */
  public int net(int pin) {
    return pinNets[pin];
  }

  /** Whether a pin is among its net's drivers. A gate's inout pin is; a black box's is not. */
  public boolean isDriver(int pin) {
    return driving[pin];
  }

  public int firstDriver(int net) {
    return firstDrivers[net];
  }

  public int firstLoad(int net) {
    return firstLoads[net];
  }

  /** The next driver after a driver, or the next load after a load, or {@link #NONE}. */
  public int nextPin(int pin) {
    return nextPins[pin];
  }

  public int loadCount(int net) {
    return loadCounts[net];
  }

  public int netScope(int net) {
    return netScopes[net];
  }

  /** A net's number in its scope's design, or {@link Nets#OPEN} for a net added since. */
  public int localNet(int net) {
    return localNets[net];
  }

  public void addListener(FlatListener listener) {
    listeners.add(listener);
  }

  public void removeListener(FlatListener listener) {
    listeners.remove(listener);
  }

  /** Starts to record edits, until {@link #commit} or {@link #rollback}. */
  public void begin() {
    recording = true;
  }

  public void commit() {
    recording = false;
    undo.clear();
  }

  /** Takes back every edit since {@link #begin}. Numbers that were added stay, unused. */
  public void rollback() {
    recording = false;
    while (!undo.isEmpty()) {
      undo.pop().run();
    }
  }

  public int addNet(int scope) {
    return addNet(scope, Nets.OPEN);
  }

  /** Adds a gate with no pin connected. */
  public int addGate(int scope, LibCell libCell) {
    int cell = addCell(Kind.GATE, scope, libCell.pins().size(), null, NONE);
    setLibCell(cell, libCell);
    listeners.forEach(listener -> listener.cellAdded(cell));
    if (recording) {
      undo.push(() -> removeGate(cell));
    }
    return cell;
  }

  public void removeGate(int cell) {
    disconnectAll(cell);
    kinds[cell] = (byte) Kind.REMOVED.ordinal();
    listeners.forEach(listener -> listener.cellRemoved(cell));
    if (recording) {
      undo.push(
          () -> {
            kinds[cell] = (byte) Kind.GATE.ordinal();
            listeners.forEach(listener -> listener.cellAdded(cell));
          });
    }
  }

  /** Turns a gate into another library cell with as many pins, connected to {@code nets}. */
  public void replaceGate(int cell, LibCell libCell, int[] nets) {
    if (libCell.pins().size() != pinCounts[cell]) {
      throw new IllegalArgumentException(libCell + " does not fit " + libCells[cell]);
    }
    disconnectAll(cell);
    retype(cell, libCell);
    for (int index = 0; index < pinCounts[cell]; index++) {
      connect(firstPins[cell] + index, nets[index]);
    }
  }

  /** Moves a pin to a net, or to {@link Nets#OPEN}. */
  public void connect(int pin, int net) {
    int old = pinNets[pin];
    if (old == net) {
      return;
    }
    if (old != Nets.OPEN) {
      unlink(pin, old);
    }
    pinNets[pin] = net;
    if (net != Nets.OPEN) {
      link(pin, net);
    }
    for (int i = 0; i < listeners.size(); i++) {
      listeners.get(i).pinMoved(pin, old, net);
    }
    if (recording) {
      undo.push(() -> connect(pin, old));
    }
  }

  int addNet(int scope, int localNet) {
    if (netLimit == netScopes.length) {
      int size = grown(netLimit);
      netScopes = Arrays.copyOf(netScopes, size);
      localNets = Arrays.copyOf(localNets, size);
      firstDrivers = Arrays.copyOf(firstDrivers, size);
      firstLoads = Arrays.copyOf(firstLoads, size);
      loadCounts = Arrays.copyOf(loadCounts, size);
    }
    netScopes[netLimit] = scope;
    localNets[netLimit] = localNet;
    firstDrivers[netLimit] = NONE;
    firstLoads[netLimit] = NONE;
    return netLimit++;
  }

  int addCell(Kind kind, int scope, int pinCount, @Nullable Instance origin, int portPin) {
    reserve(pinCount);
    int cell = cellLimit++;
    kinds[cell] = (byte) kind.ordinal();
    cellScopes[cell] = scope;
    origins[cell] = origin;
    portPins[cell] = portPin;
    firstPins[cell] = pinLimit;
    pinCounts[cell] = pinCount;
    Arrays.fill(pinCells, pinLimit, pinLimit + pinCount, cell);
    Arrays.fill(pinNets, pinLimit, pinLimit + pinCount, Nets.OPEN);
    pinLimit += pinCount;
    return cell;
  }

  void setDriving(int pin) {
    driving[pin] = true;
  }

  void setLibCell(int cell, LibCell libCell) {
    libCells[cell] = libCell;
    for (int index = 0; index < pinCounts[cell]; index++) {
      driving[firstPins[cell] + index] = libCell.pin(index).direction() != Direction.INPUT;
    }
  }

  private void retype(int cell, LibCell libCell) {
    LibCell old = libCell(cell);
    setLibCell(cell, libCell);
    for (int i = 0; i < listeners.size(); i++) {
      listeners.get(i).cellRetyped(cell);
    }
    if (recording) {
      undo.push(() -> retype(cell, old));
    }
  }

  private void disconnectAll(int cell) {
    for (int index = 0; index < pinCounts[cell]; index++) {
      connect(firstPins[cell] + index, Nets.OPEN);
    }
  }

  private void link(int pin, int net) {
    int[] heads = driving[pin] ? firstDrivers : firstLoads;
    nextPins[pin] = heads[net];
    previousPins[pin] = NONE;
    if (heads[net] != NONE) {
      previousPins[heads[net]] = pin;
    }
    heads[net] = pin;
    loadCounts[net] += driving[pin] ? 0 : 1;
  }

  private void unlink(int pin, int net) {
    int next = nextPins[pin];
    int previous = previousPins[pin];
    if (previous == NONE) {
      (driving[pin] ? firstDrivers : firstLoads)[net] = next;
    } else {
      nextPins[previous] = next;
    }
    if (next != NONE) {
      previousPins[next] = previous;
    }
    loadCounts[net] -= driving[pin] ? 0 : 1;
  }

  private void reserve(int pinCount) {
    if (cellLimit == kinds.length) {
      int size = grown(cellLimit);
      kinds = Arrays.copyOf(kinds, size);
      libCells = Arrays.copyOf(libCells, size);
      origins = Arrays.copyOf(origins, size);
      cellScopes = Arrays.copyOf(cellScopes, size);
      portPins = Arrays.copyOf(portPins, size);
      firstPins = Arrays.copyOf(firstPins, size);
      pinCounts = Arrays.copyOf(pinCounts, size);
    }
    if (pinLimit + pinCount > pinCells.length) {
      int size = grown(pinLimit + pinCount);
      pinCells = Arrays.copyOf(pinCells, size);
      pinNets = Arrays.copyOf(pinNets, size);
      nextPins = Arrays.copyOf(nextPins, size);
      previousPins = Arrays.copyOf(previousPins, size);
      driving = Arrays.copyOf(driving, size);
    }
  }

  private static int grown(int size) {
    return size + size / 2 + 64;
  }
}
