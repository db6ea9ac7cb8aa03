package stakeout.study.internal.command.plan;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import stakeout.bayes.internal.shared.field.SurveyField;
import stakeout.bayes.internal.shared.select.UnusedColumn;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.page.Page;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.Estimate;
import stakeout.study.internal.command.optimize.Optimized;
import stakeout.study.internal.command.optimize.ProposalTable;
import stakeout.study.internal.command.optimize.ZoneTable;
import stakeout.study.internal.field.FieldFit;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;

/** The result of {@code plan}: an optimisation, told to somebody who has never heard of θ. */
public final class Planned extends SearchedPlan {
  private final PlanAdvice advice;

  private final PlanFigures figures;
  private final Supplier<Double> typicalError;
  private final Supplier<Optional<Double>> typicalErrorBefore;
  private final PlanRanges ranges;
  private final PlanEstimates estimates;
  private final ZoneTable zones;
  private final ProposalTable proposals;
  private final PlanMap map;
  private final List<UnusedColumn> unused;
  private final FieldAccount account;

  Planned(Problem study, Optimized optimized) {
    super(study, optimized);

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
    Revised revised = Revised.by(optimized.optimum());
    this.account =
        FieldAccount.of(
            study, revised, unused, figures, new ClosingCautions(study, revised.closed()));
    double today = optimized.valueBefore().orElse(optimized.score().value());
    this.ranges =
        new PlanRanges(
            figures,
            figures.isHalfWidth() ? Optional.empty() : account.doubt(today),
            optimized.valueBefore(),
            optimized.score().value(),
            optimized.changes().added().size() + optimized.changes().closed().size());
    this.estimates = new PlanEstimates(study, optimized);
    this.zones =
        figures.isHalfWidth()
            ? new ZoneTable(study, optimized, heading(), estimates::halfWidthsByZone)
            : optimized.zones(heading(), figures::figure);
    this.proposals =
        new ProposalTable(study, optimized, heading(), figures::figure, figures::typicalError);
    this.advice = new PlanAdvice(study, optimized, figures, ranges);
    ranges.broken().ifPresent(study.run()::warn);
  }

  private String heading() {
    return figures.measure() + (figures.unit().isEmpty() ? "" : " (" + figures.unit() + ")");
  }

  @Override
  ProposalTable tried() {
    return proposals;
  }

  private List<Listing> changes() {
    return Stream.concat(
            optimized.changes().listings(heading(), figures::figure, true).stream(),
            Stream.of(proposals.listing(), zones.listing()).flatMap(Optional::stream))
        .toList();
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
    exhibits.addAll(decision(figures.measure(), figures.unit(), figures::figure, ranges.range()));
    exhibits.addAll(estimates.exhibits());
    exhibits.addAll(map.pictures(account::overDistance));
    return exhibits;
  }

  @Override
  public List<Page.Headline> headlines() {
    List<Page.Headline> headlines = new ArrayList<>();
    if (optimized.valueBefore().isPresent()) {
      String size =
          Digits.count(
              new PlanAction(study, optimized).stations(), study.ground().words().station());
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

    return Stream.of(
            advice.sentences(), proposals.sentences(), estimates.sentences(), account.sentences())
        .flatMap(List::stream)
        .toList();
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

  @Override
  public void writeFields(Json json) {
    json.integer("rows", account.rows());
    writeSearch(json);
    json.number("typicalError", typicalError());
    typicalErrorBefore.get().ifPresent(before -> json.number("typicalErrorBefore", before));
    ranges.writeFields(json);
    estimates.writeFields(json);
    account.writeFields(json);
    TriedModels.write(json, study.fitted().flatMap(FieldFit::fit), unused);
    zones.writeFields(json);
    json.texts("unmeasured", advice.unmeasured());
  }
}
