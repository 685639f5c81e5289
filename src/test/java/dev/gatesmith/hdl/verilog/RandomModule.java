package dev.gatesmith.hdl.verilog;

import dev.gatesmith.hdl.verilog.RandomExpressions.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A random module: assignments, a function, and combinational and clocked processes. */
final class RandomModule {
  final String name;
  final List<Signal> inputs = new ArrayList<>();
  final List<Signal> outputs = new ArrayList<>();
  private final RandomExpressions dice;
  private final StringBuilder body = new StringBuilder();
  private final List<String> openBlocks = new ArrayList<>();
  private final List<Signal> blocking = new ArrayList<>();
  private final List<Signal> deferred = new ArrayList<>();
  private int blocks;

  RandomModule(long seed) {
    this(seed, true);
  }

  RandomModule(long seed, boolean hasWideSignals) {
    name = "m" + seed;
    dice = new RandomExpressions(new Random(seed * 0x9e3779b97f4a7c15L), hasWideSignals);
    for (int i = 0; i < 4; i++) {
      inputs.add(dice.signal("a" + i, 0));
    }
    addFunction();
    dice.readable.addAll(inputs);
    addCombinationalProcess();
    addClockedProcess();
    dice.allowsUnknown = true;
    dice.functions.clear();
    for (int i = 0; i < 5; i++) {
      output(dice.expression(3));
    }
  }

  String source() {
    var ports = new StringJoiner(", ", "module " + name + "(input clk, input rst, ", ");\n");
    inputs.forEach(input -> ports.add("input " + input.declaration()));
    outputs.forEach(output -> ports.add("output " + output.declaration()));
    return ports + body.toString() + "endmodule\n";
  }

  private void output(String value) {
    Signal output = dice.signal("y" + outputs.size(), 0);
    outputs.add(output);
    body.append("assign %s = %s;\n".formatted(output.name(), value));
  }

  private void addFunction() {
    Signal result = dice.signal("f", 0);
    dice.readable.addAll(List.of(dice.signal("p", 0), dice.signal("q", 0)));
    body.append("function %s;\n".formatted(result.declaration()));
    dice.readable.forEach(formal -> body.append("input %s;\n".formatted(formal.declaration())));
    Signal local = dice.signal("r", 0);
    body.append("reg %s;\nbegin\nr = %s;\n".formatted(local.declaration(), dice.expression(1)));
    dice.readable.add(local);
    blocking.add(local);
    body.append(statement(2))
        .append("f = ")
        .append(dice.expression(1))
        .append(";\nend\nendfunction\n");
    blocking.clear();
    dice.readable.clear();
    dice.functions.add("f");
  }

  private void addCombinationalProcess() {
    List<Signal> variables = declare("c");
    body.append("always @(a0 or a1 or a2 or a3) begin\n");
    variables.forEach(
        variable ->
            words(variable)
                .forEach(word -> body.append(word + " = " + dice.expression(1) + ";\n")));
    blocking.addAll(variables);
    dice.readable.addAll(variables);
    body.append(statement(3)).append(statement(3)).append("end\n");
    blocking.clear();
    dice.readable.removeAll(variables);
    variables.forEach(this::observe);
  }

  private void addClockedProcess() {
    List<Signal> variables = declare("s");
    variables.forEach(variable -> (dice.oneIn(3) ? blocking : deferred).add(variable));
    body.append(
        "always @(posedge clk%s) if (rst) begin\n"
            .formatted(dice.oneIn(2) ? " or posedge rst" : ""));
    for (Signal variable : variables) {
      words(variable)
          .forEach(word -> body.append(word + operator(variable) + dice.between(-9, 9) + ";\n"));
    }
    dice.readable.addAll(variables);
    body.append("end else begin\n").append(statement(3)).append(statement(3)).append("end\n");
    variables.forEach(this::observe);
  }

  private List<Signal> declare(String prefix) {
    List<Signal> variables =
        List.of(
            dice.signal(prefix + 0, 0),
            dice.signal(prefix + 1, 0),
            dice.signal(prefix + 2, dice.between(2, 6)));
    variables.forEach(variable -> body.append("reg %s;\n".formatted(variable.declaration())));
    return variables;
  }

