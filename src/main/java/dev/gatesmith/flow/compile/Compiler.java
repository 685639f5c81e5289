package dev.gatesmith.flow.compile;

import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.datapath.Architecture;
import dev.gatesmith.datapath.DatapathMessages;
import dev.gatesmith.datapath.LoweredDesign;
import dev.gatesmith.datapath.Lowering;
import dev.gatesmith.diag.Cancellation;
import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.flow.compile.CompileProgress.Phase;
import dev.gatesmith.logic.Aig;
import dev.gatesmith.logic.Effort;
import dev.gatesmith.logic.Recipes;
import dev.gatesmith.mapping.BoundaryTimes;
import dev.gatesmith.mapping.Cover;
import dev.gatesmith.mapping.Mapper;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Flattener;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.netlist.NetNames;
import dev.gatesmith.netlist.Unflattener;
import dev.gatesmith.timing.Timer;
import dev.gatesmith.tuning.Score;
import dev.gatesmith.tuning.Tuner;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ForkJoinTask;

/** The order of passes in {@code compile}. It changes nothing that it is given. */
public final class Compiler {
  /** Logic is restructured until the fastest gates would need only this share of the time. */
  private static final float FIRST_SHARE = 0.68f;

  /** The mapper aims at this share of the time, since its delay model is a little hopeful. */
  private static final float FIRST_SCALE = 0.96f;

  /** Each further attempt tightens the two by these factors, and by what the last one missed. */
  private static final float SHARE_STEP = 0.8f;

  private static final float SCALE_STEP = 0.88f;

  /**
   * If tuning pays more per cent of area than this for one of delay, faster logic may be smaller.
   */
  private static final float EASY_STRAIN = 0.5f;

  private record Attempt(
      FlatNetlist netlist, Score score, float strain, CompileProgress.Status status) {}

  private final CompileSettings settings;
  private final CompileProgress progress;
  private final Diagnostics diagnostics;
  private final Cancellation cancellation;
  private final Hierarchy hierarchy;
  private final List<LoweredDesign> blocks;
  private final List<Design> designs;
  private final List<List<Aig>> smallVersions;
  private final Surroundings surroundings;
  private final Mapper mapper;

  private Compiler(
      Hierarchy linked,
      CompileSettings given,
      CompileProgress progress,
      Diagnostics diagnostics,
      Cancellation cancellation) {

    this.progress = progress;
    this.cancellation = cancellation;
    // Each attempt has its own timer, and all would say the same.
    Set<Diagnostic> shown = new HashSet<>();
    this.diagnostics =
        diagnostic -> {
          if (shown.add(diagnostic)) {
            diagnostics.report(diagnostic);
          }
        };
    progress.begin(Phase.PASS_ONE);
    Preparation.Result prepared = Preparation.prepare(linked, given, progress, diagnostics);
    settings =
        given.withConstraints(StaleAnnotations.drop(linked, prepared.constraints(), diagnostics));
    hierarchy = prepared.hierarchy();
    designs =
        hierarchy.bottomUp().stream()
            .filter(d -> prepared.changeable().contains(d.name()))
            .toList();
    blocks = designs.stream().map(d -> Lowering.lower(d, operator -> Architecture.SMALL)).toList();
    var shrinking =
        ForkJoinTask.adapt(
                () ->
                    blocks.parallelStream()
                        .map(block -> Recipes.shrink(block.aig(), given.areaEffort(), cancellation))
                        .toList())
            .fork();
    surroundings = new Surroundings(hierarchy, blocks, settings);
    requireNoLoop();
    mapper = new Mapper(settings.target(), surroundings.wirePerLoad());
    smallVersions = shrinking.join();
  }

  /** The mapped and tuned hierarchy, and its constraints with the pins that they now name. */
  public record Result(Hierarchy hierarchy, Constraints constraints) {}

  public static Result compile(
      Hierarchy linked,
      CompileSettings settings,
      CompileProgress progress,
      Diagnostics diagnostics,
      Cancellation cancellation) {
    return new Compiler(linked, settings, progress, diagnostics, cancellation).run();
  }

