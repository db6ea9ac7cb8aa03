package stakeout.study.internal.estimate;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * A weighted ridge regression of a sample's values on their traits, within zones. It corrects a
 * zone's mean by β (the ground's mean traits − the sample's), and leaves only its residuals to
 * chance. The ridge is the one that best predicts each site from the others.
 *
 * @param residuals for each of the table's rows, enlarged by 1/√(1 − leverage)
 */
record Regression(Map<String, Double> corrections, Map<Integer, Double> residuals) {
  /** In units of one site. */
  private static final double[] RIDGES = {1, 4, 16, 64, 256};

  private record Fit(RealVector slopes, double[] residuals, double leftOut) {}

  static Regression of(List<Respondents> zones, double[] values, GroundTraits ground) {
    List<double[]> traits = new ArrayList<>();
    List<Integer> rows = new ArrayList<>();
    DoubleStream.Builder centred = DoubleStream.builder();
    DoubleStream.Builder weights = DoubleStream.builder();
    Map<String, double[]> gaps = new LinkedHashMap<>();
    for (Respondents zone : zones) {
      double size = zone.size();
      double mean = zone.total(row -> values[row]) / size;
      double[] means = new double[ground.zone(zone.zone()).means().length];
      for (int i = 0; i < zone.rows().length; i++) {
        Vectors.add(means, zone.weights()[i] / size, ground.rows().at(zone.rows()[i]));
      }
      gaps.put(zone.zone(), MathArrays.ebeSubtract(ground.zone(zone.zone()).means(), means));
      for (int i = 0; i < zone.rows().length; i++) {
        rows.add(zone.rows()[i]);
        traits.add(MathArrays.ebeSubtract(ground.rows().at(zone.rows()[i]), means));
        centred.add(values[zone.rows()[i]] - mean);
        weights.add(zone.weights()[i]);
      }
    }
    double[] y = centred.build().toArray();
    double[] w = MathArrays.normalizeArray(weights.build().toArray(), y.length);
    RealMatrix x = MatrixUtils.createRealMatrix(traits.toArray(double[][]::new));
    Fit best =
        Arrays.stream(RIDGES)
            .mapToObj(ridge -> fit(x, y, w, ridge))
            .min(Comparator.comparingDouble(Fit::leftOut))
            .orElseThrow();
    Map<Integer, Double> residuals = new HashMap<>();
    IntStream.range(0, y.length).forEach(i -> residuals.put(rows.get(i), best.residuals[i]));
    return new Regression(
        Maps.transformValues(gaps, gap -> MathArrays.linearCombination(best.slopes.toArray(), gap)),
        residuals);
  }

  private static Fit fit(RealMatrix x, double[] y, double[] w, double ridge) {
    RealMatrix weighted = x.transpose();
    for (int j = 0; j < x.getColumnDimension(); j++) {
      weighted.setRow(j, MathArrays.ebeMultiply(w, weighted.getRow(j)));
    }
    RealMatrix normal =
        weighted
            .multiply(x)
            .add(
                MatrixUtils.createRealIdentityMatrix(x.getColumnDimension()).scalarMultiply(ridge));
    RealMatrix solved = new LUDecomposition(normal).getSolver().solve(weighted);
    RealVector slopes = MatrixUtils.createRealVector(solved.operate(y));
    double[] residuals = new double[y.length];
    double leftOut = 0;
    for (int i = 0; i < y.length; i++) {
      double free = 1 - x.getRowVector(i).dotProduct(solved.getColumnVector(i));
      double residual = y[i] - x.getRowVector(i).dotProduct(slopes);
      residuals[i] = residual / Math.sqrt(free);
      leftOut += w[i] * Math.pow(residual / free, 2);
    }
    return new Fit(slopes, residuals, leftOut);
  }

  double correction(String zone) {
    return Objects.requireNonNull(corrections.get(zone));
  }

  double residual(int row) {
    return Objects.requireNonNull(residuals.get(row));
  }
}
