package dev.gatesmith.timing;

import dev.gatesmith.constraints.DesignRule;
import dev.gatesmith.constraints.Drive;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.LibPin;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import java.util.Arrays;

/** The electrical limits on each physical net, found when first asked for after an edit. */
final class DesignRules {
  private static final int NONE = FlatNetlist.NONE;
  private static final int FIELDS = 4;
  private static final int FANOUT_LOAD = 3;
  private static final DesignRule[] RULES = DesignRule.values();

  final Propagator values;

  private final FlatNetlist flat;
  private final Environment environment;

  /** For each net: the limit of each rule, and its fanout load. */
  private final float[] fields;

  private final int[] versions;
  private final float[] designLimits = new float[FIELDS];

  DesignRules(Propagator values) {
    this.values = values;
    flat = values.graph.flat;
    environment = values.graph.environment;
    fields = new float[FIELDS * values.graph.netCapacity];
    versions = new int[values.graph.netCapacity];
    Arrays.fill(versions, -1);
    for (DesignRule rule : RULES) {
      designLimits[rule.ordinal()] = environment.constraints.limit(rule);
    }
  }

  float limit(DesignRule rule, int net) {
    return values.delays.isIdeal(net) ? Float.POSITIVE_INFINITY : field(net, rule.ordinal());
  }

  float actual(DesignRule rule, int net) {
    return switch (rule) {
      case MAX_TRANSITION ->
          Math.max(
              values.delays.transition(net, Edge.RISE), values.delays.transition(net, Edge.FALL));
      case MAX_CAPACITANCE ->
          Math.max(values.loads.load(net, Edge.RISE), values.loads.load(net, Edge.FALL));
      case MAX_FANOUT -> field(net, FANOUT_LOAD);
    };
  }

  /**
   * True for the driven segment of each physical net that is neither a clock nor a true constant.
   */
  boolean isChecked(int net) {
    return isDriven(flat, net)
        && (values.delays.value(net) == Logic.VARIES || values.delays.isAssumed(net))
        && !values.arrivals.isClock(net);
  }

  static boolean isDriven(FlatNetlist flat, int net) {
    int driver = flat.firstDriver(net);
    return driver != NONE && flat.kind(flat.cell(driver)) != FlatNetlist.Kind.BOUNDARY;
  }

  private float field(int net, int field) {
    if (versions[net] != values.loads.version(net)) {
      find(net);
    }
    return fields[FIELDS * net + field];
  }

  private void find(int net) {
    int at = FIELDS * net;
    System.arraycopy(designLimits, 0, fields, at, FIELDS);
    versions[net] = values.loads.version(net);
    if (net < Nets.FIRST) {
      return;
    }
    IdSet segments = values.loads.segments(net);
    for (int index = 0; index < segments.size(); index++) {
      for (int pin = flat.firstDriver(segments.get(index)); pin != NONE; pin = flat.nextPin(pin)) {
        addPin(at, pin);
      }
      for (int pin = flat.firstLoad(segments.get(index)); pin != NONE; pin = flat.nextPin(pin)) {
        addPin(at, pin);
      }
    }
    for (int index = 1; index < segments.size(); index++) {
      System.arraycopy(fields, at, fields, FIELDS * segments.get(index), FIELDS);
      versions[segments.get(index)] = versions[net];
    }
  }

  private void addPin(int at, int pin) {
    int cell = flat.cell(pin);
    LibCell libCell = values.graph.models[cell].libCell;
    if (libCell != null) {
      addLibPin(at, libCell.pin(flat.pinIndex(pin)), flat.isDriver(pin));
    } else if (cell < environment.portCount()) {
      Environment.Port port = environment.port(cell);
      for (DesignRule rule : RULES) {
        tighten(at, rule, port.limits[rule.ordinal()]);
      }
      for (Drive drive : port.drives) {
        if (drive instanceof Drive.Cell driver && driver.hasDesignRules()) {
          addLibPin(at, driver.cell().pin(driver.pin()), true);
        }
      }
    }
  }

  private void addLibPin(int at, LibPin pin, boolean drives) {
    tighten(at, DesignRule.MAX_TRANSITION, pin.maxTransition());
    if (drives) {
      tighten(at, DesignRule.MAX_CAPACITANCE, pin.maxCapacitance());
      tighten(at, DesignRule.MAX_FANOUT, pin.maxFanout());
    } else {
      fields[at + FANOUT_LOAD] += pin.fanoutLoad();
    }
  }

  private void tighten(int at, DesignRule rule, float limit) {
    fields[at + rule.ordinal()] = Math.min(fields[at + rule.ordinal()], limit);
  }
}
