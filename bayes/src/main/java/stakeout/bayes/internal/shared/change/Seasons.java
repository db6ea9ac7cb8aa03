package stakeout.bayes.internal.shared.change;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.bayes.internal.history.ReadingTable;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * A record's dates by season and by period, which is one season of one year. The seasons are the
 * months, or fewer if visits are rarer. A record of under two years has one, and short periods.
 *
 * @param years each date's time from the first
 * @param step the usual time from one date to the next, in years
 */
record Seasons(double[] years, double step, int count, int[] seasonOf, int[] periodOf) {
  private static final double DAYS_A_YEAR = 365.25;
  private static final double TWO_YEARS = 1.99;
  private static final int MONTHS = 12;
  private static final int MOST_SHORT_PERIODS = 120;

  static Seasons of(List<LocalDateTime> dates) {
    double[] years =
        Vectors.of(dates.size(), t -> ReadingTable.days(dates.get(0), dates.get(t)) / DAYS_A_YEAR);
    double[] steps = Vectors.of(years.length - 1, t -> years[t + 1] - years[t]);
    double median = StatUtils.percentile(steps, 50);
    // Months differ in length, and a pause is no step.
    double step = Arrays.stream(steps).filter(one -> one <= 1.5 * median).average().orElseThrow();
    int[] seasons = new int[years.length];
    int[] periods = new int[years.length];
    Arrays.setAll(periods, t -> (int) ((long) t * MOST_SHORT_PERIODS / years.length));
    Seasons brief = new Seasons(years, step, 1, seasons, periods);
    if (brief.isBrief()) {
      return brief;
    }
    int count = (int) Math.max(1, Math.min(MONTHS, Math.round(1 / step)));
    Arrays.setAll(seasons, t -> (dates.get(t).getMonthValue() - 1) * count / MONTHS);
    Arrays.setAll(periods, t -> dates.get(t).getYear() * count + seasons[t]);
    return new Seasons(years, step, count, seasons, periods);
  }

  /** Tells whether the record is too short to tell a trend from the seasons. */
  boolean isBrief() {
    return years[years.length - 1] + step < TWO_YEARS;
  }
}
