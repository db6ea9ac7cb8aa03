package stakeout.kernels.internal.exact;

import java.util.Arrays;
import java.util.stream.IntStream;
import stakeout.core.internal.shared.domain.Adaptive;

/**
 * The sorted sites of an Ornstein–Uhlenbeck process with unit variance. Gap i lies to the left of
 * site i, and the first and the last gap are unbounded.
 */
final class Chain {
  private final double[] sites;
  private final double theta;

  /** 1/Ω, the variance of the estimated mean, or 0 if the mean is known. */
  private final double meanVariance;

  Chain(double[] sortedSites, double theta, boolean knownMean) {
    this.sites = sortedSites;
    this.theta = theta;
    this.meanVariance =
        knownMean
            ? 0
            : 1 / (1 + IntStream.range(1, sites.length).mapToDouble(this::halfTangent).sum());
  }

  private double halfTangent(int gap) {
    double fall = Math.expm1(-theta * (right(gap) - left(gap)));
    return -fall / (2 + fall);
  }

  int size() {
    return sites.length;
  }

  double meanVariance() {
    return meanVariance;
  }

  /** Returns a site's weight in the estimate of the mean. */
  double meanWeight(int site) {
    return meanVariance * (halfTangent(site) + halfTangent(site + 1)) / 2;
  }

  /** Returns the gap that holds a place. A site belongs to the gap on its left. */
  int gapOf(double place) {
    int found = Arrays.binarySearch(sites, place + 0.0);
    return found >= 0 ? found : -found - 1;
  }

  double left(int gap) {
    return gap == 0 ? Double.NEGATIVE_INFINITY : sites[gap - 1];
  }

  double right(int gap) {
    return gap == sites.length ? Double.POSITIVE_INFINITY : sites[gap];
  }

  /** Returns the distance from a gap's left site, in ranges. */
  private double behind(int gap, double place) {
    return theta * Math.max(0, place - left(gap));
  }

  /** Returns the distance to a gap's right site, in ranges. */
  private double ahead(int gap, double place) {
    return theta * Math.max(0, right(gap) - place);
  }

  /** Returns a gap measured from one of its sites, so that a narrow one keeps its digits. */
  Bridge bridge(int gap) {
    double origin = gap == 0 ? right(gap) : left(gap);
    return new Bridge(origin, left(gap) - origin, right(gap) - origin, theta);
  }

  double errorAt(double place) {
    int gap = gapOf(place);
    return error(behind(gap, place), ahead(gap, place));
  }

  private double error(double a, double b) {
    double shortfall = Gap.shortfall(a, b);
    return Gap.error(a, b) + meanVariance * shortfall * shortfall;
  }

  double mean(double from, double to) {
    return IntStream.rangeClosed(gapOf(from), gapOf(to))
            .mapToDouble(gap -> integral(gap, from, to))
            .sum()
        / (theta * (to - from));
  }

  private double integral(int gap, double from, double to) {
    double start = Math.max(from, left(gap));
    double end = Math.min(to, right(gap));
    double width = theta * (end - start);
    if (start == left(gap) && end == right(gap)) {
      return Gap.errorIntegral(width)
          + (meanVariance == 0 ? 0 : meanVariance * Gap.shortfallIntegral(width));
    }
    double a = behind(gap, start);
    double b = ahead(gap, end);
    return Adaptive.PRECISE.integrate(x -> error(a + x, b + (width - x)), 0, width);
  }

  /** The error peaks in the middle of a gap and grows with its width, so only three gaps matter. */
  double maximum(double from, double to) {
    int first = gapOf(from);
    int last = gapOf(to);
    int widest = first;
    double width = 0;
    for (int gap = first + 1; gap < last; gap++) {
      if (right(gap) - left(gap) > width) {
        width = right(gap) - left(gap);
        widest = gap;
      }
    }
    return IntStream.of(first, widest, last)
        .mapToDouble(gap -> peak(gap, from, to))
        .max()
        .orElseThrow();
  }

  private double peak(int gap, double from, double to) {
    double start = Math.max(from, left(gap));
    double end = Math.min(to, right(gap));
    if (behind(gap, start) >= ahead(gap, start)) {
      return error(behind(gap, start), ahead(gap, start));
    }
    if (behind(gap, end) <= ahead(gap, end)) {
      return error(behind(gap, end), ahead(gap, end));
    }
    double half = theta * (right(gap) - left(gap)) / 2;
    return error(half, half);
  }
}
