package stakeout.study.internal.command.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import stakeout.bayes.Fitter;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Site;
import stakeout.core.SiteFunction;
import stakeout.core.Trend;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.Run;
import stakeout.study.internal.check.WholeNumbers;
import stakeout.study.internal.ground.GroundInputs;
import stakeout.study.internal.ground.TrendColumns;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.inputs.Measurements;
import stakeout.study.internal.spec.CovariateSpec;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.HistorySpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.StudySpec;

/** The step of a plan that tells which of its covariates are sets of classes. */
final class PlanClasses {
  /** This many rows settle the kernel of a fit that only compares two trends. */
  private static final int ROWS_FOR_THE_KERNEL = 500;

  private PlanClasses() {}

  static StudySpec recognised(StudySpec asked, Run run) {
    StudySpec study = withNamedOnes(asked);
    for (CovariateSpec covariate : study.model().covariates()) {
      if (isText(covariate.name(), study, run)) {
        study = withClasses(study, covariate.name());
      }
    }
    for (CovariateSpec covariate : study.model().covariates()) {
      if (!study.data().orElseThrow().hasClasses(covariate.name())
          && fitsBetterAsClasses(covariate, study, run)) {
        study = withClasses(study, covariate.name());
      }
    }
    return study;
  }

  /**
   * With no values to try them on, only words and what is named are classes. The model has them.
   */
  static StudySpec withoutValues(StudySpec asked, Run run) {
    StudySpec named = asked.data().isPresent() ? withNamedOnes(asked) : asked;
    List<FileSpec> tables = named.listedPlaces();
    Predicate<CovariateSpec> isClasses =
        covariate ->
            named.data().filter(data -> data.hasClasses(covariate.name())).isPresent()
                || (covariate.raster().isEmpty()
                    && tables.stream()
                        .anyMatch(
                            file ->
                                run.table(file)
                                    .find(covariate.name())
                                    .filter(Column::isText)
                                    .isPresent()));
    List<String> classes =
        named.model().covariates().stream().filter(isClasses).map(CovariateSpec::name).toList();
    return named
        .editWithin(ModelSpec::classes, none -> classes)
        .with(
            StudySpec::data,
            named
                .table()
                .flatMap(any -> named.data())
                .map(
                    data ->
                        data.with(
                            DataSpec::classes,
                            data.classes().stream()
                                .filter(name -> classes.stream().noneMatch(name::equalsIgnoreCase))
                                .toList())));
  }

  /** What {@code --classes} names is a covariate, unless it is an input. */
  private static StudySpec withNamedOnes(StudySpec asked) {
    DataSpec data = asked.data().orElseThrow();
    List<CovariateSpec> covariates = new ArrayList<>(asked.model().covariates());
    List<String> names = new ArrayList<>();
    for (String text : data.classes()) {
      PlanJob.require(
          text.matches("[^=]+(=.+)?"), "--classes is '" + text + "'; write NAME or NAME=RASTER");
      CovariateSpec named = CovariateSpec.ofFlag(text);
      names.add(named.name());
      if (data.inputs().stream().noneMatch(named.name()::equalsIgnoreCase)
          && (named.raster().isPresent()
              || covariates.stream().noneMatch(c -> c.name().equalsIgnoreCase(named.name())))) {
        covariates.removeIf(c -> c.name().equalsIgnoreCase(named.name()));
        covariates.add(named);
      }
    }
    return asked
        .editWithin(ModelSpec::covariates, old -> List.copyOf(covariates))
        .editWithin(DataSpec::classes, old -> List.copyOf(names));
  }

  private static StudySpec withClasses(StudySpec study, String name) {
    return study.edit(StudySpec::data, data -> data.map(given -> given.withClasses(name)));
  }

  private static boolean isText(String name, StudySpec study, Run run) {
    Table stations =
        run.table(
            study
                .history()
                .flatMap(HistorySpec::stations)
                .orElse(study.data().orElseThrow().file()));
    return stations.find(name).filter(Column::isText).isPresent();
  }

  /** Tries a covariate of a few whole numbers both ways, and says which won. */
  private static boolean fitsBetterAsClasses(CovariateSpec covariate, StudySpec study, Run run) {
    Inputs numeric = Inputs.read(study.giveWithin(ModelSpec::choose, ModelSpec.Choice.AUTO), run);
    Measurements data = numeric.measurements();
    double[] seen =
        covariate
            .raster()
            .map(file -> numeric.files().cells(file, covariate.name()))
            .map(cells -> SiteFunction.of(site -> cells.at(site.coordinates())))
            .orElse(numeric.covariates().values(covariate.name()))
            .at(data.sites());
    // A column of two numbers gives the same trend either way.
    if (!WholeNumbers.areFew(seen)
        || (covariate.raster().isEmpty() && Arrays.stream(seen).distinct().count() < 3)) {
      return false;
    }
    GroundInputs files = numeric.covariates().inputs();
    TrendColumns columns =
        new TrendColumns(
            new GroundInputs(withClasses(study, covariate.name()), run, files.stations()),
            numeric.ground());
    List<Site> classed = columns.stations(data.table(), 0).sites();
    Model model = numeric.stated().value();
    Trend levels = columns.addedTo(study.model().trend(0), study.model().covariates());
    double gain =
        classed.size() == data.sites().size()
            ? score(model, data, run) - score(model.withTrend(levels), data.at(classed), run)
            : Double.NaN;
    if (gain > 0) {
      run.note(
          "'%s' has a few whole numbers, and fits better as classes than as a quantity%s."
              .formatted(covariate.name(), points(gain)));
    } else {
      run.note(
          "'%s' has a few whole numbers, but fits no better as classes, so it is used as a quantity. If they are codes, give --classes %1$s."
              .formatted(covariate.name()));
    }
    return gain > 0;
  }

  private static String points(double gain) {
    return gain >= 1 && Double.isFinite(gain) ? " (" + Math.round(gain) + " points)" : "";
  }

  /** Returns the BIC, which is infinite for a trend that cannot be fitted. */
  private static double score(Model model, Measurements data, Run run) {
    Fitter fitter = Fitter.of(model).method(Fitter.Method.ML).onSample(ROWS_FOR_THE_KERNEL);
    try {
      return Math.log(data.rows()) * model.trend(0).terms(data.sites().get(0).dimension()).size()
          - 2 * run.fitter(fitter).fit(data.data(1)).logLikelihood();
    } catch (InputException | NumericalException unfit) {
      return Double.POSITIVE_INFINITY;
    }
  }
}
