package dev.gatesmith.shell.core;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import tcl.lang.Interp;
import tcl.lang.TclException;
import tcl.lang.TclList;
import tcl.lang.TclObject;
import tcl.lang.TclString;

/** Gives collections their handles. An empty collection is the empty string. */
public final class CollectionTable {
  private static final int SHOWN_MEMBERS = 100;

  private final Map<String, List<ShellObject>> byHandle = new HashMap<>();

  CollectionTable() {}

  /** The members of the collection with this handle, or null if the word is no handle. */
  public @Nullable List<ShellObject> members(String word) {
    return byHandle.get(word);
  }

  public String handle(List<ShellObject> objects) {
    if (objects.isEmpty()) {
      return "";
    }
    String handle = "_sel" + (byHandle.size() + 1);
    byHandle.put(handle, objects);
    return handle;
  }

  /** A command's result as the user sees it: a collection shows its members' names. */
  String display(String result) {
    List<ShellObject> objects = members(result);
    if (objects == null) {
      return result;
    }
    var names = new StringJoiner(" ", "{", objects.size() > SHOWN_MEMBERS ? " ...}" : "}");
    objects.stream().limit(SHOWN_MEMBERS).forEach(object -> names.add(object.fullName()));
    return names.toString();
  }

  TclObject toTcl(Interp interp, Value value) throws TclException {
    if (value instanceof Value.Sequence sequence) {
      TclObject list = TclList.newInstance();
      for (Value element : sequence.elements()) {
        TclList.append(interp, list, toTcl(interp, element));
      }
      return list;
    }
    return TclString.newInstance(
        value instanceof Value.Selection selection
            ? handle(selection.objects())
            : ((Value.Text) value).text());
  }
}
