package generator;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Builds a flip-flop or a latch. A latch is one storage loop, {@code s} and {@code sb}; a flip-flop
 * has a master loop, {@code m} and {@code mb}, before that. The family's name lists its features: N
 * for the falling edge or the low level, R for reset, S for set, and a leading S for scan.
 */
final class Register {
  /** Starts a Verilog model's state as unknown, unless the simulation defines a level. */
  static final String STATE = "reg IQ = `DEMO_POWER_UP_STATE;";

  private static final Pattern FAMILY = Pattern.compile("(S?)(DFF|LATCH)(N?)(R?)(S?)");

  private final boolean scan;
  private final boolean latch;
  private final boolean negative;
  private final boolean reset;
  private final boolean set;
  private final String clock;
  private final Cell cell;

  private Register(Model model, String family, int strength) {
    Matcher name = FAMILY.matcher(family);
    if (!name.matches()) {
      throw new IllegalArgumentException("Not a register family: " + family);
    }
    scan = !name.group(1).isEmpty();
    latch = name.group(2).equals("LATCH");
    negative = !name.group(3).isEmpty();
    reset = !name.group(4).isEmpty();
    set = !name.group(5).isEmpty();
    clock = (latch ? "G" : "CK") + (negative ? "N" : "");
    cell = new Cell(family, new Circuit(model, strength, stages()));
  }

  static Cell build(Model model, String family, int strength) {
    var register = new Register(model, family, strength);
    register.addFunction();
    register.addDelays();
    register.addChecks();
    register.addPower();
    register.addBehaviour();
    return register.cell;
  }

  /** A latch that is open while the clock is low, and an AND gate. */
  static Cell clockGate(Model model, int strength) {
    String stages = "cn=!CK ci=!cn s=!((E|TE)&cn|sb&ci) sb=!s n=!(CK&sb) GCK=!n";
    var cell = new Cell("ICG", new Circuit(model, strength, stages));
    cell.statement("clock_gating_integrated_cell : latch_posedge_precontrol;");
    cell.statement("latch (IQ, IQN) { enable : \"!CK\"; data_in : \"E | TE\"; }");
    cell.attribute("CK", "clock", "true");
    cell.attribute("CK", "clock_gate_clock_pin", "true");
    cell.attribute("E", "clock_gate_enable_pin", "true");
    cell.attribute("TE", "clock_gate_test_pin", "true");
    cell.attribute("GCK", "clock_gate_out_pin", "true");
    cell.function("GCK", "CK & IQ");
    cell.timing(
        "CK", "GCK", cell.delayTables(List.of(List.of("CK", "n", "GCK"))), Gates.sense(false));
    var checks = new Checks(cell, List.of("CK", "cn"), true);
    checks.data(List.of("E", "s", "sb"));
    checks.data(List.of("TE", "s", "sb"));
    cell.inputPower("CK", "cn", "ci");
    cell.inputPower("E", "s", "sb");
    cell.inputPower("TE", "s", "sb");
    cell.outputPower("CK", "GCK", List.of(List.of("n", "GCK")));
    cell.behaviour(STATE + "\nalways @(CK or E or TE) if (!CK) IQ <= E | TE;");
    cell.behaviour("assign GCK = CK & IQ;");
    return cell;
  }

  private String stages() {
    String active = negative ? "cn" : "ci";
    String idle = negative ? "ci" : "cn";
    String stages = "cn=!" + clock + " ci=!cn" + (set ? " p=!SN" : "");
    if (scan) {
      stages += " sen=!SE dn=!(D&sen|SI&SE) d=!dn";
    }
    if (!latch) {
      stages += loop("m", scan ? "d" : "D", idle, active);
    }
    return stages + loop("s", latch ? "D" : "mb", active, idle) + " Q=!s";
  }

  private String loop(String node, String data, String open, String closed) {
    String stored = "%s&%s|%sb&%s%s".formatted(data, open, node, closed, set ? "|p" : "");
    return " %s=!((%s)%s) %sb=!%s".formatted(node, stored, reset ? "&RN" : "", node, node);
  }

  private void addFunction() {
    cell.statement(storageGroup(scan ? "(D & !SE) | (SI & SE)" : "D"));
    cell.attribute(clock, "clock", "true");
    cell.function("Q", "IQ");
    if (scan) {
      cell.attribute("D", "nextstate_type", "data");
      cell.attribute("SE", "nextstate_type", "scan_enable");
      cell.attribute("SI", "nextstate_type", "scan_in");
      addTestCell();
    }
  }

