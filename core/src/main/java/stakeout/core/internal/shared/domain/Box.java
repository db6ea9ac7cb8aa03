package stakeout.core.internal.shared.domain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Quadrature;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.LazyList;
import stakeout.core.internal.shared.algebra.Vectors;

/** An interval, or a box in any dimension. */
public final class Box extends BoundedDomain {
  private static final int MAX_DIMENSION = 100;
  private static final int MAX_TENSOR_DIMENSION = 3;
  private static final int ORDER = 3;

  private Box(double[][] sides) {
    super(sides);
  }

  public static Box of(double[]... sides) {
    Checks.between("the number of sides of a box", sides.length, 1, MAX_DIMENSION);
    for (double[] side : sides) {
      if (side.length != 2) {
        throw new InputException(
            "a side of the domain is " + Arrays.toString(side) + "; give it as [from, to]");
      }
      Checks.ordered("a side of the domain", side[0], side[1]);
    }
    return new Box(Arrays.stream(sides).map(double[]::clone).toArray(double[][]::new));
  }

  @Override
  public double[] nearest(double[] coordinates) {
    return clamp(coordinates);
  }

  /** Returns a tensor Gauss rule in up to three dimensions, and Sobol points in more. */
  @Override
  public Quadrature quadrature(int nodes, List<Site> kinks) {
    if (dimension() > MAX_TENSOR_DIMENSION) {
      return Quadrature.of(sobol(Integer.highestOneBit(Math.max(1, nodes + nodes / 2))));
    }
    int panels = (int) Math.max(1, Math.round(Math.pow(nodes, 1.0 / dimension()) / ORDER));
    List<GaussRule> rules = new ArrayList<>();
    for (int axis = 0; axis < dimension(); axis++) {
      double[] breaks = GaussRule.breaks(this, axis, kinks);
      rules.add(
          GaussRule.on(
              GaussRule.subdivide(breaks.length <= panels + 1 ? breaks : sides[axis], panels),
              ORDER));
    }
    double[] weights = {1};
    for (GaussRule rule : rules) {
      weights = Vectors.outer(weights, rule.weights());
    }
    return Quadrature.of(
        new LazyList<>(weights.length, index -> tensorNode(rules, index)), weights);
  }

  private static Site tensorNode(List<GaussRule> rules, int index) {
    double[] coordinates = new double[rules.size()];
    int rest = index;
    for (int axis = coordinates.length - 1; axis >= 0; axis--) {
      double[] nodes = rules.get(axis).nodes();
      coordinates[axis] = nodes[rest % nodes.length];
      rest /= nodes.length;
    }
    return Site.at(coordinates);
  }

  private List<Site> sobol(int count) {
    SobolSequenceGenerator generator = new SobolSequenceGenerator(dimension());
    List<Site> points = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double[] unit = generator.nextVector();
      Arrays.setAll(unit, axis -> unit[axis] + 0.5 / count);
      points.add(fromUnitCube(this, unit));
    }
    return points;
  }

  /** Carries a point of the unit cube into the bounding box of a domain. */
  public static Site fromUnitCube(Domain domain, double[] unit) {
    double[] place = new double[unit.length];
    for (int axis = 0; axis < place.length; axis++) {
      double from = domain.lower(axis);
      double to = domain.upper(axis);
      place[axis] = unit[axis] >= 1 ? to : from + unit[axis] * (to - from);
    }
    return Site.at(place);
  }

  /** Returns the corners, or a sample of them, and then places on the edges and faces. */
  @Override
  public List<Site> rim(int count) {
    int dimension = dimension();
    int corners = dimension < 30 && (1 << dimension) <= count ? 1 << dimension : 0;
    SplittableRandom random = new SplittableRandom(dimension);
    List<Site> rim = new ArrayList<>();
    for (int i = 0; i < (dimension == 1 ? 2 : Math.min(count, corners + 128 * dimension)); i++) {
      double[] unit = new double[dimension];
      double free = random.nextDouble();
      for (int axis = 0; axis < dimension; axis++) {
        boolean pinned = axis == i % dimension || random.nextDouble() > free * free;
        unit[axis] = i < corners ? i >> axis & 1 : pinned ? random.nextInt(2) : random.nextDouble();
      }
      rim.add(fromUnitCube(this, unit));
    }
    return rim.stream().distinct().toList();
  }

  @Override
  public String toString() {
    return Arrays.deepToString(sides);
  }
}
