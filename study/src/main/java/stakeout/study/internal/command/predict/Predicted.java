package stakeout.study.internal.command.predict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.bayes.internal.shared.Significance;
import stakeout.core.Functional;
import stakeout.core.InputException;
import stakeout.core.Observation;
import stakeout.core.internal.shared.LazyList;
import stakeout.geodata.internal.shared.text.Spelling;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.PlainText;
import stakeout.report.internal.shared.table.Rows;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.Predictions;
import stakeout.study.internal.evidence.Evidence;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.result.Accuracy;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;
import stakeout.study.internal.result.Outcome;
import stakeout.study.internal.result.PlaceColumns;
import stakeout.study.internal.result.Wording;

/**
 * The result of {@code predict}. Its rows run over the designs, and within each over the targets.
 */
public final class Predicted extends Outcome implements Predictions {

  private final Problem study;
  private final List<Forecast> forecasts;
  private final List<Functional> targets;
  private final Optional<Forecast> limit;

  Predicted(Problem study, List<Forecast> forecasts) {
    super("predict", study);
    this.study = study;
    this.forecasts = List.copyOf(forecasts);
    this.targets = study.inputs().targets();
    // Transects count as the limit only where the whole box is not listed.
    this.limit =
        forecasts.stream()
            .filter(forecast -> forecast.design().isContinuous())
            .min(
                Comparator.comparingLong(
                    f -> f.design().axes().stream().filter(a -> !a.isContinuous()).count()));
  }

  @Override
  public List<Functional> targets() {
    return targets;
  }

  @Override
  public double[] errors(String design) {
    List<String> names = forecasts.stream().map(forecast -> forecast.design().name()).toList();
    if (!names.contains(design)) {
      throw new InputException(Spelling.unknown("design", design, names));
    }
    return forecasts.get(names.indexOf(design)).errors().clone();
  }

  @Override
  public Optional<double[]> means() {
    return forecasts.get(0).means().map(double[]::clone);
  }

  /** Returns every row, with the targets' places. */
  private Sheet sheet() {
    Rows<Integer> table = Rows.of(new LazyList<>(forecasts.size() * targets.size(), row -> row));
    table.text("design", "design", row -> forecast(row).design().name());
    table.number("target", "target", row -> row % targets.size());
    PlaceColumns.add(table, study.ground(), row -> point(row).map(Observation::site).orElse(null));
    if (!study.spec().targets().isEmpty()
        && !targets.stream().allMatch(t -> t instanceof Observation point && point.isValue())) {
      table.text("of", "of", row -> point(row).map(Wording::kind).orElse("average"));
    }
    table.number("mspe", "mspe", 7, this::error);
    table.number("rmspe", "root", 7, row -> Math.sqrt(error(row)));
    if (hasMeans()) {
      table.number("mean", "mean", this::mean);
    }
    extras().forEach(table::with);
    return table.sheet();
  }

  private List<Field> extras() {
    List<Field> fields = new ArrayList<>();
    if (hasMeans()) {
      fields.add(Field.number("lower", "lower 95%", row -> bound(row, -1)));
      fields.add(Field.number("upper", "upper 95%", row -> bound(row, 1)));
    }
    if (limit.isPresent()) {
      double[] best = limit.get().errors();
      fields.add(
          Field.number(
              "efficiency",
              "efficiency",
              row -> Accuracy.efficiency(best[row % best.length], error(row))));
    }
    return fields;
  }

  @Override
  public List<Sheet> tables() {
    List<Sheet> tables = new ArrayList<>(List.of(sheet()));
    if (tables.get(0).rows() > PlainText.MAX_ROWS) {
      tables.add(
          Rows.of(forecasts)
              .text("design", "design", one -> one.design().name())
              .number("targets", "targets", one -> targets.size())
              .number("meanMspe", "mean mspe", one -> StatUtils.mean(one.errors()))
              .number("maxMspe", "largest mspe", one -> StatUtils.max(one.errors()))
              .sheet());
    }
    if (hasWeights()) {
      tables.add(Weights.table(forecasts, study.ground()));
    }
    return tables;
  }

  @Override
  public List<Listing> listings() {
    List<Listing> listings =
        new ArrayList<>(List.of(new Listing("predictions", "The targets", sheet())));
    if (hasWeights()) {
      listings.add(new Listing("weights", "The weights", Weights.table(forecasts, study.ground())));
    }
    return listings;
  }

  @Override
  protected List<Exhibit> computeExhibits() {
    Evidence evidence =
        new Evidence(study)
            .designs(study.model(), forecasts.stream().map(Forecast::design).toList());
    return means().map(evidence::prediction).orElse(evidence).variogram(study.model()).exhibits();
  }

  @Override
  public List<String> sentences() {
    List<String> sentences = new ArrayList<>(Wording.meaning(study));
    sentences.addAll(Wording.scale(study));
    limit.ifPresent(
        best ->
            sentences.add(
                "Efficiency is the error of '%s' divided by the design's."
                    .formatted(best.design().name())));
    return sentences;
  }

  @Override
  public void writeFields(Json json) {
    List<Field> extras = extras();
    json.objects(
        "predictions",
        forecasts.size() * targets.size(),
        row -> {
          json.text("design", forecast(row).design().name());
          json.integer("target", row % targets.size());
          json.number("mspe", error(row));
          json.number("mean", mean(row));
          extras.forEach(field -> json.cell(field, row));
          point(row).ifPresent(at -> json.numbers("at", study.ground().userCoordinates(at.site())));
          if (hasWeights()) {
            Weights.write(json, forecast(row).weights().get(row % targets.size()), study.ground());
          }
        });
    json.objects(
        "designs",
        forecasts,
        forecast -> {
          json.text("name", forecast.design().name());
          json.text("solver", forecast.solver());
        });
    Wording.writeModel(json, study.model(), study());
  }

  private boolean hasMeans() {
    return forecasts.get(0).means().isPresent();
  }

  private boolean hasWeights() {
    return !forecasts.get(0).weights().isEmpty();
  }

  private Forecast forecast(int row) {
    return forecasts.get(row / targets.size());
  }

  private Optional<Observation> point(int row) {
    return targets.get(row % targets.size()) instanceof Observation point
        ? Optional.of(point)
        : Optional.empty();
  }

  private double error(int row) {
    return forecast(row).errors()[row % targets.size()];
  }

  /** Returns an end of the 95% interval, inside any limits that the value has. */
  private double bound(int row, int side) {
    double end = mean(row) + side * Significance.Z95 * Math.sqrt(error(row));
    return study.field().inside(targets.get(row % targets.size()), end);
  }

  private double mean(int row) {
    return forecast(row).means().map(means -> means[row % targets.size()]).orElse(Double.NaN);
  }
}
