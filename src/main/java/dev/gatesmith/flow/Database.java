package dev.gatesmith.flow;

import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.TimingOptions;
import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.liberty.Units;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.timing.Timer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * All that a session has read and set: libraries, designs and constraints.
 *
 * <p>What it holds is never edited. A command works on copies and stores them, so a {@link
 * Snapshot} costs nothing and a failed command is undone by going back to one.
 */
public final class Database {
  /** The contents at one moment. Its maps and sets are replaced, never changed. */
  public static final class Snapshot {
    private Map<String, Design> designs = Map.of();
    private @Nullable String current;
    private Map<String, Constraints> constraints = Map.of();
    private Map<String, Attributes> libCellAttributes = Map.of();

    private DesignLibraries designLibraries = DesignLibraries.EMPTY;
    private List<Recipe> recipes = List.of();

    private Snapshot() {}

    private Snapshot copy() {
      var copy = new Snapshot();
      copy.designs = designs;
      copy.current = current;
      copy.constraints = constraints;
      copy.libCellAttributes = libCellAttributes;
      copy.designLibraries = designLibraries;
      copy.recipes = recipes;
      return copy;
    }
  }

  /** On a library cell: optimisation must not choose it. */
  public static final String DONT_USE = "dont_use";

  /** A linked hierarchy, and what it was made from. Libraries are null if none was needed. */
  private record Link(Hierarchy hierarchy, Snapshot source, @Nullable List<Library> libraries) {}

  private final Libraries libraries;
  private final Diagnostics diagnostics;
  private final Map<String, Link> links = new HashMap<>();
  private final Set<Diagnostic> shownLinkWarnings = new HashSet<>();
  private final TimerCache timers = new TimerCache();
  private TimingOptions timingOptions = TimingOptions.DEFAULT;
  private Snapshot state = new Snapshot();

  public Database(Supplier<LibrarySettings> settings, Diagnostics diagnostics) {
    this.libraries = new Libraries(settings, diagnostics);
    this.diagnostics = diagnostics;
  }

  public Snapshot snapshot() {
    return state;
  }

  public void restore(Snapshot snapshot) {
    state = snapshot;
  }

  public Libraries libraries() {
    return libraries;
  }

  /** The units of commands and reports: those of the first target library. */
  public Units units() {
    return libraries.target().get(0).units();
  }

  /** The target libraries' cells that the library or the user has marked {@code dont_use}. */
  public Set<LibCell> dontUse() {
    Set<LibCell> cells = new LinkedHashSet<>();
    for (Library library : libraries.target()) {
      library.cells().values().stream().filter(this::isDontUse).forEach(cells::add);
    }
    return cells;
  }

  public boolean isDontUse(LibCell cell) {
    return isMarked(cell, DONT_USE, LibCell.Trait.DONT_USE);
  }

  public boolean isDontTouch(LibCell cell) {
    return isMarked(cell, Attributes.DONT_TOUCH, LibCell.Trait.DONT_TOUCH);
  }

  /** Sets {@link #DONT_USE} or {@link Attributes#DONT_TOUCH}, overriding the library. */
  public void mark(Collection<LibCell> cells, String attribute, boolean value) {
    Map<String, Attributes> changed = new HashMap<>(state.libCellAttributes);
    for (LibCell cell : cells) {
      Attributes old = changed.getOrDefault(key(cell), Attributes.NONE);
      changed.put(key(cell), old.with(attribute, Boolean.toString(value)));
    }
    edit().libCellAttributes = changed;
  }

  public DesignLibraries designLibraries() {
    return state.designLibraries;
  }

  public void setDesignLibraries(DesignLibraries libraries) {
    edit().designLibraries = libraries;
  }

  /** The remembered elaborations whose top design is still as it was built. */
  List<Recipe> recipes() {
    return state.recipes.stream()
        .filter(recipe -> state.designs.get(recipe.built().get(0).name()) == recipe.built().get(0))
        .toList();
  }

  void remember(Recipe recipe) {
    List<Recipe> recipes = new ArrayList<>(recipes());
    recipes.add(recipe);
    edit().recipes = recipes;
  }

  /** The designs by name, in the order they were read. Their references may be unlinked. */
  public Map<String, Design> designs() {
    return Collections.unmodifiableMap(state.designs);
  }

