package dev.gatesmith.hdl;

import dev.gatesmith.diag.Place;
import java.util.List;

/** The registers, three-state drivers and memories that one process or assignment gave. */
public record InferredProcess(
    String design,
    Place place,
    List<Register> registers,
    List<ThreeState> threeStates,
    List<Memory> memories) {

  /** The bits of one variable that are stored alike. */
  public record Register(
      String name, boolean isLatch, int width, boolean asyncReset, boolean asyncSet) {}

  /** The three-state drivers of one variable or net. */
  public record ThreeState(String name, int width) {}

  /** An array that is built of registers or, if it is never written, is a table of constants. */
  public record Memory(String name, boolean isRom, int words, int width) {}
}
