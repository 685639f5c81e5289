package dev.gatesmith.liberty;

import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.Place;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Liberty group as it was written, in the library's own units. */
final class Group {
  /** A simple attribute has one value. A table's indices and values are numbers instead. */
  record Attribute(String name, int line, boolean isSimple, List<String> values, float[] numbers) {
    String text() {
      return values.isEmpty() ? "" : values.get(0);
    }
  }

  private final String kind;
  private final List<String> names;
  private final Place.Line place;
  private final List<Attribute> attributes = new ArrayList<>();
  private final List<Group> groups = new ArrayList<>();

  Group(String kind, List<String> names, Place.Line place) {
    this.kind = kind;
    this.names = names;
    this.place = place;
  }

  String kind() {
    return kind;
  }

  List<String> names() {
    return names;
  }

  /** The first name, which the group must have. */
  String name() {
    if (names.isEmpty()) {
      throw error("This '" + kind + "' group has no name.");
    }
    return names.get(0);
  }

  Place place() {
    return place;
  }

  Place place(Attribute attribute) {
    return new Place.Line(place.fileName(), attribute.line());
  }

  List<Attribute> attributes() {
    return attributes;
  }

  List<Group> groups() {
    return groups;
  }

  List<Group> groups(String wanted) {
    List<Group> found = new ArrayList<>();
    for (Group group : groups) {
      if (group.kind.equals(wanted)) {
        found.add(group);
      }
    }
    return found;
  }

  /** The last subgroup of a kind. */
  @Nullable Group group(String wanted) {
    for (int i = groups.size() - 1; i >= 0; i--) {
      if (groups.get(i).kind.equals(wanted)) {
        return groups.get(i);
      }
    }
    return null;
  }

  /** The last attribute with a name. */
  @Nullable Attribute find(String name) {
    for (int i = attributes.size() - 1; i >= 0; i--) {
      if (attributes.get(i).name().equals(name)) {
        return attributes.get(i);
      }
    }
    return null;
  }

  boolean has(String name) {
    return find(name) != null;
  }

  Attribute require(String name) {
    Attribute attribute = find(name);
    if (attribute == null) {
      throw error("The group " + this + " has no '" + name + "'.");
    }
    return attribute;
  }

  String text(String name, String fallback) {
    Attribute attribute = find(name);
    return attribute == null ? fallback : attribute.text();
  }

  boolean isTrue(String name) {
    return text(name, "").equalsIgnoreCase("true");
  }

  double number(String name, double fallback) {
    Attribute attribute = find(name);
    return attribute == null ? fallback : numberAt(attribute, 0);
  }

  double numberAt(Attribute attribute, int position) {
    try {
      return Double.parseDouble(valueAt(attribute, position));
    } catch (NumberFormatException e) {
      throw badValue(attribute, "a number");
    }
  }

  String valueAt(Attribute attribute, int position) {
    if (position >= attribute.values().size()) {
      throw badValue(attribute, "at least " + (position + 1) + " values");
    }
    return attribute.values().get(position);
  }

  DiagnosticException badValue(Attribute attribute, String needed) {
    String found = String.join(", ", attribute.values());
    String problem = "'" + attribute.name() + "' needs " + needed + ", not '" + found + "'.";
    return LibertyMessages.BAD_VALUE.at(place(attribute), problem).exception();
  }

  DiagnosticException error(String problem) {
    return LibertyMessages.BAD_VALUE.at(place, problem).exception();
  }

  @Override
  public String toString() {
    return "'" + kind + " (" + String.join(", ", names) + ")'";
  }
}
