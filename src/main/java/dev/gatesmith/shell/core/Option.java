package dev.gatesmith.shell.core;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One argument of a command. A name that starts with a dash declares an option, which may be left
 * out; any other declares a positional argument, which may not.
 */
public final class Option<T> {
  private enum Trait {
    FLAG,
    REQUIRED,
    REPEATABLE,
    IGNORED
  }

  private final String name;
  private final String help;
  private final String valueName;
  private final Function<String, @Nullable T> parser;
  private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  private List<String> choices = List.of();
  private @Nullable String alias;
  private @Nullable T fallback;

  /** The parser returns null for a word that it cannot take. */
  private Option(String name, String help, String valueName, Function<String, @Nullable T> parser) {
    this.name = name;
    this.help = help;
    this.valueName = valueName;
    this.parser = parser;
    if (isPositional()) {
      traits.add(Trait.REQUIRED);
    }
  }

  public static Option<Boolean> flag(String name, String help) {
    return new Option<>(name, help, "", word -> true).with(Trait.FLAG).orElse(false);
  }

  public static Option<String> text(String name, String help) {
    return new Option<>(name, help, "string", word -> word);
  }

  public static Option<Integer> integer(String name, String help) {
    return new Option<Integer>(name, help, "integer", Words::toInteger);
  }

  public static Option<Double> number(String name, String help) {
    return new Option<Double>(name, help, "number", Words::toNumber);
  }

  /** Takes {@code true} or {@code false} in any letter case, or 1 or 0. */
  public static Option<Boolean> truth(String name, String help) {
    return new Option<Boolean>(name, help, "boolean", Words::toTruth);
  }

  public static Option<List<String>> list(String name, String help) {
    return new Option<List<String>>(name, help, "list", Words::toList);
  }

  public static Option<List<Double>> numbers(String name, String help) {
    return new Option<List<Double>>(name, help, "list of numbers", Words::toNumbers);
  }

  /** Takes collections, names and patterns, for {@link Shell#resolve}. */
  public static Option<ObjectQuery> objects(String name, String help) {
    return new Option<>(name, help, "objects", word -> new ObjectQuery(name, word));
  }

  /** Takes the lower-case name of one of an enum's constants, or a unique prefix. */
  public static <E extends Enum<E>> Option<E> choice(String name, E fallback, String help) {
    return choice(name, fallback.getDeclaringClass(), help).orElse(fallback);
  }

  /** A choice with no default. */
  public static <E extends Enum<E>> Option<E> choice(String name, Class<E> type, String help) {
    E[] constants = type.getEnumConstants();
    List<String> choices = new ArrayList<>();
    for (E constant : constants) {
      choices.add(constant.name().toLowerCase(Locale.ROOT));
    }
    Function<String, @Nullable E> parser =
        word -> {
          List<String> found = Prefixes.candidates(word.toLowerCase(Locale.ROOT), choices);
          return found.size() == 1 ? constants[choices.indexOf(found.get(0))] : null;
        };
    var option = new Option<E>(name, help, String.join("|", choices), parser);
    option.choices = List.copyOf(choices);
    return option;
  }

  public Option<T> required() {
    return with(Trait.REQUIRED);
  }

  public Option<T> optional() {
    Option<T> copy = copy();
    copy.traits.remove(Trait.REQUIRED);
    return copy;
  }

  /** Optional, with this value when left out. */
  public Option<T> orElse(T value) {
    Option<T> copy = optional();
    copy.fallback = value;
    return copy;
  }

  /** May be given many times; see {@link Args#all}. A positional takes all remaining words. */
  public Option<T> repeatable() {
    return with(Trait.REPEATABLE);
  }

  /** Accepted only for compatibility: the manual lists it so, and its first use says so. */
  public Option<T> ignored() {
    return with(Trait.IGNORED);
  }

  /** Also accepted under a second name. */
  public Option<T> alias(String otherName) {
    Option<T> copy = copy();
    copy.alias = otherName;
    return copy;
  }

  public String name() {
    return name;
  }

  /** The words that an enumerated value may be; empty for other values. */
  public List<String> choices() {
    return choices;
  }

  public boolean isPositional() {
    return !name.startsWith("-");
  }

  /** How it is written, such as {@code -period <number>}. */
  public String syntax() {
    String value = "<" + (isPositional() ? name : valueName) + ">";
    String text = isPositional() ? value : isFlag() ? name : name + " " + value;
    return isRepeatable() ? text + "..." : text;
  }

  /** What it does, with its default. */
  public String description() {
    String text = isPositional() && !choices.isEmpty() ? help + ": " + valueName : help;
    if (isIgnored()) {
      return (text.isEmpty() ? "" : text + ". ") + "Accepted for compatibility; has no effect";
    }
    boolean shown = fallback instanceof Enum<?> || fallback instanceof Number;
    return shown
        ? text + " (default: " + String.valueOf(fallback).toLowerCase(Locale.ROOT) + ")"
        : text;
  }

  public boolean isRequired() {
    return traits.contains(Trait.REQUIRED);
  }

  boolean isFlag() {
    return traits.contains(Trait.FLAG);
  }

  boolean isRepeatable() {
    return traits.contains(Trait.REPEATABLE);
  }

  boolean isIgnored() {
    return traits.contains(Trait.IGNORED);
  }

  @Nullable String otherName() {
    return alias;
  }

  @Nullable T fallback() {
    return fallback;
  }

  T parse(String word) {
    T value = parser.apply(word);
    if (value == null) {
      String problem =
          choices.isEmpty()
              ? "is not a valid " + valueName
              : "is not supported; use " + String.join(" or ", choices);
      throw new UsageException(
          ShellMessages.BAD_VALUE, "Value '" + word + "' for '" + name + "' " + problem + ".");
    }
    return value;
  }

  private Option<T> with(Trait trait) {
    Option<T> copy = copy();
    copy.traits.add(trait);
    return copy;
  }

  private Option<T> copy() {
    var copy = new Option<T>(name, help, valueName, parser);
    copy.traits.clear();
    copy.traits.addAll(traits);
    copy.choices = choices;
    copy.alias = alias;
    copy.fallback = fallback;
    return copy;
  }
}
