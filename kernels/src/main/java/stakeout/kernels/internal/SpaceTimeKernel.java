package stakeout.kernels.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stakeout.core.Derivative;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.core.internal.shared.Checks;

/** K = (S(x, x′) + common)·T(t, t′), with the time as the last coordinate. */
public record SpaceTimeKernel(Kernel space, Kernel time, double common) implements Kernel {
  private static final String TIME = "time";
  private static final String COMMON = "common";

  public SpaceTimeKernel {
    Checks.nonNegative(COMMON, common);
    time.checkDimension(1);
  }

  public static double[] place(double[] site) {
    return Arrays.copyOf(site, site.length - 1);
  }

  public static double[] moment(double[] site) {
    return new double[] {site[site.length - 1]};
  }

  @Override
  public double covariance(double[] s, double[] t) {
    return (space.covariance(place(s), place(t)) + common) * time.covariance(moment(s), moment(t));
  }

  @Override
  public double covariance(double[] s, Derivative inS, double[] t, Derivative inT) {
    int last = s.length - 1;
    Derivative first = Derivative.of(IntStream.range(0, last).map(inS::order).toArray());
    Derivative second = Derivative.of(IntStream.range(0, last).map(inT::order).toArray());
    return (space.covariance(place(s), first, place(t), second)
            + (first.total() + second.total() == 0 ? common : 0))
        * time.covariance(
            moment(s), AxisProduct.onAxis(inS, last), moment(t), AxisProduct.onAxis(inT, last));
  }

  @Override
  public void checkDimension(int dimension) {
    if (dimension < 2) {
      throw new InputException(
          "a kernel in space and time needs sites with a place and then a time, but these have one"
              + " coordinate; add the time as the last");
    }
    space.checkDimension(dimension - 1);
  }

  @Override
  public String name() {
    return space.name() + " × " + time.name() + " in time";
  }

  @Override
  public List<Parameter> parameters() {
    List<Parameter> ofTime = new ArrayList<>(time.parameters());
    ofTime.stream()
        .filter(p -> time.role(p) == ParameterRole.VARIANCE)
        .findFirst()
        .ifPresent(ofTime::remove);
    List<Parameter> all = new ArrayList<>(space.parameters());
    ofTime.forEach(parameter -> all.add(parameter.within(TIME)));
    if (common > 0) {
      all.add(Parameter.positive(COMMON, common));
    }
    return List.copyOf(all);
  }

  @Override
  public ParameterRole role(Parameter parameter) {
    if (parameter.name().equals(COMMON)) {
      return ParameterRole.VARIANCE;
    }
    // A later variance of T is a share of its first, and does not scale K.
    return time.parameters().stream()
        .filter(own -> own.within(TIME).name().equals(parameter.name()))
        .findFirst()
        .map(time::role)
        .map(role -> role == ParameterRole.VARIANCE ? ParameterRole.OTHER : role)
        .orElseGet(() -> space.role(parameter));
  }

  @Override
  public Kernel with(String parameter, double value) {
    if (parameter.equals(COMMON)) {
      return new SpaceTimeKernel(space, time, value);
    }
    return parameter.startsWith(TIME + ".")
        ? new SpaceTimeKernel(
            space, time.with(parameter.substring(TIME.length() + 1), value), common)
        : new SpaceTimeKernel(space.with(parameter, value), time, common);
  }
}
