package stakeout.bayes.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import stakeout.core.NumericalException;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;

/**
 * Adaptive multiple importance sampling. Each round draws quasi-random points from a heavy-tailed
 * proposal that is fitted to the rounds before, and all points are weighed against the mixture.
 */
final class ImportanceSampler {
  private static final int ROUNDS = 4;
  private static final double FREEDOM = 5;

  /** Independent Student variates, stretched by a triangular factor. */
  private record Proposal(double[] centre, Matrix covariance, Matrix factor) {
    static Proposal of(double[] centre, Matrix covariance) {
      return new Proposal(
          centre, covariance, Factor.of(covariance.copy(), LinearAlgebra.portable()).lower());
    }

    double[] point(double[] variates) {
      return LinearAlgebra.portable()
          .product(factor, Matrix.column(variates))
          .add(1, Matrix.column(centre))
          .data;
    }

    double density(double[] point) {
      Matrix variates = Matrix.column(point).add(-1, Matrix.column(centre));
      LinearAlgebra.portable().solve(factor, false, variates);
      double density = 1;
      for (int a = 0; a < point.length; a++) {
        double z = variates.data[a];
        density *= Math.pow(1 + z * z / FREEDOM, -(FREEDOM + 1) / 2) / factor.get(a, a);
      }
      return density;
    }
  }

  private ImportanceSampler() {}

  static WeightedDraws sample(
      ToDoubleFunction<double[]> logDensity,
      double[] start,
      int each,
      double bytesEach,
      FitControl control) {
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(start.length);
    sobol.skipTo(0);
    TDistribution student = new TDistribution(null, FREEDOM);
    List<Proposal> proposals =
        new ArrayList<>(List.of(Proposal.of(start, widths(logDensity, start))));
    List<double[]> points = new ArrayList<>();
    List<Double> logs = new ArrayList<>();
    while (true) {
      Proposal proposal = proposals.get(proposals.size() - 1);
      List<double[]> drawn = new ArrayList<>();
      for (int i = 0; i < each; i++) {
        drawn.add(
            proposal.point(
                Arrays.stream(sobol.nextVector())
                    .map(student::inverseCumulativeProbability)
                    .toArray()));
      }
      points.addAll(drawn);
      logs.addAll(Parallel.map(each, bytesEach, i -> logDensity.applyAsDouble(drawn.get(i))));
      double top = Collections.max(logs);
      if (!Double.isFinite(top)) {
        throw new NumericalException(
            "the posterior cannot be sampled, since the covariance matrix is singular near the fit;"
                + " add a little `noise`");
      }
      double[] weights = new double[points.size()];
      Arrays.setAll(
          weights,
          i ->
              Math.exp(logs.get(i) - top)
                  / proposals.stream().mapToDouble(p -> p.density(points.get(i))).sum());
      if (proposals.size() == ROUNDS || control.isOver()) {
        return WeightedDraws.of(points, weights);
      }
      proposals.add(adapted(proposal, WeightedDraws.of(points, weights), weights));
    }
  }

  /** A few heavy points must not shrink the proposal onto themselves, so flatten the weights. */
  private static Proposal adapted(Proposal previous, WeightedDraws cloud, double[] weights) {
    WeightedDraws tempered = cloud;
    double enough = 4.0 * (previous.centre.length + 1);
    for (double power = 0.7; tempered.effectiveSize() < enough && power > 0.01; power *= 0.7) {
      double exponent = power;
      tempered =
          WeightedDraws.of(
              cloud.points(), Arrays.stream(weights).map(w -> Math.pow(w, exponent)).toArray());
    }
    return Proposal.of(tempered.mean(), tempered.covariance().add(0.03, previous.covariance));
  }

  /** Returns the squares of the steps along each axis that lower the density by about e². */
  private static Matrix widths(ToDoubleFunction<double[]> logDensity, double[] start) {
    double level = logDensity.applyAsDouble(start) - 2;
    Matrix widths = new Matrix(start.length, start.length);
    for (int a = 0; a < start.length; a++) {
      double step = 3;
      while (step > 1e-3
          && logDensity.applyAsDouble(moved(start, a, step)) <= level
          && logDensity.applyAsDouble(moved(start, a, -step)) <= level) {
        step /= 2;
      }
      widths.set(a, a, step * step);
    }
    return widths;
  }

  private static double[] moved(double[] point, int axis, double step) {
    double[] moved = point.clone();
    moved[axis] += step;
    return moved;
  }
}
