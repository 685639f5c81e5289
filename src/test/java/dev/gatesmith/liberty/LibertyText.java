package dev.gatesmith.liberty;

import dev.gatesmith.diag.Diagnostics;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/** Reads Liberty text that a test wrote. */
final class LibertyText {
  private LibertyText() {}

  static Library read(String text, Diagnostics diagnostics) {
    var in = new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    return LibertyReader.read("t.lib", in, diagnostics);
  }

  /** A library in ps and fF with this content, which must give no warning. */
  static Library library(String content) {
    return read(
        "library (t) { time_unit : 1ps; capacitive_load_unit (1, ff);\n" + content + "}",
        warning -> {
          throw new AssertionError(warning.render());
        });
  }

  /** The cell with this content. */
  static LibCell cell(String content) {
    return library("cell (c) {" + content + "}").cells().get("c");
  }

  static LibPin pin(LibCell cell, String name) {
    return cell.pin(cell.findPin(name));
  }

  /** The truth table over three names: the first is the lowest bit of the row's number. */
  static int truth(BoolExpr function, String first, String second, String third) {
    Map<String, Long> columns = Map.of(first, 0xaaL, second, 0xccL, third, 0xf0L);
    return (int) function.evaluate(columns::get) & 0xff;
  }

  /** Each arc as {@code from>to}. */
  static List<String> arcEnds(LibCell cell) {
    return cell.arcs().stream()
        .map(arc -> cell.pin(arc.from()).name() + ">" + cell.pin(arc.to()).name())
        .toList();
  }
}
