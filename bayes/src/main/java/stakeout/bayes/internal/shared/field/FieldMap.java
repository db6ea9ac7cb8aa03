package stakeout.bayes.internal.shared.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.bayes.FittedField;
import stakeout.bayes.LeaveOneOut;
import stakeout.bayes.Transform;
import stakeout.core.CoordinateSystem;
import stakeout.core.Data;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.Site;
import stakeout.core.SiteFunction;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.Parallel;

/**
 * The map that today's stations give. On the model's scale a value is Gaussian, with the kriging
 * mean and the variance s(x)·MSPE(x); this carries that back to the data's units.
 */
public final class FieldMap {
  private static final int BLOCK = 2048;

  /** A variance below this share of the stations' typical one gives the limit of a ratio at 0. */
  private static final double VANISHING = 1e-12;

  /**
   * What is known at one place.
   *
   * @param level the kriging mean, on the model's scale
   * @param mspe the kriging variance, on the model's scale
   * @param spread s, by which that is multiplied
   * @param value the mean and the variance in the data's units
   * @param scale that variance over the kriging variance
   */
  public record Estimate(
      double level, double mspe, double spread, ValueMoments value, double scale) {
    public FittedField.Prediction prediction() {
      return new FittedField.Prediction(value.mean(), Math.sqrt(value.variance()));
    }

    /** Returns how many local deviations the value lies above a level on the model's scale. */
    public double margin(double limit) {
      double margin = (level - limit) / Math.sqrt(spread * mspe);
      return Double.isNaN(margin) ? Double.NEGATIVE_INFINITY : margin;
    }
  }

  /**
   * What the spread may depend on.
   *
   * @param allowance the factor in the model's variances for their being fitted. A fitted spread
   *     would undo it, and so gets it again.
   * @param local the meaning of the coordinates, if it may vary with the place
   */
  public record Spreading(
      double allowance, Optional<CoordinateSystem> local, List<SiteFunction> features) {
    public static final Spreading NONE = new Spreading(1, Optional.empty(), List.of());
  }

  private final Data data;
  private final Transform transform;
  private final Spreading spreading;
  private final Predictor predictor;
  private final List<LeaveOneOut.Case> cases;
  private final Optional<LocalSpread> spread;
  private final double typicalVariance;
  private final double floor;
  private final Optional<Offset> offset;

  /**
   * A known part of the map, which the data and the model leave out.
   *
   * @param floor the least value that the whole can have
   */
  record Offset(SiteFunction levels, double floor) {}

  /** The data are on the model's scale. */
  FieldMap(
      Model model,
      Data data,
      Transform transform,
      Spreading spreading,
      Optional<Offset> offset,
      Solvers solvers) {
    this.offset = offset;

    this.data = data.distinct(model);
    this.transform = transform;
    this.spreading = spreading;
    this.predictor = solvers.predictor(model, this.data.design());
    this.cases = LeaveOneOut.of(model, this.data, solvers.approximation()).cases();
    this.typicalVariance =
        cases.stream().mapToDouble(c -> c.standardError() * c.standardError()).average().orElse(1);
    // Several exact zeros and nothing below them mark a quantity that cannot be negative.
    boolean bounded =
        cases.stream().allMatch(c -> c.value() >= 0)
            && cases.stream().filter(c -> c.value() == 0).count() > 1;
    this.floor = offset.map(Offset::floor).orElse(bounded ? 0 : Double.NEGATIVE_INFINITY);
    List<Site> sites = cases.stream().map(LeaveOneOut.Case::site).toList();
    double[] squares = cases.stream().mapToDouble(c -> Math.pow(c.standardised(), 2)).toArray();
    double[] levels = cases.stream().mapToDouble(c -> c.value() - c.residual()).toArray();
    this.spread =
        spreading.local.flatMap(
            system -> LocalSpread.fit(sites, squares, features(sites, levels), system));
  }

  /** A transform already ties the spread to the level. */
  private List<double[]> features(List<Site> sites, double[] levels) {
    List<double[]> features = new ArrayList<>();
    spreading.features.forEach(f -> features.add(f.at(sites)));
    if (transform == Transform.NONE) {
      features.add(levels);
    }
    return features;
  }

