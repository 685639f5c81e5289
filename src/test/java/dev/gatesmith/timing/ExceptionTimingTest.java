package dev.gatesmith.timing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.PathException;
import dev.gatesmith.liberty.Edge;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Three paths reach h/D: from f in 101 (b falls) or 91 (b rises), and from g in 80 to 95. So with
 * no exception they have setup slacks of 884, 894 and 890, and the hold slack is 76.
 */
class ExceptionTimingTest {
  private static final String CIRCUIT =
      """
      module t(input ck, input ck2, input a, input w, output y, output z);
        wire q, r, p, n;
        DFF f(.CK(ck), .D(a), .Q(q)); DFF g(.CK(ck), .D(a), .Q(r));
        BUF b(.A(q), .Y(p)); XOR x(.A(r), .B(p), .Y(n));
        DFF h(.CK(ck), .D(n), .Q(y)); DFF k(.CK(ck2), .D(n));
        BUF c(.A(w), .Y(z));
      endmodule
      """;

  @TempDir Path folder;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          set_false_path -from f                                  | 890 | 76
          set_false_path -from g/CK                               | 884 | 87
          set_false_path -setup -from g                           | 884 | 76
          set_false_path -fall_from f/CK                          | 884 | 76
          set_false_path -from {f g}                              |     |
          set_false_path -from f -to k                            | 884 | 76
          set_false_path -from g; set_false_path -fall_through b/Y | 894 | 87
          set_false_path -through [get_nets p]                    | 890 | 76
          set_false_path -through b/Y -through [get_nets p]       | 890 | 76
          set_false_path -through b/A -through x/Y                | 890 | 76
          set_false_path -through x/Y -through b/A                | 884 | 76
          set_false_path -through h/D                             |     |
          set_false_path -rise_to h/D                             | 884 | 76
          set_false_path -rise_to h/D; set_false_path -fall -to h |     |
          set_false_path -rise_from [get_clocks ck]               |     |
          set_false_path -fall_from [get_clocks ck]               | 884 | 76
          set_false_path -from [get_clocks ck] -through b         | 890 | 76
          """)
  void pitfall32PointsChooseThePaths(String exceptions, Double setup, Double hold) {
    assertSlacks(exceptions, "h/D", setup, hold);
  }

  @Test
  void pitfall32AnOutputIsNoStartpoint() {
    var design = new HandTimed(CIRCUIT, folder, "");
    assertThat(design.shell.run("set_false_path -from f/Q").warnings()).isNotEmpty();
    design.assertSlack("-to h/D", 884.0);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          set_multicycle_path 3 -setup -to h                                  | 2884 | -1924
          set_multicycle_path 3 -setup -to h; set_multicycle_path 2 -hold -to h | 2884 | 76
          set_multicycle_path 3 -setup -from f                                | 890  | -1913
          set_max_delay 200 -to h; set_min_delay 100 -to h                    | 84   | -24
          set_max_delay 200 -to h; set_multicycle_path 2 -setup -from {f g} -to h | 84 | -924
          set_false_path -to [get_clocks ck]; set_max_delay 200 -from f -to h |      |
          set_max_delay 200 -to h; set_max_delay 300 -to h                    | 184  | 76
          set_max_delay 200 -to {h k}; set_max_delay 300 -to h                | 184  | 76
          set_max_delay 300 -from {f g}; set_max_delay 200 -to h              | 184  | 76
          set_max_delay 300 -to h; set_max_delay 200 -through x               | 184  | 76
          set_max_delay 300 -through x; set_max_delay 200 -from [get_clocks ck] | 184 | 76
          set_max_delay 300 -from [get_clocks ck]; set_max_delay 200 -to [get_clocks ck] | 184 | 76
          """)
  void pitfall33PrecedenceAndTheHoldEdge(String exceptions, Double setup, Double hold) {
    assertSlacks(exceptions, "h/D", setup, hold);
  }

  /** k's clock has a period of 250, so without exceptions its slacks are 134 and 76. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          set_multicycle_path 2 -setup -to k                                      | 384  | -174
          set_multicycle_path 2 -setup -start -to k                               | 1134 | -924
          set_multicycle_path 4 -setup -to k; set_multicycle_path 3 -hold -end -to k | 884 | 76
          set_multicycle_path 1 -hold -to k                                       | 134  | 1076
          set_clock_latency 30 ck; set_clock_latency 70 fast; set_max_delay 200 -to k | 124 | 36
          set_clock_latency 30 ck; set_max_delay 200 -ignore_clock_latency -to k  | 84   | 106
          """)
  void countsTheCyclesAndLatencyOfEitherClock(String exceptions, Double setup, Double hold) {
    assertSlacks("create_clock -name fast -period 250 ck2; " + exceptions, "k/D", setup, hold);
  }

  @Test
  void delayLimitsReachPortsAndRegistersWithNoClock() {
    var design =
        new HandTimed(
            CIRCUIT,
            folder,
            """
            set_max_delay 100 -from w -to z; set_min_delay 5 -from w
            set_max_delay 70 -to y; set_max_delay 60 -from a; set_max_delay 200 -to k
            """);
    design.assertSlack("-to z", 100 - 30.0);
    design.assertSlack("-delay_type min -to z", 20 - 5.0);
    design.assertSlack("-to y", 70 - 50.0);
    design.assertSlack("-to f/D", 60 - 15.0);
    design.assertSlack("-to k/D", 200 - 15 - 101.0);
    assertThat(design.attributes("-to z", "path_group")).containsExactly("default");
    assertThat(design.attributes("-to f/D", "path_group")).containsExactly("ck");
  }

  @Test
  void anEndpointWeighsAsTheGroupOfItsWorstPath() {
    var design =
        new HandTimed(
            CIRCUIT,
            folder,
            """
            set_critical_range 7 [current_design]
            group_path -name slow -from f -weight 3; group_path -name quick -from g -critical_range 9
            """);
    assertThat(design.attributes("-to h/D", "path_group")).containsExactly("quick", "slow");
    Timer timer = design.timer();
    assertThat(timer.endpointWeight(timer.worstEndpoint())).isEqualTo(3);
    assertThat(timer.criticalRange(timer.worstEndpoint())).isEqualTo(7);
    assertThat(timer.pathGroups()).contains(new Timer.Group("quick", 1, 9));
  }

  @Test
  void namesTheExceptionsThatDecideNothing() {
    var design =
        new HandTimed(
            CIRCUIT,
            folder,
            """
            set_false_path -from f; set_max_delay 11 -through b
            set_max_delay 12 -from g -to z; set_max_delay 13 -from g -to h
            set_multicycle_path 14 -setup -to h; set_min_delay 15 -to z
            """);
    assertThat(design.timer().ignoredExceptions())
        .extracting(PathException::value)
        .containsExactly(11f, 12f, 14f);
  }

  @Test
  void exceptionsWithOneEffectShareATag() {
    var design =
        new HandTimed(
            CIRCUIT,
            folder,
            "set_multicycle_path 2 -from f -to h; set_multicycle_path 2 -from g -to h; set_false_path -to k");
    Timer timer = design.timer();
    Arrivals arrivals = timer.values(Analysis.MAX).arrivals;
    int net = timer.netlist().net(timer.worstEndpoint());
    assertThat(arrivals.end(net) - arrivals.start(net)).isEqualTo(1);
    assertThat(timer.netSlack(net, Edge.RISE)).isEqualTo(1884);
  }

  private void assertSlacks(String exceptions, String endpoint, Double setup, Double hold) {
    var design = new HandTimed(CIRCUIT, folder, exceptions);
    design.assertSlack("-to " + endpoint, setup);
    design.assertSlack("-delay_type min -to " + endpoint, hold);
  }
}
