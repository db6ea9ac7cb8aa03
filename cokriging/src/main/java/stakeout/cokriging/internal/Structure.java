package stakeout.cokriging.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import stakeout.core.Covariance;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Parameter;
import stakeout.core.internal.shared.Checks;
import stakeout.kernels.internal.shared.Variances;

/**
 * One part of a linear model of coregionalisation. Its matrix is held as variances and
 * correlations, so that a variance can change alone and leave it valid.
 */
public final class Structure {
  private static final int MAX_VARIABLES = 100;
  private static final double ROUND_OFF = 1e-12;

  private final Kernel kernel;
  private final double[] variances;
  private final double[][] correlations;
  private final double leastEigenvalue;

  private Structure(Kernel kernel, double[] variances, double[][] correlations) {
    this.kernel = kernel;
    this.variances = variances;
    this.correlations = correlations;
    this.leastEigenvalue =
        Arrays.stream(
                new EigenDecomposition(new Array2DRowRealMatrix(correlations)).getRealEigenvalues())
            .min()
            .orElseThrow();
  }

  public static Structure of(Kernel kernel, double[][] matrix) {
    int size = Checks.between("the number of rows of `matrix`", matrix.length, 1, MAX_VARIABLES);
    double[] variances = new double[size];
    for (int i = 0; i < size; i++) {
      if (matrix[i].length != size) {
        throw new InputException(
            "`matrix` has "
                + size
                + " rows, but row "
                + (i + 1)
                + " has "
                + matrix[i].length
                + " numbers; give a row and a column for each variable");
      }
      variances[i] = Variances.of(kernel) * Checks.nonNegative(entry(i, i), matrix[i][i]);
    }
    double[][] correlations = new double[size][size];
    for (int i = 0; i < size; i++) {
      correlations[i][i] = 1;
      for (int j = 0; j < i; j++) {
        correlations[i][j] = correlation(matrix, j, i);
        correlations[j][i] = correlations[i][j];
      }
    }
    Structure structure = new Structure(kernel, variances, correlations);
    structure.check();
    return structure;
  }

  private static double correlation(double[][] matrix, int i, int j) {
    double limit = Math.sqrt(matrix[i][i]) * Math.sqrt(matrix[j][j]);
    double value = Checks.finite(entry(i, j), matrix[i][j]);
    if (!(Math.abs(value - matrix[j][i]) <= ROUND_OFF * limit)) {
      throw new InputException(
          entry(i, j)
              + " is "
              + Checks.show(value)
              + ", but "
              + entry(j, i)
              + " is "
              + Checks.show(matrix[j][i])
              + "; make the matrix symmetric");
    }
    if (Math.abs(value) > limit * (1 + ROUND_OFF)) {
      throw new InputException(
          entry(i, j)
              + " is "
              + Checks.show(value)
              + "; the matrix must be positive semidefinite, so its size can be at most "
              + Checks.show(limit));
    }
    return limit == 0 ? 0 : Math.max(-1, Math.min(1, value / limit));
  }

  private static String entry(int i, int j) {
    return "entry (" + (i + 1) + ", " + (j + 1) + ") of `matrix`";
  }

  void check() {
    if (leastEigenvalue < -ROUND_OFF * variances.length) {
      throw new InputException(
          "`matrix` is not positive semidefinite: as correlations it has the eigenvalue "
              + Checks.rough(leastEigenvalue)
              + ", and the limit is 0; shrink the entries off its diagonal");
    }
  }

  Kernel kernel() {
    return kernel;
  }

  int variables() {
    return variances.length;
  }

  double variance(int variable) {
    return variances[variable];
  }

  Covariance.Term term() {
    double own = Variances.of(kernel);
    double[][] matrix = new double[variances.length][variances.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        matrix[i][j] = correlations[i][j] * Math.sqrt(variances[i] * variances[j]) / own;
      }
    }
    return new Covariance.Term(kernel, matrix);
  }

  List<Parameter> parameters() {
    List<Parameter> all = new ArrayList<>(Variances.shape(kernel).toList());
    for (int i = 0; i < variances.length; i++) {
      all.add(Parameter.positive(varianceName(i), variances[i]));
    }
    for (int j = 1; j < variances.length; j++) {
      for (int i = 0; i < j; i++) {
        all.add(new Parameter(correlationName(i, j), correlations[i][j], -1, 1));
      }
    }
    return all;
  }

  Structure with(String parameter, double value) {
    for (int j = 0; j < variances.length; j++) {
      if (parameter.equals(varianceName(j))) {
        double[] changed = variances.clone();
        changed[j] = Checks.nonNegative(parameter, value);
        return new Structure(kernel, changed, correlations);
      }
      for (int i = 0; i < j; i++) {
        if (parameter.equals(correlationName(i, j))) {
          if (!(Math.abs(value) <= 1)) {
            throw new InputException(
                parameter + " is " + Checks.show(value) + "; it must be from -1 to 1");
          }
          double[][] changed =
              Arrays.stream(correlations).map(double[]::clone).toArray(double[][]::new);
          changed[i][j] = value;
          changed[j][i] = value;
          return new Structure(kernel, variances, changed);
        }
      }
    }
    return new Structure(kernel.with(parameter, value), variances, correlations);
  }

  static String varianceName(int variable) {
    return variable == 0 ? "variance" : "variance" + (variable + 1);
  }

  private static String correlationName(int i, int j) {
    return j == 1 ? Correlation.NAME : Correlation.NAME + (i + 1) + "_" + (j + 1);
  }
}
