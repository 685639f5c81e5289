package dev.gatesmith.timing;

import dev.gatesmith.netlist.FlatListener;
import dev.gatesmith.netlist.FlatNetlist;
import java.util.function.Consumer;

/** One analysis of a netlist: hears its edits, and chooses how to bring the values up to date. */
final class Analyzer implements FlatListener {
  /** With more than this share of the cells edited, a sweep is quicker than following the edits. */
  private static final int SWEEP_SHARE = 50;

  private static final int EDITS_ALWAYS_FOLLOWED = 32;

  final Environment environment;

  private final FlatNetlist flat;
  private final CellModels types;
  private final WireModel wires;
  private final Propagator.Scope scope;
  private final LoopReporter loops;
  private Propagator values;
  private boolean edited = true;
  private boolean needsSweep = true;
  private boolean inTransaction;
  private boolean isRestorable;

  Analyzer(
      FlatNetlist flat,
      Environment environment,
      Corner corner,
      Propagator.Scope scope,
      LoopReporter loops) {
    this(flat, environment, new CellModels(corner), corner.wires(), scope, loops);
  }

  private Analyzer(
      FlatNetlist flat,
      Environment environment,
      CellModels types,
      WireModel wires,
      Propagator.Scope scope,
      LoopReporter loops) {
    this.flat = flat;
    this.environment = environment;
    this.types = types;
    this.wires = wires;
    this.scope = scope;
    this.loops = loops;
    values = new Propagator(new TimingGraph(flat, environment, types), wires, scope, loops);
  }

  /** The arrivals of only some paths, as the netlist is now. */
  Propagator filtered(PathFilter narrower) {
    return afresh(scope.rules(), narrower);
  }

  /** The arrivals under other rules, as the netlist is now. */
  Propagator under(PathRules rules) {
    return afresh(rules, PathFilter.ALL);
  }

  private Propagator afresh(PathRules rules, PathFilter filter) {
    var changed = new Propagator.Scope(rules, filter, scope.opposite(), true);
    return new Analyzer(flat, environment, types, wires, changed, loops).forward();
  }

  void listen() {
    flat.addListener(this);
    withOpposite(Analyzer::listen);
  }

  void close() {
    flat.removeListener(this);
    withOpposite(Analyzer::close);
  }

  private void withOpposite(Consumer<Analyzer> action) {
    Analyzer opposite = scope.opposite();
    if (opposite != null) {
      action.accept(opposite);
    }
  }

  /** The values, with all but the required times up to date. */
  Propagator forward() {
    if (edited || flat.netLimit() > values.graph.netCapacity) {
      update();
    }
    return values;
  }

  /** The values, all up to date. */
  Propagator backward() {
    Propagator current = forward();
    if (!current.required.isCurrent()) {
      current.updateRequired();
    }
    return current;
  }

  void begin() {
    withOpposite(Analyzer::begin);
    forward().begin();
    inTransaction = true;
    isRestorable = true;
  }

  void commit() {
    withOpposite(Analyzer::commit);
    inTransaction = false;
    values.commit();
  }

  /** To be called after the netlist's own rollback. */
  void rollback() {
    withOpposite(Analyzer::rollback);
    inTransaction = false;
    if (isRestorable && !needsSweep) {
      values.rollback();
      edited = false;
    } else {
      values.commit();
    }
  }

  @Override
  public void cellAdded(int cell) {
    cellRetyped(cell);
  }

  @Override
  public void cellRemoved(int cell) {
    cellRetyped(cell);
  }

  @Override
  public void cellRetyped(int cell) {
    if (follows()) {
      needsSweep = !values.graph.loadCell(cell);
      values.cellChanged(cell);
    }
  }

  @Override
  public void pinMoved(int pin, int oldNet, int newNet) {
    if (follows()) {
      values.pinMoved(pin, oldNet, newNet);
    }
  }

  /** Notes that there was an edit, and returns whether its details are still of use. */
  private boolean follows() {
    edited = true;
    if (!needsSweep) {
      boolean tooMany =
          values.editedCellCount() > EDITS_ALWAYS_FOLLOWED + flat.cellLimit() / SWEEP_SHARE;
      needsSweep = !values.graph.hasRoom() || (tooMany && !inTransaction);
    }
    return !needsSweep;
  }

  private void update() {
    boolean hasRoom = values.graph.hasRoom();
    if (needsSweep || !hasRoom || !values.propagate()) {
      isRestorable = false;
      if (!hasRoom || !values.sweep()) {
        values = new Propagator(new TimingGraph(flat, environment, types), wires, scope, loops);
        values.sweep();
      }
    }
    edited = false;
    needsSweep = false;
  }
}
