package dev.gatesmith.hdl.verilog;

import dev.gatesmith.diag.DiagnosticException;
import dev.gatesmith.hdl.HdlMessages;
import dev.gatesmith.hdl.lower.Bits;
import dev.gatesmith.hdl.lower.Bounds;
import dev.gatesmith.hdl.lower.Drive;
import dev.gatesmith.hdl.verilog.syntax.Expr;
import dev.gatesmith.hdl.verilog.syntax.Item;
import dev.gatesmith.hdl.verilog.syntax.VerilogModule;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.PortShape;
import dev.gatesmith.liberty.Signature;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.netlist.CellType;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Unresolved;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds one instance of a module, or one array of them. */
final class Instances {
  private final Context context;
  private final Item.Instantiation syntax;
  private final @Nullable Bounds array;
  private final int count;

  private Instances(Context context, Item.Instantiation syntax) {
    this.context = context;
    this.syntax = syntax;
    array = syntax.array() == null ? null : Constants.bounds(context, syntax.array());
    count = array == null ? 1 : Type.checkSize(array.size(), syntax.range());
  }

  static void build(Context context, Item.Instantiation syntax) {
    var instances = new Instances(context, syntax);
    Set<String> named = new HashSet<>();
    for (Item.Connection connection : syntax.ports()) {
      if (connection.name() != null && !named.add(connection.name())) {
        throw instances.error(connection, "has port '" + connection.name() + "' connected twice");
      }
    }
    VerilogModule module = context.session().find(syntax.module());
    for (int element = instances.count - 1; element >= 0; element--) {
      if (module == null) {
        instances.addUnresolved(element);
      } else {
        instances.addSubdesign(module, element);
      }
    }
  }

  private String name(int element) {
    String name = context.scope().qualify(syntax.name());
    return array == null ? name : name + "[" + array.indexAt(element) + "]";
  }

  private void addSubdesign(VerilogModule module, int element) {
    Overrides overrides = Overrides.of(module, syntax.parameters(), context);
    context.module().defparams().handDown(name(element), overrides);
    Session.Built built = context.session().build(module, overrides, syntax.range());
    Signature signature = built.design().signature();
    int[] pins = Bits.filled(Nets.OPEN, signature.pinCount());
    for (int i = 0; i < syntax.ports().size(); i++) {
      Item.Connection connection = syntax.ports().get(i);
      Session.ModulePort port = port(built, connection, i);
      PortShape shape = port.shape();
      Expr value = connection.value();
      if (shape != null && value != null) {
        int first = signature.firstPin(signature.findPort(shape.name()));
        var type = new Type(shape.width(), port.isSigned(), false);
        int[] nets =
            switch (shape.direction()) {
              case INPUT -> input(connection, value, type, element);
              case INOUT -> inout(connection, value, type, element);
              case OUTPUT -> output(connection, value, type, element, built.drives(), first);
            };
        System.arraycopy(nets, 0, pins, first, nets.length);
      }
    }
    add(element, built.design().asType(), pins, attributes());
  }

  private Session.ModulePort port(Session.Built built, Item.Connection connection, int position) {
    if (connection.name() == null) {
      if (position >= built.ports().size()) {
        throw error(connection, "has only " + built.ports().size() + " port(s)");
      }
      return built.ports().get(position);
    }
    for (Session.ModulePort port : built.ports()) {
      if (connection.name().equals(port.name())) {
        return port;
      }
    }
    throw error(connection, "has no port '" + connection.name() + "'");
  }

  private int[] input(Item.Connection connection, Expr value, Type port, int element) {
    int width = Typing.of(context, value).width();
    int[] bits;
    if (isSplit(width, port)) {
      bits = share(Expressions.value(context, value).bits(), port.width(), element);
    } else {
      bits = Expressions.assigned(context, value, port);
      boolean isReference =
          value instanceof Expr.Name || value instanceof Expr.Index || value instanceof Expr.Slice;
      if (count > 1 ? !Bits.isConstant(bits) : isReference && !Bits.isConstant(bits)) {
        checkWidth(connection, width, port);
      }
    }
    return context.builder().pinNets(bits, false);
  }

