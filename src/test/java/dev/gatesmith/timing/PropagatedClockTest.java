package dev.gatesmith.timing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The clock rises at the root buffer's output after 24, at f after 45, and at g and h after 46. */
class PropagatedClockTest {
  private static final String TREE =
      """
      module t(input ck, input a, output y);
        wire c, c1, c2, q, r;
        BUF root(.A(ck), .Y(c)); BUF b1(.A(c), .Y(c1)); BUF b2(.A(c), .Y(c2));
        DFF f(.CK(c1), .D(a), .Q(q)); DFF g(.CK(c2), .D(q), .Q(r)); DFF h(.CK(c2), .D(r), .Q(y));
      endmodule
      """;

  private static final String DERATED =
      """
      set_propagated_clock [all_clocks]
      set_timing_derate -late 1.1; set_timing_derate -early 0.9
      """;

  @TempDir Path folder;

  @Test
  void realDelaysReplaceTheNetworkLatency() {
    var design =
        new HandTimed(
            TREE,
            folder,
            """
            set_clock_latency 300 ck; set_clock_latency -source 7 ck; set_propagated_clock ck
            set_input_delay 100 -clock ck a; set_output_delay 100 -clock ck y
            """);
    design.assertSlack("-to g/D", 1000 + 46 - 15 - (45 + 50.0));
    design.assertSlack("-delay_type min -to g/D", 45 + 50 - (46 + 4.0));
    design.assertSlack("-to f/D", 1000 + 45 - 15 - 100.0);
    design.assertSlack("-to y", 1000 - 100 - (46 + 50.0));
    assertThat(Double.parseDouble(design.attributes("-to g/D", "startpoint_clock_latency").get(0)))
        .isEqualTo(7 + 45);
  }

  @Test
  void theSharedPartOfTheTreeIsCredited() {
    var design = new HandTimed(TREE, folder, DERATED);
    design.assertSlack("-to g/D", 1000 + 0.9 * 46 - 15 - 1.1 * (45 + 50) + 0.2 * 24);
    design.assertSlack("-delay_type min -to g/D", 0.9 * (45 + 50) - 1.1 * 46 - 4 + 0.2 * 24);
    design.assertSlack("-to h/D", 1000 - 15 - 1.1 * 50);
  }

  /** The divider's output switches after 22 + 50, and the port after 20 more when it rises. */
  @ParameterizedTest
  @CsvSource({"d/Q, 72", "[get_ports out], 92"})
  void portDelaysCountFromAGeneratedClocksSource(String source, double latency) {
    var design =
        new HandTimed(
            """
            module t(input ck, input a, output y, output out);
              wire c, half;
              BUF root(.A(ck), .Y(c)); DFF d(.CK(c), .Q(half)); BUF pad(.A(half), .Y(out));
              DFF f(.CK(c), .D(a), .Q(y));
            endmodule
            """,
            folder,
            """
            create_generated_clock -name half -source ck -divide_by 2 %s
            set_propagated_clock [all_clocks]
            set_input_delay 100 -clock half a; set_output_delay 100 -clock half y
            """
                .formatted(source));
    design.assertSlack("-to f/D", 1000 + 22 - 15 - (latency + 100));
    design.assertSlack("-to y", 1000 + latency - 100 - (22 + 50));
  }

  @Test
  void aGeneratedClockIsAsLateAsItsMasterMakesIt() {
    String divider =
        """
        module t(input ck, input a, output y);
          wire c, half, back, q;
          BUF root(.A(ck), .Y(c)); DFF d(.CK(c), .D(back), .Q(half)); INV i(.A(half), .Y(back));
          DFF f(.CK(c), .D(a), .Q(q)); DFF g(.CK(half), .D(q), .Q(y));
        endmodule
        """;
    var design =
        new HandTimed(
            divider,
            folder,
            "create_generated_clock -name half -source ck -divide_by 2 d/Q\n" + DERATED);
    design.assertSlack("-to g/D", 1000 + 0.9 * (22 + 50) - 15 - 1.1 * (22 + 50) + 0.2 * 22);
    design.assertSlack("-delay_type min -to g/D", 0.9 * 50 - 1.1 * 50 - 4);
  }
}
