package stakeout.kernels.internal.exact;

import java.util.Optional;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.internal.shared.Checks;
import stakeout.kernels.MarkovKernel;
import stakeout.kernels.internal.Brownian;

/**
 * The solution ζ of ∫K(t, s)ζ(dt) = f(s) on an interval, for a Markov kernel: atoms on the state at
 * both ends and a density between. Each is a combination of f, f′, f″ and so on at its own place,
 * whose coefficients are given here (Dette, Pepelyshev and Zhigljavsky, 2023).
 *
 * @param atStart the coefficients at the lower end, a row for y and, if the state has it, one for
 *     y′
 * @param atEnd the same at the upper end
 * @param between the density's coefficients
 */
record Representer(
    DoubleFunction<double[][]> atStart,
    DoubleFunction<double[][]> atEnd,
    DoubleFunction<double[]> between,
    double divisor) {
  static Optional<Representer> of(Kernel onLine) {
    Kernel kernel = Decay.plain(onLine);
    if (kernel instanceof Brownian brownian) {
      return Optional.of(
          brownian.integrated()
              ? integratedBrownian(brownian.variance())
              : markov(new MarkovKernel(t -> t, t -> t.createConstant(1), brownian.variance())));
    }
    if (kernel instanceof MarkovKernel markov) {
      return Optional.of(markov(markov));
    }
    return Decay.exponential(kernel)
        .map(Representer::ornsteinUhlenbeck)
        .or(() -> Decay.maternThreeHalves(kernel).map(Representer::matern));
  }

  /** The general form would overflow, with u = e^(θt). */
  private static Representer ornsteinUhlenbeck(Decay decay) {
    double r = decay.theta();
    return new Representer(
        a -> new double[][] {{r, -1}},
        b -> new double[][] {{r, 1}},
        t -> new double[] {r * r, 0, -1},
        2 * r * decay.variance());
  }

  private static Representer matern(Decay decay) {
    double r = decay.theta();
    double square = r * r;
    return new Representer(
        a -> new double[][] {{2 * square * r, -3 * square, 0, 1}, {-square, 2 * r, -1}},
        b -> new double[][] {{2 * square * r, 3 * square, 0, -1}, {square, 2 * r, 1}},
        t -> new double[] {square * square, 0, -2 * square, 0, 1},
        4 * square * r * decay.variance());
  }

  private static Representer integratedBrownian(double variance) {
    return new Representer(
        a -> new double[][] {{12 / (a * a * a), -6 / (a * a), 0, 1}, {-6 / (a * a), 4 / a, -1}},
        b -> new double[][] {{0, 0, 0, -1}, {0, 0, 1}},
        t -> new double[] {0, 0, 0, 0, 1},
        variance);
  }

  private static Representer markov(MarkovKernel kernel) {
    return new Representer(
        a -> new double[][] {Local.of(kernel, a).atStart()},
        b -> new double[][] {Local.of(kernel, b).atEnd()},
        t -> Local.of(kernel, t).between(),
        kernel.variance());
  }

  /** The values and two derivatives of u and v at one place, and w = u′v − uv′ = v²(u/v)′. */
  private record Local(double[] u, double[] v, double w) {
    static Local of(MarkovKernel kernel, double t) {
      DerivativeStructure x = new DerivativeStructure(1, 2, 0, t);
      double[] u = kernel.u().apply(x).getAllDerivatives();
      double[] v = kernel.v().apply(x).getAllDerivatives();
      double w = u[1] * v[0] - u[0] * v[1];
      if (!(w > 0 && u[0] * v[0] >= 0 && Double.isFinite(w))) {
        throw new InputException(
            "the Markov kernel's u/v is not positive and increasing at "
                + Checks.show(t)
                + "; change u and v, or the interval");
      }
      return new Local(u, v, w);
    }

    double[] atStart() {
      return new double[] {u[1] / u[0] / w, -1 / w};
    }

    double[] atEnd() {
      return new double[] {-v[1] / v[0] / w, 1 / w};
    }

    /** The density −(h′/q′)′/v, written so that it does not divide by v. */
    double[] between() {
      return new double[] {
        (u[1] * v[2] - u[2] * v[1]) / w / w, (u[2] * v[0] - u[0] * v[2]) / w / w, -1 / w
      };
    }
  }
}
