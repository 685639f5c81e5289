package dev.gatesmith.report;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of one path's table, and their columns. */
final class PathRows {
  static final String INDENT = "  ";

  private static final int MIN_POINT_WIDTH = 34;
  private static final int MAX_POINT_WIDTH = 52;
  private static final int ATTRIBUTE_GAP = 6;

  /** A row's optional columns; {@code star} marks its increment as annotated. */
  record Notes(
      String fanout, String load, String transition, boolean star, String edge, String attributes) {
    static final Notes NONE = ofEdge("");

    static Notes ofEdge(String edge) {
      return new Notes("", "", "", false, edge, "");
    }

    Notes starred(boolean isAnnotated) {
      return new Notes(fanout, load, transition, isAnnotated, edge, attributes);
    }
  }

  /** With no label, a rule. */
  private record Row(@Nullable String label, List<String> numbers, Notes notes) {}

  private final TimingReport.Layout layout;
  private final NumberStyle style;
  private final List<Row> rows = new ArrayList<>();
  private double time;

  PathRows(TimingReport.Layout layout) {
    this.layout = layout;
    style = layout.style();
    add("Point", "Incr", "Path", new Notes("Fanout", "Cap", "Trans", false, "", "Attributes"));
    addRule();
  }

  /** Starts a new sum. */
  void restart() {
    time = 0;
  }

  void addStep(String label, double increment, Notes notes) {
    time += increment;
    add(label, style.time(increment), style.time(time), notes);
  }

  void addStep(String label, double increment) {
    addStep(label, increment, Notes.NONE);
  }

  /** Adds the step that brings the sum to a time. */
  void addStepTo(String label, double total, Notes notes) {
    add(label, style.time(total - time), style.time(total), notes);
    time = total;
  }

  void addTotal(String label, double total) {
    add(label, "", style.time(total), Notes.NONE);
  }

  void addText(String text) {
    rows.add(new Row(text, List.of(), Notes.NONE));
  }

  void addRule() {
    rows.add(new Row(null, List.of(), Notes.NONE));
  }

  private void add(String label, String increment, String total, Notes notes) {
    List<String> numbers = new ArrayList<>();
    if (layout.nets()) {
      numbers.add(notes.fanout());
    }
    if (layout.capacitance()) {
      numbers.add(notes.load());
    }
    if (layout.transitions()) {
      numbers.add(notes.transition());
    }
    numbers.add(increment);
    numbers.add(total);
    rows.add(new Row(label, numbers, notes));
  }

  String render() {
    int pointWidth = MIN_POINT_WIDTH;
    for (Row row : rows) {
      String label = row.label();
      if (label != null && (label.length() <= MAX_POINT_WIDTH || !style.split())) {
        pointWidth = Math.max(pointWidth, label.length());
      }
    }
    int ruleWidth = pointWidth + rows.get(0).numbers().size() * style.width() + 3;
    var text = new StringBuilder();
    for (Row row : rows) {
      String label = row.label();
      text.append(label == null ? INDENT + Columns.rule(ruleWidth) : line(label, row, pointWidth));
    }
    return text.toString();
  }

  private String line(String label, Row row, int pointWidth) {
    boolean wraps = label.length() > pointWidth;
    var line = new StringBuilder(wraps ? "" : INDENT + label);
    int column = INDENT.length() + pointWidth;
    for (int index = 0; index < row.numbers().size(); index++) {
      String number = row.numbers().get(index);
      column += style.width();
      line.append(" ".repeat(Math.max(1, column - line.length() - number.length()))).append(number);
      if (row.notes().star() && index == row.numbers().size() - 2) {
        line.append(" *");
      }
    }
    line.append(' ').append(row.notes().edge());
    if (layout.attributes()) {
      line.append(" ".repeat(Math.max(1, column + ATTRIBUTE_GAP - line.length())))
          .append(row.notes().attributes());
    }
    return (wraps ? INDENT + label + "\n" : "") + line.toString().stripTrailing() + "\n";
  }
}
