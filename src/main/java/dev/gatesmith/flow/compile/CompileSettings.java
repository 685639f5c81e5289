package dev.gatesmith.flow.compile;

import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.logic.Effort;
import dev.gatesmith.mapping.TargetLibrary;
import java.util.List;
import java.util.function.Predicate;

/**
 * All that a compile depends on beside the design.
 *
 * @param libraries those that the timer uses, the main one first
 * @param isDontTouch tells the library cells whose instances must stay
 */
public record CompileSettings(
    Constraints constraints,
    List<Library> libraries,
    TargetLibrary target,
    Predicate<LibCell> isDontTouch,
    Effort mapEffort,
    Effort areaEffort,
    boolean fixDesignRules,
    boolean ungroupAll) {

  CompileSettings withConstraints(Constraints changed) {
    return new CompileSettings(
        changed, libraries, target, isDontTouch, mapEffort, areaEffort, fixDesignRules, ungroupAll);
  }
}
