package dev.gatesmith.shell.commands;

import dev.gatesmith.flow.Database;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.shell.objects.CellObject;
import dev.gatesmith.shell.objects.NetObject;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** Collects a command's changes to designs on copies, and stores them together. */
final class DesignEdits {
  private final Database database;
  private final Map<String, Design> copies = new LinkedHashMap<>();
  private final Map<String, Map<String, Attributes>> cellAttributes = new HashMap<>();

  DesignEdits(Database database) {
    this.database = database;
  }

  void setAttribute(Design design, String name, String value) {
    Design copy = copyOf(design);
    copy.setAttributes(copy.attributes().with(name, value));
  }

  void setAttribute(CellObject.Location cell, String name, String value) {
    Instance instance = cell.instance();
    changedCells(cell.level().design())
        .put(instance.name(), instance.attributes().with(name, value));
  }

  void setAttribute(NetObject.Location net, String name, String value) {
    Design copy = copyOf(net.level().design());
    copy.setNetAttributes(net.net(), copy.netAttributes(net.net()).with(name, value));
  }

  void store() {
    cellAttributes.forEach(
        (design, changed) ->
            Objects.requireNonNull(copies.get(design))
                .instances()
                .replaceAll(
                    cell ->
                        changed.containsKey(cell.name())
                            ? cell.withAttributes(changed.get(cell.name()))
                            : cell));
    database.store(copies.values());
  }

  private Map<String, Attributes> changedCells(Design design) {
    return cellAttributes.computeIfAbsent(copyOf(design).name(), unused -> new HashMap<>());
  }

  private Design copyOf(Design design) {
    return copies.computeIfAbsent(design.name(), design::copy);
  }
}
