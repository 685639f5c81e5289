package dev.gatesmith.hdl.lower;

import dev.gatesmith.diag.Place;
import dev.gatesmith.netlist.NetName;
import dev.gatesmith.netlist.Nets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A named word, or an array of words, that processes and assignments read and write. */
public final class Variable {
  /** How the values of several drivers combine. */
  public enum Resolution {
    NONE,
    AND,
    OR
  }

  private final String name;
  private final Place place;
  private final @Nullable Bounds range;
  private final List<Bounds> dimensions;
  private final int width;
  private final int[] nets;
  private final boolean isTemporary;
  private final BitSet read = new BitSet();
  private Resolution resolution = Resolution.NONE;

  private Variable(
      String name,
      Place place,
      @Nullable Bounds range,
      List<Bounds> dimensions,
      boolean isTemporary) {
    this.name = name;
    this.place = place;
    this.range = range;
    this.dimensions = dimensions;
    this.isTemporary = isTemporary;
    width = range == null ? 1 : range.size();
    int size = width;
    for (Bounds dimension : dimensions) {
      size *= dimension.size();
    }
    nets = Bits.unknown(size);
  }

  /** A variable with a net for each bit. It is a scalar if it has no range. */
  public static Variable declare(
      NetlistBuilder builder,
      String name,
      Place place,
      @Nullable Bounds range,
      List<Bounds> dimensions) {
    var variable = new Variable(name, place, range, dimensions, false);
    for (int word = 0; word < variable.words(); word++) {
      String base = builder.nets().uniqueName(name + variable.subscripts(word));
      for (int bit = 0; bit < variable.width; bit++) {
        NetName netName =
            range == null ? NetName.scalar(base) : NetName.bit(base, range.indexAt(bit));
        variable.nets[word * variable.width + bit] = builder.nets().addNamed(netName);
      }
    }
    return variable;
  }

  /** A variable that lives within one call of a subprogram, starts as x and is never stored. */
  public static Variable temporary(
      String name, Place place, @Nullable Bounds range, List<Bounds> dimensions) {
    return new Variable(name, place, range, dimensions, true);
  }

  /** A temporary bit that starts as 0. */
  public static Variable flag(String name, Place place) {
    Variable flag = temporary(name, place, null, List.of());
    flag.nets[0] = Nets.ZERO;
    return flag;
  }

  public String name() {
    return name;
  }

  public Place place() {
    return place;
  }

  public @Nullable Bounds range() {
    return range;
  }

  /** Words are numbered from each dimension's lowest index, the last dimension running fastest. */
  public List<Bounds> dimensions() {
    return dimensions;
  }

  public int width() {
    return width;
  }

  public int words() {
    return nets.length / width;
  }

  public boolean isTemporary() {
    return isTemporary;
  }

  public void setResolution(Resolution newResolution) {
    resolution = newResolution;
  }

  Resolution resolution() {
    return resolution;
  }

  int net(int word, int bit) {
    return nets[word * width + bit];
  }

  int[] nets(int word) {
    return Arrays.copyOfRange(nets, word * width, (word + 1) * width);
  }

  void markRead(int word, int bit) {
    read.set(word * width + bit);
  }

  /** Whether anything has used the bit's net, as against a value that its own process gave it. */
  boolean isRead(int word, int bit) {
    return read.get(word * width + bit);
  }

  /** Such as {@code mem_reg[5][3]}, for the suffix {@code _reg}. */
  String bitName(String suffix, int word, int bit) {
    return name + suffix + subscripts(word) + (range == null ? "" : "[" + range.indexAt(bit) + "]");
  }

  private String subscripts(int word) {
    var text = new StringBuilder();
    int rest = word;
    for (int i = dimensions.size() - 1; i >= 0; i--) {
      Bounds dimension = dimensions.get(i);
      text.insert(0, "[" + (dimension.low() + rest % dimension.size()) + "]");
      rest /= dimension.size();
    }
    return text.toString();
  }
}
