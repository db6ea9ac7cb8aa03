package stakeout.core.internal.shared.vecchia;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Approximation;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Packed;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.blup.Diagonal;
import stakeout.core.internal.shared.criteria.SiteErrors;
import stakeout.core.internal.shared.geometry.KdTree;
import stakeout.core.internal.shared.trend.TrendBasis;

/**
 * The errors by Vecchia's factor, with the stations first. With the mean known, an error is 0 at a
 * station, and elsewhere eᵢ = Σ wᵢⱼeⱼ + σᵢεᵢ over the nearest stations and earlier places. The
 * trend adds cᵢᵀδ, where c is f less its kriged value and δ has the covariance C⁻¹.
 */
final class SequentialErrors implements JointErrors {
  private static final int NEIGHBOURS = 24;

  /** The first places lie far apart, and carry most of the error of a mean, so they get more. */
  private static final int FIRST_PLACES = 200;

  private static final int NEIGHBOURS_OF_THE_FIRST = 72;

  /** A neighbour that keeps less of its variance than this makes the weights unsafe. */
  private static final double LEAST_INNOVATION = 1e-10;

  private static final int BLOCK = 256;

  /**
   * One place's step.
   *
   * @param earlier places, with their {@code weights}
   * @param fromStations the stations' part in the kriged value of each of the trend's terms
   */
  private record Step(int[] earlier, double[] weights, double deviation, double[] fromStations) {}

  private final int[] order;
  private final Step[] steps;
  private final LinearAlgebra algebra = LinearAlgebra.portable();

  /** cᵢᵀL for each place, where LLᵀ = C⁻¹. */
  private final Matrix ofTheTrend;

  SequentialErrors(
      Model model,
      List<Observation> stations,
      List<Site> places,
      boolean interpolating,
      Approximation rule) {
    Conditioning system = CovarianceSolver.condition(model, stations, rule);
    List<Observation> targets = SiteErrors.values(places);
    Layout layout = new Layout(model, stations, targets, system.trend(), interpolating);
    this.order = layout.order;
    this.steps = new Step[order.length];
    Parallel.inRanges(
        order.length,
        BLOCK,
        0,
        (from, to) -> IntStream.range(from, to).forEach(i -> steps[i] = layout.step(i)));
    int terms = system.trend().size();
    Matrix kriged = new Matrix(order.length, terms);
    IntStream.range(0, order.length).forEach(i -> kriged.setRow(i, steps[i].fromStations));
    Matrix residual = system.trend().at(targets).transposed().add(-1, spread(kriged));
    this.ofTheTrend = terms == 0 ? residual : algebra.product(residual, trendRoot(system));
  }

  private Matrix trendRoot(Conditioning system) {
    int size = system.observations().size();
    int terms = system.trend().size();
    Matrix solved = system.solveStacked(new Matrix(size, terms).above(Matrix.identity(terms)));
    return Factor.of(solved.rowRange(size, size + terms).scale(-1), algebra).lower();
  }

  /** Adds to each row its earlier ones by their weights, in place. */
  private Matrix spread(Matrix own) {
    int width = own.columns;
    double[] row = new double[width];
    double[] all = own.data;
    for (int place : order) {
      Step step = steps[place];
      System.arraycopy(all, place * width, row, 0, width);
      for (int k = 0; k < step.earlier.length; k++) {
        double weight = step.weights[k];
        int from = step.earlier[k] * width;
        for (int j = 0; j < width; j++) {
          row[j] += weight * all[from + j];
        }
      }
      own.setRow(place, row);
    }
    return own;
  }

  @Override
  public Matrix draw(RandomGenerator random, int count) {
    Matrix errors =
        spread(
            new Matrix(
                steps.length,
                count,
                Vectors.of(
                    steps.length * count,
                    k -> steps[k / count].deviation * random.nextGaussian())));
    if (ofTheTrend.columns > 0) {
      algebra.addProduct(
          1,
          ofTheTrend,
          false,
          JointErrors.normals(random, ofTheTrend.columns, count),
          false,
          errors);
    }
    return errors;
  }

