package stakeout.bayes.internal.shared.field;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.apache.commons.math3.util.MathArrays;
import stakeout.bayes.FittedField;
import stakeout.bayes.FittedField.Prediction;
import stakeout.bayes.Transform;
import stakeout.core.Functional;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.SiteFunction;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * What the fields of a survey and of a history share. The map takes a factorisation that many
 * commands never need, so it is made on first use, from this field's own values alone.
 */
public abstract sealed class KrigedField implements FittedField permits SurveyField, HistoryField {
  private static final int MOST_DRAWS = 1_000_000;

  private final Model model;
  private final ValueScale scale;
  private final List<String> notes;
  private final Supplier<FieldMap> map = Suppliers.memoize(this::computeMap);

  KrigedField(Model model, ValueScale scale, List<String> notes) {
    this.model = model;
    this.scale = scale;
    this.notes = List.copyOf(notes);
  }

  abstract FieldMap computeMap();

  /** Returns the model whose parameters were fitted, which a result shows. */
  public abstract Model stationary();

  public abstract boolean hasLocalSpread();

  /** Returns the nugget that lies inside the kernel, where a search cannot see it. */
  public abstract double hiddenNugget();

  public final FieldMap map() {
    return map.get();
  }

  public final ValueScale scale() {
    return scale;
  }

  @Override
  public Model model() {
    return model;
  }

  @Override
  public final Transform transform() {
    return scale.transform();
  }

  @Override
  public final List<String> notes() {
    return notes;
  }

  @Override
  public final List<Prediction> predict(List<Site> places) {
    return map().at(places, true).stream().map(FieldMap.Estimate::prediction).toList();
  }

  @Override
  public final double[][] simulate(List<Site> places, int draws, long seed) {
    Checks.between("the number of draws", draws, 1, MOST_DRAWS);
    Checks.fitsInMemory(
        8.0 * draws * places.size(),
        draws + " draws at " + places.size() + " places",
        "ask for fewer");
    return places.isEmpty() ? new double[draws][0] : map().draws(places, true).values(draws, seed);
  }

  /** Returns the factor from a kriging variance to the squared error given, unless it is 1. */
  public final Optional<SiteFunction> errorFactor() {
    if (isRemade()) {
      return Optional.of(map()::scales);
    }
    return isEven() ? Optional.empty() : Optional.of(map()::spreads);
  }

  /** Returns the same for a criterion, which is of any date where there are several. */
  public Optional<SiteFunction> criterionFactor() {
    return errorFactor();
  }

  /**
   * Tells whether values need the map to reach the scale of the errors, and are no kriging means.
   */
  boolean isRemade() {
    return scale.remaining() != Transform.NONE;
  }

  /** Tells whether a rival has a share in the values, where there is no transform. */
  boolean isBlended() {
    return false;
  }

  /** Tells whether variances on the model's scale are the kriging variances themselves. */
  boolean isEven() {
    return true;
  }

  /** Returns the nearest that a target can be to a number, both on the scale of the errors. */
  public final double inside(Functional target, double value) {
    if (!(target instanceof Observation point && point.isValue() && point.variable() == 0)) {
      return value;
    }
    Transform reported = scale.reported();
    DoubleUnaryOperator onScale =
        z -> reported.admits(z) ? reported.apply(z) : Double.NEGATIVE_INFINITY;
    return Math.max(onScale.applyAsDouble(low()), Math.min(onScale.applyAsDouble(high()), value));
  }

  /** Returns the least that a prediction or an end of its interval may be, in the data's units. */
  abstract double low();

  abstract double high();

  /** Returns the squared errors that are given, from any design's kriging variances. */
  public final double[] errors(List<? extends Functional> targets, double[] variances) {
    return errorFactor()
        .map(factor -> MathArrays.ebeMultiply(variances, factor.at(places(targets))))
        .orElse(variances);
  }

  /** Returns the predictions on the scale of the errors, from the kriging means. */
  public final double[] means(List<? extends Functional> targets, double[] levels) {
    double[] means =
        isRemade() || isBlended()
            ? predict(places(targets)).stream().mapToDouble(Prediction::mean).toArray()
            : levels;
    return Vectors.of(means.length, t -> inside(targets.get(t), means[t]));
  }

  /** Returns how many local deviations each place lies above a value in the data's units. */
  public final SiteFunction margins(double threshold, boolean interpolating) {
    double limit = limit(threshold);
    return sites -> map().margins(sites, interpolating, limit);
  }

  /** Returns a threshold on the model's scale, which may be below all of it. */
  public final double limit(double threshold) {
    return map().back().level(threshold);
  }

  static List<Site> places(List<? extends Functional> targets) {
    List<Site> sites = new ArrayList<>();
    for (Functional target : targets) {
      if (!(target instanceof Observation point && point.isValue())) {
        throw new InputException(
            "a slope or an average has no error under a transform or a local spread; set"
                + " `transform: none` and `spread: even` in the model");
      }
      sites.add(point.site());
    }
    return sites;
  }
}
