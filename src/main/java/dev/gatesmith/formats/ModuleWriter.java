package dev.gatesmith.formats;

import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.PortShape;
import dev.gatesmith.liberty.Signature;
import dev.gatesmith.netlist.CellType;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.NetName;
import dev.gatesmith.netlist.NetNames;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Operator;
import dev.gatesmith.netlist.Unresolved;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes one design as a structural Verilog module. */
final class ModuleWriter {
  /** The declared range of a bus. */
  private record Range(int left, int right) {}

  private final Design design;
  private final NetNames names;
  private final WrappedText out;
  private final Diagnostics diagnostics;
  private final Map<CellType, Signature> operatorSignatures = new HashMap<>();
  private final Map<String, Range> buses = new LinkedHashMap<>();
  private final Set<String> portNames = new HashSet<>();
  private final ArrayDeque<String> placeholders = new ArrayDeque<>();
  private int serial;

  ModuleWriter(Design design, WrappedText out, Diagnostics diagnostics) {
    this.design = design;
    this.out = out;
    this.diagnostics = diagnostics;
    names = NetNames.of(design);
  }

  static void writeHeader(String name, Signature signature, WrappedText out) throws IOException {
    List<String> ports = new ArrayList<>();
    for (PortShape port : signature.ports()) {
      ports.add(VerilogNames.escape(port.name()));
    }
    out.add("module " + VerilogNames.escape(name) + " (").items(ports).add(" );").endLine();
    for (PortShape port : signature.ports()) {
      out.add("  " + port.direction().name().toLowerCase(Locale.ROOT));
      out.add(port.isBus() ? " [" + port.left() + ":" + port.right() + "] " : " ");
      out.add(VerilogNames.escape(port.name()) + ";").endLine();
    }
  }

  void write() throws IOException {
    writeHeader(design.name(), design.signature(), out);
    declareWires();
    for (PortShape port : design.signature().ports()) {
      portNames.add(port.name());
      if (port.isBus()) {
        buses.put(port.name(), new Range(port.left(), port.right()));
      }
    }
    out.endLine();
    if (writeAliases()) {
      diagnostics.report(
          FormatMessages.ASSIGN_WRITTEN.of(
              "Verilog 'assign' or 'tran' statements are written for ports of '"
                  + design.name()
                  + "'."));
    }
    for (Instance instance : design.instances()) {
      writeInstance(instance);
    }
    out.add("endmodule").endLine();
  }

  private void declareWires() throws IOException {
    List<String> scalars = new ArrayList<>();
    for (int net = Nets.FIRST; net < design.netLimit(); net++) {
      if (names.isUsed(net) && !names.isPortNet(net)) {
        NetName name = names.name(net);
        if (name.isBusBit()) {
          int index = name.index();
          Range old = buses.getOrDefault(name.base(), new Range(index, index));
          buses.put(
              name.base(), new Range(Math.max(old.left(), index), Math.min(old.right(), index)));
        } else {
          scalars.add(VerilogNames.escape(name.base()));
        }
      }
    }
    for (int i = countPlaceholders(); i > 0; i--) {
      placeholders.add(freshName("UNCONNECTED_"));
    }
    scalars.addAll(placeholders);
    for (Map.Entry<String, Range> bus : buses.entrySet()) {
      out.add("  wire [" + bus.getValue().left() + ":" + bus.getValue().right() + "] ");
      out.add(VerilogNames.escape(bus.getKey()) + ";").endLine();
    }
    // Some parsers recurse over a declaration's list, so each list stays short.
    int perStatement = 100;
    for (int from = 0; from < scalars.size(); from += perStatement) {
      List<String> some = scalars.subList(from, Math.min(scalars.size(), from + perStatement));
      out.add("  wire").items(some).add(";").endLine();
    }
  }

  /** A concatenation cannot leave a bit out, so each open bit of a connected bus needs a wire. */
  private int countPlaceholders() {
    int count = 0;
    for (Instance instance : design.instances()) {
      int pin = 0;
      for (PortShape port : signature(instance.type()).ports()) {
        int open = countOpen(instance, pin, port.width());
        count += open < port.width() ? open : 0;
        pin += port.width();
      }
    }
    return count;
  }