  @Override
  public double variance(double[] weights) {
    double[] carried = weights.clone();
    double[] trend = new double[ofTheTrend.columns];
    double variance = 0;
    for (int at = order.length - 1; at >= 0; at--) {
      int place = order[at];
      Step step = steps[place];
      variance += Math.pow(carried[place] * step.deviation, 2);
      Vectors.add(trend, weights[place], ofTheTrend.row(place));
      for (int k = 0; k < step.earlier.length; k++) {
        carried[step.earlier[k]] += carried[place] * step.weights[k];
      }
    }
    return variance + Matrix.dot(trend, trend);
  }

  /** The stations and then the places in one list, with what each place is conditioned on. */
  private static final class Layout {
    private final Model model;
    private final int stations;
    private final List<Observation> all;
    private final double[][] places;
    private final double[][] embedded;
    private final double[] diagonal;
    private final Matrix terms;
    private final int[] rank;
    private final int[] order;
    private final KdTree tree;
    private final Map<Site, Integer> standing = new HashMap<>();

    Layout(
        Model model,
        List<Observation> observed,
        List<Observation> targets,
        TrendBasis trend,
        boolean interpolating) {
      Neighbourhoods among = Neighbourhoods.of(model, targets);
      this.model = model;
      this.stations = observed.size();
      this.all = Stream.concat(observed.stream(), targets.stream()).toList();
      this.places = new Block(all).places();
      this.embedded = among.embed(places);
      // A place has the nugget, but not the noise of a measurement.
      this.diagonal =
          Vectors.of(
              all.size(),
              i -> i < observed.size() ? Diagonal.of(model, observed.get(i)) : model.nugget(0));
      this.terms = trend.at(observed).transposed();
      this.rank =
          IntStream.range(0, all.size())
              .map(i -> i < observed.size() ? i : observed.size() + among.rank(i - observed.size()))
              .toArray();
      this.order = Indices.ascending(Vectors.of(targets.size(), among::rank));
      this.tree = KdTree.of(embedded).ranked(rank);
      IntStream.range(0, stations)
          .filter(i -> diagonal[i] == (interpolating ? model.nugget(0) : 0))
          .forEach(i -> standing.put(observed.get(i).site(), i));
    }

    Step step(int place) {
      int self = stations + place;
      Integer station = standing.get(all.get(self).site());
      if (station != null) {
        return new Step(new int[0], new double[0], 0, terms.row(station));
      }
      int wanted = rank[self] - stations < FIRST_PLACES ? NEIGHBOURS_OF_THE_FIRST : NEIGHBOURS;
      for (int count = wanted; ; count /= 2) {
        // A place that is a station would stand there twice.
        int[] near =
            Arrays.stream(tree.nearest(Vectors.column(embedded, self), count, rank[self]))
                .filter(i -> i < stations || !standing.containsKey(all.get(i).site()))
                .toArray();
        Optional<Step> step = given(near, self);
        if (step.isPresent()) {
          return step.get();
        }
      }
    }

    /** Returns nothing if the neighbours say the same twice, as under a smooth kernel they can. */
    private Optional<Step> given(int[] near, int self) {
      int size = near.length;
      int[] set = Arrays.copyOf(near, size + 1);
      set[size] = self;
      double[] lower =
          SparseFactor.covariance(
              model.covariance().terms(), diagonal, Vectors.columns(places, set), set);
      double variance = lower[lower.length - 1];
      double[] weights = Arrays.copyOfRange(lower, Packed.start(size), lower.length - 1);
      if (!Packed.cholesky(lower, size)
          || IntStream.range(0, size)
              .anyMatch(
                  k -> Math.pow(lower[Packed.start(k) + k], 2) < LEAST_INNOVATION * variance)) {
        return Optional.empty();
      }
      Packed.solve(lower, weights);
      double left = variance - Matrix.dot(weights, weights);
      if (left < -LEAST_INNOVATION * variance) {
        return Optional.empty();
      }
      Packed.solveTransposed(lower, weights);
      double[] fromStations = new double[terms.columns];
      Arrays.stream(Indices.where(size, k -> near[k] < stations))
          .forEach(k -> Vectors.add(fromStations, weights[k], terms.row(near[k])));
      int[] earlier = Indices.where(size, k -> near[k] >= stations);
      return Optional.of(
          new Step(
              Arrays.stream(earlier).map(k -> near[k] - stations).toArray(),
              Vectors.select(weights, earlier),
              left > 0 ? Math.sqrt(left) : 0,
              fromStations));
    }
  }
}
