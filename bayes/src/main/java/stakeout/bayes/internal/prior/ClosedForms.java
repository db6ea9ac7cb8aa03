package stakeout.bayes.internal.prior;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.ErrorCriterion;
import stakeout.core.ErrorMeasure;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.Score;
import stakeout.core.Solvers;
import stakeout.core.Summary;
import stakeout.core.internal.shared.Primary;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.core.internal.shared.domain.Box;

/**
 * The risks R₁ and R₂ of Dasgupta, Mukhopadhyay and Keith: an Ornstein–Uhlenbeck process with a
 * known mean, sampled at both ends of a line of length L with gaps dᵢ, and θ uniform on (θ₁, θ₂).
 *
 * <pre>
 * R₁ = σ² · 2/(Δ·dmax) · [ln cosh(θ·dmax/2)]       R₂ = σ²/(ΔL) · Σ [ln(sinh(θdᵢ)/(θdᵢ))]
 * </pre>
 *
 * The brackets run from θ₁ to θ₂, and Δ = θ₂ − θ₁.
 */
public final class ClosedForms {
  private static final String SOLVER = "ornstein-uhlenbeck";

  /**
   * A narrower prior cancels digits in the brackets, and quadrature needs only five nodes there.
   */
  private static final double NARROWEST = 1e-3;

  private ClosedForms() {}

  /**
   * Returns the risk if a form applies, and the caller's solvers include the exact one for this
   * process.
   */
  public static Optional<Score> risk(
      Criterion criterion, List<Marginal> marginals, Model model, Design design, Solvers solvers) {
    List<Marginal> varied =
        marginals.stream()
            .filter(m -> !(m.law() instanceof Law.Listed listed && listed.values().size() == 1))
            .toList();
    if (!(criterion instanceof ErrorCriterion error && isPlainOnALine(error, design))
        || varied.size() != 1
        || !varied.get(0).parameter().equals("theta")
        || !(varied.get(0).law() instanceof Law.Continuous law && law.flat())
        || law.quantile(0) < 0
        || law.quantile(0) > (1 - NARROWEST) * law.quantile(1)) {
      return Optional.empty();
    }
    Model centre =
        varied.get(0).apply(PriorMean.combinations(model, marginals).get(0), law.quantile(0.5));
    double[] sites =
        design.sites().stream().mapToDouble(site -> site.coordinate(0)).sorted().toArray();
    if (!isSimpleKriging(centre)
        || sites[0] != error.domain().lower(0)
        || sites[sites.length - 1] != error.domain().upper(0)) {
      return Optional.empty();
    }
    Predictor predictor = solvers.predictor(centre, design);
    if (!predictor.solver().endsWith(SOLVER)) {
      return Optional.empty();
    }
    Observation value = Observation.at(sites[0]);
    double risk =
        Gram.entry(centre.covariance().terms(), value, value)
            * unitRisk(error.summary(), sites, law.quantile(0), law.quantile(1));
    return Optional.of(new Score(risk, 1e-12 * risk, predictor.solver(), predictor.warnings()));
  }

  private static boolean isPlainOnALine(ErrorCriterion criterion, Design design) {
    return criterion.isPlain()
        && criterion.measure().equals(ErrorMeasure.mspe())
        && criterion.targets().isEmpty()
        && criterion.domain() instanceof Box
        && criterion.domain().dimension() == 1
        && design.dimension() == 1
        && !design.isContinuous()
        && (!design.axes().isEmpty()
            || Primary.sites(design.observations()).size() == design.sites().size());
  }

  private static boolean isSimpleKriging(Model model) {
    return model.trend(0).terms(1).isEmpty()
        && model.nugget(0) + model.noise(0) == 0
        && model.parameters().stream().anyMatch(parameter -> parameter.name().equals("theta"));
  }

  private static double unitRisk(Summary summary, double[] sites, double from, double to) {
    DoubleStream gaps = IntStream.range(1, sites.length).mapToDouble(i -> sites[i] - sites[i - 1]);
    if (summary == Summary.MAXIMUM) {
      double half = gaps.max().orElseThrow() / 2;
      return (logCosh(to * half) - logCosh(from * half)) / (half * (to - from));
    }
    double length = sites[sites.length - 1] - sites[0];
    return gaps.map(gap -> logSinhOverX(to * gap) - logSinhOverX(from * gap)).sum()
        / (length * (to - from));
  }

  private static double logCosh(double x) {
    return x < 1
        ? Math.log1p(2 * Math.pow(Math.sinh(x / 2), 2))
        : x - Math.log(2) + Math.log1p(Math.exp(-2 * x));
  }

  private static double logSinhOverX(double x) {
    if (x >= 1) {
      return x - Math.log(2 * x) + Math.log1p(-Math.exp(-2 * x));
    }
    double excess = 0;
    for (int k = 10; k >= 1; k--) {
      excess = (1 + excess) * x * x / (2 * k * (2 * k + 1));
    }
    return Math.log1p(excess);
  }
}
