package stakeout.bayes.internal.shared.change;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stakeout.bayes.Readings;
import stakeout.bayes.Transform;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Vectors;

class TrendsTest {
  private static final LocalDateTime START = LocalDate.of(1990, 1, 1).atStartOfDay();

  private static double[] autoregression(int size, double phi, Random random) {
    double[] series = Vectors.of(size, t -> random.nextGaussian());
    for (int t = 1; t < size; t++) {
      series[t] = phi * series[t - 1] + Math.sqrt(1 - phi * phi) * series[t];
    }
    return series;
  }

  /** Takes each station's series, whose terms lie so many months apart. */
  private static Readings readings(double[][] series, int months) {
    List<Readings.Reading> rows = new ArrayList<>();
    for (int i = 0; i < series.length; i++) {
      for (int t = 0; t < series[i].length; t++) {
        double season = 5 * Math.sin(t * months * Math.PI / 6);
        rows.add(
            new Readings.Reading(
                Site.at(i), START.plusMonths((long) t * months), series[i][t] + season));
      }
    }
    return Readings.of(rows, Readings.Bin.EXACT);
  }

  @ParameterizedTest
  @CsvSource({
    "120, 1, 0",
    "120, 1, 0.5",
    "120, 1, 0.8",
    "40, 3, 0.5",
    "30, 12, 0.5",
    "10, 12, 0.5"
  })
  void theTestKeepsItsSizeUnderSeasonsAndSerialCorrelation(int dates, int months, double phi) {
    Random random = new Random(1);
    double[][] series =
        Stream.generate(() -> autoregression(dates, phi, random))
            .limit(600)
            .toArray(double[][]::new);
    List<StationTrends.Trend> trends =
        StationTrends.of(readings(series, months), Transform.NONE).all();
    assertThat(trends.stream().filter(one -> one.p() < 0.05).count() / 600.0).isBetween(0.015, 0.1);
    assertThat(trends.stream().filter(StationTrends.Trend::clear).count()).isLessThan(3);
  }

  @Test
  void aSlopeIsFoundBehindTheSeasonsAndAnOutlier() {
    Random random = new Random(2);
    double[][] series =
        Stream.generate(() -> autoregression(120, 0.3, random)).limit(20).toArray(double[][]::new);
    Arrays.setAll(series[3], t -> series[3][t] - 0.5 * t / 12 + (t == 115 ? 1000 : 0));
    List<StationTrends.Trend> trends = StationTrends.of(readings(series, 1), Transform.NONE).all();
    assertThat(trends.get(3).slope()).isCloseTo(-0.5, within(0.1));
    assertThat(trends.stream().filter(StationTrends.Trend::clear)).containsExactly(trends.get(3));
  }

  @Test
  void aSteadyRiseIsClearAfterTenYearlyReadings() {
    Random random = new Random(6);
    double[][] series =
        Stream.generate(() -> autoregression(10, 0, random)).limit(30).toArray(double[][]::new);
    Arrays.setAll(series[0], t -> series[0][t] + 4 * t);
    assertThat(StationTrends.of(readings(series, 12), Transform.NONE).all().get(0).clear())
        .isTrue();
  }

  @Test
  void aFallingLimitOfDetectionIsNoTrend() {
    Random random = new Random(3);
    List<Readings.Reading> rows = new ArrayList<>();
    for (int year = 0; year < 40; year++) {
      for (int i = 0; i < 10; i++) {
        double value = random.nextGaussian();
        double limit = year < 20 ? 3 : -1;
        rows.add(
            new Readings.Reading(
                Site.at(i).nonDetect(value < limit),
                START.plusYears(year),
                Math.max(value, limit)));
      }
    }
    assertThat(StationTrends.of(Readings.of(rows), Transform.NONE).all())
        .allMatch(one -> one.adjustedP() > 0.2);
  }

  @Property(seed = "4", tries = 50)
  void theVarianceOfASumIsTheDoubleSum(@ForAll long seed) {
    Random random = new Random(seed);
    Persistence memory =
        new Persistence(0.6 * random.nextDouble(), 0.6 + 0.39 * random.nextDouble());
    double[] weights = autoregression(30, 0.5, random);
    double plain = 0;
    for (int i = 0; i < weights.length; i++) {
      for (int j = 0; j < weights.length; j++) {
        plain +=
            weights[i]
                * weights[j]
                * (i == j ? 1 : memory.first() * Math.pow(memory.decay(), Math.abs(i - j) - 1));
      }
    }
    assertThat(memory.variance(weights)).isCloseTo(plain, withinPercentage(1e-8));
  }

  /** Eight stations share one series, and each has a larger one of its own. */
  private static double[][] network(int dates, Random random) {
    double[] shared = Vectors.scale(autoregression(dates, 0.5, random), 0.6);
    return Stream.generate(() -> Vectors.add(autoregression(dates, 0.3, random), 1, shared))
        .limit(8)
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @CsvSource({"8, 1, false", "4, 1, false", "8, 4, false", "8, 2, true", "6, 4, true"})
  void theLeastTrendIsDetectedFourTimesInFive(int open, int interval, boolean rotating) {
    Random random = new Random(5);
    Readings record = readings(network(6000, random), 1);
    double least =
        new NetworkTrend(record, 5)
            .of(record.places().subList(0, open), 0)
            .leastTrend(interval, rotating);
    double[] slopes =
        Vectors.of(4000, draw -> slope(network(60, random), open, interval, rotating));
    double critical = StatUtils.percentile(Arrays.stream(slopes).map(Math::abs).toArray(), 95);
    double power =
        Arrays.stream(slopes).filter(slope -> Math.abs(slope + least) > critical).count() / 4000.0;
    assertThat(power).isCloseTo(NetworkTrend.POWER, within(0.05));
  }

  /** Returns the least-squares slope a year, with a level for each station. */
  private static double slope(double[][] monthly, int open, int interval, boolean rotating) {
    double products = 0;
    double squares = 0;
    for (int i = 0; i < open; i++) {
      SimpleRegression line = new SimpleRegression();
      for (int t = rotating ? i % interval : 0; t < monthly[i].length; t += interval) {
        line.addData(t / 12.0, monthly[i][t]);
      }
      products += line.getSlope() * line.getXSumSquares();
      squares += line.getXSumSquares();
    }
    return products / squares;
  }

  @ParameterizedTest
  @CsvSource({"1, false", "4, true"})
  void thePowerHoldsOnAverageWhereTheRecordIsShort(int interval, boolean rotating) {
    Random random = new Random(7);
    double[] slopes = Vectors.of(2000, draw -> slope(network(60, random), 8, interval, rotating));
    double critical = StatUtils.percentile(Arrays.stream(slopes).map(Math::abs).toArray(), 95);
    long detected = 0;
    for (int trial = 0; trial < 100; trial++) {
      Readings record = readings(network(120, random), 1);
      double least =
          new NetworkTrend(record, 5).of(record.places(), 0).leastTrend(interval, rotating);
      detected += Arrays.stream(slopes).filter(slope -> Math.abs(slope + least) > critical).count();
    }
    assertThat(detected / 2e5).isCloseTo(NetworkTrend.POWER, within(0.05));
  }
}
