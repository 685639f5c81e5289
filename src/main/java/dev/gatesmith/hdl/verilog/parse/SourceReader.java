package dev.gatesmith.hdl.verilog.parse;

import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.SourceFile;
import dev.gatesmith.hdl.verilog.grammar.VerilogParser;
import dev.gatesmith.hdl.verilog.syntax.Expr;
import dev.gatesmith.hdl.verilog.syntax.VerilogModule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.atn.PredictionMode;

/** Reads Verilog files, which share their macros, into syntax trees. */
public final class SourceReader {
  private final Preprocessor preprocessor;

  /** Each of {@code defines} is {@code NAME} or {@code NAME=VALUE}. */
  public SourceReader(List<Path> includeFolders, List<String> defines) {
    preprocessor = new Preprocessor(includeFolders);
    preprocessor.define("SYNTHESIS");
    for (String definition : defines) {
      preprocessor.define(definition);
    }
  }

  /** The modules of a file. Throws all the errors of the first stage that finds any. */
  public List<VerilogModule> modules(SourceFile file) {
    List<Diagnostic> errors = new ArrayList<>();
    List<SourceToken> tokens = preprocessor.run(file, errors);
    VerilogParser.SourceContext source = parser(tokens, errors).source();
    throwIfAny(errors);
    List<VerilogModule> modules = new TreeBuilder(tokens, errors).modules(source);
    throwIfAny(errors);
    return modules;
  }

  /** The expression that is all of a text. */
  public Expr expression(SourceFile text) {
    List<Diagnostic> errors = new ArrayList<>();
    VerilogParser.ParameterValueContext value =
        parser(preprocessor.run(text, errors), errors).parameterValue();
    throwIfAny(errors);
    Expr expression = new ExpressionBuilder(errors).expression(value.expression());
    throwIfAny(errors);
    return expression;
  }

  private static VerilogParser parser(List<SourceToken> tokens, List<Diagnostic> errors) {
    throwIfAny(errors);
    var stream = new CommonTokenStream(new ListTokenSource(tokens, ""));
    stream.fill();
    var parser = new VerilogParser(stream);
    parser.removeErrorListeners();
    parser.setErrorHandler(new SyntaxErrors(errors));
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    return parser;
  }

  private static void throwIfAny(List<Diagnostic> errors) {
    if (!errors.isEmpty()) {
      throw new DiagnosticException(errors);
    }
  }
}
