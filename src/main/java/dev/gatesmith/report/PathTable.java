package dev.gatesmith.report;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.timing.CheckKind;
import dev.gatesmith.timing.ClockEvent;
import dev.gatesmith.timing.PathEnd;
import dev.gatesmith.timing.Timer;
import dev.gatesmith.timing.TimingPath;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One timing path, as a heading and a table of its points. */
final class PathTable {
  private static final String INDENT = "  ";
  private static final int MIN_POINT_WIDTH = 34;
  private static final int MAX_POINT_WIDTH = 52;
  private static final int LINE_WIDTH = 79;

  /** A label with fanout, capacitance, transition, increment and total; with no label, a rule. */
  private record Row(@Nullable String label, List<String> numbers, String edge) {}

  private final Timer timer;
  private final FlatNetlist flat;
  private final TimingReport.Layout layout;
  private final NumberStyle style;
  private final TimingPath path;
  private final PathLabels labels;
  private final List<Row> rows = new ArrayList<>();
  private double time;

  private PathTable(Timer timer, PathLabels labels, TimingPath path, TimingReport.Layout layout) {
    this.timer = timer;
    this.flat = timer.netlist();
    this.path = path;
    this.layout = layout;
    style = layout.style();
    this.labels = labels;
  }

  static String render(Timer timer, List<TimingPath> paths, TimingReport.Layout layout) {
    var labels = new PathLabels(timer.netlist());
    var text = new StringBuilder();
    paths.forEach(
        path -> text.append(new PathTable(timer, labels, path, layout).render()).append('\n'));
    return text.toString();
  }

  private String render() {
    PathEnd end = path.end();
    add("Point", "Fanout", "Cap", "Trans", "Incr", "Path", "");
    addRule();
    addLaunch();
    addPoints();
    addTotal("data arrival time", end.arrival());
    PathEnd.Check check = end.check();
    if (check == null) {
      addRule();
      addText("(Path is unconstrained)");
    } else if (layout.detail() != TimingReport.Detail.ONLY) {
      addText("");
      addCapture(check);
      addRule();
      addTotal("data required time", check.required());
      addTotal("data arrival time", -end.arrival());
      addRule();
      addTotal(end.slack() < 0 ? "slack (VIOLATED)" : "slack (MET)", end.slack());
    }
    return heading() + "\n" + table() + "\n";
  }

  private String heading() {
    PathEnd end = path.end();
    return described("Startpoint: ", labels.startName(path), PathLabels.startDescription(path))
        + described("Endpoint: ", labels.endName(end), labels.endDescription(end))
        + INDENT
        + "Path Group: "
        + end.group()
        + "\n"
        + INDENT
        + "Path Type: "
        + end.analysis().name().toLowerCase(Locale.ROOT)
        + "\n";
  }

  private String described(String label, String name, String description) {
    String start = INDENT + label + name;
    boolean wraps = style.split() && start.length() + description.length() + 3 > LINE_WIDTH;
    return start
        + (wraps ? "\n" + INDENT + " ".repeat(label.length()) : " ")
        + "("
        + description
        + ")\n";
  }

  private void addLaunch() {
    ClockEvent launch = path.end().launch();
    if (launch != null) {
      addClock(
          launch,
          path.start() == TimingPath.Start.INPUT_PORT ? launch.edge() : path.first().edge());
    }
    if (path.start() == TimingPath.Start.INPUT_PORT) {
      addStep(
          "input external delay", path.startDelay(), PathLabels.edgeLetter(path.first().edge()));
    } else if (path.start() == TimingPath.Start.LATCH
        && launch != null
        && path.end().analysis() == Analysis.MAX) {
      addStep("time given to startpoint", path.startDelay(), "");
    }
  }

  private void addClock(ClockEvent event, int pinEdge) {
    time = 0;
    addStep(
        "clock "
            + PathLabels.clockName(event, pinEdge)
            + (pinEdge == Edge.RISE ? " (rise edge)" : " (fall edge)"),
        event.time(),
        "");
    addStep("clock network delay (ideal)", event.latency(), "");
  }

