package dev.gatesmith.shell.commands;

import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.SdcText;
import dev.gatesmith.diag.OutputFiles;
import dev.gatesmith.flow.Database;
import dev.gatesmith.flow.Libraries;
import dev.gatesmith.formats.SdcWriter;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.NetNames;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.objects.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Commands that write the current design's constraints. */
final class ConstraintFileCommands {
  private static final Option<String> FILE = Option.text("file", "The file to write");
  private static final Option<Boolean> NO_SPLIT =
      Option.flag("-nosplit", "Keep each command on one line, as is always done");
  private static final Option<String> VERSION = Option.text("-version", "").ignored();
  private static final Option<String> OUTPUT =
      Option.text("-output", "The file; by default the script is printed");
  private static final Option<Boolean> HIERARCHY =
      Option.flag("-hierarchy", "Cover the designs below too, as is always done");
  private static final Option<String> FORMAT = Option.text("-format", "").ignored();

  private ConstraintFileCommands() {}

  static Family family() {
    return Family.of(
        "Constraint files",
        Command.of(
            "write_sdc",
            "Write the constraints as SDC",
            ConstraintFileCommands::writeSdc,
            NO_SPLIT,
            VERSION,
            FILE),
        Command.of(
            "write_script",
            "Write the constraints, and what directs compile, as a script",
            ConstraintFileCommands::writeScript,
            OUTPUT,
            HIERARCHY,
            FORMAT,
            NO_SPLIT));
  }

  private static Value writeSdc(Shell shell, Args args) {
    String text = constraints(shell, false).toString();
    OutputFiles.write(shell.path(args.get(FILE)), out -> out.write(text));
    return Value.SUCCESS;
  }

  private static Value writeScript(Shell shell, Args args) {
    SdcText script = constraints(shell, true);
    for (Libraries.MinFiles files : shell.database().libraries().minFiles()) {
      script.command(
          "set_min_library", script.word(files.max()), "-min_version", script.word(files.min()));
    }
    addDirectives(script, Level.top(shell.database().linked()));
    args.find(OUTPUT)
        .ifPresentOrElse(
            file -> OutputFiles.write(shell.path(file), out -> out.write(script.toString())),
            () -> shell.print(script.toString()));
    return Value.SUCCESS;
  }

  private static SdcText constraints(Shell shell, boolean takesShellCommands) {
    Database database = shell.database();
    return SdcWriter.text(
        database.linked().top(), database.constraints(), database.units(), takesShellCommands);
  }

  private static void addDirectives(SdcText script, Level top) {
    Attributes wishes = top.design().attributes();
    String fixes =
        Stream.of(
                Attributes.FIX_FEEDTHROUGHS,
                Attributes.FIX_OUTPUTS,
                Attributes.FIX_CONSTANTS,
                Attributes.BUFFER_CONSTANTS)
            .filter(wishes::isTrue)
            .map(name -> "-" + name.replace("fix_", ""))
            .collect(Collectors.joining(" "));
    if (!fixes.isEmpty()) {
      script.command("set_fix_multiple_port_nets", fixes);
    }
    List<Point> kept = new ArrayList<>();
    for (Level level : top.andBelow()) {
      for (Instance instance : level.design().instances()) {
        if (level.hierarchy().isDontTouch(instance)) {
          kept.add(new Point.OfCell(level.prefix() + instance.name()));
        }
      }
      NetNames names = NetNames.of(level.design());
      for (int net = Nets.FIRST; net < level.design().netLimit(); net++) {
        if (names.isUsed(net) && level.design().netAttributes(net).isTrue(Attributes.DONT_TOUCH)) {
          kept.add(new Point.OfNet(names.name(net).withPrefix(level.prefix())));
        }
      }
    }
    kept.forEach(point -> script.command("set_dont_touch", script.objects(List.of(point))));
  }
}
