package dev.gatesmith.formats;

import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.netlist.CellType;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Operator;
import dev.gatesmith.netlist.Primitive;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes designs as structural Verilog. */
public final class VerilogNetlistWriter {
  private VerilogNetlistWriter() {}

  /**
   * Writes one module for each design, in the order given. Models of the generic cells that they
   * use come first, so that a netlist not yet mapped can be simulated too.
   */
  public static void write(List<Design> designs, Writer writer, Diagnostics diagnostics)
      throws IOException {
    var out = new WrappedText(writer);
    out.add("// Netlist written by Gatesmith.").endLine();
    for (Map.Entry<String, CellType> generic : genericTypes(designs).entrySet()) {
      out.endLine();
      ModuleWriter.writeHeader(generic.getKey(), generic.getValue().signature(), out);
      out.add(GenericModels.body(generic.getValue())).add("endmodule").endLine();
    }
    for (Design design : designs) {
      out.endLine();
      new ModuleWriter(design, out, diagnostics).write();
    }
    out.flush();
  }

  private static Map<String, CellType> genericTypes(List<Design> designs) {
    Map<String, CellType> types = new TreeMap<>();
    for (Design design : designs) {
      for (Instance instance : design.instances()) {
        if (instance.type() instanceof Operator || instance.type() instanceof Primitive) {
          types.putIfAbsent(GenericModels.moduleName(instance.type()), instance.type());
        }
      }
    }
    // A netlist that was read back holds these models as designs of its own.
    for (Design design : designs) {
      types.remove(design.name());
    }
    return types;
  }
}
