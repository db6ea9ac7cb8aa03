package stakeout.bayes.internal.shared.field;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.bayes.internal.fit.Guess;
import stakeout.core.Covariance;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.core.internal.shared.vecchia.Neighbourhoods;

/**
 * Stations to predict from beyond a clearing, each as wide as some target's distance from the data
 * (Milà and others 2022). A station that is merely left out keeps its nearest neighbours, and so
 * says little about a target far from any.
 */
public final class Clearings {
  /** Up to this many observations, one inverse gives every case exactly. */
  private static final int MOST_FOR_AN_INVERSE = 1000;

  /** A wider clearing costs the cube of its stations, and says little more. */
  private static final int MOST_HIDDEN = 80;

  private static final int SHORE = 80;

  /**
   * One station in one clearing.
   *
   * @param others the rows hidden with it or, among many observations, those that predict it
   */
  private record Case(int row, int[] others) {}

  private final List<Case> cases;
  private final boolean exact;

  private Clearings(List<Case> cases, boolean exact) {
    this.cases = cases;
    this.exact = exact;
  }

  /**
   * Lays out so many cases, by a model's own idea of what is near.
   *
   * @param targets the places to be mapped. Without any, single places are hidden.
   */
  static Clearings of(Model model, List<Observation> observations, List<Site> targets, int count) {
    return observations.size() > MOST_FOR_AN_INVERSE && Neighbourhoods.isLocal(model, observations)
        ? withShores(model, observations, targets, count)
        : withBlocks(model, observations, targets, count);
  }

  /** The stations take turns, in an order that has nothing to do with that of the targets. */
  static Clearings withBlocks(
      Model model, List<Observation> observations, List<Site> targets, int count) {
    List<Observation> places = observations.stream().map(o -> Observation.at(o.site())).toList();
    List<Integer> rows =
        new ArrayList<>(
            Ints.asList(
                Indices.where(places.size(), i -> places.get(i).equals(observations.get(i)))));
    Collections.shuffle(rows, new Random(0));
    List<Covariance.Term> terms = model.covariance().terms();
    Function<Site, double[]> covariances =
        site -> Gram.between(terms, places, new Block(List.of(Observation.at(site)))).data;
    int most = Math.min(MOST_HIDDEN, places.size() / 3);
    List<Case> cases =
        Parallel.map(
            targets.isEmpty() ? Math.min(count, rows.size()) : count,
            k -> {
              int row = rows.get(k % rows.size());
              double[] own = covariances.apply(places.get(row).site());
              double gap =
                  targets.isEmpty()
                      ? own[row]
                      : StatUtils.max(covariances.apply(target(targets, k, count)));
              // A little over the gap, so that round-off hides no neighbour on a grid.
              double edge = gap + 1e-9 * own[row];
              double beyond =
                  Arrays.stream(own).filter(covariance -> covariance > edge).count() > most
                      ? Arrays.stream(own).sorted().toArray()[own.length - most - 1]
                      : edge;
              return new Case(
                  row,
                  Indices.where(
                      own.length,
                      i -> i != row && (own[i] > beyond || places.get(i).equals(places.get(row)))));
            });
    return new Clearings(cases, true);
  }

  /** Lays out the cases among many observations, each with those nearest beyond its clearing. */
  public static Clearings withShores(
      Model model, List<Observation> observations, List<Site> targets, int count) {
    Neighbourhoods near = Neighbourhoods.of(model, observations);
    int[] rows = new SplittableRandom(0).ints(count, 0, observations.size()).toArray();
    List<Case> cases =
        Parallel.map(
            count,
            k -> {
              double gap = targets.isEmpty() ? 0 : near.gap(target(targets, k, count));
              // Just short of the gap, for the same reason; and never the place itself.
              Site site = observations.get(rows[k]).site();
              return new Case(rows[k], near.beyond(site, Math.max(1e-100, 0.99 * gap), SHORE));
            });
    return new Clearings(cases, false);
  }

  private static Site target(List<Site> targets, int index, int count) {
    return targets.get((int) ((index + 0.5) * targets.size() / count));
  }

  /** Returns the row that a case predicts. */
  public int row(int index) {
    return cases.get(index).row;
  }

  /** Returns how many other rows are hidden with it, where that is known. */
  int companions(int index) {
    return exact ? cases.get(index).others.length : 0;
  }

  /** Returns the predictions by case. One whose clearing the trend cannot do without is skipped. */
  SortedMap<Integer, Guess> guesses(Conditioning system, double[] values) {
    IntFunction<Optional<Guess>> guess =
        exact ? byInverse(system, values) : fromShores(system, values);
    List<Optional<Guess>> made = Parallel.map(cases.size(), guess);
    SortedMap<Integer, Guess> guesses = new TreeMap<>();
    IntStream.range(0, made.size()).forEach(k -> made.get(k).ifPresent(g -> guesses.put(k, g)));
    return guesses;
  }

  /** A hidden block B has the residuals Q(Py)_B, with the covariance Q = (P_BB)⁻¹. */
  private IntFunction<Optional<Guess>> byInverse(Conditioning system, double[] values) {
    Matrix precision = system.borderedInverse();
    double[] dual = system.dual(values).data;
    return k -> {
      int row = row(k);
      int[] block = Ints.concat(new int[] {row}, cases.get(k).others);
      try {
        Factor factor = Factor.of(precision.select(block, block), system.algebra());
        Matrix unit = new Matrix(block.length, 1);
        unit.set(0, 0, 1);
        Matrix own = factor.whiten(unit);
        double miss = own.dot(factor.whiten(Matrix.column(Vectors.select(dual, block))));
        double whole = Gram.variance(system.model(), system.observations().get(row));
        return Optional.of(new Guess(values[row] - miss, own.dot(own)))
            .filter(guess -> whole / guess.variance() > Guess.NEEDED_BY_THE_TREND);
      } catch (NumericalException neededByTheTrend) {
        return Optional.empty();
      }
    };
  }

  /** So many data leave no doubt about the trend, so it is taken as known. */
  private IntFunction<Optional<Guess>> fromShores(Conditioning system, double[] values) {
    Matrix dual = system.dual(values);
    Matrix terms = system.trend().design(system.observations());
    double[] trend = system.algebra().product(terms, dual.rowRange(values.length, dual.rows)).data;
    return k ->
        Optional.of(fromShore(k, system.model(), system.observations(), values, i -> trend[i]));
  }

  /**
   * Predicts one case {@linkplain #withShores with a shore}, about a trend that is given by row.
   */
  public Guess fromShore(
      int index,
      Model model,
      List<Observation> observations,
      double[] values,
      IntToDoubleFunction trend) {
    Model centred = model.withKnownMean();
    Observation hidden = observations.get(row(index));
    int[] rows = cases.get(index).others;
    Guess alone = new Guess(trend.applyAsDouble(row(index)), Gram.variance(centred, hidden));
    if (rows.length == 0) {
      return alone;
    }
    double[] residuals =
        Arrays.stream(rows).mapToDouble(i -> values[i] - trend.applyAsDouble(i)).toArray();
    Data shore =
        Data.of(Design.observing(Indices.pick(observations, rows)), residuals).distinct(centred);
    LinearAlgebra algebra = LinearAlgebra.forWork(cases.size() * Math.pow(SHORE, 3));
    double[] explained = new double[1];
    Matrix weights =
        Conditioning.of(centred, shore.design().observations(), algebra)
            .solve(new Block(List.of(hidden)), explained);
    return new Guess(
        alone.level() + Matrix.dot(weights.data, shore.values()), alone.variance() - explained[0]);
  }
}
