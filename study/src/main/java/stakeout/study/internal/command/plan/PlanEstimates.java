package stakeout.study.internal.command.plan;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import stakeout.bayes.internal.shared.field.HistoryField;
import stakeout.core.NumericalException;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.Estimate;
import stakeout.study.internal.command.optimize.Optimized;
import stakeout.study.internal.estimate.ModelEstimates;
import stakeout.study.internal.estimate.Reported;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.result.EstimateTable;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;

/** The mean and the share that a plan states, with how much it narrows their intervals. */
final class PlanEstimates {
  private final Optional<EstimateTable> table;
  private final boolean aimed;

  /** A history's share on the wrong side is over all dates, and these figures are of one. */
  private final Optional<String> date;

  PlanEstimates(Problem study, Optimized optimized) {
    this.table = computed(study, optimized).map(figures -> EstimateTable.of(figures, study.spec()));
    this.date =
        study.spec().threshold().isPresent() && study.field() instanceof HistoryField field
            ? Optional.of(HistoryField.show(field.date()))
            : Optional.empty();
    this.aimed = study.spec().aimsAtTheMean() && !optimized.changes().added().isEmpty();
  }

  /** The plan itself does not rest on them, so it stands if they fail. */
  private static Optional<List<Reported>> computed(Problem study, Optimized optimized) {
    boolean changes =
        !optimized.changes().added().isEmpty() || !optimized.changes().closed().isEmpty();
    try {
      ModelEstimates today = study.estimates();
      OptionalDouble searched =
          study.spec().aimsAtTheMean()
              ? OptionalDouble.of(optimized.score().value())
              : OptionalDouble.empty();
      return Optional.of(changes ? today.figures(optimized.design(), searched) : today.figures(""));
    } catch (NumericalException failure) {
      study.run().warn("the mean over the ground is not given, since " + failure.getMessage());
      return Optional.empty();
    }
  }

  List<Estimate> all() {
    return table.stream()
        .flatMap(known -> known.figures().stream())
        .map(Reported::estimate)
        .toList();
  }

  /** Without zones the sentences say it all. */
  List<Sheet> tables() {
    return table.filter(EstimateTable::isDivided).map(known -> known.listing().shown()).stream()
        .toList();
  }

  List<Listing> listings() {
    return table.map(EstimateTable::listing).stream().toList();
  }

  /**
   * Returns each zone's half-width of the mean, or in percent of the share, now or with the plan.
   */
  Optional<double[]> halfWidthsByZone(boolean after) {
    return table.map(
        known -> {
          boolean share = known.threshold().isPresent();
          Estimate.Quantity aim = share ? Estimate.Quantity.SHARE : Estimate.Quantity.MEAN;
          return known.figures().stream()
              .filter(
                  figure ->
                      figure.estimate().quantity() == aim && !figure.estimate().zone().isEmpty())
              .mapToDouble(
                  figure ->
                      after && !Double.isNaN(figure.widthAfter())
                          ? figure.widthAfter()
                          : figure.width())
              .map(width -> (share ? 100 : 1) * width / 2)
              .toArray();
        });
  }

  List<Exhibit> exhibits() {
    return table.map(EstimateTable::exhibits).orElse(List.of());
  }

  List<String> sentences() {
    String caution =
        "These sites are no probability sample, so an estimate from them rests on the model.";
    return Stream.concat(
            table.stream().flatMap(known -> known.sentences().stream()).map(this::dated),
            Stream.of(caution).filter(any -> aimed))
        .toList();
  }

  private String dated(String sentence) {
    return date.map(day -> sentence.replaceFirst("^The ", "On " + day + ", the ")).orElse(sentence);
  }

  void writeFields(Json json) {
    table.ifPresent(known -> known.writeFields(json));
  }
}
