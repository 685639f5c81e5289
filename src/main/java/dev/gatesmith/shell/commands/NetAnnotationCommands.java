package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.Annotation;
import dev.gatesmith.constraints.Cases;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.NetLoad;
import dev.gatesmith.constraints.NetResistance;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.flow.Database;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Flattener;
import dev.gatesmith.netlist.PhysicalNets;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.objects.CellObject;
import dev.gatesmith.shell.objects.NetObject;
import dev.gatesmith.shell.objects.PinObject;
import dev.gatesmith.shell.objects.Relations;
import dev.gatesmith.timing.PointFinder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Commands that set and remove the capacitance and resistance of nets. */
final class NetAnnotationCommands {
  static final Option<Boolean> SUBTRACT_PIN_LOAD =
      Option.flag("-subtract_pin_load", "On a net: the value includes the pins' capacitance");

  private static final Option<Double> RESISTANCE =
      Option.number("resistance", "In the library's unit");
  private static final Option<ObjectQuery> NETS = Option.objects("nets", "Nets at any level");

  private NetAnnotationCommands() {}

  static List<Command> commands() {
    return List.of(
        Command.of(
            "set_resistance",
            "Set the resistance of nets",
            NetAnnotationCommands::setResistance,
            Sdc.MAX,
            Sdc.MIN,
            RESISTANCE,
            NETS),
        Command.of(
            "remove_capacitance",
            "Undo set_load on nets",
            (shell, args) -> remove(shell, args, NetLoad.class, NetLoad::nets, NetLoad::on),
            NETS),
        Command.of(
            "remove_resistance",
            "Undo set_resistance",
            (shell, args) ->
                remove(shell, args, NetResistance.class, NetResistance::nets, NetResistance::on),
            NETS));
  }

  /** The part of {@code set_load} that concerns the nets among its objects. */
  static void setLoad(
      Shell shell, Args args, List<ShellObject> objects, float load, Constraints constraints) {
    List<Point> nets = nets(shell, objects);
    if (args.get(SUBTRACT_PIN_LOAD) && nets.size() < objects.size()) {
      throw Sdc.invalid("'-subtract_pin_load' is only for nets. Name them with get_nets.");
    }
    if (nets.isEmpty()) {
      return;
    }
    Cases cases = Sdc.cases(args);
    if (cases.rise() != cases.fall()) {
      throw Sdc.invalid("A net's load is the same for both edges; leave out '-rise' and '-fall'.");
    }
    constraints.add(new NetLoad(nets, cases, load, args.get(SUBTRACT_PIN_LOAD)));
  }

  private static Value setResistance(Shell shell, Args args) {
    var resistance =
        new NetResistance(
            nets(shell, shell.resolve(args.get(NETS), NetObject.CLASS)),
            Cases.ofFlags(args.get(Sdc.MAX), args.get(Sdc.MIN), true, true),
            (float) (Sdc.notNegative(args, RESISTANCE) * shell.database().units().resistance()));
    return Sdc.edit(shell, constraints -> constraints.add(resistance));
  }

  /** A value is removed under any of the names that its wire has in the hierarchy. */
  private static <T extends Annotation> Value remove(
      Shell shell,
      Args args,
      Class<T> type,
      Function<T, List<Point>> netsOf,
      BiFunction<T, List<Point>, T> onNets) {
    List<Point> named = nets(shell, shell.resolve(args.get(NETS), NetObject.CLASS));
    List<Point> known = new ArrayList<>(named);
    shell.database().constraints().all(type).forEach(old -> known.addAll(old.points()));
    FlatNetlist flat = Flattener.flatten(shell.database().linked());
    var wires = new PhysicalNets(flat);
    var finder = new PointFinder(flat, known);
    Function<Point, Integer> wireOf = net -> wires.ofNet(finder.net((Point.OfNet) net));
    Set<Integer> removed = named.stream().map(wireOf).collect(Collectors.toSet());
    return Sdc.edit(
        shell,
        constraints ->
            constraints.revise(
                type,
                old -> {
                  List<Point> left =
                      netsOf.apply(old).stream()
                          .filter(net -> !removed.contains(wireOf.apply(net)))
                          .toList();
                  return left.isEmpty() ? null : onNets.apply(old, left);
                }));
  }

  private static List<Point> nets(Shell shell, List<ShellObject> objects) {
    List<Point> nets = new ArrayList<>();
    for (ShellObject object : objects) {
      if (object instanceof NetObject net) {
        if (!net.designName().equals(shell.database().current().name())) {
          throw Sdc.invalid("Net '" + net.fullName() + "' is not in the current design.");
        }
        NetObject outer = outermost(shell.database(), net);
        nets.add(new Point.OfNet(outer.name().withPrefix(outer.prefix())));
      }
    }
    return List.copyOf(nets);
  }

  /** Of a wire's names, the one highest in the hierarchy outlives ungrouping. */
  private static NetObject outermost(Database database, NetObject net) {
    String prefix = net.prefix();
    if (prefix.isEmpty()) {
      return net;
    }
    NetObject.Location at = net.require(database);
    Design design = at.level().design();
    var owner = new CellObject(net.designName(), prefix.substring(0, prefix.length() - 1));
    var relations = new Relations(database);
    return IntStream.range(0, design.signature().pinCount())
        .filter(pin -> design.portNet(pin) == at.net())
        .mapToObj(pin -> relations.netsOf(PinObject.of(owner, design.signature(), pin)))
        .flatMap(List::stream)
        .findFirst()
        .map(outer -> outermost(database, outer))
        .orElse(net);
  }
}
