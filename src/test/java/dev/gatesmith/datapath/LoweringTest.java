package dev.gatesmith.datapath;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.PortShape;
import dev.gatesmith.logic.AigSimulation;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Operator.Kind;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Checks each operator in each architecture against Java's own arithmetic. */
class LoweringTest {
  private static final int INPUT_BITS = 24;

  private final Random random = new Random(7);

  @ParameterizedTest
  @EnumSource(
      names = {
        "ADD",
        "SUBTRACT",
        "MULTIPLY",
        "DIVIDE",
        "REMAINDER",
        "SIGNED_DIVIDE",
        "SIGNED_REMAINDER",
        "EQUAL",
        "LESS",
        "SIGNED_LESS",
        "SHIFT_LEFT",
        "SHIFT_RIGHT"
      })
  void operatorsComputeTheirDefinition(Kind kind) {
    for (int trial = 0; trial < 150; trial++) {
      int width = 1 + random.nextInt(20);
      var design = new Design("t", null);
      int[] inputs = addInputs(design);
      boolean shifts = kind == Kind.SHIFT_LEFT || kind == Kind.SHIFT_RIGHT;
      int[] a = operand(inputs, width);
      int[] b = operand(inputs, shifts ? 1 + random.nextInt(7) : width);
      int[][] operands = shifts ? new int[][] {a, b, {inputs[0]}} : new int[][] {a, b};
      boolean compares = kind == Kind.EQUAL || kind == Kind.LESS || kind == Kind.SIGNED_LESS;
      int[] y = add(design, kind, compares ? 1 : width, operands);
      check(design, inputs, y, x -> expected(kind, width, value(a, x), value(b, x), x & 1));
    }
  }

  @Test
  void mergedSumsKeepTheirSigns() {
    for (int trial = 0; trial < 200; trial++) {
      int width = 1 + random.nextInt(14);
      var design = new Design("t", null);
      int[] inputs = addInputs(design);
      int[][] in = new int[5][];
      Arrays.setAll(in, i -> operand(inputs, width));
      int[] product = add(design, Kind.MULTIPLY, width, in[0], in[1]);
      int[] inner = add(design, Kind.SUBTRACT, width, in[2], product);
      int[] outer = add(design, Kind.SUBTRACT, width, in[3], inner);
      check(
          design,
          inputs,
          add(design, Kind.ADD, width, outer, in[4]),
          x ->
              value(in[3], x)
                  - value(in[2], x)
                  + value(in[0], x) * value(in[1], x)
                  + value(in[4], x));
    }
  }

  @Test
  void anExtendedSumDoesNotRegainItsCarry() {
    var design = new Design("t", null);
    int[] inputs = addInputs(design);
    int[] narrow =
        add(design, Kind.ADD, 4, Arrays.copyOf(inputs, 4), Arrays.copyOfRange(inputs, 4, 8));
    int[] y = add(design, Kind.ADD, 6, Arrays.copyOf(narrow, 6), Arrays.copyOfRange(inputs, 8, 14));
    check(design, inputs, y, x -> ((x + (x >> 4)) & 15) + (x >> 8));
  }

  @Test
  void lookupsReturnTheIndexedWord() {
    for (int trial = 0; trial < 200; trial++) {
      int width = 1 + random.nextInt(8);
      var design = new Design("t", null);
      int[] inputs = addInputs(design);
      int[][] operands = new int[2 + random.nextInt(70)][];
      boolean table = random.nextBoolean();
      Arrays.setAll(
          operands, i -> table ? random.ints(width, 0, 2).toArray() : operand(inputs, width));
      operands[0] = Arrays.copyOf(inputs, 1 + random.nextInt(7));
      check(
          design,
          inputs,
          add(design, Kind.INDEX, width, operands),
          x -> {
            int index = 1 + (int) value(operands[0], x);
            return index < operands.length ? value(operands[index], x) : null;
          });
    }
  }

  @Test
  void nestedEnablesBecomeOneMultiplexerForEachBit() {
    var design = new Design("t", null);
    int[] inputs = addInputs(design);
    int[] held = Arrays.copyOfRange(inputs, 8, 16);
    int[] y = Arrays.copyOfRange(inputs, 16, 24);
    for (int level = 0; level < 4; level++) {
      y = add(design, Kind.MUX, 8, new int[] {inputs[level]}, held, y);
    }
    check(design, inputs, y, x -> (x & 15) == 15 ? x >> 16 : x >> 8);
    // Three ANDs join the enables, and a multiplexer is three more.
    assertThat(Lowering.lower(design, operator -> Architecture.SMALL).aig().andCount())
        .isEqualTo(3 + 8 * 3);
  }

