package stakeout.bayes.internal.fit;

import java.util.List;
import stakeout.bayes.internal.shared.Parameters;
import stakeout.core.Approximation;
import stakeout.core.Data;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.shared.vecchia.CovarianceSolver;
import stakeout.kernels.Kernels;

/** Reaches the likelihood's own gradient, for tests outside this package. */
public final class LikelihoodProbe {
  private LikelihoodProbe() {}

  /** Returns the largest gap between the gradient and central differences, under a Matérn model. */
  public static double gradientError(Data data, boolean restricted, Approximation rule) {
    Model model = Model.of(Kernels.matern(1.2, 3));
    List<Observation> observations = data.design().observations();
    ParameterSpace space =
        ParameterSpace.of(
            model,
            Parameters.withVariance(model, List.of("theta", "nu", "nugget")),
            observations,
            new double[] {1});
    Likelihood likelihood =
        new Likelihood(
            space, CovarianceSolver.of(model, observations, rule, 1), data.values(), restricted);
    Reparameterisation chart = new Reparameterisation(space.parameters(), 0.01);
    double[] at = chart.coordinates(space.typical());
    double[] gradient = new double[at.length];
    likelihood.cost(chart, at, gradient);
    double worst = 0;
    for (int k = 1; k < at.length; k++) {
      double[] above = at.clone();
      double[] below = at.clone();
      above[k] += 1e-4;
      below[k] -= 1e-4;
      double slope =
          (likelihood.cost(chart.settings(above)) - likelihood.cost(chart.settings(below))) / 2e-4;
      worst = Math.max(worst, Math.abs(slope - gradient[k]) / (1 + Math.abs(slope)));
    }
    return worst;
  }
}
