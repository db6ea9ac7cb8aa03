package stakeout.kernels.internal;

import java.util.Arrays;
import java.util.List;
import stakeout.core.Derivative;
import stakeout.core.Kernel;
import stakeout.core.Parameter;
import stakeout.core.internal.shared.Checks;

/** K = σ² at lag zero, and 0 elsewhere. */
public record White(double variance) implements Kernel {
  public White {
    Checks.positive("variance", variance);
  }

  @Override
  public double covariance(double[] s, double[] t) {
    // Nearly every pair differs at once, and the call costs more than all the rest.
    return s[0] == t[0] && Arrays.equals(s, t) ? variance : 0;
  }

  @Override
  public double covariance(double[] s, Derivative inS, double[] t, Derivative inT) {
    return inS.total() + inT.total() == 0 ? covariance(s, t) : 0;
  }

  @Override
  public String name() {
    return "white";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.positive("variance", variance));
  }

  @Override
  public Kernel with(String parameter, double value) {
    return parameter.equals("variance") ? new White(value) : Kernel.super.with(parameter, value);
  }
}
