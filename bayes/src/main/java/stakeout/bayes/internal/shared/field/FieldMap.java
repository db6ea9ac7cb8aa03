package stakeout.bayes.internal.shared.field;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import stakeout.bayes.FittedField;
import stakeout.bayes.Transform;
import stakeout.bayes.internal.fit.Guess;
import stakeout.core.CoordinateSystem;
import stakeout.core.Data;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.SiteFunction;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.vecchia.JointErrors;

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

    Estimate withMean(double mean, boolean isLevel) {
      return new Estimate(
          isLevel ? mean : level, mspe, spread, new ValueMoments(mean, value.variance()), scale);
    }

    /** Returns the local deviation, on the model's scale. */
    double deviation() {
      return Math.sqrt(spread * mspe);
    }

    /** Returns how many local deviations the value lies above a level on the model's scale. */
    public double margin(double limit) {
      double margin = (level - limit) / deviation();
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

  private final Kriging lead;
  private final MapRules rules;
  private final Solvers solvers;
  private final Optional<SiteFunction> offset;
  private final SortedMap<Integer, Guess> leftOut;
  private final Optional<LocalSpread> spread;

  /** s at each row, without that row's own part in it. */
  private final double[] rowSpreads;

  private final double typicalVariance;
  private final Supplier<GapCheck> check;

  /**
   * Takes data on the model's scale.
   *
   * @param offset a known part of the map, which the data and the model leave out
   */
  FieldMap(
      Model model,
      Data data,
      BackTransform back,
      MapRules rules,
      Optional<SiteFunction> offset,
      Solvers solvers) {
    this.lead = new Kriging(model, data.distinct(model), back, rules, solvers);
    this.rules = rules;
    this.solvers = solvers;
    this.offset = offset;
    this.leftOut = lead.leftOut();
    this.typicalVariance =
        leftOut.values().stream().mapToDouble(Guess::variance).average().orElse(1);
    this.spread = rules.spreading().local.flatMap(this::fitSpread);
    this.rowSpreads = Vectors.filled(lead.data().design().observations().size(), 1);
    stationSpreads()
        .ifPresent(
            local -> {
              int[] rows = Ints.toArray(leftOut.keySet());
              IntStream.range(0, rows.length)
                  .forEach(k -> rowSpreads[rows[k]] = rules.spreading().allowance * local[k]);
            });
    this.check =
        Suppliers.memoize(() -> new GapCheck(lead, row -> rowSpreads[row], rules, solvers));
  }

  private Optional<LocalSpread> fitSpread(CoordinateSystem system) {
    List<Site> sites = leftOut.keySet().stream().map(this::site).toList();
    double[] squares =
        leftOut.entrySet().stream()
            .mapToDouble(e -> lead.meanSquare(e.getKey(), e.getValue()))
            .toArray();
    double[] levels = leftOut.values().stream().mapToDouble(Guess::level).toArray();
    return LocalSpread.fit(sites, squares, features(sites, levels), system);
  }

  private Site site(int row) {
    return lead.data().design().observations().get(row).site();
  }

  /** A transform already ties the spread to the level. */
  private List<double[]> features(List<Site> sites, double[] levels) {
    List<double[]> features = new ArrayList<>();
    rules.spreading().features.forEach(f -> features.add(f.at(sites)));
    if (back().transform() == Transform.NONE) {
      features.add(levels);
    }
    return features;
  }

  /** Returns the data on the model's scale, with any non-detects at their expectations. */
  public Data data() {
    return lead.expected();
  }

  public BackTransform back() {
    return lead.back();
  }

  public GapCheck check() {
    return check.get();
  }

  MapRules rules() {
    return rules;
  }

  /** Prepares conditional simulation at some places. */
  FieldDraws draws(List<Site> places, boolean interpolating) {
    return new FieldDraws(this, lead, places, interpolating, solvers);
  }

  boolean drawsSparsely() {
    return JointErrors.areSparse(
        lead.model(), lead.data().design().observations(), solvers.approximation());
  }

  /**
   * Returns each station's margin over a level from the others alone, where its own side is known.
   */
  List<SideBias.Case> leftOutSides(double limit) {
    List<Site> sites = lead.data().design().observations().stream().map(Observation::site).toList();
    double[] known = offset.map(part -> part.at(sites)).orElseGet(() -> new double[sites.size()]);
    double[] levels = Vectors.add(lead.data().values(), 1, known);
    return leftOut.entrySet().stream()
        .filter(
            e ->
                Double.isFinite(limit)
                    && !(lead.isNonDetect(e.getKey()) && levels[e.getKey()] > limit))
        .map(
            e -> {
              int row = e.getKey();
              double deviation =
                  Math.sqrt(spreadFactor() * rowSpreads[row] * e.getValue().variance());
              return new SideBias.Case(
                  (e.getValue().level() + known[row] - limit) / deviation, levels[row] > limit);
            })
        .toList();
  }

  /** Returns the check, if it has a say in the map. */
  private Optional<GapCheck> heeded() {
    return rules.trust().heedsTheCheck() ? Optional.of(check()) : Optional.empty();
  }

  /** Tells whether variances on the model's scale are the kriging variances themselves. */
  boolean isEven() {
    return spread.isEmpty() && spreadFactor() == modelFactor() && !lead.hasNonDetects();
  }

  /**
   * Returns the check's factor if it can stand in the model's own variances, and otherwise 1. There
   * it leaves a criterion plain, with its fast paths and its bounds.
   */
  double modelFactor() {
    return spread.isEmpty() && !lead.hasNonDetects() ? spreadFactor() : 1;
  }

  private double spreadFactor() {
    return heeded().map(GapCheck::spreadFactor).orElse(1.0);
  }

  /**
   * Returns the estimate at each place.
   *
   * @param interpolating whether a place that has a station is that station
   */
  public List<Estimate> at(List<Site> sites, boolean interpolating) {
    List<Estimate> own = ofTheModel(sites, interpolating);
    double[] alone = own.stream().mapToDouble(estimate -> estimate.value.mean()).toArray();
    double[] values = heeded().map(made -> made.values(sites, interpolating, alone)).orElse(alone);
    boolean shifted = levelsAreBlended();
    return IntStream.range(0, values.length)
        .mapToObj(i -> own.get(i).withMean(values[i], shifted))
        .toList();
  }

  /** Tells whether a rival has a share in values that are levels too, as without a transform. */
  boolean levelsAreBlended() {
    return back().transform() == Transform.NONE
        && !back().latent()
        && heeded().filter(GapCheck::blends).isPresent();
  }

  /** Returns how many local deviations each place lies above a level on the model's scale. */
  double[] margins(List<Site> sites, boolean interpolating, double limit) {
    List<Estimate> known =
        levelsAreBlended() ? at(sites, interpolating) : ofTheModel(sites, interpolating);
    return known.stream().mapToDouble(estimate -> estimate.margin(limit)).toArray();
  }

  /** Returns the estimates before any rival has its share in the values, which costs less. */
  private List<Estimate> ofTheModel(List<Site> sites, boolean interpolating) {
    Kriging.Levels kriged = lead.at(sites, interpolating);
    double[] levels = kriged.means();
    offset.ifPresent(known -> Vectors.add(levels, 1, known.at(sites)));
    double[] spreads = Vectors.multiply(spreads(sites, levels), kriged.doubt());
    double factor = heeded().map(GapCheck::valueFactor).orElse(1.0);
    double[] mspe = Vectors.scale(kriged.mspe(), modelFactor());
    Estimate[] estimates = new Estimate[levels.length];
    Parallel.inRanges(
        levels.length,
        BLOCK,
        0,
        (from, to) ->
            IntStream.range(from, to)
                .forEach(i -> estimates[i] = estimate(levels[i], mspe[i], spreads[i], factor)));
    return List.of(estimates);
  }

  /** Returns each place's variance in the data's units over its kriging variance. */
  double[] scales(List<Site> sites) {
    return ofTheModel(sites, true).stream().mapToDouble(Estimate::scale).toArray();
  }

  /** Returns the median at each place in the data's units, which costs far less than an error. */
  public double[] medians(List<Site> sites) {
    return Arrays.stream(lead.means(sites)).map(back()::value).toArray();
  }

  /** Returns s at each place. */
  public double[] spreads(List<Site> sites) {
    if (lead.hasNonDetects()) {
      return ofTheModel(sites, true).stream().mapToDouble(Estimate::spread).toArray();
    }
    boolean needsLevels = spread.isPresent() && back().transform() == Transform.NONE;
    return spreads(sites, needsLevels ? lead.means(sites) : new double[sites.size()]);
  }

  double[] spreads(List<Site> sites, double[] levels) {
    double[] spreads = Vectors.filled(sites.size(), spreadFactor() / modelFactor());
    if (spread.isPresent()) {
      Parallel.inRanges(
          spreads.length,
          BLOCK,
          0,
          (from, to) -> {
            List<Site> part = sites.subList(from, to);
            double[] local =
                spread.get().at(part, features(part, Arrays.copyOfRange(levels, from, to)));
            for (int i = from; i < to; i++) {
              spreads[i] *= rules.spreading().allowance * local[i - from];
            }
          });
    }
    return spreads;
  }

  private Estimate estimate(double level, double mspe, double s, double factor) {
    double positive = Math.max(mspe, VANISHING * typicalVariance);
    ValueMoments value = back().moments(level, s * mspe);
    double variance = (mspe == positive ? value : back().moments(level, s * positive)).variance();
    return new Estimate(
        level,
        mspe,
        s,
        new ValueMoments(value.mean(), factor * value.variance()),
        factor * variance / positive);
  }

  /** Returns s at each station without its own residual, if the spread varies. */
  public Optional<double[]> stationSpreads() {
    return spread.map(LocalSpread::leftOut);
  }

  /** Returns each station's prediction from the others, its own part in the spread left out too. */
  public LeftOutCheck validation() {
    double factor = heeded().map(GapCheck::valueFactor).orElse(1.0);
    Map<Integer, Double> blended = heeded().map(GapCheck::leftOutValues).orElse(Map.of());
    List<LeftOutCheck.Station> stations = new ArrayList<>();
    leftOut.forEach(
        (row, guess) -> {
          double variance = guess.variance();
          ValueMoments value =
              estimate(guess.level(), variance, spreadFactor() * rowSpreads[row], factor).value();
          // A value that is certain to be zero still needs an error to be scored by.
          double error = Math.sqrt(Math.max(value.variance(), VANISHING * variance * variance));
          stations.add(
              new LeftOutCheck.Station(
                  site(row),
                  lead.measured(row).mean(),
                  blended.getOrDefault(row, value.mean()),
                  error));
        });
    return new LeftOutCheck(List.copyOf(stations));
  }
}
