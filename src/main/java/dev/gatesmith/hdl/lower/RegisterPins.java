package dev.gatesmith.hdl.lower;

import static dev.gatesmith.netlist.Nets.ONE;
import static dev.gatesmith.netlist.Nets.UNKNOWN;
import static dev.gatesmith.netlist.Nets.ZERO;

import java.util.List;

/** The inputs of the flip-flops or latches of one word. */
record RegisterPins(int[] data, int[] clocks, int[] clears, int[] presets) {
  static RegisterPins ofLatches(WordState state) {
    int[] none = new int[state.data().length];
    return new RegisterPins(state.data(), state.written(), none, none);
  }

  /**
   * Works out the inputs of flip-flops whose outputs are {@code outputs}.
   *
   * @param states the word's state after the main run, and then under each control
   */
  static RegisterPins ofFlipFlops(
      Gates gates, ProcessRuns process, List<WordState> states, int[] outputs) {
    int width = outputs.length;
    WordState main = states.get(0);
    int[] clears = new int[width];
    int[] presets = new int[width];
    int[] enables = main.written().clone();
    for (int bit = 0; bit < width && states.size() > 1; bit++) {
      // Whether an earlier control keeps later ones from clearing, and from setting. As clear wins
      // in the flip-flop itself, a plain clear need not keep anything off.
      int clearBarred = ZERO;
      int presetBarred = ZERO;
      for (int i = 1; i < states.size(); i++) {
        int active = process.controls().get(i - 1).active();
        int written = states.get(i).written()[bit];
        int value = states.get(i).data()[bit];
        boolean isPlain = written == ONE && Bits.isKnown(value);
        boolean isIgnored = written == main.written()[bit] && value == main.data()[bit];
        if (!isPlain && written != ZERO && (isIgnored || (written == ONE && value == UNKNOWN))) {
          continue;
        }
        if (value != UNKNOWN) {
          int loads = gates.and(active, written);
          int clear = gates.and(gates.and(loads, gates.not(clearBarred)), gates.not(value));
          int preset = gates.and(gates.and(loads, gates.not(presetBarred)), value);
          clears[bit] = gates.or(clears[bit], clear);
          presets[bit] = gates.or(presets[bit], preset);
        }
        if (written != ONE) {
          enables[bit] = gates.and(enables[bit], gates.not(active));
        }
        clearBarred = isPlain && value == ZERO ? clearBarred : gates.or(clearBarred, active);
        presetBarred = isPlain ? presetBarred : gates.or(presetBarred, active);
      }
    }
    int[] data = gates.muxEach(enables, outputs, main.data());
    return new RegisterPins(data, Bits.filled(process.clock(), width), clears, presets);
  }
}
