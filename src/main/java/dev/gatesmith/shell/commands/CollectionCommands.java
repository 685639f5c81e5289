package dev.gatesmith.shell.commands;

import dev.gatesmith.shell.core.Args;
import dev.gatesmith.shell.core.Command;
import dev.gatesmith.shell.core.Family;
import dev.gatesmith.shell.core.ObjectClass;
import dev.gatesmith.shell.core.ObjectQuery;
import dev.gatesmith.shell.core.Option;
import dev.gatesmith.shell.core.Shell;
import dev.gatesmith.shell.core.ShellMessages;
import dev.gatesmith.shell.core.ShellObject;
import dev.gatesmith.shell.core.UsageException;
import dev.gatesmith.shell.core.Value;
import dev.gatesmith.shell.objects.Filter;
import dev.gatesmith.shell.objects.ObjectClasses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import tcl.lang.TCL;
import tcl.lang.TclException;

/** Commands that work on collections of any class. */
final class CollectionCommands {
  private static final Option<ObjectQuery> COLLECTION =
      Option.objects("collection", "A collection");
  private static final Option<ObjectQuery> OBJECTS =
      Option.objects("objects", "Collections, names or patterns");
  private static final Option<Boolean> UNIQUE = Option.flag("-unique", "Keep each object once");
  private static final Option<Boolean> INTERSECT =
      Option.flag("-intersect", "Keep the objects named, instead of the others");
  private static final Option<String> VARIABLE = Option.text("variable", "A variable's name");
  private static final Option<String> BODY =
      Option.text("body", "Run with the variable set to a collection of each object in turn");
  private static final Option<String> EXPRESSION = Option.text("expression", "As for -filter");
  private static final Option<Integer> INDEX = Option.integer("index", "Counts from 0");
  private static final Option<Boolean> QUIET =
      Option.flag("-quiet", "Do not warn of missing objects and attributes");
  private static final Option<String> ATTRIBUTE = Option.text("attribute", "Its name");

  private CollectionCommands() {}

  static Family family() {
    return Family.of(
        "Collections",
        Command.of("sizeof_collection", "Count the objects", CollectionCommands::size, COLLECTION),
        Command.of(
            "foreach_in_collection",
            "Loop over the objects",
            CollectionCommands::forEach,
            VARIABLE,
            COLLECTION,
            BODY),
        Command.query(
            "add_to_collection",
            "Return a collection with more objects",
            CollectionCommands::add,
            UNIQUE,
            COLLECTION,
            OBJECTS),
        Command.query(
            "append_to_collection",
            "Add objects to the collection in a variable",
            CollectionCommands::append,
            UNIQUE,
            VARIABLE,
            OBJECTS),
        Command.query(
            "remove_from_collection",
            "Return a collection without some objects",
            CollectionCommands::remove,
            INTERSECT,
            COLLECTION,
            OBJECTS),
        Command.query(
                "filter_collection",
                "Return the objects for which an expression holds",
                CollectionCommands::filter,
                COLLECTION,
                EXPRESSION)
            .alias("filter"),
        Command.query(
            "index_collection", "Return one object", CollectionCommands::index, COLLECTION, INDEX),
        Command.query(
            "get_object_name", "Return the objects' names", CollectionCommands::names, COLLECTION),
        Command.query(
            "query_objects", "Print the objects' names", CollectionCommands::query, OBJECTS),
        Command.query(
            "get_attribute",
            "Return an attribute; for several objects, a list",
            CollectionCommands::getAttribute,
            QUIET,
            OBJECTS,
            ATTRIBUTE));
  }

  private static Value size(Shell shell, Args args) {
    return Value.of(members(shell, args.get(COLLECTION)).size());
  }

  private static Value forEach(Shell shell, Args args) throws TclException {
    for (ShellObject object : members(shell, args.get(COLLECTION))) {
      shell.interp().setVar(args.get(VARIABLE), shell.collections().handle(List.of(object)), 0);
      try {
        shell.interp().eval(args.get(BODY), 0);
      } catch (TclException e) {
        if (e.getCompletionCode() == TCL.BREAK) {
          break;
        }
        if (e.getCompletionCode() != TCL.CONTINUE) {
          throw e;
        }
      }
    }
    return Value.NONE;
  }

  private static Value add(Shell shell, Args args) {
    return Value.collection(joined(shell, args.get(COLLECTION), args));
  }

