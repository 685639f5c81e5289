package dev.gatesmith.hdl.verilog;

import dev.gatesmith.diag.Cancellation;
import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.diag.SourceFile;
import dev.gatesmith.diag.SourceRange;
import dev.gatesmith.hdl.DesignUnit;
import dev.gatesmith.hdl.Elaboration;
import dev.gatesmith.hdl.verilog.parse.SourceReader;
import dev.gatesmith.hdl.verilog.syntax.Expr;
import dev.gatesmith.hdl.verilog.syntax.Item;
import dev.gatesmith.hdl.verilog.syntax.VerilogModule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds analysed Verilog modules into word-level designs. */
public final class VerilogElaborator {
  private VerilogElaborator() {}

  /**
   * Builds a module and all below it.
   *
   * @param parameters such as {@code W=8, N=2}, {@code W=>8} or {@code 8,2}; may be empty
   * @param units finds modules by name; one that it lacks becomes an unresolved instance
   * @param searchPath where {@code $readmemh} looks for files
   */
  public static Elaboration elaborate(
      DesignUnit top,
      String parameters,
      Function<String, @Nullable DesignUnit> units,
      List<Path> searchPath,
      Diagnostics diagnostics,
      Cancellation cancellation) {
    return new Session(units, searchPath, diagnostics, cancellation)
        .elaborate((VerilogModule) top, connections(parameters));
  }

  private static List<Item.Connection> connections(String parameters) {
    List<Item.Connection> connections = new ArrayList<>();
    for (String entry : splitAtCommas(parameters)) {
      int equals = entry.indexOf('=');
      String name = equals < 0 ? "" : entry.substring(0, equals).strip();
      boolean isNamed = name.matches("[A-Za-z_][\\w$]*") && !entry.startsWith("==", equals);
      String text =
          entry.substring(!isNamed ? 0 : equals + (entry.startsWith("=>", equals) ? 2 : 1));
      Expr value =
          new SourceReader(List.of(), List.of()).expression(new SourceFile("-parameters", text));
      var whole = new SourceRange(new SourceFile("-parameters", entry), 0, entry.length());
      connections.add(new Item.Connection(whole, isNamed ? name : null, value));
    }
    return connections;
  }

  /** Commas within brackets and strings do not count. */
  private static List<String> splitAtCommas(String text) {
    List<String> entries = new ArrayList<>();
    int depth = 0;
    int start = 0;
    boolean isInString = false;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      isInString ^= c == '"';
      if (!isInString) {
        depth += "({[".indexOf(c) >= 0 ? 1 : ")}]".indexOf(c) >= 0 ? -1 : 0;
        if (c == ',' && depth == 0) {
          entries.add(text.substring(start, at).strip());
          start = at + 1;
        }
      }
    }
    if (!text.substring(start).isBlank()) {
      entries.add(text.substring(start).strip());
    }
    return entries;
  }
}