  private void observe(Signal variable) {
    for (String word : words(variable)) {
      var output = new Signal("y" + outputs.size(), false, variable.width() - 1, 0, 0, 0);
      outputs.add(output);
      body.append("assign %s = %s;\n".formatted(output.name(), word));
    }
  }

  private static List<String> words(Signal variable) {
    return variable.words() == 0
        ? List.of(variable.name())
        : IntStream.range(0, variable.words())
            .mapToObj(word -> "%s[%d]".formatted(variable.name(), variable.firstWord() + word))
            .toList();
  }

  private String operator(Signal variable) {
    return blocking.contains(variable) ? " = " : " <= ";
  }

  private String statement(int depth) {
    return switch (depth == 0 ? 0 : dice.between(0, 9)) {
      case 1, 2 -> "if (%s) %s".formatted(condition(), block(depth));
      case 3, 4 -> "if (%s) %selse %s".formatted(condition(), block(depth), block(depth));
      case 5, 6 -> caseStatement(depth);
      case 7 -> loop(depth);
      case 8 ->
          openBlocks.isEmpty()
              ? assignment()
              : "if (%s) disable %s;\n".formatted(condition(), dice.pick(openBlocks));
      default -> assignment();
    };
  }

  private String condition() {
    return dice.oneIn(2) ? dice.narrow(1) : dice.expression(1);
  }

  private String assignment() {
    Signal target = dice.pick(Stream.concat(blocking.stream(), deferred.stream()).toList());
    String value =
        dice.oneIn(8) && target.words() == 0 ? target.name() : dice.expression(dice.between(0, 2));
    return dice.reference(target, true) + operator(target) + value + ";\n";
  }

  private String block(int depth) {
    String label = "b" + blocks++;
    openBlocks.add(label);
    String text = statement(depth - 1) + (dice.oneIn(2) ? statement(depth - 1) : "");
    openBlocks.remove(label);
    return "begin : %s\n%send\n".formatted(label, text);
  }

  private String loop(int depth) {
    String label = "b" + blocks++;
    String counter = "i" + label;
    String header =
        switch (dice.between(0, 3)) {
          case 0 -> "repeat (%s)".formatted(dice.narrow(2));
          case 1 -> "for (# = 0; # < %s; # = # + 1)".formatted(dice.narrow(2));
          case 2 -> "for (# = 2; # >= 0 && %s; # = # - 1)".formatted(condition());
          default -> "for (# = 0; # < 3; # = # + 1)";
        };
    var signal = new Signal(counter, true, 31, 0, 0, 0);
    if (header.startsWith("for")) {
      dice.readable.add(signal);
    }
    openBlocks.add(label);
    String text = block(depth);
    openBlocks.remove(label);
    dice.readable.remove(signal);
    return "begin : %s integer %s; %s %send\n"
        .formatted(label, counter, header.replace("#", counter), text);
  }

  private String caseStatement(int depth) {
    int width = dice.between(1, 3);
    boolean isReversed = dice.oneIn(6);
    // The operator keeps Icarus from extending a cast or a constant choice by the wrong sign.
    String computed = dice.expression(1) + " ^ 1'sb0";
    String selector = isReversed ? "1'b1" : dice.oneIn(3) ? computed : dice.narrow(width);
    var text =
        new StringBuilder("%s (%s)\n".formatted(dice.pick("case", "casez", "casex"), selector));
    Signal table = dice.oneIn(3) ? (blocking.isEmpty() ? deferred : blocking).get(0) : null;
    for (int arm = dice.between(1, 6); arm > 0; arm--) {
      String labels =
          isReversed ? condition() : label(width) + (dice.oneIn(4) ? ", " + label(width) : "");
      text.append(arm == 2 && dice.oneIn(2) ? "default" : labels).append(": ");
      text.append(
          table == null
              ? block(depth)
              : words(table).get(0) + operator(table) + dice.between(0, 99) + ";\n");
    }
    return text + "endcase\n";
  }

  private String label(int width) {
    if (dice.oneIn(8)) {
      return dice.oneIn(2) ? dice.expression(0) : Integer.toString(dice.between(-2, 7));
    }
    var label = new StringBuilder(width + (dice.oneIn(4) ? "'sb" : "'b"));
    for (int i = 0; i < width; i++) {
      label.append(dice.oneIn(6) ? dice.pick("?", "x", "z") : dice.pick("0", "1"));
    }
    return label.toString();
  }
}
