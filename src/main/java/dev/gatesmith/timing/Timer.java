package dev.gatesmith.timing;

import dev.gatesmith.constraints.Analysis;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.DesignRule;
import dev.gatesmith.constraints.PathException;
import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.liberty.Units;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Nets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The incremental timer of a {@link FlatNetlist}. It hears every edit, and each query brings up to
 * date what it needs. Times are in ps and loads in fF. Queries are about the longest paths unless
 * they take an {@link Analysis}. Slack that nothing constrains is +infinity.
 */
public final class Timer implements AutoCloseable {
  private static final Units INTERNAL_UNITS = new Units(1, 1, 1);

  private final FlatNetlist flat;
  private final Constraints constraints;
  private final Units units;
  private final Corner corner;
  private final LoopReporter loops;
  private final PathConstraints paths;
  private final PathGroups groups;
  private final Analyzer max;
  private @Nullable Analyzer min;
  private @Nullable DesignRules rules;

  /** Takes the link libraries, the main one first. The constraints must not change afterwards. */
  public Timer(
      FlatNetlist flat, Constraints constraints, List<Library> libraries, Diagnostics diagnostics) {
    this.flat = flat;
    this.constraints = constraints;
    units = libraries.isEmpty() ? INTERNAL_UNITS : libraries.get(0).units();
    corner = new Corner(flat, constraints, libraries);
    loops = new LoopReporter(flat, diagnostics);
    paths = new PathConstraints(flat, constraints);
    groups = new PathGroups(constraints);
    Environment environment = environment(corner, diagnostics);
    if (corner.wires().hasDelay() || environment.annotations.hasWireDelay()) {
      warnOfMixedWireModels(libraries, diagnostics);
    }
    max = listening(environment);
  }

  private static void warnOfMixedWireModels(List<Library> libraries, Diagnostics diagnostics) {
    if (libraries.stream().map(each -> each.delayModel().equals("cmos2")).distinct().count() > 1) {
      diagnostics.report(
          TimingMessages.MIXED_WIRE_MODELS.of(
              "Only some libraries are 'cmos2'; every wire's delay follows the model of '"
                  + libraries.get(0).name()
                  + "'."));
    }
  }

  /** Stops listening to the netlist. */
  @Override
  public void close() {
    max.close();
    if (min != null) {
      min.close();
    }
  }

  public FlatNetlist netlist() {
    return flat;
  }

  public Constraints constraints() {
    return constraints;
  }

  /** The main library's. */
  public Units units() {
    return units;
  }

  public WireLoadModel wireLoadModel() {
    return corner.wires();
  }

  public Corner corner(Analysis analysis) {
    return corner.of(analysis);
  }

  /** Opens a transaction around netlist edits. Transactions do not nest. */
  public void begin() {
    max.begin();
    flat.begin();
  }

  public void commit() {
    flat.commit();
    max.commit();
  }

  /** Takes back the edits since {@link #begin}, and restores the timing without redoing it. */
  public void rollback() {
    flat.rollback();
    max.rollback();
  }

  public float worstSlack() {
    return max.forward().endpoints.worst();
  }

  /** The sum of the endpoints' negative slacks: zero or less. */
  public double totalNegativeSlack() {
    return max.forward().endpoints.negativeTotal();
  }

  /** The pin with the worst slack, or {@link FlatNetlist#NONE}. */
  public int worstEndpoint() {
    return max.forward().endpoints.worstPin();
  }

  /** A path group. Its critical range is in ps. */
  public record Group(String name, float weight, float criticalRange) {}

  /** Those of the clocks, of {@code group_path} and the default one, sorted by name. */
  public List<Group> pathGroups() {
    return groups.all();
  }

  public float groupWeight(String group) {
    return groups.named(group).weight();
  }

  /** The weight of the group of the worst path to an endpoint. */
  public float endpointWeight(int pin) {
    return groups.weighing(pin, max.forward()).weight();
  }

  /** The critical range of the group of the worst path to an endpoint. */
  public float criticalRange(int pin) {
    return groups.weighing(pin, max.forward()).criticalRange();
  }

  /** The exceptions that match no path or are overridden on all. It takes two full timings. */
  public List<PathException> ignoredExceptions() {
    return IgnoredExceptions.of(this, paths);
  }

