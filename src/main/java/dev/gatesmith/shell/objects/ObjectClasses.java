package dev.gatesmith.shell.objects;

import dev.gatesmith.flow.Database;
import dev.gatesmith.shell.core.ObjectClass;
import java.util.ArrayList;
import java.util.List;

/** The classes that a bare name may belong to, where a command takes any object. */
public final class ObjectClasses {
  private ObjectClasses() {}

  /** In the order they are tried. Those inside a design are left out while there is none. */
  public static ObjectClass[] available(Database database) {
    List<ObjectClass> classes = new ArrayList<>(List.of(DesignObject.CLASS));
    if (database.currentName().isPresent()) {
      classes.addAll(
          List.of(
              PortObject.CLASS,
              CellObject.CLASS,
              PinObject.CLASS,
              NetObject.CLASS,
              ClockObject.CLASS));
    }
    classes.addAll(List.of(LibObject.CLASS, LibCellObject.CLASS, LibPinObject.CLASS));
    return classes.toArray(ObjectClass[]::new);
  }
}
