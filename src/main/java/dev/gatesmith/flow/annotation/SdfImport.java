package dev.gatesmith.flow.annotation;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.AnnotatedArcs;
import dev.gatesmith.constraints.ArcCases;
import dev.gatesmith.constraints.ArcKind;
import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.diag.MessageId;
import dev.gatesmith.diag.Place;
import dev.gatesmith.formats.PinPath;
import dev.gatesmith.formats.SdfReader;
import dev.gatesmith.formats.Triple;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.TimingArc;
import dev.gatesmith.timing.ArcDelays;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;

/** Turns an SDF file into annotations, or fails at its first entry that does not fit the design. */
public final class SdfImport {
  private static final Set<String> DELAY_KEYWORDS =
      Set.of("INCREMENT", "DEVICE", "NETDELAY", "INCLUDE");

  /**
   * How to read a file.
   *
   * @param design the name that the file must give its design
   * @param path the instance that the file describes; empty for the top
   * @param stripped a path to take off the start of every name
   */
  public record Options(
      String design,
      String path,
      String stripped,
      Triple.Part min,
      Triple.Part max,
      boolean worst) {}

  private record Arc(ArcKind kind, int from, int to) {}

  private final NetlistIndex index;
  private final Options options;
  private final AnnotatedArcs.Builder arcs = new AnnotatedArcs.Builder();
  private final Map<String, Place> skipped = new TreeMap<>();
  private final List<SdfReader.Entry> portDelays = new ArrayList<>();
  private final BitSet interconnected = new BitSet();

  /** The cases of the current cell's arcs that have a value, and those with a conditional one. */
  private final Map<Arc, Integer> given = new HashMap<>();

  private final Map<Arc, Integer> givenConditionally = new HashMap<>();

  private SdfImport(NetlistIndex index, Options options) {
    this.index = index;
    this.options = options;
  }

  public static AnnotatedArcs read(
      Path file, NetlistIndex index, Options options, Diagnostics diagnostics) {
    var reading = new SdfImport(index, options);
    SdfReader.read(file, reading.new Listener());
    reading.portDelays.forEach(reading::addPortDelay);
    reading.skipped.forEach(
        (subject, place) -> {
          boolean isDelay = DELAY_KEYWORDS.contains(subject) || subject.equals("INTERCONNECT");
          MessageId id =
              isDelay
                  ? AnnotationMessages.SDF_DELAYS_SKIPPED
                  : AnnotationMessages.SDF_OTHERS_SKIPPED;
          diagnostics.report(id.at(place, "Skipped this " + subject + " and all like it."));
        });
    return reading.arcs.build();
  }

  private final class Listener implements SdfReader.Listener {
    @Override
    public void design(String name, Place place) {
      if (!name.equals(options.design()) && options.stripped().isEmpty()) {
        throw AnnotationMessages.SDF_OF_OTHER_DESIGN
            .at(place, "The file is of design '" + name + "', not '" + options.design() + "'.")
            .exception();
      }
    }

    @Override
    public void cell(String type, String instance, Place place) {
      given.clear();
      givenConditionally.clear();
      String path = pathOf(instance);
      String actual = index.leafType(path);
      if (actual == null && index.level(path) == null) {
        throw AnnotationMessages.SDF_UNKNOWN_OBJECT
            .at(place, "The design has no instance '" + path + "'.")
            .exception();
      }
      if (actual != null && !actual.equals(type)) {
        throw mismatch(
            place, "Instance '" + path + "' is a '" + actual + "', not a '" + type + "'.");
      }
    }

    @Override
    public void entry(SdfReader.Entry entry) {
      if (isBlockPort(entry.from()) || isBlockPort(entry.to())) {
        skipped("INTERCONNECT", entry.place());
        return;
      }
      switch (entry.type()) {
        case PORT -> portDelays.add(entry);
        case IOPATH -> addDelay(ArcKind.CELL, entry);
        case INTERCONNECT -> addDelay(ArcKind.NET, entry);
        case SETUP -> addCheck(entry, ArcKind.SETUP, ArcKind.RECOVERY);
        case HOLD -> addCheck(entry, ArcKind.HOLD, ArcKind.REMOVAL);
        case RECOVERY -> addCheck(entry, ArcKind.RECOVERY);
        case REMOVAL -> addCheck(entry, ArcKind.REMOVAL);
      }
    }

    @Override
    public void skipped(String keyword, Place place) {
      skipped.putIfAbsent(keyword, place);
    }
  }

  /** A port of the instance that the file describes is only a place along a wire. */
  private boolean isBlockPort(SdfReader.Port port) {
    return !options.path().isEmpty() && pathOf(port.path().cell()).equals(options.path());
  }

  private void addDelay(ArcKind kind, SdfReader.Entry entry) {
    for (int from : pins(entry.from(), entry.place())) {
      for (int to : pins(entry.to(), entry.place())) {
        if (index.hasArc(kind, from, to)) {
          addDelay(new Arc(kind, from, to), entry);
          interconnected.set(to, kind == ArcKind.NET);
          return;
        }
      }
    }
    throw noArc(entry, kind == ArcKind.NET ? "wire" : "timing arc");
  }

