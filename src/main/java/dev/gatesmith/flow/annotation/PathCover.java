package dev.gatesmith.flow.annotation;

import dev.gatesmith.constraints.Cases;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.PhysicalNets;
import dev.gatesmith.timing.PathQuery;
import dev.gatesmith.timing.PathSearch;
import dev.gatesmith.timing.Timer;
import dev.gatesmith.timing.TimingPath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Chooses paths so that each constrained net or connection has its worst path among them. */
public final class PathCover {
  /** In ps: slacks that are summed in another order differ by rounding. */
  private static final double TOLERANCE = 0.01;

  private record Connection(int driver, int load) {}

  private final Timer timer;
  private final PhysicalNets wires;
  private final List<TimingPath> paths = new ArrayList<>();
  private final Set<List<Integer>> routes = new HashSet<>();

  /** The least slack of the chosen paths along each connection. */
  private final Map<Connection, Double> covered = new HashMap<>();

  private PathCover(Timer timer) {
    this.timer = timer;
    wires = new PhysicalNets(timer.netlist());
  }

  /** Worst first, and each path once; for every load of a net, or only for its worst. */
  public static List<TimingPath> of(Timer timer, boolean everyLoad) {
    var cover = new PathCover(timer);
    for (int wire = Nets.FIRST; wire < timer.netlist().netLimit(); wire++) {
      cover.coverNet(wire, everyLoad);
    }
    cover.paths.sort(Comparator.comparingDouble(path -> path.end().slack()));
    return cover.paths;
  }

  private void coverNet(int wire, boolean everyLoad) {
    List<Integer> loads =
        Arrays.stream(wires.loads(wire))
            .filter(load -> Float.isFinite(slack(load)))
            .boxed()
            .sorted(Comparator.comparingDouble(this::slack))
            .limit(everyLoad ? Long.MAX_VALUE : 1)
            .toList();
    for (int load : loads) {
      int[] drivers = wires.drivers(wire);
      if (everyLoad) {
        Arrays.stream(drivers).forEach(driver -> cover(load, driver));
      } else if (drivers.length > 0) {
        cover(load, drivers);
      }
    }
  }

  /** Makes sure of the worst path from any of the drivers to a load. */
  private void cover(int load, int... drivers) {
    for (int driver : drivers) {
      Double known = covered.get(new Connection(driver, load));
      if (known != null && known <= slack(load) + TOLERANCE) {
        return;
      }
    }
    var cases = new Cases(true, false, true, true);
    var query = new PathQuery(null, List.of(setOf(drivers), setOf(load)), null, cases, 1, 1, false);
    new PathSearch(timer, query)
        .paths(path -> true).stream()
            .min(Comparator.comparingDouble(path -> path.end().slack()))
            .ifPresent(this::add);
  }

  private void add(TimingPath path) {
    FlatNetlist flat = timer.netlist();
    int[] pins = PathBudget.of(flat, path).pins();
    if (routes.add(Arrays.stream(pins).boxed().toList())) {
      paths.add(path);
    }
    for (int at = 1; at < pins.length; at++) {
      if (flat.isDriver(pins[at - 1])) {
        covered.merge(new Connection(pins[at - 1], pins[at]), path.end().slack(), Math::min);
      }
    }
  }

  private float slack(int load) {
    return Math.min(timer.pinSlack(load, Edge.RISE), timer.pinSlack(load, Edge.FALL));
  }

  private static BitSet setOf(int... pins) {
    var set = new BitSet();
    Arrays.stream(pins).forEach(set::set);
    return set;
  }
}
