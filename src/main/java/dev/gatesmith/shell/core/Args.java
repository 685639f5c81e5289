package dev.gatesmith.shell.core;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The parsed arguments of one call. */
public final class Args {
  private final Map<Option<?>, List<String>> words;

  private final List<Option<?>> order;

  Args(Map<Option<?>, List<String>> words, List<Option<?>> order) {
    this.words = words;
    this.order = order;
  }

  /** The named options as they were given, a repeated one each time. */
  public List<Option<?>> order() {
    return order;
  }

  public boolean has(Option<?> option) {
    return words.containsKey(option);
  }

  /** The value of an argument that is required, has a default, or is known to be given. */
  public <T> T get(Option<T> option) {
    return find(option).orElseThrow();
  }

  /** The value given, or else the default if there is one. */
  public <T> Optional<T> find(Option<T> option) {
    List<String> given = words.get(option);
    return Optional.ofNullable(
        given == null ? option.fallback() : option.parse(given.get(given.size() - 1)));
  }

  /** Each value of a repeatable argument, in order. */
  public <T> List<T> all(Option<T> option) {
    return words.getOrDefault(option, List.of()).stream().map(option::parse).toList();
  }

  /** Rejects a call that gives more than one of these. */
  public void atMostOneOf(Option<?>... options) {
    List<String> given = Arrays.stream(options).filter(this::has).map(Option::name).toList();
    if (given.size() > 1) {
      throw new UsageException(
          ShellMessages.CONFLICTING_OPTIONS,
          "'" + given.get(0) + "' and '" + given.get(1) + "' cannot be used together.");
    }
  }

  /** Rejects a call that gives none of these, or several. */
  public void exactlyOneOf(Option<?>... options) {
    atMostOneOf(options);
    if (Arrays.stream(options).noneMatch(this::has)) {
      List<String> names = Arrays.stream(options).map(Option::name).toList();
      throw new UsageException(
          ShellMessages.MISSING_ARGUMENT,
          "One of '" + String.join("', '", names) + "' is required.");
    }
  }
}
