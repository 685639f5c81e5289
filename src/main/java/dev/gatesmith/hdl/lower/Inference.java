package dev.gatesmith.hdl.lower;

import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.diag.Place;
import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.InferredProcess;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Primitive;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Turns a design's processes and continuous assignments into its drivers: plain logic, flip-flops,
 * latches, three-states and tables of constants.
 */
public final class Inference {
  private final NetlistBuilder builder;
  private final Gates gates;
  private final Diagnostics diagnostics;
  private final List<ProcessRuns> processes = new ArrayList<>();
  private final Execution initial;
  private final Map<Place, Findings> findings = new IdentityHashMap<>();
  private final List<Place> findingPlaces = new ArrayList<>();

  /** The value so far of each wired-AND or wired-OR net. */
  private final Map<Integer, Integer> wired = new TreeMap<>();

  /** The nets that some process or assignment writes. */
  private final BitSet assigned = new BitSet();

  private boolean hasWarnedOfInitialValues;

  public Inference(NetlistBuilder builder, Diagnostics diagnostics) {
    this.builder = builder;
    this.diagnostics = diagnostics;
    gates = builder.gates();
    initial = new Execution(builder);
  }

  /** The run in which a front end gives variables their initial values. */
  public Execution initialValues() {
    return initial;
  }

  /** Adds a process without a clock, which has been run. */
  public void addProcess(Place place, Execution run) {
    processes.add(ProcessRuns.unclocked(place, run));
  }

  /** Adds a process that edges of distinct nets start. The body is run several times. */
  public void addProcess(Place place, List<Trigger> triggers, Consumer<Execution> body) {
    processes.add(ProcessRuns.clocked(builder, place, triggers, body));
  }

  /** Drives one bit continuously. */
  public void drive(Variable variable, int word, int bit, int value) {
    int net = variable.net(word, bit);
    assigned.set(net);
    if (value == Bits.HIGH_Z) {
      builder.nets().markPossiblyDriven(net);
    } else if (variable.resolution() == Variable.Resolution.AND) {
      int level = gates.mux(gates.enable(value), Nets.ONE, gates.solid(value));
      wired.put(net, gates.and(wired.getOrDefault(net, Nets.ONE), level));
    } else if (variable.resolution() == Variable.Resolution.OR) {
      int level = gates.mux(gates.enable(value), Nets.ZERO, gates.solid(value));
      wired.put(net, gates.or(wired.getOrDefault(net, Nets.ZERO), level));
    } else {
      int source = value;
      if (Gates.floats(value)) {
        source = builder.threeState(variable.bitName("_tri", word, bit), value);
        findings().addThreeState(variable.name() + "_tri");
      }
      if (!builder.nets().join(net, source)) {
        throw builder.multipleDrivers(variable.bitName("", word, bit));
      }
    }
  }

  /**
   * Builds the drivers, once everything has been added: only then is it known which variables
   * merely carry values within their process.
   *
   * @param variables all of the design's, to warn of those that lack a driver
   */
  public List<InferredProcess> finish(String design, List<Variable> variables) {
    List<Diagnostic> errors = new ArrayList<>();
    for (ProcessRuns process : processes) {
      builder.setPlace(process.place());
      for (Variable variable : process.outputs()) {
        try {
          for (int word = 0; word < variable.words(); word++) {
            driveWord(process, variable, word);
          }
        } catch (DiagnosticException e) {
          errors.addAll(e.diagnostics());
        }
      }
    }
    if (!errors.isEmpty()) {
      throw new DiagnosticException(errors);
    }
    for (Map.Entry<Integer, Integer> entry : wired.entrySet()) {
      int net = entry.getKey();
      builder.connect(net, entry.getValue(), String.valueOf(builder.nets().name(net)));
    }
    for (Variable variable : initial.outputs()) {
      fillConstants(variable);
    }
    builder.nets().settle();
    warnUndriven(variables);
    List<InferredProcess> inferred = new ArrayList<>();
    for (Place place : findingPlaces) {
      inferred.add(Objects.requireNonNull(findings.get(place)).toProcess(design, place));
    }
    return inferred;
  }

  private void driveWord(ProcessRuns process, Variable variable, int word) {
    WordState main = process.main().outcome(variable, word);
    if (!process.isClocked()) {
      int[] written = main.written().clone();
      for (int bit = 0; bit < written.length; bit++) {
        written[bit] = process.main().enables().simplify(written[bit]);
      }
      main = new WordState(main.data(), written);
    }
    List<WordState> states = new ArrayList<>(List.of(main));
    for (ProcessRuns.Control control : process.controls()) {
      states.add(control.run().outcome(variable, word));
    }
    boolean isKept = process.hasDeferredWrite(variable, word);
    var stored = new BitSet();
    var floating = new BitSet();
    for (int bit = 0; bit < variable.width(); bit++) {
      for (WordState state : states) {
        if (state.written()[bit] != Nets.ZERO && (isKept || variable.isRead(word, bit))) {
          stored.set(bit);
          floating.set(bit, floating.get(bit) || Gates.floats(state.data()[bit]));
        }
      }
      if (stored.get(bit) && !process.isClocked() && main.written()[bit] == Nets.ONE) {
        drive(variable, word, bit, main.data()[bit]);
        stored.clear(bit);
        floating.clear(bit);
      }
    }
    if (!stored.isEmpty()) {
      store(new StoredWord(process, variable, word), states, stored, floating);
    }
  }

  private record StoredWord(ProcessRuns process, Variable variable, int word) {}

