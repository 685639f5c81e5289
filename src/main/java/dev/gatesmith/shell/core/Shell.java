package dev.gatesmith.shell.core;

import dev.gatesmith.diag.Cancellation;
import dev.gatesmith.diag.DiagMessages;
import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.diag.Place;
import dev.gatesmith.diag.Severity;
import dev.gatesmith.flow.Database;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tcl.lang.Interp;
import tcl.lang.TclException;
import tcl.lang.TclIO;

/**
 * One session, as its commands see it: the database, the console, messages and objects. It must be
 * used on the thread that made it.
 */
public final class Shell implements Diagnostics, AutoCloseable {
  private final Console console;
  private final Function<Throwable, String> traceRecorder;
  private final Cancellation cancellation = new Cancellation();
  private final CollectionTable collections = new CollectionTable();
  private final Set<String> suppressed = new HashSet<>();
  private final Set<String> notedNoEffect = new HashSet<>();
  private final Map<String, Command> commands = new TreeMap<>();
  private final List<Family> families = new ArrayList<>();
  private final Interp interp;
  private final Variables variables;
  private final ScriptRunner scripts;
  private final Database database;
  private boolean interruptShown;

  /**
   * A session with only Tcl's own commands.
   *
   * @param screen takes all that is printed and not redirected
   * @param traceRecorder keeps the trace of an internal error, and returns a sentence saying where
   */
  public Shell(Consumer<String> screen, Function<Throwable, String> traceRecorder) {
    this.traceRecorder = traceRecorder;
    console = new Console(screen);
    interp = new Interpreter(console, cancellation);
    variables = new Variables(this, interp);
    scripts = new ScriptRunner(this, interp);
    database = new Database(variables::librarySettings, this);
    interp.createCommand("unknown", new UnknownCommand(this));
    interp.createCommand("exec", new Exec());
    try {
      variables.define();
    } catch (TclException e) {
      throw new IllegalStateException(e);
    }
  }

  public void register(Family family) {
    families.add(family);
    for (Command command : family.commands()) {
      var binding = new CommandBinding(this, command);
      List<String> names = new ArrayList<>(command.aliases());
      names.add(command.name());
      for (String name : names) {
        if (commands.put(name, command) != null) {
          throw new IllegalStateException("Two commands are named " + name);
        }
        interp.createCommand(name, binding);
      }
    }
  }

  public List<Family> families() {
    return Collections.unmodifiableList(families);
  }

  /** The application's commands, by name and by alias, sorted. */
  public Map<String, Command> commands() {
    return Collections.unmodifiableMap(commands);
  }

  public Database database() {
    return database;
  }

  public Cancellation cancellation() {
    return cancellation;
  }

  /** Forgets an interrupt. Until then, no command runs. */
  public void resume() {
    cancellation.clear();
    interruptShown = false;
  }

  public Variables variables() {
    return variables;
  }

  public ScriptRunner scripts() {
    return scripts;
  }

  public CollectionTable collections() {
    return collections;
  }

  public Console console() {
    return console;
  }

  /** For commands that evaluate scripts or set variables. */
  public Interp interp() {
    return interp;
  }

  /** Prints at once, so progress is seen as it is made. */
  public void print(String text) {
    console.print(text, false);
  }

  public void println(String line) {
    print(line + "\n");
  }

  /** Shows a message. An error with no place of its own gets the running script's line. */
  @Override
  public void report(Diagnostic diagnostic) {
    if (diagnostic.id() == DiagMessages.INTERRUPTED) {
      if (interruptShown) {
        return;
      }
      interruptShown = true;
    }
    if (diagnostic.id().severity() == Severity.ERROR) {
      console.print(located(diagnostic).render() + "\n", true);
    } else if (!isSuppressed(diagnostic.id().id())) {
      println(diagnostic.render());
    }
  }

  /** The ids of the warnings and notices that are hidden, in a set that the caller may edit. */
  public Set<String> suppressedMessages() {
    return suppressed;
  }

  /** Says, once in a session, that something is accepted only for compatibility. */
  public void noteNoEffect(String subject) {
    if (notedNoEffect.add(subject)) {
      report(
          ShellMessages.NO_EFFECT.of(
              subject + " is accepted for compatibility and has no effect."));
    }
  }

  /** The line of the running command, if it is in a file. */
  public @Nullable Place place() {
    return scripts.place();
  }

  /** A file name, taken from Tcl's working folder. */
  public Path path(String name) {
    try {
      if (name.startsWith("~/")) {
        return Path.of(System.getProperty("user.home"), name.substring(2));
      }
      Path folder = interp.getWorkingDir().toPath();
      return folder.equals(Path.of("").toAbsolutePath()) ? Path.of(name) : folder.resolve(name);
    } catch (InvalidPathException e) {
      throw ShellMessages.BAD_VALUE.of("'" + name + "' is not a valid file name.").exception();
    }
  }

  /** Looks for a file in the working folder and along {@code search_path}. */
  public Optional<Path> findFile(String name) {
    Path direct = path(name);
    if (Files.exists(direct) && !Files.isDirectory(direct)) {
      return Optional.of(direct);
    }
    return variables.searchPath().stream()
        .map(folder -> folder.resolve(name))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** As {@link #resolveOrNone}, but fails the command if the argument names no object at all. */
  public List<ShellObject> resolve(ObjectQuery query, ObjectClass... classes) {
    List<ShellObject> objects = resolveOrNone(query, false, classes);
    if (objects.isEmpty()) {
      throw ShellMessages.NO_OBJECTS
          .of("Argument '" + query.argument() + "' must name at least one object.")
          .exception();
    }
    return objects;
  }

  /**
   * The objects that an argument names, each once. A name is looked up in the classes in turn until
   * one has a match. Unless {@code quiet}, names without a match and collections of other classes
   * are warned of.
   */
  public List<ShellObject> resolveOrNone(ObjectQuery query, boolean quiet, ObjectClass... classes) {
    return new ObjectResolver(this, quiet, List.of(classes)).resolve(query);
  }

  /** Shows why a command failed: its own errors, or one line for anything unexpected. */
  public void reportFailure(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof DiagnosticException expected) {
        expected.diagnostics().forEach(this::report);
        return;
      }
    }
    String text;
    if (failure instanceof OutOfMemoryError) {
      text = "Out of memory. Allow more, for example with GATESMITH_JAVA_OPTIONS=-Xmx16g.";
    } else if (failure instanceof StackOverflowError) {
      text = "Internal error: the input is nested too deeply.";
    } else {
      text = "Internal error; please report it.";
    }
    report(ShellMessages.INTERNAL_ERROR.of(text + " " + traceRecorder.apply(failure)));
  }

  /** Flushes the files that scripts left open. */
  @Override
  public void close() {
    TclIO.flushAllOpenChannels(interp);
  }

  Diagnostic located(Diagnostic diagnostic) {
    return diagnostic.place() == null ? diagnostic.id().at(place(), diagnostic.text()) : diagnostic;
  }

  private boolean isSuppressed(String id) {
    List<String> listed = Words.toList(variables.text(Variable.SUPPRESS_ERRORS));
    return suppressed.contains(id) || listed != null && listed.contains(id);
  }
}
