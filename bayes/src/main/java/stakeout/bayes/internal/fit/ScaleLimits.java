package stakeout.bayes.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import stakeout.core.Covariance;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.Gram;

/**
 * The values of a scale that the sites can tell apart. They come from the kernel's own
 * correlations, so coordinates may be degrees, or places on a stream network.
 */
final class ScaleLimits {
  /** The logarithm of a value at which any kernel has forgotten, or not begun to notice, a lag. */
  private static final double EXTREME = 120;

  private static final int SAMPLED_ROWS = 200;
  private static final int PROBES = 400;

  private record Pair(Observation first, Observation second) {}

  private final Model model;
  private final String name;
  private final List<Observation> values;
  private final double longEnd;
  private final List<Covariance.Term> shortest;
  private final List<Covariance.Term> longest;

  private ScaleLimits(Model model, String name, List<Observation> values, double longEnd) {
    this.model = model;
    this.name = name;
    this.values = values;
    this.longEnd = longEnd;
    this.shortest = terms(-longEnd);
    this.longest = terms(longEnd);
  }

  /**
   * Returns the parameter of a parameter, if the correlations between the sites grow or fall with
   * it.
   */
  static Optional<FreeParameter> of(Model model, String name, List<Observation> values) {
    try {
      return new ScaleLimits(model, name, values, EXTREME)
          .parameter()
          .or(() -> new ScaleLimits(model, name, values, -EXTREME).parameter());
    } catch (InputException refused) {
      // A user's kernel may not accept such extremes.
      return Optional.empty();
    }
  }

  /** Sets a range so long that it hides no other axis's. */
  static Model stretched(Model model, String range) {
    return model.with(range, Math.exp(EXTREME));
  }

  private List<Covariance.Term> terms(double logarithm) {
    return model.with(name, Math.exp(logarithm)).covariance().terms();
  }

  private Optional<FreeParameter> parameter() {
    List<Pair> probes = probes();
    if (probes.isEmpty()) {
      return Optional.empty();
    }
    double sign = Math.signum(longEnd);
    double wide =
        sign * probes.stream().mapToDouble(p -> sign * reaching(p, 0.8)).max().orElseThrow();
    List<Pair> ranked = ranked(wide, wide + 2 * sign);
    if (ranked.isEmpty()) {
      return Optional.empty();
    }
    Pair nearest = ranked.get(0);
    Pair farthest = ranked.get(ranked.size() - 1);
    double half = reaching(farthest, 0.5);
    // The margin leaves room for a smoothness that is fitted too, and changes what a range means.
    double[] marks = {
      reaching(nearest, 1e-4) - sign,
      reaching(ranked.get((ranked.size() - 1) / 2), 0.1),
      half - 2 * sign,
      reaching(farthest, 0.7),
      reaching(farthest, 1 - 1e-3)
    };
    Arrays.sort(marks);
    double[] at = Arrays.stream(marks).map(Math::exp).toArray();
    boolean compact = share(farthest, terms(half - 1.3 * sign)) == 0;
    FreeParameter.Kind role = compact ? FreeParameter.Kind.COMPACT_SCALE : FreeParameter.Kind.SCALE;
    return Optional.of(new FreeParameter(name, role, at[0], at[1], at[2], at[3], at[4]));
  }

  /** Returns a few pairs whose covariance depends on the scale. */
  private List<Pair> probes() {
    SplittableRandom random = new SplittableRandom(0);
    List<Pair> probes = new ArrayList<>();
    int size = values.size();
    for (int trial = 0; trial < PROBES && probes.size() < 8; trial++) {
      int i = random.nextInt(size);
      Pair pair =
          new Pair(
              values.get(i), values.get(trial % 4 == 3 ? (i + 1) % size : random.nextInt(size)));
      double variance = Gram.entry(longest, pair.first, pair.first);
      boolean keepsVariance =
          Math.abs(variance - Gram.entry(shortest, pair.first, pair.first)) <= 1e-6 * variance;
      if (pair.first.variable() == pair.second.variable()
          && keepsVariance
          && covariance(pair, longest) - covariance(pair, shortest) > 1e-9 * variance) {
        probes.add(pair);
      }
    }
    return probes;
  }

  /**
   * Returns sites with their nearest neighbours, nearest first, and then the farthest pair. Between
   * two long scales, the farther apart a pair is, the more covariance it gains.
   */
  private List<Pair> ranked(double wide, double wider) {
    int count = Math.min(SAMPLED_ROWS, values.size());
    List<Observation> rows =
        IntStream.range(0, count).mapToObj(i -> values.get(i * values.size() / count)).toList();
    Block columns = new Block(values);
    Matrix lower = Gram.between(terms(wide), rows, columns);
    Matrix gains = Gram.between(terms(wider), rows, columns).add(-1, lower);
    List<Integer> entries = new ArrayList<>();
    int farthest = 0;
    for (int i = 0; i < count; i++) {
      int nearest = -1;
      for (int j = 0; j < values.size(); j++) {
        int entry = i * values.size() + j;
        if (rows.get(i).variable() == values.get(j).variable()
            && gains.data[entry] > 1e-12 * Math.abs(lower.data[entry])) {
          nearest = nearest < 0 || gains.data[entry] < gains.data[nearest] ? entry : nearest;
          farthest = gains.data[entry] > gains.data[farthest] ? entry : farthest;
        }
      }
      if (nearest >= 0) {
        entries.add(nearest);
      }
    }
    entries.sort(Comparator.comparingDouble(entry -> gains.data[entry]));
    if (!entries.isEmpty()) {
      entries.add(farthest);
    }
    return entries.stream()
        .map(entry -> new Pair(rows.get(entry / values.size()), values.get(entry % values.size())))
        .toList();
  }

  /** Returns the logarithm of the value at which a pair has this share of its full covariance. */
  private double reaching(Pair pair, double share) {
    double below = -longEnd;
    double above = longEnd;
    while (Math.abs(above - below) > 1e-3) {
      double middle = (above + below) / 2;
      if (share(pair, terms(middle)) < share) {
        below = middle;
      } else {
        above = middle;
      }
    }
    return above;
  }

  private double share(Pair pair, List<Covariance.Term> terms) {
    double least = covariance(pair, shortest);
    return (covariance(pair, terms) - least) / (covariance(pair, longest) - least);
  }

  private static double covariance(Pair pair, List<Covariance.Term> terms) {
    return Gram.entry(terms, pair.first, pair.second);
  }
}
