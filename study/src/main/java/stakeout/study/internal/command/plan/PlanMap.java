package stakeout.study.internal.command.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.bayes.Selection;
import stakeout.bayes.internal.select.FieldMap;
import stakeout.bayes.internal.select.InputImportance;
import stakeout.bayes.internal.select.ModelChoice;
import stakeout.bayes.internal.select.UnusedColumn;
import stakeout.bayes.internal.select.Validation;
import stakeout.bayes.internal.select.ValueMoments;
import stakeout.core.Design;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.Checks;
import stakeout.core.internal.criteria.SiteErrors;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.internal.ground.InputSpace;
import stakeout.study.internal.ground.MapFiles;
import stakeout.study.internal.resolve.ChosenModel;
import stakeout.study.internal.resolve.HistoryModel;
import stakeout.study.internal.resolve.Measurements;
import stakeout.study.internal.resolve.ResolvedStudy;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;
import stakeout.study.internal.result.Wording;
import stakeout.study.internal.spec.CovariateSpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.WeightSpec;

/** A plan's map, before and after, with the evidence for the model behind it. */
final class PlanMap {
  private record Values(
      double[] mean,
      double[] error,
      double[] scale,
      double[] errorAfter,
      Optional<double[]> probability) {}

  private final ResolvedStudy study;
  private final Design after;
  private final Validation validation;
  private final List<UnusedColumn> unused;
  private final ModelAccount account;
  private final Optional<double[]> importance;

  PlanMap(ResolvedStudy study, Design after) {
    this.study = study;
    this.after = after;
    this.validation = study.map().field().validation();
    this.unused =
        isFitted()
            ? study.fitting().chosen().map(ChosenModel::unusedColumns).orElse(List.of())
            : List.of();
    this.importance =
        study.ground() instanceof InputSpace && !study.covariates().areUsedBy(0)
            ? Optional.of(InputImportance.of(study.map().field()::medians, study.domain()))
            : Optional.empty();
    this.account = new ModelAccount(study, validation, unused, importance);
    study.run().warn(isSurvey() ? account.doubts() : List.of());
  }

  /** A history is checked on its later dates instead, and its fitted model is of the levels. */
  private boolean isSurvey() {
    return study.history().isEmpty();
  }

  private boolean isFitted() {
    return study.history().map(HistoryModel::fitsLevels).orElse(true);
  }

  List<UnusedColumn> unused() {
    return unused;
  }

  Validation validation() {
    return validation;
  }

  List<String> sentences() {
    return !isSurvey()
        ? List.of()
        : Stream.concat(account.evidence().stream(), account.method().stream()).toList();
  }

  private Values at(List<Site> sites) {
    List<FieldMap.Estimate> now = study.map().field().at(sites, true);
    double[] scale = now.stream().mapToDouble(FieldMap.Estimate::scale).toArray();
    return new Values(
        now.stream().mapToDouble(estimate -> estimate.value().mean()).toArray(),
        now.stream().mapToDouble(estimate -> Math.sqrt(estimate.value().variance())).toArray(),
        scale,
        errors(after, sites, scale),
        study
            .map()
            .limit()
            .map(
                limit ->
                    now.stream().mapToDouble(e -> ValueMoments.below(e.margin(limit))).toArray()));
  }

  private double[] errors(Design design, List<Site> sites, double[] scale) {
    double[] errors =
        study
            .run()
            .solvers()
            .predictor(study.model(), design)
            .interpolating()
            .errors(SiteErrors.values(sites));
    Arrays.setAll(errors, i -> Math.sqrt(errors[i] * scale[i]));
    return errors;
  }

  /** Returns a row for each target, in the order given, or for each point of a grid. */
  Listing listing() {
    List<Site> sites =
        study.targets().stream().map(target -> ((Observation) target).site()).toList();
    Values values = at(sites);
    List<Field> fields =
        new ArrayList<>(Wording.coordinates(study.ground(), row -> Optional.of(sites.get(row))));
    fields.add(Field.number("mean", "mean", row -> values.mean[row]));
    fields.add(Field.number("error", "error now", row -> values.error[row]));
    fields.add(Field.number("error_after", "error with the plan", row -> values.errorAfter[row]));
    values.probability.ifPresent(
        p -> fields.add(Field.number("probability", "chance of lying above", row -> p[row])));
    return new Listing("map", "The map", new Sheet(sites.size(), fields));
  }