  public Design design(String name) {
    Design design = state.designs.get(name);
    if (design == null) {
      throw DatabaseMessages.UNKNOWN_DESIGN.of("Can't find design '" + name + "'.").exception();
    }
    return design;
  }

  public Optional<String> currentName() {
    return Optional.ofNullable(state.current);
  }

  /** The current design, perhaps unlinked. Fails the command if there is none. */
  public Design current() {
    if (state.current == null) {
      throw DatabaseMessages.NO_CURRENT_DESIGN.of("Current design is not defined.").exception();
    }
    return design(state.current);
  }

  public void setCurrent(String name) {
    String known = design(name).name();
    edit().current = known;
  }

  /** Adds newly read designs. Those they replace lose their constraints. */
  public void add(List<Design> designs) {
    store(designs);
    Map<String, Constraints> kept = new HashMap<>(state.constraints);
    designs.forEach(design -> kept.remove(design.name()));
    edit().constraints = kept;
  }

  /** Stores new versions of designs, which keep their constraints. */
  public void store(Collection<Design> designs) {
    Map<String, Design> changed = new LinkedHashMap<>(state.designs);
    designs.forEach(design -> changed.put(design.name(), design));
    edit().designs = changed;
    links.clear();
  }

  /** Stores the top of a hierarchy and each design under it. */
  public void store(Hierarchy hierarchy) {
    store(hierarchy.bottomUp());
  }

  public void remove(Set<String> names) {
    Snapshot next = edit();
    next.designs = new LinkedHashMap<>(next.designs);
    next.designs.keySet().removeAll(names);
    next.constraints = new HashMap<>(next.constraints);
    next.constraints.keySet().removeAll(names);
    if (next.current != null && names.contains(next.current)) {
      next.current = null;
    }
    links.clear();
  }

  /** The current design's constraints. To change them, pass a changed copy to the setter. */
  public Constraints constraints() {
    Constraints known = state.constraints.get(current().name());
    TimingOptions wanted = timingOptions.withMinLibraries(libraries.minVersions());
    if (known == null || !known.options().equals(wanted)) {
      known = known == null ? new Constraints() : known.copy();
      known.setOptions(wanted);
      setConstraints(known);
    }
    return known;
  }

  /** They apply to every design, and come with its {@link #constraints}. */
  public void setTimingOptions(TimingOptions options) {
    timingOptions = options;
  }

  /** The timer of the current design, for reports. Its netlist must not be edited. */
  public Timer timer() {
    return timers.get(linked(), constraints(), libraries.mainFirst(), diagnostics);
  }

  public void setConstraints(Constraints constraints) {
    Map<String, Constraints> changed = new HashMap<>(state.constraints);
    changed.put(current().name(), constraints);
    edit().constraints = changed;
  }

  /**
   * The current design, linked against today's designs and libraries. The result stays the same
   * object until one of those changes. Its map also holds the designs that are not under the top.
   */
  public Hierarchy linked() {
    return linked(current().name());
  }

  public Hierarchy linked(String designName) {
    Link link = links.get(designName);
    if (link == null || isStale(link)) {
      link = link(design(designName));
      links.put(designName, link);
    }
    return link.hierarchy();
  }

  /** Links the current design afresh, and repeats the warnings that were shown before. */
  public Hierarchy relink() {
    links.clear();
    shownLinkWarnings.clear();
    return linked();
  }

  private boolean isStale(Link link) {
    return link.source().designs != state.designs
        || link.source().libCellAttributes != state.libCellAttributes
        || link.libraries() != null && link.libraries() != libraries.link();
  }

  private Link link(Design top) {
    Diagnostics once =
        warning -> {
          if (shownLinkWarnings.add(warning)) {
            diagnostics.report(warning);
          }
        };
    var linker = new Linker(state.designs, libraries::link, this::isDontTouch, once);
    Hierarchy hierarchy = linker.link(top);
    return new Link(hierarchy, state, linker.librariesUsed());
  }

  private boolean isMarked(LibCell cell, String attribute, LibCell.Trait trait) {
    Attributes marks = state.libCellAttributes.getOrDefault(key(cell), Attributes.NONE);
    return marks.get(attribute) == null ? cell.is(trait) : marks.isTrue(attribute);
  }

  private static String key(LibCell cell) {
    return cell.libraryName() + "/" + cell.name();
  }

  private Snapshot edit() {
    state = state.copy();
    return state;
  }
}
