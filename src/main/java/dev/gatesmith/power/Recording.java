package dev.gatesmith.power;

import dev.gatesmith.constraints.Point;
import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.diag.Place;
import dev.gatesmith.netlist.FlatNetlist;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows the scopes of an activity file, and collects the signals that are the design's. */
final class Recording {
  private final DesignSignals design;
  private final boolean isRtl;
  private final List<String> scopes = new ArrayList<>();
  private final List<SwitchingActivity> activities = new ArrayList<>();

  /** The design's own scope, with a closing slash; empty until the file's first scope says. */
  private String root;

  private String prefix = "";
  private @Nullable Place rootPlace;
  private @Nullable Place unmatchedPlace;
  private String firstUnmatched = "";
  private int unmatched;

  Recording(FlatNetlist flat, ActivityFiles.Options options) {
    design = new DesignSignals(flat);
    isRtl = options.isRtl();
    String instance = options.instance().replaceAll("^/+|/+$", "");
    root = instance.isEmpty() ? "" : instance + "/";
  }

  int depth() {
    return scopes.size();
  }

  void enter(String scope, Place place) {
    scopes.add(prefix);
    prefix += scope.replace("\\", "") + "/";
    root = root.isEmpty() ? prefix : root;
    if (rootPlace == null && prefix.startsWith(root)) {
      rootPlace = place;
    }
  }

  void leave() {
    prefix = scopes.remove(scopes.size() - 1);
  }

  /** The design's point for a signal of the present scope, if it has one. */
  @Nullable Point match(String signal, Place place) {
    if (root.isEmpty() || !prefix.startsWith(root)) {
      return null;
    }
    String name = prefix.substring(root.length()) + signal.replace("\\", "");
    Point point = design.find(name);
    if (point == null && isRtl) {
      point = design.findRegister(name);
    }
    if (point == null && !design.isSimulationOnly(name) && unmatched++ == 0) {
      firstUnmatched = name;
      unmatchedPlace = place;
    }
    return point;
  }

  /** Takes the times at each level in any one unit, and the toggles in one ps. */
  void add(Point point, double low, double high, double toggleRate) {
    if (low + high > 0) {
      activities.add(new SwitchingActivity(point, high / (low + high), toggleRate, null));
    }
  }

  /** What was recorded, if the file fits the design. */
  List<SwitchingActivity> finish(Place end, Diagnostics diagnostics) {
    String instance = "'" + root.substring(0, Math.max(0, root.length() - 1)) + "'";
    if (rootPlace == null) {
      throw mismatch(end, "The file has no instance " + instance + ".");
    }
    if (activities.isEmpty()) {
      throw mismatch(
          rootPlace, "Instance " + instance + " records no signal of the current design.");
    }
    if (unmatched > 0) {
      String text =
          "The design lacks '"
              + firstUnmatched
              + "'"
              + (unmatched > 1 ? " and " + (unmatched - 1) + " more signals" : "")
              + " of instance "
              + instance
              + ".";
      if (!isRtl) {
        throw mismatch(unmatchedPlace, text + " If the RTL was simulated, use -rtl.");
      }
      diagnostics.report(PowerMessages.UNMATCHED.at(unmatchedPlace, text));
    }
    return activities;
  }

  private static DiagnosticException mismatch(@Nullable Place place, String problem) {
    return PowerMessages.MISMATCHED.at(place, problem + " Nothing is annotated.").exception();
  }
}
