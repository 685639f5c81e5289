package dev.gatesmith.constraints;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One {@code group_path}. With no paths, it only gives a group, such as a clock's, its weight.
 *
 * @param weight null leaves the group's as it was, at first 1
 * @param criticalRange in ps; null leaves the group's as it was, at first the design's
 */
public record PathGroup(
    String name, @Nullable PathSet paths, @Nullable Float weight, @Nullable Float criticalRange)
    implements Directive {
  /** The group of {@code -default}, and of delay limits with no clock. */
  public static final String DEFAULT = "default";

  @Override
  public PathGroup mapPoints(UnaryOperator<Point> change) {
    return new PathGroup(
        name, paths == null ? null : paths.mapPoints(change), weight, criticalRange);
  }

  @Override
  public void write(SdcText out) {
    out.command(
        "group_path",
        name.equals(DEFAULT) ? "-default" : "-name " + out.word(name),
        weight == null ? "" : "-weight " + out.number(weight),
        criticalRange == null ? "" : "-critical_range " + out.time(criticalRange),
        paths == null ? "" : paths.options(out));
  }
}
