package stakeout.kernels;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import stakeout.core.Kernel;
import stakeout.core.KernelFamily;
import stakeout.core.internal.shared.Checks;
import stakeout.kernels.internal.AxisProduct;
import stakeout.kernels.internal.Brownian;
import stakeout.kernels.internal.Elementary;
import stakeout.kernels.internal.Formula;
import stakeout.kernels.internal.Matern;
import stakeout.kernels.internal.PowerExponential;
import stakeout.kernels.internal.Profile;
import stakeout.kernels.internal.Stationary;
import stakeout.kernels.internal.StationaryFamily;
import stakeout.kernels.internal.Sum;
import stakeout.kernels.internal.White;

/** The covariance families. Each has variance 1 until it is changed; h is the distance. */
public final class Kernels {
  private Kernels() {}

  /** Returns e^(−θh): the Ornstein–Uhlenbeck process on a line. The range is 1/θ. */
  public static StationaryKernel exponential(double theta) {
    return Stationary.of(Elementary.EXPONENTIAL, theta);
  }

  /** Returns 2^(1−ν)/Γ(ν) · uᵛK_ν(u) with u = θh, which is (1 + u)e⁻ᵘ at ν = 3/2. */
  public static StationaryKernel matern(double nu, double theta) {
    return Stationary.of(new Matern(nu), theta);
  }

  /** Returns exp(−θh²). The range is 1/√θ. */
  public static StationaryKernel gaussian(double theta) {
    return Stationary.of(Elementary.GAUSSIAN, theta);
  }

  /** Returns exp(−θh^power), for a power in (0, 2]. The range is θ^(−1/power). */
  public static StationaryKernel powerExponential(double power, double theta) {
    return Stationary.of(new PowerExponential(power), theta);
  }

  /** Returns Πₐ exp(−θₐ|hₐ|^powerₐ), with a power and a rate for each axis. */
  public static StationaryKernel powerExponential(double[] powers, double[] thetas) {
    Checks.between("the number of powers", powers.length, 1, 100);
    List<Profile> profiles =
        Arrays.stream(powers).<Profile>mapToObj(PowerExponential::new).toList();
    return Stationary.of(profiles.get(0), 1).asProduct().withProfiles(profiles).withTheta(thetas);
  }

  /** Returns 1 − 1.5u + 0.5u³ for u = θh below 1, and 0 beyond. Valid in up to three dimensions. */
  public static StationaryKernel spherical(double theta) {
    return Stationary.of(Elementary.SPHERICAL, theta);
  }

  /** Returns 1 − θh where that is positive. Valid on a line, or as a product. */
  public static StationaryKernel triangular(double theta) {
    return Stationary.of(Elementary.TRIANGULAR, theta);
  }

  /** Returns your own correlation ρ(θh). It must be 1 at 0 and positive definite. */
  public static StationaryKernel stationary(
      String name, DoubleUnaryOperator correlation, double theta) {
    return Stationary.of(new Formula(name, correlation), theta);
  }

  /** Returns your own correlation ρ(u) as a type for study files, with all the usual keys. */
  public static KernelFamily family(String type, DoubleUnaryOperator correlation) {
    return new StationaryFamily(new Formula(type, correlation));
  }

  /** Returns min(s, t): Brownian motion from 0. */
  public static Kernel brownian() {
    return new Brownian(false, 1, false);
  }

  /** Returns min²(3 max − min)/6: the integral of Brownian motion from 0. */
  public static Kernel integratedBrownian() {
    return new Brownian(true, 1, false);
  }

  /** Returns 1 at lag zero, and 0 elsewhere. */
  public static Kernel white() {
    return new White(1);
  }

  /** Returns the sum of kernels. Their parameters are named part1.theta, part2.theta and so on. */
  public static Kernel sum(Kernel... parts) {
    Checks.between("the number of kernels in a sum", parts.length, 1, 100);
    return parts.length == 1 ? parts[0] : new Sum(List.of(parts));
  }

  /** Returns Πₐ Kₐ(sₐ, tₐ). The parameters are named axis1.theta, axis2.theta and so on. */
  public static Kernel product(Kernel... axes) {
    Checks.between("the number of kernels in a product", axes.length, 1, 100);
    return new AxisProduct(List.of(axes), false);
  }
}
