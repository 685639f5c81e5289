package dev.gatesmith.sequential;

import dev.gatesmith.datapath.LoweredDesign;
import dev.gatesmith.logic.Aig;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Primitive;

/** The AIG literal of each net that a lowered design's shell reads or drives. */
final class NetLiterals {
  private final int[] read;
  private final int[] driven;

  NetLiterals(LoweredDesign lowered) {
    read = new int[lowered.shell().netLimit()];
    driven = new int[read.length];
    read[Nets.ONE] = Aig.TRUE;
    for (int output = 0; output < lowered.outputNets().length; output++) {
      read[lowered.outputNets()[output]] = lowered.aig().output(output);
    }
    for (int input = 0; input < lowered.inputNets().length; input++) {
      driven[lowered.inputNets()[input]] = lowered.aig().input(input);
    }
  }

  /** The literal that an input pin sees. */
  int atPin(Instance instance, int pin) {
    return ofNet(instance.net(pin));
  }

  int ofNet(int net) {
    return net == Nets.OPEN ? Aig.FALSE : read[net];
  }

  /** The AIG node that a primitive's output is, or 0 if it is not connected. */
  int outputNode(Instance primitive) {
    int net = primitive.net(Primitive.OUTPUT);
    return net == Nets.OPEN ? 0 : driven[net] >> 1;
  }
}
