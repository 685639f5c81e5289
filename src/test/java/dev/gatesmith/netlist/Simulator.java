package dev.gatesmith.netlist;

import static dev.gatesmith.netlist.Levels.X;
import static dev.gatesmith.netlist.Levels.Z;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.liberty.BoolExpr;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.LibPin;
import dev.gatesmith.liberty.Signature;
import dev.gatesmith.liberty.Storage;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Simulates a design at any stage, without delays: operators, primitives, library cells and
 * subdesigns. Nets are 0, 1, x or z; inputs and registers start as x.
 */
public final class Simulator {
  private static final int MAX_ROUNDS = 1000;

  /** An instance, on the nets of the flattened design. */
  private static final class Cell {
    final CellType type;
    final int[] nets;

    /** What the cell drives on each pin. */
    final int[] driven;

    int state = X;
    int lastClock = X;
    boolean isQueued;

    Cell(CellType type, int[] nets) {
      this.type = type;
      this.nets = nets;
      driven = new int[nets.length];
      Arrays.fill(driven, Z);
    }
  }

  private final Hierarchy hierarchy;
  private final IntArrayList parents = IntArrayList.of(Nets.ZERO, Nets.ONE, Nets.UNKNOWN);
  private final List<Cell> cells = new ArrayList<>();
  private final List<Cell> registers = new ArrayList<>();
  private final List<List<Cell>> readers = new ArrayList<>();
  private final Deque<Cell> queue = new ArrayDeque<>();

  /** The outside world, which drives the top's ports. */
  private final Cell outside;

  /** For each net, how many drivers give it 0, 1 and x. */
  private final int[][] votes;

  public Simulator(Design design) {
    this(Hierarchy.of(design));
  }

  public Simulator(Hierarchy hierarchy) {
    this.hierarchy = hierarchy;
    outside = new Cell(hierarchy.top().asType(), flatten(hierarchy.top()));
    Arrays.setAll(outside.nets, pin -> find(outside.nets[pin]));
    votes = new int[parents.size()][Z + 1];
    for (int net = 0; net < parents.size(); net++) {
      readers.add(new ArrayList<>());
    }
    votes[Nets.ZERO][0] = 1;
    votes[Nets.ONE][1] = 1;
    votes[Nets.UNKNOWN][X] = 1;
    for (Cell cell : cells) {
      Arrays.setAll(cell.nets, pin -> find(cell.nets[pin]));
      Arrays.stream(cell.nets).distinct().forEach(net -> readers.get(net).add(cell));
      if (isRegister(cell.type)) {
        registers.add(cell);
      }
      enqueue(cell);
    }
    settle();
  }

  /** Drives an input or an inout port, and lets the design settle. */
  public Simulator set(String port, long value) {
    return set(port, BigInteger.valueOf(value));
  }

  public Simulator set(String port, BigInteger value) {
    int[] pins = pins(port);
    for (int bit = 0; bit < pins.length; bit++) {
      drive(outside, pins[bit], Levels.of(value.testBit(bit)));
    }
    settle();
    return this;
  }

  /** Stops driving an inout port. */
  public Simulator release(String port) {
    Arrays.stream(pins(port)).forEach(pin -> drive(outside, pin, Z));
    settle();
    return this;
  }

  /** Gives a clock one rising and then one falling edge. */
  public Simulator tick(String clock) {
    return set(clock, 0).set(clock, 1).set(clock, 0);
  }

  /** Puts 0 into every flip-flop and latch. */
  public Simulator zeroRegisters() {
    for (Cell register : registers) {
      register.state = 0;
      enqueue(register);
    }
    settle();
    return this;
  }

  /** One of {@code 01xz} for each bit of a port, the most significant first. */
  public String bits(String port) {
    var text = new StringBuilder();
    Arrays.stream(pins(port)).forEach(pin -> text.append("01xz".charAt(level(outside.nets[pin]))));
    return text.reverse().toString();
  }

  /** The low 64 bits of a port, all of whose bits must be known. */
  public long get(String port) {
    assertThat(bits(port)).as("port %s", port).matches("[01]+");
    return new BigInteger(bits(port), 2).longValue();
  }

  private int[] pins(String name) {
    Signature signature = hierarchy.top().signature();
    int port = signature.findPort(name);
    assertThat(port).as("the position of port %s", name).isNotNegative();
    return IntStream.range(signature.firstPin(port), signature.firstPin(port + 1)).toArray();
  }

  /** Adds a copy of a design, and returns the nets of its pins. */
  private int[] flatten(Design design) {
    int[] nets =
        IntStream.range(0, design.netLimit()).map(n -> n < Nets.FIRST ? n : newNet()).toArray();
    for (Instance instance : design.instances()) {
      int[] pins =
          Arrays.stream(instance.nets()).map(n -> n == Nets.OPEN ? newNet() : nets[n]).toArray();
      if (instance.type() instanceof Subdesign type) {
        int[] inner = flatten(hierarchy.design(type));
        for (int pin = 0; pin < pins.length; pin++) {
          int a = find(pins[pin]);
          int b = find(inner[pin]);
          parents.set(Math.max(a, b), Math.min(a, b));
        }
      } else {
        cells.add(new Cell(instance.type(), pins));
      }
    }
    return IntStream.range(0, design.signature().pinCount())
        .map(p -> nets[design.portNet(p)])
        .toArray();
  }

