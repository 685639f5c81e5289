package dev.gatesmith.hdl.verilog.parse;

import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.verilog.grammar.VerilogParser;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A text macro.
 *
 * @param parameters null if it takes no argument list
 */
record Macro(@Nullable List<String> parameters, List<SourceToken> body) {
  /** Reads a definition, whose first token is the macro's name. */
  static Macro parse(List<SourceToken> line) {
    if (line.size() < 2 || !line.get(1).is("(") || !line.get(1).directlyFollows(line.get(0))) {
      return new Macro(null, line.subList(1, line.size()));
    }
    List<String> parameters = new ArrayList<>();
    int at = 2;
    while (at + 1 < line.size() && line.get(at).getType() == VerilogParser.IDENTIFIER) {
      parameters.add(line.get(at++).getText());
      at += line.get(at).is(",") ? 1 : 0;
    }
    if (at >= line.size() || !line.get(at).is(")")) {
      throw HdlMessages.DIRECTIVE
          .at(
              line.get(Math.min(at, line.size() - 1)).range,
              "A macro's parameters must be plain names in parentheses.")
          .exception();
    }
    return new Macro(parameters, line.subList(at + 1, line.size()));
  }

  /** Fresh tokens for one use. */
  List<SourceToken> expand(List<List<SourceToken>> arguments) {
    List<SourceToken> tokens = new ArrayList<>();
    for (SourceToken token : body) {
      boolean isName = token.getType() == VerilogParser.IDENTIFIER;
      int position = isName && parameters != null ? parameters.indexOf(token.getText()) : -1;
      for (SourceToken part : position < 0 ? List.of(token) : arguments.get(position)) {
        tokens.add(part.copy());
      }
    }
    return tokens;
  }
}
