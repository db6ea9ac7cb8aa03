package stakeout.study.internal.command.plan;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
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

  private static final String KEEPS_ITS_LEVEL =
      "a closed station is taken to keep its level, so keep those that matter open with --protect";

  private record Measured(Site station, double value) {}

  private final Problem study;
  private final List<Measured> high;
  private final List<Measured> peaks;
  private final List<StationTrends.Trend> changing;

  ClosingCautions(Problem study, List<Site> closed) {
    this.study = study;
    this.high =
        closed.isEmpty() || study.spec().data().filter(DataSpec::isDirection).isPresent()
            ? List.of()
            : highest(study.inputs().measured());
    this.peaks = high.isEmpty() ? List.of() : unwatched(study, high, closed);
    Set<Site> shut = Set.copyOf(closed);
    this.changing =
        !closed.isEmpty() && study.field() instanceof HistoryField field
            ? field.trends().all().stream()
                .filter(one -> one.clear() && shut.contains(one.station()))
                .sorted(Comparator.comparingDouble(one -> -Math.abs(one.slope())))
                .toList()
            : List.of();
  }

  List<String> sentences() {
    return Stream.concat(ofPeaks().stream(), ofTrends().stream()).toList();
  }

  /** Warns of each caution, and returns their sentences. */
  List<String> told() {
    List<String> sentences = sentences();
    for (String sentence : sentences) {
      study
          .run()
          .warn(
              Character.toLowerCase(sentence.charAt(0))
                  + sentence.substring(1, sentence.length() - 1));
    }
    return sentences;
  }

  /** Sums up the cautions of several quantities, whose warnings have the detail. */
  static List<String> summary(List<ClosingCautions> each) {
    return Stream.of(
            together(
                each,
                one -> one.peaks.stream().map(Measured::station),
                "The plan closes %s, with some of the highest values of %s; if peaks matter, give"
                    + " limits with --threshold NAME=VALUE, or keep stations open with --protect."),
            together(
                each,
                one -> one.changing.stream().map(StationTrends.Trend::station),
                "The plan closes %s, with a clear trend in %s; " + KEEPS_ITS_LEVEL + "."))
        .flatMap(Optional::stream)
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

  private static List<Measured> unwatched(Problem study, List<Measured> high, List<Site> closed) {
    // A place stays watched while one of its stations is open.
    Map<Site, Long> open =
        study.constraints().stations().stream()
            .flatMap(stations -> stations.all().stream())
            .collect(Collectors.groupingBy(site -> site, Collectors.counting()));
    Multiset<Site> shut = HashMultiset.create(closed);
    return high.stream()
        .filter(one -> shut.count(one.station) >= open.getOrDefault(one.station, 1L))
        .toList();
  }

  private Quantity quantity() {
    return study.inputs().measurements().quantity();
  }

  private Optional<String> ofPeaks() {
    if (peaks.isEmpty()) {
      return Optional.empty();
    }
    String noun = study.inputs().history().isPresent() ? "reading" : "value";
    return Optional.of(
        "The plan closes %s, with %s of %s, %s %s; %s, or keep stations open with --protect."
            .formatted(
                names(peaks.stream().map(one -> one.station.label())),
                high.size() == 1
                    ? "the highest " + noun
                    : "%d of the %d highest %ss".formatted(peaks.size(), high.size(), noun),
                quantity().name(),
                high.size() == 1
                    ? "which is"
                    : peaks.get(0).value == high.get(0).value
                        ? "among them the very highest,"
                        : "up to",
                quantity().withUnit(peaks.get(0).value),
                study.spec().threshold().isPresent()
                    ? "--threshold heeds only the side of the limit, so if peaks matter, raise it"
                    : "if peaks matter, plan for a limit with --threshold"));
  }

  private Optional<String> ofTrends() {
    return changing.stream()
        .findFirst()
        .map(
            steepest ->
                "The plan closes %s, where %s is clearly changing: it %s by %s a year%s; %s."
                    .formatted(
                        names(changing.stream().map(one -> one.station().label())),
                        quantity().name(),
                        steepest.slope() < 0 ? "falls" : "rises",
                        quantity().withUnit(Math.abs(steepest.slope())),
                        changing.size() > 1 ? " at " + steepest.station().label() : "",
                        KEEPS_ITS_LEVEL));
  }

  private static Optional<String> together(
      List<ClosingCautions> each, Function<ClosingCautions, Stream<Site>> lost, String form) {
    List<String> quantities =
        each.stream()
            .filter(one -> lost.apply(one).findAny().isPresent())
            .map(one -> one.quantity().name())
            .toList();
    // The first of each quantity matters most, so those are named first.
    Stream<Site> stations =
        Stream.concat(
            each.stream().flatMap(one -> lost.apply(one).limit(1)), each.stream().flatMap(lost));
    return quantities.isEmpty()
        ? Optional.empty()
        : Optional.of(form.formatted(names(stations.map(Site::label)), some(quantities)));
  }

  private static String names(Stream<String> labels) {
    List<String> all = labels.distinct().toList();
    return (all.size() == 1 ? "the station " : "the stations ") + some(all);
  }

  private static String some(List<String> all) {
    return all.size() <= MOST_NAMES + 1
        ? String.join(", ", all)
        : String.join(", ", all.subList(0, MOST_NAMES))
            + " and "
            + (all.size() - MOST_NAMES)
            + " more";
  }
}
