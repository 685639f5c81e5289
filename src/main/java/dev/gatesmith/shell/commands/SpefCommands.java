package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.Parasitics;
import dev.gatesmith.diag.OutputFiles;
import dev.gatesmith.flow.annotation.SpefExport;
import dev.gatesmith.flow.annotation.SpefImport;
import dev.gatesmith.formats.Triple;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.timing.Timer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Commands that read, write and remove parasitics. */
final class SpefCommands {
  private enum Format {
    SPEF
  }

  /** In the order of {@link Triple.Part}. */
  private enum TripletType {
    MIN,
    TYP,
    MAX
  }

  private static final Option<String> FILE = Option.text("file", "The SPEF file");
  private static final Option<String> WRITTEN = FILE.optional();
  private static final Option<String> OUTPUT =
      Option.text("-output", "Another way to name the file");
  private static final Option<Format> FORMAT =
      Option.choice("-format", Format.SPEF, "The file's format");
  private static final Option<TripletType> TRIPLET =
      Option.choice("-triplet_type", TripletType.MAX, "Which of three values to take");
  private static final Option<Boolean> PINS_INCLUDED =
      Option.flag("-pin_cap_included", "The capacitances include those of the pins");
  private static final Option<Boolean> ELMORE =
      Option.flag("-elmore", "Time the wires by their Elmore delays, as by default");
  private static final Option<Boolean> ALL = Option.flag("-all", "Of all nets, as by default");

  private final CurrentIndex current;

  SpefCommands(CurrentIndex current) {
    this.current = current;
  }

  List<Command> commands() {
    return List.of(
        Command.of(
                "read_parasitics",
                "Annotate wires from a SPEF file",
                this::read,
                FORMAT,
                TRIPLET,
                PINS_INCLUDED,
                ELMORE,
                FILE)
            .alias("read_spef"),
        Command.of(
            "write_parasitics",
            "Write the wires as SPEF",
            SpefCommands::write,
            FORMAT,
            OUTPUT,
            WRITTEN),
        Command.of(
            "remove_annotated_parasitics",
            "Undo read_parasitics",
            (shell, args) ->
                Sdc.edit(shell, constraints -> constraints.revise(Parasitics.class, old -> null)),
            ALL));
  }

  private Value read(Shell shell, Args args) {
    Path file = SdfCommands.existingFile(shell, args.get(FILE));
    TripletType type = args.get(TRIPLET);
    List<String> command =
        new ArrayList<>(
            List.of("read_parasitics", TRIPLET.name(), type.name().toLowerCase(Locale.ROOT)));
    if (args.get(PINS_INCLUDED)) {
      command.add(PINS_INCLUDED.name());
    }
    command.add(file.toAbsolutePath().toString());
    var options =
        new SpefImport.Options(
            Triple.Part.values()[type.ordinal()], args.get(PINS_INCLUDED), List.copyOf(command));
    shell.println("Reading SPEF file '" + file + "'.");
    Parasitics parasitics = SpefImport.read(file, current.of(shell), options, shell);
    return Sdc.edit(shell, constraints -> constraints.add(parasitics));
  }

  private static Value write(Shell shell, Args args) {
    args.exactlyOneOf(OUTPUT, WRITTEN);
    Timer timer = shell.database().timer();
    Path file = shell.path(args.get(args.has(OUTPUT) ? OUTPUT : WRITTEN));
    shell.println("Writing SPEF file '" + file + "'.");
    OutputFiles.write(file, out -> SpefExport.write(timer, out));
    return Value.SUCCESS;
  }
}