  private void requireNoLoop() {
    JoinedLogic logic = JoinedLogic.of(blocks.stream().map(LoweredDesign::aig).toList());
    OptionalInt input = surroundings.subject(logic).inputOnLoop();
    if (input.isPresent()) {
      int block = logic.blockOf(logic.graph().aig().input(input.getAsInt()));
      int net = blocks.get(block).inputNets()[input.getAsInt() - logic.firstInput(block)];
      Design design = designs.get(block);
      throw DatapathMessages.LOOP
          .at(
              design.place(),
              "A combinational loop runs through the hierarchy, by net '%s' in design '%s'."
                  .formatted(NetNames.of(design).name(net), design.name()))
          .exception();
    }
  }

  private Result run() {
    var restructuring =
        new Restructuring(
            designs,
            blocks,
            smallVersions,
            surroundings,
            mapper,
            settings.mapEffort(),
            cancellation);
    BoundaryTimes times = surroundings.times();
    float span = span(times);
    float share = FIRST_SHARE;
    float scale = FIRST_SCALE;
    Attempt best = null;
    JoinedLogic logic = null;
    Mapper.Job job = null;
    for (int round = 0; round < attempts(); round++) {
      progress.begin(Phase.IMPLEMENTATION_SELECTION);
      boolean restructured = restructuring.speedUp(share);
      progress.begin(Phase.MAPPING);
      if (restructured || logic == null || job == null) {
        logic = restructuring.choices();
        job =
            mapper.prepare(surroundings.subject(logic), times, settings.mapEffort(), cancellation);
      }
      Attempt attempt = tune(logic, job.map(times.scaled(scale), cancellation));
      boolean better = best == null || attempt.score().beats(best.score());
      best = better ? attempt : Objects.requireNonNull(best);
      if (!better || (attempt.score().meetsTiming() && attempt.strain() < EASY_STRAIN)) {
        break;
      }
      float reached = span / (span - Math.min(0, attempt.score().worstSlack()));
      share *= SHARE_STEP * reached;
      scale *= SCALE_STEP * reached;
    }
    Attempt result = Objects.requireNonNull(best);
    progress.status(result.status());
    progress.begin(Phase.COMPLETE);
    Hierarchy mapped = Unflattener.unflatten(result.netlist());
    return new Result(mapped, StaleAnnotations.drop(mapped, settings.constraints(), diagnostics));
  }

  private int attempts() {
    return switch (settings.mapEffort()) {
      case LOW -> 1;
      case MEDIUM -> 3;
      case HIGH -> 5;
    };
  }

  private static int rounds(Effort effort) {
    return switch (effort) {
      case LOW -> 12;
      case MEDIUM -> 24;
      case HIGH -> 60;
    };
  }

  private float span(BoundaryTimes times) {
    float span = mapper.stageDelay();
    for (float time : times.required()) {
      span = Float.isFinite(time) ? Math.max(span, time) : span;
    }
    return span;
  }

  private Attempt tune(JoinedLogic logic, Cover cover) {
    FlatNetlist flat =
        Flattener.flatten(Assembly.assemble(hierarchy, blocks, logic, cover, settings.target()));
    try (var timer = new Timer(flat, settings.constraints(), settings.libraries(), diagnostics)) {
      var options =
          new Tuner.Options(
              settings.fixDesignRules(), mapper.stageDelay(), surroundings.wirePerLoad());
      var tuner = new Tuner(timer, settings.target(), options, cancellation);
      tuner.separatePorts();
      progress.status(status(timer, tuner));
      progress.begin(Phase.DELAY);
      tuner.repairRules();
      float strain = tuner.meetTiming(rounds(settings.mapEffort()));
      progress.status(status(timer, tuner));
      if (settings.fixDesignRules()) {
        progress.begin(Phase.DESIGN_RULES);
        tuner.repairRules();
        progress.status(status(timer, tuner));
      }
      progress.begin(Phase.AREA_RECOVERY);
      tuner.recoverArea(rounds(settings.areaEffort()) / 12);
      return new Attempt(flat, tuner.score(), strain, status(timer, tuner));
    }
  }

  private static CompileProgress.Status status(Timer timer, Tuner tuner) {
    Score score = tuner.score();
    return new CompileProgress.Status(
        score.area(),
        score.worstSlack(),
        score.totalNegativeSlack(),
        timer.designRuleCost(),
        score.meetsTiming() ? "" : timer.pinName(timer.worstEndpoint()));
  }
}
