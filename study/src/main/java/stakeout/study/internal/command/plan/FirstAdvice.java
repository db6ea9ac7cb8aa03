package stakeout.study.internal.command.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import stakeout.core.Site;
import stakeout.report.internal.shared.table.Digits;
import stakeout.study.internal.command.optimize.Optimized;
import stakeout.study.internal.problem.AssumedModel;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.spec.CovariateSpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.OptimizeSpec;

/** What a plan without values says: what to do, what that gains, and what was assumed. */
final class FirstAdvice {
  private final Problem study;
  private final Optimized optimized;
  private final Optional<Double> ratio;
  private final Optional<Double> ratioBefore;
  private final boolean ofCandidates;
  private final List<List<Site>> pairs;
  private final OptimizeSpec goal;

  /** Takes the errors against those of random sites, with the plan and today. */
  FirstAdvice(
      Problem study,
      Optimized optimized,
      Optional<Double> ratio,
      Optional<Double> ratioBefore,
      boolean ofCandidates) {
    this.study = study;
    this.optimized = optimized;
    this.ratio = ratio;
    this.ratioBefore = ratioBefore;
    this.ofCandidates = ofCandidates;
    this.goal = study.spec().optimize().orElseThrow();
    this.pairs = study.ground().hasDistances() ? optimized.optimum().closePairs() : List.of();
    if (pairs.size() < goal.pairs().orElse(0)) {
      study
          .run()
          .warn(
              "there is room for only %s of the %s close pairs; offer places nearer to one another, lower --spacing, or add more sites"
                  .formatted(pairs.size(), goal.pairs().get()));
    }
  }

  List<List<Site>> pairs() {
    return pairs;
  }

  List<String> sentences() {
    PlanAction action = new PlanAction(study, optimized);
    List<String> sentences = new ArrayList<>(List.of(action.sentence()));
    String sites = study.ground().words().site() + "s";
    boolean changes = !action.isUnchanged() && optimized.valueBefore().isPresent();
    String rivals = ofCandidates ? "candidates" : sites;
    String today =
        ratioBefore
            .filter(any -> changes)
            .map(now -> "; today it is " + Digits.change(now))
            .orElse("");
    ratio.ifPresent(
        found ->
            sentences.add(
                "The expected error is %s than that of as many random %s%s."
                    .formatted(Digits.change(found), rivals, today)));
    double after = FirstSurvey.percent(optimized.score().value());
    double before = FirstSurvey.percent(optimized.valueBefore().orElse(0.0));
    sentences.add(
        "With no values there is no error in units. As a share of their spread (standard deviation) over the ground, it %s."
            .formatted(
                changes && before > 0
                    ? change(before, after)
                    : "is about " + Digits.withUnit(after, "%")));
    if (!optimized.changes().added().isEmpty()) {
      ofPairs().ifPresent(sentences::add);
    }
    sentences.addAll(optimized.remarks());
    return sentences;
  }

  private static String change(double before, double after) {
    String from = Digits.withUnit(before, "%");
    String to = Digits.withUnit(after, "%");
    return (from.equals(to)
            ? "stays at about %s: the plan makes it ".formatted(to)
            : "goes from %s to %s, which is ".formatted(from, to))
        + Digits.change(after / before);
  }

  private Optional<String> ofPairs() {
    if (pairs.isEmpty() || goal.pairs().equals(Optional.of(0))) {
      return Optional.of(
              "No close pairs were made; --pairs N asks for some, to learn the variogram's shortest"
                  + " lags.")
          .filter(any -> goal.pairs().isEmpty() && study.ground().hasDistances());
    }
    double widest =
        pairs.stream()
            .mapToDouble(pair -> study.ground().distance(pair.get(0), pair.get(1)))
            .max()
            .orElseThrow();
    return Optional.of(
        "There %s, at most %s apart, to learn the variogram's shortest lags%s."
            .formatted(
                (pairs.size() == 1 ? "is " : "are ") + Digits.count(pairs.size(), "close pair"),
                length(widest),
                goal.pairs().isEmpty()
                    ? "; --pairs N sets their number, and --pairs 0 spends no site on them"
                    : ""));
  }

  private String length(double distance) {
    return Digits.withUnit(distance, study.ground().unit().orElse(""));
  }

  List<String> assumptions() {
    AssumedModel assumed = study.assumed().orElseThrow();
    ModelSpec model = study.spec().model();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        study.ground().hasDistances()
            ? "Assumed in place of a fit: near places are alike, with a range of %s, and %s of the variation is too local to map."
                .formatted(length(assumed.range()), Digits.withUnit(100 * assumed.nugget(), "%"))
            : "Assumed in place of a fit: the output is smooth, and every input matters as much"
                + " over its bounds.");
    if (!model.covariates().isEmpty()) {
      sentences.add(
          "Also assumed: the value may follow %s, in a line or a curve, and differently from place to place. Each covariate counts the same."
              .formatted(
                  model.covariates().stream()
                      .map(CovariateSpec::name)
                      .map(name -> model.hasClasses(name) ? name + " (classes)" : name)
                      .collect(Collectors.joining(", "))));
    }
    sentences.add(
        "Once there are values, plan again with --value: the real error may be far from these"
            + " figures.");
    return sentences;
  }
}
