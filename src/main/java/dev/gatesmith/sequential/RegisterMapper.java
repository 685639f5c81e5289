package dev.gatesmith.sequential;

import dev.gatesmith.datapath.Architecture;
import dev.gatesmith.datapath.Lowering;
import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.logic.Aig;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.LibraryCell;
import dev.gatesmith.netlist.LogicEditor;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Primitive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Maps generic registers and three-state drivers. What a cell lacks becomes logic around it. */
public final class RegisterMapper {
  /** Hears of the registers that constraints name. */
  public interface Listener {
    void pinBecame(Instance generic, int pin, LibCell cell, int cellPin);

    /** Must add a lasting inverter: the cell gives only the inverse of a named output. */
    void invertOutput(Design design, Instance generic, int inverse, int stored);
  }

  private record Need(boolean isLatch, boolean invertedClock, boolean clear, boolean preset) {
    Need swapped() {
      return new Need(isLatch, invertedClock, preset, clear);
    }
  }

  private record ThreeStateCell(LibCell cell, int output, PinSignal data, PinSignal disable) {}

  private final List<RegisterCell> registers = new ArrayList<>();
  private final List<ThreeStateCell> threeStates = new ArrayList<>();
  private final Map<Need, Optional<RegisterCell>> chosen = new HashMap<>();
  private final double inverterArea;

  /** Takes the cells that may be used, and the price of adapting a cell with an inverter. */
  public RegisterMapper(List<LibCell> cells, double inverterArea) {
    this.inverterArea = inverterArea;
    for (LibCell cell : cells) {
      RegisterCell register = RegisterCell.of(cell);
      if (register != null) {
        registers.add(register);
      } else if (cell.storage() == null && cell.pins().size() == 3) {
        addThreeState(cell);
      }
    }
  }

  public Design map(Design design, Listener listener) {
    if (design.instances().stream().noneMatch(instance -> instance.type() instanceof Primitive)) {
      return design;
    }
    var literals = new NetLiterals(Lowering.lower(design, operator -> Architecture.SMALL));
    Design result = design.copy(design.name());
    result.instances().clear();
    for (Instance instance : design.instances()) {
      if (instance.type() == Primitive.THREE_STATE) {
        mapThreeState(result, instance, listener);
      } else if (instance.type() instanceof Primitive) {
        mapRegister(result, instance, literals, listener);
      } else {
        result.instances().add(instance);
      }
    }
    return result;
  }

  private void mapRegister(
      Design design, Instance register, NetLiterals literals, Listener listener) {
    var need =
        new Need(
            register.type() == Primitive.LATCH,
            (literals.atPin(register, Primitive.CLOCK) & 1) != 0,
            literals.atPin(register, Primitive.CLEAR) != Aig.FALSE,
            literals.atPin(register, Primitive.PRESET) != Aig.FALSE);
    var editor = new LogicEditor(design, register.place());
    int data = register.net(Primitive.DATA);
    int clock = register.net(Primitive.CLOCK);
    int clear = need.clear() ? register.net(Primitive.CLEAR) : Nets.ZERO;
    int preset = need.preset() ? register.net(Primitive.PRESET) : Nets.ZERO;
    RegisterCell cell = choose(need);
    boolean storesInverse = cell == null && choose(need.swapped()) != null;
    if (storesInverse) {
      cell = choose(need.swapped());
    } else if (cell == null && need.isLatch()) {
      // A plain latch is cleared or preset by opening it on that value.
      cell = choose(new Need(true, false, false, false));
      data = editor.and(editor.or(data, preset), editor.not(clear));
      clock = editor.or(clock, editor.or(clear, preset));
    }
    if (cell == null) {
      throw noCell(register, describe(need));
    }
    if (need.clear() && need.preset() && cell.valueOnClash() != 0) {
      preset = editor.and(preset, editor.not(clear));
    }
    int[] nets = cell.ties().clone();
    nets[cell.dataPin()] = editor.invertIf(storesInverse, data);
    connect(editor, nets, cell.clock(), clock);
    connect(editor, nets, cell.clear(), storesInverse ? preset : clear);
    connect(editor, nets, cell.preset(), storesInverse ? clear : preset);
    // Every output gets a net, so that the mapper can use whichever phase it needs.
    Arrays.setAll(nets, pin -> nets[pin] == Nets.OPEN ? design.addNet(null) : nets[pin]);
    tell(
        listener,
        register,
        cell.cell(),
        cell.output(),
        new PinSignal(cell.dataPin(), false),
        cell.clock(),
        storesInverse ? cell.preset() : cell.clear(),
        storesInverse ? cell.clear() : cell.preset());
    int stored = register.net(Primitive.OUTPUT);
    boolean inverted = stored != Nets.OPEN && cell.output().inverted() != storesInverse;
    if (inverted && register.attributes().isTrue(Attributes.CONSTRAINED_OUTPUT)) {
      listener.invertOutput(design, register, nets[cell.output().pin()], stored);
    } else if (inverted) {
      editor.drive(stored, editor.not(nets[cell.output().pin()]));
    } else if (stored != Nets.OPEN) {
      nets[cell.output().pin()] = stored;
    }
    design.instances().add(register.withType(new LibraryCell(cell.cell()), nets));
  }

