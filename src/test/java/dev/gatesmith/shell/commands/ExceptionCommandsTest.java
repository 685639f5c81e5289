package dev.gatesmith.shell.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.shell.TestShell;
import dev.gatesmith.timing.Circuit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the commands for exceptions and path groups store, and what they refuse. */
class ExceptionCommandsTest {
  @TempDir Path folder;
  private TestShell shell;

  @BeforeEach
  void load() {
    shell =
        Circuit.load(
            """
            module t(input ck, input a, input b, output y); wire q, d;
              DFF r(.CK(ck), .D(a), .Q(q)); NAND g(.A(q), .B(b), .Y(d)); DFF s(.CK(ck), .D(d), .Q(y));
            endmodule""",
            folder);
    shell.ok("create_clock -name c -period 100 ck; create_clock -name v -period 100");
  }

  /** The exceptions as {@code write_sdc} has them, without the queries' syntax. */
  private String written() throws IOException {
    shell.ok("write_sdc out.sdc");
    return Files.readAllLines(folder.resolve("out.sdc")).stream()
        .filter(line -> line.matches("set_(false|multi|max_d|min_d).*"))
        .map(line -> line.replaceAll("\\[get_\\w+ |[\\]{}]|^set_", ""))
        .collect(Collectors.joining("; "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      set_multicycle_path 2 -to s/D                              | multicycle_path 2 -setup -end -to s/D
      set_multicycle_path 1 -hold -to s/D                        | multicycle_path 1 -hold -start -to s/D
      set_false_path -fall_through g/A -through g/Y -fall_through s/D | false_path -fall_through g/A -through g/Y -fall_through s/D
      set_false_path -from {a r/Q}                               | false_path -from a
      set_false_path -from {a b} -to y; reset_path -from a       | false_path -from b -to y
      set_max_delay 5 -from {a b}; set_max_delay 9 -from a        | max_delay 5 -from b; max_delay 9 -from a
          set_max_delay 5 -from a -to y; set_max_delay 9 -from a      | max_delay 5 -from a -to y; max_delay 9 -from a
          set_false_path -from a; reset_path -setup -from a          | false_path -hold -from a
      set_false_path -to y; reset_path -rise_to y                | false_path -fall_to y
      set_false_path -to y; reset_path -from a -to y             | false_path -to y
      set_false_path -setup -to y; set_max_delay 5 -reset_path -to y | max_delay 5 -to y
      set_false_path -from {c v} -to y; set_false_path -from v -to s/D; remove_clock v | false_path -from c -to y
      """)
  void stores(String script, String expected) throws IOException {
    shell.ok(script);
    assertThat(written()).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-from r/Q -to y",
        "-from a -to g/A",
        "-from y",
        "-from g",
        "-to s/CK",
        "-from a -through [get_pins -quiet none]",
        "-from nothing -to y"
      })
  void dropsAnExceptionWholeWhenAListIsEmpty(String paths) throws IOException {
    shell.write("bad.sdc", "\nset_false_path " + paths + "\n");
    TestShell.Run run = shell.ok("source bad.sdc");
    assertThat(run.warnings()).contains("SDC-21");
    assertThat(run.output()).contains("bad.sdc:2:");
    assertThat(written()).isEmpty();
  }

  @Test
  void listsAndRemovesGroups() {
    shell.ok("set_critical_range 7 [current_design]; group_path -name io -weight 3 -to y");
    assertThat(shell.eval("get_object_name [get_path_groups]")).isEqualTo("default c v io");
    assertThat(
            shell.eval(
                "get_object_name [get_path_groups -filter {weight > 2 && critical_range == 7}]"))
        .isEqualTo("io");
    assertThat(shell.eval("remove_path_group io; get_object_name [get_path_groups]"))
        .isEqualTo("default c v");
  }
}
