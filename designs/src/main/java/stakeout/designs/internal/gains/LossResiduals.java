package stakeout.designs.internal.gains;

import java.util.stream.IntStream;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.criteria.ErrorFunction;

/** Rows for a sum of losses, each any function of its target's error. */
final class LossResiduals implements Residuals {
  /** A change in an error below this share of it is left out. */
  private static final double FAINT = 1e-4;

  private record State(double[] errors, double[] losses) {}

  private final double[][] rows;
  private final ErrorFunction.Loss loss;
  private State state;

  LossResiduals(double[][] rows, double[] errors, ErrorFunction.Loss loss) {
    this.rows = rows;
    this.loss = loss;
    this.state = state(errors, loss);
  }

  private static State state(double[] errors, ErrorFunction.Loss loss) {
    return new State(
        errors,
        IntStream.range(0, errors.length).mapToDouble(t -> loss.at(t, errors[t])).toArray());
  }

  @Override
  public double change(int row, double pivot) {
    return change(rows[row], pivot, state);
  }

  private double change(double[] row, double pivot, State from) {
    double sum = 0;
    double factor = -1 / pivot;
    for (int t = 0; t < row.length; t++) {
      double step = factor * row[t] * row[t];
      if (Math.abs(step) > FAINT * from.errors[t]) {
        sum += loss.at(t, from.errors[t] + step) - from.losses[t];
      }
    }
    return sum;
  }

  @Override
  public Update sweep(int swept, double pivot, boolean keep) {
    double[] own = rows[swept];
    double[] errors = state.errors;
    State after =
        state(
            IntStream.range(0, own.length)
                .mapToDouble(t -> errors[t] - own[t] * own[t] / pivot)
                .toArray(),
            loss);
    state = keep ? after : state;
    return new Update() {
      @Override
      public double apply(int row, double factor, double later) {
        double[] values = keep ? rows[row] : rows[row].clone();
        Matrix.add(values, -factor, own, 0, own.length);
        return change(values, later, after);
      }

      @Override
      public double work() {
        return 4.0 * own.length;
      }
    };
  }

  @Override
  public void scale(int row, double factor) {
    new Matrix(1, columns(), rows[row]).scale(factor);
  }

  @Override
  public int columns() {
    return rows[0].length;
  }
}
