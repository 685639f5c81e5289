package dev.gatesmith.flow;

import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.netlist.Flattener;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.timing.Timer;
import dev.gatesmith.timing.TimingMessages;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the timer of the last report for as long as nothing that it depends on changes. */
final class TimerCache {
  private @Nullable Timer timer;
  private @Nullable Hierarchy hierarchy;
  private @Nullable List<Library> libraries;

  Timer get(
      Hierarchy now, Constraints constraints, List<Library> librariesNow, Diagnostics diagnostics) {
    if (timer == null
        || hierarchy != now
        || libraries != librariesNow
        || timer.constraints() != constraints) {
      diagnostics.report(TimingMessages.UPDATING.of("Updating design information..."));
      timer = new Timer(Flattener.flatten(now), constraints, librariesNow, diagnostics);
      hierarchy = now;
      libraries = librariesNow;
    }
    return timer;
  }
}
