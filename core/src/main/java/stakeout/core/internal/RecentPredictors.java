package stakeout.core.internal;

import java.lang.ref.SoftReference;
import java.util.List;
import java.util.stream.IntStream;
import stakeout.core.Approximation;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.internal.blup.DensePredictor;

/**
 * The last approximate predictor. A plan asks for that of its stations several times, and each
 * would order them and factorise its patches again. Memory that runs short takes it back.
 */
public final class RecentPredictors {
  private record Entry(
      Model model, List<Observation> observations, List<String> warnings, Predictor predictor) {}

  private volatile SoftReference<Entry> latest = new SoftReference<>(null);

  public Predictor get(
      Model model, List<Observation> observations, Approximation rule, List<String> warnings) {
    Entry known = latest.get();
    if (known != null
        && known.model.equals(model)
        && known.warnings.equals(warnings)
        && same(known.observations, observations)) {
      return known.predictor;
    }
    Predictor predictor = Conditioner.predictor(model, observations, rule, warnings);
    if (!(predictor instanceof DensePredictor)) {
      latest = new SoftReference<>(new Entry(model, observations, warnings, predictor));
    }
    return predictor;
  }

  /** Equal observations may still differ in their noise and covariates. */
  private static boolean same(List<Observation> a, List<Observation> b) {
    return a.equals(b)
        && IntStream.range(0, a.size())
            .allMatch(
                i ->
                    a.get(i).noise() == b.get(i).noise()
                        && a.get(i).site().covariates().equals(b.get(i).site().covariates()));
  }
}
