package stakeout.bayes.internal.shared.field;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.bayes.Fitter;
import stakeout.bayes.Transform;
import stakeout.bayes.internal.fit.StandIns;
import stakeout.core.Data;
import stakeout.core.Model;
import stakeout.core.Prior;
import stakeout.core.Site;

/**
 * How a model's predictions become a map.
 *
 * @param low the least that a value can be, and {@code high} the most; infinite where open
 * @param plainer the model on the same scale with the plainest kernel and no slope, if it has more
 * @param posterior that of the covariance parameters, if they were fitted
 * @param targets the places to be mapped, whose gaps the check imitates
 * @param settings what the fit of a plainer model should be told
 */
public record MapRules(
    Trust trust,
    FieldMap.Spreading spreading,
    double low,
    double high,
    Optional<Model> plainer,
    Optional<Supplier<Prior>> posterior,
    Supplier<List<Site>> targets,
    UnaryOperator<Fitter> settings) {
  /** How far the model is taken at its word. */
  public enum Trust {
    /** Wholly. Its check is only reported. */
    STATED,
    /** So too, but its values stop at a floor that the data show, as rain's do at 0. */
    FLOORED,
    /** Its tail is tamed, and its errors are scaled to its check. */
    CHECKED,
    /** So too, and its values are averaged with those of plainer models as the check advises. */
    BLENDED;

    public boolean heedsTheCheck() {
      return this == CHECKED || this == BLENDED;
    }
  }

  /** Returns the rules for an even spread, without limits or any particular targets. */
  public static MapRules of(Trust trust) {
    return of(trust, Optional.empty(), Optional.empty());
  }

  /** Returns the same for a model that was chosen. */
  public static MapRules of(
      Trust trust, Optional<Model> plainer, Optional<Supplier<Prior>> posterior) {
    double open = Double.POSITIVE_INFINITY;
    return new MapRules(
        trust,
        FieldMap.Spreading.NONE,
        -open,
        open,
        plainer,
        posterior,
        List::of,
        fitter -> fitter);
  }

  /** Returns the way back for data on a scale, before it is tamed. */
  BackTransform back(Transform transform, Data data) {
    double[] levels = data.values();
    boolean latent = StandIns.areNeeded(data);
    // Nothing negative, with several zeros or a non-detect, marks a quantity that cannot be so.
    boolean floored =
        low == Double.NEGATIVE_INFINITY
            && StatUtils.min(levels) >= 0
            && (latent || Arrays.stream(levels).filter(level -> level == 0).count() > 1);
    return BackTransform.between(transform, floored ? 0 : low, high, latent);
  }
}
