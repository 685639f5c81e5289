package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.flow.Database;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.Storage;
import dev.gatesmith.liberty.TimingArc;
import dev.gatesmith.netlist.AreaCounter;
import dev.gatesmith.netlist.CellType;
import dev.gatesmith.netlist.LibraryCell;
import dev.gatesmith.netlist.Primitive;
import dev.gatesmith.netlist.Subdesign;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.objects.CellObject;
import dev.gatesmith.shell.objects.PinObject;
import dev.gatesmith.shell.objects.PortObject;
import dev.gatesmith.timing.ClockQueries;
import java.util.stream.IntStream;

/** Tells where paths can start and end. */
final class PathEnds {
  private PathEnds() {}

  /** Whether an object may follow {@code -from}, or else {@code -to}. */
  static boolean accepts(Database database, ShellObject object, boolean asStart) {
    if (object instanceof PortObject port) {
      return port.direction() != (asStart ? Direction.OUTPUT : Direction.INPUT);
    }
    if (object instanceof CellObject cell) {
      CellType type = cell.require(database).instance().type();
      return type instanceof Subdesign
          || IntStream.range(0, type.signature().pinCount())
              .anyMatch(pin -> accepts(type, pin, asStart));
    }
    if (object instanceof PinObject pin) {
      CellType type = pin.cell().require(database).instance().type();
      for (int index = 0; index < type.signature().pinCount(); index++) {
        if (Terminal.of("", type.signature(), index).bit().equals(pin.bit())
            && accepts(type, index, asStart)) {
          return true;
        }
      }
      return !asStart
          && pin.direction() == Direction.INPUT
          && !AreaCounter.isSequential(type)
          && !(type instanceof Subdesign)
          && ClockQueries.isOnClockGate(database.timer(), pin.terminal());
    }
    return true;
  }

  private static boolean accepts(CellType type, int pin, boolean asStart) {
    if (type == Primitive.FLIP_FLOP || type == Primitive.LATCH) {
      return asStart
          ? pin == Primitive.CLOCK || (type == Primitive.LATCH && pin == Primitive.DATA)
          : pin != Primitive.CLOCK && pin != Primitive.OUTPUT;
    }
    if (!(type instanceof LibraryCell gate)) {
      return false;
    }
    Storage storage = gate.cell().storage();
    boolean isLatch = storage != null && storage.isLatch();
    for (TimingArc arc : gate.cell().arcs()) {
      boolean fits =
          switch (arc.kind()) {
            case RISING_EDGE, FALLING_EDGE -> asStart && arc.from() == pin;
            case COMBINATIONAL -> asStart && isLatch && arc.from() == pin;
            case THREE_STATE_ENABLE, THREE_STATE_DISABLE, PRESET, CLEAR -> false;
            default -> !asStart && arc.to() == pin && arc.from() != pin;
          };
      if (fits) {
        return true;
      }
    }
    return false;
  }
}
