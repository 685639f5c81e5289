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
              entries(model, "fanout_length")));
    }
    for (Group table : library.groups("wire_load_table")) {
      models.put(table.name(), tabulated(table, units));
    }
    return Collections.unmodifiableMap(models);
  }

  /** The capacitances stand for the lengths. Resistance and area keep their mean ratio to them. */
  private static WireLoad tabulated(Group table, Units units) {
    List<WireLoad.Length> loads = entries(table, "fanout_capacitance");
    double meanLoad = mean(loads);
    if (meanLoad <= 0) {
      return new WireLoad(table.name(), 0, 0, 0, 0, List.of());
    }
    WireLoad.Length last = loads.get(loads.size() - 1);
    WireLoad.Length before =
        loads.size() > 1 ? loads.get(loads.size() - 2) : new WireLoad.Length(0, 0);
    return new WireLoad(
        table.name(),
        (float) (mean(entries(table, "fanout_resistance")) / meanLoad * units.resistance()),
        (float) units.capacitance(),
        (float) (mean(entries(table, "fanout_area")) / meanLoad),
        (last.length() - before.length()) / Math.max(1, last.fanout() - before.fanout()),
        loads);
  }

  private static double mean(List<WireLoad.Length> entries) {
    return entries.stream().mapToDouble(WireLoad.Length::length).average().orElse(0);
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

  private static List<WireLoad.Length> entries(Group model, String name) {
    Map<Float, WireLoad.Length> byFanout = new TreeMap<>();
    for (Group.Attribute entry : model.attributes()) {
      if (entry.name().equals(name)) {
        float fanout = (float) model.numberAt(entry, 0);
        byFanout.put(fanout, new WireLoad.Length(fanout, (float) model.numberAt(entry, 1)));
      }
    }
    return List.copyOf(byFanout.values());
  }
}
