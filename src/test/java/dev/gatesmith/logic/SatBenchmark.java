package dev.gatesmith.logic;

import dev.gatesmith.diag.Cancellation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Times SAT sweeping with our solver and with Sat4j. Each workload is a circuit beside a small and
 * a fast version of itself, as in {@link Choices#merge}. See docs/logic.md.
 */
final class SatBenchmark {
  private static final int RUNS = 3;
  private static final Cancellation RUN = new Cancellation();

  private SatBenchmark() {}

  public static void main(String[] arguments) {
    System.out.println("| Circuit | ANDs swept | Own: ms | merged | Sat4j: ms | merged |");
    report("256-bit adder", Circuits.adder(256));
    report("24-bit multiplier", Circuits.multiplier(24, false));
    report("AND-OR chain, 2,000 long", Circuits.alternatingChain(2000));
    report("random control logic", controlLogic());
  }

  private static Aig controlLogic() {
    Random random = new Random(1);
    Aig aig = Circuits.withInputs(200);
    IntArrayList pool = IntArrayList.wrap(Circuits.inputs(aig, 0, 200));
    IntSupplier pick = () -> pool.getInt(random.nextInt(pool.size())) ^ random.nextInt(2);
    for (int i = 0; i < 2000; i++) {
      int condition = aig.and(pick.getAsInt(), aig.and(pick.getAsInt(), pick.getAsInt()));
      pool.add(aig.mux(condition, pick.getAsInt(), pick.getAsInt()));
      aig.addOutput(pool.topInt());
    }
    return aig;
  }

  private static void report(String name, Aig aig) {
    Aig small = Recipes.shrink(aig, Effort.MEDIUM, RUN).get(0);
    Aig fast = Recipes.speedUp(aig, Circuits.uniformGoal(aig, 0), Effort.MEDIUM, RUN);
    Aig all = Aigs.union(List.of(small, fast, aig));
    System.out.printf(
        "| %s | %d | %s | %s |%n",
        name, all.andCount(), measure(all, CdclSolver::new), measure(all, Sat4jSolver::new));
  }

  /** The least CPU time of a few runs, and the nodes proved equal to earlier ones. */
  private static String measure(Aig aig, Supplier<SatSolver> solver) {
    long best = Long.MAX_VALUE;
    long merged = 0;
    for (int run = 0; run < RUNS; run++) {
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      Sweeper sweeper = new Sweeper(aig, solver.get(), Effort.MEDIUM);
      int size = sweeper.run(RUN).size();
      best = Math.min(best, ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start);
      merged =
          IntStream.range(0, size).filter(node -> sweeper.representative(node) != 2 * node).count();
    }
    return best / 1_000_000 + " | " + merged;
  }
}
