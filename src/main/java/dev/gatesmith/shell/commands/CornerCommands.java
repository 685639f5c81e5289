package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.Cases;
import dev.gatesmith.constraints.OperatingPoint;
import dev.gatesmith.constraints.OperatingPoint.AnalysisType;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.TimingDerate;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.objects.CellObject;
import dev.gatesmith.shell.objects.DesignObject;
import dev.gatesmith.shell.objects.LibCellObject;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Commands that choose the libraries, conditions and derates of the longest and shortest paths. */
final class CornerCommands {
  private static final Option<String> MAX_FILE =
      Option.text("max_library", "The file of a link or target library");
  private static final Option<String> MIN_FILE =
      Option.text("-min_version", "The file that stands in for it");
  private static final Option<Boolean> NO_MIN_FILE = Option.flag("-none", "Use no other file");

  private static final Option<String> CONDITIONS =
      Option.text("conditions", "For all paths").optional();
  private static final Option<String> MAX =
      Option.text("-max", "The conditions of the longest paths");
  private static final Option<String> MIN =
      Option.text("-min", "The conditions of the shortest paths");
  private static final Option<ObjectQuery> LIBRARY =
      Option.objects("-library", "The library that defines them");
  private static final Option<ObjectQuery> MAX_LIBRARY =
      Option.objects("-max_library", "The library that defines those of -max");
  private static final Option<ObjectQuery> MIN_LIBRARY =
      Option.objects("-min_library", "The library that defines those of -min");
  private static final Option<AnalysisType> TYPE =
      Option.choice(
          "-analysis_type",
          AnalysisType.class,
          "By default bc_wc with -min, else on_chip_variation");

  private static final Option<Double> FACTOR =
      Option.number("factor", "What the delays are multiplied by");
  private static final Option<ObjectQuery> DERATED =
      Option.objects("objects", "Cells, library cells or the current design, as by default")
          .optional();
  private static final Option<Boolean> EARLY =
      Option.flag("-early", "Only for the earliest arrivals").alias("-min");
  private static final Option<Boolean> LATE =
      Option.flag("-late", "Only for the latest arrivals").alias("-max");
  private static final Option<Boolean> CLOCK = Option.flag("-clock", "Only in clock networks");
  private static final Option<Boolean> DATA = Option.flag("-data", "Only outside clock networks");
  private static final Option<Boolean> CELL_DELAY =
      Option.flag("-cell_delay", "For the delays of cells");
  private static final Option<Boolean> NET_DELAY =
      Option.flag("-net_delay", "For the delays of wires");
  private static final Option<Boolean> CELL_CHECK =
      Option.flag("-cell_check", "For setup, hold and other margins");

  private CornerCommands() {}

  static Family family() {
    List<Command> commands =
        new ArrayList<>(
            List.of(
                Command.of(
                    "set_min_library",
                    "Name the library that times the shortest paths",
                    CornerCommands::setMinLibrary,
                    MIN_FILE,
                    NO_MIN_FILE,
                    MAX_FILE),
                Command.of(
                    "set_operating_conditions",
                    "Choose process, voltage and temperature; with no argument, the library's",
                    CornerCommands::setConditions,
                    TYPE,
                    LIBRARY,
                    MAX,
                    MAX_LIBRARY,
                    MIN,
                    MIN_LIBRARY,
                    CONDITIONS),
                Command.of(
                    "set_timing_derate",
                    "Multiply delays by a factor",
                    CornerCommands::setDerate,
                    EARLY,
                    LATE,
                    Sdc.RISE,
                    Sdc.FALL,
                    CLOCK,
                    DATA,
                    CELL_DELAY,
                    NET_DELAY,
                    CELL_CHECK,
                    FACTOR,
                    DERATED),
                Command.of(
                    "reset_timing_derate",
                    "Undo set_timing_derate on some objects, or on all",
                    CornerCommands::resetDerate,
                    DERATED)));
    commands.addAll(WireLoadCommands.commands());
    return Family.of("Corners and wires", commands.toArray(new Command[0]));
  }

  private static Value setMinLibrary(Shell shell, Args args) {
    args.exactlyOneOf(MIN_FILE, NO_MIN_FILE);
    shell
        .database()
        .libraries()
        .setMinVersion(args.get(MAX_FILE), args.find(MIN_FILE).orElse(null));
    return Value.SUCCESS;
  }

