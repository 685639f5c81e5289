package dev.gatesmith.flow.annotation;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.PhysicalNets;
import dev.gatesmith.timing.ArcDelays;
import dev.gatesmith.timing.Timer;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Streams a timer's wires as SPEF. Each is a star from its driver: the loads share its capacitance,
 * and each has the resistor that gives it the delay that a rising signal is timed with.
 */
public final class SpefExport {
  private static final int DIGITS = 6;
  private static final float OHMS_PER_KILOOHM = 1000;

  private final Timer timer;
  private final FlatNetlist flat;
  private final Writer out;
  private final ArcDelays delays;
  private final Names names;

  private SpefExport(Timer timer, Writer out) {
    this.timer = timer;
    this.out = out;
    flat = timer.netlist();
    delays = new ArcDelays(timer, Analysis.MAX);
    names = new Names(flat, FlatNetlist.TOP);
  }

  public static void write(Timer timer, Writer out) throws IOException {
    new SpefExport(timer, out).write();
  }

  private void write() throws IOException {
    out.write(
        """
        *SPEF "IEEE 1481-1999"
        *DESIGN "%s"
        *DATE ""
        *VENDOR ""
        *PROGRAM "Gatesmith"
        *VERSION ""
        *DESIGN_FLOW "PIN_CAP NONE"
        *DIVIDER /
        *DELIMITER :
        *BUS_DELIMITER [ ]
        *T_UNIT 1 PS
        *C_UNIT 1 FF
        *R_UNIT 1 OHM
        *L_UNIT 1 HENRY
        """
            .formatted(SdfText.quoted(flat.top().name())));
    var wires = new PhysicalNets(flat);
    for (int wire = Nets.FIRST; wire < flat.netLimit(); wire++) {
      int[] drivers = wires.drivers(wire);
      if (drivers.length > 0) {
        writeNet(wire, drivers, wires.loads(wire));
      }
    }
  }

  private void writeNet(int wire, int[] drivers, int[] loads) throws IOException {
    int[] pins =
        IntStream.concat(Arrays.stream(drivers), Arrays.stream(loads))
            .filter(pin -> !flat.isDriver(pin) || !isInoutPort(pin))
            .toArray();
    double total = timer.load(wire, Edge.RISE);
    for (int pin : pins) {
      total -= delays.pinCapacitance(pin, Edge.RISE);
    }
    total = Math.max(0, total);
    out.write("\n*D_NET " + names.net(wire) + " " + Decimals.fixed(total, DIGITS) + "\n*CONN\n");
    for (int pin : pins) {
      out.write((names.isPort(pin) ? "*P " : "*I ") + node(pin) + " " + direction(pin) + "\n");
    }
    double share = total / Math.max(1, loads.length);
    out.write("*CAP\n");
    int serial = 0;
    for (int pin : loads.length == 0 ? new int[] {pins[0]} : loads) {
      out.write(++serial + " " + node(pin) + " " + Decimals.fixed(share, DIGITS) + "\n");
    }
    out.write(pins.length > 1 ? "*RES\n" : "");
    for (int at = 1; at < pins.length; at++) {
      double load = share + delays.pinCapacitance(pins[at], Edge.RISE);
      double delay = flat.isDriver(pins[at]) ? 0 : Math.max(0, delays.wire(pins[at], Edge.RISE));
      String ohms = Decimals.fixed(load == 0 ? 0 : OHMS_PER_KILOOHM * delay / load, DIGITS);
      out.write(at + " " + node(pins[0]) + " " + node(pins[at]) + " " + ohms + "\n");
    }
    out.write("*END\n");
  }

  private String node(int pin) {
    return names.pin(pin, ':');
  }

  private boolean isInoutPort(int pin) {
    return names.isPort(pin)
        && flat.top().signature().direction(flat.portPin(flat.cell(pin))) == Direction.INOUT;
  }

  private char direction(int pin) {
    return isInoutPort(pin) ? 'B' : flat.isDriver(pin) == names.isPort(pin) ? 'I' : 'O';
  }
}
