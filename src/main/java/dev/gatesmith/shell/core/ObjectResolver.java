package dev.gatesmith.shell.core;

import dev.gatesmith.diag.MessageId;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns an argument into the objects that it names. */
record ObjectResolver(Shell shell, boolean quiet, List<ObjectClass> classes) {
  List<ShellObject> resolve(ObjectQuery query) {
    Set<ShellObject> objects = new LinkedHashSet<>();
    for (String word : query.words()) {
      List<ShellObject> members = shell.collections().members(word);
      objects.addAll(members == null ? find(word) : accepted(members, query));
    }
    return List.copyOf(objects);
  }

  private List<? extends ShellObject> find(String word) {
    NamePattern pattern = NamePattern.of(word);
    for (ObjectClass objectClass : classes) {
      List<? extends ShellObject> found = objectClass.finder().find(shell.database(), pattern);
      if (!found.isEmpty()) {
        return found;
      }
    }
    warn(ShellMessages.NO_MATCH, "Can't find " + classNames() + " '" + word + "'.");
    return List.of();
  }

  private List<ShellObject> accepted(List<ShellObject> members, ObjectQuery query) {
    List<String> names = classes.stream().map(ObjectClass::name).toList();
    List<ShellObject> accepted = new ArrayList<>();
    ShellObject rejected = null;
    for (ShellObject member : members) {
      if (names.contains(member.objectClass())) {
        accepted.add(member);
      } else if (rejected == null) {
        rejected = member;
      }
    }
    if (rejected != null) {
      warn(
          ShellMessages.WRONG_CLASS,
          "Argument '%s' takes a %s; %s '%s' and its like are skipped."
              .formatted(
                  query.argument(), classNames(), rejected.objectClass(), rejected.fullName()));
    }
    return accepted;
  }

  private String classNames() {
    return classes.stream().map(ObjectClass::name).collect(Collectors.joining(" or "));
  }

  private void warn(MessageId id, String text) {
    if (!quiet) {
      shell.report(id.at(shell.place(), text));
    }
  }
}
