package dev.gatesmith.formats;

import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.diag.InputFiles;
import dev.gatesmith.netlist.Design;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Streams gate-level Verilog, which may be far too large for a syntax tree. */
public final class VerilogNetlistReader {
  private VerilogNetlistReader() {}

  /**
   * Reads a purely structural file, leaving its instances {@link Unresolved}.
   *
   * @return empty, with nothing reported, if the file holds anything else or has an error: it is
   *     then for the RTL front end to read or to explain
   */
  public static Optional<List<Design>> tryRead(Path path, Diagnostics diagnostics) {
    try (InputStream in = InputFiles.open(path)) {
      var scanner = new NetlistScanner(in);
      Map<String, Design> designs = new LinkedHashMap<>();
      do {
        NotStructuralException.require(scanner.acceptKeyword("module"));
        Design design = new ModuleReader(scanner, path.toString()).read();
        NotStructuralException.require(designs.put(design.name(), design) == null);
      } while (scanner.kind() != NetlistScanner.END);
      return Optional.of(List.copyOf(designs.values()));
    } catch (NotStructuralException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw InputFiles.cannotRead(path, e);
    }
  }
}
