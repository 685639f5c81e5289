package dev.gatesmith.hdl.verilog.parse;

import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.SourceFile;
import dev.gatesmith.diag.SourceRange;
import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.verilog.grammar.VerilogParser;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * Carries out compiler directives and {@code translate_off} comments. It works on tokens, so each
 * keeps its range. Macros last from one file to the next.
 */
final class Preprocessor {
  private static final int MAX_NESTING = 200;

  /** A file, or the tokens that a macro gave. */
  private record Input(@Nullable Scanner scanner, Deque<SourceToken> tokens) {}

  /** An open {@code `ifdef}. */
  private static final class Conditional {
    final SourceToken start;
    boolean isActive;
    boolean isDecided;
    boolean hasElse;

    Conditional(SourceToken start, boolean isDecided) {
      this.start = start;
      this.isDecided = isDecided;
    }

    void enter(boolean condition) {
      isActive = condition && !isDecided;
      isDecided |= condition;
    }
  }

  private final List<Path> includeFolders;
  private final Map<String, Macro> macros = new HashMap<>();
  private final Deque<Input> inputs = new ArrayDeque<>();
  private final Deque<Conditional> conditionals = new ArrayDeque<>();
  private List<SourceToken> output = new ArrayList<>();
  private List<SourceRange> comments = new ArrayList<>();
  private @Nullable SourceToken translateOff;
  private String netType = "wire";

  Preprocessor(List<Path> includeFolders) {
    this.includeFolders = includeFolders;
  }

  /** Defines a macro from {@code NAME} or {@code NAME=VALUE}. */
  void define(String definition) {
    int equals = definition.indexOf('=');
    String name = equals < 0 ? definition : definition.substring(0, equals);
    String value = equals < 0 ? "1" : definition.substring(equals + 1);
    var scanner = new Scanner(new SourceFile("macro " + name.strip(), value));
    macros.put(name.strip(), new Macro(null, scanner.restOfLine()));
  }

  /** The tokens of a file, ending with EOF. Goes on after errors, which it adds to a list. */
  List<SourceToken> run(SourceFile file, List<Diagnostic> errors) {
    output = new ArrayList<>();
    inputs.push(new Input(new Scanner(file), new ArrayDeque<>()));
    SourceToken token = next();
    for (; token.getType() != Token.EOF; token = next()) {
      try {
        process(token);
      } catch (DiagnosticException e) {
        errors.addAll(e.diagnostics());
      }
    }
    emit(token);
    for (Conditional open : conditionals) {
      errors.add(HdlMessages.DIRECTIVE.at(open.start.range, "This has no matching `endif."));
    }
    if (translateOff != null) {
      errors.add(
          HdlMessages.DIRECTIVE.at(translateOff.range, "This has no matching translate_on."));
    }
    inputs.clear();
    conditionals.clear();
    translateOff = null;
    return output;
  }

  private SourceToken next() {
    while (true) {
      Input input = inputs.element();
      SourceToken token = input.scanner() == null ? input.tokens().poll() : input.scanner().next();
      if (token != null && (token.getType() != Token.EOF || inputs.size() == 1)) {
        return token;
      }
      inputs.pop();
    }
  }

  private SourceToken nextSignificant() {
    SourceToken token = next();
    while (token.getType() == SourceToken.COMMENT) {
      token = next();
    }
    return token;
  }

  private List<SourceToken> restOfLine() {
    Input input = inputs.element();
    if (input.scanner() != null) {
      return input.scanner().restOfLine();
    }
    List<SourceToken> rest = new ArrayList<>(input.tokens());
    input.tokens().clear();
    return rest;
  }

  private boolean isActive() {
    return conditionals.isEmpty() || conditionals.element().isActive;
  }

  private void process(SourceToken token) {
    if (token.getType() == SourceToken.DIRECTIVE && processConditional(token)) {
      return;
    }
    if (token.getType() == SourceToken.COMMENT && isActive()) {
      comment(token);
    } else if (!isActive() || translateOff != null) {
      if (token.getType() == SourceToken.DIRECTIVE && token.getText().equals("`define")) {
        restOfLine();
      }
    } else if (token.getType() == SourceToken.DIRECTIVE) {
      directive(token);
    } else {
      emit(token);
    }
  }

  private void comment(SourceToken token) {
    comments.add(token.range);
    List<String> words = SynthesisComments.directives(token.range);
    String first = words.isEmpty() ? "" : words.get(0);
    String word =
        first.equals("translate") && words.size() > 1 ? "translate_" + words.get(1) : first;
    if (word.equals("translate_off") || word.equals("synthesis_off")) {
      translateOff = token;
    } else if (word.equals("translate_on") || word.equals("synthesis_on")) {
      translateOff = null;
    }
  }

  private void emit(SourceToken token) {
    SourceToken last = output.isEmpty() ? token : output.get(output.size() - 1);
    if (last != token && last.getType() == VerilogParser.BASED && continuesNumber(last, token)) {
      last.setText(last.getText().strip() + token.getText());
      return;
    }
    if (!comments.isEmpty()) {
      token.comments = comments;
      comments = new ArrayList<>();
    }
    token.netType = netType;
    output.add(token);
  }

  /** In {@code 8'h`VALUE} the digits come as one or two tokens of their own. */
  private static boolean continuesNumber(SourceToken based, SourceToken token) {
    int type = token.getType();
    if (type != VerilogParser.DECIMAL
        && type != VerilogParser.REAL
        && type != VerilogParser.IDENTIFIER) {
      return false;
    }
    String written = based.range.file().text().substring(based.range.start(), based.range.end());
    return written.strip().matches("'[sS]?.");
  }

