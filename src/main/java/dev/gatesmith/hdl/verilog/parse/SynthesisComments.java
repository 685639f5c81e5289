package dev.gatesmith.hdl.verilog.parse;

import dev.gatesmith.diag.SourceRange;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringTokenizer;

/** Reads comments such as {@code // synopsys full_case parallel_case}. */
final class SynthesisComments {
  private static final List<String> PREFIXES =
      List.of("synopsys", "synthesis", "pragma", "cadence");

  private SynthesisComments() {}

  /** The words after the prefix; none for an ordinary comment. */
  static List<String> directives(SourceRange comment) {
    String text = comment.file().text();
    int at = comment.start() + 2;
    while (at < comment.end() && text.charAt(at) <= ' ') {
      at++;
    }
    for (String prefix : PREFIXES) {
      if (text.regionMatches(true, at, prefix, 0, prefix.length())) {
        var words = new StringTokenizer(text.substring(at, comment.end()), " \t\r\n,*/");
        words.nextToken();
        List<String> directives = new ArrayList<>();
        while (words.hasMoreTokens()) {
          directives.add(words.nextToken().toLowerCase(Locale.ROOT));
        }
        return directives;
      }
    }
    return List.of();
  }
}
