package dev.gatesmith.liberty;

import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.diag.InputFiles;
import dev.gatesmith.diag.Place;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads Liberty libraries, each in its own units. */
public final class LibertyReader {
  private LibertyReader() {}

  /** Reads a plain or gzipped file. */
  public static Library read(Path path, Diagnostics diagnostics) {
    try (InputStream in = InputFiles.open(path)) {
      return read(path.toString(), in, diagnostics);
    } catch (IOException e) {
      throw InputFiles.cannotRead(path, e);
    }
  }

  /** Reads plain text from a stream, which it leaves open. */
  public static Library read(String fileName, InputStream in, Diagnostics diagnostics) {
    Group library;
    try {
      library = LibertyParser.parse(fileName, in);
    } catch (IOException e) {
      throw InputFiles.cannotRead(Path.of(fileName), e);
    }
    Group.Attribute delayModel = library.find("delay_model");
    if (delayModel != null && !delayModel.text().equals("table_lookup")) {
      throw unsupportedDelayModel(delayModel.text(), library.place(delayModel));
    }
    Units units = UnitsReader.read(library);
    return new Library(
        library.name(),
        fileName,
        units,
        cells(library, units, diagnostics),
        WireLoadReader.models(library, units),
        WireLoadReader.selection(library),
        operatingConditions(library),
        simpleAttributes(library));
  }

  static DiagnosticException unsupportedDelayModel(String model, Place place) {
    return LibertyMessages.UNSUPPORTED
        .at(place, "The delay model '" + model + "' is not supported; 'table_lookup' is.")
        .exception();
  }

  private static Map<String, LibCell> cells(Group library, Units units, Diagnostics diagnostics) {
    var reader = new CellReader(library, units, diagnostics);
    Map<String, LibCell> cells = new LinkedHashMap<>();
    for (Group cell : library.groups("cell")) {
      if (cells.put(cell.name(), reader.read(cell)) != null) {
        diagnostics.report(
            LibertyMessages.DUPLICATE_CELL.at(
                cell.place(), "The cell '" + cell.name() + "' replaces an earlier one."));
      }
    }
    return Collections.unmodifiableMap(cells);
  }

  private static Map<String, OperatingConditions> operatingConditions(Group library) {
    Map<String, OperatingConditions> conditions = new LinkedHashMap<>();
    for (Group group : library.groups("operating_conditions")) {
      conditions.put(
          group.name(),
          new OperatingConditions(
              group.name(),
              (float) group.number("process", library.number("nom_process", 1)),
              (float) group.number("voltage", library.number("nom_voltage", 0)),
              (float) group.number("temperature", library.number("nom_temperature", 25)),
              treeType(group)));
    }
    return Collections.unmodifiableMap(conditions);
  }

  private static OperatingConditions.TreeType treeType(Group conditions) {
    return switch (conditions.text("tree_type", "")) {
      case "best_case_tree" -> OperatingConditions.TreeType.BEST_CASE;
      case "worst_case_tree" -> OperatingConditions.TreeType.WORST_CASE;
      default -> OperatingConditions.TreeType.BALANCED;
    };
  }

  private static Map<String, String> simpleAttributes(Group library) {
    Map<String, String> attributes = new LinkedHashMap<>();
    for (Group.Attribute attribute : library.attributes()) {
      if (attribute.isSimple()) {
        attributes.put(attribute.name(), attribute.text());
      }
    }
    return Collections.unmodifiableMap(attributes);
  }
}
