package dev.gatesmith.hdl.verilog.parse;

import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.SourceRange;
import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.verilog.grammar.VerilogParser;
import dev.gatesmith.hdl.verilog.syntax.Attribute;
import dev.gatesmith.hdl.verilog.syntax.Expr;
import dev.gatesmith.hdl.verilog.syntax.Expr.BinaryOperator;
import dev.gatesmith.hdl.verilog.syntax.Expr.UnaryOperator;
import dev.gatesmith.hdl.verilog.syntax.Range;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;

/** Turns the parse trees of expressions into syntax trees, and gives operators their precedence. */
final class ExpressionBuilder {
  private static final Map<String, BinaryOperator> BINARY = new HashMap<>();

  static {
    for (BinaryOperator operator : BinaryOperator.values()) {
      BINARY.put(operator.symbol(), operator);
    }
    BINARY.put("^~", BinaryOperator.XNOR);
  }

  private final List<Diagnostic> errors;

  ExpressionBuilder(List<Diagnostic> errors) {
    this.errors = errors;
  }

  static SourceRange rangeOf(Token token) {
    return ((SourceToken) token).range;
  }

  static SourceRange rangeOf(ParserRuleContext context) {
    return span(rangeOf(context.getStart()), rangeOf(context.getStop()));
  }

  /** From one range to another; just the first where macros put them out of order. */
  private static SourceRange span(SourceRange first, SourceRange last) {
    return first.file() == last.file() && first.end() < last.end()
        ? new SourceRange(first.file(), first.start(), last.end())
        : first;
  }

  void addError(ParserRuleContext context, String cause) {
    errors.add(HdlMessages.SYNTAX.at(rangeOf(context), "Syntax error: " + cause + "."));
  }

  Expr expression(VerilogParser.ExpressionContext context) {
    List<Expr> operands = new ArrayList<>();
    List<BinaryOperator> operators = new ArrayList<>();
    for (ParseTree child : context.children) {
      if (child instanceof VerilogParser.OperandContext operand) {
        operands.add(operand(operand));
      } else if (child instanceof VerilogParser.BinaryContext symbol) {
        BinaryOperator operator = Objects.requireNonNull(BINARY.get(symbol.getStart().getText()));
        reduce(operands, operators, operator.precedence());
        operators.add(operator);
      }
    }
    reduce(operands, operators, 0);
    List<Expr> arms = expressions(context.expression());
    return arms.isEmpty()
        ? operands.get(0)
        : new Expr.Conditional(rangeOf(context), operands.get(0), arms.get(0), arms.get(1));
  }

  /** Applies the pending operators that bind at least this tightly. All associate to the left. */
  private static void reduce(List<Expr> operands, List<BinaryOperator> operators, int precedence) {
    while (!operators.isEmpty() && operators.get(operators.size() - 1).precedence() >= precedence) {
      Expr right = operands.remove(operands.size() - 1);
      Expr left = operands.remove(operands.size() - 1);
      BinaryOperator operator = operators.remove(operators.size() - 1);
      operands.add(new Expr.Binary(span(left.range(), right.range()), operator, left, right));
    }
  }

  List<Expr> expressions(List<VerilogParser.ExpressionContext> contexts) {
    List<Expr> expressions = new ArrayList<>(contexts.size());
    for (VerilogParser.ExpressionContext context : contexts) {
      expressions.add(expression(context));
    }
    return List.copyOf(expressions);
  }

  /** Of {@code min:typ:max}, the typical value. */
  Expr typical(VerilogParser.TypicalContext context) {
    return expression(context.expression(context.getChildCount() == 1 ? 0 : 1));
  }

