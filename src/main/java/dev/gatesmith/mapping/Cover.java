package dev.gatesmith.mapping;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/** The gates that a mapping chose, each after those that it reads. Signals are AIG literals. */
public final class Cover {
  private final List<Gate> gates = new ArrayList<>();
  private final IntArrayList starts = new IntArrayList();
  private final IntArrayList literals = new IntArrayList();

  private double area;

  Cover() {}

  public int size() {
    return gates.size();
  }

  public Gate gate(int index) {
    return gates.get(index);
  }

  public int output(int index) {
    return literals.getInt(starts.getInt(index));
  }

  public int input(int index, int input) {
    return literals.getInt(starts.getInt(index) + 1 + input);
  }

  double area() {
    return area;
  }

  void add(Gate gate, int output, int[] inputs) {
    gates.add(gate);
    starts.add(literals.size());
    literals.add(output);
    literals.addElements(literals.size(), inputs, 0, gate.inputCount());
    area += gate.area();
  }
}
