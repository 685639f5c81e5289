package dev.gatesmith.hdl.verilog.parse;

import dev.gatesmith.diag.SourceRange;
import dev.gatesmith.hdl.verilog.grammar.VerilogParser;
import java.util.List;
import org.antlr.v4.runtime.CommonToken;

/** A token, with the place where it was first written: in a file, or in a macro's definition. */
final class SourceToken extends CommonToken {
  /** Types that never reach the parser. */
  static final int DIRECTIVE = -2;

  static final int COMMENT = -3;

  private static final long serialVersionUID = 1L;

  final transient SourceRange range;

  /** The comments between the token before and this one. */
  transient List<SourceRange> comments = List.of();

  /** The {@code `default_nettype} in force. */
  String netType = "wire";

  SourceToken(int type, String text, SourceRange range) {
    super(type, text);
    this.range = range;
  }

  SourceToken copy() {
    return new SourceToken(type, text, range);
  }

  /** Whether this is a keyword or an operator. */
  boolean isFixed() {
    return type > 0 && VerilogParser.VOCABULARY.getLiteralName(type) != null;
  }

  boolean is(String symbol) {
    return text.equals(symbol) && isFixed();
  }

  /** Whether this is a name or a keyword. */
  boolean isWord() {
    return type == VerilogParser.IDENTIFIER || (isFixed() && Scanner.isNameStart(text.charAt(0)));
  }

  boolean directlyFollows(SourceToken earlier) {
    return range.file() == earlier.range.file() && range.start() == earlier.range.end();
  }
}
