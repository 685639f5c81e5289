package dev.gatesmith.shell.core;

import dev.gatesmith.constraints.TimingOptions;
import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.flow.LibrarySettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import tcl.lang.Interp;
import tcl.lang.TCL;
import tcl.lang.TclException;
import tcl.lang.VarTrace;

/** Reads the application's variables, and acts when a script assigns them. */
public final class Variables {
  private final Shell shell;
  private final Interp interp;
  private LibrarySettings librarySettings = LibrarySettings.NONE;
  private List<Object> librarySettingsSource = List.of();

  Variables(Shell shell, Interp interp) {
    this.shell = shell;
    this.interp = interp;
  }

  public String text(Variable variable) {
    try {
      return interp.getVar(variable.tclName(), TCL.GLOBAL_ONLY).toString();
    } catch (TclException unset) {
      return variable.initialValue();
    }
  }

  public int integer(Variable variable) {
    Integer value = Words.toInteger(text(variable));
    if (value == null) {
      throw badValue(variable, "an integer");
    }
    return value;
  }

  /** A number from 0 up to a limit. */
  public double number(Variable variable, int limit) {
    Double value = Words.toNumber(text(variable));
    if (value == null || value < 0 || value > limit) {
      throw badValue(variable, "a number from 0 to " + limit);
    }
    return value;
  }

  private boolean truth(Variable variable) {
    Boolean value = Words.toTruth(text(variable));
    if (value == null) {
      throw badValue(variable, "true or false");
    }
    return value;
  }

  /** False only for a value that reads as false. */
  boolean isOn(Variable variable) {
    return !Boolean.FALSE.equals(Words.toTruth(text(variable)));
  }

  /** The folders of {@code search_path}, after the working folder. */
  public List<Path> searchPath() {
    Set<Path> folders = new LinkedHashSet<>();
    folders.add(shell.path(""));
    for (String folder : fileNames(Variable.SEARCH_PATH)) {
      folders.add(shell.path(folder));
    }
    return List.copyOf(folders);
  }

  LibrarySettings librarySettings() {
    List<Object> source =
        List.of(
            text(Variable.SEARCH_PATH),
            text(Variable.TARGET_LIBRARY),
            text(Variable.LINK_LIBRARY),
            interp.getWorkingDir());
    if (!source.equals(librarySettingsSource)) {
      librarySettings =
          new LibrarySettings(
              searchPath(), fileNames(Variable.TARGET_LIBRARY), fileNames(Variable.LINK_LIBRARY));
      librarySettingsSource = source;
    }
    return librarySettings;
  }

  void define() throws TclException {
    for (Variable variable : Variable.values()) {
      set(variable, variable.initialValue());
      VarTrace onWrite = (unused, name, index, flags) -> assigned(variable);
      interp.traceVar(variable.tclName(), onWrite, TCL.GLOBAL_ONLY | TCL.TRACE_WRITES);
    }
    VarTrace onRead =
        (unused, name, index, flags) ->
            set(Variable.CURRENT_DESIGN, shell.database().currentName().orElse(""));
    interp.traceVar(Variable.CURRENT_DESIGN.tclName(), onRead, TCL.GLOBAL_ONLY | TCL.TRACE_READS);
  }

  private void assigned(Variable variable) throws TclException {
    try {
      switch (variable) {
        case LINK_PATH -> set(Variable.LINK_LIBRARY, text(variable));
        case LINK_LIBRARY -> {
          set(Variable.LINK_PATH, text(variable));
          shell.database().libraries().readAhead();
        }
        case TARGET_LIBRARY, SEARCH_PATH -> shell.database().libraries().readAhead();
        case ENABLE_RECOVERY_REMOVAL_ARCS, TIMING_USE_WIRE_RESISTANCE ->
            shell
                .database()
                .setTimingOptions(
                    new TimingOptions(
                        truth(Variable.ENABLE_RECOVERY_REMOVAL_ARCS),
                        truth(Variable.TIMING_USE_WIRE_RESISTANCE)));
        case CURRENT_DESIGN -> switchDesign(text(variable));
        default -> {
          if (variable.isIgnored()) {
            shell.noteNoEffect("Variable '" + variable.tclName() + "'");
          }
        }
      }
    } catch (DiagnosticException failure) {
      failure.diagnostics().forEach(shell::report);
    }
  }

  private void switchDesign(String value) {
    List<ShellObject> objects = shell.collections().members(value);
    if (!value.isEmpty()) {
      shell.database().setCurrent(objects == null ? value : objects.get(0).fullName());
    }
  }

  private void set(Variable variable, String value) throws TclException {
    interp.setVar(variable.tclName(), value, TCL.GLOBAL_ONLY);
  }

  private List<String> fileNames(Variable variable) {
    List<String> names = Words.toList(text(variable));
    if (names == null) {
      throw badValue(variable, "a list");
    }
    List<String> flat = new ArrayList<>();
    names.forEach(name -> flatten(name, flat));
    return flat;
  }

  /** An element with blanks is a nested list, unless it names something that exists. */
  private void flatten(String name, List<String> flat) {
    List<String> parts = Words.toList(name);
    if (parts == null || parts.equals(List.of(name)) || !name.isEmpty() && exists(name)) {
      flat.add(name);
    } else {
      parts.forEach(part -> flatten(part, flat));
    }
  }

  private boolean exists(String name) {
    return Files.exists(shell.path(name));
  }

  private DiagnosticException badValue(Variable variable, String wanted) {
    return ShellMessages.BAD_VALUE
        .of("Variable '" + variable.tclName() + "' is not " + wanted + ": " + text(variable))
        .exception();
  }
}
