package stakeout.study.internal.command.plan;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import stakeout.core.Site;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.table.PlainText;
import stakeout.study.internal.command.optimize.Changes;
import stakeout.study.internal.command.optimize.Optimized;
import stakeout.study.internal.inputs.Measurements;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.spec.ConstraintsSpec;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.OptimizeSpec;

/** Says what a plan asks the planner to do, and what comes of it. */
record PlanAdvice(Problem study, Optimized optimized, PlanFigures figures, PlanRanges ranges) {
  /** A change of the figure below this share shows as 0.0%. */
  private static final double NOTHING = 0.005;

  private static final int MOST_NAMES = 8;

  /** A bound further than this below the figure says nothing that a planner can use. */
  private static final double NEAR_BOUND = 0.1;

  List<String> sentences() {
    Changes changes = optimized.changes();
    double value = optimized.score().value();
    Optional<Double> before = optimized.valueBefore();
    boolean unchanged = new PlanAction(study, optimized).isUnchanged();
    List<String> sentences = new ArrayList<>(List.of(new PlanAction(study, optimized).sentence()));
    String outcome =
        unchanged || before.isEmpty()
            ? (unchanged ? " is " : " is then ") + text(value) + "."
            : outcome(text(before.get()), text(value), change(before.get()));
    sentences.add(figures.subject() + outcome);
    ranges.sentence().ifPresent(sentences::add);
    if (changes.closed().isEmpty() && goal().size().isEmpty() && ranges.gainsTooLittle()) {
      sentences.add("That gain is too small to be worth buying: no later check could show it.");
    }
    if (changes.added().size() + changes.closed().size() > 1) {
      sentences.add(
          "Each row's figure counts the rows above it"
              + (study.constraints().quotas().isPresent()
                  ? ", but only the whole plan meets the quotas."
                  : ", so you can stop after any row."));
    }
    if (changes.added().isEmpty()
        && !unchanged
        && before
            .filter(now -> figures.figure(value) <= (1 + NOTHING) * figures.figure(now))
            .isPresent()) {
      sentences.add(whyFree(changes.gaps(), value));
    } else if (Arrays.stream(changes.gaps()).anyMatch(gap -> gap == 0)) {
      sentences.add(
          "Those at no distance stand at the very place of a station that stays open, and so close"
              + " first.");
    }
    countingOn(unmeasured()).ifPresent(sentences::add);
    if (!changes.added().isEmpty()
        && study.spec().data().flatMap(DataSpec::noise).isPresent()
        && goal()
            .constraints()
            .candidates()
            .flatMap(ConstraintsSpec.CandidatesSpec::noise)
            .isEmpty()) {
      sentences.add(
          "New sites are taken to have no noise of their own, unless --candidates has that column"
              + " too.");
    }
    figures.floor(value).ifPresent(sentences::add);
    sentences.addAll(optimized.remarks());
    double gain = 1 - figures.figure(optimized.lowerBound().orElse(0)) / figures.figure(value);
    if (!unchanged && gain < NEAR_BOUND) {
      sentences.add(
          gain < 1e-9
              ? "No other choice is better."
              : "No other choice could be more than "
                  + PlainText.percent(Math.ceil(1000 * gain) / 1000)
                  + " better.");
    }
    return sentences;
  }

  static Optional<String> countingOn(List<String> unmeasured) {
    return unmeasured.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The figures count on %s with no value yet, so the plan needs them measured: %s%s."
                .formatted(
                    Digits.count(unmeasured.size(), "station"),
                    String.join(
                        ", ", unmeasured.subList(0, Math.min(MOST_NAMES, unmeasured.size()))),
                    unmeasured.size() > MOST_NAMES
                        ? " and the others under `unmeasured` in the JSON"
                        : ""));
  }

  static String outcome(String before, String after, String change) {
    return before.equals(after)
        ? " stays at about %s: the plan makes it %s.".formatted(after, change)
        : " goes from %s to %s, which is %s.".formatted(before, after, change);
  }

  String text(double value) {
    return ranges.text(value);
  }

  /** Compares the figures in the unit in which they are shown. */
  String change(double before) {
    double after = optimized.score().value();
    if (before == 0) {
      return after > 0 ? "more" : "no more";
    }
    return Digits.change(figures.figure(after) / figures.figure(before));
  }

  private OptimizeSpec goal() {
    return study.spec().optimize().orElseThrow();
  }

  private String whyFree(double[] gaps, double value) {
    long twins = Arrays.stream(gaps).filter(gap -> gap == 0).count();
    String reason =
        twins == gaps.length
            ? "each stands at the very place of a station that stays open"
            : "%seach is within %s of a station that stays open%s"
                .formatted(
                    twins > 0 ? twins + " share their place with another, and " : "",
                    new Quantity("", study.ground().unit().orElse("")).withUnit(Doubles.max(gaps)),
                    figures.floor(value).isPresent()
                        ? ", and much of the error is variation that no network can map"
                        : ", which tells nearly the same");
    return "Closing them costs the map next to nothing: " + reason + ".";
  }

  /** Returns the names of the stations that the plan counts on, and that have no value. */
  List<String> unmeasured() {
    Measurements data = study.data().orElseThrow();
    double[] values = data.primary().orElseThrow().values();
    Set<Site> wanted = new HashSet<>(optimized.design().sites());
    IntStream.range(0, values.length)
        .filter(row -> !Double.isNaN(values[row]))
        .mapToObj(data.sites()::get)
        .forEach(wanted::remove);
    return data.sites().stream().filter(wanted::remove).map(Site::label).toList();
  }
}
