package dev.gatesmith.timing;

import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The nodes and arcs that are timed. A node is a net and has its number; an open output that feeds
 * another output of its cell has a node above the nets. Each node lists the arcs into it. The
 * arrays have room for edits, and a netlist that outgrows them gets a new graph.
 */
final class TimingGraph {
  /** The node of open pins and of cut arcs: it is no constant, and nothing arrives at it. */
  static final int IDLE = Nets.UNKNOWN;

  static final int NONE = FlatNetlist.NONE;

  /** Levels are spread out, so that an added buffer seldom moves those after it. */
  private static final int LEVEL_GAP = 4;

  private static final int KEYS = 4;
  private static final int FROM_NODE = 0;
  private static final int FROM_PIN = 1;
  private static final int GROUP = 2;
  private static final int DRIVER = 3;

  final FlatNetlist flat;
  final Environment environment;
  final CellModels types;
  final int netCapacity;
  final int nodeCapacity;
  final CellModel[] models;
  final Adjustments adjustments;

  /** The values of an arc are its delays by {@link ArcTables#turn}, times the analysis's sign. */
  final Slices arcs;

  private final int pinCapacity;
  private final boolean hasClockedLoads;
  private final int[] levels;
  private final IntArrayList oldLevels = new IntArrayList();
  private boolean recording;
  private final int[] innerPins;
  private final Int2IntOpenHashMap innerNodes = new Int2IntOpenHashMap();

  TimingGraph(FlatNetlist flat, Environment environment, CellModels types) {
    this.flat = flat;
    this.environment = environment;
    this.types = types;
    models = new CellModel[withRoom(flat.cellLimit())];
    pinCapacity = withRoom(flat.pinLimit());
    adjustments = new Adjustments(flat, types.corner, models.length, pinCapacity);
    int innerCount = 0;
    for (int cell = 0; cell < flat.cellLimit(); cell++) {
      models[cell] = bind(cell);
      innerCount += models[cell].hasChainedOutputs ? flat.pinCount(cell) : 0;
    }
    netCapacity = withRoom(flat.netLimit());
    innerPins = new int[withRoom(innerCount + environment.clockedLoads.size())];
    innerNodes.defaultReturnValue(IDLE);
    nodeCapacity = netCapacity + innerPins.length;
    levels = new int[nodeCapacity];
    arcs = new Slices(nodeCapacity, KEYS, flat.pinLimit());
    hasClockedLoads = !environment.clockedLoads.isEmpty();
    environment.clockedLoads.forEach(this::addInnerNode);
  }

  int pinCapacity() {
    return pinCapacity;
  }

  boolean hasRoom() {
    return flat.netLimit() <= netCapacity
        && flat.cellLimit() <= models.length
        && flat.pinLimit() <= pinCapacity;
  }

  /** Takes note of a cell's type. Returns false if there is no room for it. */
  boolean loadCell(int cell) {
    CellModel model = models[cell];
    if (model == null || (model.libCell != null && model.libCell != flat.libCell(cell))) {
      model = bind(cell);
      models[cell] = model;
    }
    for (int index = 0; model.hasChainedOutputs && index < model.outputs.length; index++) {
      int pin = flat.firstPin(cell) + index;
      if (flat.isDriver(pin) && model.outputs[index].length > 0 && !innerNodes.containsKey(pin)) {
        if (innerNodes.size() == innerPins.length) {
          return false;
        }
        addInnerNode(pin);
      }
    }
    return true;
  }

  private void addInnerNode(int pin) {
    innerPins[innerNodes.size()] = pin;
    innerNodes.put(pin, netCapacity + innerNodes.size());
  }

  /** An input pin on which a clock starts is cut from its net, and drives a node of its own. */
  private boolean isClockedLoad(int pin) {
    return hasClockedLoads && environment.isClockSource(pin) && !flat.isDriver(pin);
  }

  int node(int pin) {
    if (isClockedLoad(pin)) {
      return innerNodes.get(pin);
    }
    int net = flat.net(pin);
    if (net != Nets.OPEN) {
      return net;
    }
    return flat.isDriver(pin) ? innerNodes.get(pin) : IDLE;
  }

  /** The nodes that can have arcs are {@link Nets#FIRST} and those that this steps to. */
  int nextNode(int node) {
    int next = node + 1 >= flat.netLimit() && node < netCapacity ? netCapacity : node + 1;
    return next < netCapacity + innerNodes.size() ? next : NONE;
  }

  int firstNode() {
    return nextNode(Nets.FIRST - 1);
  }

  int firstDriver(int node) {
    if (node < netCapacity) {
      return flat.firstDriver(node);
    }
    int pin = innerPins[node - netCapacity];
    return node(pin) == node ? pin : NONE;
  }

  int nextDriver(int pin) {
    return flat.net(pin) == Nets.OPEN || isClockedLoad(pin) ? NONE : flat.nextPin(pin);
  }

  int firstLoad(int node) {
    return node < netCapacity ? flat.firstLoad(node) : NONE;
  }

