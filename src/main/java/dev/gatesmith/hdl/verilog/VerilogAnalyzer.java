package dev.gatesmith.hdl.verilog;

import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.diag.SourceFile;
import dev.gatesmith.hdl.DesignUnit;
import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.verilog.parse.SourceReader;
import dev.gatesmith.hdl.verilog.syntax.VerilogModule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads Verilog-2005 source files. */
public final class VerilogAnalyzer {
  private VerilogAnalyzer() {}

  /**
   * The modules of some files, in order. Macros carry over from one file to the next.
   *
   * @param defines each {@code NAME} or {@code NAME=VALUE}
   * @throws DiagnosticException with the errors of all the files
   */
  public static List<DesignUnit> analyze(
      List<Path> files, List<Path> includeFolders, List<String> defines, Diagnostics diagnostics) {
    var reader = new SourceReader(includeFolders, defines);
    Map<String, DesignUnit> units = new LinkedHashMap<>();
    List<Diagnostic> errors = new ArrayList<>();
    for (Path file : files) {
      try {
        for (VerilogModule module : reader.modules(SourceFile.read(file))) {
          DesignUnit earlier = units.put(module.name(), module);
          if (earlier != null && !where(earlier).equals(where(module))) {
            diagnostics.report(
                HdlMessages.MODULE_REPLACED.at(
                    module.place(),
                    "Module '" + module.name() + "' replaces the one at " + where(earlier) + "."));
          }
        }
      } catch (DiagnosticException e) {
        errors.addAll(e.diagnostics());
      }
    }
    if (!errors.isEmpty()) {
      throw new DiagnosticException(errors);
    }
    return List.copyOf(units.values());
  }

  private static String where(DesignUnit unit) {
    return unit.place().fileName() + ":" + unit.place().line();
  }
}
