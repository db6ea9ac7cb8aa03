package stakeout.designs.internal.gains;

/** The rows ρ of a table, and what each costs. Only one thread may change a row. */
interface Residuals {
  /** A sweep on one row, which any number of threads may apply to the others. */
  interface Update {
    /** Takes a multiple of the swept row from another, and returns that row's change then. */
    double apply(int row, double factor, double pivot);

    /** Returns the nominal nanoseconds for one row. */
    double work();
  }

  /** Returns the change in the criterion if each target's error falls by ρ² ÷ pivot. */
  double change(int row, double pivot);

  /** Prepares a sweep. It is a trial unless kept, and then {@link #scale} must end it. */
  Update sweep(int row, double pivot, boolean keep);

  void scale(int row, double factor);

  int columns();

  /** Four sums, since the compiler may not reorder one. */
  static double dot(double[] x, double[] y, int from, int to) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int k = from;
    for (; k + 3 < to; k += 4) {
      a += x[k] * y[k];
      b += x[k + 1] * y[k + 1];
      c += x[k + 2] * y[k + 2];
      d += x[k + 3] * y[k + 3];
    }
    for (; k < to; k++) {
      a += x[k] * y[k];
    }
    return a + b + c + d;
  }
}
