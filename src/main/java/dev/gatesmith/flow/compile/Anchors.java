package dev.gatesmith.flow.compile;

import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.Point;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.PortShape;
import dev.gatesmith.mapping.Gate;
import dev.gatesmith.mapping.TargetLibrary;
import dev.gatesmith.netlist.Attributes;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.Hierarchy;
import dev.gatesmith.netlist.Instance;
import dev.gatesmith.netlist.LibraryCell;
import dev.gatesmith.netlist.LogicEditor;
import dev.gatesmith.netlist.Operator;
import dev.gatesmith.netlist.Primitive;
import dev.gatesmith.sequential.RegisterMapper;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Gives the points that constraints name in generic logic something that lasts through mapping. */
final class Anchors {
  private final TargetLibrary target;
  private final Map<Point, Point> moves = new HashMap<>();

  Anchors(TargetLibrary target) {
    this.target = target;
  }

  /** The constraints, with each pin of a generic register replaced by what it has become. */
  Constraints follow(Constraints constraints) {
    if (moves.isEmpty()) {
      return constraints;
    }
    Constraints moved = constraints.copy();
    moved.mapPoints(point -> moves.getOrDefault(point, point));
    return moved;
  }

  /** Each named operator becomes a design of its own, with the same cell and pin names. */
  static Hierarchy wrapOperators(Hierarchy hierarchy) {
    Map<String, Design> designs = new LinkedHashMap<>(hierarchy.designs());
    for (Design design : hierarchy.bottomUp()) {
      if (design.instances().stream().anyMatch(Anchors::isNamedOperator)) {
        Design changed = design.copy(design.name());
        changed.instances().replaceAll(cell -> isNamedOperator(cell) ? wrap(cell, designs) : cell);
        designs.put(design.name(), changed);
      }
    }
    return new Hierarchy(Objects.requireNonNull(designs.get(hierarchy.top().name())), designs);
  }

  /** A named net that logic drives gets a buffer, since the logic may merge it with others. */
  Design holdNets(Design design) {
    Design result = design.copy(design.name());
    for (int i = 0; i < design.instances().size(); i++) {
      Instance instance = design.instances().get(i);
      if (instance.type() instanceof Operator operator) {
        int[] nets = instance.nets();
        for (int bit = 0; bit < operator.width(); bit++) {
          int net = nets[bit];
          if (design.netAttributes(net).isTrue(Attributes.CONSTRAINED)) {
            nets = nets.clone();
            nets[bit] = result.addNet(null);
            addRepeater(result, "", nets[bit], net, false);
            result.instances().set(i, instance.withType(operator, nets));
          }
        }
      }
    }
    return result;
  }

  /** Follows the registers of one design as they are mapped. */
  RegisterMapper.Listener listener(String prefix) {
    return new RegisterMapper.Listener() {
      @Override
      public void pinBecame(Instance generic, int pin, LibCell cell, int cellPin) {
        move(generic, pin, Terminal.of(prefix + generic.name(), cell.signature(), cellPin));
      }

      @Override
      public void invertOutput(Design design, Instance generic, int inverse, int stored) {
        String name = generic.name() + "_output";
        Gate gate = addRepeater(design, name, inverse, stored, true);
        move(
            generic,
            Primitive.OUTPUT,
            Terminal.of(prefix + name, gate.cell().signature(), gate.outputPin(0)));
      }

      private void move(Instance generic, int pin, Terminal to) {
        moves.put(Terminal.of(prefix + generic.name(), generic.type().signature(), pin), to);
      }
    };
  }

  private Gate addRepeater(Design design, String name, int from, int to, boolean inverts) {
    boolean usesInverter = inverts || target.buffers().isEmpty();
    Gate gate = usesInverter ? target.inverters().smallest() : target.buffers().get(0);
    int input = new LogicEditor(design, null).invertIf(usesInverter != inverts, from);
    Attributes held = Attributes.NONE.with(Attributes.CONSTRAINED, "true");
    design
        .instances()
        .add(new Instance(name, new LibraryCell(gate.cell()), gate.pinNets(input, to), null, held));
    return gate;
  }

  private static boolean isNamedOperator(Instance instance) {
    return instance.type() instanceof Operator
        && instance.attributes().isTrue(Attributes.CONSTRAINED)
        && !instance.attributes().isTrue(Attributes.DONT_TOUCH);
  }

  private static Instance wrap(Instance operator, Map<String, Design> designs) {
    String stem =
        ((Operator) operator.type()).kind().name().toLowerCase(Locale.ROOT) + "_operator_";
    int serial = 0;
    while (designs.containsKey(stem + serial)) {
      serial++;
    }
    var design = new Design(stem + serial, operator.place());
    var nets = new IntArrayList();
    for (PortShape port : operator.type().signature().ports()) {
      int[] portNets = design.addNets(port.width());
      design.addPort(port, portNets);
      nets.addElements(nets.size(), portNets);
    }
    design
        .instances()
        .add(new Instance("logic", operator.type(), nets.toIntArray(), operator.place()));
    designs.put(design.name(), design);
    return operator.withType(design.asType(), operator.nets());
  }
}
