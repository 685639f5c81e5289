package dev.gatesmith.liberty;

import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.liberty.TimingArc.Kind;
import dev.gatesmith.liberty.TimingArc.Sense;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** Turns the {@code timing} groups of one cell into an arc for each pair of pins. */
final class ArcReader {
  /** The tables of one timing group, which all its arcs share. */
  private record Tables(
      @Nullable Table rise,
      @Nullable Table fall,
      @Nullable Table riseTransition,
      @Nullable Table fallTransition) {}

  private final TableReader tableReader;
  private final DelayEquations equations;
  private final CellPins pins;
  private final CellFunctions functions;
  private final List<LibPin> libPins;
  private final @Nullable Storage storage;
  private final Diagnostics diagnostics;
  private final Map<Group, Tables> tablesRead = new IdentityHashMap<>();
  private final Set<String> reported = new HashSet<>();
  private final List<TimingArc> arcs = new ArrayList<>();

  ArcReader(
      TableReader tableReader,
      DelayEquations equations,
      CellPins pins,
      CellFunctions functions,
      List<LibPin> libPins,
      @Nullable Storage storage,
      Diagnostics diagnostics) {
    this.tableReader = tableReader;
    this.equations = equations;
    this.pins = pins;
    this.functions = functions;
    this.libPins = libPins;
    this.storage = storage;
    this.diagnostics = diagnostics;
  }

  List<TimingArc> read() {
    for (CellPins.Pin to : pins.signalPins()) {
      for (CellPins.Source source : to.sources) {
        for (Group timing : source.group().groups("timing")) {
          addArcs(timing, to, source);
        }
      }
      addPulseWidthOfAttributes(to.number);
    }
    return arcs;
  }

  /** A pin's {@code min_pulse_width_*} attributes hold unless a timing group states the check. */
  private void addPulseWidthOfAttributes(int pin) {
    float high = libPins.get(pin).minPulseWidthHigh();
    float low = libPins.get(pin).minPulseWidthLow();
    if ((high > 0 || low > 0)
        && arcs.stream().noneMatch(arc -> arc.to() == pin && arc.kind() == Kind.MIN_PULSE_WIDTH)) {
      arcs.add(
          new TimingArc(
              pin,
              pin,
              Kind.MIN_PULSE_WIDTH,
              Sense.NON_UNATE,
              null,
              high > 0 ? Table.constant(high) : null,
              low > 0 ? Table.constant(low) : null,
              null,
              null));
    }
  }

  private void addArcs(Group timing, CellPins.Pin to, CellPins.Source source) {
    String type = timing.text("timing_type", "combinational");
    Kind kind = kind(type);
    Tables tables = tablesRead.get(timing);
    if (tables == null) {
      tables = tables(timing, type, kind);
      tablesRead.put(timing, tables);
    }
    BoolExpr when = functions.condition(timing, source);
    List<CellPins.Pin> related = related(timing, "related_pin", source, kind);
    related.addAll(related(timing, "related_bus_pins", null, kind));
    for (CellPins.Pin from : kind == Kind.MIN_PULSE_WIDTH ? List.of(to) : related) {
      var arc =
          new TimingArc(
              from.number,
              to.number,
              kind,
              sense(timing, kind, from.name, libPins.get(to.number)),
              when,
              tables.rise(),
              tables.fall(),
              tables.riseTransition(),
              tables.fallTransition());
      if (!equations.describe(timing)) {
        arcs.add(arc);
      } else if (isCheck(kind)) {
        arcs.add(equations.check(arc, timing));
      } else {
        arcs.addAll(equations.delays(arc, timing, from, to, libPins.get(to.number)));
      }
    }
  }

  /** Given a source, a related bus as wide as the source's is paired with it bit by bit. */
  private List<CellPins.Pin> related(
      Group timing, String attribute, CellPins.@Nullable Source source, Kind kind) {
    List<CellPins.Pin> related = new ArrayList<>();
    var names = new StringTokenizer(timing.text(attribute, ""), " \t\r\n,");
    while (names.hasMoreTokens()) {
      String name = names.nextToken();
      List<CellPins.Pin> found = pins.find(name);
      if (found.isEmpty() || found.get(0).number < 0) {
        if (kind != Kind.OTHER_CHECK && reported.add(name)) {
          diagnostics.report(
              LibertyMessages.UNKNOWN_NAME.at(
                  timing.place(), "'" + name + "' is no signal pin; its arcs are not timed."));
        }
      } else if (source != null && found.size() == source.width()) {
        related.add(found.get(source.position()));
      } else {
        related.addAll(found);
      }
    }
    return related;
  }

