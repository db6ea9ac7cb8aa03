package stakeout.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.apache.commons.math3.linear.ArrayRealVector;
import stakeout.bayes.internal.history.BlendedCovariance;
import stakeout.bayes.internal.history.BlendedKernel;
import stakeout.bayes.internal.history.LaterDates;
import stakeout.bayes.internal.history.SeparableFit;
import stakeout.bayes.internal.history.StatedNoise;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Matrix;

/**
 * What dated readings say about a network. A reading is its station's level plus an anomaly, and
 * the anomalies of one date have the covariance Σ = aS + (1 − a)K. S is their sample covariance,
 * with the gaps filled by EM. K is a fitted kernel with a nugget and a part common to all stations;
 * where the dates bear it out, each station has its own swing and noise in it. The share a is
 * chosen by cross-validation over blocks of dates, and is 0 with two or three dates.
 *
 * <pre>{@code
 * History history = History.learn(Readings.of(rows), List.of(Kernels.exponential(1)));
 * Model model = history.model(Fitter.of(plain).fit(history.levels()).model());
 * }</pre>
 */
public final class History {
  /**
   * What one station adds to the others.
   *
   * @param dates the number of dates on which it was read
   * @param spread the standard deviation of its anomalies
   * @param rebuildError the typical error of rebuilding its readings from all the other stations
   * @param mostLike the station whose anomalies have the highest correlation with its own
   * @param scant whether it has too few readings to be closed on their evidence
   */
  public record StationWorth(
      Site station,
      int dates,
      double level,
      double spread,
      double rebuildError,
      Site mostLike,
      double correlation,
      boolean scant) {}

  private final Readings readings;
  private final BlendedCovariance learned;

  private History(Readings readings, BlendedCovariance learned) {
    this.readings = readings;
    this.learned = learned;
  }

  /**
   * Learns the levels and the covariance. Memory grows with the stations squared and with the rows.
   *
   * @param kernels the most likely is used; each needs a {@code range} and a {@code variance},
   *     whose values are placeholders
   */
  public static History learn(Readings readings, List<? extends Kernel> kernels) {
    return learn(readings, kernels, () -> false);
  }

  /** Learns them, but settles for the stationary covariance if the time is up by then. */
  public static History learn(
      Readings readings, List<? extends Kernel> kernels, BooleanSupplier timeIsUp) {
    return new History(
        readings, new BlendedCovariance(readings.table(), List.copyOf(kernels), timeIsUp));
  }

  /** Tells whether the time ran out before a blend could be tried. */
  public boolean stoppedEarly() {
    return !hasFewDates() && !learned.isValidated();
  }

  /** Returns what it was learned from. */
  public Readings readings() {
    return readings;
  }

  /** Returns each station's level: its mean, corrected for the dates that it missed. */
  public Data levels() {
    return Data.of(Design.observing(StatedNoise.without(readings.places())), learned.levels());
  }

  /** Returns the anomalies of one of the readings' dates, with its gaps filled from the rest. */
  public Data anomalies(int date) {
    return anomalies(List.of(date)).get(0);
  }

  /** Returns the same for several dates, which costs little more than for one. */
  public List<Data> anomalies(List<Integer> dates) {
    Design stations = Design.of(readings.places());
    return learned.filled(dates).stream().map(row -> Data.of(stations, row)).toList();
  }

  /**
   * Returns the model of one date's anomalies, with a known mean. Its kernel is C(x, x′) = K(x, x′)
   * + k(x)ᵀK⁻¹(Σ − K)K⁻¹k(x′) with the stationary K, nugget included, so that C is Σ at the
   * stations.
   */
  public Model model() {
    return model(Optional.empty());
  }

  /**
   * Returns the model of one date's map about its kriged levels: {@link #model()}, plus the error
   * of kriging the {@link #levels()} under this model. That error is 0 at any station, closed or
   * open.
   */
  public Model model(Model ofLevels) {
    return model(Optional.of(ofLevels));
  }

  private Model model(Optional<Model> ofLevels) {
    return Model.of(new BlendedKernel(learned, learned.covariance(), ofLevels)).withKnownMean();
  }

  /** Returns the stationary K of the anomalies, but for its {@link #commonVariance()}. */
  public Model stationary() {
    return learned.smooth().lessNoise(readings.places()).model();
  }

  /** Returns the variance of the part that all stations share on a date. */
  public double commonVariance() {
    return learned.smooth().common();
  }

  /** Returns the share a of the sample covariance. */
  public double share() {
    return learned.share();
  }

  /** Tells whether each station has its own swing and noise in K. */
  public boolean isTailored() {
    return learned.isTailored();
  }

  /** Tells whether the dates were too few to try anything but the stationary K. */
  public boolean hasFewDates() {
    return readings.dates().size() < BlendedCovariance.LEAST_DATES;
  }

  /** Returns the worth of each of the readings' places. */
  public List<StationWorth> worth() {
    List<Site> places = readings.places();
    Matrix covariance = learned.covariance();
    int[] counts = readings.table().counts();
    int[] scant = readings.table().scant();
    double[] levels = learned.levels();
    double[] errors = learned.rebuildErrors();
    List<StationWorth> worth = new ArrayList<>();
    for (int i = 0; i < places.size(); i++) {
      int own = i;
      double spread = Math.sqrt(covariance.get(i, i));
      double[] correlations = covariance.row(i);
      Arrays.setAll(
          correlations,
          j -> j == own ? -1 : correlations[j] / spread / Math.sqrt(covariance.get(j, j)));
      int likest = new ArrayRealVector(correlations, false).getMaxIndex();
      worth.add(
          new StationWorth(
              places.get(i),
              counts[i],
              levels[i],
              spread,
              errors[i],
              places.get(likest),
              correlations[likest],
              Arrays.binarySearch(scant, i) >= 0));
    }
    return worth;
  }

  /**
   * Fits a separable covariance in space and time, on the last 300 dates at up to 300 of the
   * fullest stations. Each kernel needs a {@code range} and a {@code variance}.
   */
  public HistorySpaceTime spaceTime(Kernel space, Kernel time) {
    return new SeparableFit(learned).of(space, time);
  }

  /** Tries a plan on the later dates. Returns nothing if the earlier are too few to learn from. */
  public Optional<HistoryCheck> check(HistoryCheck.Closer closer) {
    return LaterDates.of(learned, Optional.empty(), earlier -> closer).map(HistoryCheck::new);
  }

  /**
   * Tries a plan that needs the values too, as one for a threshold does. The planner is given the
   * earlier dates alone, and its models include the error of these levels.
   */
  public Optional<HistoryCheck> check(
      Model ofLevels, Function<History, HistoryCheck.Closer> planner) {
    return LaterDates.of(
            learned,
            Optional.of(ofLevels),
            earlier -> planner.apply(new History(readings.asIn(earlier.table()), earlier)))
        .map(HistoryCheck::new);
  }
}
