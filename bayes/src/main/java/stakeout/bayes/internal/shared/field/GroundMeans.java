package stakeout.bayes.internal.shared.field;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import stakeout.core.Atom;
import stakeout.core.Design;
import stakeout.core.Observation;
import stakeout.core.Quadrature;
import stakeout.core.SignedMeasure;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.vecchia.JointErrors;

/**
 * The mean of a field over a ground, and its share above a limit, with intervals by conditional
 * simulation. Index 0 is the whole ground, and k + 1 its part k.
 */
public final class GroundMeans {
  /** Where the work grows with the cube of the places, the simulation takes about this many. */
  private static final int DENSE_PLACES = 800;

  /** Otherwise a few to each station serve, since more hardly narrow an interval. */
  private static final int PLACES_TO_A_STATION = 10;

  private static final int SPARSE_PLACES = 4000;

  private static final int USUAL_DRAWS = 1000;
  private static final int LEAST_DRAWS = 200;
  private static final int DRAWS_BEYOND_THE_ENDS = 10;
  private static final double VALUES_TO_DRAW = 3e6;

  /** A rule whose own variance is above this share of a figure's gives way to a finer one. */
  private static final double NEGLIGIBLE = 0.15;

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

  /** The map at a rule's nodes. */
  private record Mapped(GroundNodes nodes, List<FieldMap.Estimate> today) {}

  private final FieldMap map;
  private final boolean listed;
  private final GroundNodes all;
  private final Mapped simulated;
  private final FieldDraws draws;
  private final Optional<Double> limit;
  private final Optional<SideBias> bias;
  private final Map<Of, List<Interval>> intervals = new EnumMap<>(Of.class);

  /**
   * Simulates.
   *
   * @param finer the parts with more nodes; none if the nodes are listed places, and so the ground
   *     itself
   * @param threshold in the data's units
   * @param level the chance that an interval holds the truth
   */
  public GroundMeans(
      FieldMap map,
      List<Part> parts,
      Optional<Supplier<List<Part>>> finer,
      Optional<Double> threshold,
      double level,
      long seed) {
    this.map = map;
    this.listed = finer.isEmpty();
    this.limit = threshold.map(map.back()::level);
    this.bias = limit.map(y -> SideBias.of(map.leftOutSides(y)));
    this.all = new GroundNodes(parts);
    int enough =
        map.drawsSparsely()
            ? Math.max(SPARSE_PLACES, PLACES_TO_A_STATION * map.data().values().length)
            : DENSE_PLACES;
    boolean whole = all.sites().size() <= 2 * enough;
    GroundNodes nodes = whole ? all : all.thinned(enough);
    this.draws = map.draws(nodes.sites(), listed);
    this.simulated = new Mapped(nodes, draws.today());
    List<Map<Of, double[]>> drawn = simulate(level, seed);
    Mapped usual = whole ? simulated : mapped(all);
    Supplier<Mapped> fine =
        Suppliers.memoize(() -> mapped(new GroundNodes(finer.orElseThrow().get())));
    for (Of quantity : drawn.get(0).keySet()) {
      double[][] figures = drawn.stream().map(draw -> draw.get(quantity)).toArray(double[][]::new);
      boolean coarse =
          ruleVariances(quantity, usual)[0]
              > NEGLIGIBLE * StatUtils.variance(Vectors.column(figures, 0));
      intervals.put(
          quantity, intervals(quantity, figures, coarse ? fine.get() : usual, level, seed));
    }
  }

  private Mapped mapped(GroundNodes nodes) {
    return new Mapped(nodes, map.at(nodes.sites(), listed));
  }

  /** Returns what the map expects at each node. */
  private double[] expected(Of quantity, Mapped at) {
    return at.today.stream()
        .mapToDouble(
            place ->
                quantity == Of.VALUE
                    ? place.value().mean()
                    : bias.orElseThrow().chance(place.margin(limit.orElseThrow())))
        .toArray();
  }

  private double[] means(Of quantity, Mapped at) {
    double[] expected = expected(quantity, at);
    return at.nodes.means(i -> expected[i]);
  }

  private double[] ruleVariances(Of quantity, Mapped at) {
    return listed ? new double[all.figures()] : at.nodes.variances(expected(quantity, at));
  }

