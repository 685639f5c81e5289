package dev.gatesmith.constraints;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes some paths out of the exceptions that name them, as {@code reset_path} does. */
public record PathReset(PathSet paths, Cases cases) {
  /**
   * What is left of an exception. It is touched only if it names the same points as the reset, but
   * it may name more kinds: a reset {@code -from a} also removes {@code -from a -to b}.
   */
  public List<PathException> remainder(PathException exception) {
    PathSet old = exception.paths();
    Cases was = exception.cases();
    var common =
        new Cases(
            was.max() && cases.max(),
            was.min() && cases.min(),
            was.rise() && cases.rise(),
            was.fall() && cases.fall());
    if (common.isEmpty()
        || !meets(old.from(), paths.from())
        || !meets(old.to(), paths.to())
        || !hasSameThrough(old)) {
      return List.of(exception);
    }
    List<PathException> left = new ArrayList<>();
    for (PathPoints from : outside(old.from(), paths.from())) {
      left.add(exception.with(new PathSet(from, old.through(), old.to()), was));
    }
    PathPoints from = inside(old.from(), paths.from());
    for (PathPoints to : outside(old.to(), paths.to())) {
      left.add(exception.with(new PathSet(from, old.through(), to), was));
    }
    var both = new PathSet(from, old.through(), inside(old.to(), paths.to()));
    left.add(
        exception.with(
            both,
            new Cases(
                was.max() && !cases.max(), was.min() && !cases.min(), was.rise(), was.fall())));
    left.add(
        exception.with(
            both,
            new Cases(
                common.max(),
                common.min(),
                was.rise() && !cases.rise(),
                was.fall() && !cases.fall())));
    left.removeIf(part -> part.cases().isEmpty());
    return left;
  }

  /**
   * Takes the points of a new exception out of the older ones of its kind that have the same
   * options, so that the later value counts even where it is the looser.
   */
  public static void makeWayFor(PathException added, Constraints constraints) {
    PathSet paths = added.paths();
    Set<Point> named = new HashSet<>(added.points());
    Predicate<PathException> isRival =
        old ->
            old.kind() == added.kind()
                && shares(old.paths().from(), paths.from(), named)
                && shares(old.paths().to(), paths.to(), named)
                && old.paths().through().size() == paths.through().size()
                && (paths.through().isEmpty()
                    || shares(old.paths().through().get(0), paths.through().get(0), named));
    if (constraints.all(PathException.class).stream().anyMatch(isRival)) {
      var reset = new PathReset(paths, added.cases());
      constraints.replaceEach(
          PathException.class, old -> isRival.test(old) ? reset.remainder(old) : List.of(old));
    }
  }

  private static boolean shares(
      @Nullable PathPoints old, @Nullable PathPoints added, Set<Point> named) {
    return old == null || added == null
        ? old == null && added == null
        : !Collections.disjoint(named, old.points());
  }

  private boolean hasSameThrough(PathSet old) {
    return paths.through().isEmpty() || asSets(paths.through()).equals(asSets(old.through()));
  }

  private static List<List<Object>> asSets(List<PathPoints> through) {
    return through.stream()
        .map(each -> List.<Object>of(new HashSet<>(each.points()), each.rise(), each.fall()))
        .toList();
  }

  private static boolean meets(@Nullable PathPoints old, @Nullable PathPoints reset) {
    return reset == null || (old != null && !old.intersection(reset).isEmpty());
  }

  private static @Nullable PathPoints inside(@Nullable PathPoints old, @Nullable PathPoints reset) {
    return old == null || reset == null ? old : old.intersection(reset);
  }

  private static List<PathPoints> outside(@Nullable PathPoints old, @Nullable PathPoints reset) {
    if (old == null || reset == null) {
      return List.of();
    }
    return Stream.of(old.without(reset.points()), old.withoutEdgesOf(reset))
        .filter(part -> !part.isEmpty())
        .toList();
  }
}
