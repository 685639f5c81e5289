package dev.gatesmith.constraints;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The wires of one SPEF file.
 *
 * @param command the words of the command that reads the file again
 * @param includesPins whether the capacitances hold those of the pins already
 */
public record Parasitics(List<String> command, boolean includesPins, List<Wire> wires)
    implements Annotation {
  /**
   * One net's wire.
   *
   * @param capacitance in all, in fF
   */
  public record Wire(Point.OfNet net, float capacitance, RcTree tree, List<Tap> taps) {}

  /**
   * Where a pin sits on a wire's tree.
   *
   * @param delay in ps, beside the tree's: a reduced net gives only this
   */
  public record Tap(Terminal pin, int node, float delay) {}

  @Override
  public Parasitics mapPoints(UnaryOperator<Point> change) {
    List<Wire> changed = new ArrayList<>(wires.size());
    for (Wire wire : wires) {
      List<Tap> taps =
          wire.taps().stream()
              .map(tap -> new Tap((Terminal) change.apply(tap.pin()), tap.node(), tap.delay()))
              .toList();
      changed.add(
          new Wire((Point.OfNet) change.apply(wire.net()), wire.capacitance(), wire.tree(), taps));
    }
    return new Parasitics(command, includesPins, changed);
  }

  @Override
  public void write(SdcText out) {
    out.shellCommand(command.stream().map(out::word).toArray(String[]::new));
  }
}
