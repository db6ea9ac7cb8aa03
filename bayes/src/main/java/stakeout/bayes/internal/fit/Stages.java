package stakeout.bayes.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import stakeout.core.Approximation;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.Conditioner;
import stakeout.core.internal.vecchia.Neighbourhoods;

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

  /** The likelihood of all the values, and its peak. */
  public record Result(Likelihood likelihood, Maximiser.Peak peak) {}

  /** Returns the observations from which the parameters' limits are read. */
  public static List<Observation> representative(Model model, List<Observation> all) {
    return all.size() > 4 * WHOLE_UP_TO && Neighbourhoods.areValues(model, all)
        ? Arrays.stream(Neighbourhoods.sample(all, 2 * WHOLE_UP_TO)).mapToObj(all::get).toList()
        : all;
  }

  public Optional<Result> run() {
    return fit(data.data().design().observations(), data.residuals(), rule, true);
  }

  private Optional<Result> fit(
      List<Observation> observations, double[] values, Approximation approximation, boolean whole) {
    int size = values.length;
    Optional<double[]> from =
        fromSample(observations, values).or(() -> start.map(space::settingsOf));
    int count = space.parameters().size();
    Conditioner conditioner =
        Conditioner.of(
            space.model(from.orElseGet(space::typical)),
            observations,
            approximation,
            100.0 * Math.max(1, count));
    Likelihood likelihood = new Likelihood(space, conditioner, values, restricted);
    Maximiser.Effort thorough = Maximiser.Effort.of(size, count);
    boolean rough = start.isPresent() || !conditioner.isExact() || (!whole && from.isPresent());
    Maximiser scanning = new Maximiser(likelihood, thorough, control);
    Maximiser climbing =
        rough ? new Maximiser(likelihood, Maximiser.Effort.rough(size), control) : scanning;
    return from.flatMap(climbing::maximiseFrom)
        .or(() -> scanning.maximise(scanning.starts()))
        .map(peak -> new Result(likelihood, peak));
  }

  private Optional<double[]> fromSample(List<Observation> observations, double[] values) {
    int size = values.length;
    if (size <= (start.isPresent() ? 2 * GROWTH : 1) * WHOLE_UP_TO
        || !Neighbourhoods.areValues(space.model(space.typical()), observations)) {
      return Optional.empty();
    }
    int[] chosen =
        Neighbourhoods.sample(
            observations, size < 2 * GROWTH * FIRST_SAMPLE ? FIRST_SAMPLE : size / GROWTH);
    try {
      return fit(
              Arrays.stream(chosen).mapToObj(observations::get).toList(),
              Arrays.stream(chosen).mapToDouble(i -> values[i]).toArray(),
              Approximation.above(FIRST_SAMPLE),
              false)
          .map(result -> space.atTypicalScale(result.peak.settings()));
    } catch (InputException sampleCannotGiveTheTrend) {
      return Optional.empty();
    }
  }
}