  private int[] inout(Item.Connection connection, Expr value, Type port, int element) {
    int[] bits = Expressions.value(context, value).bits();
    if (isSplit(bits.length, port)) {
      bits = share(bits, port.width(), element);
    }
    checkWidth(connection, bits.length, port);
    return context.builder().pinNets(Bits.slice(bits, 0, port.width(), Bits.HIGH_Z), true);
  }

  private int[] output(
      Item.Connection connection, Expr value, Type port, int element, List<Drive> drives, int pin) {
    int[] nets = new int[port.width()];
    for (int bit = 0; bit < nets.length; bit++) {
      boolean isExclusive = drives.get(pin + bit) == Drive.EXCLUSIVE;
      nets[bit] = context.builder().newNet(isExclusive ? Drive.EXCLUSIVE : Drive.SHARED);
    }
    var target = new Target(context, value);
    int width = target.type().width();
    context.builder().setPlace(connection.range());
    if (isSplit(width, port)) {
      target.drive(Bits.slice(nets, (long) -element * nets.length, width, Bits.HIGH_Z));
    } else {
      checkWidth(connection, width, port);
      target.drive(Bits.resize(nets, width, port.isSigned()));
    }
    return nets;
  }

  /** Whether each instance of an array gets a part of a connection, and not all of it. */
  private boolean isSplit(int width, Type port) {
    return count > 1 && width == (long) count * port.width();
  }

  private static int[] share(int[] bits, int width, int element) {
    return Arrays.copyOfRange(bits, element * width, (element + 1) * width);
  }

  private void checkWidth(Item.Connection connection, int width, Type port) {
    if (width == port.width()) {
      return;
    }
    String cause = "has a port of " + port.width() + " bit(s) connected to " + width;
    if (count > 1) {
      throw error(connection, cause + ", which fits neither one instance nor the whole array");
    }
    String text = "Module '" + syntax.module() + "' " + cause + ".";
    context.session().warn(HdlMessages.PORT_WIDTH.at(connection.range(), text));
  }

  /** The ports' widths are not known, so an array shares out whatever divides evenly. */
  private void addUnresolved(int element) {
    List<PortShape> ports = new ArrayList<>();
    var pins = new IntArrayList();
    boolean byPosition = false;
    for (Item.Connection connection : syntax.ports()) {
      byPosition = connection.name() == null;
      Expr value = connection.value();
      if (value == null && !byPosition) {
        continue;
      }
      int[] bits =
          value == null ? new int[] {Bits.HIGH_Z} : Expressions.integral(context, value).bits();
      if (bits.length % count == 0
          && !(value instanceof Expr.Literal number && !number.isSized())) {
        bits = share(bits, bits.length / count, element);
      }
      String name = Objects.requireNonNullElse(connection.name(), "p" + ports.size());
      ports.add(
          bits.length == 1
              ? PortShape.scalar(name, Direction.INOUT)
              : PortShape.bus(name, Direction.INOUT, bits.length - 1, 0));
      pins.addElements(pins.size(), context.builder().pinNets(bits, true));
    }
    var lost = new Overrides();
    context.module().defparams().handDown(name(element), lost);
    Attributes attributes = attributes();
    if (!syntax.parameters().isEmpty() || !lost.byPath().isEmpty()) {
      attributes = attributes.with(Attributes.UNAPPLIED_PARAMETERS, "true");
    }
    var type = new Unresolved(syntax.module(), new Signature(ports), byPosition);
    add(element, type, pins.toIntArray(), attributes);
  }

  private Attributes attributes() {
    return ModuleBuilder.netlistAttributes(syntax.attributes());
  }

  private void add(int element, CellType type, int[] pins, Attributes attributes) {
    context.builder().addCell(new Instance(name(element), type, pins, syntax.range(), attributes));
  }

  private DiagnosticException error(Item.Connection connection, String cause) {
    return HdlMessages.CONNECTION
        .at(connection.range(), "Module '" + syntax.module() + "' " + cause + ".")
        .exception();
  }
}
