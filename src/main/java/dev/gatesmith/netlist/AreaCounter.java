package dev.gatesmith.netlist;

import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.LibPin;
import java.util.HashMap;
import java.util.Map;

/** Counts cells and their area through a hierarchy, visiting each design once. */
public final class AreaCounter {
  private static final AreaCount ONE_LEVEL = new AreaCount(0, 0, 0, 0, 1, 0, 0, 0, 0, 0);

  private final Hierarchy hierarchy;
  private final Map<String, AreaCount> totals = new HashMap<>();

  public AreaCounter(Hierarchy hierarchy) {
    this.hierarchy = hierarchy;
  }

  public static boolean isSequential(CellType type) {
    return type == Primitive.FLIP_FLOP
        || type == Primitive.LATCH
        || type instanceof LibraryCell gate && gate.cell().isSequential();
  }

  public static boolean isCombinational(CellType type) {
    return !(type instanceof Subdesign) && !isSequential(type) && !isMacro(type);
  }

  /** Everything in a design and below it. */
  public AreaCount total(Design design) {
    AreaCount total = totals.get(design.name());
    if (total == null) {
      total = AreaCount.NONE;
      for (Instance instance : design.instances()) {
        total = total.plus(of(instance.type()));
      }
      totals.put(design.name(), total);
    }
    return total;
  }

  /** A design's own leaf cells. */
  public AreaCount local(Design design) {
    AreaCount local = AreaCount.NONE;
    for (Instance instance : design.instances()) {
      if (!(instance.type() instanceof Subdesign)) {
        local = local.plus(of(instance.type()));
      }
    }
    return local;
  }

  /** One instance of a type, with its contents. */
  public AreaCount of(CellType type) {
    if (type instanceof Subdesign subdesign) {
      return total(hierarchy.design(subdesign)).plus(ONE_LEVEL);
    }
    double area = type instanceof LibraryCell gate ? gate.cell().area() : 0;
    int unmapped = type instanceof Operator || type instanceof Primitive ? 1 : 0;
    if (isMacro(type)) {
      return new AreaCount(0, 0, 1, 0, 0, 0, 0, 0, area, 0);
    }
    if (isSequential(type)) {
      return new AreaCount(0, 1, 0, 0, 0, unmapped, 0, area, 0, 0);
    }
    int buffers = type instanceof LibraryCell gate && isBufferOrInverter(gate.cell()) ? 1 : 0;
    return new AreaCount(1, 0, 0, buffers, 0, unmapped, area, 0, 0, buffers * area);
  }

  /** A black box, or a library cell whose behaviour the library does not describe. */
  private static boolean isMacro(CellType type) {
    if (!(type instanceof LibraryCell gate)) {
      return type instanceof Unresolved;
    }
    for (LibPin pin : gate.cell().pins()) {
      if (pin.function() != null) {
        return false;
      }
    }
    return !gate.cell().isSequential() || gate.cell().is(LibCell.Trait.SPECIAL_PURPOSE);
  }

  private static boolean isBufferOrInverter(LibCell cell) {
    return cell.pins().size() == 2 && cell.pin(0).direction() != cell.pin(1).direction();
  }
}
