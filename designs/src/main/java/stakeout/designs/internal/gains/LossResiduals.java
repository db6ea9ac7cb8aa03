package stakeout.designs.internal.gains;

import stakeout.core.internal.shared.algebra.Vectors;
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
    return new State(errors, Vectors.of(errors.length, t -> loss.at(t, errors[t])));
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
    State after = state(Vectors.of(own.length, t -> errors[t] - own[t] * own[t] / pivot), loss);
    state = keep ? after : state;
    return new Update() {
      @Override
      public double apply(int row, double factor, double later) {
        double[] values = keep ? rows[row] : rows[row].clone();
        Vectors.add(values, -factor, own);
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
    Vectors.scale(rows[row], factor);
  }

  @Override
  public int columns() {
    return rows[0].length;
  }
}
