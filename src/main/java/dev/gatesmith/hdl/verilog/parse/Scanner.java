package dev.gatesmith.hdl.verilog.parse;

import dev.gatesmith.diag.SourceFile;
import dev.gatesmith.diag.SourceRange;
import dev.gatesmith.hdl.verilog.grammar.VerilogParser;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.Token;

/** Splits one file into tokens, comments and directives. What is no token comes out as invalid. */
final class Scanner {
  private static final int LONGEST_OPERATOR = 3;
  private static final Map<String, Integer> FIXED_TOKENS = new HashMap<>();

  static {
    for (int type = 1; type <= VerilogParser.VOCABULARY.getMaxTokenType(); type++) {
      String quoted = VerilogParser.VOCABULARY.getLiteralName(type);
      if (quoted != null) {
        FIXED_TOKENS.put(quoted.substring(1, quoted.length() - 1), type);
      }
    }
  }

  private final SourceFile file;
  private final String text;
  private int at;
  private boolean isInAttribute;

  Scanner(SourceFile file) {
    this.file = file;
    text = file.text();
  }

  SourceToken next() {
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
    int start = at;
    if (at == text.length()) {
      int last = Math.max(0, text.stripTrailing().length() - 1);
      return new SourceToken(Token.EOF, "", new SourceRange(file, last, last + 1));
    }
    char c = text.charAt(at++);
    if (isNameStart(c) || ((c == '$' || c == '`') && isNamePart(peek(0)))) {
      return name(start, c);
    }
    if (isDigit(c)) {
      return number(start);
    }
    if (c == '/' && (peek(0) == '/' || peek(0) == '*')) {
      return comment(start);
    }
    return switch (c) {
      case '\\' -> escapedName(start);
      case '\'' -> based(start);
      case '"' -> string(start);
      default -> operator(start);
    };
  }

  /** The tokens up to the end of the line, which a backslash continues. Comments are left out. */
  List<SourceToken> restOfLine() {
    List<SourceToken> tokens = new ArrayList<>();
    while (at < text.length() && peek(0) != '\n') {
      if (peek(0) == '\\' && isBlankToLineEnd(at + 1)) {
        at = text.indexOf('\n', at) + 1;
      } else if (peek(0) <= ' ') {
        at++;
      } else {
        SourceToken token = next();
        if (token.getType() != SourceToken.COMMENT) {
          tokens.add(token);
        } else if (token.getText().endsWith("\\") && at < text.length()) {
          at++;
        }
      }
    }
    return tokens;
  }

  private boolean isBlankToLineEnd(int from) {
    int end = text.indexOf('\n', from);
    return end >= 0 && text.substring(from, end).isBlank();
  }

  private SourceToken name(int start, char first) {
    while (isNamePart(peek(0))) {
      at++;
    }
    String name = text.substring(start, at);
    int type =
        switch (first) {
          case '$' -> VerilogParser.SYSTEM_NAME;
          case '`' -> SourceToken.DIRECTIVE;
          default -> FIXED_TOKENS.getOrDefault(name, VerilogParser.IDENTIFIER);
        };
    return new SourceToken(type, name, new SourceRange(file, start, at));
  }

  private SourceToken escapedName(int start) {
    while (peek(0) > ' ') {
      at++;
    }
    return at == start + 1
        ? token(VerilogParser.INVALID, start)
        : new SourceToken(
            VerilogParser.IDENTIFIER,
            text.substring(start + 1, at),
            new SourceRange(file, start, at));
  }

  private SourceToken number(int start) {
    skipDigits();
    int integerEnd = at;
    if (peek(0) == '.' && isDigit(peek(1))) {
      at++;
      skipDigits();
    }
    int signLength = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
    if ((peek(0) == 'e' || peek(0) == 'E') && isDigit(peek(1 + signLength))) {
      at += 1 + signLength;
      skipDigits();
    }
    return token(at == integerEnd ? VerilogParser.DECIMAL : VerilogParser.REAL, start);
  }

  private void skipDigits() {
    while (isDigit(peek(0)) || peek(0) == '_') {
      at++;
    }
  }

  /** From the apostrophe to the last digit. The digits may be missing: a macro may give them. */
  private SourceToken based(int start) {
    int signLength = peek(0) == 's' || peek(0) == 'S' ? 1 : 0;
    if ("bodhBODH".indexOf(peek(signLength)) < 0) {
      at += "01xzXZ({".indexOf(peek(0)) >= 0 ? 1 : 0;
      return token(VerilogParser.INVALID, start);
    }
    at += signLength + 1;
    boolean isDecimal = Character.toLowerCase(peek(-1)) == 'd';
    while (peek(0) == ' ' || peek(0) == '\t') {
      at++;
    }
    int digitsStart = at;
    while (isNamePart(peek(0)) || (peek(0) == '?' && (!isDecimal || at == digitsStart))) {
      at++;
    }
    return token(VerilogParser.BASED, start);
  }

  private SourceToken string(int start) {
    while (at < text.length() && peek(0) != '"' && peek(0) != '\n') {
      at += peek(0) == '\\' && at + 1 < text.length() ? 2 : 1;
    }
    boolean isClosed = peek(0) == '"';
    at += isClosed ? 1 : 0;
    return token(isClosed ? VerilogParser.STRING : VerilogParser.INVALID, start);
  }

  private SourceToken comment(int start) {
    if (peek(0) == '/') {
      int end = text.indexOf('\n', at);
      at = end < 0 ? text.length() : end;
      return token(SourceToken.COMMENT, start);
    }
    int end = text.indexOf("*/", at + 1);
    at = end < 0 ? text.length() : end + 2;
    return token(end < 0 ? VerilogParser.INVALID : SourceToken.COMMENT, start);
  }

  private SourceToken operator(int start) {
    for (int end = Math.min(start + LONGEST_OPERATOR, text.length()); end > start; end--) {
      String symbol = text.substring(start, end);
      Integer type = FIXED_TOKENS.get(symbol);
      if (type != null && isOperatorHere(symbol, end)) {
        at = end;
        isInAttribute = symbol.equals("(*") || (isInAttribute && !symbol.equals("*)"));
        return new SourceToken(type, symbol, new SourceRange(file, start, end));
      }
    }
    return token(VerilogParser.INVALID, start);
  }

  /** In {@code @(*)} the star stands alone. */
  private boolean isOperatorHere(String symbol, int end) {
    if (!symbol.equals("(*")) {
      return isInAttribute || !symbol.equals("*)");
    }
    int next = end;
    while (next < text.length() && text.charAt(next) <= ' ') {
      next++;
    }
    return !text.startsWith(")", next);
  }

  private SourceToken token(int type, int start) {
    return new SourceToken(type, text.substring(start, at), new SourceRange(file, start, at));
  }

  private char peek(int ahead) {
    return at + ahead < text.length() ? text.charAt(at + ahead) : '\0';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  static boolean isNameStart(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  }

  private static boolean isNamePart(char c) {
    return isNameStart(c) || isDigit(c) || c == '$';
  }
}