  private void addPortDelay(SdfReader.Entry entry) {
    for (int load : pins(entry.to(), entry.place())) {
      for (int driver : index.wires().drivers(index.wires().ofPin(load))) {
        if (!interconnected.get(load) && index.hasArc(ArcKind.NET, driver, load)) {
          addDelay(new Arc(ArcKind.NET, driver, load), entry);
        }
      }
    }
  }

  /** The values are for 01, 10, 0z, z1, 1z and z0; of three, the last is for both ways to z. */
  private void addDelay(Arc arc, SdfReader.Entry entry) {
    List<Triple> values = entry.values();
    int fromCases = edgeCases(entry.from(), ArcCases::from);
    int rise = fromCases & ArcCases.to(Edge.RISE);
    int fall = fromCases & ArcCases.to(Edge.FALL);
    add(arc, values.size() == 1 ? fromCases : rise, values.get(0), entry.isConditional());
    if (values.size() > 1) {
      add(arc, fall, values.get(1), entry.isConditional());
    }
    if (values.size() > 2 && index.hasLibraryArc(arc.from(), arc.to(), SdfImport::isThreeState)) {
      for (int at = 2; at < Math.min(values.size(), 6); at++) {
        add(arc, values.size() == 3 ? fromCases : at < 4 ? rise : fall, values.get(at), true);
      }
    }
  }

  private static boolean isThreeState(TimingArc arc) {
    return arc.kind() == TimingArc.Kind.THREE_STATE_ENABLE
        || arc.kind() == TimingArc.Kind.THREE_STATE_DISABLE;
  }

  /** Annotates the first of the kinds that the cell has. */
  private void addCheck(SdfReader.Entry entry, ArcKind... kinds) {
    int clock = pins(entry.from(), entry.place())[0];
    int data = pins(entry.to(), entry.place())[0];
    int edges = edgeCases(entry.from(), ArcCases::from) & edgeCases(entry.to(), ArcCases::to);
    for (ArcKind kind : kinds) {
      int cases = edges & index.cases(kind, clock, data);
      if (cases != 0) {
        add(new Arc(kind, clock, data), cases, entry.values().get(0), entry.isConditional());
        return;
      }
    }
    if (!index.hasLibraryArc(
        clock, data, arc -> !ArcDelays.isDelay(arc) && !NetlistIndex.isCheck(arc))) {
      throw noArc(entry, "such " + kinds[0].label() + " check");
    }
    skipped.putIfAbsent("check between data pins", entry.place());
  }

  private static int edgeCases(SdfReader.Port port, IntUnaryOperator ofEdge) {
    return port.edge() == SdfReader.ANY_EDGE ? ArcCases.ALL : ofEdge.applyAsInt(port.edge());
  }

  /** Conditions are not evaluated, so where a cell gives several values, the worst must count. */
  private void add(Arc arc, int edgeCases, Triple value, boolean isConditional) {
    float max = value.get(options.max());
    // Setup and hold take the same part of their values.
    boolean usesMax =
        arc.kind().isCheck()
            ? options.max() != Triple.Part.NONE
            : options.min() == Triple.Part.NONE;
    float min = usesMax ? max : value.get(options.min());
    int maxCases = Float.isNaN(max) ? 0 : edgeCases & ArcCases.of(Analysis.MAX);
    int minCases = Float.isNaN(min) ? 0 : edgeCases & ArcCases.of(Analysis.MIN);
    int rivals = (isConditional ? given : givenConditionally).getOrDefault(arc, 0);
    if (max == min) {
      add(arc, maxCases | minCases, max, rivals);
    } else {
      add(arc, maxCases, max, rivals);
      add(arc, minCases, min, rivals);
    }
    if (arc.kind() != ArcKind.NET) {
      given.merge(arc, maxCases | minCases, (old, added) -> old | added);
    }
    if (isConditional) {
      givenConditionally.merge(arc, maxCases | minCases, (old, added) -> old | added);
    }
  }

  private void add(Arc arc, int cases, float time, int rivals) {
    if (cases != 0) {
      arcs.add(
          new AnnotatedArcs.Entry(
              arc.kind(),
              index.terminal(arc.from()),
              index.terminal(arc.to()),
              cases,
              time,
              options.worst() || (cases & rivals) != 0));
    }
  }

  private int[] pins(SdfReader.Port port, Place place) {
    var path = new PinPath(pathOf(port.path().cell()), port.path().pin());
    int[] pins = index.pins(path);
    if (pins.length == 0) {
      throw AnnotationMessages.SDF_UNKNOWN_OBJECT
          .at(place, "The design has no port or leaf pin '" + path + "'.")
          .exception();
    }
    return pins;
  }

  private String pathOf(String instance) {
    String stripped = options.stripped();
    boolean strips = !stripped.isEmpty() && (instance + "/").startsWith(stripped + "/");
    int start = strips ? Math.min(stripped.length() + 1, instance.length()) : 0;
    return PinPath.join(options.path(), instance.substring(start));
  }

  private static DiagnosticException noArc(SdfReader.Entry entry, String subject) {
    return mismatch(
        entry.place(),
        "No %s leads from '%s' to '%s'."
            .formatted(subject, entry.from().path(), entry.to().path()));
  }

  private static DiagnosticException mismatch(Place place, String text) {
    return AnnotationMessages.SDF_MISMATCH.at(place, text).exception();
  }
}
