package dev.gatesmith.flow;

import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.netlist.CellType;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.LibraryCell;
import dev.gatesmith.netlist.Operator;
import dev.gatesmith.netlist.Primitive;
import dev.gatesmith.netlist.Subdesign;
import dev.gatesmith.netlist.Unresolved;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Binds the references under a design to the designs and library cells that now bear their names.
 */
final class Linker {
  private final Map<String, Design> designs;
  private final Supplier<List<Library>> libraries;
  private final Predicate<LibCell> isDontTouch;
  private final Diagnostics diagnostics;
  private final Map<String, Optional<CellType>> references = new HashMap<>();
  private final Set<String> open = new LinkedHashSet<>();
  private final Set<String> done = new HashSet<>();
  private final List<Diagnostic> errors = new ArrayList<>();
  private @Nullable List<Library> librariesUsed;

  /** The libraries are asked for only if some reference is not a design. */
  Linker(
      Map<String, Design> designs,
      Supplier<List<Library>> libraries,
      Predicate<LibCell> isDontTouch,
      Diagnostics diagnostics) {
    this.designs = new LinkedHashMap<>(designs);
    this.libraries = libraries;
    this.isDontTouch = isDontTouch;
    this.diagnostics = diagnostics;
  }

  Hierarchy link(Design top) {
    Design linked = linkDesign(top);
    if (!errors.isEmpty()) {
      throw new DiagnosticException(errors);
    }
    return new Hierarchy(linked, Collections.unmodifiableMap(designs));
  }

  /** The libraries that the result depends on, or null if it depends on none. */
  @Nullable List<Library> librariesUsed() {
    return librariesUsed;
  }

  private List<Library> libraries() {
    if (librariesUsed == null) {
      librariesUsed = libraries.get();
    }
    return librariesUsed;
  }

  private Design linkDesign(Design design) {
    open.add(design.name());
    Design linked = design;
    Set<String> missing = new HashSet<>();
    for (int i = 0; i < design.instances().size(); i++) {
      Instance instance = design.instances().get(i);
      if (instance.type() instanceof Operator || instance.type() instanceof Primitive) {
        continue;
      }
      Instance bound = bind(instance);
      String reference = instance.type().referenceName();
      if (bound.type() instanceof Unresolved && missing.add(reference)) {
        diagnostics.report(
            DatabaseMessages.UNRESOLVED.of(
                "Unable to resolve reference '" + reference + "' in '" + design.name() + "'."));
      }
      if (instance.attributes().isTrue(Attributes.UNAPPLIED_PARAMETERS)) {
        reportUnappliedParameters(design, bound);
      }
      if (bound != instance) {
        linked = linked == design ? design.copy(design.name()) : linked;
        linked.instances().set(i, bound);
      }
    }
    open.remove(design.name());
    done.add(design.name());
    designs.put(design.name(), linked);
    return linked;
  }

  /** Only elaboration can apply parameter values, and it did not know this reference. */
  private void reportUnappliedParameters(Design parent, Instance instance) {
    String reference = instance.type().referenceName();
    if (instance.type() instanceof Subdesign) {
      String text =
          "Cannot give the parameter values of cell '%s' to '%s', which is already built. Analyze the source of '%2$s', then elaborate '%3$s' again."
              .formatted(instance.name(), reference, parent.name());
      errors.add(DatabaseMessages.UNAPPLIED_PARAMETERS.at(instance.place(), text));
    } else {
      String text =
          "The parameter values given to '" + reference + "' are dropped: it has no source.";
      diagnostics.report(DatabaseMessages.DROPPED_PARAMETERS.at(instance.place(), text));
    }
  }

  private Instance bind(Instance instance) {
    String name = instance.type().referenceName();
    CellType type =
        isLoadedGate(instance)
            ? instance.type()
            : references.computeIfAbsent(name, this::lookUp).orElse(null);
    if (type == null) {
      return PortBinder.asBlackBox(instance);
    }
    if (type instanceof Subdesign && open.contains(name)) {
      String chain = String.join(" -> ", open) + " -> " + name;
      throw DatabaseMessages.RECURSION
          .at(instance.place(), "Design '" + name + "' contains itself: " + chain + ".")
          .exception();
    }
    if (type instanceof Subdesign && !done.contains(name)) {
      linkDesign(Objects.requireNonNull(designs.get(name)));
    }
    Instance bound =
        type == instance.type() || type.equals(instance.type())
            ? instance
            : PortBinder.bind(instance, type, errors);
    if (type instanceof LibraryCell gate
        && isDontTouch.test(gate.cell())
        && bound.attributes().get(Attributes.DONT_TOUCH) == null) {
      return bound.withAttributes(bound.attributes().with(Attributes.DONT_TOUCH, "true"));
    }
    return bound;
  }

  /** A gate keeps its cell while that is loaded, even if something else has the same name. */
  private boolean isLoadedGate(Instance instance) {
    if (instance.type() instanceof LibraryCell gate) {
      for (Library library : libraries()) {
        if (library.cells().get(gate.referenceName()) == gate.cell()) {
          return true;
        }
      }
    }
    return false;
  }

  /** A design wins over a library cell, unless it is only an empty declaration of its ports. */
  private Optional<CellType> lookUp(String name) {
    Design design = designs.get(name);
    if (design == null || design.isOnlyPorts()) {
      for (Library library : libraries()) {
        LibCell cell = library.cells().get(name);
        if (cell != null) {
          return Optional.of(new LibraryCell(cell));
        }
      }
    }
    return design == null ? Optional.empty() : Optional.of(design.asType());
  }
}
