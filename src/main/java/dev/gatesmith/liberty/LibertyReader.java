package dev.gatesmith.liberty;

import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.diag.InputFiles;
import java.io.ByteArrayInputStream;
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
    return read(LibertySource.of(path), diagnostics);
  }

  /**
   * Reads plain text from a stream, which it leaves open. The text is kept for its power groups.
   */
  public static Library read(String fileName, InputStream in, Diagnostics diagnostics) {
    try {
      byte[] text = in.readAllBytes();
      return read(new LibertySource(fileName, () -> new ByteArrayInputStream(text)), diagnostics);
    } catch (IOException e) {
      throw InputFiles.cannotRead(Path.of(fileName), e);
    }
  }

  static Library read(LibertySource source, Diagnostics diagnostics) {
    Group library = source.parse(LibertyParser.TIMING_GROUPS);
    Units units = UnitsReader.read(library);
    Map<String, String> attributes = withDelayModel(library);
    var power = new PowerReader(source, units, attributes);
    return new Library(
        library.name(),
        source.fileName(),
        units,
        cells(library, new CellReader(library, units, power, diagnostics), diagnostics),
        WireLoadReader.models(library, units),
        WireLoadReader.selection(library),
        operatingConditions(library),
        attributes,
        WireLoadReader.selections(library));
  }

  /** The simple attributes. A library that names no model but gives resistances is linear. */
  private static Map<String, String> withDelayModel(Group library) {
    Map<String, String> attributes = new LinkedHashMap<>(simpleAttributes(library));
    if (!library.has("delay_model") && hasResistances(library)) {
      attributes.put("delay_model", "generic_cmos");
    }
    return Collections.unmodifiableMap(attributes);
  }

  private static boolean hasResistances(Group group) {
    return group.groups().isEmpty()
        ? group.has("rise_resistance") || group.has("fall_resistance")
        : group.groups().stream().anyMatch(LibertyReader::hasResistances);
  }

  private static Map<String, LibCell> cells(
      Group library, CellReader reader, Diagnostics diagnostics) {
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

  static Map<String, String> simpleAttributes(Group group) {
    Map<String, String> attributes = new LinkedHashMap<>();
    for (Group.Attribute attribute : group.attributes()) {
      if (attribute.isSimple()) {
        attributes.put(attribute.name(), attribute.text());
      }
    }
    return Collections.unmodifiableMap(attributes);
  }
}
