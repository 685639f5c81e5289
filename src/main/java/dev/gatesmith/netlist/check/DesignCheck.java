package dev.gatesmith.netlist.check;

import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.NetNames;
import dev.gatesmith.netlist.Subdesign;
import dev.gatesmith.netlist.Ungrouper;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Looks through a hierarchy for what is wrong or suspect. */
public final class DesignCheck {
  private DesignCheck() {}

  /** All findings: the errors first, then the warnings of each design from the top down. */
  public static List<Diagnostic> run(Hierarchy hierarchy) {
    List<Diagnostic> findings = errors(hierarchy);
    List<Design> designs = new ArrayList<>(hierarchy.bottomUp());
    Collections.reverse(designs);
    designs.forEach(design -> findings.addAll(ConnectionCheck.run(design)));
    findings.addAll(repeatedDesigns(designs));
    return findings;
  }

  /** Multiple drivers and combinational loops, through all levels. */
  private static List<Diagnostic> errors(Hierarchy hierarchy) {
    Design flat = Ungrouper.leavesOf(hierarchy);
    NetNames names = NetNames.of(flat);
    List<Diagnostic> errors = new ArrayList<>(DriverCheck.run(flat, names));
    errors.addAll(LoopCheck.run(flat, names));
    return errors;
  }

  private static List<Diagnostic> repeatedDesigns(List<Design> designs) {
    Map<String, List<String>> uses = new LinkedHashMap<>();
    for (Design design : designs) {
      for (Instance instance : design.instances()) {
        if (instance.type() instanceof Subdesign type) {
          uses.computeIfAbsent(type.referenceName(), unused -> new ArrayList<>())
              .add("Cell '" + instance.name() + "' in design '" + design.name() + "'");
        }
      }
    }
    List<Diagnostic> findings = new ArrayList<>();
    uses.forEach(
        (name, cells) -> {
          if (cells.size() > 1) {
            findings.add(
                LintMessages.REPEATED_DESIGN.of(
                    "Design '%s' is instantiated %d times.\n%s"
                        .formatted(name, cells.size(), String.join("\n", cells))));
          }
        });
    return findings;
  }
}