  private boolean processConditional(SourceToken token) {
    switch (token.getText()) {
      case "`ifdef", "`ifndef" -> {
        var conditional = new Conditional(token, !isActive());
        conditionals.push(conditional);
        conditional.enter(macros.containsKey(nameAfter(token)) == token.getText().equals("`ifdef"));
      }
      case "`elsif", "`else", "`endif" -> {
        Conditional open = conditionals.peek();
        boolean isEnd = token.getText().equals("`endif");
        if (open == null || (open.hasElse && !isEnd)) {
          throw error(token, token.getText() + " has no matching `ifdef or `ifndef.");
        }
        if (isEnd) {
          conditionals.pop();
        } else {
          open.hasElse = token.getText().equals("`else");
          open.enter(open.hasElse || macros.containsKey(nameAfter(token)));
        }
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private void directive(SourceToken token) {
    switch (token.getText()) {
      case "`define" -> {
        List<SourceToken> line = restOfLine();
        if (line.isEmpty() || !line.get(0).isWord()) {
          throw error(token, "`define needs a macro's name.");
        }
        macros.put(line.get(0).getText(), Macro.parse(line));
      }
      case "`undef" -> macros.remove(nameAfter(token));
      case "`include" -> include(token);
      case "`default_nettype" -> {
        String name = nameAfter(token);
        if (!name.matches("none|u?wire|tri|w(and|or)|tri(and|or|reg|0|1)")) {
          throw error(token, "'" + name + "' is not a kind of net.");
        }
        netType = name;
      }
      case "`resetall" -> netType = "wire";
      case "`timescale", "`line", "`pragma", "`begin_keywords", "`default_decay_time" ->
          restOfLine();
      case "`celldefine", "`endcelldefine", "`end_keywords", "`nounconnected_drive" -> {}
      case "`delay_mode_zero", "`delay_mode_unit", "`delay_mode_path" -> {}
      case "`unconnected_drive" -> {
        restOfLine();
        throw HdlMessages.UNSUPPORTED
            .at(token.range, "`unconnected_drive is not supported.")
            .exception();
      }
      default -> expand(token);
    }
  }

  private String nameAfter(SourceToken directive) {
    SourceToken name = nextSignificant();
    if (!name.isWord()) {
      throw error(directive, directive.getText() + " needs a name.");
    }
    return name.getText();
  }

  private void expand(SourceToken use) {
    Macro macro = macros.get(use.getText().substring(1));
    if (macro == null) {
      throw error(use, "The macro " + use.getText() + " is not defined.");
    }
    List<List<SourceToken>> arguments = List.of();
    if (macro.parameters() != null) {
      arguments = arguments(use);
      int wanted = macro.parameters().size();
      if (arguments.size() != Math.max(wanted, 1)) {
        throw error(
            use,
            use.getText() + " takes " + wanted + " argument(s), not " + arguments.size() + ".");
      }
    }
    push(use, new Input(null, new ArrayDeque<>(macro.expand(arguments))));
  }

  private List<List<SourceToken>> arguments(SourceToken use) {
    if (!nextSignificant().is("(")) {
      throw error(use, use.getText() + " needs its arguments in parentheses.");
    }
    List<List<SourceToken>> arguments = new ArrayList<>();
    List<SourceToken> argument = new ArrayList<>();
    int depth = 0;
    for (SourceToken token = nextSignificant(); ; token = nextSignificant()) {
      if (token.getType() == Token.EOF) {
        throw error(use, "The arguments of " + use.getText() + " do not end.");
      }
      if (depth == 0 && (token.is(",") || token.is(")"))) {
        arguments.add(argument);
        argument = new ArrayList<>();
        if (token.is(")")) {
          return arguments;
        }
      } else {
        depth += token.is("(") || token.is("[") || token.is("{") ? 1 : 0;
        depth -= token.is(")") || token.is("]") || token.is("}") ? 1 : 0;
        argument.add(token);
      }
    }
  }

  private void include(SourceToken directive) {
    SourceToken name = nextSignificant();
    while (name.getType() == SourceToken.DIRECTIVE) {
      expand(name);
      name = nextSignificant();
    }
    if (name.getType() != VerilogParser.STRING) {
      throw error(directive, "`include needs a file's name in double quotes.");
    }
    String fileName = name.getText().substring(1, name.getText().length() - 1);
    Path found = SearchPath.find(fileName, directive.range, includeFolders);
    if (found == null) {
      throw HdlMessages.MISSING_INCLUDE
          .at(
              name.range,
              "Cannot find the included file '"
                  + fileName
                  + "' beside this file, on the search path or in the current folder.")
          .exception();
    }
    push(directive, new Input(new Scanner(SourceFile.read(found)), new ArrayDeque<>()));
  }

  private void push(SourceToken cause, Input input) {
    if (inputs.size() > MAX_NESTING) {
      while (inputs.size() > 1) {
        inputs.pop();
      }
      conditionals.removeIf(open -> open.start.range.file() == cause.range.file());
      throw error(cause, cause.getText() + " refers to itself without end.");
    }
    inputs.push(input);
  }

  private static DiagnosticException error(SourceToken token, String text) {
    return HdlMessages.DIRECTIVE.at(token.range, text).exception();
  }
}
