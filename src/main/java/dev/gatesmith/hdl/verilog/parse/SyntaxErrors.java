package dev.gatesmith.hdl.verilog.parse;

import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.verilog.grammar.VerilogParser;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.InputMismatchException;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.misc.IntervalSet;

/**
 * Words each syntax error, and resumes after the statement, item or module that holds it, so that
 * one mistake gives one message.
 */
final class SyntaxErrors extends DefaultErrorStrategy {
  private static final int MAX_LISTED_TOKENS = 3;
  private static final Set<String> OPENERS =
      Set.of("begin", "case", "casez", "casex", "function", "task", "generate", "fork");
  private static final Set<String> CLOSERS =
      Set.of("end", "endcase", "endfunction", "endtask", "endgenerate", "join");

  private final List<Diagnostic> errors;
  private int lastErrorAt = -1;

  SyntaxErrors(List<Diagnostic> errors) {
    this.errors = errors;
  }

  @Override
  public void reportError(Parser parser, RecognitionException e) {
    var found = (SourceToken) e.getOffendingToken();
    if (!inErrorRecoveryMode(parser)) {
      report(parser, found, expectation(parser, e));
    }
  }

  @Override
  public Token recoverInline(Parser parser) {
    throw new InputMismatchException(parser);
  }

  @Override
  public void recover(Parser parser, RecognitionException e) {
    ParserRuleContext context = parser.getContext();
    switch (context.getRuleIndex()) {
      case VerilogParser.RULE_statement, VerilogParser.RULE_item, VerilogParser.RULE_caseArm ->
          skipConstruct(parser.getInputStream(), context.getStart().getTokenIndex());
      case VerilogParser.RULE_description -> skipToModule(parser.getInputStream());
      case VerilogParser.RULE_source, VerilogParser.RULE_parameterValue -> {}
      default -> throw e;
    }
  }

  /** In a list, skips what can neither continue nor end it; the list would else end too early. */
  @Override
  public void sync(Parser parser) {
    int rule = parser.getContext().getRuleIndex();
    boolean isTop = rule == VerilogParser.RULE_source;
    if (!isTop
        && rule != VerilogParser.RULE_items
        && rule != VerilogParser.RULE_statements
        && rule != VerilogParser.RULE_caseArms) {
      return;
    }
    TokenStream input = parser.getInputStream();
    IntervalSet starts = parser.getATN().nextTokens(parser.getATN().states.get(parser.getState()));
    while (!starts.contains(input.LA(1)) && (isTop || !endsList(token(input)))) {
      if (!inErrorRecoveryMode(parser)) {
        report(parser, token(input), isTop ? "'module'" : subject(rule));
      }
      if (isTop) {
        input.consume();
        skipToModule(input);
      } else {
        skipConstruct(input, input.index());
      }
    }
  }

  private static SourceToken token(TokenStream input) {
    return (SourceToken) input.LT(1);
  }

  private static boolean endsModule(SourceToken token) {
    return token.getType() == Token.EOF || token.is("endmodule") || token.is("module");
  }

  private static boolean endsList(SourceToken token) {
    return endsModule(token) || (token.isFixed() && CLOSERS.contains(token.getText()));
  }

  private static void skipToModule(TokenStream input) {
    while (input.LA(1) != Token.EOF && !token(input).is("module")) {
      input.consume();
    }
  }

  /** Moves past the end of the construct that begins at {@code start}, with its {@code else}. */
  private static void skipConstruct(TokenStream input, int start) {
    int failedAt = input.index();
    int depth = 0;
    boolean isInLoopHeader = false;
    int parentheses = 0;
    for (input.seek(start); !endsModule(token(input)); ) {
      SourceToken token = token(input);
      String text = token.isFixed() ? token.getText() : "";
      depth += OPENERS.contains(text) ? 1 : CLOSERS.contains(text) ? -1 : 0;
      if (depth < 0) {
        return;
      }
      parentheses += text.equals("(") ? 1 : text.equals(")") ? -1 : 0;
      isInLoopHeader = text.equals("for") || (isInLoopHeader && parentheses > 0);
      input.consume();
      boolean isEnd = (text.equals(";") && !isInLoopHeader) || CLOSERS.contains(text);
      if (isEnd && depth == 0 && input.index() > failedAt && !token(input).is("else")) {
        return;
      }
    }
  }

  private void report(Parser parser, SourceToken found, String expected) {
    beginErrorCondition(parser);
    if (found.getTokenIndex() == lastErrorAt) {
      return;
    }
    lastErrorAt = found.getTokenIndex();
    Diagnostic foreign = ForeignSyntax.explain(parser.getInputStream(), found);
    errors.add(
        foreign != null
            ? foreign
            : HdlMessages.SYNTAX.at(
                found.range, "Syntax error: " + describe(found, expected) + "."));
  }

  private static String describe(SourceToken found, String expected) {
    if (found.getType() == VerilogParser.INVALID && found.getText().startsWith("/*")) {
      return "this comment does not end";
    }
    if (found.getType() == VerilogParser.INVALID && found.getText().startsWith("\"")) {
      return "this string does not end on its line";
    }
    String text =
        found.getType() == Token.EOF ? "the end of the file" : "'" + found.getText() + "'";
    return "expected " + expected + ", but found " + text;
  }

  private static String expectation(Parser parser, RecognitionException e) {
    List<Integer> types = e.getExpectedTokens().toList();
    if (types.size() > MAX_LISTED_TOKENS) {
      return subject(parser.getContext().getRuleIndex());
    }
    var names = new StringJoiner(" or ");
    for (int type : types) {
      names.add(
          switch (type) {
            case VerilogParser.IDENTIFIER -> "a name";
            case VerilogParser.DECIMAL -> "a number";
            case VerilogParser.REAL -> "a real number";
            case Token.EOF -> "nothing more";
            default -> parser.getVocabulary().getDisplayName(type);
          });
    }
    return names.toString();
  }

  private static String subject(int rule) {
    return switch (rule) {
      case VerilogParser.RULE_statement, VerilogParser.RULE_statements -> "a statement";
      case VerilogParser.RULE_item, VerilogParser.RULE_items -> "a declaration or a module item";
      case VerilogParser.RULE_caseArms, VerilogParser.RULE_labels -> "a case label";
      case VerilogParser.RULE_description -> "'module'";
      case VerilogParser.RULE_delay -> "a delay";
      default -> "an expression";
    };
  }
}
