package stakeout.bayes.internal.shared.change;

import java.util.ArrayList;
import java.util.List;
import stakeout.bayes.Readings;
import stakeout.bayes.Transform;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * The trend at each of a history's stations.
 *
 * @param brief whether the record is too short to tell a trend from the seasons
 */
public record StationTrends(List<Trend> all, boolean brief) {
  /** Of the stations that are called changing, about this share at most are so by chance. */
  private static final double FALSE_DISCOVERIES = 0.05;

  /**
   * One station's trend. A figure for which it has too few readings is NaN.
   *
   * @param slope Sen's, in the data's units a year
   * @param adjustedP its p after Benjamini and Hochberg's allowance for testing every station
   */
  public record Trend(Site station, double slope, double p, double adjustedP, boolean clear) {}

  /** Takes readings on a model's scale. */
  public static StationTrends of(Readings readings, Transform transform) {
    Seasons seasons = Seasons.of(readings.dates());
    List<SeasonalKendall> tests =
        Parallel.map(
            readings.places().size(),
            i -> SeasonalKendall.of(seasons, readings.at(i), readings.limitsAt(i), transform));
    double[] adjusted = adjusted(tests.stream().mapToDouble(SeasonalKendall::p).toArray());
    List<Trend> all = new ArrayList<>();
    for (int i = 0; i < adjusted.length; i++) {
      boolean clear = !seasons.isBrief() && adjusted[i] < FALSE_DISCOVERIES;
      all.add(
          new Trend(
              readings.places().get(i),
              tests.get(i).slope(),
              tests.get(i).p(),
              adjusted[i],
              clear));
    }
    return new StationTrends(List.copyOf(all), seasons.isBrief());
  }

  private static double[] adjusted(double[] p) {
    int[] tested = Indices.where(p.length, i -> !Double.isNaN(p[i]));
    int[] ranked = Indices.ascending(Vectors.select(p, tested));
    double[] adjusted = p.clone();
    double least = 1;
    for (int k = ranked.length - 1; k >= 0; k--) {
      least = Math.min(least, p[tested[ranked[k]]] * ranked.length / (k + 1));
      adjusted[tested[ranked[k]]] = least;
    }
    return adjusted;
  }
}
