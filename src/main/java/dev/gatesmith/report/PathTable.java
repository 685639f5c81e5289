package dev.gatesmith.report;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.timing.AnnotationMarks;
import dev.gatesmith.timing.CheckKind;
import dev.gatesmith.timing.ClockEvent;
import dev.gatesmith.timing.ClockPath;
import dev.gatesmith.timing.PathEnd;
import dev.gatesmith.timing.PathStart;
import dev.gatesmith.timing.Timer;
import dev.gatesmith.timing.TimingPath;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Timing paths, each as a heading and a table whose increments add up to its slack. */
final class PathTable {
  private static final String INDENT = PathRows.INDENT;
  private static final int LINE_WIDTH = 79;

  private final Timer timer;
  private final FlatNetlist flat;
  private final TimingReport.Layout layout;
  private final NumberStyle style;
  private final TimingPath path;
  private final PathEnd end;
  private final PathLabels labels;
  private final AnnotationMarks marks;
  private final PathStart start;
  private final PathRows rows;

  private PathTable(
      Timer timer,
      PathLabels labels,
      AnnotationMarks marks,
      TimingPath path,
      TimingReport.Layout layout) {
    this.timer = timer;
    this.labels = labels;
    this.marks = marks;
    this.path = path;
    this.layout = layout;
    flat = timer.netlist();
    end = path.end();
    start = PathStart.of(flat, path);
    style = layout.style();
    rows = new PathRows(layout);
  }

  /** Takes paths of one analysis. */
  static String render(Timer timer, List<TimingPath> paths, TimingReport.Layout layout) {
    return render(timer, paths, layout, path -> "");
  }

  /** The same, with a footnote under each path. */
  static String render(
      Timer timer,
      List<TimingPath> paths,
      TimingReport.Layout layout,
      Function<TimingPath, String> footnote) {
    if (paths.isEmpty()) {
      return "";
    }
    var labels = new PathLabels(timer.netlist());
    var marks = new AnnotationMarks(timer, paths.get(0).end().analysis());
    var text = new StringBuilder();
    for (TimingPath path : paths) {
      text.append(new PathTable(timer, labels, marks, path, layout).render());
      text.append(footnote.apply(path)).append('\n');
    }
    return text.toString();
  }

  private String render() {
    addLaunch();
    addPoints();
    rows.addTotal("data arrival time", end.arrival());
    PathEnd.Check check = end.check();
    if (check == null) {
      rows.addRule();
      rows.addText("(Path is unconstrained)");
    } else if (layout.detail() != TimingReport.Detail.ONLY) {
      rows.addText("");
      addCapture(check);
      rows.addTotal("data required time", check.required());
      rows.addRule();
      rows.addTotal("data required time", check.required());
      rows.addTotal("data arrival time", -end.arrival());
      rows.addRule();
      rows.addTotal(end.slack() < 0 ? "slack (VIOLATED)" : "slack (MET)", end.slack());
      addBorrowing(check);
    }
    return heading() + "\n" + rows.render() + "\n";
  }

  private String heading() {
    return described(
            "Startpoint: ",
            labels.startName(path),
            PathLabels.startDescription(path, start.clockEdge()))
        + described("Endpoint: ", labels.endName(end), labels.endDescription(end))
        + (INDENT + "Path Group: " + end.group() + "\n")
        + (INDENT + "Path Type: " + end.analysis().name().toLowerCase(Locale.ROOT) + "\n");
  }

  private String described(String label, String name, String description) {
    String named = INDENT + label + name;
    boolean wraps = style.split() && named.length() + description.length() + 3 > LINE_WIDTH;
    return named
        + (wraps ? "\n" + INDENT + " ".repeat(label.length()) : " ")
        + "("
        + description
        + ")\n";
  }

  private void addLaunch() {
    ClockEvent launch = end.launch();
    TimingPath.Point first = path.first();
    if (launch != null) {
      addEdge(launch, start.clockEdge());
      addLatency(launch, false, start.isClockPin() ? first.pin() : FlatNetlist.NONE, first.edge());
    }
    if (path.start() == TimingPath.Start.INPUT_PORT) {
      rows.addStep(
          "input external delay",
          path.startDelay(),
          PathRows.Notes.ofEdge(PathLabels.edgeLetter(first.edge())));
    } else if (path.start() == TimingPath.Start.LATCH && !start.isClockPin()) {
      rows.addStep("time given to startpoint", path.startDelay());
    }
  }

  private void addEdge(ClockEvent event, int pinEdge) {
    rows.addStep(
        "clock "
            + PathLabels.clockName(event, pinEdge)
            + (pinEdge == Edge.RISE ? " (rise edge)" : " (fall edge)"),
        event.time());
  }

