package dev.gatesmith.shell.commands;

import dev.gatesmith.flow.annotation.NetlistIndex;
import dev.gatesmith.netlist.Flattener;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.shell.core.Shell;
import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;

/** Keeps the index of the current design, so that each of many annotating commands is quick. */
final class CurrentIndex {
  private record Known(Hierarchy hierarchy, NetlistIndex index) {}

  private SoftReference<@Nullable Known> known = new SoftReference<>(null);

  NetlistIndex of(Shell shell) {
    Hierarchy hierarchy = shell.database().linked();
    Known current = known.get();
    if (current == null || current.hierarchy() != hierarchy) {
      current = new Known(hierarchy, new NetlistIndex(Flattener.flatten(hierarchy)));
      known = new SoftReference<>(current);
    }
    return current.index();
  }
}