  /** Returns the data, on the model's scale. */
  public Data data() {
    return data;
  }

  /** Returns the least value that a prediction without a transform may take. */
  double least() {
    return floor;
  }

  /**
   * Returns the estimate at each place.
   *
   * @param interpolating whether a place that has a station is that station
   */
  public List<Estimate> at(List<Site> sites, boolean interpolating) {
    Predictor used = interpolating ? predictor.interpolating() : predictor;
    List<Observation> targets = sites.stream().map(Observation::at).toList();
    Predictor.Estimates kriged = used.estimate(targets, data);
    double[] levels = kriged.means();
    offset
        .map(known -> known.levels.at(sites))
        .ifPresent(more -> Arrays.setAll(levels, i -> levels[i] + more[i]));
    double[] errors = kriged.errors();
    double[] spreads = spreads(sites, levels);
    return IntStream.range(0, levels.length)
        .mapToObj(i -> estimate(levels[i], errors[i], spreads[i]))
        .toList();
  }

  /** Returns each place's variance in the data's units over its kriging variance. */
  double[] scales(List<Site> sites) {
    return at(sites, true).stream().mapToDouble(Estimate::scale).toArray();
  }

  /** Returns the median at each place in the data's units, which costs far less than an error. */
  public double[] medians(List<Site> sites) {
    return Arrays.stream(predictor.predict(sites.stream().map(Observation::at).toList(), data))
        .map(transform::invert)
        .toArray();
  }

  /** Returns s at each place. */
  public double[] spreads(List<Site> sites) {
    boolean needsLevels = spread.isPresent() && transform == Transform.NONE;
    return spreads(
        sites,
        needsLevels
            ? predictor.predict(sites.stream().map(Observation::at).toList(), data)
            : new double[sites.size()]);
  }

  private double[] spreads(List<Site> sites, double[] levels) {
    double[] spreads = new double[sites.size()];
    Arrays.fill(spreads, spread.isPresent() ? spreading.allowance : 1);
    if (spread.isPresent()) {
      Parallel.forEach(
          (spreads.length + BLOCK - 1) / BLOCK,
          block -> {
            int from = block * BLOCK;
            int to = Math.min(spreads.length, from + BLOCK);
            List<Site> part = sites.subList(from, to);
            double[] local =
                spread.get().at(part, features(part, Arrays.copyOfRange(levels, from, to)));
            for (int i = from; i < to; i++) {
              spreads[i] *= local[i - from];
            }
          });
    }
    return spreads;
  }

  private Estimate estimate(double level, double mspe, double s) {
    double positive = Math.max(mspe, VANISHING * typicalVariance);
    ValueMoments value = ValueMoments.back(transform, level, s * mspe);
    return new Estimate(
        level,
        mspe,
        s,
        transform == Transform.NONE
            ? new ValueMoments(Math.max(floor, level), value.variance())
            : value,
        ValueMoments.back(transform, level, s * positive).variance() / positive);
  }

  /** Returns s at each station without its own residual, if the spread varies. */
  public Optional<double[]> stationSpreads() {
    return spread.map(LocalSpread::leftOut);
  }

  /** Returns each station's prediction from the others, its own part in the spread left out too. */
  public LeftOutCheck validation() {
    Optional<double[]> local = stationSpreads();
    List<LeftOutCheck.Station> stations = new ArrayList<>();
    for (int i = 0; i < cases.size(); i++) {
      LeaveOneOut.Case left = cases.get(i);
      double s = local.isPresent() ? spreading.allowance * local.get()[i] : 1;
      double variance = left.standardError() * left.standardError();
      ValueMoments value = estimate(left.value() - left.residual(), variance, s).value();
      // A value that is certain to be zero still needs an error to be scored by.
      double error = Math.sqrt(Math.max(value.variance(), VANISHING * variance * variance));
      stations.add(
          new LeftOutCheck.Station(
              left.site(), transform.invert(left.value()), value.mean(), error));
    }
    return new LeftOutCheck(List.copyOf(stations));
  }
}
