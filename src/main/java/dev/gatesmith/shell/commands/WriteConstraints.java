package dev.gatesmith.shell.commands;

import dev.gatesmith.diag.OutputFiles;
import dev.gatesmith.flow.annotation.AnnotationMessages;
import dev.gatesmith.flow.annotation.LayoutConstraints;
import dev.gatesmith.flow.annotation.PathBudget;
import dev.gatesmith.flow.annotation.PathCover;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.report.Banner;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.core.Variable;
import dev.gatesmith.shell.core.Words;
import dev.gatesmith.timing.Timer;
import dev.gatesmith.timing.TimingPath;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The command that passes timing targets on to a layout tool. */
final class WriteConstraints {
  /** In the library's unit: SDF readers commonly refuse less. */
  private static final double LEAST_SDF_LIMIT = 0.001;

  private static final List<Option<?>> PATH_OPTIONS =
      Arrays.stream(PathOptions.and())
          .filter(
              option ->
                  Set.of("-from", "-through", "-to", "-nworst", "-max_paths")
                      .contains(option.name()))
          .toList();

  private static final Option<String> OUTPUT =
      Option.text(
          "-output", "The file; by default the design's name with _constraints.txt or .sdf");
  private static final Option<Double> MAX_SLACK =
      Option.number("-max_path_slack", "Only paths with at most this slack");
  private static final Option<Boolean> PATHS = Option.flag("-max_path_timing", "Limits on paths");
  private static final Option<Boolean> PRIORITIES =
      Option.flag("-net_priorities", "Priorities of nets, by their slack");
  private static final Option<Boolean> NET_TIMING =
      Option.flag("-net_timing", "The delays that wires were timed with");
  private static final Option<Boolean> CAPACITANCE =
      Option.flag("-net_capacitance", "The loads that nets were timed with");
  private static final Option<Boolean> HIERARCHY =
      Option.flag("-hierarchy", "The cells of each hierarchical instance");
  private static final Option<Integer> LEAST_PRIORITY =
      Option.integer("-min_net_priority", "That of the net with most slack").orElse(0);
  private static final Option<Integer> GREATEST_PRIORITY =
      Option.integer("-max_net_priority", "That of the net with least slack").orElse(100);
  private static final Option<Double> MAX_NETS =
      Option.number("-max_nets", "The fraction of all nets to write, worst first").orElse(0.05);
  private static final Option<Boolean> SUBTRACT_PINS =
      Option.flag("-subtract_pin_cap", "Write only the wires' capacitance");
  private static final Option<Boolean> BY_INPUTS =
      Option.flag("-by_input_pin_name", "Name a net by each of its loads");
  private static final Option<Boolean> BY_OUTPUTS =
      Option.flag("-by_output_pin_name", "Name a net by its driver");
  private static final Option<Boolean> COVER_DESIGN =
      Option.flag("-cover_design", "The worst path through each driver and load");
  private static final Option<Boolean> COVER_NETS =
      Option.flag("-cover_nets", "The worst path through each net");
  private static final Option<Boolean> LOW_PRIORITIES =
      Option.flag("-low_priorities", "Give the lowest number to the net with least slack");
  private static final Option<Boolean> CELL_GROUPS =
      Option.flag("-cell_groups", "The cells along each path");

  /** In the order of {@link LayoutConstraints.Kind}. */
  private static final List<Option<Boolean>> KINDS =
      List.of(PATHS, PRIORITIES, NET_TIMING, CAPACITANCE, CELL_GROUPS, HIERARCHY);

  private static final List<Option<?>> TEXT_ONLY =
      List.of(
          PRIORITIES,
          NET_TIMING,
          CAPACITANCE,
          CELL_GROUPS,
          HIERARCHY,
          LOW_PRIORITIES,
          LEAST_PRIORITY,
          GREATEST_PRIORITY,
          MAX_NETS,
          SUBTRACT_PINS,
          BY_INPUTS,
          BY_OUTPUTS);

  private WriteConstraints() {}

  static Command command() {
    List<Option<?>> options =
        new ArrayList<>(
            List.of(
                OUTPUT, SdfCommands.FORMAT, ArcAnnotationCommands.LOAD_DELAY, MAX_SLACK, PATHS));
    options.addAll(PATH_OPTIONS);
    options.addAll(TEXT_ONLY);
    options.addAll(List.of(COVER_DESIGN, COVER_NETS));
    return Command.of(
        "write_constraints",
        "Write targets for paths and nets, for a layout tool",
        WriteConstraints::write,
        options.toArray(new Option<?>[0]));
  }

