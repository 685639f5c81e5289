package dev.gatesmith.power;

/** The classes of cell that a power report sums apart. */
public enum PowerGroup {
  IO_PAD,
  MEMORY,
  BLACK_BOX,
  CLOCK_NETWORK,
  REGISTER,
  SEQUENTIAL,
  COMBINATIONAL
}
