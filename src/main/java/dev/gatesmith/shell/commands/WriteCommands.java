package dev.gatesmith.shell.commands;

import dev.gatesmith.diag.OutputFiles;
import dev.gatesmith.formats.VerilogNetlistWriter;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.Value;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Commands that write designs to files. */
final class WriteCommands {
  private enum Format {
    VERILOG
  }

  private static final Option<Format> FORMAT =
      Option.choice("-format", Format.VERILOG, "The file's format");
  private static final Option<Boolean> HIERARCHY =
      Option.flag("-hierarchy", "Also write the designs below");
  private static final Option<String> OUTPUT =
      Option.text("-output", "The file; by default the design's name with .v");
  private static final Option<ObjectQuery> DESIGNS =
      Option.objects("designs", "The current design if left out").optional();

  private WriteCommands() {}

  static Family family() {
    return Family.of(
        "Writing",
        Command.of(
                "write_file",
                "Write designs as a structural netlist",
                WriteCommands::write,
                FORMAT,
                HIERARCHY,
                OUTPUT,
                DESIGNS)
            .alias("write"));
  }

  private static Value write(Shell shell, Args args) {
    List<Design> named = DesignCommands.namedOrCurrent(shell, args.find(DESIGNS));
    Map<String, Design> designs = new LinkedHashMap<>();
    for (Design design : named) {
      Hierarchy linked = shell.database().linked(design.name());
      for (Design written : args.get(HIERARCHY) ? linked.bottomUp() : List.of(linked.top())) {
        designs.putIfAbsent(written.name(), written);
      }
    }
    Path path = shell.path(args.find(OUTPUT).orElse(named.get(0).name() + ".v"));
    shell.println("Writing verilog file '" + path + "'.");
    OutputFiles.write(
        path, out -> VerilogNetlistWriter.write(List.copyOf(designs.values()), out, shell));
    return Value.SUCCESS;
  }
}
