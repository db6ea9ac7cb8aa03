package stakeout.core.internal.shared.criteria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.LazyList;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.domain.Box;
import stakeout.core.internal.shared.domain.GaussRule;

/** The supremum of the error: a scan of the domain, then a climb from each of its high places. */
public final class Supremum {
  private static final int MAX_SCAN = 1 << 18;
  private static final int MAX_CLIMBS = 600;

  /** Up to here every corner of a box is tried, which takes a second at the most. */
  private static final int MAX_CORNER_DIMENSION = 16;

  private static final int CORNER_CLIMBS = 64;

  /** What a climb over corners may miss, as a share: a guess, since nothing bounds it. */
  private static final double UNSEEN = 0.05;

  private Supremum() {}

  /** Tells whether the scan takes in every corner, without which it gives only a lower bound. */
  public static boolean isThorough(Domain domain) {
    return domain.isFinite() || domain.dimension() <= MAX_CORNER_DIMENSION;
  }

  public static Estimate of(SiteErrors errors, Domain domain, List<Site> kinks) {
    if (domain.isFinite()) {
      return new Estimate(
          Arrays.stream(errors.at(domain.quadrature(0, kinks).nodes())).max().orElseThrow(), 0);
    }
    double highest =
        peaks(errors, domain, kinks, 0, 1e-9).stream().mapToDouble(Peak::value).max().orElseThrow();
    return new Estimate(highest, (isThorough(domain) ? 1e-10 : UNSEEN) * highest);
  }

  /** A local maximum of the error. */
  public record Peak(Site site, double value) {}

  /**
   * Returns local maxima on a continuous domain. Those within the share {@code margin} of the
   * highest are located to the share {@code precision} of the scan's spacing.
   */
  public static List<Peak> peaks(
      SiteErrors errors, Domain domain, List<Site> kinks, double margin, double precision) {
    if (domain instanceof Box && domain.dimension() == 1) {
      return Climber.climb(
          errors,
          domain,
          lineStarts(errors, GaussRule.breaks(domain, 0, kinks)),
          margin,
          precision);
    }
    int count = (int) Math.min(MAX_SCAN, Math.max(4096, 48L * kinks.size()));
    List<Site> nodes = domain.quadrature(count, List.of()).nodes();
    List<Site> rim = new ArrayList<>(domain.rim(count / 4));
    if (domain instanceof Box && Math.pow(2, domain.dimension()) > count / 4.0) {
      rim.addAll(highCorners(errors, domain));
    }
    List<Site> scan =
        new LazyList<>(
            nodes.size() + rim.size(),
            i -> i < rim.size() ? rim.get(i) : nodes.get(i - rim.size()));
    double spacing = Math.pow(nodes.size(), -1.0 / domain.dimension());
    return Climber.climb(
        errors,
        domain,
        separatedStarts(
            scan, errors.at(scan), domain, spacing, Math.min(MAX_CLIMBS, 48 + 4L * kinks.size())),
        margin,
        precision);
  }

  /** Returns every corner while that is cheap, and else those that climbs over corners end at. */
  private static List<Site> highCorners(SiteErrors errors, Domain box) {
    int dimension = box.dimension();
    if (isThorough(box)) {
      return new LazyList<>(1 << dimension, i -> corner(box, BitSet.valueOf(new long[] {i})));
    }
    SplittableRandom random = new SplittableRandom(dimension);
    List<BitSet> tried =
        Stream.generate(() -> BitSet.valueOf(random.longs(2).toArray()))
            .limit(32 * CORNER_CLIMBS)
            .toList();
    double[] heights = errors.at(tried.stream().map(bits -> corner(box, bits)).toList());
    List<Site> summits = new ArrayList<>();
    for (int start : highest(heights, CORNER_CLIMBS)) {
      BitSet bits = tried.get(start);
      for (double height = heights[start], before = -1; height > before; ) {
        List<Site> next = new ArrayList<>();
        for (int axis = 0; axis < dimension; axis++) {
          bits.flip(axis);
          next.add(corner(box, bits));
          bits.flip(axis);
        }
        double[] values = errors.at(next);
        int best = highest(values, 1)[0];
        before = height;
        if (values[best] > height) {
          height = values[best];
          bits.flip(best);
        }
      }
      summits.add(corner(box, bits));
    }
    return summits;
  }

  private static Site corner(Domain box, BitSet upper) {
    return Site.at(
        Vectors.of(box.dimension(), axis -> upper.get(axis) ? box.upper(axis) : box.lower(axis)));
  }

  private static int[] highest(double[] values, long count) {
    int[] order = Indices.ascending(Vectors.of(values.length, i -> -values[i]));
    return Arrays.copyOf(order, (int) Math.min(count, order.length));
  }

  private static List<Climber> lineStarts(SiteErrors errors, double[] breaks) {
    int each = Math.max(8, 128 / breaks.length);
    List<Site> scan =
        new LazyList<>(
            (breaks.length - 1) * each + 1,
            i ->
                Site.at(
                    i % each == 0
                        ? breaks[i / each]
                        : breaks[i / each]
                            + (breaks[i / each + 1] - breaks[i / each]) * (i % each) / each));
    double[] values = errors.at(scan);
    double length = breaks[breaks.length - 1] - breaks[0];
    List<Climber> starts = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      if ((i == 0 || values[i] > values[i - 1])
          && (i == values.length - 1 || values[i] >= values[i + 1])) {
        int gap = Math.min(i / each, breaks.length - 2);
        starts.add(
            new Climber(
                scan.get(i), values[i], (breaks[gap + 1] - breaks[gap]) / each / length / 2));
      }
    }
    return starts;
  }

  /** Takes the highest places that are no neighbours of a higher one. */
  private static List<Climber> separatedStarts(
      List<Site> scan, double[] values, Domain domain, double spacing, long most) {
    int[] order = highest(values, 40 * most);
    double radius = Math.min(0.2, 2.5 * spacing);
    List<Site> taken = new ArrayList<>();
    List<Climber> starts = new ArrayList<>();
    for (int k = 0; k < order.length && starts.size() < most; k++) {
      Site site = scan.get(order[k]);
      if (taken.stream().noneMatch(other -> isNear(site, other, domain, radius))) {
        taken.add(site);
        starts.add(new Climber(site, values[order[k]], Math.min(0.25, spacing)));
      }
    }
    return starts;
  }

  private static boolean isNear(Site a, Site b, Domain domain, double radius) {
    for (int axis = 0; axis < a.dimension(); axis++) {
      if (Math.abs(a.coordinate(axis) - b.coordinate(axis))
          > radius * (domain.upper(axis) - domain.lower(axis))) {
        return false;
      }
    }
    return true;
  }
}
