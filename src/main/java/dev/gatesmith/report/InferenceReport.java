package dev.gatesmith.report;

import dev.gatesmith.hdl.InferredProcess;
import java.util.ArrayList;
import java.util.List;

/** The tables of the registers, three-states and memories that elaboration inferred. */
public final class InferenceReport {
  private static final int NAME_WIDTH = 21;

  private InferenceReport() {}

  /** One table for each process and kind of device; empty if there are none. */
  public static String render(List<InferredProcess> processes) {
    var text = new StringBuilder();
    for (InferredProcess process : processes) {
      appendTable(text, "memory devices", process, registerRows(process));
      appendTable(text, "tri-state devices", process, threeStateRows(process));
      appendTable(text, "memory arrays", process, memoryRows(process));
    }
    return text.toString();
  }

  private static List<List<String>> registerRows(InferredProcess process) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of("Register Name", "  Type   ", "Width", "Bus", "MB", "AR", "AS", "SR", "SS", "ST"));
    for (InferredProcess.Register register : process.registers()) {
      String synchronous = register.isLatch() ? "-" : "N";
      rows.add(
          List.of(
              register.name(),
              register.isLatch() ? "Latch" : "Flip-flop",
              Integer.toString(register.width()),
              flag(register.width() > 1),
              "N",
              flag(register.asyncReset()),
              flag(register.asyncSet()),
              synchronous,
              synchronous,
              synchronous));
    }
    return rows;
  }

  private static List<List<String>> threeStateRows(InferredProcess process) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Register Name", "Type", "Width", "MB"));
    for (InferredProcess.ThreeState driver : process.threeStates()) {
      rows.add(List.of(driver.name(), "Tri-State Buffer", Integer.toString(driver.width()), "N"));
    }
    return rows;
  }

  private static List<List<String>> memoryRows(InferredProcess process) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Array Name", "Type", "Words", "Width"));
    for (InferredProcess.Memory memory : process.memories()) {
      rows.add(
          List.of(
              memory.name(),
              memory.isRom() ? "ROM" : "Registers",
              Integer.toString(memory.words()),
              Integer.toString(memory.width())));
    }
    return rows;
  }

  private static String flag(boolean value) {
    return value ? "Y" : "N";
  }

  /** The first row is the heading. */
  private static void appendTable(
      StringBuilder text, String subject, InferredProcess process, List<List<String>> rows) {
    if (rows.size() == 1) {
      return;
    }
    int[] widths = new int[rows.get(0).size()];
    widths[0] = NAME_WIDTH;
    int total = 1;
    for (int column = 0; column < widths.length; column++) {
      for (List<String> row : rows) {
        widths[column] = Math.max(widths[column], row.get(column).length() + 2);
      }
      total += widths[column] + 1;
    }
    String rule = "=".repeat(total) + "\n";
    text.append("\nInferred ").append(subject).append(" in process\n\tin routine ");
    text.append(process.design()).append(" line ").append(process.place().line());
    text.append(" in file\n\t\t'").append(process.place().fileName()).append("'.\n").append(rule);
    for (int i = 0; i < rows.size(); i++) {
      for (int column = 0; column < widths.length; column++) {
        String cell = rows.get(i).get(column);
        int spare = widths[column] - cell.length();
        text.append('|').append(" ".repeat(spare / 2)).append(cell);
        text.append(" ".repeat(spare - spare / 2));
      }
      text.append("|\n").append(i == 0 ? rule : "");
    }
    text.append(rule);
  }
}
