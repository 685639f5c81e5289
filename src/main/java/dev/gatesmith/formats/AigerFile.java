package dev.gatesmith.formats;

import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.Place;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * The content of an AIGER file, binary or ASCII. A literal is twice a variable, plus 1 if negated.
 */
final class AigerFile {
  private static final int MAX_VARIABLES = 1 << 26;

  final int maxVariable;
  final int[] inputs;
  final int[] latches;
  final int[] nextStates;

  /** 0, 1, or the latch's own literal where it has no initial value. */
  final int[] initialValues;

  final int[] outputs;

  /** Three literals for each gate: its output and its two inputs. */
  final int[] gates;

  /** By position as written, such as {@code i0} or {@code o12}. */
  final Map<String, String> symbols = new HashMap<>();

  private final String fileName;
  private final byte[] bytes;
  private final BitSet defined = new BitSet();
  private int at;
  private int line = 1;

  AigerFile(String fileName, byte[] bytes) {
    this.fileName = fileName;
    this.bytes = bytes;
    String magic = new String(bytes, 0, Math.min(4, bytes.length), StandardCharsets.ISO_8859_1);
    boolean binary = magic.equals("aig ");
    if (!binary && !magic.equals("aag ")) {
      throw error("This is not an AIGER file: it starts with neither 'aig' nor 'aag'.");
    }
    at = magic.length();
    maxVariable = count(MAX_VARIABLES);
    inputs = new int[count(MAX_VARIABLES)];
    latches = new int[count(bytes.length)];
    nextStates = new int[latches.length];
    initialValues = new int[latches.length];
    outputs = new int[count(bytes.length)];
    gates = new int[3 * count(bytes.length)];
    refuseProperties();
    readPorts(binary);
    readGates(binary);
    requireDefined(nextStates);
    requireDefined(outputs);
    requireDefined(gates);
    readSymbols();
  }

  private void refuseProperties() {
    while (!atLineEnd()) {
      if (number() > 0) {
        throw FormatMessages.UNSUPPORTED_AIGER
            .at(
                new Place.Line(fileName, line),
                "Bad-state, constraint, justice and fairness sections are not supported.")
            .exception();
      }
    }
    endLine();
  }

  private void readPorts(boolean binary) {
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = define(binary ? 2 * (1 + i) : number());
      if (!binary) {
        endLine();
      }
    }
    for (int i = 0; i < latches.length; i++) {
      latches[i] = define(binary ? 2 * (1 + inputs.length + i) : number());
      nextStates[i] = literal();
      initialValues[i] = atLineEnd() ? 0 : literal();
      endLine();
    }
    for (int i = 0; i < outputs.length; i++) {
      outputs[i] = literal();
      endLine();
    }
  }

  private void readGates(boolean binary) {
    int first = 2 * (1 + inputs.length + latches.length);
    for (int i = 0; i < gates.length; i += 3) {
      if (binary) {
        gates[i] = define(first + i / 3 * 2);
        gates[i + 1] = below(gates[i]);
        gates[i + 2] = below(gates[i + 1]);
      } else {
        gates[i] = define(number());
        gates[i + 1] = literal();
        gates[i + 2] = literal();
        endLine();
      }
    }
  }

  /** Reads a difference, seven bits to a byte, and subtracts it from a literal. */
  private int below(int literal) {
    long difference = 0;
    for (int shift = 0; shift < Integer.SIZE; shift += 7) {
      int part = take();
      difference |= (long) (part & 0x7f) << shift;
      if (part < 0x80 && difference <= literal) {
        return (int) (literal - difference);
      }
      if (part < 0x80) {
        break;
      }
    }
    throw error("A gate reads a literal below zero.");
  }

  private void readSymbols() {
    while (at < bytes.length && bytes[at] != 'c') {
      int start = at;
      while (at < bytes.length && bytes[at] != '\n') {
        at++;
      }
      String entry = new String(bytes, start, at++ - start, StandardCharsets.UTF_8).trim();
      int blank = entry.indexOf(' ');
      if (blank > 1 && "ilo".indexOf(entry.charAt(0)) >= 0) {
        symbols.put(entry.substring(0, blank), entry.substring(blank + 1).trim());
      } else if (!entry.isEmpty()) {
        throw error("Expected a symbol such as 'i0 name', or 'c' before a comment.");
      }
      line++;
    }
  }

  private int define(int literal) {
    if (literal < 2 || literal % 2 != 0 || literal / 2 > maxVariable) {
      throw error("Literal " + literal + " cannot be an input, a latch or a gate.");
    }
    if (defined.get(literal / 2)) {
      throw error("Literal " + literal + " is defined twice.");
    }
    defined.set(literal / 2);
    return literal;
  }

  private void requireDefined(int[] literals) {
    for (int literal : literals) {
      if (literal >= 2 && !defined.get(literal / 2)) {
        throw error("Literal " + literal + " is used but never defined.");
      }
    }
  }

  private int literal() {
    int literal = number();
    if (literal / 2 > maxVariable) {
      throw error("Literal " + literal + " is beyond the header's last variable.");
    }
    return literal;
  }

  private int count(int limit) {
    int count = number();
    if (count > limit) {
      throw error("The header announces more than the file holds.");
    }
    return count;
  }

  private int number() {
    if (atLineEnd() || bytes[at] < '0' || bytes[at] > '9') {
      throw error(at == bytes.length ? "The file ends too early." : "Expected a number.");
    }
    int value = 0;
    while (at < bytes.length && bytes[at] >= '0' && bytes[at] <= '9') {
      value = 10 * value + (bytes[at++] - '0');
      if (value > 2 * MAX_VARIABLES + 1) {
        throw error("A number is too large.");
      }
    }
    return value;
  }

  private boolean atLineEnd() {
    while (at < bytes.length && (bytes[at] == ' ' || bytes[at] == '\r')) {
      at++;
    }
    return at == bytes.length || bytes[at] == '\n';
  }

  private void endLine() {
    if (!atLineEnd()) {
      throw error("Expected the end of the line.");
    }
    take();
    line++;
  }

  private int take() {
    if (at == bytes.length) {
      throw error("The file ends too early.");
    }
    return bytes[at++] & 0xff;
  }

  private DiagnosticException error(String problem) {
    return FormatMessages.BAD_AIGER.at(new Place.Line(fileName, line), problem).exception();
  }
}
