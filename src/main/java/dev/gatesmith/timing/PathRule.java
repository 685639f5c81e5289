package dev.gatesmith.timing;

/**
 * What an exception or a path group does to the paths that it matches. It does not say where it
 * came from, so all that do the same are equal, and share their tags.
 *
 * @param value the delay in ps, or the multiplier
 * @param group empty but for a path group
 * @param order settles ties: the higher wins
 */
record PathRule(
    Effect effect,
    int priority,
    float value,
    boolean countsLaunchPeriods,
    boolean ignoresLatency,
    String group,
    int order) {

  /** A path takes at most one rule of each effect. */
  enum Effect {
    FALSE_PATH,
    DELAY,
    SETUP_CYCLES,
    HOLD_CYCLES,
    GROUP
  }

  /** The more specific wins, and then the tighter. */
  boolean beats(PathRule other, float sign) {
    if (priority != other.priority) {
      return priority > other.priority;
    }
    if (value != other.value) {
      return (value < other.value) == (effect != Effect.DELAY || sign > 0);
    }
    if (countsLaunchPeriods != other.countsLaunchPeriods) {
      return other.countsLaunchPeriods;
    }
    return ignoresLatency != other.ignoresLatency ? other.ignoresLatency : order > other.order;
  }
}
