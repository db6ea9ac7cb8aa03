package stakeout.bayes.internal.history;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import stakeout.bayes.internal.history.BlockValidation.Holdout;
import stakeout.bayes.internal.history.BlockValidation.Trial;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;

/** The covariance Σ = aS + (1 − a)K of the stations' anomalies, learned from their readings. */
public final class BlendedCovariance {
  /** With fewer dates, hiding one leaves too few to learn a covariance from. */
  public static final int LEAST_DATES = 4;

  private static final int MAX_PLACES = 3000;

  /** Four parameters need no more places than this. */
  private static final int PLACES_TO_FIT = 200;

  private final ReadingTable table;
  private final LinearAlgebra algebra;
  private final double[] levels;
  private final Anomalies anomalies;
  private final SmoothCovariance smooth;
  private final List<Kernel> kernels;
  private final Matrix stationary;
  private final Matrix covariance;
  private final Optional<Trial> trial;
  private final List<Holdout> holdouts;

  /**
   * Learns it, with the most likely of these kernels. Out of time, it stops at the stationary K.
   */
  public BlendedCovariance(ReadingTable table, List<Kernel> kernels, BooleanSupplier timeIsUp) {
    int size = table.places().size();
    int dates = table.dates().size();
    int[] counts = table.counts();
    check(table, counts);
    this.table = table;
    this.kernels = kernels;
    this.algebra = LinearAlgebra.forWork(300.0 * size * size * (size + dates / 30.0));
    double[] first = table.levels();
    double[] ofRecurring = Vectors.of(size, i -> counts[i] > 1 ? first[i] : Double.NaN);
    Anomalies current = new Anomalies(table, ofRecurring, algebra);
    Moments all = current.rough();
    SmoothCovariance fitted = mostLikely(fullest(all, counts), kernels);
    int blocks = Math.min(dates, BlockValidation.BLOCKS);
    // EM converges at the rate of the share that is missing.
    for (int round = 0;
        round < Math.min(6, 12 * table.gapShare()) && !timeIsUp.getAsBoolean();
        round++) {
      all = Moments.sum(current.expected(fitted.among(table.places()), blocks));
      current = current.about(all.recentred(current.levels()));
      fitted = fullest(all, counts).stationary(fitted, 12).covariance();
    }
    this.smooth = fitted;
    this.stationary = smooth.among(table.places());
    Optional<BlockValidation> validated =
        dates < LEAST_DATES ? Optional.empty() : validation(current, all, blocks, timeIsUp);
    if (validated.isEmpty()) {
      this.covariance = stationary;
      this.trial = Optional.empty();
      this.holdouts = List.of();
    } else {
      BlockValidation validation = validated.get();
      all = validation.all();
      Trial best = validation.best();
      this.trial = Optional.of(best);
      this.holdouts = validation.holdouts(best);
      this.covariance =
          all.covariance()
              .scale(best.share())
              .add(1 - best.share(), best.tailored() ? tailored(all, () -> false) : stationary);
      current = current.about(all.recentred(current.levels()));
    }
    this.anomalies = current;
    this.levels =
        IntStream.range(0, size)
            .mapToDouble(i -> counts[i] > 1 ? anomalies.levels()[i] : first[i])
            .toArray();
  }

  /** Tells whether there is enough to learn from: three stations whose readings change. */
  public static boolean isLearnable(ReadingTable table) {
    IntPredicate varies =
        i ->
            Arrays.stream(table.column(i)).filter(Double::isFinite).distinct().limit(2).count() > 1;
    return IntStream.range(0, table.places().size()).filter(varies).limit(3).count() == 3;
  }

  private static void check(ReadingTable table, int[] counts) {
    String remedy = "select a part of the network";
    if (counts.length > MAX_PLACES) {
      throw new InputException(
          "the history has %d stations, and the limit is %d; %s"
              .formatted(counts.length, MAX_PLACES, remedy));
    }
    Checks.fitsInMemory(
        8.0 * 36 * counts.length * counts.length,
        "a history of " + counts.length + " stations",
        remedy);
    if (!isLearnable(table)) {
      throw new InputException(
          "a history needs three stations whose readings change from date to date, and this one"
              + " has fewer; give more dates, or one value for each station");
    }
  }

