package stakeout.study.internal.command.plan;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import stakeout.bayes.internal.shared.field.SurveyField;
import stakeout.bayes.internal.shared.select.UnusedColumn;
import stakeout.core.Site;
import stakeout.designs.Spare;
import stakeout.designs.Step;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.page.Page;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.Estimate;
import stakeout.study.internal.command.optimize.Optimized;
import stakeout.study.internal.field.FieldFit;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;
import stakeout.study.internal.result.PlanOutcome;
import stakeout.study.internal.result.SavedStudy;
import stakeout.study.internal.spec.OptimizeSpec;

/** The result of {@code plan}: an optimisation, told to somebody who has never heard of θ. */
public final class Planned extends PlanOutcome {
  private final Problem study;
  private final Optimized optimized;
  private final PlanAdvice advice;

  private final PlanFigures figures;
  private final Supplier<Double> typicalError;
  private final Supplier<Optional<Double>> typicalErrorBefore;
  private final PlanRanges ranges;
  private final PlanEstimates estimates;
  private final PlanMap map;
  private final List<UnusedColumn> unused;
  private final FieldAccount account;

  Planned(Problem study, Optimized optimized) {
    super(study.run(), Optional.of(study));
    this.study = study;
    this.optimized = optimized;

    this.figures = new PlanFigures(study);
    this.typicalError =
        Suppliers.memoize(
            () -> figures.typicalError(optimized.design(), optimized.score().value()));
    this.typicalErrorBefore =
        Suppliers.memoize(
            () ->
                optimized
                    .before()
                    .map(before -> figures.typicalError(before.design(), before.score().value())));
    this.map = new PlanMap(study, Optional.of(optimized.design()));
    this.unused =
        study
            .fitted()
            .orElseThrow()
            .chosen()
            .map(chosen -> chosen.unusedColumns(study.inputs()))
            .map(
                columns ->
                    study.field() instanceof SurveyField survey
                        ? UnusedColumn.against(columns, survey.map().validation())
                        : columns)
            .orElse(List.of());
    this.account = FieldAccount.of(study, optimized.optimum(), unused, figures);
    double today = optimized.valueBefore().orElse(optimized.score().value());
    this.ranges =
        new PlanRanges(
            figures, figures.isHalfWidth() ? Optional.empty() : account.doubt(today), optimized);
    this.estimates = new PlanEstimates(study, optimized);
    this.advice = new PlanAdvice(study, optimized, figures, ranges);
    ranges.broken().ifPresent(study.run()::warn);
  }

  private List<Listing> changes() {
    return optimized
        .changes()
        .listings(
            figures.measure() + (figures.unit().isEmpty() ? "" : " (" + figures.unit() + ")"),
            figures::figure,
            true);
  }

  @Override
  public List<Sheet> tables() {
    return Stream.of(
            changes().stream().map(Listing::sheet).toList(), account.tables(), estimates.tables())
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public List<Listing> listings() {
    return Stream.of(
            changes(),
            estimates.listings(),
            account.listings(),
            optimized.siteListings(),
            List.of(map.listing()))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  protected List<Exhibit> computeExhibits() {
    List<Exhibit> exhibits = new ArrayList<>(account.exhibits());
    // Exhibits are in the data's own units, whatever the model's scale.
    exhibits.add(new Exhibit.Measured(study.inputs().measurements().quantity()));
    boolean anew = study.spec().optimize().flatMap(OptimizeSpec::size).isPresent();
    String measure =
        figures.measure().substring(0, 1).toUpperCase(Locale.ROOT) + figures.measure().substring(1);
    double now = optimized.valueBefore().orElse(Double.NaN);
    List<Exhibit.Move> moves =
        optimized.changes().moves(value -> anew ? Double.NaN : figures.figure(value));
    exhibits.add(
        new Exhibit.Decision(measure, figures.unit(), figures.figure(now), moves, ranges.range()));
    List<Geometry> excluded = study.constraints().siting().excluded();
    if (!excluded.isEmpty()) {
      exhibits.add(new Exhibit.Excluded(new GeometryFactory().buildGeometry(excluded)));
    }
    exhibits.addAll(estimates.exhibits());
    exhibits.addAll(map.pictures(account::overDistance));
    return exhibits;
  }

  @Override
  public List<Page.Headline> headlines() {
    List<Page.Headline> headlines = new ArrayList<>();
    if (optimized.valueBefore().isPresent()) {
      String size = Digits.count(advice.stations(), study.ground().words().station());
      headlines.add(
          new Page.Headline(
              figures.title(),
              advice.text(optimized.valueBefore().get()),
              size + ranges.range().map(range -> "; 90% range " + range).orElse("")));
    }
    headlines.add(
        new Page.Headline(
            "With the plan",
            advice.text(optimized.score().value()),
            Digits.count(optimized.size(), study.ground().words().site())
                + optimized
                    .valueBefore()
                    .map(before -> ", " + advice.change(before) + " error")
                    .orElse("")));
    return headlines;
  }

  @Override
  public List<String> sentences() {

    return Stream.of(advice.sentences(), estimates.sentences(), account.sentences())
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Optional<SavedStudy> saved() {
    String comment =
        "`stakeout optimize` on this file, with --seed " + run().seed() + ", repeats the plan.";
    String purpose = "It repeats this run, and you can change its assumptions there.";
    return Optional.of(new SavedStudy(study.spec(), List.of(comment), purpose));
  }

  @Override
  public List<Site> added() {
    return asWritten(optimized.changes().added().stream().map(Step::site).toList());
  }

  @Override
  public List<Site> closed() {
    return asWritten(optimized.changes().closed().stream().map(Step::site).toList());
  }

  @Override
  public List<Site> spares(int index) {
    return asWritten(optimized.changes().spares(index).stream().map(Spare::site).toList());
  }

  @Override
  public double typicalError() {
    return typicalError.get();
  }

  @Override
  public Optional<double[]> errorRange() {
    return ranges.errorRange();
  }

  @Override
  public List<Estimate> estimates() {
    return estimates.all();
  }

  @Override
  public double leftOutError() {
    return account.checkedError();
  }

  private List<Site> asWritten(List<Site> sites) {
    return sites.stream()
        .map(site -> Site.at(study.ground().userCoordinates(site)).labelled(site.label()))
        .toList();
  }

  @Override
  public void writeFields(Json json) {
    json.integer("rows", account.rows());
    optimized.writeFields(json);
    json.number("typicalError", typicalError());
    typicalErrorBefore.get().ifPresent(before -> json.number("typicalErrorBefore", before));
    ranges.writeFields(json);
    estimates.writeFields(json);
    account.writeFields(json);
    TriedModels.write(json, study.fitted().flatMap(FieldFit::fit), unused);
    if (!optimized.listsChanges()) {
      optimized.changes().writeFields(json);
    }
    json.texts("unmeasured", advice.unmeasured());
  }
}
