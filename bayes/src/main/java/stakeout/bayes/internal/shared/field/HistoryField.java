package stakeout.bayes.internal.shared.field;

import com.google.common.base.Suppliers;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.bayes.History;
import stakeout.bayes.HistoryCheck;
import stakeout.bayes.Validation;
import stakeout.bayes.internal.shared.change.StationTrends;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.ErrorCriterion;
import stakeout.core.Functional;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.Site;
import stakeout.core.SiteFunction;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.core.internal.shared.criteria.SiteErrors;

/** The field of a history: on any date, the kriged levels plus that date's anomalies. */
public final class HistoryField extends KrigedField {
  private static final int BLOCK = 512;

  /** At a station there is no error, and this share of its variance gives the ratio's limit. */
  private static final double VANISHING = 1e-8;

  private final History history;
  private final Model levels;
  private final LocalDateTime date;
  private final double low;
  private final double high;
  private final Solvers solvers;
  private final Supplier<Predictor> ofLevels;
  private final Supplier<DatedMaps> maps;
  private final Supplier<StationTrends> trends =
      Suppliers.memoize(() -> StationTrends.of(history().readings(), transform()));
  private final Supplier<BackTransform> back = Suppliers.memoize(this::wayBack);

  /**
   * Takes a history that was learned on the model's scale.
   *
   * @param levels the model of the stations' levels
   * @param date the date to map
   * @param low the least value that a reading can have, and {@code high} the greatest
   * @param notes on the model of the levels
   */
  public HistoryField(
      History history,
      Model levels,
      ValueScale scale,
      LocalDateTime date,
      double low,
      double high,
      Solvers solvers,
      List<String> notes) {
    super(
        history.model(levels),
        scale,
        Stream.concat(method(history, date).stream(), notes.stream()).toList());
    this.history = history;
    this.levels = levels;
    this.date = date;
    this.low = low;
    this.high = high;
    this.solvers = solvers;
    this.ofLevels =
        Suppliers.memoize(
            () -> solvers.predictor(levels, history.levels().design()).interpolating());
    this.maps =
        Suppliers.memoize(
            () -> new DatedMaps(history, model(), sites -> levelsAt(SiteErrors.values(sites))));
  }

  /** Returns sentences on the covariance that was learned. */
  public List<String> method() {
    return method(history, date);
  }

  private static List<String> method(History history, LocalDateTime date) {

    String covariance =
        history.hasFewDates() || history.stoppedEarly()
            ? (history.stoppedEarly()
                    ? "Since the time ran out"
                    : "With only " + history.readings().dates().size() + " dates")
                + " it falls back to the stationary model, in which distance alone says how alike"
                + " two stations are."
            : "How the stations rise and fall together is taken %d%% from their own readings and %d%% from a stationary model of distance%s; that blend did best on hidden dates."
                .formatted(
                    Math.round(100 * history.share()),
                    Math.round(100 - 100 * history.share()),
                    history.isTailored() ? ", with each station's own swing and noise" : "");
    return List.of(
        covariance,
        "Errors are those of one date's map. A station's usual level is known even once it is"
            + " closed; elsewhere the error of mapping the levels is added.",
        "Mapped values are those of " + show(date) + ".");
  }

  /** Writes a date, with its time of day if it has one. */
  public static String show(LocalDateTime date) {
    return date.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? date.toLocalDate().toString()
        : date.toString().replace('T', ' ');
  }

  public History history() {
    return history;
  }

  public StationTrends trends() {
    return trends.get();
  }

  public LocalDateTime date() {
    return date;
  }

  /** Returns the model of the stations' levels. */
  public Model levels() {
    return levels;
  }

  /** Returns the kriged level at any place. */
  public double[] levelsAt(List<? extends Functional> targets) {
    return ofLevels.get().predict(targets, history.levels());
  }

  /** Returns the field of another part of the record, with this one's model of the levels. */
  public HistoryField over(History part) {
    return new HistoryField(part, levels, scale(), date, low, high, solvers, List.of());
  }

  /** Returns the expected share of readings on the wrong side of a threshold, over the dates. */
  public Criterion misclassification(ErrorCriterion errors, double threshold) {
    double limit = back().level(threshold);
    return Criteria.misclassification(errors, sites -> maps.get().margins(sites, limit));
  }

