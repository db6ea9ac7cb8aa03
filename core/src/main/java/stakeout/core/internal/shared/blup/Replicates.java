package stakeout.core.internal.shared.blup;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import stakeout.core.Functional;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.trend.TrendBasis;

/**
 * Exact conditioning whose work grows with the distinct sites (Binois, Gramacy and Ludkovski 2018).
 * Replicates with the diagonal entries dᵢ act as their weighted mean, with d = 1/Σ(1/dᵢ).
 */
public final class Replicates implements Conditioning {
  /** Fewer observations, or a larger share of distinct ones, do not repay the merging. */
  private static final int FEWEST = 32;

  private static final double DISTINCT = 0.8;

  private record Key(Observation observation, Map<String, Double> covariates, int alone) {}

  private final Model model;
  private final List<Observation> observations;
  private final int[] group;
  private final double[] diagonal;

  /** Each observation's share in its group's mean. */
  private final double[] share;

  private final Conditioning merged;

  private Replicates(
      Model model,
      List<Observation> observations,
      int[] group,
      int groups,
      BiFunction<Model, List<Observation>, Conditioning> condition) {
    this.model = model;
    this.observations = List.copyOf(observations);
    this.group = group;
    this.diagonal = observations.stream().mapToDouble(o -> Diagonal.of(model, o)).toArray();
    double[] precision = new double[groups];
    Observation[] means = new Observation[groups];
    for (int i = 0; i < group.length; i++) {
      precision[group[i]] += 1 / diagonal[i];
      means[group[i]] = observations.get(i);
    }
    this.share =
        Vectors.of(group.length, i -> diagonal[i] == 0 ? 1 : 1 / diagonal[i] / precision[group[i]]);
    Model bare = model.withNoiseOnDerivatives(0);
    for (int variable = 0; variable < model.covariance().variables(); variable++) {
      bare = bare.with(Diagonal.nugget(variable), 0).with(Diagonal.noise(variable), 0);
    }
    this.merged =
        condition.apply(
            bare,
            IntStream.range(0, groups)
                .mapToObj(g -> means[g].withNoise(1 / precision[g]))
                .toList());
  }

  /** Conditions in the given way, on the means of replicates if there are many. */
  public static Conditioning merging(
      Model model,
      List<Observation> observations,
      BiFunction<Model, List<Observation>, Conditioning> condition) {
    if (observations.size() < FEWEST || Diagonal.isZero(model, observations)) {
      return condition.apply(model, observations);
    }
    Map<Key, Integer> groups = new HashMap<>(2 * observations.size());
    int[] group = new int[observations.size()];
    for (int i = 0; i < group.length; i++) {
      Observation o = observations.get(i);
      group[i] =
          groups.computeIfAbsent(
              new Key(o, o.site().covariates(), Diagonal.of(model, o) > 0 ? -1 : i),
              key -> groups.size());
    }
    return groups.size() > DISTINCT * group.length
        ? condition.apply(model, observations)
        : new Replicates(model, observations, group, groups.size(), condition);
  }

  /** Returns the groups' means of the observations' rows, above any further rows. */
  private Matrix means(Matrix stacked) {
    Matrix means = new Matrix(merged.observations().size(), stacked.columns);
    for (int i = 0; i < group.length; i++) {
      for (int j = 0; j < stacked.columns; j++) {
        means.add(group[i], j, share[i] * stacked.get(i, j));
      }
    }
    return means.above(stacked.rowRange(group.length, stacked.rows));
  }

  /** Shares out the groups' weights, and keeps the rows below them. */
  private Matrix shared(Matrix solved) {
    Matrix weights = new Matrix(group.length, solved.columns);
    for (int i = 0; i < group.length; i++) {
      for (int j = 0; j < solved.columns; j++) {
        weights.set(i, j, share[i] * solved.get(group[i], j));
      }
    }
    return weights.above(solved.rowRange(merged.observations().size(), solved.rows));
  }

  @Override
  public Conditioning withKnownMean() {
    return new Replicates(
        model.withKnownMean(),
        observations,
        group,
        merged.observations().size(),
        (bare, means) -> merged.withKnownMean());
  }

  @Override
  public Matrix solveStacked(Matrix stacked) {
    Matrix means = means(stacked);
    Matrix solved = shared(merged.solveStacked(means));
    for (int i = 0; i < group.length; i++) {
      for (int j = 0; share[i] < 1 && j < stacked.columns; j++) {
        solved.add(i, j, (stacked.get(i, j) - means.get(group[i], j)) / diagonal[i]);
      }
    }
    return solved;
  }

  @Override
  public Matrix solve(Block targets, double[] explained) {
    return shared(merged.solve(targets, explained));
  }

  @Override
  public double[] weights(Block target, CrossCovariance covariance) {
    return shared(Matrix.column(merged.weights(target, covariance))).data;
  }

  @Override
  public double[] explained(List<? extends Functional> targets, CrossCovariance covariance) {
    return merged.explained(targets, covariance);
  }

  @Override
  public Function<List<? extends Functional>, double[]> predictions(
      double[] values, CrossCovariance covariance) {
    return merged.predictions(means(Matrix.column(values)).data, covariance);
  }

  @Override
  public double logDeterminant() {
    return merged.logDeterminant()
        + Arrays.stream(diagonal).filter(d -> d > 0).map(Math::log).sum()
        - merged.observations().stream()
            .mapToDouble(Observation::noise)
            .filter(d -> d > 0)
            .map(Math::log)
            .sum();
  }

  @Override
  public double[] leftOutPrecisions() {
    double[] ofMeans = merged.leftOutPrecisions();
    return Vectors.of(
        group.length,
        i ->
            share[i] * share[i] * ofMeans[group[i]]
                + (share[i] < 1 ? (1 - share[i]) / diagonal[i] : 0));
  }

  /** A change in the noise also changes the means, so this takes the whole system. */
  @Override
  public LikelihoodSlopes slopes(boolean restricted) {
    return new KrigingSystem(model, observations, trend(), algebra()).slopes(restricted);
  }

  @Override
  public double logDeterminantOfTrend() {
    return merged.logDeterminantOfTrend();
  }

  @Override
  public double condition() {
    return merged.condition();
  }

  @Override
  public double leastInnovation() {
    return merged.leastInnovation();
  }

  @Override
  public String solver() {
    return merged.solver();
  }

  @Override
  public List<String> warnings() {
    return merged.warnings();
  }

  @Override
  public Model model() {
    return model;
  }

  @Override
  public List<Observation> observations() {
    return observations;
  }

  @Override
  public TrendBasis trend() {
    return merged.trend();
  }

  @Override
  public LinearAlgebra algebra() {
    return merged.algebra();
  }

  @Override
  public Optional<double[][]> together(
      double[] values, List<? extends Functional> targets, CrossCovariance covariance) {
    return merged.together(means(Matrix.column(values)).data, targets, covariance);
  }
}
