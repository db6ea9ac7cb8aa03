package stakeout.bayes.internal.history;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import stakeout.core.Kernel;
import stakeout.core.NumericalException;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.optimise.FeasibleSet;
import stakeout.core.internal.shared.optimise.QuasiNewton;

/**
 * Fits a covariance to m independent replicates with the sample covariance S, by minimising m/2 ·
 * (ln|K| + tr K⁻¹S). The cost of a step does not depend on m.
 *
 * <p>Kᵢⱼ = sᵢsⱼ(σ²ρᵢⱼ + common) + nugget·tᵢδᵢⱼ. The coordinates are the logarithms of σ², the
 * range, the nugget and the common part, and then, for a tailored fit, those of each s and each t.
 * A stationary fit has s = t = 1.
 */
final class ReplicatedFit {
  /** Priors on ln s and ln t: a station's swing is within 1.5 times the usual, its noise 2.7. */
  private static final double SWING_DEVIATION = 0.2;

  private static final double NOISE_DEVIATION = 0.5;

  /** The least of each variance, as a share of the total. It keeps K well conditioned. */
  private static final double LEAST_SHARE = 1e-6;

  private static final int SHARED = 4;
  private static final double STEP = 1e-5;

  /** A stationary covariance with its −ln L, less the constant. */
  record Scored(SmoothCovariance covariance, double cost) {}

  private final List<Site> places;
  private final Matrix sample;
  private final double replicates;
  private final LinearAlgebra algebra;
  private final int size;
  private final double total;
  private final boolean hasCommon;

  ReplicatedFit(
      List<Site> places,
      Matrix sample,
      double replicates,
      LinearAlgebra algebra,
      boolean hasCommon) {
    this.hasCommon = hasCommon;
    this.places = places;
    this.sample = sample;
    this.replicates = replicates;
    this.algebra = algebra;
    this.size = places.size();
    this.total = IntStream.range(0, size).mapToDouble(i -> sample.get(i, i)).sum() / size;
  }

  /** Fits a kernel from a start that the sample suggests. */
  Scored stationary(Kernel kernel) {
    Kernel shape = kernel.withVariance(1);
    double common =
        Math.max(0.01 * total, Arrays.stream(sample.data).sum() / size / size - total / size);
    double local = Math.max(total - common, 1e-4 * total);
    return stationary(
        new SmoothCovariance(shape, local, middleRange(shape), local / 3, common / 2), 60);
  }

