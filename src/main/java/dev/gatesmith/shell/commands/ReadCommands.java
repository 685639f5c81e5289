package dev.gatesmith.shell.commands;

import dev.gatesmith.formats.AigerReader;
import dev.gatesmith.formats.VerilogNetlistReader;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Commands that read designs and libraries. */
final class ReadCommands {
  private enum Format {
    VERILOG,
    AIGER
  }

  private static final Option<Format> FORMAT =
      Option.choice("-format", Format.class, "By default aiger for .aig and .aag, else verilog");
  private static final Option<List<String>> FILES =
      Option.list("files", "Looked for along search_path").repeatable();

  private ReadCommands() {}

  static Family family() {
    return Family.of(
        "Reading",
        Command.query(
            "read_file",
            "Read designs, make the first current, and return their names",
            ReadCommands::readFile,
            FORMAT,
            FILES),
        Command.of("read_lib", "Read Liberty libraries", ReadCommands::readLib, FILES));
  }

  private static Value readFile(Shell shell, Args args) {
    List<Design> designs = new ArrayList<>();
    for (String name : fileNames(args)) {
      Path path = shell.findFile(name).orElse(shell.path(name));
      if (args.find(FORMAT).orElse(Format.AIGER) == Format.AIGER) {
        designs.add(AigerReader.read(path, shell));
      } else {
        designs.addAll(VerilogNetlistReader.tryRead(path, shell).orElseThrow());
      }
    }
    shell.database().add(designs);
    shell.database().setCurrent(designs.get(0).name());
    return Value.list(designs.stream().map(Design::name).toList());
  }

  private static Value readLib(Shell shell, Args args) {
    for (Library library : shell.database().libraries().read(fileNames(args))) {
      shell.println("Read library '" + library.name() + "' from '" + library.fileName() + "'.");
    }
    return Value.SUCCESS;
  }

  private static List<String> fileNames(Args args) {
    return args.all(FILES).stream().flatMap(List::stream).toList();
  }
}
