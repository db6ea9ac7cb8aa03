package stakeout.study.internal.resolve;

import stakeout.core.Approximation;
import stakeout.core.internal.Checks;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.StudySpec;

/** Settles when a study is approximated, and refuses before any fit what cannot be solved. */
final class SolverChoice {
  /** Past this many stations, a plan's many fits and maps take too long exactly. */
  private static final int EXACT_STATIONS = 1000;

  /** An exact fit holds about this many matrices of the values' covariance. */
  private static final int MATRICES = 4;

  private static final int MOST_EXACT = 20_000;

  private SolverChoice() {}

  static void apply(ResolvedStudy study) {
    StudySpec spec = study.spec();
    boolean plans =
        spec.optimize()
            .filter(
                goal ->
                    goal.revisesStations()
                        || goal.typicalError().isPresent()
                        || spec.model().isChosen())
            .isPresent();
    Approximation rule =
        switch (spec.solver().orElse(StudySpec.Algebra.AUTO)) {
          case AUTO -> plans ? Approximation.above(EXACT_STATIONS) : Approximation.automatic();
          case EXACT -> Approximation.exact();
          case VECCHIA -> Approximation.vecchia();
        };
    study.run().solveBy(rule);
    int rows = study.data().map(Measurements::rows).orElse(0);
    if (rows <= rule.exactUpTo() && study.needsFit()) {
      Source at = study.spec().at(StudySpec::solver);
      if (rows > MOST_EXACT) {
        throw at.error(
            "%s is exact, but there are %s values, and an exact fit takes at most %s; leave it out"
                .formatted(at.name(), rows, MOST_EXACT));
      }
      Checks.fitsInMemory(
          8.0 * MATRICES * rows * rows,
          "an exact fit of " + rows + " values",
          "approximate it with `solver: vecchia`");
    }
  }
}
