package dev.gatesmith.shell.commands;

import dev.gatesmith.logic.Satisfier;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.timing.Sensitizer;
import dev.gatesmith.timing.Timer;
import dev.gatesmith.timing.TimingPath;
import dev.gatesmith.timing.TruePathMessages;
import java.util.function.Predicate;

/** Lets only sensitisable paths through a search, until too many have failed. */
final class TruePaths implements Predicate<TimingPath> {
  private static final int MAX_FALSE_PATHS = 10_000;

  private final Shell shell;
  private final Sensitizer sensitizer;
  private final double shortest;
  private int falseCount;

  /** Paths with less delay than {@code shortest}, in ps, pass untested. */
  TruePaths(Shell shell, Timer timer, double shortest) {
    this.shell = shell;
    this.shortest = shortest;
    sensitizer = new Sensitizer(timer);
  }

  @Override
  public boolean test(TimingPath path) {
    shell.cancellation().check();
    if (falseCount == MAX_FALSE_PATHS
        || PathOptions.delay(path.end()) < shortest
        || sensitizer.justify(path).outcome() != Satisfier.Outcome.IMPOSSIBLE) {
      return true;
    }
    if (++falseCount == MAX_FALSE_PATHS) {
      shell.report(
          TruePathMessages.GAVE_UP.at(
              shell.place(),
              "Gave up after " + MAX_FALSE_PATHS + " false paths; those shown may be false too."));
    }
    return false;
  }
}
