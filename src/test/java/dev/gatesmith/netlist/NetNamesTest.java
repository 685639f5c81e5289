package dev.gatesmith.netlist;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.PortShape;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class NetNamesTest {
  private final Design design = new Design("top", null);

  @Test
  void aNetOnSeveralPortsTakesTheInputsName() {
    int net = design.addNet(NetName.scalar("own"));
    design.addPort(PortShape.scalar("y", Direction.OUTPUT), new int[] {net});
    design.addPort(PortShape.bus("a", Direction.INPUT, 5, 5), new int[] {net});
    assertThat(NetNames.of(design).name(net)).isEqualTo(NetName.bit("a", 5));
  }

  @Test
  void namesThatClashAreReplacedByUnusedOnes() {
    design.addPort(PortShape.bus("n1", Direction.OUTPUT, 0, 0), new int[] {Nets.ZERO});
    int[] nets = {
      design.addNet(null),
      design.addNet(NetName.scalar("n2")),
      design.addNet(NetName.bit("n1", 0)),
      design.addNet(NetName.scalar("n3")),
      design.addNet(NetName.bit("w", 1)),
      design.addNet(NetName.scalar("w")),
      design.addNet(NetName.bit("w", -1))
    };
    int unused = design.addNet(NetName.scalar("n4"));
    var type = new Operator(Operator.Kind.REDUCE_OR, 1, List.of(nets.length - 1));
    design.instances().add(new Instance("n3", type, nets, null));

    NetNames names = NetNames.of(design);
    assertThat(Arrays.stream(nets).mapToObj(net -> names.name(net).toString()))
        .containsExactly("n4", "n2", "n5", "n6", "w[1]", "n7", "w[-1]");
    assertThat(names.isUsed(unused)).isFalse();
    assertThat(names.isUsed(Nets.ZERO)).isFalse();
  }
}