  /** Takes the cell's pins in the order of the generic cell's. */
  private static void tell(
      Listener listener, Instance generic, LibCell cell, @Nullable PinSignal... pins) {
    for (int pin = 0; pin < pins.length; pin++) {
      PinSignal became = pins[pin];
      if (became != null && generic.attributes().isTrue(Attributes.CONSTRAINED)) {
        listener.pinBecame(generic, pin, cell, became.pin());
      }
    }
  }

  private static void connect(LogicEditor editor, int[] nets, @Nullable PinSignal pin, int net) {
    if (pin != null) {
      nets[pin.pin()] = editor.invertIf(pin.inverted(), net);
    }
  }

  private @Nullable RegisterCell choose(Need need) {
    return chosen
        .computeIfAbsent(
            need,
            key ->
                registers.stream()
                    .filter(cell -> cell.isLatch() == need.isLatch())
                    .filter(cell -> cell.clear() != null || !need.clear())
                    .filter(cell -> cell.preset() != null || !need.preset())
                    .min(Comparator.comparingDouble(cell -> cost(cell, need))))
        .orElse(null);
  }

  private double cost(RegisterCell cell, Need need) {
    boolean invertsClock = cell.clock().inverted() != need.invertedClock();
    return cell.cell().area() + inverterArea * ((invertsClock ? 1 : 0) + 0.1 * cell.spareInputs());
  }

  private void addThreeState(LibCell cell) {
    for (int pin = 0; pin < cell.pins().size(); pin++) {
      PinSignal data = PinSignal.of(cell, cell.pin(pin).function());
      PinSignal disable = PinSignal.of(cell, cell.pin(pin).threeState());
      if (data != null && disable != null && data.pin() != disable.pin()) {
        threeStates.add(new ThreeStateCell(cell, pin, data, disable));
      }
    }
  }

  private void mapThreeState(Design design, Instance driver, Listener listener) {
    ThreeStateCell cell =
        threeStates.stream()
            .min(
                Comparator.comparingDouble(
                    c -> c.cell().area() + (c.data().inverted() ? inverterArea / 2 : 0)))
            .orElseThrow(() -> noCell(driver, "three-state driver"));
    var editor = new LogicEditor(design, driver.place());
    tell(
        listener,
        driver,
        cell.cell(),
        new PinSignal(cell.output(), false),
        cell.data(),
        cell.disable());
    int[] nets = new int[3];
    nets[cell.output()] = driver.net(Primitive.OUTPUT);
    connect(editor, nets, cell.data(), driver.net(Primitive.DATA));
    connect(editor, nets, cell.disable(), editor.not(driver.net(Primitive.ENABLE)));
    design.instances().add(driver.withType(new LibraryCell(cell.cell()), nets));
  }

  private static String describe(Need need) {
    if (need.isLatch()) {
      return "latch";
    }
    if (need.clear() && need.preset()) {
      return "flip-flop with both an asynchronous reset and set";
    }
    return need.clear() || need.preset()
        ? "flip-flop with an asynchronous reset or set"
        : "flip-flop";
  }

  private static DiagnosticException noCell(Instance instance, String what) {
    return SequentialMessages.NO_CELL
        .at(
            instance.place(),
            "The target library has no usable %s, which '%s' needs."
                .formatted(what, instance.name()))
        .exception();
  }
}
