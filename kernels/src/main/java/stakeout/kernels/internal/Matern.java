package stakeout.kernels.internal;

import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.core.Parameter;
import stakeout.core.internal.shared.Checks;

/** ρ(u) = 2^(1−ν)/Γ(ν) · uᵛK_ν(u): in closed form at small half-integers, else from tables. */
public final class Matern implements Profile {
  private static final double MAX_NU = 1000;
  private static final int MAX_CLOSED_FORM = 6;

  private final double nu;

  /** ν − 1/2 where the closed form is used, else -1. */
  private final int degree;

  private final double closedFormAtZero;
  private final Interpolant[] tables;

  public Matern(double nu) {
    this.nu = Checks.positiveUpTo("nu", nu, MAX_NU);
    this.degree = nu - 0.5 == Math.floor(nu) && nu < MAX_CLOSED_FORM ? (int) nu : -1;
    this.closedFormAtZero = HalfIntegerBessel.scaled(Math.max(0, degree), 0);
    this.tables =
        IntStream.range(0, 4)
            .mapToObj(k -> new Interpolant(u -> direct(k, u)))
            .toArray(Interpolant[]::new);
  }

  private double direct(int k, double u) {
    double sign = k % 2 == 0 ? 1 : -1;
    return sign
        * (degree >= 0
            ? HalfIntegerBessel.scaled(degree - k, u) / closedFormAtZero
            : Math.scalb(BesselIntegral.normalised(nu, k, u), -k));
  }

  @Override
  public double radial(int k, double u) {
    if (k == 0 && u == 0) {
      return 1;
    }
    return degree >= 0 || k >= tables.length ? direct(k, u) : tables[k].at(u);
  }

  @Override
  public void values(double[] u) {
    if (degree >= 0 && degree <= 2) {
      timesDecay(u, 1, degree >= 1 ? 1 : 0, degree == 2 ? 1.0 / 3 : 0);
    } else {
      for (int j = 0; j < u.length; j++) {
        u[j] = u[j] == 0 ? 1 : tables[0].at(u[j]);
      }
    }
  }

  @Override
  public void slopes(double[] u) {
    if (degree == 1) {
      timesDecay(u, -1, 0, 0);
    } else if (degree == 2) {
      timesDecay(u, -1.0 / 3, -1.0 / 3, 0);
    } else {
      for (int j = 0; j < u.length; j++) {
        u[j] = tables[1].at(u[j]);
      }
    }
  }

  private static void timesDecay(double[] u, double constant, double linear, double quadratic) {
    double[] decay = u.clone();
    FastExp.ofNegated(decay);
    for (int j = 0; j < u.length; j++) {
      u[j] = (constant + u[j] * (linear + u[j] * quadratic)) * decay[j];
    }
  }

  @Override
  public String type() {
    return "matern";
  }

  @Override
  public double smoothness() {
    return nu;
  }

  @Override
  public Optional<Parameter> shape() {
    return Optional.of(new Parameter("nu", nu, 0, MAX_NU));
  }

  @Override
  public Profile withShape(double value) {
    return new Matern(value);
  }
}
