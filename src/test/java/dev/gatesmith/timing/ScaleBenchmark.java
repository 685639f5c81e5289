package dev.gatesmith.timing;

import dev.gatesmith.liberty.Library;
import dev.gatesmith.netlist.FlatNetlist;
import dev.gatesmith.netlist.Flattener;
import dev.gatesmith.shell.TestShell;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Races the timer against OpenSTA on a large generated netlist, and measures exceptions and
 * incremental updates on it. Run it from the project's root; it needs {@code sta} and GNU time.
 */
public final class ScaleBenchmark {
  private static final int REGISTERS = 50_000;
  private static final int LEVELS = 20;
  private static final int GATES_PER_LEVEL = 22_500;
  private static final int EXCEPTIONS = 1000;
  private static final int SWAPS = 2000;
  private static final Path LIBRARY = Path.of("tech/gatesmith_demo.lib").toAbsolutePath();
  private static final String CLOCK = "create_clock -name clk -period 3 [get_ports clk]\n";
  private static final String[] GATES = {"INV_X1", "NAND2_X1", "NOR2_X1", "NAND3_X1", "XOR2_X1"};
  private static final int[] INPUTS = {1, 2, 2, 3, 2};

  private ScaleBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    Path folder = Files.createTempDirectory("gatesmith-scale");
    writeNetlist(folder.resolve("big.v"));
    Files.writeString(folder.resolve("plain.sdc"), CLOCK);
    Files.writeString(folder.resolve("exceptions.sdc"), CLOCK + exceptions());
    String launcher = Path.of("scripts/gatesmith").toAbsolutePath().toString();
    String ours =
        "set target_library %s\nread_verilog big.v\nlink\nsource %s\nreport_timing\nexit\n";
    for (String constraints : List.of("plain.sdc", "exceptions.sdc")) {
      run(
          folder,
          "Gatesmith, " + constraints,
          ours.formatted(LIBRARY, constraints),
          launcher,
          "-f");
    }
    String theirs =
        "read_liberty %s\nread_verilog big.v\nlink_design big\nset_delay_calculator lumped_cap\n"
            + "source plain.sdc\nreport_checks\nexit\n";
    run(folder, "OpenSTA, plain.sdc", theirs.formatted(LIBRARY), "sta", "-no_splash", "-exit");
    measureUpdates(folder);
  }

  /** Layers of gates between registers. Each reads nearby signals, as in a real design. */
  private static void writeNetlist(Path file) throws IOException {
    var random = new Random(1);
    try (var out = new PrintWriter(Files.newBufferedWriter(file))) {
      out.println("module big (clk, y);\n input clk;\n output y;\n INV_X1 last (.A(n0_0), .Y(y));");
      for (int level = 1; level <= LEVELS; level++) {
        int width = level == 1 ? REGISTERS : GATES_PER_LEVEL;
        for (int gate = 0; gate < GATES_PER_LEVEL; gate++) {
          int type = random.nextInt(GATES.length);
          String name = level + "_" + gate;
          var line =
              new StringBuilder(" wire n" + name + ";\n " + GATES[type] + " g" + name + " (");
          for (int input = 0; input < INPUTS[type]; input++) {
            long near = (long) gate * width / GATES_PER_LEVEL + random.nextInt(16);
            line.append(".").append((char) ('A' + input)).append("(n").append(level - 1);
            line.append("_").append(near % width).append("), ");
          }
          out.println(line + ".Y(n" + name + "));");
        }
      }
      for (int register = 0; register < REGISTERS; register++) {
        long data = (long) register * GATES_PER_LEVEL / REGISTERS;
        out.printf(" DFF_X1 r%d (.CK(clk), .D(n%d_%d), .Q(n0_%1$d));%n", register, LEVELS, data);
      }
      out.println("endmodule");
    }
  }

  private static String exceptions() {
    var random = new Random(2);
    var text = new StringBuilder();
    for (int i = 0; i < EXCEPTIONS; i++) {
      int register = random.nextInt(REGISTERS - 400);
      String from = " -from [get_cells r" + register + "]";
      String to = " -to [get_cells r" + (register + random.nextInt(20)) + "]";
      String gate = "g" + (1 + random.nextInt(LEVELS)) + "_" + random.nextInt(GATES_PER_LEVEL);
      text.append(
          switch (i % 5) {
            case 0 -> "set_false_path" + from;
            case 1 -> "set_multicycle_path 2" + to;
            case 2 -> "set_false_path -through [get_pins " + gate + "/Y]";
            case 3 -> "set_multicycle_path 3" + from + to;
            default -> "set_max_delay 2.5" + from;
          });
      text.append('\n');
    }
    return text.toString();
  }

  private static void run(Path folder, String title, String script, String... tool)
      throws IOException, InterruptedException {
    Files.writeString(folder.resolve("run.tcl"), script);
    List<String> command = new ArrayList<>(List.of("time", "-f", "%e s, %M KiB"));
    command.addAll(List.of(tool));
    command.add("run.tcl");
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    process.waitFor();
    output
        .lines()
        .filter(line -> line.matches(".*(slack|KiB|Error).*"))
        .forEach(line -> System.out.println(title + ": " + line.strip().replaceAll(" +", " ")));
  }

  private static void measureUpdates(Path folder) {
    var shell = new TestShell(folder);
    shell.ok("set target_library " + LIBRARY + "; read_verilog big.v; source plain.sdc");
    FlatNetlist flat = Flattener.flatten(shell.database().linked());
    List<Library> libraries = shell.database().libraries().mainFirst();
    var timer = new Timer(flat, shell.database().constraints(), libraries, message -> {});
    timer.worstSlack();
    var random = new Random(3);
    long[] full = new long[5];
    for (int round = 0; round < full.length; round++) {
      // So many edits make the timer sweep the whole netlist.
      IntStream.range(0, flat.cellLimit() / 10).forEach(i -> swap(flat, libraries.get(0), random));
      full[round] = nanoseconds(timer::worstSlack);
    }
    long[] single = new long[SWAPS];
    for (int round = 0; round < SWAPS; round++) {
      swap(flat, libraries.get(0), random);
      single[round] = nanoseconds(timer::worstSlack);
    }
    Arrays.sort(full);
    Arrays.sort(single);
    System.out.printf(
        "Median full update %.0f ms, after one swap %.1f us%n",
        full[full.length / 2] / 1e6, single[SWAPS / 2] / 1e3);
  }

  private static void swap(FlatNetlist flat, Library library, Random random) {
    int cell = 2 + random.nextInt(flat.cellLimit() - 2);
    String name = flat.libCell(cell).name();
    String other = name.endsWith("1") ? name.replace("X1", "X2") : name.replace("X2", "X1");
    int[] nets =
        IntStream.range(0, flat.pinCount(cell))
            .map(i -> flat.net(flat.firstPin(cell) + i))
            .toArray();
    flat.replaceGate(cell, library.cells().get(other), nets);
  }

  private static long nanoseconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return System.nanoTime() - start;
  }
}
