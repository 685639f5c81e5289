package dev.gatesmith;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the packages to the floors of docs/architecture.md. */
class ArchitectureTest {
  /** From the ground up. */
  private static final List<String> FLOORS =
      List.of(
          "diag",
          "netlist liberty logic",
          "hdl constraints formats",
          "timing placement",
          "datapath sequential mapping tuning dft verify power",
          "flow report view",
          "shell");

  private static final String SHELL = "dev.gatesmith.shell..";

  @Test
  void everyPackageHasAFloor() {
    classes().should().resideInAnyPackage(packages(0, FLOORS.size())).check(ProductClasses.ALL);
  }

  @Test
  void noPackageUsesAHigherFloor() {
    for (int floor = 0; floor < FLOORS.size() - 1; floor++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(floor, floor + 1))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(floor + 1, FLOORS.size()))
          .allowEmptyShould(true)
          .check(ProductClasses.ALL);
    }
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.gatesmith.(*)..").should().beFreeOfCycles().check(ProductClasses.ALL);
  }

  @Test
  void onlyTheShellSeesTclAndTheTerminal() {
    noClasses()
        .that()
        .resideOutsideOfPackage(SHELL)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("tcl..", "org.jline..", "picocli..")
        .check(ProductClasses.ALL);
  }

  @Test
  void onlyTheShellPrints() {
    noClasses()
        .that()
        .resideOutsideOfPackage(SHELL)
        .should(ACCESS_STANDARD_STREAMS)
        .check(ProductClasses.ALL);
  }

  private static String[] packages(int fromFloor, int toFloor) {
    return FLOORS.subList(fromFloor, toFloor).stream()
        .flatMap(floor -> Arrays.stream(floor.split(" ")))
        .map(name -> "dev.gatesmith." + name + "..")
        .toArray(String[]::new);
  }
}
