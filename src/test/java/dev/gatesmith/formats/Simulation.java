package dev.gatesmith.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.Oracle;
import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.netlist.Design;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes designs and runs them in Icarus Verilog. */
final class Simulation {
  private Simulation() {}

  static String text(List<Design> designs, Diagnostics diagnostics) throws IOException {
    var text = new StringWriter();
    VerilogNetlistWriter.write(designs, text, diagnostics);
    return text.toString();
  }

  /** The lines that a test bench prints. It is given the statements of its module. */
  static List<String> run(Path folder, Design design, String bench) throws IOException {
    Files.writeString(folder.resolve("netlist.v"), text(List.of(design), warning -> {}));
    Files.writeString(folder.resolve("bench.v"), "module bench;\n" + bench + "endmodule\n");
    assertThat(Oracle.run(folder, "iverilog", "bench.v", "netlist.v")).isEmpty();
    return Oracle.run(folder, "vvp", "a.out").lines().toList();
  }
}
