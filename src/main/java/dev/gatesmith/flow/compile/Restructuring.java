package dev.gatesmith.flow.compile;

import dev.gatesmith.datapath.Architecture;
import dev.gatesmith.datapath.LoweredDesign;
import dev.gatesmith.datapath.Lowering;
import dev.gatesmith.diag.Cancellation;
import dev.gatesmith.logic.Aig;
import dev.gatesmith.logic.Choices;
import dev.gatesmith.logic.DepthGoal;
import dev.gatesmith.logic.Effort;
import dev.gatesmith.logic.Recipes;
import dev.gatesmith.mapping.BoundaryTimes;
import dev.gatesmith.mapping.Mapper;
import dev.gatesmith.mapping.Subject;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Makes the versions of each block's logic that the mapper chooses among. */
final class Restructuring {
  /** The delay of one AND level, as a share of a typical gate's. */
  private static final float LEVEL_DELAY = 0.55f;

  private final List<Design> designs;
  private final List<LoweredDesign> blocks;
  private final Surroundings surroundings;
  private final Mapper mapper;
  private final Effort effort;
  private final Cancellation cancellation;
  private final List<List<Aig>> smallVersions;
  private final Map<Instance, Architecture> architectures = new IdentityHashMap<>();
  private List<Aig> fastVersions = List.of();
  private float[] levelsPerPs = new float[0];

  /** Takes the designs, and the versions that shrinking their smallest architectures gave. */
  Restructuring(
      List<Design> designs,
      List<LoweredDesign> blocks,
      List<List<Aig>> smallVersions,
      Surroundings surroundings,
      Mapper mapper,
      Effort effort,
      Cancellation cancellation) {
    this.designs = designs;
    this.blocks = blocks;
    this.surroundings = surroundings;
    this.mapper = mapper;
    this.cancellation = cancellation;
    this.effort = effort;
    this.smallVersions = smallVersions;
  }

  /**
   * Adds fast versions if the small ones cannot meet this share of each output's time even with the
   * fastest gates. Returns whether it did.
   */
  boolean speedUp(float share) {
    BoundaryTimes times = surroundings.times();
    if (!times.isConstrained()) {
      return false;
    }
    JoinedLogic small = JoinedLogic.of(eachBlock(block -> smallVersions.get(block).get(0)));
    Subject subject = surroundings.subject(small);
    if (subject.inputOnLoop().isPresent()) {
      return false;
    }
    LevelTiming timing = levelTiming(subject);
    if (levelsPerPs.length == 0) {
      calibrate(subject, timing);
    }
    float[] levels = new float[levelsPerPs.length];
    boolean late = false;
    for (int output = 0; output < levels.length; output++) {
      levels[output] = share * times.required()[output] * levelsPerPs[output];
      late |= levels[output] < timing.arrival(output);
    }
    if (late) {
      buildFastVersions(levels);
    }
    return late;
  }

  /** Falls back on the logic as it was written if restructuring closed a loop between blocks. */
  JoinedLogic choices() {
    var joined =
        new JoinedLogic(
            eachBlock(
                block -> {
                  List<Aig> versions = new ArrayList<>(smallVersions.get(block));
                  if (!fastVersions.isEmpty()) {
                    versions.add(1, fastVersions.get(block));
                  }
                  return Choices.merge(versions, cancellation);
                }));
    return surroundings.subject(joined).inputOnLoop().isEmpty()
        ? joined
        : JoinedLogic.of(blocks.stream().map(LoweredDesign::aig).toList());
  }

  /** Levels are a poor measure of time, so a quick mapping gives each output its own rate. */
  private void calibrate(Subject subject, LevelTiming timing) {
    BoundaryTimes times = surroundings.times();
    float[] fastest =
        mapper.prepare(subject, times, Effort.LOW, cancellation).fastestArrivals(times);
    levelsPerPs = new float[fastest.length];
    for (int output = 0; output < fastest.length; output++) {
      levelsPerPs[output] =
          (Math.max(0, timing.arrival(output)) + 0.5f) / Math.max(1e-3f, fastest[output]);
    }
  }

  private void buildFastVersions(float[] levels) {
    List<LoweredDesign> lowered;
    JoinedLogic joined;
    LevelTiming timing;
    do {
      lowered =
          eachBlock(
              block ->
                  Lowering.lower(
                      designs.get(block),
                      operator -> architectures.getOrDefault(operator, Architecture.SMALL)));
      joined = JoinedLogic.of(lowered.stream().map(LoweredDesign::aig).toList());
      Subject subject = surroundings.subject(joined);
      if (subject.inputOnLoop().isPresent()) {
        return;
      }
      timing = levelTiming(subject).require(levels);
    } while (upgradeLateOperators(lowered, joined, timing));
    List<DepthGoal> goals = timing.goals(joined, blocks.size(), levels);
    List<LoweredDesign> chosen = lowered;
    fastVersions =
        eachBlock(
            block -> {
              DepthGoal goal = goals.get(block);
              Aig shrunk =
                  Recipes.shrinkKeepingDepth(chosen.get(block).aig(), goal, effort, cancellation);
              return Recipes.speedUp(shrunk, goal, effort, cancellation);
            });
  }

  private boolean upgradeLateOperators(
      List<LoweredDesign> lowered, JoinedLogic joined, LevelTiming timing) {
    boolean changed = false;
    for (int block = 0; block < lowered.size(); block++) {
      for (LoweredDesign.Arithmetic operator : lowered.get(block).arithmetic()) {
        Architecture present = architectures.getOrDefault(operator.instance(), Architecture.SMALL);
        boolean late = false;
        for (int literal : operator.literals()) {
          late |= literal > Aig.TRUE && timing.slack(joined.literal(block, literal)) < 0;
        }
        if (late && present.faster() != present) {
          architectures.put(operator.instance(), present.faster());
          changed = true;
        }
      }
    }
    return changed;
  }

  private LevelTiming levelTiming(Subject subject) {
    return new LevelTiming(
        subject, surroundings.times().arrivals(), LEVEL_DELAY * mapper.stageDelay());
  }

  private <T> List<T> eachBlock(IntFunction<T> work) {
    return IntStream.range(0, blocks.size()).parallel().mapToObj(work).toList();
  }
}
