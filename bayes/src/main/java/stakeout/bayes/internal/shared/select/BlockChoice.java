package stakeout.bayes.internal.shared.select;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.bayes.Fit;
import stakeout.bayes.FittedParameter;
import stakeout.bayes.Fitter;
import stakeout.bayes.internal.fit.Stages;
import stakeout.bayes.internal.shared.field.Clearings;
import stakeout.core.Approximation;
import stakeout.core.Data;
import stakeout.core.Derivative;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.core.Site;
import stakeout.core.Trend;
import stakeout.core.internal.shared.Parallel;

/**
 * Chooses a model for a large survey by hiding blocks like its gaps. The likelihood of dense data
 * is ruled by the closest pairs, and says little about a target far from any. So a richer model
 * must predict the stations in the {@link Clearings} better, and have the lower AIC too.
 */
public final class BlockChoice {
  /**
   * The values that the final parameters come from. More change them by less than the model's own
   * faults.
   */
  public static final int FITTED_ROWS = 10_000;

  public static final int CASES = 800;

  private static final int COMPARED_ROWS = 3000;
  private static final Approximation ROUGH = Approximation.vecchia(20);

  /** One model to try. Two scales are a short Matérn of order 3/2 beside a long exponential. */
  public record Structure(boolean sloped, boolean anisotropic, boolean twoScales) {}

  /**
   * The winner, its fit to the data, and all that were tried, the plainest first. A score is the
   * root mean squared error on the hidden sites.
   */
  public record Result(Trial<Structure> winner, Fit fit, List<Trial<Structure>> tried) {}

  private final Function<Structure, Optional<Model>> models;
  private final Function<Model, Fitter> fitters;
  private final List<Observation> observations;
  private final double[] values;
  private final Data sample;
  private final Clearings clearings;

  private BlockChoice(
      Function<Structure, Optional<Model>> models,
      Function<Model, Fitter> fitters,
      Data data,
      List<Site> targets) {
    this.models = models;
    this.fitters = fitters;
    this.observations = data.design().observations();
    this.values = data.values();
    int[] chosen = Stages.sample(observations, values, Math.min(values.length, COMPARED_ROWS));
    this.sample = Subsample.select(observations, i -> values[i], chosen);
    Model plainest = models.apply(new Structure(false, false, false)).orElseThrow();
    this.clearings = Clearings.withShores(plainest, observations, targets, CASES);
  }

  /**
   * Tries a slope, a direction and a second scale in turn, until the time is up.
   *
   * @param models gives a structure's model with placeholders, or nothing if it is not to be tried
   * @param fitters says which of a model's parameters are free, and how to fit them
   * @param targets the places to be mapped. Without any, single sites are hidden.
   */
  public static Result of(
      Function<Structure, Optional<Model>> models,
      Function<Model, Fitter> fitters,
      Data data,
      List<Site> targets) {
    BlockChoice choice = new BlockChoice(models, fitters, data, targets);
    Chooser<Structure> chooser =
        new Chooser<>(
            List.of(new Structure(false, false, false)),
            choice::fit,
            choice::hiddenError,
            () -> false);
    for (int step = 0; step < 3 && !chooser.latest().fit().stoppedEarly(); step++) {
      Trial<Structure> best = chooser.leader();
      Structure now = best.form();
      chooser.round(
          Stream.of(new Structure(now.sloped || step == 0, now.anisotropic || step == 1, step == 2))
              .filter(richer -> models.apply(richer).isPresent()),
          richer -> richer.fit().aic() < best.fit().aic());
    }
    Trial<Structure> winner = chooser.leader();
    return new Result(
        winner,
        fitters.apply(winner.fit().model()).fromModel().onSample(FITTED_ROWS).fit(data),
        chooser.trials());
  }

  private Fitter fitter(Model model) {
    return fitters.apply(model).method(Fitter.Method.ML).using(ROUGH);
  }

  private Fit fit(Structure structure, Optional<Trial<Structure>> near) {
    Model model = models.apply(structure).orElseThrow();
    return (structure.twoScales
            ? fitter(split(model, near.orElseThrow().fit().model())).fromModel()
            : fitter(model))
        .fit(sample);
  }

  /** Starts two scales on either side of one that was fitted. */
  private static Model split(Model two, Model one) {
    Model start = two;
    for (Parameter parameter : one.covariance().parameters()) {
      ParameterRole role = one.role(parameter);
      boolean range = role == ParameterRole.RANGE;
      start =
          start
              .with(
                  "part1." + parameter.name(),
                  parameter.value() * (range ? 0.15 : role.isVariance() ? 0.4 : 1))
              .with("part2." + parameter.name(), parameter.value() * (range ? 5 : 1));
    }
    return start.withNugget(one.nugget(0));
  }

  private double hiddenError(Structure structure, Fit fit) {
    List<Trend.Term> terms = fit.model().trend(0).terms(sample.design().dimension());
    List<FittedParameter> coefficients = fit.coefficients();
    IntToDoubleFunction trend =
        i ->
            IntStream.range(0, terms.size())
                .mapToDouble(
                    k ->
                        coefficients.get(k).value()
                            * terms.get(k).value(observations.get(i).site(), Derivative.NONE))
                .sum();
    List<Double> squares =
        Parallel.map(
            CASES,
            k ->
                Math.pow(
                    values[clearings.row(k)]
                        - clearings.fromShore(k, fit.model(), observations, values, trend).level(),
                    2));
    return Math.sqrt(squares.stream().mapToDouble(Double::doubleValue).average().orElseThrow());
  }
}