  /** The full path of a pin, or the name of a port. */
  public String pinName(int pin) {
    return PinNames.terminal(flat, pin).toString();
  }

  /**
   * The latest arrival, each counted from its own launching edge; -infinity if there is none. Paths
   * that are false already do not count.
   */
  public float arrival(int net, int edge) {
    Arrivals arrivals = max.forward().arrivals;
    float latest = Arrivals.NEVER;
    for (int entry = arrivals.start(net); entry < arrivals.end(net); entry++) {
      if (!arrivals.states.of(arrivals.tag(entry)).isCut()) {
        latest = Math.max(latest, arrivals.arrival(entry, edge));
      }
    }
    return latest;
  }

  public float transition(int net, int edge) {
    return max.forward().delays.transition(net, edge);
  }

  /** The transition time that a register sees: on an ideal clock's net, the clock's own. */
  public float clockTransition(int net, int edge) {
    return max.forward().delays.clockTransition(net, edge);
  }

  /** 0 or 1 if ties or case analysis fix the net, else -1. */
  public int constantValue(int net) {
    int value = max.forward().delays.value(net);
    return value == Logic.VARIES ? -1 : value == Logic.HIGH ? 1 : 0;
  }

  /** The pins, wire and ports of the whole physical net, on both sides of any boundary. */
  public float load(int net, int edge) {
    return max.forward().loads.load(net, edge);
  }

  /** The number of loads on the whole physical net. */
  public int fanout(int net) {
    return max.forward().loads.fanout(net);
  }

  public float netSlack(int net, int edge) {
    Arrivals arrivals = max.backward().arrivals;
    float slack = Float.POSITIVE_INFINITY;
    for (int entry = arrivals.start(net); entry < arrivals.end(net); entry++) {
      slack = Math.min(slack, arrivals.required(entry, edge) - arrivals.arrival(entry, edge));
    }
    return slack;
  }

  /**
   * The worst slack of the paths through a load pin, or to it. Late data goes on through a latch.
   */
  public float pinSlack(int loadPin, int edge) {
    Propagator values = max.backward();
    float own =
        values.openLatches.isOpen(loadPin)
            ? values.required.slackThroughLatch(loadPin, edge)
            : values.endpoints.slack(loadPin, edge);
    return Math.min(own, values.required.slackThrough(loadPin, edge));
  }

  /** The slack of only the checks or the output delay at this pin. */
  public float endpointSlack(int loadPin, int edge) {
    return max.forward().endpoints.slack(loadPin, edge);
  }

  /** The slack of an endpoint's worse edge: for setup or for hold. */
  public float endpointSlack(int loadPin, Analysis analysis) {
    EndpointSlacks endpoints = analyzer(analysis).forward().endpoints;
    return Math.min(endpoints.slack(loadPin, Edge.RISE), endpoints.slack(loadPin, Edge.FALL));
  }

  /** What the net's wire would add to its load at another fanout. */
  public float wireCapacitance(int net, int fanout) {
    return max.forward().loads.wireCapacitance(net, fanout);
  }

  /** As {@link #wireCapacitance}, but blind to an annotation or a port's load on the net. */
  public float modelledWireCapacitance(int net, int fanout) {
    return max.forward().loads.modelledWireCapacitance(net, fanout);
  }

  public float wireDelay(int loadPin, int edge) {
    return max.forward().loads.wireDelay(loadPin, edge);
  }

  /** The load outside a port, of the worse edge. */
  public float portLoad(int outputPortCell) {
    float[] loads = max.environment.port(outputPortCell).loads;
    return Math.max(loads[Edge.RISE], loads[Edge.FALL]);
  }

  /** What a load would add to the delay of a port's driver; 0 for an ideal one. */
  public float portDelay(int inputPortCell, int edge, float load) {
    return max.environment.driveDelay(inputPortCell, edge, load);
  }

  public float portTransition(int inputPortCell, int edge, float load) {
    return max.environment.driveTransition(inputPortCell, edge, load);
  }

  /** Whether the net belongs to an ideal network. */
  public boolean isIdeal(int net) {
    return max.forward().delays.isIdeal(net);
  }

  /** Whether a clock reaches the net. */
  public boolean isClock(int net) {
    return max.forward().arrivals.isClock(net);
  }

