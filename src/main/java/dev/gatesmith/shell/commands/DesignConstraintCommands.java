package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.DesignRule;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.liberty.WireLoad;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.ScriptRunner;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.objects.DesignObject;
import dev.gatesmith.shell.objects.LibObject;
import dev.gatesmith.shell.objects.PortObject;
import java.util.List;
import java.util.Locale;

/** Commands that limit a whole design, choose its wire model, and read constraint files. */
final class DesignConstraintCommands {
  private enum WireLoadMode {
    TOP,
    ENCLOSED,
    SEGMENTED
  }

  private static final Option<Double> LIMIT = Option.number("limit", "In the library's unit");
  private static final Option<ObjectQuery> LIMITED =
      Option.objects("objects", "Ports, or the current design, as by default").optional();
  private static final Option<Boolean> CLOCK_PATH = Option.flag("-clock_path", Sdc.NOT_YET);
  private static final Option<Boolean> DATA_PATH = Option.flag("-data_path", Sdc.NOT_YET);
  private static final Option<Boolean> IGNORE_TNS = Option.flag("-ignore_tns", "").ignored();

  private static final Option<String> MODEL =
      Option.text("-name", "The wire_load group").required();
  private static final Option<ObjectQuery> LIBRARY =
      Option.objects("-library", "The library that holds it");
  private static final Option<Boolean> FOR_MAX =
      Option.flag("-max", "For the longest paths; the shortest use the same model");
  private static final Option<Boolean> FOR_MIN =
      Option.flag("-min", "Not supported yet without -max");
  private static final Option<ObjectQuery> DESIGN =
      Option.objects("design", "The current design, as by default").optional();
  private static final Option<WireLoadMode> MODE =
      Option.choice("mode", WireLoadMode.class, "Only top is supported yet");

  private static final Option<Boolean> ECHO = Option.flag("-echo", "Print each command");
  private static final Option<String> VERSION = Option.text("-version", "").ignored();
  private static final Option<String> FILE =
      Option.text("file", "The constraints, looked for along search_path");

  private DesignConstraintCommands() {}

  static Family family() {
    return Family.of(
        "Design constraints",
        Command.of(
            "read_sdc",
            "Read a file of constraints",
            DesignConstraintCommands::readSdc,
            ECHO,
            VERSION,
            FILE),
        Command.of(
            "set_max_area",
            "Set the area to aim for; 0 asks for the least",
            DesignConstraintCommands::setMaxArea,
            IGNORE_TNS,
            LIMIT),
        Command.of(
            "set_max_transition",
            "Limit the transition time of nets",
            (shell, args) -> setLimit(shell, args, DesignRule.MAX_TRANSITION),
            CLOCK_PATH,
            DATA_PATH,
            LIMIT,
            LIMITED),
        Command.of(
            "set_max_capacitance",
            "Limit the load of nets",
            (shell, args) -> setLimit(shell, args, DesignRule.MAX_CAPACITANCE),
            LIMIT,
            LIMITED),
        Command.of(
            "set_max_fanout",
            "Limit the fanout load of nets",
            (shell, args) -> setLimit(shell, args, DesignRule.MAX_FANOUT),
            LIMIT,
            LIMITED),
        Command.of(
            "set_wire_load_model",
            "Choose how wires are estimated",
            DesignConstraintCommands::setWireLoadModel,
            MODEL,
            LIBRARY,
            FOR_MAX,
            FOR_MIN,
            DESIGN),
        Command.of(
            "set_wire_load_mode",
            "Choose whose wire-load model a net takes",
            DesignConstraintCommands::setWireLoadMode,
            MODE),
        UnitsCommand.command());
  }

  private static Value readSdc(Shell shell, Args args) {
    shell
        .scripts()
        .runFile(
            shell.scripts().find(args.get(FILE)), new ScriptRunner.Echo(args.get(ECHO), false));
    return Value.SUCCESS;
  }

  private static Value setMaxArea(Shell shell, Args args) {
    return Sdc.edit(shell, constraints -> constraints.setMaxArea(Sdc.notNegative(args, LIMIT)));
  }

  private static Value setLimit(Shell shell, Args args, DesignRule rule) {
    Sdc.refuse(args, CLOCK_PATH, DATA_PATH);
    float limit = (float) (Sdc.notNegative(args, LIMIT) * rule.unit(shell.database().units()));
    List<ShellObject> objects =
        args.has(LIMITED)
            ? shell.resolve(args.get(LIMITED), DesignObject.CLASS, PortObject.CLASS)
            : List.of();
    boolean wholeDesign = objects.isEmpty() || namesCurrentDesign(shell, objects);
    return Sdc.edit(
        shell,
        constraints -> {
          if (wholeDesign) {
            constraints.setLimit(rule, limit);
          }
          objects.stream()
              .filter(PortObject.class::isInstance)
              .forEach(port -> constraints.setLimit(rule, Sdc.terminal(shell, port), limit));
        });
  }

  /** What holds for the current design holds for those in it, but they cannot be named alone. */
  private static boolean namesCurrentDesign(Shell shell, List<ShellObject> objects) {
    if (objects.contains(new DesignObject(shell.database().current().name()))) {
      return true;
    }
    for (ShellObject object : objects) {
      if (object instanceof DesignObject) {
        throw Sdc.notSupported(
            "Constraining '" + object.fullName() + "', which is not the current design,");
      }
    }
    return false;
  }

  private static Value setWireLoadModel(Shell shell, Args args) {
    if (args.get(FOR_MIN) && !args.get(FOR_MAX)) {
      throw Sdc.notSupported("A separate wire-load model for the shortest paths");
    }
    if (args.has(DESIGN)) {
      namesCurrentDesign(shell, shell.resolve(args.get(DESIGN), DesignObject.CLASS));
    }
    List<ShellObject> named =
        args.has(LIBRARY) ? shell.resolve(args.get(LIBRARY), LibObject.CLASS) : List.of();
    for (Library library : shell.database().libraries().link()) {
      WireLoad model = library.wireLoads().get(args.get(MODEL));
      if (model != null && (named.isEmpty() || named.contains(LibObject.of(library)))) {
        return Sdc.edit(shell, constraints -> constraints.setWireLoadModel(model));
      }
    }
    throw Sdc.invalid(
        "Cannot find the wire-load model '" + args.get(MODEL) + "' in the libraries.");
  }

  private static Value setWireLoadMode(Shell shell, Args args) {
    if (args.get(MODE) != WireLoadMode.TOP) {
      shell.report(
          SdcMessages.APPROXIMATED.at(
              shell.place(),
              "Wire-load mode '"
                  + args.get(MODE).name().toLowerCase(Locale.ROOT)
                  + "' is not supported yet; every net takes the top design's model."));
    }
    return Value.SUCCESS;
  }
}
