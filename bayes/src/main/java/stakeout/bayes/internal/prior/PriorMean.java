package stakeout.bayes.internal.prior;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Score;
import stakeout.core.internal.shared.Checks;

/**
 * The mean of a score under independent priors: an exact sum over listed values, and a rule for the
 * rest.
 */
public final class PriorMean {
  static final int MAX_COMBINATIONS = 100_000;

  /** Above this share of the value, the error of the mean is a warning. */
  private static final double NOTABLE = 1e-4;

  /** Above this share, the mean is refused. */
  private static final double UNTRUSTED = 1e-2;

  private static final int LEAST_EVALUATIONS = 40;
  private static final int MAX_ON_A_LINE = 2000;

  private final List<Marginal> continuous;
  private final List<Law.Continuous> laws;
  private final Function<Model, Score> score;
  private final int evaluations;
  private @Nullable Score first;
  private String failure = "";

  private PriorMean(List<Marginal> continuous, Function<Model, Score> score, int evaluations) {
    this.continuous = continuous;
    this.laws = continuous.stream().map(marginal -> (Law.Continuous) marginal.law()).toList();
    this.score = score;
    this.evaluations = evaluations;
  }

  /** Returns the mean, from about this many evaluations at most. */
  public static Score of(
      Model model, List<Marginal> marginals, Function<Model, Score> score, int evaluations) {
    List<Model> models = combinations(model, marginals);
    List<Marginal> continuous =
        marginals.stream().filter(m -> m.law() instanceof Law.Continuous).toList();
    PriorMean rule =
        new PriorMean(continuous, score, Math.max(LEAST_EVALUATIONS, evaluations / models.size()));
    rule.checkEnds(models.get(0));
    Mean mean =
        models.stream().map(rule::over).reduce(Mean.ZERO, Mean::plus).times(1.0 / models.size());
    return rule.report(mean);
  }

  /** Returns the model at every combination of the listed values. */
  static List<Model> combinations(Model model, List<Marginal> marginals) {
    List<Model> models = List.of(model);
    for (Marginal marginal : marginals) {
      if (marginal.law() instanceof Law.Listed listed) {
        if ((long) models.size() * listed.values().size() > MAX_COMBINATIONS) {
          throw new InputException(
              "the priors' `values` make more than "
                  + MAX_COMBINATIONS
                  + " combinations; list fewer, or use uniform priors");
        }
        models =
            models.stream()
                .flatMap(m -> listed.values().stream().map(value -> marginal.apply(m, value)))
                .toList();
      }
    }
    return models;
  }

  /** Gauss nodes keep clear of the ends, and would miss a support that goes a little too far. */
  private void checkEnds(Model model) {
    for (int k = 0; k < laws.size(); k++) {
      Law.Continuous law = laws.get(k);
      for (int end = 0; law.standard().bounded() && end <= 1; end++) {
        continuous.get(k).apply(model, law.at(end));
      }
    }
  }

  private Mean over(Model model) {
    if (laws.size() <= 1) {
      return nested(model, 0, Math.min(MAX_ON_A_LINE, evaluations));
    }
    boolean pair = laws.size() == 2;
    Mean sparse =
        SparseRule.mean(
            laws.stream().map(Law.Continuous::standard).toList(),
            point -> at(model, point),
            pair ? Math.min(1500, evaluations) : Math.min(6000, evaluations));
    int each = (int) Math.sqrt(evaluations);
    boolean poor = sparse.quadrature() > UNTRUSTED * Math.abs(sparse.value());
    if (!pair
        || sparse.quadrature() <= 10 * sparse.tolerance()
        || (each < LEAST_EVALUATIONS && !poor)) {
      return sparse;
    }
    Mean nested = nested(model, 0, Math.max(LEAST_EVALUATIONS, each));
    return nested.error() < sparse.error() ? nested : sparse;
  }

  private Mean nested(Model model, int axis, int each) {
    if (axis == laws.size()) {
      return evaluate(model);
    }
    Law.Continuous law = laws.get(axis);
    return PanelRule.mean(
        law.standard(),
        t -> nested(continuous.get(axis).apply(model, law.at(t)), axis + 1, each),
        each);
  }

  private Mean at(Model model, double[] point) {
    Model changed = model;
    for (int k = 0; k < point.length; k++) {
      changed = continuous.get(k).apply(changed, laws.get(k).at(point[k]));
    }
    return evaluate(changed);
  }

  /** Every rule starts at the prior's centre, whose solver and warnings speak for the whole. */
  private Mean evaluate(Model model) {
    try {
      Score result = score.apply(model);
      first = first == null ? result : first;
      return new Mean(result.value(), result.error(), 0, 0);
    } catch (NumericalException untrusted) {
      failure = "; at some values of the prior, " + untrusted.getMessage();
      throw untrusted;
    }
  }

  private Score report(Mean mean) {
    Score centre = Objects.requireNonNull(first);
    double doubt = mean.quadrature() + mean.unseen();
    List<String> warnings = new ArrayList<>(centre.warnings());
    if (doubt > Math.max(NOTABLE * Math.abs(mean.value()), 4 * mean.noise())) {
      String message =
          "the mean under the prior, "
              + Checks.rough(mean.value())
              + ", is good only to about "
              + Checks.rough(doubt);
      if (!failure.isEmpty() && doubt > UNTRUSTED * Math.abs(mean.value())) {
        throw new NumericalException(message + failure);
      }
      warnings.add(message + "; narrower priors, or fewer, would sharpen it");
    }
    return new Score(mean.value(), mean.error(), centre.solver(), warnings);
  }
}
