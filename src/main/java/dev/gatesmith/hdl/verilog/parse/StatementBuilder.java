package dev.gatesmith.hdl.verilog.parse;

import static dev.gatesmith.hdl.verilog.parse.ExpressionBuilder.rangeOf;

import dev.gatesmith.diag.SourceRange;
import dev.gatesmith.hdl.verilog.grammar.VerilogParser;
import dev.gatesmith.hdl.verilog.syntax.Attribute;
import dev.gatesmith.hdl.verilog.syntax.Declaration;
import dev.gatesmith.hdl.verilog.syntax.Expr;
import dev.gatesmith.hdl.verilog.syntax.Range;
import dev.gatesmith.hdl.verilog.syntax.Stmt;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;

/** Turns the parse trees of statements and declarations into syntax trees. */
final class StatementBuilder {
  private final ExpressionBuilder expressions;
  private final List<SourceToken> tokens;

  StatementBuilder(ExpressionBuilder expressions, List<SourceToken> tokens) {
    this.expressions = expressions;
    this.tokens = tokens;
  }

  /** The constant of an enum that is named after a keyword. */
  static <E extends Enum<E>> E keyword(Class<E> type, Token token) {
    return Enum.valueOf(type, token.getText().toUpperCase(Locale.ROOT));
  }

  List<Declaration> declarations(VerilogParser.DeclarationContext context) {
    List<Declaration> declarations = new ArrayList<>();
    for (VerilogParser.DeclaratorContext declarator : context.declarator()) {
      declarations.add(declaration(context.head(), declarator));
    }
    return declarations;
  }

  /** With no head, it declares a parameter. */
  Declaration declaration(
      VerilogParser.@Nullable HeadContext head, VerilogParser.DeclaratorContext declarator) {
    List<Range> dimensions = new ArrayList<>();
    for (VerilogParser.RangeContext dimension : declarator.range()) {
      dimensions.add(expressions.range(dimension));
    }
    Expr value = declarator.typical() == null ? null : expressions.typical(declarator.typical());
    Declaration declaration = declaration(head, declarator.getStart(), dimensions, value);
    if (declaration.isParameter() && (value == null || !dimensions.isEmpty())) {
      expressions.addError(declarator, "a parameter needs a value and cannot be an array");
    }
    return declaration;
  }

  Declaration declaration(
      VerilogParser.@Nullable HeadContext head,
      Token name,
      List<Range> dimensions,
      @Nullable Expr value) {
    Declaration.Role role = head == null ? Declaration.Role.PARAMETER : Declaration.Role.PLAIN;
    if (head != null && head.role() != null) {
      role = keyword(Declaration.Role.class, head.role().getStart());
    }
    return new Declaration(
        rangeOf(name),
        name.getText(),
        role,
        head == null ? null : kind(head.kind()),
        head != null && head.signed != null,
        head == null ? null : expressions.optionalRange(head.range()),
        List.copyOf(dimensions),
        value);
  }

  static Declaration.@Nullable Kind kind(VerilogParser.@Nullable KindContext context) {
    return context == null ? null : keyword(Declaration.Kind.class, context.getStart());
  }

  /** The statements of a list; its declarations are added to {@code declarations}. */
  List<Stmt> statements(VerilogParser.StatementsContext context, List<Declaration> declarations) {
    List<Stmt> body = new ArrayList<>();
    for (VerilogParser.StatementContext statement : context.statement()) {
      if (statement.declaration() != null && body.isEmpty()) {
        declarations.addAll(declarations(statement.declaration()));
      } else {
        body.add(statement(statement));
      }
    }
    return List.copyOf(body);
  }