  List<Exhibit> exhibits() {
    if (!isSurvey()) {
      return List.of();
    }
    List<Validation.Station> stations = validation.stations();
    List<Exhibit> exhibits =
        new ArrayList<>(
            List.of(
                new Exhibit.LeftOut(
                    stations.stream().map(Validation.Station::site).toList(),
                    stations.stream().mapToDouble(Validation.Station::value).toArray(),
                    stations.stream().mapToDouble(Validation.Station::mean).toArray(),
                    validation.coverage()),
                new Exhibit.Method(account.method())));
    List<String> axes = study.ground().axisNames();
    importance.ifPresent(shares -> exhibits.add(new Exhibit.Importance(axes, shares)));
    List<Site> made = study.fitting().measurements().sites();
    Set<Site> known = new HashSet<>(made);
    if (study.ground() instanceof InputSpace) {
      exhibits.add(
          new Exhibit.Runs(
              axes,
              made.stream().map(Site::coordinates).toList(),
              after.sites().stream()
                  .filter(site -> !known.contains(site))
                  .map(Site::coordinates)
                  .toList()));
    }
    return exhibits;
  }

  List<Exhibit.Layer> layers(List<Site> sites) {
    Column column = study.fitting().measurements().primary().orElseThrow().column();
    String unit = column.unit().orElse("");
    Values values = at(sites);
    List<Exhibit.Layer> layers = new ArrayList<>();
    layers.add(new Exhibit.Layer(Exhibit.Theme.PREDICTION, column.name(), unit, values.mean));
    // Stations that have no value yet count on both sides, so that the gain is the plan's own.
    Measurements data = study.fitting().measurements();
    double[] now =
        data.rows() < data.sites().size() && study.history().isEmpty()
            ? errors(study.designs().get(0), sites, values.scale)
            : values.error;
    layers.add(new Exhibit.Layer(Exhibit.Theme.ERROR_NOW, column.name(), unit, now));
    layers.add(
        new Exhibit.Layer(Exhibit.Theme.ERROR_AFTER, column.name(), unit, values.errorAfter));
    values.probability.ifPresent(
        p ->
            layers.add(
                new Exhibit.Layer(
                    Exhibit.Theme.PROBABILITY,
                    Checks.show(study.spec().threshold().orElseThrow()),
                    "",
                    p)));
    for (CovariateSpec covariate : study.spec().model().covariates()) {
      layers.add(
          new Exhibit.Layer(
              Exhibit.Theme.COVARIATE,
              covariate.name(),
              "",
              study.covariates().values(covariate.name()).at(sites)));
    }
    study
        .spec()
        .weight()
        .flatMap(WeightSpec::raster)
        .map(
            file -> new MapFiles(study.covariates().inputs(), study.ground()).cells(file, "weight"))
        .ifPresent(
            raster ->
                layers.add(
                    new Exhibit.Layer(
                        Exhibit.Theme.WEIGHT,
                        "weight",
                        "",
                        sites.stream()
                            .mapToDouble(site -> raster.at(site.coordinates()))
                            .toArray())));
    return layers;
  }

  void writeFields(Json json) {
    if (!isFitted()) {
      json.texts("models", List.of());
      return;
    }
    if (isSurvey() && !validation.stations().isEmpty()) {
      json.object(
          "validation",
          fields -> {
            fields.number("rmse", validation.rmse());
            fields.number("coverage", validation.coverage());
            fields.number("logScore", validation.logScore());
          });
    }
    study
        .fitting()
        .chosen()
        .ifPresentOrElse(chosen -> writeTrials(json, chosen.choice()), () -> writeFits(json));
    List<String> inputs = study.ground().axisNames();
    importance.ifPresent(
        shares ->
            json.object(
                "importance",
                fields ->
                    IntStream.range(0, shares.length)
                        .forEach(k -> fields.number(inputs.get(k), shares[k]))));
    json.objects(
        "unusedColumns",
        unused,
        column -> {
          json.text("name", column.name());
          json.number("rmse", column.with());
        });
  }

  private static void writeTrials(Json json, ModelChoice choice) {
    json.objects(
        "models",
        choice.trials(),
        trial ->
            writeModel(
                json,
                trial.form().toString(),
                trial.logLikelihood(),
                trial.score(),
                trial.equals(choice.winner())));
  }

  private void writeFits(Json json) {
    List<Selection.Fitted<ModelSpec>> fits = study.fitting().candidates();
    json.objects(
        "models",
        fits,
        each ->
            writeModel(
                json,
                each.candidate().name(),
                each.fit().logLikelihood(),
                each.fit().aic(),
                each.equals(fits.get(0))));
  }

  private static void writeModel(
      Json json, String name, double logLikelihood, double score, boolean chosen) {
    json.text("name", name);
    json.number("logLikelihood", logLikelihood);
    json.number("score", score);
    json.flag("chosen", chosen);
  }
}
