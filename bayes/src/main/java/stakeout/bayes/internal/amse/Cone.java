package stakeout.bayes.internal.amse;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.special.Erf;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;

/**
 * The covariance of Z ~ N(0, Γ) once it is projected, in the metric Γ⁻¹, onto the cone where the
 * bounded parameters keep their sides. The free parameters follow the bounded ones by regression,
 * so only the bounded block needs projecting.
 */
public final class Cone {
  /** The variance of max(Z, 0) for a standard normal Z. */
  private static final double HALF_NORMAL = 0.5 - 0.5 / Math.PI;

  private static final int POINTS = 4096;
  private static final int SWEEPS = 2000;
  private static final Map<Integer, double[][]> NORMALS = new ConcurrentHashMap<>();

  private Cone() {}

  /** Returns Γ_b: in closed form if the bounded parameters are uncorrelated. */
  public static Matrix covariance(Matrix gamma, int[] sides) {
    return covariance(gamma, sides, Cone::steadied);
  }

  /** Returns Γ_b as the plain average over the quasi-random set, with no closed form. */
  public static Matrix byAveraging(Matrix gamma, int[] sides) {
    return covariance(gamma, sides, Cone::averaged);
  }

  private static Matrix covariance(Matrix gamma, int[] sides, UnaryOperator<Matrix> projected) {
    int[] all = Indices.range(0, sides.length);
    int[] bounded = Arrays.stream(all).filter(k -> sides[k] != 0).toArray();
    if (bounded.length == 0) {
      return gamma;
    }
    double[] units =
        Arrays.stream(bounded).mapToDouble(k -> sides[k] / Math.sqrt(gamma.get(k, k))).toArray();
    Matrix correlation =
        gamma.select(bounded, bounded).scaleColumns(units).transposed().scaleColumns(units);
    LinearAlgebra algebra = LinearAlgebra.portable();
    Matrix regression =
        algebra.product(
            gamma.select(all, bounded).scaleColumns(units),
            Factor.of(correlation.copy(), algebra).inverse());
    Matrix lost = correlation.copy().add(-1, projected.apply(correlation));
    Matrix result = gamma.copy();
    algebra.addProduct(-1, algebra.product(regression, lost), false, regression, true, result);
    return result;
  }

  /** The set's error without correlation is known, and taking it off keeps Γ_b continuous. */
  private static Matrix steadied(Matrix correlation) {
    Matrix identity = Matrix.identity(correlation.rows);
    Matrix apart = correlation.copy().add(-1, identity);
    Matrix closed = identity.copy().scale(HALF_NORMAL);
    return apart.dot(apart) < 1e-18
        ? closed
        : closed.add(1, averaged(correlation)).add(-1, averaged(identity));
  }

  private static Matrix averaged(Matrix correlation) {
    int size = correlation.rows;
    Factor factor = Factor.of(correlation.copy(), LinearAlgebra.portable());
    Matrix metric = factor.inverse();
    double[] mean = new double[size];
    Matrix moments = new Matrix(size, size);
    double[] z = new double[size];
    for (double[] normal : NORMALS.computeIfAbsent(size, Cone::normals)) {
      for (int a = 0; a < size; a++) {
        z[a] = 0;
        for (int b = 0; b <= a; b++) {
          z[a] += factor.lower().get(a, b) * normal[b];
        }
      }
      double[] x = project(z, metric);
      for (int a = 0; a < size; a++) {
        mean[a] += x[a] / POINTS;
        for (int b = 0; b < size; b++) {
          moments.add(a, b, x[a] * x[b] / POINTS);
        }
      }
    }
    LinearAlgebra.portable()
        .addProduct(-1, Matrix.column(mean), false, Matrix.column(mean), true, moments);
    return moments;
  }

  /** Minimises (x − z)ᵀM(x − z) over x ≥ 0, one coordinate at a time. */
  private static double[] project(double[] z, Matrix metric) {
    double[] x = z.clone();
    double moved = 1;
    for (int sweep = 0; sweep < SWEEPS && moved > 1e-12; sweep++) {
      moved = 0;
      for (int a = 0; a < x.length; a++) {
        double slope = 0;
        for (int b = 0; b < x.length; b++) {
          slope += metric.get(a, b) * (x[b] - z[b]);
        }
        double next = Math.max(0, x[a] - slope / metric.get(a, a));
        moved += Math.abs(next - x[a]);
        x[a] = next;
      }
    }
    return x;
  }

  private static double[][] normals(int dimension) {
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(dimension);
    return Stream.generate(sobol::nextVector)
        .limit(POINTS)
        .map(
            shares ->
                Arrays.stream(shares)
                    .map(share -> Math.sqrt(2) * Erf.erfInv(2 * share + 1.0 / POINTS - 1))
                    .toArray())
        .toArray(double[][]::new);
  }
}
