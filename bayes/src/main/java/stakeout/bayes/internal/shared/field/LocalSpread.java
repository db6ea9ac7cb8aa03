package stakeout.bayes.internal.shared.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.bayes.internal.shared.Significance;
import stakeout.core.CoordinateSystem;
import stakeout.core.Site;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Packed;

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
  private static final int STRIP = 512;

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
    List<Mode> modes = modes(rows, information, e, priors, algebra);
    double top = modes.stream().mapToDouble(Mode::evidence).max().orElseThrow();
    double[] weights = modes.stream().mapToDouble(m -> Math.exp(m.evidence - top)).toArray();
    double total = StatUtils.sum(weights);
    double odds = (total - weights[0]) / (weights.length - 1) / weights[0];
    if (!(2 * Math.log(odds) > Significance.CLEARLY)) {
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

  /** One prior's coefficients under Fisher scoring, whose information is the same at every step. */
  private static final class Climb {
    final Matrix coefficients;
    final Matrix precisions;
    final Matrix covariance;
    final double logDeterminant;

    Climb(Matrix information, double[] prior, LinearAlgebra algebra) {
      double[] deviations = Arrays.stream(prior).map(Math::sqrt).toArray();
      Matrix curvature = information.copy().scaleColumns(deviations).transposed();
      Factor factor =
          Factor.of(
              curvature.scaleColumns(deviations).add(1, Matrix.identity(prior.length)), algebra);
      covariance = factor.inverse().scaleColumns(deviations).transposed().scaleColumns(deviations);
      logDeterminant = factor.logDeterminant();
      coefficients = new Matrix(prior.length, 1);
      precisions = Matrix.column(Arrays.stream(prior).map(v -> v > 0 ? 1 / v : 0).toArray());
    }

    Matrix pull() {
      return coefficients.copy().timesEntries(precisions);
    }
  }

  /** All the priors step together, so that a step reads the rows once. The steps are damped. */
  private static List<Mode> modes(
      Matrix rows, Matrix information, double[] e, List<double[]> priors, LinearAlgebra algebra) {
    List<Climb> climbs =
        Parallel.map(priors.size(), k -> new Climb(information, priors.get(k), algebra));
    List<Matrix> strips =
        IntStream.range(0, (e.length + STRIP - 1) / STRIP)
            .mapToObj(k -> rows.rowRange(k * STRIP, Math.min(e.length, (k + 1) * STRIP)))
            .toList();
    for (int step = 0; ; step++) {
      Matrix coefficients = new Matrix(climbs.size(), rows.columns);
      IntStream.range(0, climbs.size())
          .forEach(k -> coefficients.setRow(k, climbs.get(k).coefficients.data));
      Matrix sums = new Matrix(rows.columns + 1, climbs.size());
      Parallel.map(
              strips.size(),
              k -> slopesAboveLosses(strips.get(k), e, k * STRIP, coefficients, algebra))
          .forEach(part -> sums.add(1, part));
      Matrix byPrior = sums.transposed();
      List<Mode> modes = new ArrayList<>();
      for (int k = 0; k < climbs.size(); k++) {
        Climb climb = climbs.get(k);
        if (step == SCORING_STEPS) {
          double loss = byPrior.get(k, rows.columns) + climb.pull().dot(climb.coefficients) / 2;
          modes.add(
              new Mode(-loss - climb.logDeterminant / 2, climb.coefficients, climb.covariance));
        } else {
          Matrix gradient =
              Matrix.column(Arrays.copyOf(byPrior.row(k), rows.columns)).add(-1, climb.pull());
          algebra.addProduct(
              step == 0 ? 0.4 : 0.7, climb.covariance, false, gradient, false, climb.coefficients);
        }
      }
      if (step == SCORING_STEPS) {
        return modes;
      }
    }
  }

  /**
   * Returns some stations' part in the likelihood's gradient and in the loss, a column for each
   * prior.
   */
  private static Matrix slopesAboveLosses(
      Matrix strip, double[] e, int first, Matrix coefficients, LinearAlgebra algebra) {
    Matrix slopes = algebra.product(strip, false, coefficients, true);
    Matrix losses = new Matrix(1, slopes.columns);
    for (int i = 0; i < slopes.rows; i++) {
      for (int k = 0; k < slopes.columns; k++) {
        double ratio = e[first + i] * Math.exp(-slopes.get(i, k));
        losses.data[k] += (slopes.get(i, k) + ratio) / DISPERSION;
        slopes.set(i, k, (Math.min(CAP, ratio) - 1) / DISPERSION);
      }
    }
    return algebra.product(strip, true, slopes, false).above(losses);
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
    Matrix pulled = algebra.product(rows, mode.covariance);
    double[] variances = new double[rows.rows];
    Arrays.setAll(
        variances,
        i -> Packed.dot(pulled.data, i * rows.columns, rows.data, i * rows.columns, rows.columns));
    return variances;
  }
}