  /** Returns each draw's means of the values and, if there is a limit, its shares above it. */
  private List<Map<Of, double[]>> simulate(double level, long seed) {
    GroundNodes nodes = simulated.nodes;
    int affordable =
        (int) Math.max(LEAST_DRAWS, Math.min(USUAL_DRAWS, VALUES_TO_DRAW / nodes.sites().size()));
    double[] deviations =
        simulated.today.stream().mapToDouble(FieldMap.Estimate::deviation).toArray();
    BackTransform back = map.back();
    return draws.summarised(
        Math.max(affordable, (int) (DRAWS_BEYOND_THE_ENDS / (1 - level))),
        seed,
        (levels, random) -> {
          Map<Of, double[]> figures = new EnumMap<>(Of.class);
          figures.put(Of.VALUE, nodes.means(i -> back.value(levels[i])));
          if (bias.isPresent()) {
            double shift = bias.get().mean() + bias.get().deviation() * random.nextGaussian();
            double y = limit.orElseThrow();
            figures.put(Of.ABOVE, nodes.means(i -> levels[i] + shift * deviations[i] > y ? 1 : 0));
          }
          return figures;
        });
  }

  /** Moves the draws to the map's own figure on a rule, and adds the doubts that they lack. */
  private List<Interval> intervals(
      Of quantity, double[][] drawn, Mapped at, double level, long seed) {
    boolean ofValues = quantity == Of.VALUE;
    double[] values = means(quantity, at);
    // The map's values are an average of several models', and the draws are the chosen one's.
    double[] centres =
        ofValues
            ? Vectors.of(values.length, k -> StatUtils.mean(Vectors.column(drawn, k)))
            : means(quantity, simulated);
    double[] ofTheRule = ruleVariances(quantity, at);
    double[] errors =
        at.nodes.means(i -> ofValues ? Math.sqrt(at.today.get(i).value().variance()) : 0);
    double[] luck = JointErrors.normals(new SplittableRandom(~seed), drawn.length, 1).data;
    DoubleUnaryOperator possible =
        ofValues ? map.back()::inside : share -> Math.max(0, Math.min(1, share));
    List<Interval> found = new ArrayList<>();
    for (int k = 0; k < values.length; k++) {
      double doubt =
          Math.sqrt(
              ofTheRule[k] + Math.pow(UNSEEN_BIAS * errors[k], 2) / map.data().values().length);
      double shift = values[k] - centres[k];
      double[] own = Vectors.add(Vectors.column(drawn, k), doubt, luck);
      Percentile ends = new Percentile();
      ends.setData(
          Arrays.stream(own).map(figure -> possible.applyAsDouble(figure + shift)).toArray());
      // Where nearly all draws agree, their mean can lie beyond the level's share of them.
      found.add(
          new Interval(
              values[k],
              Math.min(values[k], ends.evaluate(50 * (1 - level))),
              Math.max(values[k], ends.evaluate(50 * (1 + level)))));
    }
    return found;
  }

  /**
   * Returns the figure for the whole, and then for each part. There are no shares without a limit.
   */
  public List<Interval> intervals(Of quantity) {
    return intervals.getOrDefault(quantity, List.of());
  }

  /**
   * Returns the factor by which each of those intervals is expected to narrow or widen from one
   * design to another.
   */
  public Map<Of, double[]> widening(Design before, Design after) {
    JointErrors now = draws.errors(before);
    JointErrors then = draws.errors(after);
    Map<Of, double[]> factors = new EnumMap<>(Of.class);
    for (Of quantity : intervals.keySet()) {
      double[] slopes = slopes(quantity, simulated.today);
      factors.put(
          quantity,
          Vectors.of(
              all.figures(),
              k -> {
                double[] weights = Vectors.multiply(simulated.nodes.weightsIn(k), slopes);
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
  public SignedMeasure linearised(Of quantity, int most) {
    GroundNodes nodes = all.thinned(most);
    double[] weights = Vectors.multiply(nodes.weightsIn(0), slopes(quantity, mapped(nodes).today));
    return SignedMeasure.of(
        IntStream.range(0, weights.length)
            .mapToObj(i -> new Atom(Observation.at(nodes.sites().get(i)), weights[i]))
            .toList());
  }
}