  private static Value setConditions(Shell shell, Args args) {
    args.atMostOneOf(CONDITIONS, MAX);
    Optional<String> max = args.find(MAX).or(() -> args.find(CONDITIONS));
    if (max.isEmpty() && (args.has(MIN) || args.has(LIBRARY) || args.has(MAX_LIBRARY))) {
      throw Sdc.invalid("Name the conditions of the longest paths, with '-max'.");
    }
    if (args.has(MIN_LIBRARY) && !args.has(MIN)) {
      throw Sdc.invalid("'-min_library' needs '-min'.");
    }
    AnalysisType type =
        args.find(TYPE).orElse(args.has(MIN) ? AnalysisType.BC_WC : OperatingPoint.DEFAULT.type());
    if (type == AnalysisType.SINGLE && args.has(MIN)) {
      throw Sdc.invalid("Analysis type 'single' takes no '-min'.");
    }
    OperatingPoint old = OperatingPoint.of(shell.database().constraints());
    OperatingPoint point =
        max.isEmpty() && args.has(TYPE)
            ? new OperatingPoint(old.max(), type == AnalysisType.SINGLE ? null : old.min(), type)
            : new OperatingPoint(
                choice(shell, args, max, MAX_LIBRARY),
                choice(shell, args, args.find(MIN), MIN_LIBRARY),
                type);
    return Sdc.edit(
        shell,
        constraints -> {
          constraints.revise(OperatingPoint.class, replaced -> null);
          if (!point.equals(OperatingPoint.DEFAULT)) {
            constraints.add(point);
          }
        });
  }

  private static OperatingPoint.@Nullable Choice choice(
      Shell shell, Args args, Optional<String> name, Option<ObjectQuery> ownLibrary) {
    if (name.isEmpty()) {
      return null;
    }
    Library library =
        LibrarySearch.holding(
            shell,
            args.find(ownLibrary).or(() -> args.find(LIBRARY)),
            Library::operatingConditions,
            "operating conditions",
            name.get());
    return new OperatingPoint.Choice(
        library.name(), Objects.requireNonNull(library.operatingConditions().get(name.get())));
  }

  private static Value setDerate(Shell shell, Args args) {
    float factor = (float) Sdc.notNegative(args, FACTOR);
    var cases =
        Cases.ofFlags(args.get(LATE), args.get(EARLY), args.get(Sdc.RISE), args.get(Sdc.FALL));
    boolean onClocks = args.get(CLOCK) || !args.get(DATA);
    boolean onData = args.get(DATA) || !args.get(CLOCK);
    List<TimingDerate> derates = new ArrayList<>();
    for (Target target : targets(shell, args)) {
      for (TimingDerate.Kind kind : kinds(args, target.equals(Target.DESIGN))) {
        derates.add(
            new TimingDerate(
                factor, kind, cases, onClocks, onData, target.cell(), target.libCell()));
      }
    }
    return Sdc.edit(shell, constraints -> derates.forEach(constraints::add));
  }

  private static Set<TimingDerate.Kind> kinds(Args args, boolean isForDesign) {
    if (args.get(NET_DELAY) && !isForDesign) {
      throw Sdc.notSupported("'-net_delay' on anything but the whole design");
    }
    boolean isUnsaid = !args.get(CELL_DELAY) && !args.get(NET_DELAY) && !args.get(CELL_CHECK);
    Set<TimingDerate.Kind> kinds = EnumSet.noneOf(TimingDerate.Kind.class);
    if (isUnsaid || args.get(CELL_DELAY)) {
      kinds.add(TimingDerate.Kind.CELL_DELAY);
    }
    if ((isUnsaid && isForDesign) || args.get(NET_DELAY)) {
      kinds.add(TimingDerate.Kind.NET_DELAY);
    }
    if (args.get(CELL_CHECK)) {
      kinds.add(TimingDerate.Kind.CELL_CHECK);
    }
    return kinds;
  }

  private static Value resetDerate(Shell shell, Args args) {
    Set<Target> targets = new HashSet<>(targets(shell, args));
    return Sdc.edit(
        shell,
        constraints ->
            constraints.revise(
                TimingDerate.class,
                old ->
                    !args.has(DERATED) || targets.contains(new Target(old.cell(), old.libCell()))
                        ? null
                        : old));
  }

  /** What a derate is set on. */
  private record Target(@Nullable Point cell, String libCell) {
    static final Target DESIGN = new Target(null, "");
  }

  private static List<Target> targets(Shell shell, Args args) {
    if (!args.has(DERATED)) {
      return List.of(Target.DESIGN);
    }
    List<Target> targets = new ArrayList<>();
    for (ShellObject object :
        shell.resolve(
            args.get(DERATED), CellObject.CLASS, LibCellObject.CLASS, DesignObject.CLASS)) {
      if (object instanceof DesignObject) {
        Sdc.requireCurrent(shell, object);
        targets.add(Target.DESIGN);
      } else if (object instanceof LibCellObject) {
        targets.add(new Target(null, object.fullName()));
      } else {
        targets.add(new Target(Points.of(shell, object), ""));
      }
    }
    return targets;
  }
}
