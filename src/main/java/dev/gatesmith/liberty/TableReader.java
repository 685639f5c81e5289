package dev.gatesmith.liberty;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Turns table groups into {@link Table}s: axes in their fixed order, values in ps and fF. */
final class TableReader {
  private static final String[] VARIABLES = {"variable_1", "variable_2", "variable_3"};
  private static final String[] INDICES = {"index_1", "index_2", "index_3"};
  private static final float[] UNUSED_AXIS = {0};

  private final Units units;
  private final double valueUnit;
  private final Map<String, Group> templates = new HashMap<>();

  /** Each value is multiplied by {@code valueUnit}. */
  TableReader(Group library, Units units, double valueUnit) {
    this.units = units;
    this.valueUnit = valueUnit;
    for (String kind : List.of("lu_table_template", "power_lut_template")) {
      for (Group template : library.groups(kind)) {
        if (!template.attributes().isEmpty()) {
          templates.put(template.name(), template);
        }
      }
    }
  }

  /** The table of this kind in a {@code timing} or {@code internal_power} group. */
  @Nullable Table read(Group timing, String kind) {
    Group table = timing.group(kind);
    return table == null ? null : read(table);
  }

  /** The table whose every lookup is the sum of two tables' lookups. */
  static Table sum(Table a, Table b) {
    float[] rows = union(a.rows(), b.rows());
    float[] columns = union(a.columns(), b.columns());
    float[] values = new float[rows.length * columns.length];
    int at = 0;
    for (float row : rows) {
      for (float column : columns) {
        values[at++] = a.lookup(row, column) + b.lookup(row, column);
      }
    }
    return new Table(rows, columns, values);
  }

  private Table read(Group table) {
    float[] written = table.require("values").numbers();
    Group template = table.names().isEmpty() ? null : templates.get(table.name());
    if (template == null) {
      if (written.length != 1) {
        throw table.error("The table " + table + " has no 'lu_table_template'.");
      }
      return Table.constant((float) (written[0] * valueUnit));
    }
    float[] rows = UNUSED_AXIS;
    float[] columns = UNUSED_AXIS;
    int rowStride = 0;
    int columnStride = 0;
    int stride = 1;
    for (int axis = VARIABLES.length - 1; axis >= 0; axis--) {
      Group.Attribute variable = template.find(VARIABLES[axis]);
      if (variable == null) {
        continue;
      }
      float[] index = index(table.has(INDICES[axis]) ? table : template, INDICES[axis]);
      switch (variable.text()) {
        case "input_net_transition", "input_transition_time", "related_pin_transition" -> {
          rows = scaled(index, units.time());
          rowStride = stride;
        }
        case "total_output_net_capacitance" -> {
          columns = scaled(index, units.capacitance());
          columnStride = stride;
        }
        case "constrained_pin_transition" -> {
          columns = scaled(index, units.time());
          columnStride = stride;
        }
        case "related_out_total_output_net_capacitance",
            "equal_or_opposite_output_net_capacitance" -> {
          // The other output is taken to carry its lightest load.
        }
        default ->
            throw LibertyMessages.UNSUPPORTED
                .at(table.place(), "Tables over '" + variable.text() + "' are not supported.")
                .exception();
      }
      stride *= index.length;
    }
    if (written.length != stride) {
      throw table.error(
          "The table " + table + " needs " + stride + " values, but has " + written.length + ".");
    }
    float[] values = new float[rows.length * columns.length];

    int at = 0;
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < columns.length; column++) {
        values[at++] = (float) (written[row * rowStride + column * columnStride] * valueUnit);
      }
    }
    return new Table(rows, columns, values);
  }

  private static float[] index(Group owner, String name) {
    Group.Attribute attribute = owner.require(name);
    float[] index = attribute.numbers();
    boolean rises = index.length > 0;
    for (int i = 1; i < index.length; i++) {
      rises &= index[i] > index[i - 1];
    }
    if (!rises) {
      throw LibertyMessages.BAD_VALUE
          .at(owner.place(attribute), "'" + name + "' needs numbers that rise.")
          .exception();
    }
    return index;
  }

  private static float[] scaled(float[] index, double unit) {
    float[] scaled = new float[index.length];
    for (int i = 0; i < index.length; i++) {
      scaled[i] = (float) (index[i] * unit);
    }
    return scaled;
  }

  private static float[] union(float[] a, float[] b) {
    if (a.length == 1 || b.length == 1) {
      return a.length == 1 ? b : a;
    }
    var points = new TreeSet<>(FloatArrayList.wrap(a));
    points.addAll(FloatArrayList.wrap(b));
    return new FloatArrayList(points).toFloatArray();
  }
}
