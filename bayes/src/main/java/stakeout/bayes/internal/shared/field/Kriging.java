package stakeout.bayes.internal.shared.field;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import stakeout.bayes.internal.fit.Guess;
import stakeout.bayes.internal.fit.StandIns;
import stakeout.bayes.internal.fit.Truncation;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.ParameterRole;
import stakeout.core.Predictor;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.criteria.SiteErrors;
import stakeout.core.internal.shared.vecchia.CovarianceSolver;

/** One model conditioned on the stations, with its way back to the data's units. */
final class Kriging {
  /**
   * What is known at some places, on the model's scale.
   *
   * @param mspe the kriging variances, as a design's criterion takes them
   * @param doubt the factors by which the unknown values of non-detects raise those
   */
  record Levels(double[] means, double[] mspe, double[] doubt) {}

  private final Model model;
  private final Data data;
  private final double[] levels;
  private final BackTransform back;
  private final StandIns standIns;
  private final Data expected;
  private final boolean noisy;
  private final Supplier<Predictor> predictor;
  private final Optional<Predictor> ofStandIns;
  private final Conditioning system;
  private final SortedMap<Integer, Guess> leftOut;

  /** Takes data on the model's scale, without idle repeats. */
  Kriging(Model model, Data data, BackTransform back, MapRules rules, Solvers solvers) {
    this.model = model;
    this.data = data;
    this.levels = data.values();
    this.standIns = StandIns.atLimits(data).under(model, solvers.approximation(), () -> false);
    this.expected = standIns.expected();
    this.noisy =
        model.parameters().stream()
                .anyMatch(p -> model.role(p) == ParameterRole.NOISE && p.value() > 0)
            || data.design().observations().stream().anyMatch(o -> o.noise() > 0);
    Design replaced = standIns.data().design();
    this.predictor = Suppliers.memoize(() -> solvers.predictor(model, data.design()));
    this.ofStandIns =
        StandIns.areNeeded(data)
            ? Optional.of(solvers.predictor(model, replaced))
            : Optional.empty();
    this.system =
        CovarianceSolver.condition(model, replaced.observations(), solvers.approximation());
    this.leftOut = bare(Guess.leavingOut(system, standIns.data().values()), row -> row);
    this.back = rules.trust().heedsTheCheck() && !leftOut.isEmpty() ? tamed(back) : back;
  }

  private BackTransform tamed(BackTransform free) {
    double squares =
        leftOut.entrySet().stream()
            .mapToDouble(e -> e.getValue().variance() * meanSquare(e.getKey(), e.getValue()))
            .sum();
    return free.tamedAbove(
        Vectors.select(levels, Ints.toArray(leftOut.keySet())),
        Math.sqrt(squares / leftOut.size()));
  }

  Model model() {
    return model;
  }

  /** Returns the data with the non-detects at their limits. */
  Data data() {
    return data;
  }

  /** Returns them with a noisy value in the place of each non-detect. */
  Data standIns() {
    return standIns.data();
  }

  /** Returns them with the non-detects at their expectations. */
  Data expected() {
    return expected;
  }

  /**
   * Returns what is known of a row's value, in the data's units. Only a non-detect's is in doubt.
   */
  ValueMoments measured(int row) {
    double written = back.transform().invert(levels[row]);
    Guess others = leftOut.get(row);
    if (!isNonDetect(row) || others == null) {
      return new ValueMoments(written, 0);
    }
    Truncation known = Truncation.below(others.standardised(levels[row]));
    double level = others.level() - Math.sqrt(others.variance()) * known.depth();
    ValueMoments value = back.moments(level, others.variance() * (1 - known.varianceRemoved()));
    return new ValueMoments(Math.min(written, value.mean()), value.variance());
  }

  /** Returns a row's value as plain kriging would take it, with a non-detect at half its limit. */
  double substituted(int row) {
    double value = back.transform().invert(levels[row]);
    return isNonDetect(row) && Double.isFinite(back.low()) ? (back.low() + value) / 2 : value;
  }

  ValueMoments moments(Guess guess) {
    return back.moments(guess.level(), guess.variance());
  }

  boolean isNonDetect(int row) {
    return StandIns.isNonDetect(data.design().observations().get(row));
  }

  /** Returns a row's squared miss over its variance, or what is expected of it for a non-detect. */
  double meanSquare(int row, Guess guess) {
    double miss = guess.standardised(levels[row]);
    return isNonDetect(row) ? Truncation.below(miss).meanSquare() : miss * miss;
  }

  BackTransform back() {
    return back;
  }

  /** Tells whether some variance is given, and so does not scale with the fitted ones. */
  boolean hasNoise() {
    return noisy;
  }

  boolean hasNonDetects() {
    return ofStandIns.isPresent();
  }

  double[] means(List<Site> sites) {
    return predictor.get().predict(SiteErrors.values(sites), expected);
  }

  Levels at(List<Site> sites, boolean interpolating) {
    List<Observation> targets = SiteErrors.values(sites);
    Predictor used = interpolating ? predictor.get().interpolating() : predictor.get();
    Predictor.Estimates kriged = used.estimate(targets, expected);
    double[] mspe = kriged.errors();
    double[] whole =
        ofStandIns
            .map(other -> (interpolating ? other.interpolating() : other).errors(targets))
            .orElse(mspe);
    return new Levels(
        kriged.means(), mspe, Vectors.of(mspe.length, i -> mspe[i] > 0 ? whole[i] / mspe[i] : 1));
  }

  /** Returns the expected value at each place, in the data's units. */
  double[] values(List<Site> sites, boolean interpolating) {
    Levels known = at(sites, interpolating);
    return Vectors.of(sites.size(), i -> back.moments(known.means[i], known.mspe[i]).mean());
  }

  /** Returns each station's prediction from all the others, by its row. */
  SortedMap<Integer, Guess> leftOut() {
    return leftOut;
  }

  /** Returns each case's prediction from beyond its clearing. */
  SortedMap<Integer, Guess> beyond(Clearings clearings) {
    return bare(clearings.guesses(system, standIns.data().values()), clearings::row);
  }

  private SortedMap<Integer, Guess> bare(SortedMap<Integer, Guess> guesses, IntUnaryOperator row) {
    guesses.replaceAll((k, guess) -> standIns.bare(row.applyAsInt(k), guess));
    return guesses;
  }
}
