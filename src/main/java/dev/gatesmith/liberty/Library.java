package dev.gatesmith.liberty;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One Liberty library, with every value in ps, fF and kOhm.
 *
 * @param cells by name, in the file's order
 * @param wireLoadsByArea the default {@code wire_load_selection}
 * @param attributes the library's simple attributes as written, such as {@code default_wire_load}
 * @param wireLoadSelections every {@code wire_load_selection}, by name
 */
public record Library(
    String name,
    String fileName,
    Units units,
    Map<String, LibCell> cells,
    Map<String, WireLoad> wireLoads,
    List<AreaRange> wireLoadsByArea,
    Map<String, OperatingConditions> operatingConditions,
    Map<String, String> attributes,
    Map<String, List<AreaRange>> wireLoadSelections) {

  /** A library with no named wire-load selections. */
  public Library(
      String name,
      String fileName,
      Units units,
      Map<String, LibCell> cells,
      Map<String, WireLoad> wireLoads,
      List<AreaRange> wireLoadsByArea,
      Map<String, OperatingConditions> operatingConditions,
      Map<String, String> attributes) {
    this(
        name,
        fileName,
        units,
        cells,
        wireLoads,
        wireLoadsByArea,
        operatingConditions,
        attributes,
        Map.of());
  }

  /** One {@code wire_load_from_area} entry. */
  public record AreaRange(double minArea, double maxArea, String wireLoad) {}

  /** In the library's unit; 0 if it states none. */
  public double nominalVoltage() {
    return UnitsReader.count(attributes.getOrDefault("nom_voltage", ""));
  }

  /** As Liberty names it, such as {@code table_lookup}. */
  public String delayModel() {
    return attributes.getOrDefault("delay_model", "table_lookup");
  }

  public @Nullable WireLoad defaultWireLoad() {
    return wireLoads.get(attributes.getOrDefault("default_wire_load", ""));
  }

  public @Nullable OperatingConditions defaultOperatingConditions() {
    return operatingConditions.get(attributes.getOrDefault("default_operating_conditions", ""));
  }
}
