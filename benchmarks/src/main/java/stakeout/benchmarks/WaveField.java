package stakeout.benchmarks;

import java.util.SplittableRandom;

/** A sum of random waves with variance 1, whose covariance is near exp(−8h). */
final class WaveField {
  private final double[][] waves;

  WaveField(int count, SplittableRandom random) {
    waves = new double[count][];
    for (int k = 0; k < count; k++) {
      double scale = 8 / Math.abs(random.nextGaussian());
      waves[k] =
          new double[] {
            scale * random.nextGaussian(),
            scale * random.nextGaussian(),
            random.nextDouble(2 * Math.PI)
          };
    }
  }

  double at(double x, double y) {
    double sum = 0;
    for (double[] wave : waves) {
      sum += Math.cos(wave[0] * x + wave[1] * y + wave[2]);
    }
    return sum * Math.sqrt(2.0 / waves.length);
  }
}
