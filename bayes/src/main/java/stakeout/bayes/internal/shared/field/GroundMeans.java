package stakeout.bayes.internal.shared.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import stakeout.core.Atom;
import stakeout.core.Design;
import stakeout.core.Observation;
import stakeout.core.Quadrature;
import stakeout.core.SignedMeasure;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.criteria.SiteErrors;
import stakeout.core.internal.shared.geometry.KdTree;
import stakeout.core.internal.shared.vecchia.JointErrors;

/**
 * The mean of a field over a ground, and its share above a limit, with intervals by conditional
 * simulation. Index 0 is the whole ground, and k + 1 its part k.
 */
public final class GroundMeans {
  /** Where the work grows with the cube of the places, the simulation takes about this many. */
  private static final int MOST_DENSE_PLACES = 800;

  private static final int LEAST_IN_A_PART = 10;
  private static final int USUAL_DRAWS = 1000;
  private static final int LEAST_DRAWS = 200;
  private static final int DRAWS_BEYOND_THE_ENDS = 10;
  private static final double VALUES_TO_DRAW = 3e6;

  /**
   * The model may be biased by this many local errors over the root of the number of stations,
   * which no check on them could show. It was set on real surveys.
   */
  private static final double UNSEEN_BIAS = 0.7;

  /** A piece of the ground, with a rule for the mean over it and its share of the whole. */
  public record Part(Quadrature rule, double share) {}

  /** What is averaged: the value, or whether it lies above the limit. */
  public enum Of {
    VALUE,
    ABOVE
  }

  /** A figure with the ends of its interval. */
  public record Interval(double value, double low, double high) {}

  private final FieldMap map;
  private final List<Part> parts;
  private final Nodes simulated;
  private final FieldDraws draws;
  private final Optional<Double> limit;
  private final Map<Of, List<Interval>> intervals = new EnumMap<>(Of.class);

  /** The nodes of all parts in one list, with where each part begins. */
  private record Nodes(List<Site> sites, double[] weights, int[] starts, double[] shares) {
    static Nodes of(List<Part> parts) {
      int[] starts = new int[parts.size() + 1];
      IntStream.range(0, parts.size())
          .forEach(k -> starts[k + 1] = starts[k] + parts.get(k).rule.nodes().size());
      return new Nodes(
          parts.stream().flatMap(part -> part.rule.nodes().stream()).toList(),
          parts.stream().flatMapToDouble(part -> Arrays.stream(part.rule.weights())).toArray(),
          starts,
          parts.stream().mapToDouble(Part::share).toArray());
    }

    /** Returns the mean of a function of the nodes over the whole, and then over each part. */
    double[] means(IntToDoubleFunction at) {
      double[] means = new double[starts.length];
      for (int k = 0; k < shares.length; k++) {
        for (int i = starts[k]; i < starts[k + 1]; i++) {
          means[k + 1] += weights[i] * at.applyAsDouble(i);
        }
        means[0] += shares[k] * means[k + 1];
      }
      return means;
    }

    /** Returns each node's weight in one of those means. */
    double[] weightsIn(int index) {
      double[] own = new double[weights.length];
      for (int k = 0; k < shares.length; k++) {
        double factor = index == 0 ? shares[k] : index == k + 1 ? 1 : 0;
        IntStream.range(starts[k], starts[k + 1]).forEach(i -> own[i] = factor * weights[i]);
      }
      return own;
    }
  }

  /**
   * Simulates.
   *
   * @param interpolating whether a node that has a station is that station
   * @param threshold in the data's units
   * @param level the chance that an interval holds the truth
   */
  public GroundMeans(
      FieldMap map,
      List<Part> parts,
      boolean interpolating,
      Optional<Double> threshold,
      double level,
      long seed) {
    this.map = map;
    this.parts = parts;
    this.limit = threshold.map(map.back()::level);
    Nodes all = Nodes.of(parts);
    boolean whole = map.drawsSparsely() || all.sites.size() <= 2 * MOST_DENSE_PLACES;
    this.simulated = whole ? all : Nodes.of(thinned(MOST_DENSE_PLACES));
    this.draws = map.draws(simulated.sites, interpolating);
    List<FieldMap.Estimate> today = whole ? draws.today() : map.at(all.sites, interpolating);
    Optional<SideBias> bias = limit.map(y -> SideBias.of(map.leftOutSides(y)));
    List<double[][]> drawn = simulate(bias, level, seed);
    double[] values = all.means(i -> today.get(i).value().mean());
    double[] errors = all.means(i -> Math.sqrt(today.get(i).value().variance()));
    double unseen = UNSEEN_BIAS / Math.sqrt(map.data().values().length);
    double[] luck =
        new SplittableRandom(~seed)
            .doubles(drawn.size())
            .map(new NormalDistribution(null, 0, 1)::inverseCumulativeProbability)
            .toArray();
    intervals.put(
        Of.VALUE,
        IntStream.range(0, values.length)
            .mapToObj(
                k -> {
                  double[] means =
                      Vectors.of(
                          luck.length, d -> drawn.get(d)[0][k] + unseen * errors[k] * luck[d]);
                  // The map's values are an average of several models', and the draws are the
                  // chosen one's.
                  double shift = values[k] - StatUtils.mean(means);
                  return interval(
                      values[k],
                      Vectors.of(means.length, d -> map.back().inside(means[d] + shift)),
                      level);
                })
            .toList());
    if (bias.isPresent()) {
      double[] shares = all.means(i -> bias.get().chance(today.get(i).margin(limit.orElseThrow())));
      intervals.put(
          Of.ABOVE,
          IntStream.range(0, shares.length)
              .mapToObj(
                  k ->
                      interval(shares[k], Vectors.of(drawn.size(), d -> drawn.get(d)[1][k]), level))
              .toList());
    }
  }

