package stakeout.study.internal.inputs;

import stakeout.core.Approximation;
import stakeout.core.internal.shared.vecchia.CovarianceSolver;
import stakeout.core.internal.shared.vecchia.Vecchia;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.StudySpec;

/** Settles when a study is approximated, and refuses before any fit what cannot be solved. */
public final class SolverChoice {
  /** Past this many stations, a plan's many fits and maps take too long exactly. */
  private static final int EXACT_STATIONS = 1000;

  private SolverChoice() {}

  static Approximation of(StudySpec spec) {
    OptimizeSpec goal = spec.optimize().orElse(null);
    boolean plans =
        goal != null
            && (goal.revisesStations()
                || goal.typicalError().isPresent()
                || spec.model().isChosen());
    return switch (spec.solver().orElse(StudySpec.Algebra.AUTO)) {
      case AUTO ->
          plans && !spec.aimsAtTheMean()
              ? Approximation.above(EXACT_STATIONS)
              : Approximation.automatic();
      case EXACT -> Approximation.exact();
      case VECCHIA -> Approximation.vecchia();
    };
  }

  /** Refuses a fit of this many parameters to so many rows, if it is too large. */
  public static void checkFit(Approximation rule, int rows, int parameters) {
    if (rows > rule.exactUpTo()) {
      Vecchia.checkSize(rows, rule.neighbours(rows));
    } else {
      CovarianceSolver.checkExactFit(rows, parameters, "approximate it with `solver: vecchia`");
    }
  }
}
