package dev.gatesmith.shell.commands;

import dev.gatesmith.flow.compile.CompileProgress;
import dev.gatesmith.shell.core.Shell;
import java.util.Locale;

/** Prints a compile's phases and its table of costs as it goes. */
final class ProgressTable implements CompileProgress {
  private static final String HEADING =
      """
                                        TOTAL
         ELAPSED            WORST NEG   SETUP    DESIGN
          TIME      AREA      SLACK     COST    RULE COST         ENDPOINT
        --------- --------- --------- --------- --------- -------------------------
      """;

  private final Shell shell;
  private final double timeUnit;
  private final long start = System.nanoTime();
  private boolean needsHeading;

  ProgressTable(Shell shell) {
    this.shell = shell;
    timeUnit = shell.database().units().time();
  }

  @Override
  public void begin(Phase phase) {
    String title =
        switch (phase) {
          case PASS_ONE -> "Beginning Pass 1 Mapping";
          case IMPLEMENTATION_SELECTION -> "Beginning Implementation Selection";
          case MAPPING -> "Beginning Mapping Optimizations";
          case DELAY -> "Beginning Delay Optimization Phase";
          case DESIGN_RULES -> "Beginning Design Rule Fixing";
          case AREA_RECOVERY -> "Beginning Area-Recovery Phase";
          case COMPLETE -> "Optimization Complete";
        };
    shell.println("\n  " + title + "\n  " + "-".repeat(title.length()));
    needsHeading = true;
  }

  @Override
  public void processing(String designName) {
    shell.println("  Processing '" + designName + "'");
  }

  @Override
  public void status(Status status) {
    if (needsHeading) {
      shell.print("\n" + HEADING);
      needsHeading = false;
    }
    long seconds = (System.nanoTime() - start) / 1_000_000_000;
    shell.println(
        String.format(
                Locale.ROOT,
                "  %3d:%02d:%02d %9.1f %9.2f %9.1f %9.1f %s",
                seconds / 3600,
                seconds / 60 % 60,
                seconds % 60,
                status.area(),
                Math.max(0, -status.worstSlack()) / timeUnit,
                Math.abs(status.totalNegativeSlack()) / timeUnit,
                status.ruleCost(),
                status.endpoint())
            .stripTrailing());
  }
}
