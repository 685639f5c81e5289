package dev.gatesmith.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.Oracle;
import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.liberty.BuiltInTechnology;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.PortShape;
import dev.gatesmith.netlist.CellType;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.LibraryCell;
import dev.gatesmith.netlist.NetName;
import dev.gatesmith.netlist.Nets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerilogNetlistWriterTest {
  private static final Path TECH = Path.of("tech").toAbsolutePath();
  private static final LibraryCell INVERTER =
      new LibraryCell(BuiltInTechnology.load().cells().get("INV_X1"));

  private final Design design = new Design("top", null);
  private final List<Diagnostic> warnings = new ArrayList<>();

  @TempDir Path folder;

  @Test
  void pitfall36NamesAreEscapedOnce() throws IOException {
    int inner = design.addNet(NetName.scalar("u1/wire"));
    invert("acc_reg[3]", port("reg", Direction.INPUT), inner);
    invert("logic", inner, port("1st", Direction.OUTPUT));
    design.addNet(NetName.scalar("unused"));
    assertThat(text())
        .isEqualTo(
            """
            // Netlist written by Gatesmith.

            module top ( \\reg , \\1st  );
              input \\reg ;
              output \\1st ;
              wire \\u1/wire ;

              INV_X1 \\acc_reg[3]  ( .A(\\reg ), .Y(\\u1/wire ) );
              INV_X1 \\logic  ( .A(\\u1/wire ), .Y(\\1st ) );
            endmodule
            """);
    assertThat(warnings).isEmpty();
    assertThatOtherToolsRead(text());
  }

  @Test
  void pitfall37AScalarWithBracketsIsNotABusBit() throws IOException {
    int bit = design.addNet(NetName.bit("foo", 7));
    int lower = design.addNet(NetName.bit("foo", 2));
    invert("U1", port("foo[7]", Direction.INPUT), bit);
    invert("U2", bit, lower);
    invert("U3", lower, port("y", Direction.OUTPUT));
    assertThat(text()).contains("input \\foo[7] ;", "wire [7:2] foo;", ".A(\\foo[7] ), .Y(foo[7])");
    assertThatOtherToolsRead(text());
  }

  @Test
  void pitfall38PortAliasesAndConstantsAreAssigned() throws IOException {
    int input = port("a", Direction.INPUT);
    int shared = design.addNet(null);
    design.addPort(
        PortShape.bus("y", Direction.OUTPUT, 3, 0), new int[] {input, shared, shared, Nets.ONE});
    invert("U1", input, shared);
    assertThat(text().lines().filter(line -> line.contains("assign")))
        .containsExactly("  assign y[0] = a;", "  assign y[2] = y[1];", "  assign y[3] = 1'b1;");
    assertThat(warnings).extracting(Diagnostic::id).containsExactly(FormatMessages.ASSIGN_WRITTEN);
    assertThatOtherToolsRead(text());
  }

  @Test
  void twoInoutsOnOneNetStayBidirectional() throws IOException {
    int net = port("a", Direction.INOUT);
    design.addPort(PortShape.scalar("b", Direction.INOUT), new int[] {net});
    String bench = "wire a, b; assign b = 1; top dut (a, b); initial #1 $display(a);\n";
    assertThat(Simulation.run(folder, design, bench)).containsExactly("1");
  }

  @Test
  void anInstanceGivesWayToAPortOfItsName() throws IOException {
    invert("y", port("a", Direction.INPUT), port("y", Direction.OUTPUT));
    assertThat(text()).contains("INV_X1 y_inst1 (");
    assertThat(warnings)
        .extracting(Diagnostic::id)
        .containsExactly(FormatMessages.INSTANCE_RENAMED);
    assertThatOtherToolsRead(text());
  }

  @Test
  void busConnectionsAreWholeConcatenatedOrOpen() throws IOException {
    var child = new Design("child", null);
    int[] through = child.addNets(2);
    child.addPort(PortShape.bus("i", Direction.INPUT, 1, 0), through);
    child.addPort(PortShape.bus("o", Direction.OUTPUT, 1, 0), through);
    int[] a = design.addNets(2);
    design.addPort(PortShape.bus("a", Direction.INPUT, 0, 1), a);
    int y = port("y", Direction.OUTPUT);
    add("whole", child.asType(), a[0], a[1], Nets.OPEN, Nets.OPEN);
    add("mixed", child.asType(), a[1], Nets.UNKNOWN, Nets.OPEN, y);
    String text = Simulation.text(List.of(child, design), warnings::add);
    assertThat(text)
        .contains(
            "child whole ( .i(a), .o() );",
            "child mixed ( .i({ 1'b0, a[0] }), .o({ y, UNCONNECTED_1 }) );");
    assertThatOtherToolsRead(text);
  }

  private void assertThatOtherToolsRead(String text) throws IOException {
    Files.writeString(folder.resolve("netlist.v"), text);
    String models = TECH.resolve("gatesmith_demo.v").toString();
    assertThat(Oracle.run(folder, "iverilog", "-Wimplicit", "-s", "top", "netlist.v", models))
        .isEmpty();
    Path library = TECH.resolve("gatesmith_demo.lib");
    String check =
        "read_liberty -lib %s; read_verilog netlist.v; hierarchy -check -top top; check -assert";
    assertThat(Oracle.run(folder, "yosys", "-q", "-p", check.formatted(library))).isEmpty();
    Files.writeString(
        folder.resolve("link.tcl"),
        "read_liberty {%s}\nread_verilog netlist.v\nputs \"linked [link_design top]\"\nexit\n"
            .formatted(library));
    assertThat(Oracle.run(folder, "sta", "-no_splash", "-no_init", "link.tcl"))
        .contains("linked 1")
        .doesNotContain("Warning", "Error");
  }

  private String text() throws IOException {
    return Simulation.text(List.of(design), warnings::add);
  }

  private int port(String name, Direction direction) {
    int[] nets = design.addNets(1);
    design.addPort(PortShape.scalar(name, direction), nets);
    return nets[0];
  }

  private void invert(String name, int from, int to) {
    add(name, INVERTER, from, to);
  }

  private void add(String name, CellType type, int... nets) {
    design.instances().add(new Instance(name, type, nets, null));
  }
}