  private void addLatency(ClockEvent event, boolean captures, int clockPin, int pinEdge) {
    List<TimingPath.Point> network =
        showsClocks() && clockPin != FlatNetlist.NONE
            ? new ClockPath(
                    timer,
                    end.analysis(),
                    captures,
                    layout.detail() == TimingReport.Detail.FULL_CLOCK_EXPANDED)
                .to(event, clockPin, pinEdge)
            : List.of();
    if (network.isEmpty()) {
      rows.addStep(
          event.isPropagated() ? "clock network delay (propagated)" : "clock network delay (ideal)",
          event.latency());
      return;
    }
    rows.addStepTo("clock source latency", network.get(0).arrival(), PathRows.Notes.NONE);
    network.subList(1, network.size()).forEach(point -> addPoint(point, false));
  }

  private boolean showsClocks() {
    return layout.detail() == TimingReport.Detail.FULL_CLOCK
        || layout.detail() == TimingReport.Detail.FULL_CLOCK_EXPANDED;
  }

  private void addPoints() {
    List<TimingPath.Point> points = path.points();
    int last = points.size() - 1;
    int shownAtStart = flat.isDriver(path.first().pin()) ? 1 : 2;
    boolean annotated = false;
    for (int index = 0; index <= last; index++) {
      int pin = points.get(index).pin();
      annotated |=
          index > 0
              && (flat.isDriver(pin)
                  ? marks.isCellDelay(points.get(index - 1).pin(), pin)
                  : marks.isNetDelay(pin));
      if (layout.detail() == TimingReport.Detail.SHORT && index >= shownAtStart && index < last) {
        if (index == shownAtStart) {
          rows.addText("...");
        }
      } else if (index == 0
          || index == last
          || flat.isDriver(pin)
          || (layout.inputPins() && flat.kind(flat.cell(pin)) != FlatNetlist.Kind.BOUNDARY)) {
        addPoint(points.get(index), annotated);
        annotated = false;
      }
    }
  }

  private void addPoint(TimingPath.Point point, boolean annotated) {
    boolean drives = flat.isDriver(point.pin());
    String load = drives ? style.capacitance(point.load()) : "";
    String edge = PathLabels.edgeLetter(point.edge());
    rows.addStepTo(
        labels.pin(point.pin()),
        point.arrival(),
        new PathRows.Notes(
            "",
            layout.nets() ? "" : load,
            style.time(point.transition()),
            annotated,
            edge,
            labels.cellAttributes(point.pin())));
    int net = flat.net(point.pin());
    if (drives && layout.nets() && net != Nets.OPEN) {
      rows.addStep(
          labels.net(net) + " (net)",
          0,
          new PathRows.Notes(
              Integer.toString(timer.fanout(net)),
              load,
              "",
              false,
              edge,
              labels.netAttributes(net, marks)));
    }
  }

  private void addCapture(PathEnd.Check check) {
    rows.restart();
    ClockEvent capture = check.capture();
    Float limit = check.delayLimit();
    int clockPin = check.clockPin();
    if (limit != null) {
      rows.addStep(end.analysis() == Analysis.MAX ? "max_delay" : "min_delay", limit);
    } else if (capture != null) {
      addEdge(capture, PathLabels.captureEdge(check, capture));
    }
    if (capture != null) {
      if (check.kind() == CheckKind.DATA) {
        rows.addStep("reference pin arrival", capture.latency());
      } else {
        addLatency(capture, true, clockPin, check.clockPinEdge());
      }
      if (clockPin != FlatNetlist.NONE && showsClocks()) {
        rows.addStepTo(labels.pin(clockPin), capture.arrival(), clockPinNotes(check));
      }
    }
    addUnlessZero("clock reconvergence pessimism", check.pessimism());
    addUnlessZero(PathLabels.uncertainty(timer.constraints(), end), check.uncertainty());
    if (clockPin != FlatNetlist.NONE && capture != null && !showsClocks()) {
      rows.addStep(labels.pin(clockPin), 0, clockPinNotes(check));
    }
    if (check.borrowing() != null) {
      rows.addStep("time borrowed from endpoint", check.handover());
    } else if (capture != null || check.margin() != 0 || check.kind() == CheckKind.OUTPUT) {
      rows.addStep(
          PathLabels.margin(check.kind(), end.analysis()),
          check.margin(),
          PathRows.Notes.NONE.starred(
              clockPin != FlatNetlist.NONE && marks.isCheck(clockPin, end.pin())));
    }
  }

  private static PathRows.Notes clockPinNotes(PathEnd.Check check) {
    return PathRows.Notes.ofEdge(PathLabels.edgeLetter(check.clockPinEdge()));
  }

  private void addUnlessZero(String label, float increment) {
    if (increment != 0) {
      rows.addStep(label, increment);
    }
  }

  private void addBorrowing(PathEnd.Check check) {
    PathEnd.Borrowing borrowing = check.borrowing();
    ClockEvent capture = check.capture();
    if (borrowing == null || capture == null) {
      return;
    }
    rows.addText("");
    rows.addText("Time-Borrowing Information");
    rows.addRule();
    rows.addTotal(
        PathLabels.clockName(capture, check.clockPinEdge()) + " pulse width",
        borrowing.pulseWidth());
    rows.addTotal("library setup time", -borrowing.setup());
    rows.addRule();
    rows.addTotal("max time borrow", borrowing.limit());
    rows.addTotal("actual time borrow", check.handover());
    rows.addRule();
  }
}
