package dev.gatesmith.logic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RewriteLibraryTest {
  private static final RewriteLibrary LIBRARY = RewriteLibrary.INSTANCE;

  @Test
  void everyStructureComputesItsFunction() {
    IntStream wrong = IntStream.range(0, 1 << 16).filter(table -> !allRootsCompute(table));
    assertThat(wrong).isEmpty();
  }

  @ParameterizedTest(name = "{2}")
  @CsvSource({
    "0x8000, 3, four-input AND",
    "0x6666, 3, XOR",
    "0xcaca, 3, multiplexer",
    "0xe8e8, 4, majority",
    "0x9696, 6, three-input parity",
    "0x6996, 9, four-input parity"
  })
  void knownFunctionsHaveTheirSmallestSize(int table, int ands, String name) {
    assertThat(Arrays.stream(LIBRARY.forest(table).cones()).mapToInt(Long::bitCount).min())
        .hasValue(ands);
  }

  @Test
  void theResourceIsWhatTheGeneratorWrites() {
    byte[] generated = RewriteLibraryGenerator.generate();
    assertThat(generated[0] & 0xff).as("NPN classes of four inputs").isEqualTo(222);
    assertThat(RewriteLibrary.resource()).isEqualTo(generated);
  }

  private static boolean allRootsCompute(int table) {
    RewriteLibrary.Forest forest = LIBRARY.forest(table);
    long[] words = new long[RewriteLibrary.MAX_NODES];
    for (int input = 0; input < 4; input++) {
      int literal = LIBRARY.classes().inputLiteral(table, input);
      words[1 + input] = TruthTables.variable(literal / 2) ^ -(literal % 2);
    }
    byte[] fanins = forest.fanins();
    for (int at = 0; at < fanins.length; at += 2) {
      words[RewriteLibrary.FIRST_AND + at / 2] =
          Circuits.word(words, fanins[at]) & Circuits.word(words, fanins[at + 1]);
    }
    for (byte root : forest.roots()) {
      if ((Circuits.word(words, root ^ LIBRARY.classes().outputPhase(table)) & 0xffff) != table) {
        return false;
      }
    }
    return forest.roots().length > 0;
  }
}
