package stakeout.kernels.internal;

import java.util.Optional;
import stakeout.core.Parameter;
import stakeout.core.internal.shared.Checks;

/** ρ(u) = exp(−u^power). */
public record PowerExponential(double power) implements Profile {
  public PowerExponential {
    Checks.positiveUpTo("power", power, 2);
  }

  @Override
  public double radial(int k, double u) {
    if (power == 2) {
      return Elementary.GAUSSIAN.radial(k, u);
    }
    double exponent = power == 1 ? u : Math.pow(u, power);
    double value = Math.exp(-exponent);
    return k == 0 ? value : -power * (exponent / u) * (value / u);
  }

  @Override
  public String type() {
    return "power-exponential";
  }

  @Override
  public double smoothness() {
    return power == 2 ? Double.POSITIVE_INFINITY : power / 2;
  }

  @Override
  public double rateExponent() {
    return power;
  }

  @Override
  public boolean isGaussian() {
    return power == 2;
  }

  @Override
  public Optional<Parameter> shape() {
    return Optional.of(new Parameter("power", power, 0, 2));
  }

  @Override
  public Profile withShape(double value) {
    return new PowerExponential(value);
  }
}