  private ReplicatedFit fullest(Moments moments, int[] counts) {
    int[] chosen =
        IntStream.range(0, counts.length)
            .filter(i -> counts[i] > 1)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingInt(i -> -counts[i])
                    .thenComparingInt(i -> table.places().get(i).hashCode()))
            .limit(PLACES_TO_FIT)
            .mapToInt(Integer::intValue)
            .toArray();
    List<Site> places = Indices.pick(table.places(), chosen);
    Matrix sample = moments.covariance().select(chosen, chosen);
    return new ReplicatedFit(places, sample, moments.dates() - 1, algebra, true);
  }

  private static SmoothCovariance mostLikely(ReplicatedFit fit, List<Kernel> kernels) {
    return Parallel.map(kernels.size(), k -> fit.stationary(kernels.get(k))).stream()
        .min(Comparator.comparingDouble(ReplicatedFit.Scored::cost))
        .orElseThrow(() -> new InputException("a history has no kernel to fit; give at least one"))
        .covariance();
  }

  /**
   * Tailoring takes most of the time. If any of it was cut short, the blocks cannot be compared.
   */
  private Optional<BlockValidation> validation(
      Anomalies current, Moments all, int blocks, BooleanSupplier timeIsUp) {
    if (timeIsUp.getAsBoolean()) {
      return Optional.empty();
    }
    Function<Moments, Matrix> tailor =
        moments -> timeIsUp.getAsBoolean() ? stationary : tailored(moments, timeIsUp);
    List<Moments> parts =
        current.expected(table.gapShare() > 0 ? tailor.apply(all) : stationary, blocks);
    BlockValidation validation = new BlockValidation(current, parts, stationary, tailor);
    return timeIsUp.getAsBoolean() ? Optional.empty() : Optional.of(validation);
  }

  /** Most of the gain comes in the first few steps, so a large network takes only those. */
  private Matrix tailored(Moments moments, BooleanSupplier cancelled) {
    int evaluations = (int) Math.max(6, Math.min(20, 3e8 / Math.pow(table.places().size(), 3)));
    return new ReplicatedFit(
            table.places(), moments.covariance(), moments.dates() - 1, algebra, true)
        .tailored(smooth, evaluations, cancelled);
  }

  public ReadingTable table() {
    return table;
  }

  List<Kernel> kernels() {
    return kernels;
  }

  LinearAlgebra algebra() {
    return algebra;
  }

  Anomalies anomalies() {
    return anomalies;
  }

  List<Holdout> holdouts() {
    return holdouts;
  }

  public double[] levels() {
    return levels.clone();
  }

  Matrix stationary() {
    return stationary;
  }

  public SmoothCovariance smooth() {
    return smooth;
  }

  /** Returns Σ, which must not be changed. */
  public Matrix covariance() {
    return covariance;
  }

  public boolean isValidated() {
    return trial.isPresent();
  }

  public double share() {
    return trial.map(Trial::share).orElse(0.0);
  }

  public boolean isTailored() {
    return trial.filter(Trial::tailored).isPresent();
  }

  /** Returns each station's error when it is rebuilt: as made on hidden dates, or else by Σ. */
  public double[] rebuildErrors() {
    Matrix precision = new GapFiller(covariance, algebra).precision();
    return IntStream.range(0, levels.length)
        .mapToDouble(
            i ->
                trial
                    .filter(found -> found.counts()[i] >= LEAST_DATES)
                    .map(found -> found.squares()[i] / found.counts()[i])
                    .orElse(1 / precision.get(i, i)))
        .map(Math::sqrt)
        .toArray();
  }

  /** Returns some dates' anomalies, with the gaps filled. */
  public List<double[]> filled(List<Integer> dates) {
    GapFiller filler = new GapFiller(covariance, algebra);
    return Parallel.map(dates.size(), k -> filler.fill(table.anomalies(dates.get(k), levels)));
  }
}
