package dev.gatesmith.hdl.verilog;

import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.lower.Bits;
import dev.gatesmith.hdl.lower.Gates;
import dev.gatesmith.hdl.verilog.syntax.Expr;
import dev.gatesmith.hdl.verilog.syntax.Item;
import dev.gatesmith.netlist.Operator.Kind;
import java.util.Arrays;

/** Builds the logic of the built-in gates. */
final class GatePrimitives {
  private final Context context;
  private final Item.Gate gate;
  private final int count;

  private GatePrimitives(Context context, Item.Gate gate) {
    this.context = context;
    this.gate = gate;
    count =
        gate.array() == null
            ? 1
            : Type.checkSize(Constants.bounds(context, gate.array()).size(), gate.range());
  }

  static void build(Context context, Item.Gate gate) {
    new GatePrimitives(context, gate).build();
  }

  private void build() {
    String keyword = gate.keyword();
    int terminals = gate.terminals().size();
    Gates gates = context.gates();
    switch (keyword) {
      case "and", "nand" -> driveOutputs(1, combine(Kind.AND), keyword.equals("nand"));
      case "or", "nor" -> driveOutputs(1, combine(Kind.OR), keyword.equals("nor"));
      case "xor", "xnor" -> driveOutputs(1, combine(Kind.XOR), keyword.equals("xnor"));
      case "buf", "not" -> {
        require(terminals >= 2, "an output and an input");
        driveOutputs(terminals - 1, input(terminals - 1), keyword.equals("not"));
      }
      case "bufif0", "bufif1", "notif0", "notif1" -> {
        require(terminals == 3, "an output, an input and an enable");
        int[] data = keyword.startsWith("not") ? gates.not(input(1)) : input(1);
        int[] enables = keyword.endsWith("0") ? gates.not(input(2)) : input(2);
        driveOutputs(1, gates.floating(data, enables), false);
      }
      default ->
          throw HdlMessages.UNSUPPORTED
              .at(gate.range(), "The primitive '" + keyword + "' is not synthesisable.")
              .exception();
    }
  }

  private int[] combine(Kind kind) {
    require(gate.terminals().size() >= 2, "an output and at least one input");
    int[] result = input(1);
    for (int i = 2; i < gate.terminals().size(); i++) {
      result = context.gates().bitwise(kind, result, input(i));
    }
    return result;
  }

  /** One bit for each gate of an array; a scalar goes to all. */
  private int[] input(int terminal) {
    int[] bits = Expressions.integral(context, gate.terminals().get(terminal)).bits();
    require(count == 1 || bits.length == 1 || bits.length == count, "one bit for each gate");
    return bits.length == count ? bits : Bits.filled(bits[0], count);
  }

  private void driveOutputs(int outputs, int[] value, boolean isInverted) {
    int[] bits = isInverted ? context.gates().not(value) : value;
    for (Expr terminal : gate.terminals().subList(0, outputs)) {
      var target = new Target(context, terminal);
      int width = target.type().width();
      require(width == count || width == 1, "one bit for each gate");
      for (int from = 0; from < count; from += width) {
        target.drive(Arrays.copyOfRange(bits, from, from + width));
      }
    }
  }

  private void require(boolean condition, String what) {
    if (!condition) {
      throw HdlMessages.CONNECTION
          .at(gate.range(), "The terminals of '" + gate.keyword() + "' must be " + what + ".")
          .exception();
    }
  }
}
