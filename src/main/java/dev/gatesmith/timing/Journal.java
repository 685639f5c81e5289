package dev.gatesmith.timing;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Remembers the old values of array slots while it is recording, so that they can be put back. */
final class Journal {
  private final float[] values;
  private final IntArrayList slots = new IntArrayList();
  private boolean recording;

  Journal(float[] values) {
    this.values = values;
  }

  /** Returns whether the value is a new one. */
  boolean set(int slot, float value) {
    if (values[slot] == value) {
      return false;
    }
    if (recording) {
      slots.add(slot);
      slots.add(Float.floatToRawIntBits(values[slot]));
    }
    values[slot] = value;
    return true;
  }

  /** Starts or stops recording, and forgets what was saved. */
  void record(boolean on) {
    recording = on;
    slots.clear();
  }

  void restore() {
    for (int at = slots.size() - 2; at >= 0; at -= 2) {
      values[slots.getInt(at)] = Float.intBitsToFloat(slots.getInt(at + 1));
    }
  }
}
