package stakeout.core;

import java.util.Arrays;
import java.util.List;

/** The covariance of one or more variables: Cᵢⱼ(s, t) = Σ Bᵢⱼ K(s, t), summed over its terms. */
public interface Covariance {
  /** One kernel K with its symmetric matrix B, which by itself need not be positive definite. */
  final class Term {
    private final Kernel kernel;
    private final double[][] coefficients;

    /** Creates a term from a kernel and a copy of B. */
    public Term(Kernel kernel, double[][] coefficients) {
      this.kernel = kernel;
      this.coefficients = Arrays.stream(coefficients).map(double[]::clone).toArray(double[][]::new);
    }

    /** Returns K. */
    public Kernel kernel() {
      return kernel;
    }

    /** Returns Bᵢⱼ. */
    public double coefficient(int i, int j) {
      return coefficients[i][j];
    }

    /** Returns this term times a number. */
    public Term times(double factor) {
      return new Term(
          kernel,
          Arrays.stream(coefficients)
              .map(row -> Arrays.stream(row).map(b -> b * factor).toArray())
              .toArray(double[][]::new));
    }
  }

  /** Returns the number of variables. */
  int variables();

  /** Returns the terms. */
  List<Term> terms();

  /** Returns the parameters that a prior or a fit may vary. */
  List<Parameter> parameters();

  /** Returns what one of its {@link #parameters()} does. The default goes by the usual names. */
  default ParameterRole role(Parameter parameter) {
    return ParameterRole.conventional(parameter);
  }

  /** Returns this covariance with one of its {@link #parameters()} changed. */
  Covariance with(String parameter, double value);

  /** Throws an {@link InputException} if this is no valid covariance in this dimension. */
  default void checkDimension(int dimension) {
    terms().forEach(term -> term.kernel().checkDimension(dimension));
  }
}
