package dev.gatesmith.flow;

import dev.gatesmith.diag.Cancellation;
import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.formats.AigerReader;
import dev.gatesmith.formats.VerilogNetlistReader;
import dev.gatesmith.hdl.DesignUnit;
import dev.gatesmith.hdl.Elaboration;
import dev.gatesmith.hdl.InferredProcess;
import dev.gatesmith.hdl.verilog.VerilogAnalyzer;
import dev.gatesmith.hdl.verilog.VerilogElaborator;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Unresolved;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Brings sources and netlists into the database, for one command. */
public final class DesignReader {
  private final Database database;
  private final List<Path> searchPath;
  private final Diagnostics diagnostics;
  private final Cancellation cancellation;
  private final Set<InferredProcess> inferred = new LinkedHashSet<>();

  public DesignReader(
      Database database,
      List<Path> searchPath,
      Diagnostics diagnostics,
      Cancellation cancellation) {
    this.database = database;
    this.searchPath = searchPath;
    this.cancellation = cancellation;
    // A module that is built under several tops would otherwise repeat its warnings.
    Set<Diagnostic> shown = new HashSet<>();
    this.diagnostics =
        diagnostic -> {
          if (shown.add(diagnostic)) {
            diagnostics.report(diagnostic);
          }
        };
  }

  /** The processes with registers in all that this reader has built. */
  public List<InferredProcess> inferred() {
    return List.copyOf(inferred);
  }

  /** Parses Verilog into a design library. */
  public void analyze(List<Path> files, List<String> defines, String library) {
    addUnits(files, defines, library);
    buildMissing();
  }

  /** Builds an analysed module and all under it, and makes it the current design. */
  public void elaborate(String name, String parameters, String library) {
    Recipe recipe = build(database.designLibraries().require(library, name), library, parameters);
    database.add(unprotected(recipe.built()));
    database.setCurrent(recipe.built().get(0).name());
  }

  /**
   * Reads netlists and RTL, and builds each module with its default parameters.
   *
   * @return the modules' names, of which the first becomes the current design
   */
  public List<String> readVerilog(List<Path> files, List<String> defines, String library) {
    List<Path> rtlFiles = new ArrayList<>();
    List<String> names = new ArrayList<>();
    int rtlPosition = 0;
    for (Path file : files) {
      cancellation.check();
      Optional<List<Design>> netlist = VerilogNetlistReader.tryRead(file, diagnostics);
      if (netlist.isPresent()) {
        names.addAll(addNetlists(netlist.get()));
      } else {
        rtlPosition = rtlFiles.isEmpty() ? names.size() : rtlPosition;
        rtlFiles.add(file);
      }
    }
    if (!rtlFiles.isEmpty()) {
      names.addAll(rtlPosition, buildAll(addUnits(rtlFiles, defines, library), library));
    }
    return finishReading(names);
  }

  /** As {@link #readVerilog}. Each file holds one design. */
  public List<String> readAiger(List<Path> files) {
    return finishReading(
        addNetlists(files.stream().map(file -> AigerReader.read(file, diagnostics)).toList()));
  }

  private List<String> finishReading(List<String> names) {
    buildMissing();
    if (!names.isEmpty()) {
      database.setCurrent(names.get(0));
    }
    return names.stream().distinct().toList();
  }

  private List<String> addNetlists(List<Design> designs) {
    List<String> names = designs.stream().map(Design::name).toList();
    database.add(designs);
    database.setDesignLibraries(database.designLibraries().without(new HashSet<>(names)));
    return names;
  }

  private List<DesignUnit> addUnits(List<Path> files, List<String> defines, String library) {
    List<DesignUnit> units = VerilogAnalyzer.analyze(files, searchPath, defines, diagnostics);
    database.setDesignLibraries(database.designLibraries().with(library, units));
    return units;
  }

  private List<String> buildAll(List<DesignUnit> units, String library) {
    Set<String> built = new HashSet<>();
    for (DesignUnit unit : units) {
      if (!built.contains(unit.name())) {
        List<Design> designs = unprotected(build(unit, library, "").built());
        designs.forEach(design -> built.add(design.name()));
        database.add(designs);
      }
    }
    return units.stream().map(DesignUnit::name).toList();
  }

  private Recipe build(DesignUnit unit, String library, String parameters) {
    DesignLibraries libraries = database.designLibraries();
    Elaboration result =
        VerilogElaborator.elaborate(
            unit,
            parameters,
            name -> libraries.find(library, name),
            searchPath,
            diagnostics,
            cancellation);
    inferred.addAll(result.inferred());
    var recipe = new Recipe(unit, library, parameters, result.designs());
    if (unresolvedNames(recipe.built()).findAny().isPresent()) {
      database.remember(recipe);
    }
    return recipe;
  }

  /** Leaves out the subdesigns of which a finished, {@code dont_touch} version is in memory. */
  private List<Design> unprotected(List<Design> built) {
    Set<String> kept = new HashSet<>();
    for (Design design : built.subList(1, built.size())) {
      Design old = database.designs().get(design.name());
      if (old != null && old.attributes().isTrue(Attributes.DONT_TOUCH)) {
        database.linked(old.name()).bottomUp().forEach(below -> kept.add(below.name()));
        diagnostics.report(
            DatabaseMessages.DESIGN_KEPT.of(
                "Design '" + old.name() + "' is dont_touch, so it is not built again."));
      }
    }
    kept.remove(built.get(0).name());
    return built.stream().filter(design -> !kept.contains(design.name())).toList();
  }

  /** Makes the order of reading immaterial, by building what references could not find before. */
  private void buildMissing() {
    DesignLibraries libraries = database.designLibraries();
    Set<Design> asBuilt = new HashSet<>();
    database.recipes().forEach(recipe -> asBuilt.addAll(recipe.built()));
    for (Recipe recipe : database.recipes()) {
      if (unresolvedNames(recipe.built())
          .anyMatch(name -> libraries.find(recipe.library(), name) != null)) {
        // Only elaboration can apply the parameters that the instances give.
        List<Design> rebuilt = build(recipe.unit(), recipe.library(), recipe.parameters()).built();
        // A subdesign that the user has changed meanwhile stays as it is.
        database.store(
            rebuilt.stream()
                .filter(
                    design -> {
                      Design old = database.designs().get(design.name());
                      return old == null || asBuilt.contains(old);
                    })
                .toList());
      }
    }
    for (String name : unresolvedNames(database.designs().values()).toList()) {
      DesignUnit unit = libraries.find(DesignLibraries.WORK, name);
      if (unit != null && !database.designs().containsKey(name)) {
        database.add(unprotected(build(unit, DesignLibraries.WORK, "").built()));
      }
    }
  }

  private static Stream<String> unresolvedNames(Collection<Design> designs) {
    return designs.stream()
        .flatMap(design -> design.instances().stream())
        .filter(instance -> instance.type() instanceof Unresolved)
        .map(instance -> instance.type().referenceName())
        .distinct();
  }
}
