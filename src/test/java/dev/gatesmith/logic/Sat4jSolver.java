package dev.gatesmith.logic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;

/** Sat4j as the oracle and the yardstick for our solver. It has no use for the scope. */
final class Sat4jSolver implements SatSolver {
  private ISolver solver = SolverFactory.newDefault();
  private int variables;
  private long earlierPropagations;
  private boolean contradictory;

  @Override
  public void reset() {
    earlierPropagations = propagations();
    solver = SolverFactory.newDefault();
    variables = 0;
    contradictory = false;
  }

  @Override
  public int addVariable() {
    solver.registerLiteral(solver.nextFreeVarId(true));
    return variables++;
  }

  @Override
  public void addClause(int a, int b, int c) {
    try {
      solver.addClause(dimacs(a, b, c));
    } catch (ContradictionException e) {
      contradictory = true;
    }
  }

  @Override
  public Answer solve(int first, int second, IntArrayList scope, int conflictLimit) {
    solver.setTimeoutOnConflicts(conflictLimit);
    try {
      return !contradictory && solver.isSatisfiable(dimacs(first, second))
          ? Answer.SATISFIABLE
          : Answer.UNSATISFIABLE;
    } catch (TimeoutException e) {
      return Answer.UNKNOWN;
    }
  }

  @Override
  public boolean value(int variable) {
    return solver.model(variable + 1);
  }

  @Override
  public long propagations() {
    return earlierPropagations + solver.getStat().get("propagations").longValue();
  }

  private static VecInt dimacs(int... literals) {
    int[] converted = new int[literals.length];
    for (int i = 0; i < literals.length; i++) {
      converted[i] = (literals[i] / 2 + 1) * (literals[i] % 2 == 0 ? 1 : -1);
    }
    return new VecInt(converted);
  }
}
