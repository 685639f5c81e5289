package generator;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A series-parallel network of transistors. With no parts, it is one transistor. */
record Network(String gate, boolean inSeries, List<Network> parts) {
  /** Parses text such as {@code B|A1&A2}. */
  static Network parse(String text) {
    for (char operator : new char[] {'|', '&'}) {
      List<String> pieces = split(text, operator);
      if (pieces.size() > 1) {
        return new Network("", operator == '&', pieces.stream().map(Network::parse).toList());
      }
    }
    return text.startsWith("(")
        ? parse(text.substring(1, text.length() - 1))
        : new Network(text, false, List.of());
  }

  private static List<String> split(String text, char operator) {
    List<String> pieces = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      if (c == operator && depth == 0) {
        pieces.add(text.substring(start, at));
        start = at + 1;
      }
    }
    pieces.add(text.substring(start));
    return pieces;
  }

  /** The gate of every transistor, with repeats. */
  List<String> gates() {
    return parts.isEmpty()
        ? List.of(gate)
        : parts.stream().flatMap(part -> part.gates().stream()).toList();
  }

  /** The gates of the transistors whose drain is on the output. */
  List<String> gatesAtOutput() {
    if (parts.isEmpty()) {
      return List.of(gate);
    }
    List<Network> touching = inSeries ? parts.subList(0, 1) : parts;
    return touching.stream().flatMap(part -> part.gatesAtOutput().stream()).toList();
  }

  boolean conducts(Predicate<String> isOn) {
    if (parts.isEmpty()) {
      return isOn.test(gate);
    }
    Predicate<Network> conducts = part -> part.conducts(isOn);
    return inSeries ? parts.stream().allMatch(conducts) : parts.stream().anyMatch(conducts);
  }

  /** The pull-up for this pull-down: its dual, or its mirror image where that does the same. */
  Network complement() {
    Network dual = dual();
    List<String> inputs = gates().stream().distinct().toList();
    for (int row = 0; row < 1 << inputs.size(); row++) {
      int levels = row;
      Predicate<String> isOn = name -> (levels >> inputs.indexOf(name) & 1) != 0;
      if (conducts(isOn) != dual.conducts(isOn)) {
        return dual;
      }
    }
    return this;
  }

  private Network dual() {
    return new Network(gate, !inSeries, parts.stream().map(Network::dual).toList());
  }

  /** The most transistors in series. */
  int depth() {
    IntStream depths = parts.stream().mapToInt(Network::depth);
    return inSeries && !parts.isEmpty() ? depths.sum() : depths.max().orElse(1);
  }

  /** The most transistors in series on a path through a transistor with this gate. */
  int depthThrough(String input) {
    int deepest = parts.isEmpty() ? 1 : 0;
    for (Network part : parts) {
      if (part.gates().contains(input)) {
        int others = inSeries ? depth() - part.depth() : 0;
        deepest = Math.max(deepest, others + part.depthThrough(input));
      }
    }
    return deepest;
  }

  /** The most transistors between the output and a transistor with this gate. */
  int distanceToOutput(String input) {
    int farthest = 0;
    int above = 0;
    for (Network part : parts) {
      if (part.gates().contains(input)) {
        farthest = Math.max(farthest, above + part.distanceToOutput(input));
      }
      above += inSeries ? part.depth() : 0;
    }
    return farthest;
  }

  /** When the network conducts, in the syntax that Liberty and Verilog share. */
  String text(UnaryOperator<String> gateText) {
    if (parts.isEmpty()) {
      return gateText.apply(gate);
    }
    return parts.stream()
        .map(part -> part.text(gateText))
        .collect(Collectors.joining(inSeries ? " & " : " | ", "(", ")"));
  }
}
