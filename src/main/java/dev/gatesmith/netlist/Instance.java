package dev.gatesmith.netlist;

import dev.gatesmith.diag.Place;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A cell in a design. Immutable, so that copies of a design share it; compared by identity. */
public final class Instance {
  private final String name;
  private final CellType type;
  private final int[] nets;
  private final @Nullable Place place;
  private final Attributes attributes;

  /** Takes over {@code nets}, which has one net for each pin of the type's signature. */
  public Instance(
      String name, CellType type, int[] nets, @Nullable Place place, Attributes attributes) {
    this.name = name;
    this.type = type;
    this.nets = nets;
    this.place = place;
    this.attributes = attributes;
  }

  public Instance(String name, CellType type, int[] nets, @Nullable Place place) {
    this(name, type, nets, place, Attributes.NONE);
  }

  /** An operator that drives {@code result}. No operand may be empty. */
  public static Instance operator(
      String name, Operator.Kind kind, int[] result, int[][] operands, @Nullable Place place) {
    var nets = new IntArrayList(result);
    List<Integer> widths = new ArrayList<>(operands.length);
    for (int[] operand : operands) {
      widths.add(operand.length);
      nets.addElements(nets.size(), operand);
    }
    return new Instance(name, new Operator(kind, result.length, widths), nets.toIntArray(), place);
  }

  /** The bare name, unique in its design. */
  public String name() {
    return name;
  }

  public CellType type() {
    return type;
  }

  public int net(int pin) {
    return nets[pin];
  }

  /** The net of each pin. The caller must not change the array. */
  public int[] nets() {
    return nets;
  }

  public @Nullable Place place() {
    return place;
  }

  public Attributes attributes() {
    return attributes;
  }

  public Instance withName(String newName) {
    return new Instance(newName, type, nets, place, attributes);
  }

  public Instance withType(CellType newType, int[] newNets) {
    return new Instance(name, newType, newNets, place, attributes);
  }

  public Instance withAttributes(Attributes newAttributes) {
    return new Instance(name, type, nets, place, newAttributes);
  }

  /** The same instance with each connected pin's net passed through a function. */
  public Instance mapNets(IntUnaryOperator replacement) {
    return withType(type, mapNets(nets, replacement));
  }

  static int[] mapNets(int[] nets, IntUnaryOperator replacement) {
    int[] mapped = new int[nets.length];
    for (int pin = 0; pin < nets.length; pin++) {
      mapped[pin] = nets[pin] == Nets.OPEN ? Nets.OPEN : replacement.applyAsInt(nets[pin]);
    }
    return mapped;
  }
}
