package dev.gatesmith.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.flow.Database;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each mistake gets one located message, changes nothing, and leaves the shell working. */
class BadInputTest extends ShellTestBase {
  @BeforeEach
  void readDesign() throws IOException {
    shell.write("cut.lib", read("tiny.lib").substring(0, 400));
    shell.write("good.v", "module good(input a, output y); assign y = ~a; endmodule");
    shell.write("syntax.v", "module stage(input a);\n  wire = a;\nendmodule");
    shell.write("include.v", "`include \"absent.vh\"\nmodule stage; endmodule");
    shell.write("undeclared.v", "module stage(output y);\n assign y = ~nothing[1];\nendmodule");
    shell.write("bad.aag", "aag 3 2 0 1 1\n2\n");
    shell.ok("read_verilog pair.v; link");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          bogus                                 | run.tcl:2: Unknown command 'bogus'
          report_                               | run.tcl:2: Command 'report_' is ambiguous
          link -bogus                           | run.tcl:2: Unknown option '-bogus'
          all_registers -c                      | fits -cells, -clock_pins
          write -output                         | '-output' needs a value
          write -format edif                    | 'edif' for '-format'
          link extra                            | Extra argument 'extra'
          elaborate                             | needs the argument 'module'
          ungroup                               | One of '-all', 'cells' is required
          ungroup -all u1                       | cannot be used together
          ungroup absent                        | (CMD-036)
          get_cells -filter {area >}            | a name or value is missing
          sizeof_collection {u1 u2}             | 'u1' is not a collection
          set a {                               | run.tcl:2: missing close-brace
          proc f {} f; f                        | too many nested evaluations
          break                                 | outside a loop
          getenv GATESMITH_NO_SUCH_VARIABLE     | GATESMITH_NO_SUCH_VARIABLE
          source absent.tcl                     | run.tcl:2: Cannot find script 'absent.tcl'
          analyze {good.v absent.v}             | run.tcl:2: Cannot find 'absent.v'
          analyze {good.v syntax.v}             | syntax.v:2:
          read_verilog include.v                | include.v:1:
          read_verilog {good.v undeclared.v}    | undeclared.v:2:
          read_file bad.aag                     | bad.aag
          elaborate absent                      | run.tcl:2: Cannot find module 'absent'
          current_design absent                 | Can't find design 'absent'
          set current_design absent             | Can't find design 'absent'
          read_lib cut.lib                      | cut.lib:
          set target_library cut.lib; link      | cut.lib:
          set target_library absent.lib; link   | Cannot find library 'absent.lib'
          set target_library absent.db; link    | binary library 'absent.db'
          write -output absent/out.v            | no such file or folder
          ungroup -all > absent/out.txt         | no such file or folder
          """)
  void isOneMessageAndChangesNothing(String script, String text) {
    Database.Snapshot before = shell.database().snapshot();
    shell.write("run.tcl", "# The mistake is on line 2.\n" + script + "\n");

    var run = shell.run("source run.tcl");

    assertThat(run.errors()).as(run.output()).hasSize(1);
    assertThat(run.output()).contains(text).doesNotContain("Exception");
    assertThat(shell.database().snapshot()).isSameAs(before);
    assertThat(shell.eval("set target_library tiny.lib; link")).isEqualTo("1");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          INV i(.A(a[0]), .Z(y));        | LINK-1 | there is no port 'Z'
          INV i(a[0], y, a[1]);          | LINK-1 | there is no port number 3
          INV i(.A(a), .Y(y));           | LINK-3 | port 'A' has 1 bits, but its connection has 2
          t inner(a, y);                 | LINK-7 | t -> t
          INV i(a[0], y); zero z(y);     | UNG-1  | cell 'i' and logic 0
          """)
  void aBadInstanceIsLocated(String instance, String id, String text) {
    readVerilog(
        "module t(a, y); input [1:0] a; output y;\n"
            + instance
            + "\nendmodule module zero(y); output y; assign y = 1'b0; endmodule");
    Database.Snapshot before = shell.database().snapshot();

    var run = shell.run("ungroup -all");

    assertThat(run.errors()).containsExactly(id);
    assertThat(run.output()).contains("source.v:2: ", text);
    assertThat(run.result()).isEqualTo("0");
    assertThat(shell.database().snapshot()).isSameAs(before);
  }

  @Test
  void aPlainZeroFitsAOneBitPin() {
    readVerilog("module t(output y); INV i(.A(0), .Y(y)); endmodule");
    assertThat(shell.eval("link")).isEqualTo("1");
  }
}
