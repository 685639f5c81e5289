package dev.gatesmith.shell;

import dev.gatesmith.report.Banner;
import dev.gatesmith.shell.core.ShellMessages;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * What the command line asks for.
 *
 * @param commands the {@code -x} texts, which run before the scripts
 * @param setupFolders the folders whose set-up file is read
 * @param ignored the options given that are accepted only for compatibility
 * @param reply text to print instead of starting a session
 */
record Invocation(
    List<String> commands,
    List<String> scripts,
    @Nullable String outputLog,
    @Nullable String debugLog,
    boolean logsCommands,
    List<Path> setupFolders,
    List<String> ignored,
    @Nullable String reply) {
  private static final List<String> IGNORED =
      List.of("-topographical_mode", "-64bit", "-gui", "-no_gui");

  /** Throws a {@link DiagnosticException} for a command line that makes no sense. */
  static Invocation parse(String... args) {
    // Loading picocli takes longer than a small design does; the commonest forms do without.
    if (args.length == 0 || args.length == 2 && args[0].equals("-f")) {
      List<String> scripts = args.length == 0 ? List.of() : List.of(args[1]);
      return new Invocation(
          List.of(), scripts, null, null, true, setupFolders(true, true), List.of(), null);
    }
    return Parser.parse(args);
  }

  static Path homeFolder() {
    return Path.of(System.getenv().getOrDefault("HOME", System.getProperty("user.home")));
  }

  private static List<Path> setupFolders(boolean home, boolean local) {
    Set<Path> folders = new LinkedHashSet<>();
    if (home) {
      folders.add(homeFolder());
    }
    if (local) {
      folders.add(Path.of("").toAbsolutePath());
    }
    return List.copyOf(folders);
  }

  private static final class Parser {
    static Invocation parse(String... args) {
      var line = new CommandLine(specification());
      line.setAbbreviatedOptionsAllowed(true).setPosixClusteredShortOptionsAllowed(false);
      line.setExpandAtFiles(false);
      ParseResult given;
      try {
        given = line.parseArgs(args);
      } catch (CommandLine.ParameterException e) {
        throw ShellMessages.UNKNOWN_OPTION
            .of(e.getMessage() + ". Try 'gatesmith -help'.")
            .exception();
      }
      String reply = null;
      if (given.hasMatchedOption("-help")) {
        reply = line.getUsageMessage(CommandLine.Help.Ansi.OFF);
      } else if (given.hasMatchedOption("-version")) {
        reply = "Gatesmith " + Banner.version() + "\n";
      }
      boolean init = !given.hasMatchedOption("-no_init");
      return new Invocation(
          values(given, "-x"),
          values(given, "-f"),
          values(given, "-output_log_file").stream().findFirst().orElse(null),
          values(given, "-debug_log_file").stream().findFirst().orElse(null),
          !given.hasMatchedOption("-no_log"),
          setupFolders(
              init && !given.hasMatchedOption("-no_home_init"),
              init && !given.hasMatchedOption("-no_local_init")),
          IGNORED.stream().filter(given::hasMatchedOption).toList(),
          reply);
    }

    private static List<String> values(ParseResult given, String name) {
      return given.hasMatchedOption(name) ? given.matchedOption(name).stringValues() : List.of();
    }

    private static CommandSpec specification() {
      CommandSpec spec = CommandSpec.create().name("gatesmith");
      spec.usageMessage()
          .description("A logic-synthesis shell that runs dc_shell scripts.")
          .sortOptions(false)
          .abbreviateSynopsis(true)
          .longOptionsMaxWidth(28);
      spec.parser().separator(" ");
      add(spec, valued("-f", "file").type(List.class), "Run a script, echoing its commands");
      add(spec, valued("-x", "commands").type(List.class), "Run commands, before any script");
      add(spec, valued("-output_log_file", "file"), "Copy all output to a file");
      add(spec, valued("-debug_log_file", "file"), "Write the traces of internal errors here");
      add(spec, OptionSpec.builder("-no_log"), "Do not record typed commands in command.log");
      add(spec, OptionSpec.builder("-no_init"), "Read no .synopsys_dc.setup");
      add(spec, OptionSpec.builder("-no_home_init"), "Skip the home folder's set-up file");
      add(spec, OptionSpec.builder("-no_local_init"), "Skip the working folder's set-up file");
      add(spec, OptionSpec.builder("-version", "--version"), "Print the version");
      add(spec, OptionSpec.builder("-help", "--help"), "Print this text");
      for (String name : IGNORED) {
        add(spec, OptionSpec.builder(name), "Accepted for compatibility; has no effect");
      }
      return spec;
    }

    private static OptionSpec.Builder valued(String name, String label) {
      return OptionSpec.builder(name).paramLabel("<" + label + ">").arity("1").type(String.class);
    }

    private static void add(CommandSpec spec, OptionSpec.Builder option, String help) {
      spec.addOption(option.description(help).build());
    }
  }
}