  private static Kind kind(String type) {
    return switch (type) {
      case "combinational", "combinational_rise", "combinational_fall" -> Kind.COMBINATIONAL;
      case "three_state_enable", "three_state_enable_rise", "three_state_enable_fall" ->
          Kind.THREE_STATE_ENABLE;
      case "three_state_disable", "three_state_disable_rise", "three_state_disable_fall" ->
          Kind.THREE_STATE_DISABLE;
      case "rising_edge" -> Kind.RISING_EDGE;
      case "falling_edge" -> Kind.FALLING_EDGE;
      case "preset" -> Kind.PRESET;
      case "clear" -> Kind.CLEAR;
      case "setup_rising" -> Kind.SETUP_RISING;
      case "setup_falling" -> Kind.SETUP_FALLING;
      case "hold_rising" -> Kind.HOLD_RISING;
      case "hold_falling" -> Kind.HOLD_FALLING;
      case "recovery_rising" -> Kind.RECOVERY_RISING;
      case "recovery_falling" -> Kind.RECOVERY_FALLING;
      case "removal_rising" -> Kind.REMOVAL_RISING;
      case "removal_falling" -> Kind.REMOVAL_FALLING;
      case "nochange_high_high" -> Kind.NOCHANGE_HIGH_HIGH;
      case "nochange_high_low" -> Kind.NOCHANGE_HIGH_LOW;
      case "nochange_low_high" -> Kind.NOCHANGE_LOW_HIGH;
      case "nochange_low_low" -> Kind.NOCHANGE_LOW_LOW;
      case "non_seq_setup_rising" -> Kind.NON_SEQ_SETUP_RISING;
      case "non_seq_setup_falling" -> Kind.NON_SEQ_SETUP_FALLING;
      case "non_seq_hold_rising" -> Kind.NON_SEQ_HOLD_RISING;
      case "non_seq_hold_falling" -> Kind.NON_SEQ_HOLD_FALLING;
      case "min_pulse_width" -> Kind.MIN_PULSE_WIDTH;
      default -> Kind.OTHER_CHECK;
    };
  }

  private Tables tables(Group timing, String type, Kind kind) {

    if (isCheck(kind)) {
      return new Tables(
          tableReader.read(timing, "rise_constraint"),
          tableReader.read(timing, "fall_constraint"),
          null,
          null);
    }
    boolean rises = !type.endsWith("_fall");
    boolean falls = !type.endsWith("_rise");
    Table riseTransition = rises ? tableReader.read(timing, "rise_transition") : null;
    Table fallTransition = falls ? tableReader.read(timing, "fall_transition") : null;
    return new Tables(
        rises ? delay(timing, "cell_rise", "rise_propagation", riseTransition) : null,
        falls ? delay(timing, "cell_fall", "fall_propagation", fallTransition) : null,
        riseTransition,
        fallTransition);
  }

  private static boolean isCheck(Kind kind) {
    return kind.compareTo(Kind.SETUP_RISING) >= 0;
  }

  /** A propagation table leaves out the output's transition time. */
  private @Nullable Table delay(
      Group timing, String whole, String propagation, @Nullable Table transition) {
    Table delay = tableReader.read(timing, whole);
    if (delay != null) {
      return delay;
    }
    Table part = tableReader.read(timing, propagation);
    return part == null || transition == null ? part : TableReader.sum(part, transition);
  }

  private Sense sense(Group timing, Kind kind, String from, LibPin to) {
    Group.Attribute stated = timing.find("timing_sense");
    if (stated != null) {
      return switch (stated.text()) {
        case "positive_unate" -> Sense.POSITIVE_UNATE;
        case "negative_unate" -> Sense.NEGATIVE_UNATE;
        case "non_unate" -> Sense.NON_UNATE;
        default -> throw timing.badValue(stated, "positive_unate, negative_unate or non_unate");
      };
    }
    return switch (kind) {
      case COMBINATIONAL -> Unateness.of(to.function(), from);
      case THREE_STATE_ENABLE -> Unateness.opposite(Unateness.of(to.threeState(), from));
      case THREE_STATE_DISABLE -> Unateness.of(to.threeState(), from);
      case PRESET -> assertion(from);
      case CLEAR -> Unateness.opposite(assertion(from));
      default -> Sense.NON_UNATE;
    };
  }

  /** Positive for an asynchronous control that is active high. */
  private Sense assertion(String control) {
    if (storage == null) {
      return Sense.NON_UNATE;
    }
    Sense clears = Unateness.of(storage.clear(), control);
    Sense presets = Unateness.of(storage.preset(), control);
    if (clears == Sense.NON_UNATE || presets == Sense.NON_UNATE) {
      return clears == Sense.NON_UNATE ? presets : clears;
    }
    return clears == presets ? clears : Sense.NON_UNATE;
  }
}
