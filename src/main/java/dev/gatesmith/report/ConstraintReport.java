package dev.gatesmith.report;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.DesignRule;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.timing.PathEnd;
import dev.gatesmith.timing.PathQuery;
import dev.gatesmith.timing.PathSearch;
import dev.gatesmith.timing.PulseWidths;
import dev.gatesmith.timing.Timer;
import dev.gatesmith.timing.TimingPath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The text of {@code report_constraint}. */
public final class ConstraintReport {
  /** The kinds of constraint, in the order of the report. */
  public enum Section {
    MAX_DELAY,
    MIN_DELAY,
    MAX_TRANSITION,
    MAX_CAPACITANCE,
    MAX_FANOUT,
    MIN_PULSE_WIDTH,
    MAX_AREA;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A limit on a net, a pin or the design, in the library's units. */
  private record Limit(String name, double required, double actual, double slack) {
    /** An upper limit. */
    Limit(String name, double required, double actual) {
      this(name, required, actual, required - actual);
    }
  }

  private final Timer timer;
  private final double area;
  private final NumberStyle style;
  private final StringBuilder text = new StringBuilder();

  public ConstraintReport(Timer timer, double area, NumberStyle style) {
    this.timer = timer;
    this.area = area;
    this.style = style;
  }

  /** The cost of each kind of constraint. */
  public String summary(Set<Section> sections) {
    var columns = new Columns(false, -42, style.width(), -1, -12);
    var totals =
        new StringBuilder(columns.row("    Constraint", "Cost") + "    " + Columns.rule(53));
    for (Section section : sections) {
      double cost = 0;
      Analysis analysis = analysisOf(section);
      if (analysis != null) {
        cost = addGroupCosts(analysis);
      } else {
        List<Limit> limits = limits(section, Float.POSITIVE_INFINITY);
        if (limits.isEmpty()) {
          continue;
        }
        cost = limits.stream().mapToDouble(limit -> Math.max(0, -limit.slack())).sum();
      }
      totals.append(
          columns.row(
              "    " + (analysis == null ? section.label() : title(analysis)),
              style.plain(cost),
              "",
              verdict(-cost)));
    }
    return text + totals.toString() + "\n";
  }

  /** A table of the violators of each kind. */
  public String violators(Set<Section> sections) {
    for (Section section : sections) {
      Analysis analysis = analysisOf(section);
      if (analysis != null) {
        Violations.endsByGroup(timer, analysis).forEach(this::addViolatingEnds);
      } else {
        addViolatedLimits(section);
      }
    }
    return orClean();
  }

  /** The calculation behind the worst case of each kind, or behind every violator. */
  public String details(Set<Section> sections, boolean allViolators) {
    for (Section section : sections) {
      Analysis analysis = analysisOf(section);
      if (analysis != null) {
        addPaths(analysis, allViolators);
      } else {
        List<Limit> limits = limits(section, allViolators ? 0 : Float.POSITIVE_INFINITY);
        limits.stream()
            .limit(allViolators ? limits.size() : 1)
            .forEach(limit -> addCalculation(section, limit));
      }
    }
    return orClean();
  }

  private String orClean() {
    return text.isEmpty() ? "This design has no violated constraints.\n\n" : text.toString();
  }

  /** Setup costs each group's worst violation times its weight, and hold the sum of them all. */
  private double addGroupCosts(Analysis analysis) {
    Map<String, List<PathEnd>> groups = Violations.endsByGroup(timer, analysis);
    var columns = new Columns(style.split(), -31, style.width(), style.width(), style.width());
    double total = 0;
    if (!groups.isEmpty()) {
      text.append(columns.row("", "", "", "Weighted"));
      text.append(columns.row("    Group (" + title(analysis) + ")", "Cost", "Weight", "Cost"))
          .append("    ")
          .append(Columns.rule(27 + 3 * style.width()));
      for (Map.Entry<String, List<PathEnd>> group : groups.entrySet()) {
        Violations violations = Violations.of(group.getValue());
        double cost = -(analysis == Analysis.MAX ? violations.worst() : violations.total());
        double weight = analysis == Analysis.MAX ? weight(group.getKey()) : 1;
        text.append(
            columns.row(
                "    " + group.getKey(),
                style.time(cost),
                style.plain(weight),
                style.time(weight * cost)));
        total += weight * cost;
      }
      text.append("    ").append(Columns.rule(27 + 3 * style.width()));
      text.append(columns.row("    " + title(analysis), "", "", style.time(total))).append('\n');
    }
    return total / style.units().time();
  }

  private double weight(String name) {
    return timer.pathGroups().stream()
        .filter(group -> group.name().equals(name))
        .mapToDouble(Timer.Group::weight)
        .findFirst()
        .orElse(1);
  }