  private Expr operand(VerilogParser.OperandContext context) {
    SourceRange range = rangeOf(context);
    ParseTree first = context.getChild(0);
    if (first instanceof VerilogParser.ReferenceContext reference) {
      return context.getChildCount() == 1
          ? reference(reference)
          : new Expr.Call(range, reference(reference), arguments(context.arguments()));
    }
    if (first instanceof VerilogParser.ConcatenationContext concatenation) {
      return concatenation(concatenation);
    }
    String text = context.getStart().getText();
    if (first instanceof VerilogParser.UnaryContext) {
      return new Expr.Unary(range, unary(text), operand(context.operand()));
    }
    try {
      return switch (context.getStart().getType()) {
        case VerilogParser.DECIMAL ->
            context.getChildCount() == 1
                ? Literals.decimal(range, text)
                : Literals.based(range, text, context.getStop().getText());
        case VerilogParser.BASED -> Literals.based(range, null, text);
        case VerilogParser.REAL -> Literals.real(range, text);
        case VerilogParser.STRING -> Literals.string(range, text);
        case VerilogParser.SYSTEM_NAME ->
            new Expr.SystemCall(range, text, arguments(context.arguments()));
        default -> typical(context.typical());
      };
    } catch (DiagnosticException malformed) {
      errors.addAll(malformed.diagnostics());
      return Literals.decimal(range, "0");
    }
  }

  private static UnaryOperator unary(String symbol) {
    return switch (symbol) {
      case "+" -> UnaryOperator.PLUS;
      case "-" -> UnaryOperator.MINUS;
      case "~" -> UnaryOperator.INVERT;
      case "!" -> UnaryOperator.NOT;
      case "&" -> UnaryOperator.AND;
      case "~&" -> UnaryOperator.NAND;
      case "|" -> UnaryOperator.OR;
      case "~|" -> UnaryOperator.NOR;
      case "^" -> UnaryOperator.XOR;
      default -> UnaryOperator.XNOR;
    };
  }

  List<Expr> arguments(VerilogParser.@Nullable ArgumentsContext context) {
    return context == null ? List.of() : expressions(context.expression());
  }

  private Expr concatenation(VerilogParser.ConcatenationContext context) {
    List<Expr> parts = expressions(context.expression());
    return context.concatenation() == null
        ? new Expr.Concatenation(rangeOf(context), parts)
        : new Expr.Replication(
            rangeOf(context), parts.get(0), concatenation(context.concatenation()));
  }

  Expr reference(VerilogParser.ReferenceContext context) {
    Expr result = new Expr.Name(rangeOf(context.getStart()), context.getStart().getText());
    for (VerilogParser.SelectorContext selector : context.selector()) {
      SourceRange range = span(result.range(), rangeOf(selector.getStop()));
      List<Expr> indices = expressions(selector.expression());
      if (indices.isEmpty()) {
        result = new Expr.Member(range, result, selector.getStop().getText());
      } else if (indices.size() == 1) {
        result = new Expr.Index(range, result, indices.get(0));
      } else {
        Expr.SliceKind kind =
            switch (selector.operator.getText()) {
              case "+:" -> Expr.SliceKind.UP;
              case "-:" -> Expr.SliceKind.DOWN;
              default -> Expr.SliceKind.BOUNDS;
            };
        result = new Expr.Slice(range, result, kind, indices.get(0), indices.get(1));
      }
    }
    return result;
  }

  Expr target(VerilogParser.TargetContext context) {
    if (context.reference() != null) {
      return reference(context.reference());
    }
    List<Expr> parts = new ArrayList<>();
    for (VerilogParser.TargetContext part : context.target()) {
      parts.add(target(part));
    }
    return new Expr.Concatenation(rangeOf(context), List.copyOf(parts));
  }

  Range range(VerilogParser.RangeContext context) {
    return new Range(
        rangeOf(context), expression(context.expression(0)), expression(context.expression(1)));
  }

  @Nullable Range optionalRange(VerilogParser.@Nullable RangeContext context) {
    return context == null ? null : range(context);
  }

  List<Attribute> attributes(VerilogParser.@Nullable AttributesContext context) {
    if (context == null) {
      return List.of();
    }
    List<Attribute> attributes = new ArrayList<>();
    for (VerilogParser.AttributeContext attribute : context.attribute()) {
      Expr value = attribute.expression() == null ? null : expression(attribute.expression());
      attributes.add(new Attribute(attribute.getStart().getText(), value));
    }
    return List.copyOf(attributes);
  }
}
