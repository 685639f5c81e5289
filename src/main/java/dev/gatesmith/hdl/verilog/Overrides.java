package dev.gatesmith.hdl.verilog;

import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.diag.SourceRange;
import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.verilog.syntax.Declaration;
import dev.gatesmith.hdl.verilog.syntax.Expr;
import dev.gatesmith.hdl.verilog.syntax.Item;
import dev.gatesmith.hdl.verilog.syntax.VerilogModule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The values that an instance gives to parameters, by name or by a path down the hierarchy. */
final class Overrides {
  /** An expression, and the context that it was written in. */
  record Source(SourceRange range, Context context, Expr value) {}

  private final Map<String, Source> byPath = new TreeMap<>();

  /** Those of an instance's own parameter list. */
  static Overrides of(VerilogModule module, List<Item.Connection> parameters, Context context) {
    var overrides = new Overrides();
    List<String> names = overridable(module);
    for (int i = 0; i < parameters.size(); i++) {
      Item.Connection each = parameters.get(i);
      if (each.name() == null && i >= names.size()) {
        throw error(each.range(), module, "has only " + names.size() + " parameter(s)");
      }
      String name = each.name() == null ? names.get(i) : each.name();
      if (overrides.byPath.containsKey(name)) {
        throw error(each.range(), module, "is given parameter '" + name + "' twice");
      }
      if (each.value() != null) {
        overrides.put(name, new Source(each.range(), context, each.value()));
      }
    }
    return overrides;
  }

  /** The names of the parameters that are not local, in order. */
  static List<String> overridable(VerilogModule module) {
    int headerCount = module.parameterPortCount();
    List<String> names = new ArrayList<>();
    for (Item item : headerCount > 0 ? module.items().subList(0, headerCount) : module.items()) {
      if (item instanceof Declaration each && each.role() == Declaration.Role.PARAMETER) {
        names.add(each.name());
      }
    }
    return names;
  }

  static DiagnosticException error(SourceRange range, VerilogModule module, String cause) {
    return HdlMessages.PARAMETER
        .at(range, "Module '" + module.name() + "' " + cause + ".")
        .exception();
  }

  Map<String, Source> byPath() {
    return byPath;
  }

  void put(String path, Source source) {
    byPath.put(path, source);
  }

  /** Moves those that lie under an instance to that instance's overrides. */
  void handDown(String instance, Overrides below) {
    String prefix = instance + ".";
    for (String path : List.copyOf(byPath.keySet())) {
      if (path.startsWith(prefix)) {
        below.put(path.substring(prefix.length()), Objects.requireNonNull(byPath.remove(path)));
      }
    }
  }
}