  private void addPoints() {
    List<TimingPath.Point> points = path.points();
    int last = points.size() - 1;
    int shownAtStart = flat.isDriver(path.first().pin()) ? 1 : 2;
    for (int index = 0; index <= last; index++) {
      int pin = points.get(index).pin();
      if (layout.detail() == TimingReport.Detail.SHORT && index >= shownAtStart && index < last) {
        if (index == shownAtStart) {
          addText("...");
        }
      } else if (index == 0
          || index == last
          || flat.isDriver(pin)
          || (layout.inputPins() && flat.kind(flat.cell(pin)) != FlatNetlist.Kind.BOUNDARY)) {
        addPoint(points.get(index));
      }
    }
  }

  private void addPoint(TimingPath.Point point) {
    boolean drives = flat.isDriver(point.pin());
    String load = drives ? style.capacitance(point.load()) : "";
    add(
        labels.pin(point.pin()),
        "",
        layout.nets() ? "" : load,
        style.time(point.transition()),
        style.time(point.arrival() - time),
        style.time(point.arrival()),
        PathLabels.edgeLetter(point.edge()));
    time = point.arrival();
    int net = flat.net(point.pin());
    if (drives && layout.nets() && net != Nets.OPEN) {
      add(
          labels.net(net) + " (net)",
          Integer.toString(timer.fanout(net)),
          load,
          "",
          style.time(0),
          style.time(time),
          PathLabels.edgeLetter(point.edge()));
    }
  }

  private void addCapture(PathEnd.Check check) {
    boolean atPort = check.kind() == CheckKind.OUTPUT;
    addClock(check.capture(), atPort ? check.capture().edge() : check.clockPinEdge());
    if (check.uncertainty() != 0) {
      addStep("clock uncertainty", check.uncertainty(), "");
    }
    if (!atPort) {
      addStep(labels.pin(check.clockPin()), 0, PathLabels.edgeLetter(check.clockPinEdge()));
    }
    if (check.handover() != 0) {
      addStep("time kept for the next stage", check.handover(), "");
    }
    addStep(PathLabels.margin(check.kind(), path.end().analysis()), check.margin(), "");
    addTotal("data required time", check.required());
  }

  private void addStep(String label, double increment, String edge) {
    time += increment;
    add(label, "", "", "", style.time(increment), style.time(time), edge);
  }

  private void addTotal(String label, double total) {
    add(label, "", "", "", "", style.time(total), "");
  }

  private void addText(String text) {
    rows.add(new Row(text, List.of(), ""));
  }

  private void addRule() {
    rows.add(new Row(null, List.of(), ""));
  }

  private void add(
      String label,
      String fanout,
      String load,
      String transition,
      String increment,
      String total,
      String edge) {
    List<String> numbers = new ArrayList<>();
    if (layout.nets()) {
      numbers.add(fanout);
    }
    if (layout.capacitance()) {
      numbers.add(load);
    }
    if (layout.transitions()) {
      numbers.add(transition);
    }
    numbers.add(increment);
    numbers.add(total);
    rows.add(new Row(label, numbers, edge));
  }

  private String table() {
    int pointWidth = MIN_POINT_WIDTH;
    for (Row row : rows) {
      String label = row.label();
      if (label != null && (label.length() <= MAX_POINT_WIDTH || !style.split())) {
        pointWidth = Math.max(pointWidth, label.length());
      }
    }
    var text = new StringBuilder();
    for (Row row : rows) {
      String label = row.label();
      if (label == null) {
        text.append(INDENT)
            .append(Columns.rule(pointWidth + rows.get(0).numbers().size() * style.width() + 3));
        continue;
      }
      var line = new StringBuilder(INDENT + label);
      if (label.length() > pointWidth) {
        text.append(line).append('\n');
        line.setLength(0);
      }
      int column = INDENT.length() + pointWidth;
      for (String number : row.numbers()) {
        column += style.width();
        line.append(" ".repeat(Math.max(1, column - line.length() - number.length())))
            .append(number);
      }
      text.append((line + " " + row.edge()).stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
