package stakeout.core.internal.criteria;

import com.google.common.base.Stopwatch;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleBiFunction;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.ErrorCriterion;
import stakeout.core.ErrorSurface;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Quadrature;
import stakeout.core.Score;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.internal.Grid;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.criteria.ErrorFunction;
import stakeout.core.internal.shared.criteria.Estimate;
import stakeout.core.internal.shared.criteria.SiteErrors;
import stakeout.core.internal.shared.criteria.WeightedTargets;
import stakeout.core.internal.shared.domain.Box;
import stakeout.core.internal.shared.domain.GaussRule;

/** The mean of the error over a domain, by rules that are refined until they agree. */
public final class Integral {
  private static final double TOLERANCE = 3e-5;
  private static final int MAX_NODES = 1 << 19;

  /** Refinement stops before one rule would take more operations than this. */
  private static final double MAX_WORK = 2e11;

  private Integral() {}

  /** Returns the mean. Differences below {@code roundOff} are not worth refining. */
  public static Estimate mean(
      SiteErrors errors, Domain domain, Design design, double roundOff, Solvers solvers) {
    List<Site> kinks = Grid.kinks(design);
    if (domain.isFinite()) {
      return new Estimate(mean(errors, domain.quadrature(0, kinks)), 0);
    }
    if (domain instanceof Box && domain.dimension() == 1) {
      return LineIntegral.mean(errors, GaussRule.breaks(domain, 0, kinks), roundOff);
    }
    int nodes = (int) Math.min(MAX_NODES / 4, Math.max(2048, 16L * kinks.size()));
    // Every variable and derivative at a site adds to the work at each node.
    double size = design.axes().isEmpty() ? design.observations().size() : kinks.size();
    double most =
        Math.min(MAX_NODES, (domain instanceof Box ? MAX_WORK : MAX_WORK / 20) / (size * size));
    Stopwatch clock = Stopwatch.createStarted();
    double coarse = mean(errors, domain.quadrature(nodes, kinks));
    if (isTooLate(clock, solvers)) {
      return new Estimate(
          coarse, Math.abs(coarse - mean(errors, domain.quadrature(nodes / 4, kinks))));
    }
    double previousGap = Double.POSITIVE_INFINITY;
    while (true) {
      nodes *= 4;
      double fine = mean(errors, domain.quadrature(nodes, kinks));
      double gap = Math.abs(fine - coarse);
      // Two rules can agree by chance, so the first pair must agree ten times better.
      double error = Math.max(gap, Double.isFinite(previousGap) ? previousGap / 16 : 10 * gap);
      if (error <= TOLERANCE * fine + roundOff || 4.0 * nodes > most || isTooLate(clock, solvers)) {
        return new Estimate(fine, Double.isFinite(previousGap) ? error : gap);
      }
      coarse = fine;
      previousGap = gap;
    }
  }

  /** The next rule takes about three times as long as all before it. */
  private static boolean isTooLate(Stopwatch clock, Solvers solvers) {
    return 3e-9 * clock.elapsed(TimeUnit.NANOSECONDS) > solvers.spareSeconds();
  }

  /**
   * Returns a summary by one rule, and its gap from a coarser one. Refining would gain little under
   * weights, which may jump anywhere.
   */
  public static Estimate byOneRule(
      ErrorCriterion criterion,
      List<Site> kinks,
      ErrorSurface surface,
      ToDoubleBiFunction<WeightedTargets, double[]> summary) {
    Domain domain = criterion.domain();
    int nodes = WeightedTargets.nodesFor(kinks.size());
    WeightedTargets rule = WeightedTargets.of(criterion, () -> domain.quadrature(nodes, List.of()));
    double[] errors = surface.errors(rule.targets());
    double fine = summary.applyAsDouble(rule, errors);
    if (domain.isFinite() || !criterion.targets().isEmpty()) {
      return new Estimate(fine, 0);
    }
    if (surface.solver().contains("vecchia")) {
      // Other nodes, however few, would take all the local systems again.
      double[] thinned = Vectors.of(errors.length, t -> t % 3 == 1 ? 3 * rule.weights()[t] : 0);
      return new Estimate(
          fine,
          Math.abs(
              fine - summary.applyAsDouble(new WeightedTargets(rule.targets(), thinned), errors)));
    }
    try {
      WeightedTargets coarse =
          WeightedTargets.of(
              criterion, () -> domain.quadrature(Math.min(8192, nodes / 4), List.of()));
      return new Estimate(
          fine, Math.abs(fine - summary.applyAsDouble(coarse, surface.errors(coarse.targets()))));
    } catch (InputException allWeightFallsBetweenItsNodes) {
      return new Estimate(fine, fine);
    }
  }

  static Score score(ErrorFunction function, Model model, Design design, Solvers solvers) {
    ErrorSurface surface = function.errors().surface(model, design, solvers);
    Estimate estimate =
        byOneRule(
            function.errors(),
            Grid.kinks(design),
            surface,
            (rule, errors) -> function.exact(model, solvers, rule, errors));
    return new Score(estimate.value(), estimate.error(), surface.solver(), surface.warnings());
  }

  private static double mean(SiteErrors errors, Quadrature rule) {
    return rule.mean(errors.at(rule.nodes()));
  }
}
