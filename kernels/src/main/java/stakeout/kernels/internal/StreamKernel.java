package stakeout.kernels.internal;

import java.util.Arrays;
import java.util.List;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Parameter;
import stakeout.core.StreamNetwork;
import stakeout.core.StreamNetwork.Position;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.blup.KernelRows;
import stakeout.kernels.StreamKernels.Shape;

/** A tail-up or tail-down kernel. */
public record StreamKernel(
    StreamNetwork network, boolean tailUp, Shape shape, Scale scale, double variance)
    implements Kernel, KernelRows.Source {
  public StreamKernel {
    Checks.positive("variance", variance);
  }

  @Override
  public double covariance(double[] s, double[] t) {
    return between(network.snap(s), network.snap(t));
  }

  private double between(Position s, Position t) {
    if (tailUp && !network.areFlowConnected(s, t)) {
      return 0;
    }
    double junction = network.junction(s, t);
    if (Double.isInfinite(junction)) {
      return 0;
    }
    double rate = scale.isRate() ? scale.values()[0] : 1 / scale.values()[0];
    double a = rate * (Math.max(s.aboveOutlet(), t.aboveOutlet()) - junction);
    double b = rate * (Math.min(s.aboveOutlet(), t.aboveOutlet()) - junction);
    // At b = 0 the spherical form is the usual 1 − 1.5a + 0.5a³.
    double correlation =
        shape == Shape.EXPONENTIAL
            ? Math.exp(-a - b)
            : a < 1 ? (1 - 1.5 * b + 0.5 * a) * (1 - a) * (1 - a) : 0;
    return variance * correlation * (tailUp ? dilution(s, t) : 1);
  }

  private double dilution(Position s, Position t) {
    double first = network.additive(s.edge());
    double second = network.additive(t.edge());
    return Math.sqrt(Math.min(first, second) / Math.max(first, second));
  }

  @Override
  public void checkDimension(int dimension) {
    if (dimension != 2) {
      throw new InputException(
          "the "
              + name()
              + " kernel needs sites of two coordinates, not "
              + dimension
              + "; give them in the coordinates of the network");
    }
  }

  @Override
  public String name() {
    return tailUp ? "tail-up" : "tail-down";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.positive("variance", variance),
        Parameter.positive(scale.name(), scale.values()[0]));
  }

  @Override
  public Kernel with(String parameter, double value) {
    return switch (parameter) {
      case "variance" -> new StreamKernel(network, tailUp, shape, scale, value);
      case "theta", "range" ->
          new StreamKernel(
              network, tailUp, shape, new Scale(parameter.equals("theta"), value), variance);
      default -> throw Checks.unknownParameter(parameter, parameters());
    };
  }

  @Override
  public KernelRows rows(double[][] places) {
    Position[] snapped = new Position[places[0].length];
    Arrays.setAll(snapped, j -> network.snap(places[0][j], places[1][j]));
    return new KernelRows() {
      @Override
      public void fill(double[] site, double[] out) {
        Position position = network.snap(site);
        for (int j = 0; j < snapped.length; j++) {
          out[j] = between(position, snapped[j]);
        }
      }

      @Override
      public void addGradient(double[] site, double[] weights, double[] gradient) {
        throw new InputException(
            "sites cannot move freely under a "
                + name()
                + " kernel; use the stream network as the domain, or give candidates");
      }
    };
  }
}