  int fromNode(int arc) {
    return arcs.keys[arc * KEYS + FROM_NODE];
  }

  int fromPin(int arc) {
    return arcs.keys[arc * KEYS + FROM_PIN];
  }

  int driver(int arc) {
    return arcs.keys[arc * KEYS + DRIVER];
  }

  ArcGroup group(int arc) {
    return types.group(arcs.keys[arc * KEYS + GROUP]);
  }

  float delay(int arc, int inputEdge, int outputEdge) {
    return arcs.values[arc * Slices.VALUES + ArcTables.turn(inputEdge, outputEdge)];
  }

  /** The arc from an input pin of a cell to one of its outputs, or {@link #NONE}. */
  int findArc(int fromPin, int driver) {
    int node = node(driver);
    for (int arc = arcs.start(node); arc < arcs.end(node); arc++) {
      if (fromPin(arc) == fromPin && driver(arc) == driver && group(arc).hasInput()) {
        return arc;
      }
    }
    return NONE;
  }

  /** Stops an arc, to break a loop. */
  void cut(int arc) {
    arcs.keys[arc * KEYS + FROM_NODE] = IDLE;
  }

  /** Lists the arcs into a node afresh, without their delays. */
  void link(int node) {
    int count = 0;
    for (int driver = firstDriver(node); driver != NONE; driver = nextDriver(driver)) {
      count += groupsTo(driver).length;
    }
    arcs.save(node);
    int at = arcs.resize(node, count) * KEYS;
    int[] keys = arcs.keys;
    for (int driver = firstDriver(node); driver != NONE; driver = nextDriver(driver)) {
      int firstPin = flat.firstPin(flat.cell(driver));
      for (ArcGroup group : groupsTo(driver)) {
        int from = group.hasInput() ? firstPin + group.from() : driver;
        keys[at + FROM_NODE] = from == driver ? IDLE : node(from);
        keys[at + FROM_PIN] = from;
        keys[at + GROUP] = (adjustments.hasMarks ? marked(group, from, driver) : group).id();
        keys[at + DRIVER] = driver;
        at += KEYS;
      }
    }
  }

  /** Every arc leads to a higher level. */
  int level(int node) {
    return levels[node];
  }

  /** Sets the level of a node whose inputs have theirs. */
  void placeAfterInputs(int node) {
    levels[node] = highestInput(node) + LEVEL_GAP;
  }

  /** Moves a node above its inputs, and returns whether it had to. */
  boolean raise(int node) {
    int highest = highestInput(node);
    if (levels[node] > highest) {
      return false;
    }
    if (recording) {
      oldLevels.add(node);
      oldLevels.add(levels[node]);
    }
    levels[node] = highest + 1;
    return true;
  }

  void record(boolean on) {
    recording = on;
    oldLevels.clear();
    arcs.record(on);
  }

  void restore() {
    arcs.restore();
    for (int at = oldLevels.size() - 2; at >= 0; at -= 2) {
      levels[oldLevels.getInt(at)] = oldLevels.getInt(at + 1);
    }
  }

  private int highestInput(int node) {
    int highest = 0;
    for (int arc = arcs.start(node); arc < arcs.end(node); arc++) {
      highest = Math.max(highest, levels[fromNode(arc)]);
    }
    return highest;
  }

  private CellModel bind(int cell) {
    adjustments.load(cell);
    return environment.checks.extend(cell, types.of(flat, cell));
  }

  /** A group as the user's constraints leave it. A disabled output keeps its transition time. */
  private ArcGroup marked(ArcGroup group, int from, int driver) {
    boolean isOff =
        adjustments.isDisabled(from)
            || adjustments.isChosen(from, driver, false)
            || adjustments.value(from) != Logic.VARIES
            || adjustments.value(driver) != Logic.VARIES;
    return isOff || adjustments.isDisabled(driver) ? types.disabled(group, !isOff) : group;
  }

  private ArcGroup[] groupsTo(int driver) {
    ArcGroup[] own = models[flat.cell(driver)].groups[flat.pinIndex(driver)];
    if (adjustments.value(driver) != Logic.VARIES) {
      return overriding(types.tiedTo(adjustments.value(driver)), own);
    }
    if (!environment.isClockSource(driver)
        || (environment.derivesLatency(driver) && own.length > 0)) {
      return own;
    }
    return isGenerated(driver) ? overriding(types.source, own) : types.inputPort.groups[0];
  }

  /**
   * The cell's own arcs stay behind the first and pass nothing, but they keep the levels in order.
   */
  private static ArcGroup[] overriding(ArcGroup first, ArcGroup[] own) {
    return Stream.concat(Stream.of(first), Arrays.stream(own).filter(ArcGroup::hasInput))
        .toArray(ArcGroup[]::new);
  }

  private boolean isGenerated(int clockSource) {
    ClockEdges clocks = environment.clocks;
    return Arrays.stream(environment.starts(clockSource))
        .anyMatch(start -> clocks.master(start.clockEdge()) != clocks.unclocked);
  }

  private static int withRoom(int size) {
    return size + size / 2 + 256;
  }
}
