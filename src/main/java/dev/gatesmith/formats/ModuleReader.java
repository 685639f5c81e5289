package dev.gatesmith.formats;

import static dev.gatesmith.formats.NotStructuralException.require;

import dev.gatesmith.diag.Place;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.PortShape;
import dev.gatesmith.liberty.Signature;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.Nets;
import dev.gatesmith.netlist.Unresolved;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads one structural Verilog module, from just after its keyword. */
final class ModuleReader {
  private static final Map<String, Direction> DIRECTIONS =
      Map.of("input", Direction.INPUT, "output", Direction.OUTPUT, "inout", Direction.INOUT);

  private final NetlistScanner scanner;
  private final String fileName;
  private final Design design;
  private final ModuleNets nets;
  private final NetExpressions expressions;
  private final List<String> portNames = new ArrayList<>();
  private final Set<String> instanceNames = new HashSet<>();

  /** Instances that are connected alike share one type, found by a description of it. */
  private final Map<String, Unresolved> types = new HashMap<>();

  ModuleReader(NetlistScanner scanner, String fileName) throws IOException, NotStructuralException {
    this.scanner = scanner;
    this.fileName = fileName;
    var place = new Place.Line(fileName, scanner.line());
    design = new Design(scanner.take(NetlistScanner.NAME), place);
    nets = new ModuleNets(design);
    expressions = new NetExpressions(scanner, nets);
  }

  Design read() throws IOException, NotStructuralException {
    if (scanner.accept('(') && !scanner.accept(')')) {
      header();
    }
    scanner.take(';');
    while (!scanner.acceptKeyword("endmodule")) {
      statement();
      scanner.take(';');
    }
    nets.finish(portNames);
    return design;
  }

  private void header() throws IOException, NotStructuralException {
    PortShape shape = null;
    do {
      if (scanner.kind() == NetlistScanner.KEYWORD) {
        shape = portShape(scanner.take(NetlistScanner.KEYWORD));
      }
      String name = scanner.take(NetlistScanner.NAME);
      portNames.add(name);
      if (shape != null) {
        nets.declarePort(named(shape, name));
      }
    } while (scanner.accept(','));
    scanner.take(')');
  }

  private void statement() throws IOException, NotStructuralException {
    if (scanner.kind() == NetlistScanner.NAME) {
      String reference = scanner.take(NetlistScanner.NAME);
      do {
        instance(reference);
      } while (scanner.accept(','));
      return;
    }
    String keyword = scanner.take(NetlistScanner.KEYWORD);
    switch (keyword) {
      case "wire", "tri", "supply0", "supply1" -> wires(keyword);
      case "assign" -> {
        do {
          int[] targets = expressions.parse(true);
          scanner.take('=');
          assign(targets, expressions.parse(false));
        } while (scanner.accept(','));
      }
      default -> {
        PortShape shape = portShape(keyword);
        do {
          nets.declarePort(named(shape, scanner.take(NetlistScanner.NAME)));
        } while (scanner.accept(','));
      }
    }
  }

  private void wires(String keyword) throws IOException, NotStructuralException {
    PortShape shape = shape(Direction.INOUT);
    do {
      String name = scanner.take(NetlistScanner.NAME);
      nets.declare(named(shape, name));
      if (keyword.startsWith("supply")) {
        int[] level = new int[shape.width()];
        Arrays.fill(level, keyword.equals("supply1") ? Nets.ONE : Nets.ZERO);
        assign(bitsOf(name), level);
      } else if (scanner.accept('=')) {
        assign(bitsOf(name), expressions.parse(false));
      }
    } while (scanner.accept(','));
  }

  private int[] bitsOf(String name) throws NotStructuralException {
    var bits = new IntArrayList();
    nets.addAll(name, bits);
    return IntArrays.reverse(bits.toIntArray());
  }

  private void assign(int[] targets, int[] sources) throws NotStructuralException {
    for (int bit = 0; bit < targets.length; bit++) {
      nets.assign(targets[bit], bit < sources.length ? sources[bit] : Nets.ZERO);
    }
  }

  private PortShape portShape(String keyword) throws IOException, NotStructuralException {
    Direction direction = DIRECTIONS.get(keyword);
    if (direction == null) {
      throw new NotStructuralException();
    }
    scanner.acceptKeyword("wire");
    return shape(direction);
  }

  /** Reads the range of a declaration, if it has one. The result has no name yet. */
  private PortShape shape(Direction direction) throws IOException, NotStructuralException {
    if (!scanner.accept('[')) {
      return PortShape.scalar("", direction);
    }
    int left = expressions.integer();
    scanner.take(':');
    int right = expressions.integer();
    scanner.take(']');
    require(Math.abs(left - right) < NetExpressions.MAX_WIDTH);
    return PortShape.bus("", direction, left, right);
  }

  private static PortShape named(PortShape shape, String name) {
    return new PortShape(name, shape.direction(), shape.isBus(), shape.left(), shape.right());
  }

  private void instance(String reference) throws IOException, NotStructuralException {
    var place = new Place.Line(fileName, scanner.line());
    String name = scanner.take(NetlistScanner.NAME);
    require(instanceNames.add(name));
    scanner.take('(');
    boolean byPosition = scanner.kind() != '.' && scanner.kind() != ')';
    var description = new StringBuilder(reference).append(byPosition ? "\n" : " ");
    List<PortShape> ports = new ArrayList<>();
    var pins = new IntArrayList();
    if (scanner.kind() != ')') {
      do {
        PortShape port = connection(byPosition ? Integer.toString(ports.size()) : null, pins);
        ports.add(port);
        description.append(port.name()).append(' ').append(port.width()).append(' ');
      } while (scanner.accept(','));
    }
    scanner.take(')');
    String key = description.toString();
    Unresolved type = types.get(key);
    if (type == null) {
      require(ports.stream().map(PortShape::name).distinct().count() == ports.size());
      type = new Unresolved(reference, new Signature(ports), byPosition);
      types.put(key, type);
    }
    design.instances().add(new Instance(name, type, pins.toIntArray(), place));
  }

  /** Adds the nets of one connection to {@code pins}. An empty one has a single open pin. */
  private PortShape connection(@Nullable String position, IntArrayList pins)
      throws IOException, NotStructuralException {
    String name = position;
    if (name == null) {
      scanner.take('.');
      name = scanner.take(NetlistScanner.NAME);
      scanner.take('(');
    }
    boolean empty = scanner.kind() == ')' || scanner.kind() == ',';
    int[] bits = empty ? new int[] {Nets.OPEN} : expressions.parse(true);
    if (position == null) {
      scanner.take(')');
    }
    pins.addElements(pins.size(), bits);
    return new PortShape(name, Direction.INOUT, bits.length > 1, bits.length - 1, 0);
  }
}
