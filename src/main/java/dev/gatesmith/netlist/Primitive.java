package dev.gatesmith.netlist;

import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.PortShape;
import dev.gatesmith.liberty.Signature;
import java.util.ArrayList;
import java.util.List;

/** The one-bit cells that are not plain logic and not mapped yet. Every control is active high. */
public enum Primitive implements CellType {
  /** Takes D on the clock's rising edge. Clear and preset are asynchronous, and clear wins. */
  FLIP_FLOP("Q", "D", "CLOCK", "CLEAR", "PRESET"),
  /** Follows D while the clock is high. Clear and preset are as on a flip-flop. */
  LATCH("Q", "D", "CLOCK", "CLEAR", "PRESET"),
  /** Drives D while enabled, and else nothing. Several may share an output net. */
  THREE_STATE("Q", "D", "ENABLE");

  public static final int OUTPUT = 0;
  public static final int DATA = 1;
  public static final int CLOCK = 2;
  public static final int ENABLE = 2;
  public static final int CLEAR = 3;
  public static final int PRESET = 4;

  private final Signature signature;

  Primitive(String output, String... inputs) {
    List<PortShape> ports = new ArrayList<>();
    ports.add(PortShape.scalar(output, Direction.OUTPUT));
    for (String input : inputs) {
      ports.add(PortShape.scalar(input, Direction.INPUT));
    }
    signature = new Signature(ports);
  }

  @Override
  public String referenceName() {
    return "GTECH_" + name();
  }

  @Override
  public Signature signature() {
    return signature;
  }
}
