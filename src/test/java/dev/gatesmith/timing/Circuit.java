package dev.gatesmith.timing;

import dev.gatesmith.constraints.Cases;
import dev.gatesmith.constraints.Clock;
import dev.gatesmith.constraints.Constraints;
import dev.gatesmith.constraints.Terminal;
import dev.gatesmith.diag.Diagnostic;
import dev.gatesmith.formats.VerilogNetlistReader;
import dev.gatesmith.liberty.Direction;
import dev.gatesmith.liberty.Edge;
import dev.gatesmith.liberty.LibCell;
import dev.gatesmith.liberty.Library;
import dev.gatesmith.liberty.PortShape;
import dev.gatesmith.liberty.Signature;
import dev.gatesmith.liberty.WireLoad;
import dev.gatesmith.netlist.Design;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Flattener;
import dev.gatesmith.netlist.NetName;
import dev.gatesmith.shell.TestShell;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;

/**
 * A small netlist on a library whose delays can be worked by hand. In ps and fF, with s the input
 * transition and c the load:
 *
 * <pre>
 * INV, NAND   delay 10 + s/10 + 2c, transition 20 + c; NAND's B is 5 slower; inputs load 1
 * BUF         rises in 20 + c, falls in 30 + c, transition 10; its input loads 2 rising, 3 falling
 * DFF, DFFN   clock to Q 50, setup 15, hold 4; recovery of R 25, and R clears Q in 500
 * LATCH       G to Q 50, D to Q 40, setup 15, hold 4
 * HALF        C as INV; S is 7 + s after C; A loads from 0.5 to 1
 * </pre>
 */
public final class Circuit {
  final Constraints constraints = new Constraints();
  final List<Diagnostic> messages = new ArrayList<>();
  final FlatNetlist flat;

  private final Library library;

  /** The last module is the top. */
  Circuit(String verilog, Path folder) {
    var shell = load(verilog, folder);
    library = shell.database().libraries().target().get(0);
    flat = Flattener.flatten(shell.database().linked());
  }

  /** A session whose current design is the last module, with the library in ps and fF. */
  public static TestShell load(String verilog, Path folder) {
    var shell = new TestShell(folder);
    shell.write("hand.lib", libraryText());
    shell.ok("set target_library hand.lib");
    List<Design> designs =
        VerilogNetlistReader.tryRead(shell.write("top.v", verilog), Assertions::assertNull)
            .orElseThrow();
    shell.database().add(designs);
    shell.database().setCurrent(designs.get(designs.size() - 1).name());
    return shell;
  }

  public static String libraryText() {
    try (InputStream in = Circuit.class.getResourceAsStream("hand.lib")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Terminal port(String name) {
    return Terminal.port(NetName.scalar(name));
  }

  LibCell cell(String name) {
    return Objects.requireNonNull(library.cells().get(name));
  }

  WireLoad wireLoad(String name) {
    return Objects.requireNonNull(library.wireLoads().get(name));
  }

  /** Adds clock {@code ck} of 1000 ps, and gives the other ports delays of 0 against it. */
  Circuit clocked() {
    Signature ports = flat.top().signature();
    constraints.putClock(
        new Clock("ck", 1000, ports.findPort("ck") < 0 ? List.of() : List.of(port("ck"))));
    for (PortShape port : ports.ports()) {
      if (port.direction() == Direction.INPUT) {
        constraints.setInputDelay(port(port.name()), "ck", Edge.RISE, Cases.ALL, 0, false);
      } else {
        constraints.setOutputDelay(port(port.name()), "ck", Edge.RISE, Cases.ALL, 0, false);
      }
    }
    return this;
  }

  Timer timer() {
    return new Timer(flat, constraints, List.of(library), messages::add);
  }

  int pin(String name) {
    return IntStream.range(0, flat.pinLimit())
        .filter(pin -> PinNames.terminal(flat, pin).toString().equals(name))
        .findFirst()
        .orElseThrow();
  }

  int net(String pinName) {
    return flat.net(pin(pinName));
  }
}