  private int newNet() {
    parents.add(parents.size());
    return parents.size() - 1;
  }

  private int find(int net) {
    int root = net;
    while (parents.getInt(root) != root) {
      root = parents.getInt(root);
    }
    return root;
  }

  private int level(int net) {
    int[] count = votes[net];
    if (count[X] > 0 || (count[0] > 0 && count[1] > 0)) {
      return X;
    }
    return count[0] > 0 ? 0 : count[1] > 0 ? 1 : Z;
  }

  private int input(Cell cell, int pin) {
    return Math.min(level(cell.nets[pin]), X);
  }

  private void drive(Cell cell, int pin, int value) {
    int net = cell.nets[pin];
    int before = level(net);
    votes[net][cell.driven[pin]]--;
    votes[net][value]++;
    cell.driven[pin] = value;
    if (level(net) != before) {
      readers.get(net).forEach(this::enqueue);
    }
  }

  private void enqueue(Cell cell) {
    if (!cell.isQueued) {
      cell.isQueued = true;
      queue.add(cell);
    }
  }

  /** Lets the logic settle, then all registers act at once, until nothing changes. */
  private void settle() {
    long budget = (long) MAX_ROUNDS * (cells.size() + 1);
    while (!queue.isEmpty()) {
      while (!queue.isEmpty()) {
        if (budget-- == 0) {
          throw new AssertionError("The design oscillates");
        }
        Cell cell = queue.remove();
        cell.isQueued = false;
        evaluate(cell);
      }
      registers.forEach(this::updateState);
    }
  }

  private void evaluate(Cell cell) {
    if (cell.type instanceof Operator operator) {
      int[] levels = new int[cell.nets.length];
      Arrays.setAll(levels, pin -> input(cell, pin));
      int[] result = Levels.evaluate(operator, operator.operands(levels));
      IntStream.range(0, result.length).forEach(bit -> drive(cell, bit, result[bit]));
    } else if (cell.type == Primitive.THREE_STATE) {
      int enable = input(cell, Primitive.ENABLE);
      drive(cell, Primitive.OUTPUT, Levels.mux(enable, Z, input(cell, Primitive.DATA)));
    } else if (cell.type instanceof Primitive) {
      drive(cell, Primitive.OUTPUT, cell.state);
    } else if (cell.type instanceof LibraryCell type) {
      for (int pin = 0; pin < cell.nets.length; pin++) {
        LibPin output = type.cell().pin(pin);
        if (output.direction() != Direction.INPUT && output.function() != null) {
          int value = function(cell, output.function());
          drive(cell, pin, Levels.mux(function(cell, output.threeState()), value, Z));
        }
      }
    }
  }

  /** A Liberty function of a cell; one that is missing is 0. */
  private int function(Cell cell, @Nullable BoolExpr function) {
    LibCell type = ((LibraryCell) cell.type).cell();
    return function == null ? 0 : Levels.evaluate(function, name -> named(cell, type, name));
  }

  private int named(Cell cell, LibCell type, String name) {
    Storage storage = type.storage();
    if (storage != null && name.equals(storage.state())) {
      return cell.state;
    }
    if (storage != null && name.equals(storage.invertedState())) {
      boolean clashes =
          function(cell, storage.clear()) == 1 && function(cell, storage.preset()) == 1;
      return clashes ? onClash(storage.invertedStateOnClash()) : Levels.not(cell.state);
    }
    return type.findPin(name) < 0 ? X : input(cell, type.findPin(name));
  }

  private static int onClash(char value) {
    return value == 'L' ? 0 : value == 'H' ? 1 : X;
  }

  private static boolean isRegister(CellType type) {
    return type == Primitive.FLIP_FLOP
        || type == Primitive.LATCH
        || (type instanceof LibraryCell library && library.cell().storage() != null);
  }

  private void updateState(Cell cell) {
    Storage storage = cell.type instanceof LibraryCell type ? type.cell().storage() : null;
    boolean isLatch = storage == null ? cell.type == Primitive.LATCH : storage.isLatch();
    int clock = storage == null ? input(cell, Primitive.CLOCK) : function(cell, storage.clock());
    int clear = storage == null ? input(cell, Primitive.CLEAR) : function(cell, storage.clear());
    int preset = storage == null ? input(cell, Primitive.PRESET) : function(cell, storage.preset());
    int loads = isLatch ? clock : Levels.of(cell.lastClock == 0 && clock == 1);
    int next = cell.state;
    if (loads != 0) {
      int data = storage == null ? input(cell, Primitive.DATA) : function(cell, storage.data());
      next = Levels.mux(loads, next, data);
    }
    int clash = storage == null ? 0 : onClash(storage.stateOnClash());
    next = Levels.mux(clear, Levels.mux(preset, next, 1), Levels.mux(preset, 0, clash));
    cell.lastClock = clock;
    if (next != cell.state) {
      cell.state = next;
      enqueue(cell);
    }
  }
}
