package stakeout.cokriging.internal;

import java.util.Optional;
import stakeout.core.Design;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Predictor;
import stakeout.core.Solver;
import stakeout.core.Solvers;
import stakeout.kernels.Kernels;
import stakeout.kernels.internal.shared.Variances;

/** Hands the kriging of the primary variable to the other solvers where Lemma 4.1 applies. */
public final class ReductionSolver implements Solver {
  @Override
  public int rank() {
    return 0;
  }

  @Override
  public Optional<Predictor> solve(Model model, Design design, Solvers solvers) {
    if (model.covariance().variables() == 1 || !Conditions.check(model, design).applies()) {
      return Optional.empty();
    }
    Predictor kriging = solvers.predictor(marginal(model), primaryPart(design));
    return Optional.of(new ReducedPredictor(model, design, kriging, false));
  }

  /** Returns the design without its observations of other variables. */
  public static Design primaryPart(Design design) {
    return Conditions.secondary(design).isEmpty()
        ? design
        : Design.observing(design.observations().stream().filter(o -> o.variable() == 0).toList())
            .named(design.name());
  }

  private static Model marginal(Model model) {
    Kernel[] parts =
        model.covariance().terms().stream()
            .filter(term -> term.coefficient(0, 0) != 0)
            .map(term -> Variances.times(term.kernel(), term.coefficient(0, 0)))
            .toArray(Kernel[]::new);
    return Model.of(Kernels.sum(parts))
        .withTrend(model.trend(0))
        .withNugget(model.nugget(0))
        .withNoise(model.noise(0));
  }
}