  /** The tightest limit of the net's pins, its driving cell and the constraints; else infinity. */
  public float maxTransition(int net) {
    return rules().limit(DesignRule.MAX_TRANSITION, net);
  }

  public float maxCapacitance(int net) {
    return rules().limit(DesignRule.MAX_CAPACITANCE, net);
  }

  public float maxFanout(int net) {
    return rules().limit(DesignRule.MAX_FANOUT, net);
  }

  /** The sum of the {@code fanout_load} of the net's loads. */
  public float fanoutLoad(int net) {
    return rules().actual(DesignRule.MAX_FANOUT, net);
  }

  public float designMaxTransition() {
    return constraints.limit(DesignRule.MAX_TRANSITION);
  }

  public float designMaxCapacitance() {
    return constraints.limit(DesignRule.MAX_CAPACITANCE);
  }

  public float designMaxFanout() {
    return constraints.limit(DesignRule.MAX_FANOUT);
  }

  /** The sum of all violations, in library units. Clocks and constants are exempt. */
  public double designRuleCost() {
    double cost = 0;
    for (DesignRule rule : DesignRule.values()) {
      for (RuleCheck check : ruleChecks(rule, 0)) {
        cost -= check.slack() / rule.unit(units);
      }
    }
    return cost;
  }

  /** One design rule on one physical net, named by its driven segment. */
  public record RuleCheck(int net, float limit, float actual) {
    public float slack() {
      return limit - actual;
    }
  }

  /** The nets on which a rule has less than this slack. */
  public List<RuleCheck> ruleChecks(DesignRule rule, float slackBelow) {
    DesignRules current = rules();
    List<RuleCheck> checks = new ArrayList<>();
    for (int net = Nets.FIRST; net < flat.netLimit(); net++) {
      if (current.limit(rule, net) - current.actual(rule, net) < slackBelow
          && current.isChecked(net)) {
        checks.add(new RuleCheck(net, current.limit(rule, net), current.actual(rule, net)));
      }
    }
    return checks;
  }

  /** For each physical net that a gate or a port drives, the segment that is driven. */
  public int[] physicalNets() {
    return IntStream.range(Nets.FIRST, flat.netLimit())
        .filter(net -> DesignRules.isDriven(flat, net))
        .toArray();
  }

  /** The area that the wire-load model gives to all wires, in the library's unit, if any. */
  public OptionalDouble wireArea() {
    if (corner.wires().table() == null) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        Arrays.stream(physicalNets()).mapToDouble(max.forward().loads::wireArea).sum());
  }

  /** The live cells, each after those that drive its timing inputs: for a register, its clock. */
  public int[] cellOrder() {
    return CellOrder.of(max.forward().graph);
  }

  /** The values of an analysis, up to date but for the required times. */
  Propagator values(Analysis analysis) {
    return analyzer(analysis).forward();
  }

  /** The values of an analysis, all up to date. */
  Propagator valuesWithRequired(Analysis analysis) {
    return analyzer(analysis).backward();
  }

  /** The shortest paths cost nothing until they are first asked for. */
  Analyzer analyzer(Analysis analysis) {
    if (analysis == Analysis.MAX) {
      return max;
    }
    if (min == null) {
      min = listening(environment(corner.of(Analysis.MIN), repeated -> {}));
    }
    return min;
  }

  private Analyzer listening(Environment environment) {
    Corner own = corner.of(environment.analysis);
    Analyzer opposite = null;
    if (Arrivals.hasRealClocks(environment.clocks) || !environment.checks.data.isEmpty()) {
      Environment capturing = environment(own.forCapturingClock(), repeated -> {});
      var arrivalsOnly =
          new Propagator.Scope(new PathRules(capturing.clocks), PathFilter.ALL, null, false);
      opposite = new Analyzer(flat, capturing, own.forCapturingClock(), arrivalsOnly, loops);
    }
    var scope =
        new Propagator.Scope(
            new PathRules(paths, environment, false), PathFilter.ALL, opposite, true);
    var analyzer = new Analyzer(flat, environment, own, scope, loops);
    analyzer.listen();
    return analyzer;
  }

  private Environment environment(Corner at, Diagnostics diagnostics) {
    return new Environment(flat, at, diagnostics);
  }

  private DesignRules rules() {
    Propagator values = max.forward();
    if (rules == null || rules.values != values) {
      rules = new DesignRules(values);
    }
    return rules;
  }
}
