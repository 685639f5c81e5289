package dev.gatesmith.formats;

import static dev.gatesmith.formats.NotStructuralException.require;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;

/** Splits structural Verilog into tokens, straight from its bytes. One token is always at hand. */
final class NetlistScanner {
  /** A punctuation token's kind is its character. */
  static final int END = -1;

  static final int NAME = -2;
  static final int KEYWORD = -3;
  static final int NUMBER = -4;

  /** The part of a constant from its apostrophe on: the base letter and the digits. */
  static final int BASED_DIGITS = -5;

  private static final Set<String> HARMLESS_DIRECTIVES =
      Set.of("timescale", "celldefine", "endcelldefine");
  private static final List<String> PRAGMA_WORDS = List.of("synopsys", "synthesis", "pragma");

  private final InputStream in;
  private final byte[] buffer = new byte[1 << 16];
  private final StringBuilder letters = new StringBuilder();
  private int at;
  private int limit;
  private int current;
  private int line = 1;
  private int kind;
  private String text = "";

  NetlistScanner(InputStream in) throws IOException, NotStructuralException {
    this.in = in;
    step();
    advance();
  }

  int kind() {
    return kind;
  }

  /** The text of the token at hand, unless that is punctuation. Escaped names are bare. */
  String text() {
    return text;
  }

  int line() {
    return line;
  }

  boolean accept(int wanted) throws IOException, NotStructuralException {
    boolean found = kind == wanted;
    if (found) {
      advance();
    }
    return found;
  }

  boolean acceptKeyword(String keyword) throws IOException, NotStructuralException {
    return text.equals(keyword) && accept(KEYWORD);
  }

  /** Takes a token that must be of this kind, and returns its text. */
  String take(int wanted) throws IOException, NotStructuralException {
    String taken = text;
    require(accept(wanted));
    return taken;
  }

  private void advance() throws IOException, NotStructuralException {
    while (!scanToken()) {
      letters.setLength(0);
    }
    letters.setLength(0);
  }

  /** False where what was scanned is a blank, a comment, an attribute or a directive. */
  private boolean scanToken() throws IOException, NotStructuralException {
    int first = current;
    if (VerilogNames.continuesIdentifier(first) && first != '$') {
      text = word();
      if (VerilogNames.startsIdentifier(first)) {
        kind = VerilogNames.isKeyword(text) ? KEYWORD : NAME;
      } else {
        kind = NUMBER;
      }
      return true;
    }
    step();
    if (first == '\\') {
      text = escapedName();
      kind = NAME;
    } else if (first == '\'') {
      text = word();
      kind = BASED_DIGITS;
    } else if (first == '`') {
      require(HARMLESS_DIRECTIVES.contains(word()));
      skipDirectiveArguments();
      return false;
    } else if (first == '/' || (first == '(' && current == '*')) {
      skipCommentOrAttribute(first);
      return false;
    } else {
      kind = first;
      return first == END || first > ' ';
    }
    return true;
  }

  private String word() throws IOException {
    while (VerilogNames.continuesIdentifier(current)) {
      keep();
    }
    return letters.toString();
  }

  private String escapedName() throws IOException, NotStructuralException {
    while (current > ' ') {
      require(current < 0x7f);
      keep();
    }
    require(!letters.isEmpty());
    return letters.toString();
  }

  private void skipDirectiveArguments() throws IOException {
    if ("timescale".contentEquals(letters)) {
      // A unit and a precision, each of which ends in 's'.
      for (int units = 0; units < 2 && current != '\n' && current != END; step()) {
        units += current == 's' ? 1 : 0;
      }
    }
  }

  private void skipCommentOrAttribute(int first) throws IOException, NotStructuralException {
    boolean endsWithLine = current == '/';
    require(endsWithLine || current == '*');
    step();
    if (endsWithLine) {
      while (current != '\n' && current != END) {
        keep();
      }
    } else {
      int last = first == '(' ? ')' : '/';
      while (current != last || letters.isEmpty() || letters.charAt(letters.length() - 1) != '*') {
        require(current != END);
        keep();
      }
      step();
    }
    // What steers synthesis is for the full front end to obey.
    String content = letters.toString().stripLeading();
    require(first != '(' || !content.contains("dont_touch"));
    for (String pragma : PRAGMA_WORDS) {
      require(!content.startsWith(pragma));
    }
  }

  private void keep() throws IOException {
    letters.append((char) current);
    step();
  }

  private void step() throws IOException {
    line += current == '\n' ? 1 : 0;
    if (at == limit) {
      at = 0;
      limit = Math.max(0, in.read(buffer));
    }
    current = limit == 0 ? END : buffer[at++] & 0xff;
  }
}