  private String storageGroup(String data) {
    String form =
        latch
            ? "latch (IQ, IQN) { enable : \"%s\"; data_in : \"%s\";"
            : "ff (IQ, IQN) { clocked_on : \"%s\"; next_state : \"%s\";";
    return form.formatted(activeLevel(), data)
        + (reset ? " clear : \"!RN\";" : "")
        + (set ? " preset : \"!SN\";" : "")
        + (reset && set ? " clear_preset_var1 : L; clear_preset_var2 : H;" : "")
        + " }";
  }

  private void addTestCell() {
    cell.statement("test_cell () {");
    cell.statement("  " + storageGroup("D"));
    for (String pin : cell.circuit().inputs()) {
      String role =
          switch (pin) {
            case "SE" -> " signal_type : test_scan_enable;";
            case "SI" -> " signal_type : test_scan_in;";
            default -> "";
          };
      cell.statement("  pin (" + pin + ") { direction : input;" + role + " }");
    }
    cell.statement(
        "  pin (Q) { direction : output; function : \"IQ\"; signal_type : test_scan_out; }");
    cell.statement("}");
  }

  private void addDelays() {
    // The clock phase that rises pulls the loop down, and so Q up; the other phase pulls it up.
    List<List<String>> early = List.of(List.of(clock, "cn", "s", "Q"));
    List<List<String>> late = List.of(List.of(clock, "cn", "ci", "s", "Q"));
    String tables = cell.delayTables(early, negative) + cell.delayTables(late, !negative);
    cell.timing(clock, "Q", tables, "timing_type : " + (negative ? "falling_edge" : "rising_edge"));
    if (latch) {
      cell.timing("D", "Q", cell.delayTables(List.of(List.of("D", "s", "Q"))), Gates.sense(false));
    }
    if (reset) {
      String fall = cell.delayTables(List.of(List.of("RN", "s", "Q")), false);
      cell.timing("RN", "Q", fall, "timing_type : clear", Gates.sense(false));
    }
    if (set) {
      String rise = cell.delayTables(List.of(List.of("SN", "p", "s", "Q")), true);
      cell.timing("SN", "Q", rise, "timing_type : preset", Gates.sense(true));
    }
  }

  private void addChecks() {
    var checks = new Checks(cell, List.of(clock, "cn"), latch == negative);
    String loop = latch ? "s" : "m";
    if (scan) {
      checks.data(List.of("D", "dn", "d", loop, loop + "b"));
      checks.data(List.of("SI", "dn", "d", loop, loop + "b"));
      checks.data(List.of("SE", "sen", "dn", "d", loop, loop + "b"));
    } else {
      checks.data(List.of("D", loop, loop + "b"));
    }
    if (reset) {
      checks.release(List.of("RN", loop, loop + "b"));
    }
    if (set) {
      checks.release(List.of("SN", "p", loop, loop + "b"));
    }
  }

  private void addPower() {
    cell.inputPower(clock, "cn", "ci");
    cell.outputPower(clock, "Q", List.of(List.of("s", "sb", "Q")));
    if (latch) {
      cell.outputPower("D", "Q", List.of(List.of("D", "s", "sb", "Q")));
    } else if (scan) {
      cell.inputPower("D", "dn", "d", "m", "mb");
      cell.inputPower("SE", "sen");
    } else {
      cell.inputPower("D", "m", "mb");
    }
    if (set) {
      cell.inputPower("SN", "p");
    }
  }

  private void addBehaviour() {
    List<String> events = new ArrayList<>();
    List<String> branches = new ArrayList<>();
    events.add(latch ? clock + " or D" : (negative ? "negedge " : "posedge ") + clock);
    cell.behaviour(STATE);
    if (reset) {
      events.add(latch ? "RN" : "negedge RN");
      branches.add("if (!RN) IQ <= 1'b0;");
    }
    if (set) {
      // With a reset, this net also rises when the reset ends while the set lasts.
      cell.behaviour("wire set = " + (reset ? "!SN & RN;" : "!SN;"));
      events.add(latch ? "set" : "posedge set");
      branches.add("if (set) IQ <= 1'b1;");
    }
    String load = "IQ <= " + (scan ? "SE ? SI : D;" : "D;");
    branches.add(latch ? "if (" + activeLevel() + ") " + load : load);
    cell.behaviour("always @(" + String.join(" or ", events) + ")");
    cell.behaviour(String.join("\nelse ", branches).indent(2));
    cell.behaviour("assign Q = IQ;");
  }

  private String activeLevel() {
    return (negative ? "!" : "") + clock;
  }
}
