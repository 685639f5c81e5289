package dev.gatesmith.datapath;

import dev.gatesmith.liberty.BoolExpr;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.Storage;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.LibraryCell;
import dev.gatesmith.netlist.Nets;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Finds the Q and QN of a mapped register, so that logic gets both phases without an inverter. */
final class ComplementaryOutputs {
  private ComplementaryOutputs() {}

  /** Two output pins that always differ, or null. */
  static int @Nullable [] find(Instance instance) {
    // A clock on one output does not reach the loads of the other.
    if (!(instance.type() instanceof LibraryCell type)
        || instance.attributes().isTrue(Attributes.CONSTRAINED_OUTPUT)
        || instance.attributes().isTrue(Attributes.DONT_TOUCH)) {
      return null;
    }
    LibCell cell = type.cell();
    Storage storage = cell.storage();
    if (storage == null
        || (mayFire(instance, cell, storage.clear())
            && mayFire(instance, cell, storage.preset()))) {
      return null;
    }
    int[] pins = {-1, -1};
    for (int pin = 0; pin < cell.pins().size(); pin++) {
      BoolExpr function = cell.pin(pin).function();
      if (function != null && cell.pin(pin).threeState() == null) {
        int phase = storage.phaseOf(function);
        if (phase >= 0) {
          pins[phase] = pin;
        }
      }
    }
    return pins[0] >= 0 && pins[1] >= 0 ? pins : null;
  }

  private static boolean mayFire(Instance instance, LibCell cell, @Nullable BoolExpr condition) {
    if (condition == null) {
      return false;
    }
    ToIntFunction<String> netOf =
        name -> cell.findPin(name) < 0 ? Nets.OPEN : instance.net(cell.findPin(name));
    boolean tied =
        condition.names().stream()
            .mapToInt(netOf)
            .allMatch(net -> net == Nets.ZERO || net == Nets.ONE);
    return !tied || condition.evaluate(name -> netOf.applyAsInt(name) == Nets.ONE ? -1L : 0) != 0;
  }
}
