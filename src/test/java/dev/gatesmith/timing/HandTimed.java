package dev.gatesmith.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gatesmith.flow.Database;
import dev.gatesmith.netlist.Flattener;
import dev.gatesmith.shell.TestShell;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link Circuit} in a shell, with clock {@code ck} of 1000 ps on port {@code ck}. */
final class HandTimed {
  final TestShell shell;

  HandTimed(String verilog, Path folder, String constraints) {
    shell = Circuit.load(verilog, folder);
    shell.ok("create_clock -name ck -period 1000 [get_ports ck]\n" + constraints);
  }

  /** An attribute of each path that some options of {@code get_timing_paths} find. */
  List<String> attributes(String options, String name) {
    String values =
        shell.eval(
            "set found {}; foreach_in_collection p [get_timing_paths %s] {lappend found [get_attribute $p %s]}; set found"
                .formatted(options, name));
    return values.isEmpty() ? List.of() : List.of(values.split(" "));
  }

  /** Expects the worst slack, or with null that no path is constrained. */
  void assertSlack(String options, @Nullable Double expected) {
    List<String> groups = attributes(options, "path_group");
    if (expected == null) {
      assertThat(groups).isSubsetOf(PathEnd.NO_GROUP);
      return;
    }
    double worst =
        attributes(options, "slack").stream().mapToDouble(Double::parseDouble).min().orElseThrow();
    assertThat(worst).as(options).isCloseTo(expected, within(0.01));
  }

  Timer timer() {
    Database database = shell.database();
    return new Timer(
        Flattener.flatten(database.linked()),
        database.constraints(),
        database.libraries().target(),
        message -> {});
  }
}
