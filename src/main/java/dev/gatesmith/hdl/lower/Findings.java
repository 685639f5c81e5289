package dev.gatesmith.hdl.lower;

import dev.gatesmith.diag.Place;
import dev.gatesmith.hdl.InferredProcess;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts what one process or assignment infers, for the inference tables. */
final class Findings {
  private final List<InferredProcess.Register> registers = new ArrayList<>();
  private final Map<String, Integer> threeStates = new LinkedHashMap<>();
  private final Map<Variable, InferredProcess.Memory> memories = new LinkedHashMap<>();

  void addRegister(String name, boolean isLatch, boolean hasReset, boolean hasSet) {
    int width = 1;
    int row = registers.size();
    for (int i = row - 1; i >= 0 && registers.get(i).name().equals(name); i--) {
      InferredProcess.Register known = registers.get(i);
      if (known.asyncReset() == hasReset && known.asyncSet() == hasSet) {
        width += registers.remove(i).width();
        row = i;
        break;
      }
    }
    registers.add(row, new InferredProcess.Register(name, isLatch, width, hasReset, hasSet));
  }

  void addThreeState(String name) {
    threeStates.merge(name, 1, Integer::sum);
  }

  void addMemory(Variable variable, boolean isRom) {
    if (!variable.dimensions().isEmpty() && !memories.containsKey(variable)) {
      memories.put(
          variable,
          new InferredProcess.Memory(variable.name(), isRom, variable.words(), variable.width()));
    }
  }

  InferredProcess toProcess(String design, Place place) {
    List<InferredProcess.ThreeState> drivers = new ArrayList<>();
    for (Map.Entry<String, Integer> entry : threeStates.entrySet()) {
      drivers.add(new InferredProcess.ThreeState(entry.getKey(), entry.getValue()));
    }
    return new InferredProcess(
        design, place, List.copyOf(registers), drivers, List.copyOf(memories.values()));
  }
}
