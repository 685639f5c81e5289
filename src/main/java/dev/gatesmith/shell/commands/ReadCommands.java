package dev.gatesmith.shell.commands;

import dev.gatesmith.diag.DiagMessages;
import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.flow.Database;
import dev.gatesmith.flow.DesignLibraries;
import dev.gatesmith.flow.DesignReader;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.report.InferenceReport;
import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellMessages;
import dev.gatesmith.shell.core.UsageException;
import dev.gatesmith.shell.core.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Commands that read designs and libraries. */
final class ReadCommands {
  private enum Language {
    VERILOG
  }

  private enum Format {
    VERILOG,
    AIGER
  }

  private static final Option<Language> LANGUAGE =
      Option.choice("-format", Language.VERILOG, "The sources' language");
  private static final Option<Format> FORMAT =
      Option.choice("-format", Format.class, "By default aiger for .aig and .aag, else verilog");
  private static final Option<String> LIBRARY =
      Option.text("-library", "The design library; work by default")
          .orElse(DesignLibraries.WORK)
          .alias("-work");
  private static final Option<List<String>> DEFINES =
      Option.list("-define", "Macros, each NAME or NAME=text").repeatable();
  private static final Option<List<String>> FILES =
      Option.list("files", "Looked for along search_path").repeatable();
  private static final Option<Boolean> KIND_OF_SOURCE =
      Option.flag("-rtl", "RTL and netlists are told apart by their contents")
          .alias("-netlist")
          .ignored();
  private static final Option<String> MODULE = Option.text("module", "An analysed module");
  private static final Option<String> PARAMETERS =
      Option.text("-parameters", "Values by name or by position, such as \"W=8, N=2\"").orElse("");
  private static final Option<String> ARCHITECTURE = Option.text("-architecture", "").ignored();
  private static final Option<Boolean> UPDATE = Option.flag("-update", "").ignored();
  private static final Option<String> LIBRARY_NAME = Option.text("name", "The library's name");
  private static final Option<String> PATH =
      Option.text("-path", "Design libraries are kept in memory").ignored();

  private ReadCommands() {}

  static Family family() {
    return Family.of(
        "Reading",
        Command.of(
            "analyze",
            "Parse sources into a design library",
            ReadCommands::analyze,
            LANGUAGE,
            LIBRARY,
            DEFINES,
            FILES),
        Command.of(
            "elaborate",
            "Build a design from an analysed module, and make it current",
            ReadCommands::elaborate,
            LIBRARY,
            PARAMETERS,
            ARCHITECTURE,
            UPDATE,
            MODULE),
        Command.of(
            "define_design_lib",
            "Make a design library",
            ReadCommands::defineDesignLib,
            PATH,
            LIBRARY_NAME),
        Command.query(
            "read_file",
            "Read and build designs, make the first current, and return their names",
            ReadCommands::readFile,
            FORMAT,
            KIND_OF_SOURCE,
            LIBRARY,
            DEFINES,
            FILES),
        Command.query(
            "read_verilog",
            "The same as read_file -format verilog",
            ReadCommands::readVerilog,
            KIND_OF_SOURCE,
            LIBRARY,
            DEFINES,
            FILES),
        Command.of("read_lib", "Read Liberty libraries", ReadCommands::readLib, FILES));
  }

  private static Value analyze(Shell shell, Args args) {
    DesignReader reader = reader(shell);
    reader.analyze(files(shell, args), words(args, DEFINES), args.get(LIBRARY));
    shell.print(InferenceReport.render(reader.inferred()));
    return Value.SUCCESS;
  }

  private static Value elaborate(Shell shell, Args args) {
    DesignReader reader = reader(shell);
    reader.elaborate(args.get(MODULE), args.get(PARAMETERS), args.get(LIBRARY));
    printOutcome(shell, reader);
    return Value.SUCCESS;
  }

  private static Value defineDesignLib(Shell shell, Args args) {
    Database database = shell.database();
    database.setDesignLibraries(database.designLibraries().with(args.get(LIBRARY_NAME), List.of()));
    return Value.SUCCESS;
  }

  private static Value readFile(Shell shell, Args args) {
    List<Path> files = files(shell, args);
    boolean looksLikeAiger = files.get(0).toString().matches(".*\\.a[ai]g(\\.gz)?");
    if (args.find(FORMAT).orElse(looksLikeAiger ? Format.AIGER : Format.VERILOG)
        == Format.VERILOG) {
      return readVerilog(shell, args);
    }
    if (args.has(DEFINES) || args.has(LIBRARY)) {
      throw new UsageException(
          ShellMessages.CONFLICTING_OPTIONS, "'-define' and '-library' do not apply to AIGER.");
    }
    DesignReader reader = reader(shell);
    List<String> names = reader.readAiger(files);
    printOutcome(shell, reader);
    return Value.list(names);
  }

  private static Value readVerilog(Shell shell, Args args) {
    DesignReader reader = reader(shell);
    List<String> names =
        reader.readVerilog(files(shell, args), words(args, DEFINES), args.get(LIBRARY));
    printOutcome(shell, reader);
    return Value.list(names);
  }

  private static Value readLib(Shell shell, Args args) {
    for (Library library : shell.database().libraries().read(words(args, FILES))) {
      shell.println("Read library '" + library.name() + "' from '" + library.fileName() + "'.");
    }
    return Value.SUCCESS;
  }

  private static DesignReader reader(Shell shell) {
    return new DesignReader(
        shell.database(), shell.variables().searchPath(), shell, shell.cancellation());
  }

  private static void printOutcome(Shell shell, DesignReader reader) {
    shell.print(InferenceReport.render(reader.inferred()));
    shell
        .database()
        .currentName()
        .ifPresent(name -> shell.println("Current design is '" + name + "'."));
  }

  /** Some scripts put commas between the names. */
  private static List<Path> files(Shell shell, Args args) {
    List<Path> files = new ArrayList<>();
    List<Diagnostic> missing = new ArrayList<>();
    for (String word : words(args, FILES)) {
      for (String name : shell.findFile(word).isPresent() ? new String[] {word} : word.split(",")) {
        String text = "Cannot find '" + name + "' along search_path.";
        shell
            .findFile(name)
            .ifPresentOrElse(files::add, () -> missing.add(DiagMessages.CANNOT_READ.of(text)));
      }
    }
    if (!missing.isEmpty()) {
      throw new DiagnosticException(missing);
    }
    if (files.isEmpty()) {
      throw ShellMessages.MISSING_ARGUMENT.of("The list of files is empty.").exception();
    }
    return files;
  }

  private static List<String> words(Args args, Option<List<String>> option) {
    return args.all(option).stream().flatMap(List::stream).toList();
  }
}
