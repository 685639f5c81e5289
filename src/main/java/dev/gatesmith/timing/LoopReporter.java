package dev.gatesmith.timing;

import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Instance;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Tells the user of each combinational loop once, however often it is cut. */
final class LoopReporter {
  private static final int MAX_PINS_SHOWN = 8;

  private final FlatNetlist flat;
  private final Diagnostics diagnostics;
  private final BitSet reportedCells = new BitSet();

  LoopReporter(FlatNetlist flat, Diagnostics diagnostics) {
    this.flat = flat;
    this.diagnostics = diagnostics;
  }

  /** Takes the outputs on the loop, in order. One that shares a cell with another is not news. */
  void report(int cutPin, IntArrayList drivers) {
    boolean known = false;
    for (int index = 0; index < drivers.size(); index++) {
      known |= reportedCells.get(flat.cell(drivers.getInt(index)));
    }
    for (int index = 0; index < drivers.size(); index++) {
      reportedCells.set(flat.cell(drivers.getInt(index)));
    }
    if (known) {
      return;
    }
    List<String> names = new ArrayList<>();
    for (int index = 0; index < Math.min(drivers.size(), MAX_PINS_SHOWN); index++) {
      names.add(PinNames.terminal(flat, drivers.getInt(index)).toString());
    }
    Instance origin = flat.origin(flat.cell(cutPin));
    diagnostics.report(
        TimingMessages.LOOP.at(
            origin == null ? null : origin.place(),
            "Combinational loop through "
                + String.join(", ", names)
                + (drivers.size() > names.size() ? ", ..." : "")
                + ". Paths through '"
                + PinNames.terminal(flat, cutPin)
                + "' are not timed."));
  }
}
