package dev.gatesmith.netlist;

import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.Signature;

/** A cell of a Liberty library. */
public record LibraryCell(LibCell cell) implements CellType {
  @Override
  public String referenceName() {
    return cell.name();
  }

  @Override
  public Signature signature() {
    return cell.signature();
  }
}
