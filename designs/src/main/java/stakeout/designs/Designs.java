package stakeout.designs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import stakeout.core.Axis;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.domain.Box;
import stakeout.designs.internal.generate.Coverage;
import stakeout.designs.internal.generate.Maximin;
import stakeout.designs.internal.generate.SpaceFilling;

/** Ready-made designs. Generated sites lie in the domain, and a seed fixes every random choice. */
public final class Designs {
  private static final int MAX_SITES_AN_AXIS = 10_000_000;

  private Designs() {}

  /**
   * Returns the grid with this many sites on every axis, or on each, ends included; a single site
   * stands in the middle. On a domain that is no box, it is the part of the grid that lies inside.
   */
  public static Design equispaced(Domain domain, int... counts) {
    if (counts.length != 1 && counts.length != domain.dimension()) {
      throw new InputException(
          "equispaced has %s counts for %s axes; give one count, or one for each axis"
              .formatted(counts.length, domain.dimension()));
    }
    List<Axis> axes = new ArrayList<>();
    for (int axis = 0; axis < domain.dimension(); axis++) {
      int count =
          Checks.between("equispaced", counts[counts.length == 1 ? 0 : axis], 1, MAX_SITES_AN_AXIS);
      double from = domain.lower(axis);
      double to = domain.upper(axis);
      double[] points =
          Vectors.of(
              count,
              i ->
                  count == 1
                      ? (from + to) / 2
                      : i == count - 1 ? to : from + (to - from) * i / (count - 1));
      axes.add(Axis.at(points));
    }
    Design grid = Design.product(axes);
    return (domain instanceof Box ? grid : Design.of(SpaceFilling.inside(domain, grid.sites())))
        .named("equispaced");
  }

  /** Returns the sites on a line that start at 0 and have these gaps between them. */
  public static Design fromGaps(double... gaps) {
    return points(positions(0, gaps)).named("gaps");
  }

  /** Returns the sites that start at an interval's left end and have these gaps between them. */
  public static Design fromGaps(Domain interval, double... gaps) {
    if (interval.dimension() != 1) {
      throw new InputException(
          "gaps need a domain of one dimension, not " + interval.dimension() + "; use `points`");
    }
    double[] positions = positions(interval.lower(0), gaps);
    double length = interval.upper(0) - interval.lower(0);
    double beyond = positions[gaps.length] - interval.upper(0);
    if (beyond > 1e-9 * length) {
      throw new InputException(
          "the gaps add up to %s, but the interval is %s long; shorten them"
              .formatted(Checks.show(length + beyond), Checks.show(length)));
    }
    // Gaps that add up to the length but for round-off are meant to end on the right end.
    positions[gaps.length] =
        Math.abs(beyond) <= 1e-12 * length
            ? interval.upper(0)
            : Math.min(positions[gaps.length], interval.upper(0));
    return points(positions).named("gaps");
  }

  private static double[] positions(double start, double[] gaps) {
    double[] positions = new double[gaps.length + 1];
    positions[0] = start;
    double sum = 0;
    for (int i = 0; i < gaps.length; i++) {
      sum += Checks.nonNegative("a gap", gaps[i]);
      positions[i + 1] = start + sum;
    }
    return positions;
  }

  /** Returns the design with these sites on a line. */
  public static Design points(double... positions) {
    return Design.of(Arrays.stream(positions).mapToObj(Site::at).toList()).named("points");
  }

  /** Returns the design with these sites, each given by its coordinates. */
  public static Design points(double[]... sites) {
    return Design.of(Arrays.stream(sites).map(Site::at).toList()).named("points");
  }

  /**
   * Returns a random Latin hypercube. Off a box, it is the part of a larger one that lies inside.
   */
  public static Design latinHypercube(Domain domain, int size, long seed) {
    return Design.of(SpaceFilling.latinHypercube(domain, size, new SplittableRandom(seed)))
        .named("latin-hypercube");
  }

  /** Returns the first points of a Sobol sequence, digitally shifted by the seed. */
  public static Design sobol(Domain domain, int size, long seed) {
    return Design.of(SpaceFilling.sobol(domain, size, new SplittableRandom(seed))).named("sobol");
  }

  /** Returns distinct sites drawn uniformly. */
  public static Design random(Domain domain, int size, long seed) {
    return Design.of(SpaceFilling.uniform(domain, size, new SplittableRandom(seed)))
        .named("random");
  }

  /** Returns the centres of a k-means clustering of the domain. */
  public static Design coverage(Domain domain, int size, long seed) {
    return Design.of(Coverage.design(domain, size, new SplittableRandom(seed))).named("coverage");
  }

  /** Returns sites whose least distance apart is made large. */
  public static Design maximin(Domain domain, int size, long seed) {
    return Design.of(Maximin.design(domain, size, new SplittableRandom(seed))).named("maximin");
  }

  /** Returns observation of a whole interval or box. */
  public static Design continuous(Domain box) {
    if (!(box instanceof Box)) {
      throw new InputException(
          "continuous observation needs an interval or a box as the domain; use a finite design"
              + " here");
    }
    return Design.product(
            IntStream.range(0, box.dimension())
                .mapToObj(axis -> Axis.continuous(box.lower(axis), box.upper(axis)))
                .toList())
        .named("continuous");
  }

  /** Returns a design that also observes derivatives of the primary variable. */
  public static Design withDerivatives(Design design, Domain domain, Derivatives derivatives) {
    if (!design.axes().isEmpty()
        && derivatives.at() == Derivatives.At.ALL
        && (derivatives.mixed() || design.dimension() == 1 || design.isContinuous())) {
      return Design.product(design.axes().stream().map(Axis::withSlopes).toList())
          .named(design.name());
    }
    Set<Observation> present = new HashSet<>(design.observations());
    List<Observation> observations = new ArrayList<>();
    for (Observation observation : design.observations()) {
      observations.add(observation);
      if (observation.isValue() && observation.variable() == 0) {
        derivatives.observedAt(observation.site(), domain).stream()
            .filter(present::add)
            .forEach(observations::add);
      }
    }
    return Design.observing(observations).named(design.name());
  }

  /** Returns a design that also observes the secondary variable at the sites of another. */
  public static Design withSecondary(Design design, Design secondarySites) {
    List<Observation> values =
        secondarySites.observations().stream()
            .filter(o -> o.isValue() && o.variable() == 0)
            .map(o -> o.ofVariable(1))
            .toList();
    return design.plus(values.isEmpty() ? secondarySites : Design.observing(values));
  }
}
