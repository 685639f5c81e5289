package dev.gatesmith.formats;

import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.SdcText;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.liberty.Units;
import dev.gatesmith.netlist.NetName;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Collects constraint commands as lines of Tcl. */
final class SdcCommands implements SdcText {
  /** All that a float holds, without the noise of converting it to another unit. */
  private static final MathContext DIGITS = new MathContext(7);

  private final StringBuilder text = new StringBuilder();
  private final Units units;
  private final boolean takesShellCommands;

  SdcCommands(Units units, boolean takesShellCommands) {
    this.units = units;
    this.takesShellCommands = takesShellCommands;
  }

  @Override
  public void command(String... words) {
    text.append(Arrays.stream(words).filter(w -> !w.isEmpty()).collect(Collectors.joining(" ")));
    text.append('\n');
  }

  @Override
  public void shellCommand(String... words) {
    if (takesShellCommands) {
      command(words);
    }
  }

  @Override
  public String objects(List<? extends Point> points) {
    Map<String, StringJoiner> byQuery = new LinkedHashMap<>();
    for (Point point : points) {
      byQuery
          .computeIfAbsent(query(point), key -> new StringJoiner(" ", "[" + key + " {", "}]"))
          .add(element(name(point)));
    }
    String queries =
        byQuery.values().stream().map(String::valueOf).collect(Collectors.joining(" "));
    return byQuery.size() == 1 ? queries : "[list " + queries + "]";
  }

  @Override
  public String word(String name) {
    return name.matches("[\\w./:+-]+") ? name : "{" + name + "}";
  }

  @Override
  public String number(double value) {
    return new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString();
  }

  @Override
  public String time(double picoseconds) {
    return number(picoseconds / units.time());
  }

  @Override
  public String capacitance(double femtofarads) {
    return number(femtofarads / units.capacitance());
  }

  @Override
  public String resistance(double kiloohms) {
    return number(kiloohms / units.resistance());
  }

  @Override
  public String toString() {
    return text.toString();
  }

  private static String query(Point point) {
    if (point instanceof Terminal terminal) {
      return terminal.isPort() ? "get_ports" : "get_pins";
    }
    if (point instanceof Point.OfCell) {
      return "get_cells";
    }
    return point instanceof Point.OfNet ? "get_nets" : "get_clocks";
  }

  private static String name(Point point) {
    if (point instanceof Terminal terminal) {
      return (terminal.isPort() ? "" : terminal.cell() + "/") + bit(terminal.bit());
    }
    if (point instanceof Point.OfCell cell) {
      return cell.path();
    }
    return point instanceof Point.OfNet net ? bit(net.name()) : ((Point.OfClock) point).name();
  }

  /** Escapes tell a scalar whose name ends in brackets from a bit of a bus. */
  private static String bit(NetName name) {
    return name.isBusBit() || !name.base().endsWith("]")
        ? name.toString()
        : name.base().replace("[", "\\[").replace("]", "\\]");
  }

  private static String element(String name) {
    return name.matches(".*[\\\\\" ].*") ? "{" + name + "}" : name;
  }
}
