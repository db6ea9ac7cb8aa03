package stakeout.study.internal.spec;

import java.util.List;
import java.util.Optional;
import stakeout.bayes.Readings;

/**
 * The section {@code history}. It says that the data are dated readings, and makes {@code model}
 * that of the stations' levels.
 *
 * @param date the column of the dates, if it is not found by its name
 * @param stations the stations' places, if the readings lack them
 * @param on the date to map
 * @param visits the intervals between visits to tabulate, counted in dates
 * @param space with {@code time} and {@code common}, a separable covariance of the anomalies
 */
public record HistorySpec(
    Source source,
    Optional<String> date,
    Optional<FileSpec> stations,
    Optional<Readings.Bin> bin,
    Optional<String> on,
    @OneOrMore @Between(most = 366) List<Integer> visits,
    Optional<KernelSum> space,
    Optional<KernelSum> time,
    Optional<Double> common)
    implements Section<HistorySpec> {
  /** What {@code --date} takes to pool all dates. */
  public static final String POOLED = "none";

  public static final HistorySpec EMPTY = Section.of(HistorySpec.class);
}
