package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.report.TransitiveReport;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellMessages;
import dev.gatesmith.shell.core.UsageException;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.objects.FlatObjects;
import dev.gatesmith.shell.objects.NetObject;
import dev.gatesmith.shell.objects.PinObject;
import dev.gatesmith.shell.objects.PortObject;
import dev.gatesmith.timing.Cone;
import dev.gatesmith.timing.PointFinder;
import dev.gatesmith.timing.Timer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Commands that follow the logic from or to some pins. */
final class ConeCommands {
  private static final Option<ObjectQuery> TO =
      Option.objects("-to", "The sinks: ports, pins or nets").required();
  private static final Option<ObjectQuery> FROM =
      Option.objects("-from", "The sources: ports, pins or nets");
  private static final Option<Boolean> CLOCK_TREE =
      Option.flag("-clock_tree", "Start at the sources of all clocks");
  private static final Option<Boolean> STARTPOINTS =
      Option.flag("-startpoints_only", "Only input ports and the clock pins of registers");
  private static final Option<Boolean> ENDPOINTS =
      Option.flag("-endpoints_only", "Only output ports and the inputs of registers");
  private static final Option<Boolean> ONLY_CELLS =
      Option.flag("-only_cells", "Return cells in place of pins");
  private static final Option<Boolean> FLAT =
      Option.flag("-flat", "Return the leaves of all levels, not the objects of the root's level");
  private static final Option<Integer> LEVELS =
      Option.integer("-levels", "Pass at most this many leaf cells");

  private ConeCommands() {}

  static List<Command> commands() {
    return List.of(
        Command.query(
            "all_fanin",
            "Return the pins or cells that drive some sinks",
            (shell, args) -> collect(shell, args, false),
            TO,
            STARTPOINTS,
            ONLY_CELLS,
            FLAT,
            LEVELS),
        Command.query(
            "all_fanout",
            "Return the pins or cells that some sources drive",
            (shell, args) -> collect(shell, args, true),
            FROM,
            CLOCK_TREE,
            ENDPOINTS,
            ONLY_CELLS,
            FLAT,
            LEVELS),
        Command.of(
            "report_transitive_fanin",
            "Show the logic that drives some sinks",
            (shell, args) -> report(shell, args, false),
            TO,
            TimingCommands.NO_SPLIT),
        Command.of(
            "report_transitive_fanout",
            "Show the logic that some sources drive",
            (shell, args) -> report(shell, args, true),
            FROM,
            CLOCK_TREE,
            TimingCommands.NO_SPLIT));
  }

  private static Value collect(Shell shell, Args args, boolean forward) {
    int levels = args.find(LEVELS).orElse(Integer.MAX_VALUE);
    if (levels < 0) {
      throw new UsageException(ShellMessages.BAD_VALUE, "'-levels' cannot be negative.");
    }
    Timer timer = shell.database().timer();
    FlatNetlist flat = timer.netlist();
    BitSet roots = roots(shell, args, forward);
    Cone cone = forward ? Cone.fanout(timer, roots, levels) : Cone.fanin(timer, roots, levels);
    var rootLevels = new BitSet();
    roots.stream().forEach(root -> rootLevels.set(level(flat, root)));
    IntStream pins =
        cone.pins()
            .filter(pin -> !args.get(forward ? ENDPOINTS : STARTPOINTS) || cone.isFarEnd(pin))
            .filter(
                pin ->
                    args.get(FLAT)
                        ? roots.get(pin) || !isBoundary(flat, pin)
                        : rootLevels.get(level(flat, pin)));
    return Value.collection(
        args.get(ONLY_CELLS)
            ? FlatObjects.cells(flat, pins)
            : pins.mapToObj(pin -> FlatObjects.pin(flat, pin)).distinct().toList());
  }

  private static Value report(Shell shell, Args args, boolean forward) {
    Timer timer = shell.database().timer();
    boolean split = !args.get(TimingCommands.NO_SPLIT);
    String body =
        roots(shell, args, forward).stream()
            .mapToObj(root -> TransitiveReport.render(timer, root, forward, split))
            .collect(Collectors.joining());
    return TimingCommands.print(
        shell,
        forward ? "transitive_fanout" : "transitive_fanin",
        TimingCommands.given(args, CLOCK_TREE),
        body);
  }

  /** A net stands for its loads as a source, and for its drivers as a sink. */
  private static BitSet roots(Shell shell, Args args, boolean forward) {
    if (forward) {
      args.exactlyOneOf(FROM, CLOCK_TREE);
    }
    List<Point> points = new ArrayList<>();
    if (args.get(CLOCK_TREE)) {
      shell.database().constraints().clocks().forEach(clock -> points.addAll(clock.sources()));
    } else {
      points.addAll(
          Points.of(
              shell,
              args.get(forward ? FROM : TO),
              PortObject.CLASS,
              PinObject.CLASS,
              NetObject.CLASS));
    }
    FlatNetlist flat = shell.database().timer().netlist();
    var finder = new PointFinder(flat, points);
    var roots = new BitSet();
    for (Point point : points) {
      if (point instanceof Terminal terminal) {
        int[] pins = finder.pins(terminal);
        Arrays.stream(pins)
            .filter(pin -> pins.length == 1 || flat.isDriver(pin) == forward)
            .forEach(roots::set);
      } else if (point instanceof Point.OfNet name && finder.net(name) != Nets.OPEN) {
        int first = forward ? flat.firstLoad(finder.net(name)) : flat.firstDriver(finder.net(name));
        IntStream.iterate(first, pin -> pin != FlatNetlist.NONE, flat::nextPin).forEach(roots::set);
      }
    }
    return roots;
  }

  /** The scope that holds a pin's cell. */
  private static int level(FlatNetlist flat, int pin) {
    int scope = flat.scope(flat.cell(pin));
    return isBoundary(flat, pin) ? flat.scopes().get(scope).parent() : scope;
  }

  private static boolean isBoundary(FlatNetlist flat, int pin) {
    return flat.kind(flat.cell(pin)) == FlatNetlist.Kind.BOUNDARY;
  }
}
