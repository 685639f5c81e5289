package dev.gatesmith.hdl.verilog.parse;

import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.verilog.grammar.VerilogParser;
import java.util.Set;
import org.antlr.v4.runtime.TokenStream;
import org.jspecify.annotations.Nullable;

/** Names the unsupported construct, mostly of SystemVerilog, that lies behind a syntax error. */
final class ForeignSyntax {
  private static final int MAX_TOKENS_BACK = 6;
  private static final Set<String> KEYWORDS =
      Set.of(
          ("always_comb always_ff always_latch assert assume bind bit byte class const cover do enum"
                  + " foreach import inside int interface logic longint modport package priority"
                  + " program property return shortint struct typedef union unique unique0 var"
                  + " void")
              .split(" "));
  private static final Set<String> OPERATORS =
      Set.of("++", "--", "+=", "-=", "*=", "/=", "&=", "|=", "^=", "<<=", ">>=", "::", ".*", "==?");

  private ForeignSyntax() {}

  /**
   * The error for a construct at or just before the token where parsing failed, if any is known.
   */
  static @Nullable Diagnostic explain(TokenStream input, SourceToken found) {
    int at = found.getTokenIndex();
    String text = found.getText();
    if (found.getType() == VerilogParser.INVALID && text.length() == 2 && text.startsWith("'")) {
      return switch (text) {
        case "'(" -> systemVerilog(found, "A cast");
        case "'{" -> systemVerilog(found, "An assignment pattern");
        default -> systemVerilog(found, "The fill literal " + text);
      };
    }
    for (int first = Math.max(0, at - 1); first <= at && first + 1 < input.size(); first++) {
      var left = (SourceToken) input.get(first);
      var right = (SourceToken) input.get(first + 1);
      if (right.directlyFollows(left) && OPERATORS.contains(left.getText() + right.getText())) {
        return systemVerilog(left, "The operator '" + left.getText() + right.getText() + "'");
      }
    }
    for (int i = at; i >= Math.max(0, at - MAX_TOKENS_BACK); i--) {
      var token = (SourceToken) input.get(i);
      if (i < at && (token.is(";") || token.is("=") || token.is("<="))) {
        break;
      }
      if (token.getType() == VerilogParser.IDENTIFIER && KEYWORDS.contains(token.getText())) {
        return systemVerilog(token, "'" + token.getText() + "'");
      }
    }
    return text.equals("config")
        ? HdlMessages.UNSUPPORTED.at(found.range, "A configuration ('config') is not supported.")
        : null;
  }

  private static Diagnostic systemVerilog(SourceToken token, String what) {
    return HdlMessages.UNSUPPORTED.at(
        token.range, what + " is SystemVerilog, which is not supported; this reads Verilog-2005.");
  }
}
