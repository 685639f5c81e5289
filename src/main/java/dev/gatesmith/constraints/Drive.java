package dev.gatesmith.constraints;

import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.LibCell;

/** What drives an input port. */
public sealed interface Drive {
  Drive IDEAL = new Linear(0, 0);

  /** A resistance in kOhm, in series with a source that has a transition time in ps. */
  record Linear(float resistance, float transition) implements Drive {}

  /**
   * An output of a library cell.
   *
   * @param fromPin the input whose arcs count, or {@link #ANY_PIN}
   * @param inputRise the transition of a rising input of the cell, in ps
   * @param hasDesignRules whether the output's limits apply to the port's net
   */
  record Cell(
      LibCell cell, int fromPin, int pin, float inputRise, float inputFall, boolean hasDesignRules)
      implements Drive {
    public static final int ANY_PIN = -1;

    /** The cell's first output, with ideal inputs. */
    public static Cell of(LibCell cell) {
      return new Cell(cell, ANY_PIN, firstOutput(cell), 0, 0, true);
    }

    /** The position of a cell's first output, or -1. */
    public static int firstOutput(LibCell cell) {
      for (int pin = 0; pin < cell.pins().size(); pin++) {
        if (cell.pin(pin).direction() != Direction.INPUT) {
          return pin;
        }
      }
      return -1;
    }
  }
}
