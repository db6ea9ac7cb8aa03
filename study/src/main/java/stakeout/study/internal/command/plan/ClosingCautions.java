package stakeout.study.internal.command.plan;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stakeout.bayes.internal.shared.change.StationTrends;
import stakeout.bayes.internal.shared.field.HistoryField;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.study.internal.inputs.MeasuredValues;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.spec.DataSpec;

/** What closing stations would lose that a map's error does not show: the peaks, and the trends. */
final class ClosingCautions {
  /** The highest readings are the top twentieth, and at most so many. */
  private static final int MOST_HIGH = 10;

  private static final int ONE_IN = 20;
  private static final int MOST_NAMES = 5;

  private record Measured(Site station, double value) {}

  private ClosingCautions() {}

  /** Warns of each caution, and returns their sentences. */
  static List<String> told(Problem study, List<Site> closed) {
    List<String> sentences = sentences(study, closed);
    for (String sentence : sentences) {
      study
          .run()
          .warn(
              Character.toLowerCase(sentence.charAt(0))
                  + sentence.substring(1, sentence.length() - 1));
    }
    return sentences;
  }

  /** Returns sentences that each name the study's quantity. */
  static List<String> sentences(Problem study, List<Site> closed) {
    return closed.isEmpty()
        ? List.of()
        : Stream.concat(peaks(study, closed).stream(), trends(study, Set.copyOf(closed)).stream())
            .toList();
  }

  /** Returns the highest values that are no mere limits, from the top down. */
  private static List<Measured> highest(MeasuredValues all) {
    double[] values = all.values();
    int[] detected = Indices.where(values.length, all.below().negate());
    double[] sorted = Arrays.stream(detected).mapToDouble(k -> values[k]).sorted().toArray();
    int count = Math.min(MOST_HIGH, (sorted.length + ONE_IN - 1) / ONE_IN);
    // Half the rows may be tied at the top, and are then no peaks.
    return Arrays.stream(detected)
        .filter(
            k ->
                values[k] >= sorted[sorted.length - count]
                    && values[k] > sorted[(sorted.length - 1) / 2])
        .mapToObj(k -> new Measured(all.station().apply(k), values[k]))
        .sorted(Comparator.comparingDouble(one -> -one.value))
        .toList();
  }

  private static Optional<String> peaks(Problem study, List<Site> closed) {
    if (study.spec().data().filter(DataSpec::isDirection).isPresent()) {
      return Optional.empty();
    }
    List<Measured> high = highest(study.inputs().measured());
    // A place stays watched while one of its stations is open.
    Map<Site, Long> open =
        study.constraints().stations().stream()
            .flatMap(stations -> stations.all().stream())
            .collect(Collectors.groupingBy(site -> site, Collectors.counting()));
    Multiset<Site> shut = HashMultiset.create(closed);
    List<Measured> lost =
        high.stream()
            .filter(one -> shut.count(one.station) >= open.getOrDefault(one.station, 1L))
            .toList();
    if (lost.isEmpty()) {
      return Optional.empty();
    }
    Quantity quantity = study.inputs().measurements().quantity();
    String noun = study.inputs().history().isPresent() ? "reading" : "value";
    return Optional.of(
        "The plan closes %s, with %s of %s, %s %s; %s, or keep stations open with --protect."
            .formatted(
                names(lost.stream().map(one -> one.station.label())),
                high.size() == 1
                    ? "the highest " + noun
                    : "%d of the %d highest %ss".formatted(lost.size(), high.size(), noun),
                quantity.name(),
                high.size() == 1
                    ? "which is"
                    : lost.get(0).value == high.get(0).value
                        ? "among them the very highest,"
                        : "up to",
                quantity.withUnit(lost.get(0).value),
                study.spec().threshold().isPresent()
                    ? "--threshold heeds only the side of the limit, so if peaks matter, raise it"
                    : "if peaks matter, plan for a limit with --threshold"));
  }

  private static Optional<String> trends(Problem study, Set<Site> closed) {
    if (!(study.field() instanceof HistoryField field)) {
      return Optional.empty();
    }
    Quantity quantity = study.inputs().measurements().quantity();
    List<StationTrends.Trend> lost =
        field.trends().all().stream()
            .filter(one -> one.clear() && closed.contains(one.station()))
            .sorted(Comparator.comparingDouble(one -> -Math.abs(one.slope())))
            .toList();
    return lost.stream()
        .findFirst()
        .map(
            steepest ->
                "The plan closes %s, where %s is clearly changing%s by %s a year; a closed station is taken to keep its level, so keep those that matter open with --protect."
                    .formatted(
                        names(lost.stream().map(one -> one.station().label())),
                        quantity.name(),
                        (lost.size() > 1 ? ": at the first it " : ": it ")
                            + (steepest.slope() < 0 ? "falls" : "rises"),
                        quantity.withUnit(Math.abs(steepest.slope()))));
  }

  private static String names(Stream<String> labels) {
    List<String> all = labels.distinct().toList();
    return (all.size() == 1 ? "the station " : "the stations ")
        + String.join(", ", all.subList(0, Math.min(MOST_NAMES, all.size())))
        + (all.size() > MOST_NAMES ? " and " + (all.size() - MOST_NAMES) + " more" : "");
  }
}