  Stmt statement(VerilogParser.StatementContext context) {
    ParseTree node = context.getChild(context.getChildCount() - 1);
    SourceRange range = rangeOf(node instanceof ParserRuleContext rule ? rule : context);
    if (node instanceof VerilogParser.ActionContext action) {
      Expr target = expressions.target(action.target());
      if (action.value == null) {
        return new Stmt.TaskCall(range, target, expressions.arguments(action.arguments()));
      }
      boolean isBlocking = action.operator.getText().equals("=");
      Expr value = expressions.expression(action.value);
      var assignment =
          new Stmt.Assignment(range, target, value, isBlocking, action.timing() != null);
      return action.timing() == null || action.timing().delay() != null
          ? assignment
          : new Stmt.SimulationOnly(range, "@");
    } else if (node instanceof VerilogParser.BlockContext block) {
      return block(range, block);
    } else if (node instanceof VerilogParser.ConditionalContext choice) {
      return new Stmt.If(
          range,
          expressions.expression(choice.expression()),
          statement(choice.statement(0)),
          choice.statement(1) == null ? null : statement(choice.statement(1)));
    } else if (node instanceof VerilogParser.CaseStatementContext choice) {
      return caseStatement(choice, expressions.attributes(context.attributes()));
    } else if (node instanceof VerilogParser.ForLoopContext loop) {
      return new Stmt.For(
          range,
          assignment(loop.assignment(0)),
          expressions.expression(loop.expression()),
          assignment(loop.assignment(1)),
          statement(loop.statement()));
    } else if (node instanceof VerilogParser.LoopContext loop) {
      return loop(range, loop);
    } else if (node instanceof VerilogParser.TimedContext timed) {
      return timed(range, timed.timing(), statement(timed.statement()));
    } else if (node instanceof VerilogParser.DisableContext disable) {
      return new Stmt.Disable(range, expressions.reference(disable.reference()));
    } else if (node instanceof VerilogParser.SystemTaskContext task) {
      List<Expr> arguments = expressions.arguments(task.arguments());
      return new Stmt.SystemTask(
          range, new Expr.SystemCall(range, task.getStart().getText(), arguments));
    } else if (node instanceof VerilogParser.SimulationOnlyContext other) {
      return new Stmt.SimulationOnly(range, other.getStart().getText());
    } else if (node instanceof VerilogParser.DeclarationContext) {
      expressions.addError(context, "a declaration must come before a block's statements");
    }
    return new Stmt.Block(range, null, List.of(), List.of());
  }

  private Stmt block(SourceRange range, VerilogParser.BlockContext block) {
    List<Declaration> declarations = new ArrayList<>();
    List<Stmt> body = statements(block.statements(), declarations);
    String name = block.IDENTIFIER() == null ? null : block.IDENTIFIER().getText();
    if (name == null && !declarations.isEmpty()) {
      expressions.addError(block.statements(), "only a named block may declare variables");
    }
    return new Stmt.Block(range, name, List.copyOf(declarations), body);
  }

  private Stmt loop(SourceRange range, VerilogParser.LoopContext loop) {
    Stmt body = statement(loop.statement());
    if (loop.expression() == null) {
      return new Stmt.While(range, null, body);
    }
    Expr control = expressions.expression(loop.expression());
    return loop.getStart().getText().equals("repeat")
        ? new Stmt.Repeat(range, control, body)
        : new Stmt.While(range, control, body);
  }

  Stmt.Assignment assignment(VerilogParser.AssignmentContext context) {
    return new Stmt.Assignment(
        rangeOf(context),
        expressions.target(context.target()),
        expressions.typical(context.typical()),
        true,
        false);
  }

  private Stmt timed(SourceRange range, VerilogParser.TimingContext timing, Stmt body) {
    if (timing.delay() != null) {
      return new Stmt.Delayed(range, body);
    }
    List<Stmt.Event> events = new ArrayList<>();
    if (timing.reference() != null) {
      events.add(new Stmt.Event(Stmt.Sense.CHANGE, expressions.reference(timing.reference())));
    }
    for (VerilogParser.EventContext event : timing.event()) {
      Stmt.Sense sense =
          event.edge == null ? Stmt.Sense.CHANGE : keyword(Stmt.Sense.class, event.edge);
      events.add(new Stmt.Event(sense, expressions.expression(event.expression())));
    }
    return new Stmt.Triggered(range, List.copyOf(events), body);
  }

  private Stmt caseStatement(VerilogParser.CaseStatementContext context, List<Attribute> before) {
    List<Attribute> attributes = new ArrayList<>(before);
    attributes.addAll(expressions.attributes(context.attributes()));
    int firstLabel = context.caseArms().getStart().getTokenIndex();
    for (int i = context.expression().getStop().getTokenIndex() + 1; i <= firstLabel; i++) {
      for (SourceRange comment : tokens.get(i).comments) {
        for (String directive : SynthesisComments.directives(comment)) {
          attributes.add(new Attribute(directive, null));
        }
      }
    }
    List<Stmt.Arm> arms = new ArrayList<>();
    boolean hasDefault = false;
    for (VerilogParser.CaseArmContext arm : context.caseArms().caseArm()) {
      List<Expr> labels = expressions.expressions(arm.labels().expression());
      if (labels.isEmpty() && hasDefault) {
        expressions.addError(arm.labels(), "a case can have only one default");
      }
      hasDefault |= labels.isEmpty();
      arms.add(new Stmt.Arm(rangeOf(arm), labels, statement(arm.statement())));
    }
    return new Stmt.Case(
        rangeOf(context),
        keyword(Stmt.CaseKind.class, context.getStart()),
        expressions.expression(context.expression()),
        List.copyOf(arms),
        List.copyOf(attributes));
  }
}
