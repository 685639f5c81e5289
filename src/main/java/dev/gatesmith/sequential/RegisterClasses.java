package dev.gatesmith.sequential;

import dev.gatesmith.logic.Aig;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.netlist.CellType;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Primitive;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Sorts registers into classes that always hold the same value, by induction: assume that all that
 * could be equal are, and split a class wherever its members' inputs then differ in structure. A
 * register's value at power-up is not defined, so it may be taken to be that of its class.
 */
final class RegisterClasses {
  /** The classes of constant registers have the numbers of the constant literals. */
  private static final int FIRST_VARIABLE = 2;

  /** Bounds the nodes rebuilt, as a long shift register splits off one stage a round. */
  private static final long WORK_LIMIT = 100_000_000;

  private record Inputs(int oldClass, CellType type, int data, int clock, int clear, int preset) {}

  private final Aig aig;
  private final NetLiterals literals;
  private final List<Instance> registers;
  private final int[] classes;

  private RegisterClasses(Aig aig, NetLiterals literals, List<Instance> registers) {
    this.aig = aig;
    this.literals = literals;
    this.registers = registers;
    classes = registers.stream().mapToInt(this::startingClass).toArray();
  }

  /** The class of each register: {@link Aig#FALSE}, {@link Aig#TRUE} or a higher number. */
  static int[] find(Aig aig, NetLiterals literals, List<Instance> registers) {
    var search = new RegisterClasses(aig, literals, registers);
    for (long work = 0; work < WORK_LIMIT; work += aig.size() + 8L * registers.size()) {
      if (!search.refine()) {
        return search.classes;
      }
    }
    return IntStream.range(FIRST_VARIABLE, FIRST_VARIABLE + registers.size()).toArray();
  }

  private int startingClass(Instance register) {
    String initial = register.attributes().get(Attributes.INITIAL_VALUE);
    boolean clears = literals.atPin(register, Primitive.CLEAR) != Aig.FALSE;
    boolean presets = literals.atPin(register, Primitive.PRESET) != Aig.FALSE;
    boolean onlyOne = !clears && (presets || literals.atPin(register, Primitive.DATA) == Aig.TRUE);
    if (onlyOne ? !"0".equals(initial) : !presets && !"1".equals(initial)) {
      return onlyOne ? Aig.TRUE : Aig.FALSE;
    }
    return "1".equals(initial) ? FIRST_VARIABLE + 1 : FIRST_VARIABLE;
  }

  /** Returns whether any class was split. */
  private boolean refine() {
    int[] copies = rebuildWithClassesMerged();
    Map<Inputs, Integer> numbers = new HashMap<>();
    var oldClasses = new IntOpenHashSet();
    boolean leftConstant = false;
    for (int i = 0; i < classes.length; i++) {
      Instance register = registers.get(i);
      IntUnaryOperator at = pin -> Aig.translate(copies, literals.atPin(register, pin));
      var inputs =
          new Inputs(
              classes[i],
              register.type(),
              at.applyAsInt(Primitive.DATA),
              at.applyAsInt(Primitive.CLOCK),
              at.applyAsInt(Primitive.CLEAR),
              at.applyAsInt(Primitive.PRESET));
      if (classes[i] >= FIRST_VARIABLE || inputs.data() != classes[i]) {
        leftConstant |= classes[i] < FIRST_VARIABLE;
        oldClasses.add(classes[i]);
        classes[i] = numbers.computeIfAbsent(inputs, key -> FIRST_VARIABLE + numbers.size());
      }
    }
    return leftConstant || numbers.size() > oldClasses.size();
  }

  private int[] rebuildWithClassesMerged() {
    var merged = new Aig(aig.size());
    int[] copies = new int[aig.size()];
    int[] literalOfClass = new int[FIRST_VARIABLE + 2 + classes.length];
    Arrays.setAll(literalOfClass, number -> number < FIRST_VARIABLE ? number : merged.addInput());
    for (int input = 0; input < aig.inputCount(); input++) {
      copies[aig.input(input) >> 1] = merged.addInput();
    }
    for (int i = 0; i < classes.length; i++) {
      copies[literals.outputNode(registers.get(i))] = literalOfClass[classes[i]];
    }
    copies[0] = Aig.FALSE;
    for (int node = 1; node < aig.size(); node++) {
      if (aig.isAnd(node)) {
        copies[node] =
            merged.and(
                Aig.translate(copies, aig.fanin0(node)), Aig.translate(copies, aig.fanin1(node)));
      }
    }
    return copies;
  }
}
