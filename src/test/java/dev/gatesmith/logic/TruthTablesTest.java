package dev.gatesmith.logic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TruthTablesTest {
  private static final long TABLE = 0x6b3f_91c4_d20e_a758L;

  /** The function whose value at each minterm is the table's at another. */
  private static long remapped(IntUnaryOperator source) {
    long result = 0;
    for (int minterm = 0; minterm < 64; minterm++) {
      result |= (TABLE >>> source.applyAsInt(minterm) & 1) << minterm;
    }
    return result;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void operationsMatchTheirDefinitions(int v) {
    assertThat(TruthTables.cofactor0(TABLE, v)).isEqualTo(remapped(m -> m & ~(1 << v)));
    assertThat(TruthTables.cofactor1(TABLE, v)).isEqualTo(remapped(m -> m | 1 << v));
    assertThat(TruthTables.flip(TABLE, v)).isEqualTo(remapped(m -> m ^ 1 << v));
    for (int other = 0; other < 6; other++) {
      int w = other;
      assertThat(TruthTables.swap(TABLE, v, w))
          .isEqualTo(remapped(m -> (m >> v & 1) == (m >> w & 1) ? m : m ^ 1 << v ^ 1 << w));
      assertThat(TruthTables.dependsOn(TruthTables.variable(v), w)).isEqualTo(v == w);
    }
  }
}