  private static Value write(Shell shell, Args args) {
    args.atMostOneOf(COVER_DESIGN, COVER_NETS);
    TEXT_ONLY.forEach(option -> args.atMostOneOf(SdfCommands.FORMAT, option));
    Optional<String> sdfVersion = SdfCommands.format(args);
    LayoutConstraints.Options options = options(args);
    var choice = new PathOptions(shell, args);
    Timer timer = choice.timer();
    List<PathBudget> paths = budgets(shell, args, choice);
    String suffix = sdfVersion.isPresent() ? "_constraints.sdf" : "_constraints.txt";
    Path file = shell.path(args.find(OUTPUT).orElse(timer.netlist().top().name() + suffix));
    shell.println("Writing constraints file '" + file + "'.");
    if (sdfVersion.isPresent()) {
      List<PathBudget> limited = positive(shell, paths);
      OutputFiles.write(file, out -> PathBudget.writeSdf(timer, limited, sdfVersion.get(), out));
    } else {
      Library library = shell.database().libraries().mainFirst().stream().findFirst().orElse(null);
      OutputFiles.write(
          file,
          out ->
              new LayoutConstraints(timer, options, out)
                  .write(Banner.version(), Banner.now(), library, paths));
    }
    return Value.SUCCESS;
  }

  private static LayoutConstraints.Options options(Args args) {
    args.atMostOneOf(BY_INPUTS, BY_OUTPUTS);
    if (args.get(MAX_NETS) < 0 || args.get(MAX_NETS) > 1) {
      throw SdfCommands.badValue("'-max_nets' is a fraction, from 0 to 1.");
    }
    if (args.get(LEAST_PRIORITY) > args.get(GREATEST_PRIORITY)) {
      throw SdfCommands.badValue("'-min_net_priority' is above '-max_net_priority'.");
    }
    Set<LayoutConstraints.Kind> kinds = EnumSet.allOf(LayoutConstraints.Kind.class);
    if (KINDS.stream().anyMatch(args::has)) {
      kinds.removeIf(kind -> !args.has(KINDS.get(kind.ordinal())));
    }
    var byPins =
        args.get(BY_INPUTS)
            ? LayoutConstraints.Naming.INPUT_PINS
            : LayoutConstraints.Naming.OUTPUT_PINS;
    return new LayoutConstraints.Options(
        kinds,
        args.get(BY_INPUTS) || args.get(BY_OUTPUTS) ? byPins : LayoutConstraints.Naming.NET,
        args.get(MAX_NETS),
        args.get(LEAST_PRIORITY),
        args.get(GREATEST_PRIORITY),
        args.get(LOW_PRIORITIES),
        !args.get(SUBTRACT_PINS),
        ArcAnnotationCommands.hasLoadInNets(args));
  }

  private static List<PathBudget> budgets(Shell shell, Args args, PathOptions choice) {
    List<TimingPath> paths =
        chosen(shell, args, choice).stream().filter(path -> path.end().check() != null).toList();
    if (paths.isEmpty()) {
      shell.report(AnnotationMessages.NOTHING_CONSTRAINED.of("No path is constrained."));
    }
    if (paths.stream().anyMatch(path -> path.end().slack() < 0)) {
      shell.report(
          AnnotationMessages.VIOLATED_PATH.of("Some paths are slower than their limits already."));
    }
    float most = Sdc.picoseconds(shell, args.find(MAX_SLACK).orElse(Double.POSITIVE_INFINITY));
    return paths.stream()
        .filter(path -> path.end().slack() <= most)
        .map(path -> PathBudget.of(choice.timer().netlist(), path))
        .toList();
  }

  private static List<TimingPath> chosen(Shell shell, Args args, PathOptions choice) {
    if (!args.get(COVER_DESIGN) && !args.get(COVER_NETS)) {
      return choice.paths();
    }
    PATH_OPTIONS.stream()
        .filter(args::has)
        .forEach(
            option ->
                shell.println(
                    "A cover chooses its own paths; '" + option.name() + "' is ignored."));
    return PathCover.of(choice.timer(), args.get(COVER_DESIGN));
  }

  private static List<PathBudget> positive(Shell shell, List<PathBudget> paths) {
    String allowed = shell.variables().text(Variable.SDFOUT_ALLOW_NON_POSITIVE_CONSTRAINTS);
    if (Boolean.TRUE.equals(Words.toTruth(allowed))) {
      return paths;
    }
    float least = Sdc.picoseconds(shell, LEAST_SDF_LIMIT);
    return paths.stream().map(path -> path.atLeast(least)).toList();
  }
}
