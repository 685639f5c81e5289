package dev.gatesmith.hdl.lower;

import dev.gatesmith.netlist.Nets;
import java.util.Arrays;

/** A slice of a word at a position that is not constant. Bits outside the word are lost. */
public final class Window {
  private final NetlistBuilder builder;
  private final Bounds bounds;
  private final int width;
  private final int lead;
  private final Address address;

  /**
   * Makes a window onto a word declared with {@code bounds}.
   *
   * @param lead how far the slice's lowest declared index lies below {@code position}
   */
  public Window(
      NetlistBuilder builder, Bounds bounds, int[] position, boolean signed, int width, int lead) {
    this.builder = builder;
    this.bounds = bounds;
    this.width = width;
    this.lead = lead;
    long lowest = (long) bounds.low() - (width - 1) + lead;
    address = new Address(builder, position, signed, lowest, (long) bounds.high() + lead);
  }

  public int[] read(int[] word) {
    if (!address.isDense(width)) {
      return address.read(width, at -> Bits.slice(word, offsetAt(at), width, Nets.UNKNOWN));
    }
    long origin = origin();
    int length = (int) (address.last() - origin) + width;
    int[] padded = Bits.slice(byIndex(word), origin - lead - bounds.low(), length, Nets.UNKNOWN);
    int[] count =
        Arrays.copyOf(address.countFrom(origin), Bits.bitsFor(address.last() - origin + 1));
    int[] shifted = builder.arithmetic().shiftRight(padded, count, Nets.UNKNOWN);
    return byIndex(Arrays.copyOf(shifted, width));
  }

  /** A whole word's worth of data, and for each bit whether it is written. */
  public record Write(int[] data, int[] enables) {}

  public Write write(int[] value) {
    if (address.isDense(width)) {
      return new Write(place(value), place(Bits.filled(Nets.ONE, width)));
    }
    Gates gates = builder.gates();
    int[] data = Bits.unknown(bounds.size());
    int[] enables = new int[bounds.size()];
    for (Address.Hit hit : address.decode()) {
      long offset = offsetAt(hit.value());
      int[] merged =
          gates.mux(hit.condition(), Bits.slice(data, offset, width, Nets.UNKNOWN), value);
      for (int i = 0; i < width; i++) {
        if (offset + i >= 0 && offset + i < data.length) {
          int bit = (int) (offset + i);
          data[bit] = merged[i];
          enables[bit] = gates.or(enables[bit], hit.condition());
        }
      }
    }
    return new Write(data, enables);
  }

  /** Shifts a slice to its place in the word. */
  private int[] place(int[] slice) {
    long origin = origin();
    int length = (int) (address.last() - origin) + width;
    int[] shifted =
        builder
            .arithmetic()
            .shiftLeft(Bits.resize(byIndex(slice), length, false), address.countFrom(origin));
    return byIndex(Bits.slice(shifted, bounds.low() + lead - origin, bounds.size(), Nets.ZERO));
  }

  /** The position that a shift by nothing stands for: zero, which needs no subtraction, if near. */
  private long origin() {
    return address.first() >= 0 && 2 * address.first() <= address.last() ? 0 : address.first();
  }

  private long offsetAt(long position) {
    return bounds.offsetOf(position - lead, width);
  }

  /** Turns between the order of significance and that of the declared indices. */
  private int[] byIndex(int[] word) {
    return bounds.isAscending() ? Bits.reversed(word) : word;
  }
}
