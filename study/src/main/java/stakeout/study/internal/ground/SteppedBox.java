package stakeout.study.internal.ground;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import stakeout.core.Quadrature;
import stakeout.core.Site;
import stakeout.core.internal.shared.domain.BoundedDomain;
import stakeout.core.internal.shared.domain.Stepped;

/** The settings of a simulator some of whose inputs are whole numbers or categories. */
final class SteppedBox extends BoundedDomain implements Stepped {
  /** Up to this many settings are all listed, and more are sampled. */
  private static final int MOST_LISTED = 5000;

  private final InputAxes axes;
  private final double[][] bounds;
  private final List<Boolean> stepped = new ArrayList<>();

  /** Takes a pair of bounds for each input, which are whole for a whole one. */
  SteppedBox(InputAxes axes, double[][] bounds) {
    super(inModel(axes, bounds));
    this.axes = axes;
    this.bounds = bounds;
    axes.all().forEach(axis -> stepped.addAll(Collections.nCopies(axis.width(), axis.isStepped())));
  }

  private static double[][] inModel(InputAxes axes, double[][] bounds) {
    List<double[]> sides = new ArrayList<>();
    for (int input = 0; input < bounds.length; input++) {
      InputAxis axis = axes.all().get(input);
      sides.addAll(
          Collections.nCopies(
              axis.width(), axis.isCategory() ? new double[] {0, 1} : bounds[input]));
    }
    return sides.toArray(double[][]::new);
  }

  @Override
  public double[] nearest(double[] coordinates) {
    double[] values = axes.values(coordinates);
    // Adding zero turns -0 into 0.
    Arrays.setAll(values, k -> axes.all().get(k).whole() ? Math.rint(values[k]) + 0 : values[k]);
    return clamp(axes.site(values).coordinates());
  }

  @Override
  public Quadrature quadrature(int nodes, List<Site> kinks) {
    return Quadrature.of(
        isFinite()
            ? everySetting()
            : sample(Integer.highestOneBit(Math.max(1, nodes + nodes / 2))));
  }

  private List<Site> everySetting() {
    List<List<Double>> shares = new ArrayList<>();
    for (int input = 0; input < bounds.length; input++) {
      double steps = count(input);
      shares.add(IntStream.range(0, (int) steps).mapToObj(k -> (k + 0.5) / steps).toList());
    }
    return Lists.cartesianProduct(shares).stream()
        .map(share -> axes.within(bounds, Doubles.toArray(share)))
        .toList();
  }

  private List<Site> sample(int count) {
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(bounds.length);
    List<Site> sites = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double[] shares = sobol.nextVector();
      Arrays.setAll(shares, input -> shares[input] + 0.5 / count);
      sites.add(axes.within(bounds, shares));
    }
    return sites;
  }

  private double count(int input) {
    return axes.all().get(input).count(bounds[input]);
  }

  @Override
  public boolean isFinite() {
    return IntStream.range(0, bounds.length).mapToDouble(this::count).reduce(1, (a, b) -> a * b)
        <= MOST_LISTED;
  }

  @Override
  public boolean allowsFreeMoves() {
    return stepped.contains(false);
  }

  @Override
  public boolean isStepped(int axis) {
    return stepped.get(axis);
  }

  /** The inputs have no common unit, so each counts by its span. */
  @Override
  public double unitLength(int axis) {
    return 1 / (upper(axis) - lower(axis));
  }

  @Override
  public String toString() {
    return "the settings of " + String.join(", ", axes.names());
  }
}
