package dev.gatesmith.hdl.verilog;

import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.SourceFile;
import dev.gatesmith.diag.SourceRange;
import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.lower.Bits;
import dev.gatesmith.hdl.lower.Bounds;
import dev.gatesmith.hdl.lower.Variable;
import dev.gatesmith.hdl.verilog.parse.SearchPath;
import dev.gatesmith.hdl.verilog.syntax.Expr;
import dev.gatesmith.netlist.Nets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Carries out {@code $readmemh} and {@code $readmemb} (IEEE 1364, 17.2.9). */
final class MemoryFile {
  private final Context context;
  private final Variable memory;
  private final SourceFile file;
  private final int bitsPerDigit;
  private int at;

  private MemoryFile(Context context, Variable memory, SourceFile file, int bitsPerDigit) {
    this.context = context;
    this.memory = memory;
    this.file = file;
    this.bitsPerDigit = bitsPerDigit;
  }

  static void load(Context context, Expr.SystemCall call) {
    if (context.run() != context.module().inference().initialValues()) {
      throw HdlMessages.UNSUPPORTED
          .at(call.range(), call.name() + " is only synthesisable in an initial block.")
          .exception();
    }
    List<Expr> arguments = call.arguments();
    if (arguments.size() < 2
        || arguments.size() > 4
        || !(Names.lookUp(context, arguments.get(1)) instanceof Symbol.Signal signal)
        || signal.variable().dimensions().size() != 1) {
      throw error(
          call.range(),
          call.name() + " takes a file's name, a one-dimensional array and up to two addresses.");
    }
    String name = Constants.text(Constants.value(context, arguments.get(0)).bits());
    Path path = SearchPath.find(name, call.range(), context.session().searchPath());
    if (path == null) {
      throw error(
          arguments.get(0).range(),
          "Cannot find '"
              + name
              + "' beside this file, on the search path or in the current folder.");
    }
    Bounds words = signal.variable().dimensions().get(0);
    int first = arguments.size() > 2 ? Constants.integer(context, arguments.get(2)) : words.low();
    int last = arguments.size() > 3 ? Constants.integer(context, arguments.get(3)) : words.high();
    if (!words.contains(first) || !words.contains(last)) {
      throw error(call.range(), "These addresses lie outside the array's range " + words + ".");
    }
    int bitsPerDigit = call.name().equals("$readmemh") ? 4 : 1;
    new MemoryFile(context, signal.variable(), SourceFile.read(path), bitsPerDigit)
        .fill(new Bounds(first, last));
  }

  /** Fills from the left address to the right one, both included. */
  private void fill(Bounds addresses) {
    long address = addresses.left();
    for (SourceRange entry = next(); entry != null; entry = next()) {
      String text = file.text().substring(entry.start(), entry.end());
      if (text.startsWith("@")) {
        int[] bits = number(entry, text.substring(1), 4);
        address = Bits.isKnown(bits) ? Bits.clamped(bits, false) : Long.MAX_VALUE;
        if (!addresses.contains(address)) {
          throw error(entry, "This address lies outside " + addresses + ".");
        }
      } else if (addresses.contains(address)) {
        int[] bits = number(entry, text, bitsPerDigit);
        int[] value = Bits.resize(bits, memory.width(), Bits.isUndefined(Bits.top(bits)));
        int word = (int) (address - memory.dimensions().get(0).low());
        context.run().write(memory, word, 0, value, Bits.filled(Nets.ONE, value.length), false);
        address += addresses.left() > addresses.right() ? -1 : 1;
      } else {
        String warning = "The words from here on lie past address " + addresses.right() + ".";
        context.session().warn(HdlMessages.OUT_OF_RANGE.at(entry, warning));
        return;
      }
    }
  }

  private @Nullable SourceRange next() {
    String text = file.text();
    while (at < text.length() && isSeparator(text)) {
      String closer = text.startsWith("//", at) ? "\n" : text.startsWith("/*", at) ? "*/" : "";
      int end = text.indexOf(closer, at + (closer.isEmpty() ? 1 : 2));
      at = end < 0 ? text.length() : end + closer.length();
    }
    int start = at;
    while (at < text.length() && !isSeparator(text)) {
      at++;
    }
    return at == start ? null : new SourceRange(file, start, at);
  }

  private boolean isSeparator(String text) {
    return text.charAt(at) <= ' ' || text.startsWith("//", at) || text.startsWith("/*", at);
  }

  private static int[] number(SourceRange entry, String text, int bitsPerDigit) {
    String digits = text.replace("_", "").toLowerCase(Locale.ROOT);
    if (digits.isEmpty()) {
      throw error(entry, "This has no digits.");
    }
    int[] bits = new int[digits.length() * bitsPerDigit];
    for (int i = 0; i < digits.length(); i++) {
      char digit = digits.charAt(digits.length() - 1 - i);
      int value = Character.digit(digit, 1 << bitsPerDigit);
      if (value < 0 && digit != 'x' && digit != 'z') {
        throw error(entry, "'" + digit + "' is not a digit in base " + (1 << bitsPerDigit) + ".");
      }
      for (int bit = 0; bit < bitsPerDigit; bit++) {
        bits[i * bitsPerDigit + bit] = value < 0 ? Nets.UNKNOWN : value >> bit & 1;
      }
    }
    return bits;
  }

  private static DiagnosticException error(SourceRange range, String text) {
    return HdlMessages.MEMORY_FILE.at(range, text).exception();
  }
}