  private void addViolatingEnds(String group, List<PathEnd> ends) {
    if (Violations.of(ends).count() == 0) {
      return;
    }
    text.append("   ")
        .append(title(ends.get(0).analysis()))
        .append(" ('")
        .append(group)
        .append("' group)\n\n");
    Columns columns = addHeading("Endpoint", "Path Delay");
    for (PathEnd end : ends) {
      PathEnd.Check check = end.check();
      if (check != null && end.slack() < 0) {
        text.append(
            columns.row(
                "   " + timer.pinName(end.pin()),
                style.time(check.required()),
                style.time(end.arrival()) + " " + PathLabels.edgeLetter(end.edge()),
                style.time(end.slack()),
                "",
                "(VIOLATED)"));
      }
    }
    text.append("\n\n");
  }

  private void addViolatedLimits(Section section) {
    List<Limit> limits = limits(section, 0);
    if (limits.isEmpty()) {
      return;
    }
    text.append("   ").append(section.label()).append("\n\n");
    String quantity = section.label().substring("max_".length()).replace('_', ' ');
    Columns columns =
        addHeading(
            subject(section), Character.toUpperCase(quantity.charAt(0)) + quantity.substring(1));
    for (Limit limit : limits) {
      text.append(
          columns.row(
              "   " + limit.name(),
              style.plain(limit.required()),
              style.plain(limit.actual()) + "  ",
              style.plain(limit.slack()),
              "",
              "(VIOLATED)"));
    }
    text.append("\n\n");
  }

  private Columns addHeading(String subject, String quantity) {
    int extra = style.width() - 11;
    var titles = new Columns(false, -23, 15 + extra, 15 + extra, 13 + extra);
    text.append(titles.row("", "Required ", "Actual  ").stripTrailing()).append('\n');
    text.append(titles.row("   " + subject, quantity, quantity, "Slack"))
        .append("   ")
        .append(Columns.rule(65 + 3 * extra));
    return new Columns(style.split(), -23, 13 + extra, 17 + extra, 13 + extra, -2, -10);
  }

  private void addPaths(Analysis analysis, boolean allViolators) {
    int count =
        !allViolators ? 1 : Violations.ofAll(Violations.endsByGroup(timer, analysis)).count();
    var layout =
        new TimingReport.Layout(TimingReport.Detail.FULL, false, false, false, false, style);
    List<TimingPath> paths = new PathSearch(timer, PathQuery.worst(analysis, count)).paths();
    text.append(
        PathTable.render(
            timer,
            paths.stream().filter(path -> !allViolators || path.end().slack() < 0).toList(),
            layout));
  }

  private void addCalculation(Section section, Limit limit) {
    var columns = new Columns(false, -24, style.width(), -2, -10);
    text.append("    ").append(subject(section)).append(": ").append(limit.name()).append("\n\n");
    boolean isUpper = section != Section.MIN_PULSE_WIDTH;
    text.append(
        columns.row((isUpper ? "    " : "  - ") + section.label(), style.plain(limit.required())));
    text.append(columns.row(isUpper ? "  - Actual" : "    Actual", style.plain(limit.actual())))
        .append("  ")
        .append(Columns.rule(22 + style.width()));
    text.append(columns.row("    Slack", style.plain(limit.slack()), "", verdict(limit.slack())))
        .append("\n\n");
  }

  /** Worst first. */
  private List<Limit> limits(Section section, float slackBelow) {
    List<Limit> limits = new ArrayList<>();
    if (section == Section.MAX_AREA) {
      OptionalDouble maxArea = timer.constraints().maxArea();
      if (maxArea.isPresent() && maxArea.getAsDouble() - area < slackBelow) {
        limits.add(new Limit(timer.netlist().top().name(), maxArea.getAsDouble(), area));
      }
      return limits;
    }
    if (section == Section.MIN_PULSE_WIDTH) {
      return pulseWidths(slackBelow);
    }
    DesignRule rule = DesignRule.valueOf(section.name());
    var labels = new PathLabels(timer.netlist());
    double unit = rule.unit(style.units());
    for (Timer.RuleCheck check : timer.ruleChecks(rule, slackBelow)) {
      limits.add(new Limit(labels.net(check.net()), check.limit() / unit, check.actual() / unit));
    }
    limits.sort(Comparator.comparingDouble(Limit::slack));
    return limits;
  }

  private List<Limit> pulseWidths(float slackBelow) {
    double unit = style.units().time();
    return PulseWidths.of(timer).stream()
        .filter(check -> check.slack() < slackBelow)
        .map(
            check ->
                new Limit(
                    timer.pinName(check.pin())
                        + (check.openingEdge() == Edge.RISE ? " (high)" : " (low)"),
                    check.required() / unit,
                    check.actual() / unit,
                    check.slack() / unit))
        .toList();
  }

  private static @Nullable Analysis analysisOf(Section section) {
    return switch (section) {
      case MAX_DELAY -> Analysis.MAX;
      case MIN_DELAY -> Analysis.MIN;
      default -> null;
    };
  }

  private static String title(Analysis analysis) {
    return analysis == Analysis.MAX ? "max_delay/setup" : "min_delay/hold";
  }

  private static String subject(Section section) {
    return switch (section) {
      case MAX_AREA -> "Design";
      case MIN_PULSE_WIDTH -> "Pin";
      default -> "Net";
    };
  }

  private static String verdict(double slack) {
    return slack < 0 ? "(VIOLATED)" : "(MET)";
  }
}
