package stakeout.study.internal.spec;

import java.util.List;
import java.util.Optional;
import stakeout.bayes.Readings;
import stakeout.study.internal.shared.Flag;

/**
 * The section {@code history}. It says that the data are dated readings, and makes {@code model}
 * that of the stations' levels.
 *
 * @param date the column of the dates, if it is not found by its name
 * @param stations the stations' places, if the readings lack them
 * @param on the date to map
 * @param visits the intervals between visits to tabulate, counted in dates
 * @param years the span of the readings to come, in which a trend is to be detected
 * @param space with {@code time} and {@code common}, a separable covariance of the anomalies
 */
public record HistorySpec(
    Source source,
    @Flag(
            label = "COLUMN",
            help = "The readings' dates, if they are not found by name; `none` pools all dates.")
        Optional<String> date,
    @Flag(
            label = "FILE",
            help = "The stations' places, for dated readings that have none, as in a wide table.")
        Optional<FileSpec> stations,
    @Flag(
            label = "SPAN",
            help =
                "What counts as one date: exact, hour, day, week, month, round, quarter or year.")
        Optional<Readings.Bin> bin,
    @Flag(label = "DATE", help = "The date whose values are mapped; by default the last.")
        Optional<String> on,
    @Flag(
            estimate = false,
            label = "N",
            commas = true,
            help = "Show the error when each station is visited on one date in N, as in 1,2,4.")
        @OneOrMore
        @Between(most = 366)
        List<Integer> visits,
    @Flag(
            estimate = false,
            label = "N",
            help =
                "Show the least trend of the whole network that N years of readings would detect.")
        Optional<Double> years,
    Optional<KernelSum> space,
    Optional<KernelSum> time,
    Optional<Double> common)
    implements Section<HistorySpec> {
  /** What {@code --date} takes to pool all dates. */
  public static final String POOLED = "none";

  public static final HistorySpec EMPTY = Section.of(HistorySpec.class);
}
