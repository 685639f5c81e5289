package dev.gatesmith.hdl.verilog;

import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.lower.Bits;
import dev.gatesmith.hdl.lower.Choice;
import dev.gatesmith.hdl.verilog.syntax.Attribute;
import dev.gatesmith.hdl.verilog.syntax.Expr;
import dev.gatesmith.hdl.verilog.syntax.Stmt;
import dev.gatesmith.netlist.Nets;
import java.util.ArrayList;
import java.util.List;

/** Sizes and matches the selector and the labels of a case (IEEE 1364, 9.5). */
final class Cases {
  private Cases() {}

  static void execute(Context context, Stmt.Case statement) {
    List<List<Expr>> labels = new ArrayList<>();
    List<Stmt> bodies = new ArrayList<>();
    Stmt fallback = null;
    for (Stmt.Arm arm : statement.arms()) {
      if (arm.labels().isEmpty()) {
        fallback = arm.body();
      } else {
        labels.add(arm.labels());
        bodies.add(arm.body());
      }
    }
    Type type = commonType(context, statement.selector(), labels);
    int[] selector = pattern(context, statement.selector(), type, statement.kind());
    List<List<int[]>> patterns = new ArrayList<>();
    for (List<Expr> ofArm : labels) {
      List<int[]> armPatterns = new ArrayList<>();
      for (Expr label : ofArm) {
        int[] pattern = pattern(context, label, type, statement.kind());
        if (Bits.hasUndefined(pattern) && !Bits.isConstant(selector)) {
          String text = "This label never matches; casez and casex take wildcards.";
          context.session().warn(HdlMessages.UNKNOWN_COMPARED.at(label.range(), text));
        }
        armPatterns.add(pattern);
      }
      patterns.add(armPatterns);
    }
    boolean isFull = fallback == null && Attribute.isSet(statement.attributes(), "full_case");
    boolean isParallel = Attribute.isSet(statement.attributes(), "parallel_case");
    if (fallback != null) {
      bodies.add(fallback);
    }
    context
        .run()
        .choose(
            new Choice(context.builder(), selector, patterns, isFull, isParallel),
            arm -> Statements.execute(context, arm < bodies.size() ? bodies.get(arm) : null));
  }

  /** As wide as the widest, and signed only if all are. */
  static Type commonType(Context context, Expr selector, List<List<Expr>> labels) {
    Type type = Typing.of(context, selector);
    for (List<Expr> ofArm : labels) {
      for (Expr label : ofArm) {
        type = type.with(Typing.of(context, label));
      }
    }
    return type;
  }

  private static int[] pattern(Context context, Expr expr, Type type, Stmt.CaseKind kind) {
    int[] bits = Expressions.evaluate(context, expr, type).clone();
    for (int i = 0; i < bits.length && kind != Stmt.CaseKind.CASE; i++) {
      if (bits[i] == Bits.HIGH_Z || (bits[i] == Nets.UNKNOWN && kind == Stmt.CaseKind.CASEX)) {
        bits[i] = Choice.WILDCARD;
      }
    }
    return bits;
  }
}
