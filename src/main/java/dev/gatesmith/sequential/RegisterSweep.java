package dev.gatesmith.sequential;

import dev.gatesmith.datapath.Architecture;
import dev.gatesmith.datapath.LoweredDesign;
import dev.gatesmith.datapath.Lowering;
import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.diag.MessageId;
import dev.gatesmith.logic.Aig;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Primitive;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

/** Removes the generic registers of a design that are constant, duplicated or unused. */
public final class RegisterSweep {
  private final Diagnostics diagnostics;
  private Design design;

  private RegisterSweep(Design design, Diagnostics diagnostics) {
    this.design = design;
    this.diagnostics = diagnostics;
  }

  public static Design sweep(Design design, Diagnostics diagnostics) {
    var sweep = new RegisterSweep(design, diagnostics);
    if (!sweep.registers().isEmpty()) {
      while (sweep.mergeEqual()) {
        // A register that follows a constant one is only seen to be constant afterwards.
      }
      sweep.removeUnused();
    }
    return sweep.design;
  }

  private List<Instance> registers() {
    return design.instances().stream().filter(this::isRemovable).toList();
  }

  private boolean isRemovable(Instance instance) {
    return (instance.type() == Primitive.FLIP_FLOP || instance.type() == Primitive.LATCH)
        && !instance.attributes().isTrue(Attributes.DONT_TOUCH)
        && !instance.attributes().isTrue(Attributes.CONSTRAINED)
        && !design.netAttributes(instance.net(Primitive.OUTPUT)).isTrue(Attributes.DONT_TOUCH);
  }

  private boolean mergeEqual() {
    LoweredDesign lowered = Lowering.lower(design, operator -> Architecture.SMALL);
    List<Instance> registers =
        registers().stream().filter(register -> register.net(Primitive.OUTPUT) >= 0).toList();
    int[] classes = RegisterClasses.find(lowered.aig(), new NetLiterals(lowered), registers);
    Map<Integer, Integer> netOfClass = new HashMap<>(Map.of(0, Nets.ZERO, 1, Nets.ONE));
    var replacements = new Int2IntOpenHashMap();
    List<Instance> constant = new ArrayList<>();
    List<Instance> duplicate = new ArrayList<>();
    for (int i = 0; i < classes.length; i++) {
      int net = registers.get(i).net(Primitive.OUTPUT);
      Integer kept = netOfClass.putIfAbsent(classes[i], net);
      if (kept != null) {
        replacements.put(net, kept.intValue());
        (Nets.isConstant(kept) ? constant : duplicate).add(registers.get(i));
      }
    }
    remove(constant, SequentialMessages.CONSTANT, "constant");
    remove(duplicate, SequentialMessages.MERGED, "equal to another");
    if (!replacements.isEmpty()) {
      design.replaceNets(net -> replacements.getOrDefault(net, net));
    }
    return replacements.containsValue(Nets.ONE);
  }

  private void removeUnused() {
    LoweredDesign lowered = Lowering.lower(design, operator -> Architecture.SMALL);
    Aig aig = lowered.aig();
    var literals = new NetLiterals(lowered);
    var registerAt = new Int2ObjectOpenHashMap<Instance>();
    var pending = new IntArrayList();
    for (Instance instance : lowered.shell().instances()) {
      if (isRemovable(instance)) {
        registerAt.put(literals.outputNode(instance), instance);
      } else {
        Arrays.stream(instance.nets()).forEach(net -> pending.push(literals.ofNet(net) >> 1));
      }
    }
    for (int pin = 0; pin < design.signature().pinCount(); pin++) {
      pending.push(literals.ofNet(design.portNet(pin)) >> 1);
    }
    for (int net : lowered.outputNets()) {
      if (design.netAttributes(net).isTrue(Attributes.DONT_TOUCH)) {
        pending.push(literals.ofNet(net) >> 1);
      }
    }
    var used = new BitSet();
    while (!pending.isEmpty()) {
      int node = pending.popInt();
      if (node == 0 || used.get(node)) {
        continue;
      }
      used.set(node);
      if (aig.isAnd(node)) {
        pending.push(aig.fanin0(node) >> 1);
        pending.push(aig.fanin1(node) >> 1);
      } else if (registerAt.containsKey(node)) {
        for (int pin = Primitive.DATA; pin <= Primitive.PRESET; pin++) {
          pending.push(literals.atPin(registerAt.get(node), pin) >> 1);
        }
      }
    }
    remove(
        registers().stream().filter(register -> !used.get(literals.outputNode(register))).toList(),
        SequentialMessages.UNUSED,
        "unused");
  }

  private void remove(List<Instance> registers, MessageId id, String reason) {
    if (registers.isEmpty()) {
      return;
    }
    design = design.copy(design.name());
    design.instances().removeAll(new HashSet<>(registers));
    String others = registers.size() == 1 ? "" : " and " + (registers.size() - 1) + " more";
    diagnostics.report(
        id.of(
            "In design '%s', removed as %s: register '%s'%s."
                .formatted(design.name(), reason, registers.get(0).name(), others)));
  }
}
