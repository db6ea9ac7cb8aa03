package stakeout.designs.internal.objective;

import java.util.List;
import java.util.Optional;
import stakeout.core.Derivative;
import stakeout.core.ErrorCriterion;
import stakeout.core.ErrorMeasure;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.criteria.MovableError;
import stakeout.core.internal.shared.criteria.SeparableMean;
import stakeout.core.internal.shared.criteria.Targets;
import stakeout.core.internal.shared.criteria.WeightedTargets;
import stakeout.core.internal.shared.trend.TrendBasis;
import stakeout.designs.internal.swap.MeanSwaps;
import stakeout.designs.internal.swap.Pool;
import stakeout.designs.internal.swap.Swaps;

/** The mean error, by the cheapest rule that the domain and the kernel allow. */
record MeanRecipe(ErrorCriterion errors) implements Recipe {
  @Override
  public Objective objective(Objectives search, Model model, Resolution resolution) {
    ErrorEvaluator evaluator = search.errors(model, errors);
    if (targets().isEmpty() && errors.isPlain() && search.isLine()) {
      int panels = Math.max(8, resolution.leastNodes() / 128);
      return WeightedMean.alongLine(evaluator, search.domain, panels, resolution.lineOrder());
    }
    if (separates(search, model)) {
      return (observations, gradient) -> {
        SeparableMean mean = separable(search, model, observations, resolution.nodesASite());
        if (gradient != null) {
          mean.addGradient(gradient);
        }
        return mean.value();
      };
    }
    WeightedTargets weighted = search.weighted(errors, resolution);
    Targets targets = evaluator.targets(weighted.targets(), search.sample.size());
    if (resolution.blurred()
        && CoarseRules.isRough(model)
        && targets().isEmpty()
        && search.domain.dimension() <= 3) {
      targets = targets.blurred(CoarseRules.spread(search.domain, search.rule(resolution).nodes()));
    }
    if (search.settled.isEmpty()) {
      return new WeightedMean(evaluator, targets, weighted.weights());
    }
    TrendBasis trend = new TrendBasis(model, search.sample);
    return new ConditionedMean(
        Conditioning.of(model, search.settled, trend, search.algebra()),
        targets,
        weighted.weights());
  }

  /** Tells whether one-dimensional integrals serve, with digits to spare for a better design. */
  private boolean separates(Objectives search, Model model) {
    if (!isMspe()
        || !errors.isPlain()
        || !targets().isEmpty()
        || !search.settled.isEmpty()
        || !SeparableMean.applies(model, search.domain, search.sample)) {
      return false;
    }
    try {
      SeparableMean mean = separable(search, model, search.sample, 0);
      return mean.roundOff() < 1e-6 * mean.value();
    } catch (NumericalException | InputException unusable) {
      return false;
    }
  }

  private static SeparableMean separable(
      Objectives search, Model model, List<Observation> observations, int nodesASite) {
    int dimension = search.domain.dimension();
    boolean smooth =
        model.kernel().orElseThrow().factors(dimension).stream()
            .allMatch(factor -> factor.allows(Derivative.along(0)));
    double panels = nodesASite >= 64 ? 3 : 1.5;
    // Sites in few dimensions lie closer than the range, and the error varies on their spacing.
    panels *= Math.max(1, Math.pow(search.sites, 1.0 / dimension) / 4);
    List<Site> kinks = smooth ? List.of() : WeightedTargets.sites(observations);
    return new SeparableMean(
        Conditioning.of(model, observations, search.algebra()),
        SeparableMean.rules(model, search.domain, kinks, panels, smooth ? 5 : 2));
  }

  @Override
  public Swaps swaps(Objectives search, Pool pool, Resolution resolution) {
    Swaps ofMspe = new MeanSwaps(pool, search.weighted(errors, resolution));
    if (isMspe() || !(errors.measure() instanceof MovableError.Source)) {
      return ofMspe;
    }
    ErrorEvaluator evaluator = search.errors(pool.model, errors);
    WeightedTargets few = search.weighted(errors, new Resolution(4, 200, 1, 1));
    Targets targets = evaluator.targets(few.targets(), search.sample.size());
    return new Swaps() {
      @Override
      public Matrix changes(int[] design, int first) {
        Matrix changes = ofMspe.changes(design, first);
        return evaluator
            .of(pool.observed(design))
            .beyondMspe(targets, few.weights(), pool.candidates)
            .map(more -> changes.add(1, more.rowRange(first, design.length)))
            .orElse(changes);
      }

      @Override
      public double costOfEach() {
        return 400;
      }
    };
  }

  @Override
  public double cost(Objectives search, Resolution resolution) {
    return separates(search, search.scenarios(resolution).scenarios().get(0).model())
        ? search.cost(search.sample.size() + 40)
        : (isMspe() ? 1 : 4) * search.cost(search.nodes(this, resolution));
  }

  @Override
  public Optional<TargetLosses> losses() {
    return isMspe() ? Optional.of((model, solvers, targets) -> Optional.empty()) : Optional.empty();
  }

  @Override
  public boolean isMspe() {
    return errors.measure().equals(ErrorMeasure.mspe());
  }
}