  /** Carries any date's kriging means and variances to the scale of the errors. */
  public List<ValueMoments> values(
      List<? extends Functional> targets, double[] means, double[] variances) {
    int count = isRemade() ? places(targets).size() : targets.size();
    return IntStream.range(0, count)
        .mapToObj(
            t ->
                isRemade()
                    ? back().moments(means[t], variances[t])
                    : new ValueMoments(inside(targets.get(t), means[t]), variances[t]))
        .toList();
  }

  /** Predicts some places on a date of which only some stations' readings are known, or none. */
  public List<ValueMoments> onANewDate(List<Site> sites, Map<Site, Double> readings) {
    List<Observation> targets = SiteErrors.values(sites);
    double[] means = levelsAt(targets);
    double[] variances = Gram.targetVariances(model(), targets);
    if (!readings.isEmpty()) {
      Design read =
          Design.of(history.readings().places().stream().filter(readings::containsKey).toList());
      double[] values =
          read.sites().stream()
              .mapToDouble(site -> transform().apply(readings.getOrDefault(site, Double.NaN)))
              .toArray();
      Data anomalies = Data.of(read, Vectors.add(values, -1, levelsAt(read.observations())));
      Predictor.Estimates kriged = solvers.predictor(model(), read).estimate(targets, anomalies);
      Vectors.add(means, 1, kriged.means());
      variances = kriged.errors();
    }
    double[] left = variances;
    return IntStream.range(0, means.length)
        .mapToObj(t -> back().moments(means[t], left[t]))
        .toList();
  }

  private BackTransform back() {
    return back.get();
  }

  /** As for a survey, no mean or variance may rest on a curve beyond the highest reading. */
  private BackTransform wayBack() {
    BackTransform free = BackTransform.between(transform(), low, high, false);
    if (!isRemade()) {
      return free;
    }
    double[] read =
        IntStream.range(0, history.readings().dates().size())
            .mapToObj(history.readings()::on)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .toArray();
    return free.tamedAbove(read, Double.POSITIVE_INFINITY);
  }

  @Override
  public Optional<SiteFunction> criterionFactor() {
    return isRemade()
        ? Optional.of(sites -> Parallel.inBlocks(sites, BLOCK, this::usualScales))
        : Optional.empty();
  }

  /**
   * Returns each place's variance in the data's units over its kriging variance, as a mean over the
   * dates by Gauss and Hermite's rule of three points.
   */
  private double[] usualScales(List<Site> sites) {
    DatedMaps.Usual usual = maps.get().at(sites);
    return Vectors.of(
        sites.size(),
        t -> {
          double error =
              Math.max(
                  usual.variances()[t] - usual.explained()[t], VANISHING * usual.variances()[t]);
          DoubleUnaryOperator scale =
              anomaly -> back().moments(usual.levels()[t] + anomaly, error).variance() / error;
          double swing = Math.sqrt(3 * usual.explained()[t]);
          return (scale.applyAsDouble(-swing)
                  + 4 * scale.applyAsDouble(0)
                  + scale.applyAsDouble(swing))
              / 6;
        });
  }

  /** Returns the index of the date, or of the bin, in which the mapped date falls. */
  public int dateIndex() {
    List<LocalDateTime> dates = history.readings().dates();
    String absent =
        "there is no reading on %s; name one of the dates from %s to %s, or state `space` and `time`, as `fit` writes them, to predict between dates"
            .formatted(show(date), show(dates.get(0)), show(dates.get(dates.size() - 1)));
    return history.readings().find(date).orElseThrow(() -> new InputException(absent));
  }

  @Override
  FieldMap computeMap() {
    SiteFunction offset = sites -> levelsAt(SiteErrors.values(sites));
    return new FieldMap(
        model(), data(), back(), MapRules.of(MapRules.Trust.STATED), Optional.of(offset), solvers);
  }

  /** The mapped date's gaps are filled. */
  @Override
  public Data data() {
    return history.anomalies(dateIndex());
  }

  @Override
  double low() {
    return low;
  }

  @Override
  double high() {
    return high;
  }

  @Override
  public Model stationary() {
    return history.stationary();
  }

  @Override
  public double hiddenNugget() {
    return stationary().nugget(0) + levels.nugget(0);
  }

  @Override
  public boolean hasLocalSpread() {
    return false;
  }

  @Override
  public Validation validation() {
    String few = "there are too few dates for a check on the later ones; give a longer history";
    Optional<HistoryCheck> check = history.check((model, stations, closable) -> List.of());
    return check.flatMap(made -> made.closing(0)).orElseThrow(() -> new InputException(few));
  }
}
