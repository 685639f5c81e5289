package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.AnnotatedArcs;
import dev.gatesmith.diag.DiagMessages;
import dev.gatesmith.diag.OutputFiles;
import dev.gatesmith.flow.annotation.SdfExport;
import dev.gatesmith.flow.annotation.SdfImport;
import dev.gatesmith.formats.Triple;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellMessages;
import dev.gatesmith.shell.core.UsageException;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.core.Variable;
import dev.gatesmith.timing.Timer;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Commands that read and write SDF. */
final class SdfCommands {
  /** The language whose rules names follow. */
  private enum Context {
    VERILOG
  }

  static final Option<String> FORMAT = Option.text("-format", "sdf or sdf-v2.1");

  private static final int MAX_DIGITS = 13;
  private static final List<String> VERSIONS = List.of("1.0", "2.1", "3.0");

  private static final Option<String> FILE = Option.text("file", "The SDF file");
  private static final Option<Context> CONTEXT =
      Option.choice("-context", Context.VERILOG, "The language of the names");
  private static final Option<Triple.Part> MIN_TRIPLET =
      Option.choice(
          "-min_triplet",
          Triple.Part.NONE,
          "For the shortest paths; with none, as for the longest");
  private static final Option<Triple.Part> MAX_TRIPLET =
      Option.choice(
          "-max_triplet", Triple.Part.MAXIMUM, "For the longest paths, and for all checks");
  private static final Option<String> PATH =
      Option.text("-path", "The hierarchical instance that the file describes");
  private static final Option<String> DESIGN =
      Option.text("-design", "The name that the file gives its design, if it is another");
  private static final Option<String> STRIP_PATH =
      Option.text(
          "-strip_path", "A path to take off all names; by default sdfin_top_instance_name");

  private static final Option<String> VERSION =
      Option.text("-version", "1.0, 3.0 or by default 2.1");
  private static final Option<Boolean> NO_CELLS =
      Option.flag("-no_cell_delays", "Leave out IOPATH");
  private static final Option<Boolean> NO_NETS =
      Option.flag("-no_net_delays", "Leave out INTERCONNECT");
  private static final Option<Boolean> NO_CHECKS =
      Option.flag("-no_timing_checks", "Leave out TIMINGCHECK");
  private static final Option<Boolean> INPUT_NETS =
      Option.flag("-input_port_nets", "Also the wires from input ports, with their drive");
  private static final Option<Boolean> OUTPUT_NETS =
      Option.flag("-output_port_nets", "Also the wires to output ports");
  private static final Option<Boolean> ENABLED_ONLY =
      Option.flag("-enabled_arcs_only", "Leave out the arcs that are not timed");
  private static final Option<Boolean> NO_INTERNAL = Option.flag("-no_internal_pins", "").ignored();
  private static final Option<Boolean> ANNOTATED =
      Option.flag("-annotated", "Only the arcs that are annotated");
  private static final Option<String> INSTANCE =
      Option.text("-instance", "Describe only this hierarchical instance");
  private static final Option<Integer> DIGITS =
      Option.integer("-significant_digits", "Decimals, in the library's unit").orElse(3);
  private static final Option<String> OUTPUT =
      Option.text("-output", "Another way to name the file");
  private static final Option<String> WRITTEN = FILE.optional();

  private final CurrentIndex current;

  SdfCommands(CurrentIndex current) {
    this.current = current;
  }

  List<Command> commands() {
    return List.of(
        Command.of(
                "read_sdf",
                "Annotate delays and checks from an SDF file",
                this::read,
                FORMAT,
                CONTEXT,
                ArcAnnotationCommands.LOAD_DELAY,
                MIN_TRIPLET,
                MAX_TRIPLET,
                ArcAnnotationCommands.WORST,
                PATH,
                DESIGN,
                STRIP_PATH,
                FILE)
            .alias("read_timing"),
        Command.of(
                "write_sdf",
                "Write delays and checks as SDF",
                this::write,
                VERSION,
                FORMAT,
                CONTEXT,
                ArcAnnotationCommands.LOAD_DELAY,
                NO_CELLS,
                NO_NETS,
                NO_CHECKS,
                INPUT_NETS,
                OUTPUT_NETS,
                ENABLED_ONLY,
                NO_INTERNAL,
                ANNOTATED,
                INSTANCE,
                DIGITS,
                OUTPUT,
                WRITTEN)
            .alias("write_timing"));
  }

