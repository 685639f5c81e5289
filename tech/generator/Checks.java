package generator;

import java.util.List;

/**
 * Adds the checks of a storage loop. A change must pass the whole loop before the clock's first
 * inverter starts to close it (setup), and must not pass the loop's first stage until then (hold).
 *
 * @param clockPath from the clock pin to its first inverter
 * @param closesRising whether a rising clock closes the loop
 */
record Checks(Cell cell, List<String> clockPath, boolean closesRising) {
  /** Setup and hold, for a path from a data pin to the loop's second stage. */
  void data(List<String> path) {
    add(path, "setup", setup(path, true) + setup(path, false));
    add(path, "hold", hold(path, true) + hold(path, false));
  }

  /** Recovery and removal, for the release of an active-low control. */
  void release(List<String> path) {
    add(path, "recovery", setup(path, true));
    add(path, "removal", hold(path, true));
  }

  private void add(List<String> path, String check, String tables) {
    String type = "timing_type : " + check + (closesRising ? "_rising" : "_falling");
    cell.timing(clockPath.get(0), path.get(0), tables, type);
  }

  private String setup(List<String> path, boolean rises) {
    return Tables.check(kind(rises), (clock, data) -> delay(path, rises, data) - closing(clock));
  }

  private String hold(List<String> path, boolean rises) {
    List<String> entry = path.subList(0, path.size() - 1);
    return Tables.check(kind(rises), (clock, data) -> closing(clock) - delay(entry, rises, data));
  }

  private double closing(double transition) {
    return delay(clockPath, closesRising, transition);
  }

  private double delay(List<String> path, boolean rises, double transition) {
    return cell.circuit().time(path, rises, transition, 0).delay();
  }

  private static String kind(boolean rises) {
    return rises ? "rise_constraint" : "fall_constraint";
  }
}
