package dev.gatesmith.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckDesignTest extends ShellTestBase {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
          INV i(a, y); INV j(a, z);                                 # ""
          assign y = a; INV j(a, z);                                # LINT-29
          INV i(a, y); assign z = y;                                # LINT-31
          INV i(a, y); assign z = 1'b0;                             # LINT-52
          INV i(a, y);                                              # LINT-5
          wire w; INV i(a, y); INV j(w, z);                         # LINT-3
          wire w; INV i(a, y); INV j(a, z); INV k(a, w);            # LINT-1 LINT-2
          INV i(a, y); NAND j(.A(a), .Y(z));                        # LINT-58
          INV i(a, y); sub s(1'b1, z);                              # LINT-32
          INV i(a, y); INV j(a, z); sub s(a, z);                    # LINT-38
          INV i(a, y); TBUF j(a, y, z); TBUF k(y, a, z);            # ""
          INV i(a, y); TBUF j(a, y, z); INV k(y, z);                # LINT-38
          NAND i(a, z, y); sub s(y, z);                             # LINT-39
          DFF i(z, a, y); sub s(y, z);                              # ""
          """)
  void finds(String body, String ids) {
    readVerilog(
        "module t(a, y, z); input a; output y, z; "
            + body
            + " endmodule module sub(a, y); input a; output y; INV i(a, y); endmodule");
    var run = shell.run("check_design");
    List<String> found = new ArrayList<>(run.errors());
    found.addAll(run.warnings());
    assertThat(String.join(" ", found)).isEqualTo(ids);
    assertThat(run.result()).isEqualTo(run.errors().isEmpty() ? "1" : "0");
  }

  @Test
  void aLoopIsNamedWithItsPlace() {
    readVerilog(
        "module t(a, y); input a; output y; wire w;\nNAND i(a, w, y); INV j(y, w); endmodule");
    assertThat(shell.run("check_design").output())
        .contains("source.v:2: Combinational loop: w -> y -> w. (LINT-39)");
  }

  @Test
  void aVeryLongChainNeedsNoStack() {
    var text = new StringBuilder("module t(n0, n50000); input n0; output n50000;\n");
    for (int i = 1; i < 50_000; i++) {
      text.append("wire n" + i + ";\n");
    }
    for (int i = 0; i < 50_000; i++) {
      text.append("INV i" + i + "(n" + i + ", n" + (i + 1) + ");\n");
    }
    readVerilog(text + "endmodule");
    assertThat(shell.eval("check_design")).isEqualTo("1");
  }
}
