package stakeout.bayes.internal.shared.change;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import stakeout.bayes.Readings;
import stakeout.bayes.internal.shared.Significance;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * The least trend, common to all stations, that readings to come would detect with a power of 80%
 * in a two-sided test at 5%: 2.8 standard errors of their least-squares slope. The noise is that of
 * the record about each station's seasons and its own line.
 */
public final class NetworkTrend {
  public static final double POWER = 0.8;

  /** The normal quantile of that power. */
  private static final double Z80 = 0.8416212335729143;

  private static final int MOST_DATES = 5_000_000;

  /** A series' variance, and how it persists. */
  private record Noise(double variance, Persistence memory) {
    static Noise of(double[] covariances, int dates) {
      Persistence memory = Persistence.of(covariances, dates, 1);
      // The residuals already allow for the share that a line takes from independent terms.
      double left =
          (1 - memory.hiddenShare(dates)) / (1 - new Persistence(0, 0).hiddenShare(dates));
      return new Noise(Math.max(0, covariances[0]) / left, memory);
    }
  }

  /** A station's seasons and line, and the factor that restores the variance which they took. */
  private record Line(double[] intercepts, double slope, double factor) {}

  private final Readings readings;
  private final Seasons seasons;
  private final List<Line> lines;
  private final int dates;

  /** Takes the record, and the years for which its stations would be read as often again. */
  public NetworkTrend(Readings readings, double years) {
    this.readings = readings;
    this.seasons = Seasons.of(readings.dates());
    long count = Math.round(Checks.positive("the number of years", years) / seasons.step());
    if (count < 2 || count > MOST_DATES) {
      throw new InputException(
          "%s years hold %s of this record's dates, and a trend takes from 2 to %s; give %s years"
              .formatted(Checks.show(years), count, MOST_DATES, count < 2 ? "more" : "fewer"));
    }
    this.dates = (int) count;
    this.lines = Parallel.map(readings.places().size(), i -> line(readings.at(i)));
  }

  private Line line(double[] values) {
    int[] read = Indices.where(values.length, t -> !Double.isNaN(values[t]));
    double[] times = new double[seasons.count()];
    double[] means = new double[seasons.count()];
    int[] counts = new int[seasons.count()];
    for (int t : read) {
      int season = seasons.seasonOf()[t];
      counts[season]++;
      times[season] += (seasons.years()[t] - times[season]) / counts[season];
      means[season] += (values[t] - means[season]) / counts[season];
    }
    long freedom = read.length - Arrays.stream(counts).filter(count -> count > 0).count() - 1;
    SimpleRegression within = new SimpleRegression(false);
    for (int t : read) {
      int season = seasons.seasonOf()[t];
      within.addData(seasons.years()[t] - times[season], values[t] - means[season]);
    }
    double slope = within.getSlope();
    return new Line(
        Vectors.add(means, -slope, times),
        slope,
        freedom > 0 ? Math.sqrt((double) read.length / freedom) : Double.NaN);
  }

  private double[] residuals(int date, int[] stations) {
    double[] row = readings.on(date);
    return Vectors.of(
        stations.length,
        k -> {
          Line line = lines.get(stations[k]);
          double fitted =
              line.intercepts[seasons.seasonOf()[date]] + line.slope * seasons.years()[date];
          return line.factor * (row[stations[k]] - fitted);
        });
  }

  /**
   * Returns the network of some of the record's stations.
   *
   * @param added the number of new ones, which are taken to be like those
   */
  public Network of(Collection<Site> open, int added) {
    Set<Site> kept = new HashSet<>(open);
    int[] stations = Indices.where(lines.size(), i -> kept.contains(readings.places().get(i)));
    List<Products> lags = Stream.generate(Products::new).limit(Persistence.LAGS + 1).toList();
    double[][] recent = new double[lags.size()][];
    int recorded = seasons.years().length;
    for (int t = 0; t < recorded; t++) {
      recent[t % recent.length] = residuals(t, stations);
      for (int lag = 0; lag <= Math.min(t, Persistence.LAGS); lag++) {
        lags.get(lag).add(recent[t % recent.length], recent[(t - lag) % recent.length]);
      }
    }
    int size = stations.length + added;
    double[] shared =
        Vectors.of(lags.size(), k -> lags.get(0).shared() > 0 ? lags.get(k).shared() : 0);
    double[] own = Vectors.of(lags.size(), k -> lags.get(k).own() - shared[k]);
    return new Network(
        lags.get(0).owns > 0 ? size : 0,
        Noise.of(Vectors.add(shared, 1.0 / size, own), recorded),
        Noise.of(own, recorded));
  }

  /** The mean products of two dates' residuals: at one station, and at two different ones. */
  private static final class Products {
    private double ofOne;
    private double ofTwo;
    private long owns;
    private long pairs;

    void add(double[] now, double[] before) {
      double[] sums = new double[2];
      long[] counts = new long[2];
      for (int k = 0; k < now.length; k++) {
        if (!Double.isNaN(now[k])) {
          sums[0] += now[k];
          counts[0]++;
        }
        if (!Double.isNaN(before[k])) {
          sums[1] += before[k];
          counts[1]++;
        }
        double product = now[k] * before[k];
        if (!Double.isNaN(product)) {
          ofOne += product;
          owns++;
          ofTwo -= product;
          pairs--;
        }
      }
      ofTwo += sums[0] * sums[1];
      pairs += counts[0] * counts[1];
    }

    double own() {
      return owns > 0 ? ofOne / owns : 0;
    }

    double shared() {
      return pairs > 0 ? ofTwo / pairs : 0;
    }
  }

  /** Some stations, as the noise of their mean and that of each one's departure from it. */
  public final class Network {
    private final int size;
    private final Noise mean;
    private final Noise departure;

    private Network(int size, Noise mean, Noise departure) {
      this.size = size;
      this.mean = mean;
      this.departure = departure;
    }

    /**
     * Returns the least trend a year, on the readings' scale, with each station read on one date in
     * so many. It is NaN if none is read twice, or if the record is too short to show their noise.
     *
     * @param rotating whether the stations take turns in panels, or are all read together
     */
    public double leastTrend(int interval, boolean rotating) {
      int panels = rotating ? interval : 1;
      double[] weights = new double[dates];
      double squares = 0;
      double ofPanels = 0;
      for (int panel = 0; panel < Math.min(panels, dates); panel++) {
        int members = (size + panels - 1 - panel) / panels;
        int visits = (dates + interval - 1 - panel) / interval;
        double[] times =
            Vectors.of(visits, k -> (k - (visits - 1) / 2.0) * interval * seasons.step());
        for (int k = 0; k < visits; k++) {
          weights[panel + k * interval] = members * times[k];
        }
        squares += members * StatUtils.sumSq(times);
        ofPanels += members * departure.memory.thinned(interval).variance(times);
      }
      // Departures sum to 0 over the stations, so they cancel where all are read together.
      double variance =
          mean.variance * mean.memory.variance(weights)
              + (rotating
                  ? departure.variance * (ofPanels - departure.memory.variance(weights) / size)
                  : 0);
      return squares > 0 ? (Significance.Z95 + Z80) * Math.sqrt(variance) / squares : Double.NaN;
    }
  }
}
