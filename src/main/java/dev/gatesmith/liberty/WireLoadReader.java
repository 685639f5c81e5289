package dev.gatesmith.liberty;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads a library's wire-load models and the table that picks one by area. */
final class WireLoadReader {
  private WireLoadReader() {}

  static Map<String, WireLoad> models(Group library, Units units) {
    Map<String, WireLoad> models = new LinkedHashMap<>();
    for (Group model : library.groups("wire_load")) {
      models.put(
          model.name(),
          new WireLoad(
              model.name(),
              (float) (model.number("resistance", 0) * units.resistance()),
              (float) (model.number("capacitance", 0) * units.capacitance()),
              (float) model.number("area", 0),
              (float) model.number("slope", 0),
              lengths(model)));
    }
    return Collections.unmodifiableMap(models);
  }

  /** The selection that the library names as its default, or else its only one. */
  static List<Library.AreaRange> selection(Group library) {
    Map<String, List<Library.AreaRange>> selections = selections(library);
    return selections.size() == 1
        ? selections.values().iterator().next()
        : selections.getOrDefault(library.text("default_wire_load_selection", ""), List.of());
  }

  static Map<String, List<Library.AreaRange>> selections(Group library) {
    Map<String, List<Library.AreaRange>> selections = new LinkedHashMap<>();
    for (Group selection : library.groups("wire_load_selection")) {
      List<Library.AreaRange> ranges = new ArrayList<>();
      for (Group.Attribute entry : selection.attributes()) {
        if (entry.name().equals("wire_load_from_area")) {
          ranges.add(
              new Library.AreaRange(
                  selection.numberAt(entry, 0),
                  selection.numberAt(entry, 1),
                  selection.valueAt(entry, 2)));
        }
      }
      selections.put(selection.names().isEmpty() ? "" : selection.name(), List.copyOf(ranges));
    }
    return Collections.unmodifiableMap(selections);
  }

  private static List<WireLoad.Length> lengths(Group model) {
    Map<Float, WireLoad.Length> byFanout = new TreeMap<>();
    for (Group.Attribute entry : model.attributes()) {
      if (entry.name().equals("fanout_length")) {
        float fanout = (float) model.numberAt(entry, 0);
        byFanout.put(fanout, new WireLoad.Length(fanout, (float) model.numberAt(entry, 1)));
      }
    }
    return List.copyOf(byFanout.values());
  }
}
