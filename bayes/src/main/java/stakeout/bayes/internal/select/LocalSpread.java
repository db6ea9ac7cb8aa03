package stakeout.bayes.internal.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.core.CoordinateSystem;
import stakeout.core.Site;
import stakeout.core.internal.Parallel;
import stakeout.core.internal.algebra.Factor;
import stakeout.core.internal.algebra.LinearAlgebra;
import stakeout.core.internal.algebra.Matrix;

/**
 * The factor s(x) by which squared errors run above their promise. The stations' squared left-out
 * residuals over their promises, e, are taken as gamma with the mean s, and ln s as a Gaussian
 * field. Its priors range from flat to rough, and each counts by its evidence, under Laplace's
 * approximation.
 */
final class LocalSpread {
  private static final int LEAST_PLACES = 20;

  /** One gross value must not paint its whole neighbourhood rough. */
  private static final double CAP = 12;

  /**
   * The variance of e/s. It is 2 for independent Gaussian residuals; neighbours share their
   * residuals and real tails are heavy, so each is trusted a little less.
   */
  private static final double DISPERSION = 3;

  /** Prior variances of ln s: the error varies by about a third, or by about three quarters. */
  private static final double[] OVER_PLACE = {0.3, 1.2};

  private static final double[] OVER_FEATURES = {0, 0.1, 0.4};
  private static final int SCORING_STEPS = 16;

  private record Mode(double evidence, Matrix coefficients, Matrix covariance) {}

  private final SpreadBasis basis;
  private final LinearAlgebra algebra;
  private final Mode mode;
  private final double level;
  private final double[] leftOut;

  private LocalSpread(
      SpreadBasis basis, LinearAlgebra algebra, Mode mode, double level, Matrix rows, double[] e) {
    this.basis = basis;
    this.algebra = algebra;
    this.mode = mode;
    this.level = level;
    double[] means = algebra.product(rows, mode.coefficients).data;
    double[] variances = variances(rows);
    this.leftOut = new double[e.length];
    for (int i = 0; i < e.length; i++) {
      // One scoring step takes the station's own pull out of the fit.
      double without = variances[i] / (1 - variances[i] / DISPERSION);
      double pull = without * (e[i] * Math.exp(-means[i]) - 1) / DISPERSION;
      leftOut[i] = level * Math.exp(means[i] - pull + without / 2);
    }
  }

  /**
   * Returns the spread, if one that varies is likelier than one that does not.
   *
   * @param features for each, its values at the stations
   */
  static Optional<LocalSpread> fit(
      List<Site> stations, double[] squares, List<double[]> features, CoordinateSystem system) {
    double level = StatUtils.mean(squares);
    if (stations.stream().distinct().count() < LEAST_PLACES || !(level > 0)) {
      return Optional.empty();
    }
    double[] e = Arrays.stream(squares).map(square -> Math.min(CAP, square / level)).toArray();
    SpreadBasis basis = new SpreadBasis(stations, features, system);
    Matrix rows = basis.at(stations, features);
    LinearAlgebra algebra = LinearAlgebra.forWork(100.0 * rows.rows * rows.columns * rows.columns);
    Matrix information = algebra.product(rows, true, rows, false).scale(1 / DISPERSION);
    List<double[]> priors = priors(basis, !features.isEmpty());
    List<Mode> modes =
        Parallel.map(priors.size(), k -> mode(rows, information, e, priors.get(k), algebra));
    double top = modes.stream().mapToDouble(Mode::evidence).max().orElseThrow();
    double[] weights = modes.stream().mapToDouble(m -> Math.exp(m.evidence - top)).toArray();
    double total = StatUtils.sum(weights);
    double odds = (total - weights[0]) / (weights.length - 1) / weights[0];
    if (!(2 * Math.log(odds) > Stepwise.CLEARLY)) {
      return Optional.empty();
    }
    Mode mean = new Mode(top, new Matrix(rows.columns, 1), new Matrix(rows.columns, rows.columns));
    for (int k = 0; k < weights.length; k++) {
      mean.coefficients.add(weights[k] / total, modes.get(k).coefficients);
      mean.covariance.add(weights[k] / total, modes.get(k).covariance);
    }
    return Optional.of(new LocalSpread(basis, algebra, mean, level, rows, e));
  }

  /** Returns the priors' variances for each coefficient, those of the flat one first. */
  private static List<double[]> priors(SpreadBasis basis, boolean hasFeatures) {
    List<double[]> overPlace = new ArrayList<>(List.of(new double[SpreadBasis.SCALES]));
    for (double variance : OVER_PLACE) {
      for (int used = 1; used <= SpreadBasis.SCALES; used++) {
        double[] ofScales = new double[SpreadBasis.SCALES];
        Arrays.fill(ofScales, 0, used, variance / used);
        overPlace.add(ofScales);
      }
    }
    return overPlace.stream()
        .flatMap(
            ofScales ->
                Arrays.stream(OVER_FEATURES, 0, hasFeatures ? OVER_FEATURES.length : 1)
                    .mapToObj(ofFeatures -> basis.variances(1, ofScales, ofFeatures)))
        .toList();
  }

  /** Fisher scoring, whose information is the same at every step. The steps are damped. */
  private static Mode mode(
      Matrix rows, Matrix information, double[] e, double[] prior, LinearAlgebra algebra) {
    double[] deviations = Arrays.stream(prior).map(Math::sqrt).toArray();
    Matrix curvature = information.copy().scaleColumns(deviations).transposed();
    Factor factor =
        Factor.of(
            curvature.scaleColumns(deviations).add(1, Matrix.identity(prior.length)), algebra);
    Matrix covariance =
        factor.inverse().scaleColumns(deviations).transposed().scaleColumns(deviations);
    Matrix coefficients = new Matrix(prior.length, 1);
    double[] precisions = Arrays.stream(prior).map(v -> v > 0 ? 1 / v : 0).toArray();
    for (int step = 0; ; step++) {
      Matrix slopes = algebra.product(rows, coefficients);
      Matrix pull = coefficients.copy().timesEntries(Matrix.column(precisions));
      double loss = pull.dot(coefficients) / 2;
      for (int i = 0; i < e.length; i++) {
        double ratio = e[i] * Math.exp(-slopes.data[i]);
        loss += (slopes.data[i] + ratio) / DISPERSION;
        slopes.data[i] = (Math.min(CAP, ratio) - 1) / DISPERSION;
      }
      if (step == SCORING_STEPS) {
        return new Mode(-loss - factor.logDeterminant() / 2, coefficients, covariance);
      }
      Matrix gradient = algebra.product(rows, true, slopes, false).add(-1, pull);
      algebra.addProduct(step == 0 ? 0.4 : 0.7, covariance, false, gradient, false, coefficients);
    }
  }

  /** Returns the posterior mean of s at each site. */
  double[] at(List<Site> sites, List<double[]> features) {
    Matrix rows = basis.at(sites, features);
    double[] spread = algebra.product(rows, mode.coefficients).data;
    double[] variances = variances(rows);
    Arrays.setAll(spread, i -> level * Math.exp(spread[i] + variances[i] / 2));
    return spread;
  }

  /** Returns s at each station, as it would be without that station's own residual. */
  double[] leftOut() {
    return leftOut.clone();
  }

  private double[] variances(Matrix rows) {
    return algebra.product(mode.covariance, false, rows, true).columnDots(rows.transposed());
  }
}
