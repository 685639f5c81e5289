package dev.gatesmith.hdl.verilog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.diag.SourceRange;
import dev.gatesmith.hdl.DesignUnit;
import dev.gatesmith.hdl.verilog.syntax.VerilogModule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Macros, conditionals, includes and synthesis comments. */
class PreprocessorTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
      `define W 4 // bits ¶ assign y = `W'hff;                                  | 15
      `define D 1f ¶ assign y = 8'h`D;                                          | 31
      `define MAX(a, b) ((a) > (b) ? \\¶ (a) : (b)) ¶ assign y = `MAX(`MAX(1, {2'd1, 2'd0}), 3); | 4
      `define P (1) + 1 ¶ assign y = `P * 3;                                    | 4
      `define A `B ¶ `define B 7 ¶ assign y = `A;                               | 7
      `define S "`x" ¶ assign y = `S;                                           | 0x78
      `ifdef SYNTHESIS assign y = 1; `else assign y = 2; `endif                 | 1
      `define A ¶ `undef A ¶ `ifdef A 1 `elsif SYNTHESIS assign y = 2; `else 3 `endif | 2
      `ifndef SYNTHESIS `ifdef X 1 `else `none ' `endif `else assign y = 3; `endif | 3
      `ifdef X ¶ `define E `endif ¶ `endif assign y = 5;                        | 5
      /* synthesis translate_off */ junk `none /* synopsys translate_on */ assign y = 6; | 6
      `timescale 1ns / 1ps ¶ `celldefine assign y = 8; `resetall                | 8
      """)
  void expands(String lines, long expected) {
    assertThat(Hdl.module("output [7:0] y", lines.replace('¶', '\n')).simulator().get("y"))
        .isEqualTo(expected);
  }

  private List<DesignUnit> analyze(List<String> defines, String... files) {
    List<Path> paths = Stream.of(files).map(folder::resolve).toList();
    return VerilogAnalyzer.analyze(paths, List.of(folder.resolve("inc")), defines, warning -> {});
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  @Test
  void macrosComeFromOptionsIncludesAndEarlierFiles() throws IOException {
    write("inc/names.vh", "`include \"more.vh\"\n");
    write("inc/more.vh", "`define SECOND two");
    write("a.v", "`include \"names.vh\"\n`ifdef ON module `FIRST; endmodule `endif");
    write("b.v", "// About two.\nmodule `SECOND; /* Empty. */ endmodule");
    List<DesignUnit> units = analyze(List.of("ON", "FIRST=one"), "a.v", "b.v");
    assertThat(units).extracting(DesignUnit::name).containsExactly("one", "two");
    assertThat(((VerilogModule) units.get(1)).comments())
        .extracting(SourceRange::line)
        .containsExactly(1, 2);
  }

  @Test
  void errorsOfAllFilesPointAtWhereTheirTextWasWritten() throws IOException {
    write("inc/bad.vh", "\n\n`define SUM 1 + ;\n");
    write("a.v", "`include \"bad.vh\"\nmodule a; wire w = `SUM\nendmodule");
    write("b.v", "`include \"b.v\"\n`include \"b.v\"");
    write("c.v", "`define LOOP `LOOP\n`LOOP");
    assertThatThrownBy(() -> analyze(List.of(), "a.v", "b.v", "c.v", "none.v"))
        .hasMessageContainingAll(
            "bad.vh:3: Syntax error",
            "b.v:1: `include refers to itself",
            "c.v:1: `LOOP refers to itself",
            "Cannot read");
  }
}
