package dev.gatesmith.mapping;

import dev.gatesmith.logic.TruthTables;
import java.util.ArrayList;
import java.util.List;

/** The cells of one function, in all their sizes. */
public final class CellFamily {
  private static final long IDENTITY = TruthTables.variable(0);

  private final int number;
  private final boolean isLogic;
  private final int inputCount;
  private final long table;
  private final List<Gate> sizes = new ArrayList<>();

  /** A family that {@code isLogic} has one output, whose function is {@code table}. */
  CellFamily(int number, boolean isLogic, int inputCount, long table) {
    this.number = number;
    this.isLogic = isLogic;
    this.inputCount = inputCount;
    this.table = table;
  }

  /** The usable cells, smallest first. Empty for a family that only the design itself uses. */
  public List<Gate> sizes() {
    return sizes;
  }

  public Gate smallest() {
    return sizes.get(0);
  }

  public boolean isBuffer() {
    return isLogic && inputCount == 1 && table == IDENTITY;
  }

  public boolean isInverter() {
    return isLogic && inputCount == 1 && table == ~IDENTITY;
  }

  public boolean areSymmetric(int first, int second) {
    return isLogic && TruthTables.swap(table, first, second) == table;
  }

  int number() {
    return number;
  }

  /** Whether it is a plain gate with one output. */
  public boolean isLogic() {
    return isLogic;
  }

  int inputCount() {
    return inputCount;
  }

  long table() {
    return table;
  }
}
