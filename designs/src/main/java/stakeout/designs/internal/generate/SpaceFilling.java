package stakeout.designs.internal.generate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.domain.Box;
import stakeout.core.internal.shared.domain.Stepped;

/** Samples of the unit cube, carried into a domain. */
public final class SpaceFilling {
  static final int MAX_SIZE = 1_000_000;

  private static final int MAX_DRAWS = 8_000_000;

  private SpaceFilling() {}

  public static List<Site> uniform(Domain domain, int size, SplittableRandom random) {
    if (domain.allowsFreeMoves()) {
      return fill(
          domain,
          size,
          count ->
              Stream.generate(() -> random.doubles(domain.dimension()).toArray())
                  .limit(count)
                  .toList());
    }
    List<Site> pool = new ArrayList<>(pool(domain, size));
    Collections.shuffle(pool, new Random(random.nextLong()));
    return pool.subList(0, size);
  }

  public static List<Site> sobol(Domain domain, int size, SplittableRandom random) {
    long[] shifts = random.longs(domain.dimension(), 0, 1L << 52).toArray();
    return fill(
        domain,
        size,
        count -> {
          SobolSequenceGenerator generator = new SobolSequenceGenerator(shifts.length);
          List<double[]> points = new ArrayList<>();
          for (int i = 0; i < count; i++) {
            double[] point = generator.nextVector();
            Arrays.setAll(
                point,
                axis ->
                    Math.scalb((double) ((long) Math.scalb(point[axis], 52) ^ shifts[axis]), -52));
            points.add(point);
          }
          return points;
        });
  }

  public static List<Site> latinHypercube(Domain domain, int size, SplittableRandom random) {
    return fill(
        domain,
        size,
        count -> {
          double[][] points = new double[count][domain.dimension()];
          List<Integer> strata = new ArrayList<>(IntStream.range(0, count).boxed().toList());
          for (int axis = 0; axis < domain.dimension(); axis++) {
            Collections.shuffle(strata, new Random(random.nextLong()));
            for (int i = 0; i < count; i++) {
              points[i][axis] = (strata.get(i) + random.nextDouble()) / count;
            }
          }
          return List.of(points);
        });
  }

  /** Draws ever larger samples of the bounding box until enough of one lies in the domain. */
  private static List<Site> fill(Domain domain, int size, IntFunction<List<double[]>> unitSample) {
    Checks.between("the number of sites", size, 1, MAX_SIZE);
    if (!domain.allowsFreeMoves()) {
      return new Cloud(domain, pool(domain, size))
          .nearestDistinct(scaled(domain, unitSample.apply(size)));
    }
    for (long count = size; count <= MAX_DRAWS; count += count / 2 + 1) {
      List<Site> inside =
          scaled(domain, unitSample.apply((int) count)).stream()
              .filter(domain::contains)
              .limit(size)
              .toList();
      if (inside.size() == size) {
        return onPointsIfNeeded(domain, inside);
      }
    }
    throw new InputException(
        "the domain fills too little of its bounding box to sample "
            + size
            + " sites; use `coverage`");
  }

  /** Covariates are known only at a domain's own points, so sites then stand on those. */
  static List<Site> onPointsIfNeeded(Domain domain, List<Site> sites) {
    boolean covariates =
        domain.isFinite() && !domain.quadrature(0, List.of()).nodes().get(0).covariates().isEmpty();
    return covariates || !domain.allowsFreeMoves()
        ? new Cloud(domain, pool(domain, sites.size())).nearestDistinct(sites)
        : sites;
  }

  private static List<Site> scaled(Domain domain, List<double[]> unit) {
    return unit.stream().map(point -> onSteps(domain, Box.fromUnitCube(domain, point))).toList();
  }

  private static Site onSteps(Domain domain, Site site) {
    return domain instanceof Stepped ? Site.at(domain.nearest(site.coordinates())) : site;
  }

  /** Returns the sites of a grid that lie in a domain, or the points nearest to them. */
  public static List<Site> inside(Domain domain, List<Site> grid) {
    Checks.between("the number of sites", grid.size(), 1, MAX_SIZE);
    List<Site> inside =
        domain.allowsFreeMoves() ? grid.stream().filter(domain::contains).toList() : grid;
    if (inside.isEmpty()) {
      throw new InputException(
          "none of the "
              + grid.size()
              + " sites of the grid lies in the domain; use a finer grid, or `coverage`");
    }
    return onPointsIfNeeded(domain, inside);
  }

  /** Returns distinct places spread over the domain, enough to choose this many sites from. */
  static List<Site> pool(Domain domain, int size) {
    Checks.between("the number of sites", size, 1, MAX_SIZE);
    List<Site> pool =
        domain.quadrature(Math.max(2048, 16 * size), List.of()).nodes().stream()
            .distinct()
            .toList();
    if (pool.size() < size) {
      throw new InputException(
          "the design has %s sites, but the domain has only %s points; ask for fewer"
              .formatted(size, pool.size()));
    }
    return pool;
  }
}
