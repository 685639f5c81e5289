package dev.gatesmith.liberty;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A library cell. Cells are immutable and compared by identity. */
public final class LibCell {
  /** What a library says of a cell beside its function. */
  public enum Trait {
    DONT_USE,
    DONT_TOUCH,
    /** Holds state that no single {@link Storage} describes: a state table, a bank, a memory. */
    COMPLEX_STATE,
    CLOCK_GATE,
    /** Has a {@code test_cell} group. */
    SCAN,
    /** A pad, level shifter, isolation, retention, always-on, switch or macro cell. */
    SPECIAL_PURPOSE
  }

  private final String name;
  private final String libraryName;
  private final double area;
  private final Signature signature;
  private final List<LibPin> pins;
  private final List<TimingArc> arcs;
  private final @Nullable Storage storage;
  private final Set<Trait> traits;
  private final Map<String, String> scalingFactors;
  private final Function<LibCell, CellPower> power;

  /** Takes one pin for each pin of the signature; supply and internal pins are left out. */
  public LibCell(
      String name,
      String libraryName,
      double area,
      Signature signature,
      List<LibPin> pins,
      List<TimingArc> arcs,
      @Nullable Storage storage,
      Set<Trait> traits) {
    this(
        name,
        libraryName,
        area,
        signature,
        pins,
        arcs,
        storage,
        traits,
        Map.of(),
        cell -> CellPower.NONE);
  }

  LibCell(
      String name,
      String libraryName,
      double area,
      Signature signature,
      List<LibPin> pins,
      List<TimingArc> arcs,
      @Nullable Storage storage,
      Set<Trait> traits,
      Map<String, String> scalingFactors,
      Function<LibCell, CellPower> power) {
    this.scalingFactors = scalingFactors;
    this.power = power;
    this.name = name;
    this.libraryName = libraryName;
    this.area = area;
    this.signature = signature;
    this.pins = List.copyOf(pins);
    this.arcs = List.copyOf(arcs);
    this.storage = storage;
    this.traits = Set.copyOf(traits);
  }

  public String name() {
    return name;
  }

  public String libraryName() {
    return libraryName;
  }

  public double area() {
    return area;
  }

  public Signature signature() {
    return signature;
  }

  public List<LibPin> pins() {
    return pins;
  }

  public LibPin pin(int pin) {
    return pins.get(pin);
  }

  /** The number of the pin with this name, or -1. */
  public int findPin(String pinName) {
    for (int pin = 0; pin < pins.size(); pin++) {
      if (pins.get(pin).name().equals(pinName)) {
        return pin;
      }
    }
    return -1;
  }

  public List<TimingArc> arcs() {
    return arcs;
  }

  public @Nullable Storage storage() {
    return storage;
  }

  /**
   * The {@code k_*} attributes, as written, of the {@code scaling_factors} group that the cell
   * names.
   */
  public Map<String, String> scalingFactors() {
    return scalingFactors;
  }

  /** The first call for any cell of a library reads its file again, for the power groups. */
  public CellPower power() {
    return power.apply(this);
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  public boolean isSequential() {
    return storage != null || is(Trait.COMPLEX_STATE) || is(Trait.CLOCK_GATE);
  }

  @Override
  public String toString() {
    return name;
  }
}
