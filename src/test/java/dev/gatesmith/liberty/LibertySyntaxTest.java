package dev.gatesmith.liberty;

import static dev.gatesmith.liberty.LibertyText.cell;
import static dev.gatesmith.liberty.LibertyText.library;
import static dev.gatesmith.liberty.LibertyText.pin;
import static dev.gatesmith.liberty.LibertyText.truth;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.Place;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LibertySyntaxTest {
  private static final String SMALL =
      """
      library (small) { /* a comment */
        lu_table_template (t) { variable_1 : input_net_transition; index_1 ("1, 2"); }
        cell (inv) {
          pin (A) { direction : input; internal_power () { when : "!A"; } }
          pin (Y) {
            direction : output; function : "!A";
            timing () { related_pin : A; cell_rise (t) { values ("1.5, 2e0"); } }
          }
        }
      }""";

  @ParameterizedTest(name = "{0}: {2}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          A B         ; 0x88 ; a blank is AND
          A'          ; 0x55 ; a trailing quote is NOT
          A'B         ; 0x44 ; AND needs no blank after a quote
          (A+B)'(C)   ; 0x10 ; a quote negates a group
          A !B        ; 0x22 ; AND before a NOT
          !A'         ; 0xaa ; two negations
          A & B ^ C   ; 0x28 ; XOR binds more tightly than AND
          A + B * C   ; 0xea ; AND binds more tightly than OR
          !A ^ B | C  ; 0xf9 ; NOT binds most tightly
          A 1 + 0     ; 0xaa ; constants
          """)
  void pitfall26FunctionsBindAsLibertySays(String function, int expected, String why) {
    BoolExpr parsed = FunctionParser.parse(function, new Place.Line("t.lib", 1));
    assertThat(truth(parsed, "A", "B", "C")).as(why).isEqualTo(expected);
  }

  @Test
  void pitfall27SemicolonsAndQuotesMayBeLeftOut() {
    LibCell cell =
        cell(
            """
            area : 3 // the rest of the line is a comment
            pin (A, B, C) { direction : input }
            pin (Y) {
              direction : "output"
              function : !(A & B) + \\
                  C /* to the end */
              capacitance:2;
            };
            """);
    assertThat(cell.area()).isEqualTo(3);
    assertThat(truth(pin(cell, "Y").function(), "A", "B", "C")).isEqualTo(0xf7);
    assertThat(pin(cell, "Y").capacitance()).isEqualTo(2);
  }

  @Test
  void skippedGroupsMayHoldBracesInStringsAndComments() {
    LibCell cell =
        cell(
            """
            output_current_rise () { vector (v) { note : "}\\"}"; /* } " */ // }
            } }
            area : 7;
            """);
    assertThat(cell.area()).isEqualTo(7);
  }

  @Test
  void numbersReadAsTheJdkReadsThem() {
    var random = new SplittableRandom(1);
    List<String> numbers = new ArrayList<>(List.of("+.5", "5.", "-1E3", "1234567890123456789012"));
    // Enough of them to cross the scanner's buffer several times.
    while (numbers.size() < 20_000) {
      double value = (random.nextDouble() - 0.5) * Math.pow(10, random.nextInt(-12, 8));
      numbers.add(String.format(Locale.ROOT, random.nextBoolean() ? "%.9e" : "%.20f", value));
    }
    String index =
        IntStream.range(0, numbers.size())
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(","));
    Table table =
        library(
                """
                lu_table_template (t) { variable_1 : input_net_transition; index_1 ("%s"); }
                cell (c) { pin (A) { direction : inout;
                  timing () { related_pin : A; cell_rise (t) { values ("%s"); } } } }
                """
                    .formatted(index + ",20000", String.join(", \\\n", numbers) + ",0"))
            .cells()
            .get("c")
            .arcs()
            .get(0)
            .rise();
    for (int i = 0; i < numbers.size(); i++) {
      float expected = Float.parseFloat(numbers.get(i));
      // A lookup adds and subtracts the neighbouring entry.
      float neighbour = i == 0 ? 0 : Float.parseFloat(numbers.get(i - 1));
      float tolerance = 2 * Math.ulp(Math.abs(expected) + Math.abs(neighbour));
      assertThat(Math.abs(table.lookup(i, 0) - expected)).isLessThanOrEqualTo(tolerance);
    }
  }

  @Test
  void everyTruncationIsOneLocatedError() {
    for (int length = 0; length < SMALL.length(); length++) {
      String start = SMALL.substring(0, length);
      Diagnostic error = errorOf(start);
      assertThat(error.id()).as(start).isEqualTo(LibertyMessages.SYNTAX);
      assertThat(error.place()).isEqualTo(new Place.Line("t.lib", start.split("\n", -1).length));
    }
  }

  @Test
  void damageAnywhereGivesALibraryOrOneError() {
    for (int at = 0; at < SMALL.length(); at++) {
      for (String damage : List.of("", "{", "}", "(", ")", "\"", ":", ";", "\\", "-", "\0")) {
        String text = SMALL.substring(0, at) + damage + SMALL.substring(at + 1);
        try {
          assertThat(LibertyText.read(text, warning -> {}).fileName()).isEqualTo("t.lib");
        } catch (DiagnosticException e) {
          assertThat(e.diagnostics()).singleElement().matches(error -> error.place() != null);
        }
      }
    }
  }

  @ParameterizedTest(name = "{3}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          /* a comment */      | delay_model : polynomial;   | 1 | 'polynomial' is not supported
          /* a comment */      | time_unit : 1week;          | 1 | 'time_unit' needs a number and a unit
          /* a comment */      | include_file (more.lib);    | 1 | 'include_file' is not supported
          cell_rise (t) { values ("1.5, 2e0"); } | intrinsic_rise : x; | 7 | needs a number
          input_net_transition | output_net_length | 7 | 'output_net_length' are not supported
          "1.5, 2e0"           | "1.5"             | 7 | needs 2 values, but has 1
          "1.5, 2e0"           | "1.5, 2x"         | 7 | Expected the end of a number
          "1, 2"               | "2, 1"            | 2 | 'index_1' needs numbers that rise
          cell_rise (t)        | cell_rise (u)     | 7 | has no 'lu_table_template'
          function : "!A"      | function : "!(A"  | 6 | needs ')' at its end
          function : "!A"      | function : "!Y"   | 5 | 'inv/Y' depends on itself
          direction : input    | direction : up    | 4 | needs input, output, inout or internal
          direction : input;   | ``                | 4 | 'A' has no direction
          cell (inv) {         | cell (inv) { area : big; | 3 | 'area' needs a number, not 'big'
          cell (inv) {         | cell (a) { cell (inv) {  | 3 | a '}' is missing
          library              | module            | 1 | not a Liberty file
          """)
  void faultsAreNamedAndLocated(String good, String bad, int line, String message) {
    Diagnostic error = errorOf(SMALL.replace(good, bad));
    assertThat(error.text()).contains(message);
    assertThat(error.place().line()).isEqualTo(line);
  }

  @Test
  void readsGzipAndReportsATruncatedArchive(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("small.lib.gz");
    try (var out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(SMALL.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8));
    }
    Table rise = LibertyReader.read(file, warning -> {}).cells().get("inv").arcs().get(0).rise();
    assertThat(rise.lookup(1500, 0)).isCloseTo(1750, withinPercentage(0.001));

    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 100));
    assertThatThrownBy(() -> LibertyReader.read(file, warning -> {}))
        .isInstanceOf(DiagnosticException.class)
        .hasMessageContainingAll("small.lib.gz", "ends too early");
  }

  private static Diagnostic errorOf(String text) {
    DiagnosticException failure =
        catchThrowableOfType(DiagnosticException.class, () -> LibertyText.read(text, w -> {}));
    assertThat(failure.diagnostics()).hasSize(1);
    return failure.diagnostics().get(0);
  }
}
