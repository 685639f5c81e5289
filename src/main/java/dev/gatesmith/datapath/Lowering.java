package dev.gatesmith.datapath;

import dev.gatesmith.datapath.LoweredDesign.Arithmetic;
import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.logic.Aig;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Operator;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Turns the operators of one design into an AIG. Constants and spare width vanish on the way. */
public final class Lowering {
  private static final int NOT_YET = -1;

  private final Design design;
  private final Function<Instance, Architecture> architectureOf;
  private final Connectivity connectivity;
  private final Aig draft = new Aig();
  private final IntArrayList levels = new IntArrayList();
  private final int[] literals;
  private final IntArrayList inputNets = new IntArrayList();
  private final IntArrayList complementNets = new IntArrayList();
  private final Int2IntOpenHashMap protectedValues = new Int2IntOpenHashMap();
  private final List<Arithmetic> arithmetic = new ArrayList<>();

  /** The draft's inputs that stand in for a net which is read before its operator is lowered. */
  private final Int2IntOpenHashMap standIns = new Int2IntOpenHashMap();

  private Lowering(Design design, Function<Instance, Architecture> architectureOf) {
    this.design = design;
    this.architectureOf = architectureOf;
    connectivity = new Connectivity(design);
    literals = new int[design.netLimit()];
    Arrays.fill(literals, Nets.FIRST, literals.length, NOT_YET);
    literals[Nets.ONE] = Aig.TRUE;
  }

  /** Throws if the design has a combinational loop or shorted drivers. */
  public static LoweredDesign lower(
      Design design, Function<Instance, Architecture> architectureOf) {
    var lowering = new Lowering(design, architectureOf);
    lowering.addInputs();
    lowering.addOperators();
    return lowering.finish();
  }

  private void addInputs() {
    for (Instance instance : connectivity.fixed()) {
      int[] pins = ComplementaryOutputs.find(instance);
      if (pins != null && instance.net(pins[0]) >= 0 && instance.net(pins[1]) >= 0) {
        addInput(instance.net(pins[0]), instance.net(pins[1]));
      }
    }
    for (int net = Nets.FIRST; net < literals.length; net++) {
      boolean driven = connectivity.operatorDriving(net) != null;
      if (literals[net] != NOT_YET) {
        continue;
      }
      if (driven ? connectivity.isProtected(net) : connectivity.isSource(net)) {
        addInput(net, Nets.OPEN);
      } else if (!driven) {
        literals[net] = Aig.FALSE;
      }
    }
  }

  private void addInput(int net, int complement) {
    literals[net] = draft.addInput();
    if (complement != Nets.OPEN) {
      literals[complement] = literals[net] ^ 1;
    }
    inputNets.add(net);
    complementNets.add(complement);
  }

  private void addOperators() {
    List<Instance> order = connectivity.operatorsInOrder();
    var muxTrees = new MuxTrees(draft, connectivity, order, this::literal);
    var sums = new Sums(connectivity, order, this::literals);
    for (Instance instance : order) {
      var operator = (Operator) instance.type();
      if (operator.kind() == Operator.Kind.MUX || operator.kind() == Operator.Kind.SELECT) {
        for (int bit = 0; bit < operator.width(); bit++) {
          if (instance.net(bit) != Nets.OPEN && !muxTrees.isInner(instance.net(bit))) {
            define(instance.net(bit), muxTrees.lower(instance, bit));
          }
        }
      } else if (!sums.isMerged(instance)) {
        int[] result = build(instance, operator, sums);
        for (int bit = 0; bit < result.length; bit++) {
          define(instance.net(bit), result[bit]);
        }
        if (OperatorLogic.hasArchitectures(operator.kind())) {
          arithmetic.add(new Arithmetic(instance, result));
        }
      }
    }
  }

  private int[] build(Instance instance, Operator operator, Sums sums) {
    Operator.Kind kind = operator.kind();
    Architecture architecture = architectureOf.apply(instance);
    if (kind == Operator.Kind.ADD
        || kind == Operator.Kind.SUBTRACT
        || kind == Operator.Kind.MULTIPLY) {
      var sum = new ColumnSum(draft, operator.width(), this::level);
      sums.collect(instance, sum);
      return sum.total(architecture);
    }
    int[][] operands = operator.operands(instance.nets());
    for (int i = 0; i < operands.length; i++) {
      boolean isTableEntry = kind == Operator.Kind.INDEX && i > 0;
      for (int bit = 0; bit < operands[i].length; bit++) {
        int net = operands[i][bit];
        operands[i][bit] =
            isTableEntry && net == Nets.UNKNOWN ? OneHotChoice.DONT_CARE : literal(net);
      }
    }
    return OperatorLogic.build(draft, kind, operands, architecture);
  }

  private void define(int net, int literal) {
    if (net == Nets.OPEN) {
      return;
    }
    if (connectivity.isProtected(net)) {
      protectedValues.put(net, literal);
    } else {
      literals[net] = literal;
    }
  }

  private int[] literals(int[] nets) {
    int[] word = new int[nets.length];
    for (int bit = 0; bit < nets.length; bit++) {
      word[bit] = literal(nets[bit]);
    }
    return word;
  }

  private int literal(int net) {
    if (net == Nets.OPEN) {
      return Aig.FALSE;
    }
    if (literals[net] == NOT_YET) {
      literals[net] = draft.addInput();
      standIns.put(literals[net] >> 1, net);
    }
    return literals[net];
  }

  private int level(int literal) {
    for (int node = levels.size(); node <= literal >> 1; node++) {
      levels.add(
          draft.isAnd(node)
              ? 1
                  + Math.max(
                      levels.getInt(draft.fanin0(node) >> 1),
                      levels.getInt(draft.fanin1(node) >> 1))
              : 0);
    }
    return levels.getInt(literal >> 1);
  }

  private LoweredDesign finish() {
    var extraction =
        new ConeExtraction(
            draft, inputNets.size(), node -> literals[standIns.get(node)], this::loop);
    var outputNets = new IntArrayList();
    for (int net = Nets.FIRST; net < literals.length; net++) {
      if (connectivity.isReadByFixed(net) || protectedValues.containsKey(net)) {
        outputNets.add(net);
        extraction.addOutput(protectedValues.getOrDefault(net, literals[net]));
      }
    }
    arithmetic.replaceAll(
        entry -> new Arithmetic(entry.instance(), extraction.surviving(entry.literals())));
    Design shell = design.copy(design.name());
    shell.instances().clear();
    shell.instances().addAll(connectivity.fixed());
    return new LoweredDesign(
        shell,
        extraction.result(),
        inputNets.toIntArray(),
        complementNets.toIntArray(),
        outputNets.toIntArray(),
        arithmetic);
  }

  /** Names the loop after a net on it that has a name, if there is one. */
  private DiagnosticException loop(IntList nodes) {
    var onLoop = new IntOpenHashSet(nodes);
    int culprit = Nets.OPEN;
    for (int net = Nets.FIRST; net < literals.length; net++) {
      if (onLoop.contains(literals[net] >> 1)
          && (culprit == Nets.OPEN || design.netName(culprit) == null)) {
        culprit = net;
      }
    }
    Instance driver = connectivity.operatorDriving(culprit);
    return DatapathMessages.LOOP
        .at(
            driver == null ? null : driver.place(),
            "A combinational loop runs through " + connectivity.describe(culprit) + ".")
        .exception();
  }
}
