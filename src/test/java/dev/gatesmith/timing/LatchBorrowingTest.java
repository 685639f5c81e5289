package dev.gatesmith.timing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.liberty.Edge;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** l is open from 0 to 500, and m from 500 to 1000. */
class LatchBorrowingTest {
  private static final String CHAIN =
      """
      module t(input ck, input a, output y);
        wire ckn, q, p;
        INV i(.A(ck), .Y(ckn));
        LATCH l(.G(ck), .D(a), .Q(q)); BUF b(.A(q), .Y(p)); LATCH m(.G(ckn), .D(p), .Q(y));
      endmodule
      """;

  /** Once round takes 40 + 31 + 40 + 31 for falling data. */
  private static final String RING =
      """
      module t(input ck);
        wire ckn, q, p, r, s;
        INV i(.A(ck), .Y(ckn));
        LATCH l(.G(ck), .D(s), .Q(q)); BUF b(.A(q), .Y(p));
        LATCH m(.G(ckn), .D(p), .Q(r)); BUF c(.A(r), .Y(s));
      endmodule
      """;

  @TempDir Path folder;

  @ParameterizedTest(name = "{4}")
  @CsvSource({
    "-30, 30, 419, 450, early data waits for the opening edge",
    "200, 0, 229, 450, l borrows 200",
    "470, 0, 0, 419, m borrows 41 in turn",
    "600, -115, 0, 404, l can borrow only 485"
  })
  void borrowsWhatItNeeds(int delay, double atL, double atM, double atY, String why) {
    var design =
        new HandTimed(
            CHAIN,
            folder,
            "set_output_delay 0 -clock ck y; set_input_delay -clock ck " + delay + " a");
    design.assertSlack("-to l/D", atL);
    design.assertSlack("-to m/D", atM);
    design.assertSlack("-to y", atY);
  }

  @Test
  void thePathSaysWhatIsBorrowedAndGiven() {
    var design = new HandTimed(CHAIN, folder, "set_input_delay 470 -clock ck a");
    TimingPath path =
        new PathSearch(design.timer(), PathQuery.worst(Analysis.MAX, 2)).paths().get(1);
    assertThat(path.startDelay()).isEqualTo(470);
    assertThat(path.end().check().handover()).isEqualTo(41);
    assertThat(path.end().check().required()).isEqualTo(541);
    assertThat(path.end().check().borrowing()).isEqualTo(new PathEnd.Borrowing(500, 15, 485));
  }

  /** From a, y is reached at 470 + 40 + 31 + 40; l could wait 15 longer, and m open at 500. */
  @ParameterizedTest
  @CsvSource({"0, 15", "410, 9", "430, -11", "900, -41"})
  void optimisationSeesThroughOpenLatches(int outputDelay, float slack) {
    Timer timer =
        new HandTimed(
                CHAIN,
                folder,
                "set_input_delay 470 -clock ck a; set_output_delay -clock ck " + outputDelay + " y")
            .timer();
    int pin =
        IntStream.range(0, timer.netlist().pinLimit())
            .filter(any -> timer.pinName(any).equals("l/D"))
            .findFirst()
            .orElseThrow();
    assertThat(timer.endpointSlack(pin, Edge.FALL)).isZero();
    assertThat(timer.pinSlack(pin, Edge.FALL)).isEqualTo(slack);
    assertThat(timer.netSlack(timer.netlist().net(pin), Edge.FALL)).isEqualTo(slack);
  }

  @Test
  void falseDataIsNotPassedOn() {
    new HandTimed(CHAIN, folder, "set_input_delay 470 -clock ck a; set_false_path -from a")
        .assertSlack("-to m/D", 419.0);
  }

  /** A ring that is too slow borrows all that it can, and each stage is late by half the excess. */
  @ParameterizedTest
  @CsvSource({"200, 19", "150, 0", "141.9, -0.05", "120, -11"})
  void aRingSettles(double period, double slack) {
    new HandTimed(RING, folder, "create_clock -name ck -period " + period + " ck")
        .assertSlack("-to m/D", slack);
  }
}