  @Test
  void feedbackBetweenTheBitsOfAWordIsNoLoop() {
    var design = new Design("t", null);
    int[] inputs = addInputs(design);
    int[] y = design.addNets(4);
    int[] shifted = {inputs[4], y[0], y[1], y[2]};
    design
        .instances()
        .add(
            Instance.operator(
                "x", Kind.XOR, y, new int[][] {shifted, Arrays.copyOf(inputs, 4)}, null));
    check(design, inputs, y, x -> x ^ x << 1 ^ x << 2 ^ x << 3 ^ -(x >> 4 & 1));
  }

  private static Long expected(Kind kind, int width, long a, long b, long fill) {
    long signedA = a << (64 - width) >> (64 - width);
    long signedB = b << (64 - width) >> (64 - width);
    if (b == 0 && (kind.name().endsWith("DIVIDE") || kind.name().endsWith("REMAINDER"))) {
      return null;
    }
    return switch (kind) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case REMAINDER -> a % b;
      case SIGNED_DIVIDE -> signedA / signedB;
      case SIGNED_REMAINDER -> signedA % signedB;
      case EQUAL -> a == b ? 1L : 0L;
      case LESS -> a < b ? 1L : 0L;
      case SIGNED_LESS -> signedA < signedB ? 1L : 0L;
      case SHIFT_LEFT -> b >= width ? -fill : a << b | -fill & ((1L << b) - 1);
      default -> b >= width ? -fill : (a | -fill << width) >> b;
    };
  }

  private static int[] addInputs(Design design) {
    int[] inputs = design.addNets(INPUT_BITS);
    design.addPort(PortShape.bus("x", Direction.INPUT, INPUT_BITS - 1, 0), inputs);
    return inputs;
  }

  /**
   * A constant, or a word that is zero-extended, sign-extended or has constant bits here and there.
   */
  private int[] operand(int[] inputs, int width) {
    int style = random.nextInt(5);
    int used = 1 + random.nextInt(width);
    int[] nets = new int[width];
    for (int bit = 0; bit < width; bit++) {
      if (style == 0 || (style == 1 && random.nextInt(3) == 0)) {
        nets[bit] = random.nextInt(2);
      } else if (bit >= used && style <= 3) {
        nets[bit] = style == 2 ? Nets.ZERO : nets[bit - 1];
      } else {
        nets[bit] = inputs[random.nextInt(inputs.length)];
      }
    }
    return nets;
  }

  private static int[] add(Design design, Kind kind, int width, int[]... operands) {
    int[] result = design.addNets(width);
    design.instances().add(Instance.operator("op", kind, result, operands, null));
    return result;
  }

  /** The value of constants and input nets. */
  private static long value(int[] nets, long inputs) {
    long value = 0;
    for (int bit = 0; bit < nets.length; bit++) {
      value |= (nets[bit] < Nets.FIRST ? nets[bit] : inputs >> (nets[bit] - Nets.FIRST) & 1) << bit;
    }
    return value;
  }

  /** The reference gives null where any result will do. */
  private void check(Design design, int[] inputs, int[] y, Function<Long, Long> reference) {
    design.addPort(PortShape.bus("y", Direction.OUTPUT, y.length - 1, 0), y);
    for (Architecture architecture : Architecture.values()) {
      LoweredDesign lowered = Lowering.lower(design, operator -> architecture);
      assertThat(lowered.inputNets()).isEqualTo(inputs);
      assertThat(lowered.outputNets()).isEqualTo(y);
      long[] lanes = random.longs(INPUT_BITS).toArray();
      long[] outputs = AigSimulation.outputs(lowered.aig(), lanes);
      for (int lane = 0; lane < Long.SIZE; lane++) {
        Long expected = reference.apply(word(lanes, lane));
        if (expected != null) {
          assertThat(word(outputs, lane))
              .as("%s with inputs %x", architecture, word(lanes, lane))
              .isEqualTo(expected & ((1L << y.length) - 1));
        }
      }
    }
  }

  private static long word(long[] bits, int lane) {
    return IntStream.range(0, bits.length).mapToLong(bit -> (bits[bit] >> lane & 1) << bit).sum();
  }
}
