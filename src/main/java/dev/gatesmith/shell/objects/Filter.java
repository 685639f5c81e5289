package dev.gatesmith.shell.objects;

import dev.gatesmith.flow.Database;
import dev.gatesmith.shell.core.NamePattern;
import dev.gatesmith.shell.core.ShellMessages;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.UsageException;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.core.Words;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A {@code -filter} expression, such as {@code is_sequential && ref_name =~ DFF*}. */
public final class Filter {
  private static final Pattern TOKEN =
      Pattern.compile("\"[^\"]*\"|\\{[^}]*}|&&|\\|\\||[=!]~|[=!<>]=|[^\\s()&|=!<>\"]+|\\S");
  private static final Set<String> COMPARISONS =
      Set.of("==", "!=", "=~", "!~", "<", "<=", ">", ">=");

  private final String text;
  private final Database database;
  private final Deque<String> tokens = new ArrayDeque<>();

  private Filter(String text, Database database) {
    this.text = text;
    this.database = database;
    for (Matcher matcher = TOKEN.matcher(text); matcher.find(); ) {
      tokens.add(matcher.group());
    }
  }

  /** The objects that pass. A comparison with an attribute that an object lacks is false. */
  public static List<ShellObject> apply(
      String expression, Collection<? extends ShellObject> objects, Database database) {
    var filter = new Filter(expression, database);
    Predicate<ShellObject> test = filter.disjunction();
    if (!filter.tokens.isEmpty()) {
      throw filter.syntaxError("'" + filter.tokens.peek() + "' is out of place");
    }
    return objects.stream().filter(test).map(ShellObject.class::cast).toList();
  }

  private Predicate<ShellObject> disjunction() {
    Predicate<ShellObject> test = conjunction();
    while (accept("||") || accept("or")) {
      test = test.or(conjunction());
    }
    return test;
  }

  private Predicate<ShellObject> conjunction() {
    Predicate<ShellObject> test = term();
    while (accept("&&") || accept("and")) {
      test = test.and(term());
    }
    return test;
  }

  private Predicate<ShellObject> term() {
    if (accept("!") || accept("not")) {
      return term().negate();
    }
    if (accept("(")) {
      Predicate<ShellObject> test = disjunction();
      expect(")");
      return test;
    }
    String word = operand();
    if (word.equals("defined") || word.equals("undefined")) {
      expect("(");
      String attribute = operand();
      expect(")");
      return object -> (read(object, attribute) != null) == word.equals("defined");
    }
    if (tokens.isEmpty() || !COMPARISONS.contains(tokens.peek())) {
      return object -> compare(read(object, word), "==", "true");
    }
    String operator = tokens.remove();
    String wanted = operand();
    return object -> compare(read(object, word), operator, wanted);
  }

  private @Nullable String read(ShellObject object, String attribute) {
    String name = attribute.startsWith("@") ? attribute.substring(1) : attribute;
    Value value = ShellObject.attributeOf(object, database, name);
    return value == null ? null : value.display();
  }

  private static boolean compare(@Nullable String actual, String operator, String wanted) {
    if (actual == null) {
      return false;
    }
    return switch (operator) {
      case "=~" -> NamePattern.of(wanted).matches(actual.replace("\\", ""));
      case "!~" -> !compare(actual, "=~", wanted);
      case "==" -> order(actual, wanted) == 0;
      case "!=" -> order(actual, wanted) != 0;
      case "<" -> order(actual, wanted) < 0;
      case "<=" -> order(actual, wanted) <= 0;
      case ">" -> order(actual, wanted) > 0;
      default -> order(actual, wanted) >= 0;
    };
  }

  /** Compares as numbers or as Booleans if both are, and else as text. */
  private static int order(String actual, String wanted) {
    Double left = Words.toNumber(actual);
    Double right = Words.toNumber(wanted);
    if (left != null && right != null) {
      return Double.compare(left, right);
    }
    Boolean truth = Words.toTruth(actual);
    return truth != null && truth.equals(Words.toTruth(wanted)) ? 0 : actual.compareTo(wanted);
  }

  private String operand() {
    String token = tokens.poll();
    if (token == null || "()&|=!<>".indexOf(token.charAt(0)) >= 0) {
      throw syntaxError("a name or value is missing");
    }
    boolean quoted = token.length() > 1 && (token.startsWith("\"") || token.startsWith("{"));
    return quoted ? token.substring(1, token.length() - 1) : token;
  }

  private boolean accept(String token) {
    boolean found = token.equalsIgnoreCase(tokens.peek());
    if (found) {
      tokens.remove();
    }
    return found;
  }

  private void expect(String token) {
    if (!accept(token)) {
      throw syntaxError("'" + token + "' is missing");
    }
  }

  private UsageException syntaxError(String problem) {
    return new UsageException(
        ShellMessages.BAD_VALUE, "In filter '" + text + "', " + problem + ".");
  }
}