  /** A stored bit that may be z has a second register, for its driver's enable. */
  private void store(StoredWord target, List<WordState> states, BitSet stored, BitSet floating) {
    int[] values;
    if (floating.isEmpty()) {
      values = addRegisters(target, "_reg", states, stored);
    } else {
      List<WordState> data = new ArrayList<>();
      List<WordState> enables = new ArrayList<>();
      for (WordState state : states) {
        data.add(new WordState(gates.solid(state.data()), state.written()));
        enables.add(new WordState(gates.enables(state.data()), state.written()));
      }
      values =
          gates.floating(
              addRegisters(target, "_reg", data, stored),
              addRegisters(target, "_tri_enable_reg", enables, floating));
    }
    for (int bit : Selectors.columns(stored)) {
      drive(target.variable(), target.word(), bit, values[bit]);
    }
    findings().addMemory(target.variable(), false);
  }

  /** Returns the registers' outputs, with 1 for the bits that have none. */
  private int[] addRegisters(
      StoredWord target, String suffix, List<WordState> states, BitSet stored) {
    Variable variable = target.variable();
    int[] bits = Selectors.columns(stored);
    int[] outputs = Bits.filled(Nets.ONE, variable.width());
    for (int bit : bits) {
      outputs[bit] = builder.newNet(Drive.EXCLUSIVE);
    }
    boolean isLatch = !target.process().isClocked();
    RegisterPins pins =
        isLatch
            ? RegisterPins.ofLatches(states.get(0))
            : RegisterPins.ofFlipFlops(gates, target.process(), states, outputs);
    warnOfAsynchronousLoad(target, pins);
    int[] start = initial.outcome(variable, target.word()).data();
    for (int bit : bits) {
      int clear = pins.clears()[bit];
      int preset = pins.presets()[bit];
      int[] nets = {outputs[bit], gates.solid(pins.data()[bit]), pins.clocks()[bit], clear, preset};
      builder.addCell(
          new Instance(
              variable.bitName(suffix, target.word(), bit),
              isLatch ? Primitive.LATCH : Primitive.FLIP_FLOP,
              nets,
              target.process().place(),
              suffix.equals("_reg") ? initialValue(variable, start[bit]) : Attributes.NONE));
      findings()
          .addRegister(variable.name() + suffix, isLatch, clear != Nets.ZERO, preset != Nets.ZERO);
    }
    return outputs;
  }

  /** Such a load is legal, but more often a reset that is tested with the wrong polarity. */
  private void warnOfAsynchronousLoad(StoredWord target, RegisterPins pins) {
    for (ProcessRuns.Control control : target.process().controls()) {
      int[] value = control.probe().outcome(target.variable(), target.word()).data();
      for (int bit = 0; bit < value.length; bit++) {
        boolean usesBothPins = pins.clears()[bit] != Nets.ZERO && pins.presets()[bit] != Nets.ZERO;
        if (usesBothPins && !Bits.isConstant(value[bit])) {
          String text =
              "'"
                  + target.variable().name()
                  + "' follows a signal for as long as an asynchronous control is active;"
                  + " a simulator loads it at edges only. Check the control's polarity.";
          diagnostics.report(HdlMessages.ASYNCHRONOUS_LOAD.at(target.process().place(), text));
          return;
        }
      }
    }
  }

  private Attributes initialValue(Variable variable, int value) {
    if (!Bits.isKnown(value)) {
      return Attributes.NONE;
    }
    if (!hasWarnedOfInitialValues) {
      hasWarnedOfInitialValues = true;
      diagnostics.report(
          HdlMessages.INITIAL_VALUE.at(
              variable.place(),
              "The initial values of '"
                  + variable.name()
                  + "' and of any other registers are ignored: only a reset gives a register a"
                  + " known value."));
    }
    return Attributes.NONE.with(Attributes.INITIAL_VALUE, Integer.toString(value));
  }

  /** Ties the bits that nothing writes to their initial values. */
  private void fillConstants(Variable variable) {
    builder.setPlace(variable.place());
    boolean isRom = true;
    boolean isUsed = false;
    for (int word = 0; word < variable.words(); word++) {
      int[] value = initial.outcome(variable, word).data();
      for (int bit = 0; bit < value.length; bit++) {
        if (assigned.get(variable.net(word, bit))) {
          isRom = false;
        } else if (variable.isRead(word, bit) && Bits.isConstant(value[bit])) {
          isUsed = true;
          drive(variable, word, bit, value[bit]);
        }
      }
    }
    if (isRom && isUsed && !variable.dimensions().isEmpty()) {
      findings().addMemory(variable, true);
    }
  }

  /** Warns where an assignment is missing, and not at the nets that merely pass the lack on. */
  private void warnUndriven(List<Variable> variables) {
    for (Variable variable : variables) {
      int count = 0;
      String first = "";
      for (int word = 0; word < variable.words(); word++) {
        for (int bit = 0; bit < variable.width(); bit++) {
          int net = variable.net(word, bit);
          if (variable.isRead(word, bit)
              && !assigned.get(net)
              && builder.nets().drive(net) == Drive.NONE
              && count++ == 0) {
            first = variable.bitName("", word, bit);
          }
        }
      }
      if (count > 0) {
        boolean isWhole = count == variable.words() * variable.width();
        String more = isWhole || count == 1 ? "" : " and " + (count - 1) + " more of its bits";
        String name = isWhole ? variable.name() : first;
        diagnostics.report(
            HdlMessages.UNDRIVEN.at(
                variable.place(), "Nothing drives '" + name + "'" + more + "."));
      }
    }
  }

  private Findings findings() {
    Findings known = findings.get(builder.place());
    if (known == null) {
      known = new Findings();
      findings.put(builder.place(), known);
      findingPlaces.add(builder.place());
    }
    return known;
  }
}
