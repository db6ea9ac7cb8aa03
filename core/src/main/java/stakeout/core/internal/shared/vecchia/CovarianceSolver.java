package stakeout.core.internal.shared.vecchia;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stakeout.core.Approximation;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.blup.KrigingSystem;
import stakeout.core.internal.shared.blup.Replicates;
import stakeout.core.internal.shared.trend.TrendBasis;

/**
 * The one place that chooses how to condition. It serves one list of observations, under many
 * models.
 */
public final class CovarianceSolver {
  /** Each step of an exact fit factorises and inverts the values' covariance. */
  private static final int MAX_EXACT_FIT = 20_000;

  private final List<Observation> observations;
  private final TrendBasis trend;
  private final Matrix design;
  private final LinearAlgebra algebra;
  private final @Nullable Neighbourhoods neighbourhoods;
  private final int[][] parents;

  private CovarianceSolver(
      Model model,
      List<Observation> observations,
      TrendBasis trend,
      int neighbours,
      LinearAlgebra algebra) {
    this.observations = List.copyOf(observations);
    this.trend = trend;
    this.design = trend.design(this.observations);
    this.algebra = algebra;
    this.neighbourhoods = neighbours > 0 ? Neighbourhoods.of(model, this.observations) : null;
    this.parents = neighbourhoods == null ? new int[0][] : neighbourhoods.earlier(neighbours);
  }

  /**
   * Prepares for models with this one's trend. Its kernel says which observations are near.
   *
   * @param uses about how many factorisations' worth of work will follow
   */
  public static CovarianceSolver of(
      Model model, List<Observation> observations, Approximation rule, double uses) {
    boolean approximate = approximates(model, observations, rule);
    int size = observations.size();
    if (approximate) {
      Vecchia.checkSize(size, rule.neighbours(size));
    } else {
      KrigingSystem.checkSize(size);
    }
    return new CovarianceSolver(
        model,
        observations,
        new TrendBasis(model, observations),
        approximate ? rule.neighbours(size) : 0,
        LinearAlgebra.forWork(uses * Math.pow(size, 3)));
  }

  /**
   * Tells whether a rule approximates here. It refuses one that insists where that cannot be done.
   */
  public static boolean approximates(
      Model model, List<Observation> observations, Approximation rule) {
    if (observations.size() <= rule.exactUpTo()) {
      return false;
    }
    boolean insists = rule.exactUpTo() == 0;
    if (insists && !Neighbourhoods.areValues(model, observations)) {
      throw new InputException(
          "Vecchia's approximation takes values of one variable, with no derivatives and no"
              + " history; use `solver: exact`");
    }
    return insists || Neighbourhoods.isLocal(model, observations);
  }

  /** Refuses at once an exact fit that is past the limit, or that Java's memory cannot hold. */
  public static void checkExactFit(int values, int parameters, String remedy) {
    if (values > MAX_EXACT_FIT) {
      throw new InputException(
          "there are %s values to fit exactly, and the limit is %s; %s"
              .formatted(values, MAX_EXACT_FIT, remedy));
    }
    Checks.fitsInMemory(
        8.0 * values * values * (parameters + 4), "an exact fit to " + values + " values", remedy);
  }

  /** Conditions under one model, on the means of replicates if there are many. */
  public static Conditioning condition(
      Model model, List<Observation> observations, Approximation rule) {
    int size = observations.size();
    if (!approximates(model, observations, rule)) {
      return Conditioning.of(model, observations, LinearAlgebra.forWork(Math.pow(size, 3)));
    }
    Approximation always = Approximation.vecchia(rule.neighbours(size));
    return Replicates.merging(
        model, observations, (bare, distinct) -> of(bare, distinct, always, 1).under(bare));
  }

  public Conditioning under(Model model) {
    return neighbourhoods == null
        ? new KrigingSystem(
            model,
            observations,
            trend,
            design,
            algebra,
            KrigingSystem.factorise(model, observations, algebra))
        : Vecchia.of(model, neighbourhoods, parents, trend, design, algebra);
  }

  public List<Observation> observations() {
    return observations;
  }

  public TrendBasis trend() {
    return trend;
  }

  public boolean isExact() {
    return neighbourhoods == null;
  }

  /** Returns about the memory that one conditioning and its slopes take. */
  public double bytes() {
    double size = observations.size();
    return size * (isExact() ? 24 * size : 400);
  }
}
