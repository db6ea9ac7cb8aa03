package stakeout.designs.internal.continuous;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.domain.Box;
import stakeout.core.internal.shared.domain.Stepped;
import stakeout.core.internal.shared.optimise.FeasibleSet;
import stakeout.designs.internal.problem.Station;

/** The stations as one vector, in units of their typical spacing and from the domain's corner. */
final class SiteVector {
  /** How far ahead a station looks for the edge of the domain, in spacings. */
  private static final double LOOK_AHEAD = 2e-3;

  private final Domain domain;
  private final List<Station> stations;
  private final int dimension;
  private final double[] units;
  private final double[] ends;

  SiteVector(Domain domain, List<Station> stations, int fixed) {
    this.domain = domain;
    this.stations = stations;
    this.dimension = domain.dimension();
    double[] sides = Vectors.of(dimension, axis -> domain.upper(axis) - domain.lower(axis));
    double perAxis = Math.pow(stations.size() + fixed, 1.0 / dimension);
    double meanSide =
        Math.exp(
            IntStream.range(0, dimension)
                .mapToDouble(axis -> Math.log(sides[axis] * domain.unitLength(axis)))
                .average()
                .orElseThrow());
    // The axes of a box may be unrelated inputs. Elsewhere a step is as long on one axis as on
    // another.
    this.units = new double[dimension];
    this.ends = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      double side = domain instanceof Box ? sides[axis] : meanSide / domain.unitLength(axis);
      units[axis] = side / perAxis;
      ends[axis] = sides[axis] / units[axis];
    }
  }

  double[] start() {
    double[] x = new double[stations.size() * dimension];
    for (int k = 0; k < stations.size(); k++) {
      store(stations.get(k).site().coordinates(), k, x);
    }
    return x;
  }

  private void store(double[] coordinates, int station, double[] x) {
    for (int axis = 0; axis < dimension; axis++) {
      x[station * dimension + axis] = (coordinates[axis] - domain.lower(axis)) / units[axis];
    }
  }

  private double[] coordinates(double[] x, int station) {
    double[] coordinates = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      double scaled = x[station * dimension + axis];
      coordinates[axis] =
          scaled == ends[axis] ? domain.upper(axis) : domain.lower(axis) + scaled * units[axis];
    }
    return coordinates;
  }

  Site site(double[] x, int station) {
    double[] coordinates = coordinates(x, station);
    // The change of units leaves round-off on a whole value.
    return Site.at(domain instanceof Stepped ? domain.nearest(coordinates) : coordinates);
  }

  void addSlope(double[] gradient, int station, double[] slope) {
    for (int axis = 0; axis < dimension; axis++) {
      slope[station * dimension + axis] += gradient[axis] * units[axis];
    }
  }

  FeasibleSet region() {
    return domain instanceof Box || domain instanceof Stepped ? box() : new Shaped();
  }

  /** A station that observes more because it is on a side of the box stays on that side. */
  private FeasibleSet box() {
    double[] start = start();
    double[] lower = new double[start.length];
    double[] upper = new double[start.length];
    Site middle =
        Site.at(Vectors.of(dimension, axis -> (domain.lower(axis) + domain.upper(axis)) / 2));
    for (int k = 0; k < stations.size(); k++) {
      boolean privileged =
          stations.get(k).observations().size()
              > stations.get(k).movedTo(middle).observations().size();
      for (int i = k * dimension; i < (k + 1) * dimension; i++) {
        double end = ends[i % dimension];
        lower[i] = privileged && start[i] >= end * (1 - 1e-9) ? end : 0;
        upper[i] = privileged && start[i] <= end * 1e-9 ? 0 : end;
        if (domain instanceof Stepped steps && steps.isStepped(i % dimension)) {
          lower[i] = start[i];
          upper[i] = start[i];
        }
      }
    }
    return FeasibleSet.box(lower, upper);
  }

  private final class Shaped implements FeasibleSet {
    @Override
    public void project(double[] x) {
      for (int k = 0; k < stations.size(); k++) {
        double[] coordinates = coordinates(x, k);
        double[] nearest = domain.nearest(coordinates);
        if (!Arrays.equals(nearest, coordinates)) {
          store(nearest, k, x);
        }
      }
    }

    /** A short step downhill that the domain pushes back shows the outward normal there. */
    @Override
    public Consumer<double[]> tangent(double[] x, double[] gradient) {
      double[] ahead = x.clone();
      for (int k = 0; k < stations.size(); k++) {
        double length = Math.sqrt(dot(gradient, gradient, k));
        for (int i = k * dimension; length > 0 && i < (k + 1) * dimension; i++) {
          ahead[i] -= LOOK_AHEAD * gradient[i] / length;
        }
      }
      double[] normals = ahead.clone();
      project(ahead);
      Arrays.setAll(normals, i -> normals[i] - ahead[i]);
      return vector -> {
        for (int k = 0; k < stations.size(); k++) {
          double squared = dot(normals, normals, k);
          double share = squared > 0 ? dot(normals, vector, k) / squared : 0;
          for (int i = k * dimension; i < (k + 1) * dimension; i++) {
            vector[i] -= share * normals[i];
          }
        }
      };
    }

    private double dot(double[] a, double[] b, int station) {
      double sum = 0;
      for (int i = station * dimension; i < (station + 1) * dimension; i++) {
        sum += a[i] * b[i];
      }
      return sum;
    }
  }
}