  private static Value append(Shell shell, Args args) throws TclException {
    String old;
    try {
      old = shell.interp().getVar(args.get(VARIABLE), 0).toString();
    } catch (TclException unset) {
      old = "";
    }
    List<ShellObject> objects = joined(shell, new ObjectQuery(VARIABLE.name(), old), args);
    String handle = shell.collections().handle(objects);
    shell.interp().setVar(args.get(VARIABLE), handle, 0);
    return Value.of(handle);
  }

  private static List<ShellObject> joined(Shell shell, ObjectQuery base, Args args) {
    List<ShellObject> objects = members(shell, base);
    objects.addAll(named(shell, args.get(OBJECTS), false, classesOf(shell, objects)));
    return args.get(UNIQUE) ? objects.stream().distinct().toList() : objects;
  }

  private static Value remove(Shell shell, Args args) {
    List<ShellObject> objects = members(shell, args.get(COLLECTION));
    if (!objects.isEmpty()) {
      var named = new HashSet<>(named(shell, args.get(OBJECTS), false, classesOf(shell, objects)));
      boolean keep = args.get(INTERSECT);
      objects.removeIf(object -> named.contains(object) != keep);
    }
    return Value.collection(objects);
  }

  private static Value filter(Shell shell, Args args) {
    List<ShellObject> objects = members(shell, args.get(COLLECTION));
    return Value.collection(Filter.apply(args.get(EXPRESSION), objects, shell.database()));
  }

  private static Value index(Shell shell, Args args) {
    List<ShellObject> objects = members(shell, args.get(COLLECTION));
    int index = args.get(INDEX);
    if (index < 0 || index >= objects.size()) {
      throw new UsageException(
          ShellMessages.BAD_VALUE,
          "Index " + index + " is outside a collection of " + objects.size() + ".");
    }
    return Value.collection(List.of(objects.get(index)));
  }

  private static Value names(Shell shell, Args args) {
    return oneOrList(
        members(shell, args.get(COLLECTION)).stream()
            .map(object -> Value.of(object.fullName()))
            .toList());
  }

  private static Value query(Shell shell, Args args) {
    List<ShellObject> objects = named(shell, args.get(OBJECTS), false, anyClass(shell));
    shell.println("{" + Value.collection(objects).display() + "}");
    return Value.NONE;
  }

  private static Value getAttribute(Shell shell, Args args) {
    String name = args.get(ATTRIBUTE);
    List<Value> values = new ArrayList<>();
    for (ShellObject object : named(shell, args.get(OBJECTS), args.get(QUIET), anyClass(shell))) {
      Value value = ShellObject.attributeOf(object, shell.database(), name);
      if (value != null) {
        values.add(value);
      } else if (!args.get(QUIET)) {
        String text =
            "Attribute '%s' does not exist on %s '%s'."
                .formatted(name, object.objectClass(), object.fullName());
        shell.report(ShellMessages.NO_ATTRIBUTE.at(shell.place(), text));
      }
    }
    return oneOrList(values);
  }

  private static Value oneOrList(List<Value> values) {
    return values.size() == 1 ? values.get(0) : new Value.Sequence(values);
  }

  /** The objects of an argument that must hold only collections, in a list that may be edited. */
  private static List<ShellObject> members(Shell shell, ObjectQuery query) {
    List<ShellObject> objects = new ArrayList<>();
    for (String word : query.words()) {
      List<ShellObject> members = shell.collections().members(word);
      if (members == null) {
        throw new UsageException(ShellMessages.BAD_VALUE, "'" + word + "' is not a collection.");
      }
      objects.addAll(members);
    }
    return objects;
  }

  /** Takes collections of any class, and looks up names in the given ones. */
  private static List<ShellObject> named(
      Shell shell, ObjectQuery query, boolean quiet, ObjectClass[] classes) {
    List<ShellObject> objects = new ArrayList<>();
    for (String word : query.words()) {
      List<ShellObject> members = shell.collections().members(word);
      objects.addAll(
          members != null
              ? members
              : shell.resolveOrNone(new ObjectQuery(query.argument(), word), quiet, classes));
    }
    return objects;
  }

  private static ObjectClass[] anyClass(Shell shell) {
    return ObjectClasses.available(shell.database());
  }

  private static ObjectClass[] classesOf(Shell shell, List<ShellObject> objects) {
    Set<String> names = objects.stream().map(ShellObject::objectClass).collect(Collectors.toSet());
    return Arrays.stream(anyClass(shell))
        .filter(candidate -> names.isEmpty() || names.contains(candidate.name()))
        .toArray(ObjectClass[]::new);
  }
}