  private static int countOpen(Instance instance, int firstPin, int width) {
    int open = 0;
    for (int pin = firstPin; pin < firstPin + width; pin++) {
      open += instance.net(pin) == Nets.OPEN ? 1 : 0;
    }
    return open;
  }

  /** Joins each port to its net where that is a constant or is named after another port. */
  private boolean writeAliases() throws IOException {
    Set<Integer> bidirectional = new HashSet<>();
    boolean written = false;
    int pin = 0;
    for (PortShape port : design.signature().ports()) {
      for (int bit = 0; bit < port.width(); bit++) {
        int net = design.portNet(pin++);
        NetName own = NetName.of(port, bit);
        boolean bothWays = port.direction() == Direction.INOUT && !bidirectional.add(net);
        if (port.direction() == Direction.INPUT
            || (names.isUsed(net) && names.name(net).equals(own))) {
          continue;
        }
        if (bothWays && names.isUsed(net)) {
          out.add("  tran (" + VerilogNames.escape(own) + ", " + text(net) + ");").endLine();
        } else {
          out.add("  assign " + VerilogNames.escape(own) + " = " + text(net) + ";").endLine();
        }
        written = true;
      }
    }
    return written;
  }

  private void writeInstance(Instance instance) throws IOException {
    CellType type = instance.type();
    boolean byPosition = type instanceof Unresolved unresolved && unresolved.byPosition();
    out.add("  ").add(VerilogNames.escape(GenericModels.moduleName(type)));
    out.add(" ").add(VerilogNames.escape(instanceName(instance))).add(" (");
    int pin = 0;
    for (PortShape port : signature(type).ports()) {
      out.add(pin > 0 ? "," : "");
      String opening = byPosition ? "" : "." + VerilogNames.escape(port.name()) + "(";
      String closing = byPosition ? "" : ")";
      String simple = simpleConnection(instance, pin, port.width());
      if (simple != null) {
        out.item(opening + simple + closing);
      } else {
        List<String> bits = new ArrayList<>();
        for (int bit = port.width() - 1; bit >= 0; bit--) {
          bits.add(text(instance.net(pin + bit)));
        }
        out.item(opening + "{").items(bits).add(" }" + closing);
      }
      pin += port.width();
    }
    out.add(" );").endLine();
  }

  /** Nothing, one bit or one whole bus; null where it takes a concatenation. */
  private @Nullable String simpleConnection(Instance instance, int firstPin, int width) {
    if (countOpen(instance, firstPin, width) == width) {
      return "";
    }
    int lowest = instance.net(firstPin);
    if (width == 1) {
      return text(lowest);
    }
    Range range = names.isUsed(lowest) ? buses.get(names.name(lowest).base()) : null;
    if (range == null || Math.abs(range.left() - range.right()) + 1 != width) {
      return null;
    }
    String bus = names.name(lowest).base();
    int step = Integer.signum(range.left() - range.right());
    for (int bit = 0; bit < width; bit++) {
      int net = instance.net(firstPin + bit);
      if (!names.isUsed(net)
          || !names.name(net).equals(NetName.bit(bus, range.right() + bit * step))) {
        return null;
      }
    }
    return VerilogNames.escape(bus);
  }

  private String text(int net) {
    return switch (net) {
      case Nets.OPEN -> placeholders.remove();
      case Nets.ZERO, Nets.UNKNOWN -> "1'b0";
      case Nets.ONE -> "1'b1";
      default -> VerilogNames.escape(names.name(net));
    };
  }

  /** Verilog has one name space for ports and instances, and the port's name is the interface. */
  private String instanceName(Instance instance) {
    if (!portNames.contains(instance.name())) {
      return instance.name();
    }
    String name = freshName(instance.name() + "_inst");
    diagnostics.report(
        FormatMessages.INSTANCE_RENAMED.of(
            "Instance '%s' of '%s' has a port's name and is written as '%s'."
                .formatted(instance.name(), design.name(), name)));
    return name;
  }

  private String freshName(String stem) {
    String name;
    do {
      name = stem + ++serial;
    } while (names.isTaken(name));
    return name;
  }

  private Signature signature(CellType type) {
    return type instanceof Operator
        ? operatorSignatures.computeIfAbsent(type, CellType::signature)
        : type.signature();
  }
}