  private List<Part> thinned(int most) {
    List<Part> fewer = new ArrayList<>();
    for (Part part : parts) {
      List<Site> nodes = part.rule.nodes();
      int count = Math.min(nodes.size(), Math.max(LEAST_IN_A_PART, (int) (most * part.share)));
      double[] weights = part.rule.weights();
      // A tree's order keeps neighbours together, so even steps along it spread out.
      int[] order = KdTree.of(new Block(SiteErrors.values(nodes)).places()).order();
      int[] kept =
          IntStream.range(0, count)
              .map(k -> order[(int) ((k + 0.5) * order.length / count)])
              .toArray();
      fewer.add(
          new Part(
              Quadrature.of(Indices.pick(nodes, kept), Vectors.select(weights, kept)), part.share));
    }
    return fewer;
  }

  /** Returns each draw's means of the values and, if there is a limit, its shares above it. */
  private List<double[][]> simulate(Optional<SideBias> bias, double level, long seed) {
    int affordable =
        (int) Math.max(LEAST_DRAWS, Math.min(USUAL_DRAWS, VALUES_TO_DRAW / simulated.sites.size()));
    double[] deviations =
        draws.today().stream().mapToDouble(FieldMap.Estimate::deviation).toArray();
    BackTransform back = map.back();
    return draws.summarised(
        Math.max(affordable, (int) (DRAWS_BEYOND_THE_ENDS / (1 - level))),
        seed,
        (levels, random) -> {
          double[] means = simulated.means(i -> back.value(levels[i]));
          if (bias.isEmpty()) {
            return new double[][] {means};
          }
          double shift = bias.get().mean() + bias.get().deviation() * random.nextGaussian();
          double y = limit.orElseThrow();
          return new double[][] {
            means, simulated.means(i -> levels[i] + shift * deviations[i] > y ? 1 : 0)
          };
        });
  }

  /** Where nearly all draws agree, their mean can lie beyond the level's share of them. */
  private static Interval interval(double value, double[] drawn, double level) {
    Percentile percentile = new Percentile();
    percentile.setData(drawn);
    return new Interval(
        value,
        Math.min(value, percentile.evaluate(50 * (1 - level))),
        Math.max(value, percentile.evaluate(50 * (1 + level))));
  }

  /**
   * Returns the figure for the whole, and then for each part. There are no shares without a limit.
   */
  public List<Interval> intervals(Of quantity) {
    return intervals.getOrDefault(quantity, List.of());
  }

  /**
   * Returns the factor by which each of those intervals is expected to narrow or widen under a
   * design.
   */
  public Map<Of, double[]> widening(Design design) {
    JointErrors now = draws.errors(map.data().design());
    JointErrors then = draws.errors(design);
    Map<Of, double[]> factors = new EnumMap<>(Of.class);
    for (Of quantity : intervals.keySet()) {
      double[] slopes = slopes(quantity, draws.today());
      factors.put(
          quantity,
          Vectors.of(
              parts.size() + 1,
              k -> {
                double[] weights = Vectors.multiply(simulated.weightsIn(k), slopes);
                double today = now.variance(weights);
                return today > 0 ? Math.sqrt(then.variance(weights) / today) : 1;
              }));
    }
    return factors;
  }

  /** Returns how much each place's quantity moves with its kriging error. */
  private double[] slopes(Of quantity, List<FieldMap.Estimate> places) {
    return places.stream()
        .mapToDouble(
            at ->
                quantity == Of.VALUE
                    ? Math.sqrt(at.scale())
                    : at.mspe() > 0
                        ? Math.exp(-Math.pow(at.margin(limit.orElseThrow()), 2) / 2)
                            / Math.sqrt(at.mspe())
                        : 0)
        .toArray();
  }

  /**
   * Returns the sum, over at most about so many places, whose kriging error the error of a figure
   * for the whole ground is proportional to.
   */
  public SignedMeasure linearised(Of quantity, int most, boolean interpolating) {
    Nodes nodes = Nodes.of(thinned(most));
    double[] weights =
        Vectors.multiply(nodes.weightsIn(0), slopes(quantity, map.at(nodes.sites, interpolating)));
    return SignedMeasure.of(
        IntStream.range(0, weights.length)
            .mapToObj(i -> new Atom(Observation.at(nodes.sites.get(i)), weights[i]))
            .toList());
  }
}
