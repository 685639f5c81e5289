package dev.gatesmith.netlist;

import dev.gatesmith.liberty.Signature;

/** What an instance is an instance of. */
public sealed interface CellType permits Operator, Primitive, LibraryCell, Subdesign, Unresolved {
  /** The name that reports and netlists give the type. */
  String referenceName();

  Signature signature();
}
