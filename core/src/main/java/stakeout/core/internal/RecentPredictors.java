package stakeout.core.internal;

import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.stream.Stream;
import stakeout.core.Approximation;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.internal.shared.blup.KrigingPredictor;
import stakeout.core.internal.shared.blup.Repeats;
import stakeout.core.internal.shared.vecchia.CovarianceSolver;

/**
 * The approximate predictors that are still about. A plan asks for that of its stations several
 * times, and each would order them and factorise its patches again. The last stays until memory
 * runs short, and an earlier one while others hold it.
 */
public final class RecentPredictors {
  private record Entry(
      Model model,
      List<Observation> observations,
      List<String> warnings,
      Reference<Predictor> predictor) {}

  private static final int REMEMBERED = 8;

  private volatile List<Entry> recent = List.of();

  public Predictor get(
      Model model, List<Observation> observations, Approximation rule, List<String> warnings) {
    for (Entry known : recent) {
      Predictor kept = known.predictor.get();
      if (kept != null
          && known.model.equals(model)
          && known.warnings.equals(warnings)
          && Repeats.areIdentical(known.observations, observations)) {
        return kept;
      }
    }
    KrigingPredictor predictor =
        new KrigingPredictor(CovarianceSolver.condition(model, observations, rule), warnings);
    if (!predictor.isExact()) {
      Stream<Entry> earlier =
          recent.stream()
              .map(
                  old ->
                      new Entry(
                          old.model,
                          old.observations,
                          old.warnings,
                          new WeakReference<>(old.predictor.get())))
              .filter(old -> old.predictor.get() != null);
      recent =
          Stream.concat(
                  Stream.of(
                      new Entry(model, observations, warnings, new SoftReference<>(predictor))),
                  earlier)
              .limit(REMEMBERED)
              .toList();
    }
    return predictor;
  }
}
