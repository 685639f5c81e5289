package dev.gatesmith.shell.objects;

import dev.gatesmith.constraints.Clock;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.flow.Database;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.shell.core.NamePattern;
import dev.gatesmith.shell.core.ObjectClass;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A clock of the current design. */
public record ClockObject(String fullName) implements ShellObject {
  public static final ObjectClass CLASS = new ObjectClass("clock", ClockObject::find);

  /** The same class, with only the generated clocks. */
  public static final ObjectClass GENERATED =
      new ObjectClass(
          "clock",
          (database, pattern) ->
              find(database, pattern).stream()
                  .filter(clock -> database.constraints().isGenerated(clock.fullName))
                  .toList());

  public static List<ClockObject> find(Database database, NamePattern pattern) {
    return database.constraints().clocks().stream()
        .map(Clock::name)
        .filter(pattern::matches)
        .map(ClockObject::new)
        .toList();
  }

  @Override
  public String objectClass() {
    return CLASS.name();
  }

  @Override
  public @Nullable Value attribute(Database database, String name) {
    Clock clock = database.constraints().clock(fullName);
    if (clock == null) {
      return null;
    }
    double unit = database.units().time();
    return switch (name) {
      case "period" -> Value.of(clock.period() / unit);
      case "waveform" ->
          new Value.Sequence(
              clock.waveform().stream().<Value>map(time -> Value.of(time / unit)).toList());
      case "sources" -> Value.collection(sources(database, clock));
      case "is_generated" -> Value.of(database.constraints().isGenerated(fullName));
      case "propagated_clock" -> Value.of(database.constraints().isPropagated(fullName));
      default -> null;
    };
  }

  private static List<ShellObject> sources(Database database, Clock clock) {
    List<ShellObject> sources = new ArrayList<>();
    Design design = database.current();
    for (Terminal source : clock.sources()) {
      if (!source.isPort()) {
        sources.addAll(
            PinObject.CLASS.finder().find(database, new NamePattern(source.toString(), false)));
      }
      for (int pin = 0; source.isPort() && pin < design.signature().pinCount(); pin++) {
        if (Terminal.of("", design.signature(), pin).equals(source)) {
          sources.add(PortObject.of(design, pin));
        }
      }
    }
    return sources;
  }
}
