package dev.gatesmith.power;

import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.timing.PointFinder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/** Tells which ports, pins and nets are on one wire, and so share their activity. */
public final class Wires {
  private Wires() {}

  /** Tests whether a point that has activity is on the same wire as one of some points. */
  public static Predicate<Point> sameAs(
      FlatNetlist flat, List<Point> points, Constraints constraints) {
    List<Point> all = new ArrayList<>(points);
    constraints.all(SwitchingActivity.class).forEach(activity -> all.add(activity.point()));
    var finder = new PointFinder(flat, all);
    var signals = new Signals(flat);
    var named = new BitSet();
    points.forEach(point -> Arrays.stream(signals.find(finder, point)).forEach(named::set));
    return point ->
        points.contains(point) || Arrays.stream(signals.find(finder, point)).anyMatch(named::get);
  }
}
