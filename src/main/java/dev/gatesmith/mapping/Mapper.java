package dev.gatesmith.mapping;

import dev.gatesmith.diag.Cancellation;
import dev.gatesmith.logic.Aig;
import dev.gatesmith.logic.Effort;
import dev.gatesmith.logic.TruthTables;
import java.util.Objects;

/** Covers logic with library gates, in both phases, for the least area that meets the timing. */
public final class Mapper {
  /** When timing cannot be met, outputs may be late by this share of the worst lateness. */
  private static final float FORGIVEN_LATENESS = 0.9f;

  private final MatchTable matches;
  private final BufferedDelayModel model;
  private final CellFamily inverter;
  private final float[] inputOffsets;

  /** Takes the capacitance in fF that wire adds for each load of a net. */
  public Mapper(TargetLibrary library, float wirePerLoad) {
    matches = new MatchTable(library);
    model = new BufferedDelayModel(library, wirePerLoad);
    inverter = library.inverters();
    inputOffsets = new float[matches.matchCount() * TruthTables.VARIABLES];
    for (int match = 0; match < matches.matchCount(); match++) {
      CellFamily family = matches.family(match);
      for (int leaf = 0; leaf < family.inputCount(); leaf++) {
        inputOffsets[match * TruthTables.VARIABLES + leaf] =
            model.inputOffset(family, matches.input(match, leaf));
      }
    }
  }

  /** The delay in ps of a simple gate with a typical load. */
  public float stageDelay() {
    return model.stageDelay();
  }

  /** Finds the cuts of a subject, which can then be covered under several sets of times. */
  public Job prepare(
      Subject subject, BoundaryTimes times, Effort effort, Cancellation cancellation) {
    var context = new MappingContext(subject, matches, model, inverter, inputOffsets);
    int smallCuts =
        switch (effort) {
          case LOW -> 6;
          case MEDIUM -> 10;
          case HIGH -> 16;
        };
    int rounds =
        switch (effort) {
          case LOW -> 1;
          case MEDIUM -> 3;
          case HIGH -> 5;
        };
    int fastCuts = times.isConstrained() ? smallCuts / 3 : 0;
    Cuts cuts =
        new CutEnumerator(context, new Usage(context), smallCuts, fastCuts)
            .enumerate(times, cancellation);
    return new Job(context, cuts, rounds);
  }

  /** A subject with its cuts. */
  public static final class Job {
    private final MappingContext context;
    private final Cuts cuts;
    private final int rounds;

    private Job(MappingContext context, Cuts cuts, int rounds) {
      this.context = context;
      this.cuts = cuts;
      this.rounds = rounds;
    }

    /** The earliest that any cover could deliver each output. */
    public float[] fastestArrivals(BoundaryTimes times) {
      var usage = new Usage(context);
      var flow = new FlowPass(context, cuts, usage, new Selection(context, cuts, usage));
      flow.buildCurves(times);
      Aig aig = context.subject().aig();
      float[] arrivals = new float[aig.outputCount()];
      for (int output = 0; output < arrivals.length; output++) {
        arrivals[output] = flow.fastestArrival(aig.output(output));
      }
      return arrivals;
    }

    /** Each round estimates loads and sharing from the cover of the round before. */
    public Cover map(BoundaryTimes times, Cancellation cancellation) {
      var usage = new Usage(context);
      var selection = new Selection(context, cuts, usage);
      var flow = new FlowPass(context, cuts, usage, selection);
      var exact = new ExactAreaPass(context, cuts, usage, selection);
      Cover best = null;
      for (int round = 0; round < rounds; round++) {
        cancellation.check();
        flow.buildCurves(times);
        float[] required = reachable(times.required(), flow);
        flow.select(required);
        exact.run(times, required);
        exact.run(times, required);
        Cover cover = selection.cover();
        // Only the later rounds know the loads well enough to be trusted on timing.
        if (best == null || times.isConstrained() || cover.area() < best.area()) {
          best = cover;
        }
        usage.observe(selection);
      }
      return Objects.requireNonNull(best);
    }

    private float[] reachable(float[] wanted, FlowPass flow) {
      Aig aig = context.subject().aig();
      float lateness = 0;
      for (int output = 0; output < wanted.length; output++) {
        lateness = Math.max(lateness, flow.fastestArrival(aig.output(output)) - wanted[output]);
      }
      float[] required = new float[wanted.length];
      for (int output = 0; output < wanted.length; output++) {
        required[output] =
            Math.max(
                wanted[output] + FORGIVEN_LATENESS * lateness,
                flow.fastestArrival(aig.output(output)));
      }
      return required;
    }
  }
}
