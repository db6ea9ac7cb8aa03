package stakeout.bayes.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import stakeout.core.Approximation;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.core.internal.shared.vecchia.CovarianceSolver;

/**
 * Data in which each non-detect is replaced by a noisy value that tells its neighbours the same, by
 * expectation propagation (Minka 2001). Given all the others, a stand-in leaves its value with the
 * mean and the variance that knowing it to lie below its limit would. So every solver serves as it
 * is, at any size.
 */
public final class StandIns {
  private static final int MOST_SWEEPS = 60;

  /** All stand-ins move at once, so neighbours would overshoot with whole steps. */
  private static final double STEP = 0.7;

  /** The root mean square of the expected values' moves, in deviations, at which they stand. */
  private static final double SETTLED = 0.01;

  /** A limit far above the prediction says nothing, and its stand-in's noise must stay finite. */
  private static final double LEAST_SHARE = 1e-4;

  private final Data given;
  private final int[] rows;
  private final double[] values;

  /** The stand-ins' noise, beyond any that their rows have of their own. */
  private final double[] noise;

  private final double[] expected;
  private double correction;
  private boolean settled;

  private StandIns(Data given) {
    List<Observation> observations = given.design().observations();
    this.given = given;
    this.rows = Indices.where(observations.size(), i -> isNonDetect(observations.get(i)));
    this.values = given.values();
    this.noise = new double[values.length];
    this.expected = given.values();
    this.settled = rows.length == 0;
  }

  public static boolean isNonDetect(Observation observation) {
    return observation.site().isNonDetect() && observation.isValue() && observation.variable() == 0;
  }

  public static boolean areNeeded(Data data) {
    return data.design().observations().stream().anyMatch(StandIns::isNonDetect);
  }

  /** Returns the start of a fit, where each non-detect stands at its limit. */
  public static StandIns atLimits(Data data) {
    return new StandIns(data);
  }

  /** Returns the stand-ins that suit a model, starting from these. */
  public StandIns under(Model model, Approximation rule, BooleanSupplier timeIsUp) {
    StandIns next = new StandIns(given);
    for (int i : rows) {
      next.values[i] = values[i];
      next.expected[i] = expected[i];
      next.noise[i] =
          noise[i] > 0 ? noise[i] : Gram.variance(model, given.design().observations().get(i)) / 2;
    }
    for (int sweep = 0;
        sweep < MOST_SWEEPS && !next.settled && (sweep < 2 || !timeIsUp.getAsBoolean());
        sweep++) {
      next.sweep(CovarianceSolver.condition(model, next.data().design().observations(), rule));
    }
    return next;
  }

  private void sweep(Conditioning system) {
    Map<Integer, Guess> guesses = Guess.leavingOut(system, values);
    double[] limits = given.values();
    double moves = 0;
    correction = 0;
    for (int i : rows) {
      if (guesses.containsKey(i)) {
        Guess others = bare(i, guesses.get(i));
        double deviation = Math.sqrt(others.variance());
        Truncation known = Truncation.below(others.standardised(limits[i]));
        double mean = others.level() - deviation * known.depth();
        moves += Math.pow((mean - expected[i]) / deviation, 2);
        expected[i] = mean;
        double share = Math.max(LEAST_SHARE, known.varianceRemoved());
        double precision = STEP * share / (1 - share) / others.variance();
        double kept = (1 - STEP) / noise[i];
        double value = others.level() - deviation * known.depth() / share;
        values[i] = (precision * value + kept * values[i]) / (precision + kept);
        noise[i] = 1 / (precision + kept);
        Guess whole = new Guess(others.level(), others.variance() + noise[i]);
        correction +=
            known.logChance()
                - Truncation.logDensity(whole.standardised(values[i]))
                + Math.log(whole.variance()) / 2;
      }
    }
    settled = moves < SETTLED * SETTLED * rows.length;
  }

  /** Returns the prediction of a row's real value, from that of its stand-in. */
  public Guess bare(int row, Guess ofStandIn) {
    double variance = ofStandIn.variance() - noise[row];
    if (!(variance > 0)) {
      throw new NumericalException(
          "the non-detect at %s is fixed by its neighbours; give the model a nugget"
              .formatted(given.design().observations().get(row).site()));
    }
    return new Guess(ofStandIn.level(), variance);
  }

  /** Returns the data with the stand-ins, which are ordinary noisy values. */
  public Data data() {
    if (rows.length == 0) {
      return given;
    }
    List<Observation> observations = new ArrayList<>(given.design().observations());
    for (int i : rows) {
      Observation own = observations.get(i);
      observations.set(
          i, own.movedTo(own.site().nonDetect(false)).withNoise(own.noise() + noise[i]));
    }
    return Data.of(Design.observing(observations).named(given.design().name()), values);
  }

  /**
   * Returns the data with each non-detect at its expectation. Kriging these gives the expectation
   * anywhere else, since kriging is linear.
   */
  public Data expected() {
    return rows.length == 0 ? given : Data.of(given.design(), expected);
  }

  /** Returns ln L of the data less ln L of the {@link #data}. */
  public double correction() {
    return correction;
  }

  public List<String> warnings() {
    return settled
        ? List.of()
        : List.of(
            "the expected values of the non-detects did not settle, so the model is rough; compare"
                + " it with --censored half");
  }
}
