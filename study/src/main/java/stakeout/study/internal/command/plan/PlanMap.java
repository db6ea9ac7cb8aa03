package stakeout.study.internal.command.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import stakeout.bayes.internal.shared.field.FieldMap;
import stakeout.bayes.internal.shared.field.ValueMoments;
import stakeout.core.Covariate;
import stakeout.core.Design;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Rows;
import stakeout.study.internal.evidence.Evidence;
import stakeout.study.internal.inputs.Measurements;
import stakeout.study.internal.problem.MappedErrors;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.result.Listing;
import stakeout.study.internal.result.PlaceColumns;
import stakeout.study.internal.spec.CovariateSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.WeightSpec;

/**
 * A field's map as it is, and with a plan if there is one.
 *
 * @param today the stations that count now, if they are more than those that have values
 */
record PlanMap(Problem study, Optional<Design> today, Optional<Design> after) {
  /**
   * The map at some places.
   *
   * @param ownError the error of the mean itself, from the stations that have values
   * @param error the same once the others have theirs too, so that the gain is the plan's own
   */
  record Values(
      double[] mean,
      double[] ownError,
      double[] error,
      Optional<double[]> errorAfter,
      Optional<double[]> probability) {}

  PlanMap(Problem study, Optional<Design> after) {
    this(
        study,
        after
            .filter(any -> study.inputs().rows() < study.inputs().measurements().sites().size())
            .map(any -> study.inputs().designs().get(0)),
        after);
  }

  Values at(List<Site> sites) {
    // As in the plan's figure, a place is the station that stands there only if it is a target.
    MappedErrors errors = MappedErrors.at(study, sites, study.spec().interpolating());
    List<FieldMap.Estimate> now = errors.today();

    double[] own = errors.ofPredictions();
    Optional<Double> limit = study.spec().threshold().map(study.field()::limit);
    return new Values(
        now.stream()
            .mapToDouble(estimate -> study.inputs().shown(estimate.prediction().mean()))
            .toArray(),
        own,
        today.map(errors::of).orElse(own),
        after.map(errors::of),
        limit.map(y -> now.stream().mapToDouble(e -> ValueMoments.below(e.margin(y))).toArray()));
  }

  /** Returns a row for each target, in the order given, or for each point of a grid. */
  Listing listing() {
    List<Site> sites = MapRows.of(study);
    Values values = at(sites);
    Rows<Site> table =
        PlaceColumns.add(Rows.of(sites), study.ground(), site -> site)
            .with(Field.number("mean", "mean", row -> values.mean[row]))
            .with(Field.number("error", "error now", row -> values.error[row]));
    values.errorAfter.ifPresent(
        left -> table.with(Field.number("error_after", "error with the plan", row -> left[row])));
    values.probability.ifPresent(
        p -> table.with(Field.number("probability", "chance of lying above", row -> p[row])));
    if (today.isPresent()) {
      table.with(Field.number("error_of_mean", "error of the mean", row -> values.ownError[row]));
    }
    return new Listing("map", "The map", table.sheet());
  }

  List<Exhibit> pictures(UnaryOperator<Evidence> overDistance) {
    List<Site> made = study.inputs().measurements().sites();
    Set<Site> known = new HashSet<>(made);
    return study
        .ground()
        .pictures(
            () -> overDistance.apply(new Evidence(study).maps(this::layers)).exhibits(),
            made,
            after.stream()
                .flatMap(design -> design.sites().stream())
                .filter(site -> !known.contains(site))
                .toList());
  }

  private List<Exhibit.Layer> layers(List<Site> sites) {
    Measurements data = study.inputs().measurements();
    String name = data.quantity().name();
    String unit = data.quantity().unit();
    Values values = at(sites);
    List<Exhibit.Layer> layers = new ArrayList<>();
    layers.add(new Exhibit.Layer(Exhibit.Theme.PREDICTION, name, unit, values.mean));
    layers.add(new Exhibit.Layer(Exhibit.Theme.ERROR_NOW, name, unit, values.error));
    values.errorAfter.ifPresent(
        left -> layers.add(new Exhibit.Layer(Exhibit.Theme.ERROR_AFTER, name, unit, left)));
    if (values.probability.isPresent()) {
      String threshold = Checks.show(study.spec().threshold().orElseThrow());
      layers.add(
          new Exhibit.Layer(Exhibit.Theme.PROBABILITY, threshold, "", values.probability.get()));
    }
    layers.addAll(givenLayers(study, sites));
    return layers;
  }

  /** Returns the maps of what the user gave: the covariates and the weights. */
  static List<Exhibit.Layer> givenLayers(Problem study, List<Site> sites) {
    List<Exhibit.Layer> layers = new ArrayList<>();
    for (CovariateSpec covariate : study.spec().model().covariates()) {
      double[] known = study.inputs().covariates().values(covariate.name()).at(sites);
      layers.add(new Exhibit.Layer(Exhibit.Theme.COVARIATE, covariate.name(), "", known));
    }
    Optional<FileSpec> weights = study.spec().weight().flatMap(WeightSpec::raster);
    if (weights.isPresent()) {
      Covariate raster = study.inputs().files().cells(weights.get(), "weight");
      double[] known = sites.stream().mapToDouble(site -> raster.at(site.coordinates())).toArray();
      layers.add(new Exhibit.Layer(Exhibit.Theme.WEIGHT, "weight", "", known));
    }
    return layers;
  }
}