  /** Returns the range at which two typical places have the correlation 0.2, in any metric. */
  private double middleRange(Kernel shape) {
    int[] some = ReadingTable.sample(0, size, 30);
    List<Site> sampled = Indices.pick(places, some);
    double most =
        Arrays.stream(SmoothCovariance.gram(shape.with("range", Math.exp(40)), sampled).data).sum();
    double low = -40;
    double high = 40;
    while (high - low > 0.01) {
      double middle = (low + high) / 2;
      double[] now = SmoothCovariance.gram(shape.with("range", Math.exp(middle)), sampled).data;
      if (Arrays.stream(now).sum() - some.length < 0.2 * (most - some.length)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Math.exp(low);
  }

  Scored stationary(SmoothCovariance start, int evaluations) {
    QuasiNewton.Result best = minimise(start, SHARED, new QuasiNewton.Stop(evaluations, 1e-3));
    double[] x = Arrays.stream(best.x()).map(Math::exp).toArray();
    return new Scored(new SmoothCovariance(start.shape(), x[0], x[1], x[2], x[3]), best.value());
  }

  /** Returns the covariance in which each station has its own swing and noise. */
  Matrix tailored(SmoothCovariance start, int evaluations, BooleanSupplier cancelled) {
    var stop = new QuasiNewton.Stop(evaluations, 0.5, Double.POSITIVE_INFINITY, cancelled);
    double[] x = minimise(start, SHARED + 2 * size, stop).x();
    return covariance(correlations(start.shape(), x[1]), x);
  }

  private QuasiNewton.Result minimise(SmoothCovariance start, int count, QuasiNewton.Stop stop) {
    double[] x = new double[count];
    double[] lower = new double[count];
    double[] upper = new double[count];
    Arrays.fill(lower, -4);
    Arrays.fill(upper, 6);
    double[] shared = {start.variance(), start.range(), start.nugget(), start.common()};
    double middle = middleRange(start.shape());
    for (int k = 0; k < SHARED; k++) {
      x[k] = Math.log(shared[k]);
      lower[k] = Math.log(k == 1 ? middle / 1000 : LEAST_SHARE * total);
      upper[k] = Math.log(k == 1 ? 20 * middle : 100 * total);
    }
    upper[3] = hasCommon ? upper[3] : lower[3];
    double[] units = units(start, count);
    QuasiNewton.Result result =
        QuasiNewton.minimise(
            (scaled, gradient) -> {
              double cost = cost(start.shape(), times(scaled, units, 1), gradient);
              Arrays.setAll(gradient, k -> gradient[k] * units[k]);
              return cost;
            },
            times(x, units, -1),
            FeasibleSet.box(times(lower, units, -1), times(upper, units, -1)),
            (count == SHARED ? 0.5 : 0.2) / units[0],
            stop);
    if (!Double.isFinite(result.value())) {
      throw new NumericalException(
          "the " + start.shape().name() + " covariance of the stations is singular; try another");
    }
    return new QuasiNewton.Result(
        times(result.x(), units, 1), result.value(), result.evaluations());
  }

  private static double[] times(double[] x, double[] units, int power) {
    return IntStream.range(0, x.length)
        .mapToDouble(k -> x[k] * Math.pow(units[k], power))
        .toArray();
  }

  /** Returns rough standard errors, in whose units the coordinates are about equally stiff. */
  private double[] units(SmoothCovariance start, int count) {
    double[] information = new double[count];
    Arrays.fill(information, replicates * size / 4);
    // The common part is seen once a date, but a step on that scale would swamp all the others.
    information[3] = replicates * Math.max(0.5, size / 40.0);
    if (count > SHARED) {
      Matrix precision = Factor.of(start.among(places), algebra).inverse();
      for (int i = 0; i < size; i++) {
        double own = precision.get(i, i);
        information[SHARED + i] =
            replicates * own * (start.variance() + start.common()) + prior(SHARED + i);
        information[SHARED + size + i] =
            replicates * Math.pow(own * start.nugget(), 2) / 2 + prior(SHARED + size + i);
      }
    }
    return Arrays.stream(information).map(value -> 1 / Math.sqrt(value)).toArray();
  }

  private double prior(int coordinate) {
    return Math.pow(coordinate < SHARED + size ? SWING_DEVIATION : NOISE_DEVIATION, -2);
  }

  private Matrix correlations(Kernel shape, double logRange) {
    return SmoothCovariance.gram(shape.with("range", Math.exp(logRange)), places);
  }

  private double[] factors(double[] x, int from) {
    return IntStream.range(from, from + size)
        .mapToDouble(k -> k < x.length ? Math.exp(x[k]) : 1)
        .toArray();
  }

  private Matrix covariance(Matrix correlations, double[] x) {
    double variance = Math.exp(x[0]);
    double common = Math.exp(x[3]);
    double[] swings = factors(x, SHARED);
    double[] noises = factors(x, SHARED + size);
    Matrix covariance = new Matrix(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        covariance.set(i, j, swings[i] * swings[j] * (variance * correlations.get(i, j) + common));
      }
      covariance.add(i, i, Math.exp(x[2]) * noises[i]);
    }
    return covariance;
  }

  /** Returns the cost, and fills in its gradient m/2 · tr((K⁻¹ − K⁻¹SK⁻¹) dK). */
  double cost(Kernel shape, double[] x, double[] gradient) {
    Matrix correlations = correlations(shape, x[1]);
    Factor factor;
    try {
      factor = Factor.of(covariance(correlations, x), algebra);
    } catch (NumericalException singular) {
      return Double.POSITIVE_INFINITY;
    }
    Matrix precision = factor.inverse();
    double cost = replicates / 2 * (factor.logDeterminant() + precision.dot(sample));
    Matrix weights = precision.copy();
    algebra.addProduct(-1, precision, false, algebra.product(sample, precision), false, weights);
    weights.scale(replicates / 2);
    Matrix longer = correlations(shape, x[1] + STEP);
    double[] swings = factors(x, SHARED);
    double[] noises = factors(x, SHARED + size);
    for (int i = 0; i < size; i++) {
      double local = 0;
      double stretch = 0;
      double common = 0;
      for (int j = 0; j < size; j++) {
        double weight = weights.get(i, j) * swings[i] * swings[j];
        local += weight * correlations.get(i, j);
        stretch += weight * (longer.get(i, j) - correlations.get(i, j));
        common += weight;
      }
      double noise = weights.get(i, i) * Math.exp(x[2]) * noises[i];
      gradient[0] += local * Math.exp(x[0]);
      gradient[1] += stretch * Math.exp(x[0]) / STEP;
      gradient[2] += noise;
      gradient[3] += common * Math.exp(x[3]);
      if (x.length > SHARED) {
        gradient[SHARED + i] = 2 * (local * Math.exp(x[0]) + common * Math.exp(x[3]));
        gradient[SHARED + size + i] = noise;
      }
    }
    for (int k = SHARED; k < x.length; k++) {
      cost += prior(k) * x[k] * x[k] / 2;
      gradient[k] += prior(k) * x[k];
    }
    return cost;
  }
}
