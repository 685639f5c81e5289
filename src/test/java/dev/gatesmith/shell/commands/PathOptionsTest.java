package dev.gatesmith.shell.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.shell.TestShell;
import dev.gatesmith.timing.Circuit;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The figures are worked by hand from those in {@link Circuit}. */
class PathOptionsTest {
  /**
   * The slow way from a needs s high at g1 and, through the inverter, low at g2. With c the load:
   * b1 takes 21 or 31, and the inverter 12; each NAND takes 10 + s/10 + 2c, and 5 more from B.
   */
  private static final String NETLIST =
      """
      module t(input a, input s, input c, output y, output z); wire slow, sn, m;
        BUF b1(.A(a), .Y(slow));
        INV i1(.A(s), .Y(sn));
        NAND g1(.A(slow), .B(s), .Y(m));
        NAND g2(.A(m), .B(sn), .Y(y));
        BUF b2(.A(c), .Y(z));
      endmodule""";

  @TempDir Path folder;
  private TestShell shell;

  @BeforeEach
  void constrain() {
    shell = Circuit.load(NETLIST, folder);
    shell.ok(
        """
        create_clock -name ck -period 100
        set_input_delay 0 -clock ck [all_inputs]
        set_output_delay 0 -clock ck [all_outputs]
        """);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      -from a                           | 56.1
      -rise_from a                      | 46.1
      -fall_from a                      | 56.1
      -rise_to y                        | 46.1
      -fall_through g1/Y                | 46.1
      -rise_through m -fall_through b1/Y | 56.1
      -rise_through m -rise_through b1/Y | ''
      -fall_from ck                     | ''
      -max_paths 2 -lesser_path 40      | 30.0
      -max_paths 2 -greater_path 40     | 56.1
      -max_paths 2 -slack_greater_than 50 | 30.0
      -true                             | 30.0
      -true -from a                     | ''
      -true -to y                       | 29.1
      -true -true_threshold 40          | ''
      """)
  void choosesPaths(String options, String arrivals) {
    assertThat(arrivals(options)).isEqualTo(arrivals);
  }

  @Test
  void choosesAndSortsGroups() {
    shell.ok("group_path -name a_first -to z");
    assertThat(arrivals("")).isEqualTo("30.0 56.1");
    assertThat(arrivals("-sort_by slack")).isEqualTo("56.1 30.0");
    assertThat(arrivals("-group a_first")).isEqualTo("30.0");
  }

  @Test
  void justifiesOrRefutes() {
    assertThat(shell.ok("report_timing -justify").output()).contains("(Path is false)");
    // Once s is low, both inputs of g2 are high, whatever a is.
    assertThat(
            shell
                .ok("report_timing -justify -fall_from s -through g1/B")
                .output()
                .replaceAll(" +", " "))
        .contains("True-delay Input Vector", " a (in) 1\n", " s (in) f\n");
  }

  @Test
  void marksAttributes() {
    assertThat(
            shell.ok("set_dont_touch g1; report_timing -attributes").output().replaceAll(" +", " "))
        .contains(" Path Attributes\n", " g1/Y (NAND) 13.00 44.00 r d\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-justify -loops", "-true_threshold 1", "-from a -rise_from a", "-group none"})
  void rejects(String options) {
    assertThat(shell.run("report_timing " + options).errors()).hasSize(1);
  }

  private String arrivals(String options) {
    return shell.eval(
        "set all {}; foreach_in_collection path [get_timing_paths "
            + options
            + "] { lappend all [format %.1f [get_attribute $path arrival]] }; set all");
  }
}
