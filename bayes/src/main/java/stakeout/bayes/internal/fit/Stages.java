package stakeout.bayes.internal.fit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.core.Approximation;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.vecchia.CovarianceSolver;
import stakeout.core.internal.shared.vecchia.Neighbourhoods;

/**
 * A fit that finds its way on a sample of many values, and so needs only a few steps on all of
 * them. Each sample is eight times the last, and holds both close and distant pairs.
 *
 * @param start the model to climb from, if there is to be no scan
 */
public record Stages(
    ParameterSpace space,
    DetrendedData data,
    boolean restricted,
    Approximation rule,
    FitControl control,
    Optional<Model> start) {
  private static final int WHOLE_UP_TO = 1000;
  private static final int FIRST_SAMPLE = 500;
  private static final int GROWTH = 8;

  /** The likelihood that was maximised, and its peak. */
  public record Result(Likelihood likelihood, Maximiser.Peak peak) {}

  /**
   * Returns a sample's indices. It takes some repeats that differ, since they rule out a nugget of
   * 0.
   */
  public static int[] sample(List<Observation> observations, double[] values, int count) {
    Map<Observation, Integer> first = new HashMap<>(2 * values.length);
    IntStream repeats =
        IntStream.range(0, values.length)
            .flatMap(
                i -> {
                  int earlier = first.computeIfAbsent(observations.get(i), key -> i);
                  return values[earlier] == values[i]
                      ? IntStream.empty()
                      : IntStream.of(earlier, i);
                })
            .limit(2L * (count / 50 + 1));
    return IntStream.concat(Arrays.stream(Neighbourhoods.sample(observations, count)), repeats)
        .sorted()
        .distinct()
        .toArray();
  }

  /** Fits about this many of the values at most. */
  public Optional<Result> run(int most) {
    List<Observation> all = data.data().design().observations();
    return all.size() > most && Neighbourhoods.areValues(space.model(space.typical()), all)
        ? fit(all, data.residuals(), sample(all, data.residuals(), most), true)
        : fit(all, data.residuals(), rule, true);
  }

  private Optional<Result> fit(
      List<Observation> observations, double[] values, int[] chosen, boolean last) {
    return fit(
        Indices.pick(observations, chosen),
        Vectors.select(values, chosen),
        rule.exactUpTo() == 0 && last ? rule : Approximation.above(FIRST_SAMPLE),
        last);
  }

  private Optional<Result> fit(
      List<Observation> observations, double[] values, Approximation approximation, boolean whole) {
    int size = values.length;
    Optional<double[]> from =
        fromSample(observations, values).or(() -> start.map(space::settingsOf));
    int count = space.parameters().size();
    CovarianceSolver solver =
        CovarianceSolver.of(
            space.model(from.orElseGet(space::typical)),
            observations,
            approximation,
            100.0 * Math.max(1, count));
    Likelihood likelihood = new Likelihood(space, solver, values, restricted);
    Maximiser.Effort thorough =
        whole ? Maximiser.Effort.of(size, count) : Maximiser.Effort.of(size, count).asAStart();
    boolean rough = start.isPresent() || !solver.isExact() || (!whole && from.isPresent());
    Maximiser scanning = new Maximiser(likelihood, thorough, control);
    Maximiser climbing =
        rough ? new Maximiser(likelihood, Maximiser.Effort.rough(size), control) : scanning;
    return from.map(
            settings -> solver.isExact() ? nearer(observations, values, settings) : settings)
        .flatMap(climbing::maximiseFrom)
        .or(() -> scanning.maximise(scanning.starts()))
        .map(peak -> new Result(likelihood, peak));
  }

  /**
   * The approximate peak lies a step or two from the exact one, and costs less than one such step.
   */
  private double[] nearer(List<Observation> observations, double[] values, double[] settings) {
    Model model = space.model(settings);
    Approximation quick = Approximation.above(WHOLE_UP_TO);
    if (!CovarianceSolver.approximates(model, observations, quick)) {
      return settings;
    }
    Likelihood approximate =
        new Likelihood(
            space, CovarianceSolver.of(model, observations, quick, 1), values, restricted);
    return FisherScoring.climb(approximate, settings, Maximiser.CLOSE, control).settings();
  }

  private Optional<double[]> fromSample(List<Observation> observations, double[] values) {
    int size = values.length;
    if (size <= (start.isPresent() ? 2 * GROWTH : 1) * WHOLE_UP_TO
        || !Neighbourhoods.areValues(space.model(space.typical()), observations)) {
      return Optional.empty();
    }
    int[] chosen =
        sample(
            observations, values, size < 2 * GROWTH * FIRST_SAMPLE ? FIRST_SAMPLE : size / GROWTH);
    try {
      return fit(observations, values, chosen, false)
          .map(result -> space.atTypicalScale(result.peak.settings()));
    } catch (InputException sampleCannotGiveTheTrend) {
      return Optional.empty();
    }
  }
}
