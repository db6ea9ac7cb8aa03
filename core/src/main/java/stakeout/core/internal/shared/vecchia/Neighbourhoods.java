package stakeout.core.internal.shared.vecchia;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.KernelRows;
import stakeout.core.internal.shared.blup.KernelTrait;
import stakeout.core.internal.shared.geometry.KdTree;

/** Which observations are near a place, in the kernel's own metric, at each scale. */
public final class Neighbourhoods {
  /** At each coarser scale a neighbourhood takes this share of its nearest observations' number. */
  private static final double COARSE_SHARE = 0.2;

  private static final int CLUSTER = 12;

  private final List<Observation> observations;
  private final Kernel kernel;
  private final double[] origin;

  /** The observations' coordinates, and their images under the metric, axis by axis. */
  final double[][] places;

  private final double[][] embedded;
  private final int[] rank;
  final KdTree tree;

  private Neighbourhoods(Model model, List<Observation> observations) {
    this.observations = observations;
    this.kernel = model.covariance().terms().get(0).kernel();
    this.origin = observations.get(0).site().coordinates();
    this.places = new Block(observations).places();
    this.embedded = embed(places);
    KdTree unranked = KdTree.of(embedded);
    this.rank = unranked.maximinRanks();
    this.tree = unranked.ranked(rank);
  }

  public static Neighbourhoods of(Model model, List<Observation> observations) {
    return new Neighbourhoods(model, observations);
  }

  /**
   * Tells whether these are values of the only variable, under a kernel that goes by place alone.
   */
  public static boolean areValues(Model model, List<Observation> observations) {
    return model.kernel().isPresent()
        && !KernelTrait.READS_SITES.isOf(model)
        && observations.stream().allMatch(o -> o.isValue() && o.variable() == 0);
  }

  /** Tells whether, besides, the kernel is known to make near observations say the most. */
  public static boolean isLocal(Model model, List<Observation> observations) {
    return areValues(model, observations)
        && model.kernel().orElseThrow() instanceof KernelRows.Local local
        && local
            .embed(
                new Block(observations.subList(0, 1)).places(),
                observations.get(0).site().coordinates())
            .isPresent();
  }

  /** Returns the indices of about this many observations: half spread out, and half in clusters. */
  public static int[] sample(List<Observation> observations, int count) {
    int[] order = KdTree.of(new Block(observations).places()).order();
    int singles = count / 2;
    int clusters = Math.max(1, singles / CLUSTER);
    return IntStream.concat(
            IntStream.range(0, singles).map(k -> (int) ((k + 0.5) * order.length / singles)),
            IntStream.range(0, clusters)
                .map(k -> (int) ((k + 0.3) * order.length / clusters))
                .flatMap(first -> IntStream.range(first, Math.min(order.length, first + CLUSTER))))
        .map(position -> order[position])
        .sorted()
        .distinct()
        .toArray();
  }

  double[][] embed(double[][] byAxis) {
    return kernel instanceof KernelRows.Local local
        ? local.embed(byAxis, origin).orElse(byAxis)
        : byAxis;
  }

  double[] embedded(int observation) {
    return Vectors.column(embedded, observation);
  }

  int rank(int observation) {
    return rank[observation];
  }

  List<Observation> observations() {
    return observations;
  }

  /** Returns, for each observation, its nearest earlier ones by maximin, followed by itself. */
  public int[][] earlier(int count) {
    int[][] sets = new int[rank.length][];
    inRuns(
        (run, i) -> {
          int[] nearest = tree.nearest(embedded(i), count, rank[i]);
          sets[i] = Arrays.copyOf(nearest, nearest.length + 1);
          sets[i][nearest.length] = i;
        });
    return sets;
  }

  interface Visitor {
    void visit(int run, int observation);
  }

  /** Returns the number of runs. It depends on the size alone, so that sums repeat. */
  int runs() {
    return Math.min(256, (rank.length + 127) / 128);
  }

  /** Visits the observations in parallel runs, in each of which neighbours come close together. */
  void inRuns(Visitor visitor) {
    int runs = runs();
    int[] order = tree.order();
    Parallel.forEach(
        runs,
        run -> {
          for (long at = (long) run * order.length / runs;
              at < (run + 1L) * order.length / runs;
              at++) {
            visitor.visit(run, order[(int) at]);
          }
        });
  }

  /**
   * Returns the indices, ascending, of the nearest observations and of a few at each coarser scale,
   * as if all within a distance, in the kernel's metric, were hidden.
   */
  public int[] beyond(Site site, double distance, int nearest) {
    return around(image(site), nearest, distance);
  }

  /** Returns the distance from a place to the nearest observation, in the kernel's metric. */
  public double gap(Site site) {
    double[] image = image(site);
    return MathArrays.distance(image, embedded(tree.nearest(image, 1)[0]));
  }

  private double[] image(Site site) {
    return Vectors.column(embed(new Block(List.of(Observation.at(site))).places()), 0);
  }

  int[] around(double[] image, int nearest, double clearance) {
    IntStream chosen = Arrays.stream(tree.nearest(image, nearest, rank.length, clearance));
    int coarse = (int) Math.ceil(COARSE_SHARE * nearest);
    for (int limit = rank.length / 8; 4 * limit > coarse; limit /= 4) {
      chosen =
          IntStream.concat(chosen, Arrays.stream(tree.nearest(image, coarse, limit, clearance)));
    }
    return chosen.sorted().distinct().toArray();
  }
}