  /** The SDF version that {@code -format} names, if it is given. */
  static Optional<String> format(Args args) {
    return args.find(FORMAT)
        .map(
            name ->
                switch (name) {
                  case "sdf" -> "1.0";
                  case "sdf-v2.1" -> "2.1";
                  default ->
                      throw badValue(
                          "Format '" + name + "' is not supported; use sdf or sdf-v2.1.");
                });
  }

  static Path existingFile(Shell shell, String name) {
    return shell
        .findFile(name)
        .orElseThrow(
            () ->
                DiagMessages.CANNOT_READ
                    .of("Cannot find '" + name + "' along search_path.")
                    .exception());
  }

  static UsageException badValue(String text) {
    return new UsageException(ShellMessages.BAD_VALUE, text);
  }

  private Value read(Shell shell, Args args) {
    format(args);
    if (args.get(MIN_TRIPLET) == Triple.Part.NONE && args.get(MAX_TRIPLET) == Triple.Part.NONE) {
      throw badValue("'-min_triplet' and '-max_triplet' cannot both be none.");
    }
    Path file = existingFile(shell, args.get(FILE));
    String path = args.find(PATH).orElse("");
    var options =
        new SdfImport.Options(
            args.find(DESIGN).orElse(level(shell, path).name()),
            path,
            args.find(STRIP_PATH).orElse(shell.variables().text(Variable.SDFIN_TOP_INSTANCE_NAME)),
            args.get(MIN_TRIPLET),
            args.get(MAX_TRIPLET),
            args.get(ArcAnnotationCommands.WORST));
    shell.println("Reading SDF file '" + file + "'.");
    AnnotatedArcs arcs = SdfImport.read(file, current.of(shell), options, shell);
    return ArcAnnotationCommands.annotate(shell, args, arcs);
  }

  private Value write(Shell shell, Args args) {
    args.exactlyOneOf(OUTPUT, WRITTEN);
    args.atMostOneOf(VERSION, FORMAT);
    String version = args.find(VERSION).or(() -> format(args)).orElse("2.1");
    if (!VERSIONS.contains(version)) {
      throw badValue("Version '" + version + "' is not supported; use 1.0, 2.1 or 3.0.");
    }
    if (args.get(DIGITS) < 0 || args.get(DIGITS) > MAX_DIGITS) {
      throw badValue("The number of digits must be from 0 to " + MAX_DIGITS + ".");
    }
    args.find(INSTANCE).ifPresent(path -> level(shell, path));
    Map<SdfExport.Content, Boolean> wanted =
        Map.of(
            SdfExport.Content.CELL_DELAYS,
            !args.get(NO_CELLS),
            SdfExport.Content.NET_DELAYS,
            !args.get(NO_NETS),
            SdfExport.Content.CHECKS,
            !args.get(NO_CHECKS),
            SdfExport.Content.INPUT_PORT_NETS,
            args.get(INPUT_NETS),
            SdfExport.Content.OUTPUT_PORT_NETS,
            args.get(OUTPUT_NETS),
            SdfExport.Content.DISABLED_ARCS,
            !args.get(ENABLED_ONLY),
            SdfExport.Content.LOAD_DELAY_IN_NETS,
            ArcAnnotationCommands.hasLoadInNets(args),
            SdfExport.Content.COMPUTED_ARCS,
            !args.get(ANNOTATED));
    Set<SdfExport.Content> content = EnumSet.allOf(SdfExport.Content.class);
    content.removeIf(part -> !wanted.getOrDefault(part, false));
    var options =
        new SdfExport.Options(version, content, args.find(INSTANCE).orElse(""), args.get(DIGITS));
    Timer timer = shell.database().timer();
    Path file = shell.path(args.get(args.has(OUTPUT) ? OUTPUT : WRITTEN));
    shell.println("Writing SDF file '" + file + "'.");
    OutputFiles.write(file, out -> SdfExport.write(timer, options, out));
    return Value.SUCCESS;
  }

  private Design level(Shell shell, String path) {
    Design design = current.of(shell).level(path);
    if (design == null) {
      throw Sdc.invalid("The design has no hierarchical instance '" + path + "'.");
    }
    return design;
  }
}
