package stakeout.bayes.internal.shared.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.core.CoordinateSystem;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.geometry.Globe;

/**
 * The functions that the logarithm of the local spread is made of: a constant, bumps at three
 * scales, and features such as covariates. Each scale's bumps have squares that sum to 1 at any
 * place, so that equal priors on their coefficients make a field of one variance.
 */
final class SpreadBasis {
  static final int SCALES = 3;

  /**
   * Each scale has three times the bumps of the last, and the finest has two stations to a bump.
   */
  private static final int[] BUMPS = {8, 24, 72};

  private record Feature(double least, double most, double mean, double deviation) {
    /** Beyond the stations' values nothing is known, so the spread goes no further. */
    double standardised(double value) {
      return deviation > 0 && !Double.isNaN(value)
          ? (Math.max(least, Math.min(most, value)) - mean) / deviation
          : 0;
    }
  }

  private final CoordinateSystem system;
  private final List<double[]> centres = new ArrayList<>();
  private final int[] counts = new int[SCALES];
  private final double[] squaredWidths = new double[SCALES];
  private final List<Feature> features;

  SpreadBasis(List<Site> stations, List<double[]> featureValues, CoordinateSystem system) {
    this.system = system;
    this.features =
        featureValues.stream()
            .map(
                v ->
                    new Feature(
                        StatUtils.min(v),
                        StatUtils.max(v),
                        StatUtils.mean(v),
                        Math.sqrt(StatUtils.variance(v))))
            .toList();
    double[][] places = stations.stream().map(this::inSpace).toArray(double[][]::new);
    double[] gaps = new double[places.length];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    int most = (int) stations.stream().distinct().count() / 2;
    int farthest = 0;
    for (int scale = 0; scale < SCALES; scale++) {
      counts[scale] = Math.min(BUMPS[scale], most);
      while (centres.size() < counts[scale]) {
        double[] centre = places[farthest];
        centres.add(centre);
        Arrays.setAll(gaps, i -> Math.min(gaps[i], squaredDistance(places[i], centre)));
        for (int i = 0; i < gaps.length; i++) {
          farthest = gaps[i] > gaps[farthest] ? i : farthest;
        }
      }
      squaredWidths[scale] = gaps[farthest];
    }
  }

  /** Returns each function's prior variance, given that of each scale and of all the features. */
  double[] variances(double constant, double[] ofScales, double ofFeatures) {
    double[] variances = new double[size()];
    variances[0] = constant;
    int from = 1;
    for (int scale = 0; scale < SCALES; scale++) {
      Arrays.fill(variances, from, from + counts[scale], ofScales[scale]);
      from += counts[scale];
    }
    Arrays.fill(variances, from, variances.length, ofFeatures / Math.max(1, features.size()));
    return variances;
  }

  /** Returns a row for each site. */
  Matrix at(List<Site> sites, List<double[]> featureValues) {
    Matrix basis = new Matrix(sites.size(), size());
    double[] distances = new double[centres.size()];
    for (int i = 0; i < sites.size(); i++) {
      double[] place = inSpace(sites.get(i));
      Arrays.setAll(distances, k -> squaredDistance(place, centres.get(k)));
      int at = i * basis.columns;
      basis.data[at++] = 1;
      for (int scale = 0; scale < SCALES; scale++) {
        fillBumps(distances, scale, basis.data, at);
        at += counts[scale];
      }
      for (int k = 0; k < features.size(); k++) {
        basis.data[at++] = features.get(k).standardised(featureValues.get(k)[i]);
      }
    }
    return basis;
  }

  private void fillBumps(double[] distances, int scale, double[] into, int from) {
    double nearest = StatUtils.min(distances, 0, counts[scale]);
    double squares = 0;
    for (int k = 0; k < counts[scale]; k++) {
      double exponent = (nearest - distances[k]) / (2 * squaredWidths[scale]);
      into[from + k] = exponent < -30 ? 0 : Math.exp(exponent);
      squares += into[from + k] * into[from + k];
    }
    double norm = Math.sqrt(squares);
    for (int k = 0; k < counts[scale]; k++) {
      into[from + k] /= norm;
    }
  }

  private int size() {
    return 1 + Arrays.stream(counts).sum() + features.size();
  }

  private double[] inSpace(Site site) {
    return system == CoordinateSystem.PLANAR
        ? site.coordinates()
        : Globe.direction(site.coordinates());
  }

  private static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int axis = 0; axis < a.length; axis++) {
      sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
    }
    return sum;
  }
}
