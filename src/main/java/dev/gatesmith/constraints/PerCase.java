package dev.gatesmith.constraints;

import dev.gatesmith.liberty.Edge;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable value for each of max and min, rise and fall. Any of the four may be unset. */
public final class PerCase<T> {
  private final List<@Nullable T> values;

  private PerCase(List<@Nullable T> values) {
    this.values = values;
  }

  public static <T> PerCase<T> unset() {
    return new PerCase<>(Collections.<@Nullable T>nCopies(4, null));
  }

  public @Nullable T get(Analysis analysis, int edge) {
    return values.get(index(analysis, edge));
  }

  public T getOr(Analysis analysis, int edge, T fallback) {
    T value = get(analysis, edge);
    return value == null ? fallback : value;
  }

  public boolean isUnset() {
    return values.stream().allMatch(Objects::isNull);
  }

  /** A copy in which the given cases have a value, or are unset if it is null. */
  public PerCase<T> with(Cases cases, @Nullable T value) {
    List<@Nullable T> changed = new ArrayList<>(values);
    for (Analysis analysis : Analysis.values()) {
      for (int edge = Edge.RISE; edge <= Edge.FALL; edge++) {
        if (cases.includes(analysis, edge)) {
          changed.set(index(analysis, edge), value);
        }
      }
    }
    return new PerCase<>(changed);
  }

  private static int index(Analysis analysis, int edge) {
    return 2 * analysis.ordinal() + edge;
  }
}
