package dev.gatesmith.liberty;

import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.Place;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Parses Liberty's syntax. A group of a kind that is not asked for is skipped and left empty. */
final class LibertyParser {
  /** The groups that timing and synthesis need. */
  static final Set<String> TIMING_GROUPS =
      Set.of(
          "type",
          "lu_table_template",
          "wire_load",
          "wire_load_table",
          "wire_load_selection",
          "operating_conditions",
          "scaling_factors",
          "cell",
          "pin",
          "bus",
          "bundle",
          "pg_pin",
          "ff",
          "latch",
          "timing",
          "cell_rise",
          "cell_fall",
          "rise_transition",
          "fall_transition",
          "rise_propagation",
          "fall_propagation",
          "rise_constraint",
          "fall_constraint");

  /** The groups that power analysis needs. */
  static final Set<String> POWER_GROUPS =
      Set.of(
          "type",
          "lu_table_template",
          "power_lut_template",
          "cell",
          "pin",
          "bus",
          "bundle",
          "pg_pin",
          "ff",
          "latch",
          "leakage_power",
          "internal_power",
          "power",
          "rise_power",
          "fall_power");

  private static final float[] NO_NUMBERS = {};
  private static final int MAX_DEPTH = 32;

  private final String fileName;
  private final LibertyScanner scanner;

  private final Set<String> kindsRead;

  private LibertyParser(String fileName, InputStream in, Set<String> kindsRead) {
    this.kindsRead = kindsRead;
    this.fileName = fileName;
    scanner = new LibertyScanner(fileName, in);
  }

  /** Returns the file's {@code library} group. */
  static Group parse(String fileName, InputStream in, Set<String> kindsRead) throws IOException {
    return new LibertyParser(fileName, in, kindsRead).file();
  }

  private Group file() throws IOException {
    scanner.skipByteOrderMark();
    if (scanner.next() != 'l' || !scanner.name().equals("library") || !scanner.accept('(')) {
      throw scanner.error("This is not a Liberty file: it does not start with 'library ('.");
    }
    var library = new Group("library", arguments(), new Place.Line(fileName, scanner.line()));
    if (!scanner.accept('{')) {
      throw scanner.expected("'{'");
    }
    body(library, 0);
    scanner.accept(';');
    if (scanner.next() != LibertyScanner.END) {
      throw scanner.expected("nothing after the library's closing brace");
    }
    return library;
  }

  private void body(Group group, int depth) throws IOException {
    if (depth > MAX_DEPTH) {
      throw scanner.error("Groups are nested too deeply; a '}' is missing.");
    }
    while (!scanner.accept('}')) {
      if (scanner.next() == LibertyScanner.END) {
        throw endsInside(group);
      }
      if (!scanner.accept(';')) {
        statement(group, depth);
      }
    }
  }

  private void statement(Group parent, int depth) throws IOException {
    int line = scanner.line();
    String name = scanner.name();
    if (scanner.accept(':')) {
      List<String> value = List.of(scanner.value());
      parent.attributes().add(new Group.Attribute(name, line, true, value, NO_NUMBERS));
    } else if (!scanner.accept('(')) {
      throw scanner.expected("':' or '(' after '" + name + "'");
    } else if (name.equals("values") || (name.length() == 7 && name.startsWith("index_"))) {
      parent.attributes().add(new Group.Attribute(name, line, false, List.of(), scanner.numbers()));
    } else {
      List<String> arguments = arguments();
      if (scanner.accept('{')) {
        subgroup(parent, new Group(name, arguments, new Place.Line(fileName, line)), depth);
      } else if (name.equals("include_file")) {
        throw LibertyMessages.UNSUPPORTED
            .at(new Place.Line(fileName, line), "'include_file' is not supported.")
            .exception();
      } else {
        parent.attributes().add(new Group.Attribute(name, line, false, arguments, NO_NUMBERS));
      }
    }
  }

  private void subgroup(Group parent, Group group, int depth) throws IOException {
    if (depth > 0 && group.kind().equals("cell")) {
      throw scanner.error("A cell starts inside " + parent + "; a '}' is missing.");
    }
    parent.groups().add(group);
    if (kindsRead.contains(group.kind())) {
      body(group, depth + 1);
    } else if (!scanner.skipGroup()) {
      throw endsInside(group);
    }
  }

  private List<String> arguments() throws IOException {
    List<String> arguments = new ArrayList<>(2);
    while (!scanner.accept(')')) {
      if (!scanner.accept(',')) {
        arguments.add(scanner.argument());
      }
    }
    return arguments;
  }

  private DiagnosticException endsInside(Group group) {
    return scanner.error(
        "The file ends too early, inside " + group + " of line " + group.place().line() + ".");
  }
}
