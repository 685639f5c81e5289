package dev.gatesmith.logic;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** An incremental SAT solver. A literal is {@code 2 * variable + negated}. */
interface SatSolver {
  enum Answer {
    SATISFIABLE,
    UNSATISFIABLE,
    UNKNOWN
  }

  /** Forgets all variables and clauses. */
  void reset();

  /** Variables are numbered from 0. */
  int addVariable();

  /** Adds a clause of two or three literals; give the last one twice for two. */
  void addClause(int a, int b, int c);

  /**
   * Looks for a solution in which two literals are true. The solver may ignore any clause with a
   * variable outside the scope, which must hold the variables of both literals.
   */
  Answer solve(int first, int second, IntArrayList scope, int conflictLimit);

  /** The value, in the last solution, of a variable of its scope. */
  boolean value(int variable);

  /** The literals propagated in all calls so far: a deterministic measure of time. */
  long propagations();
}
