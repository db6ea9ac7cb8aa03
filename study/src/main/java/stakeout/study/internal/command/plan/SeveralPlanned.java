package stakeout.study.internal.command.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.InputException;
import stakeout.designs.Search;
import stakeout.designs.Step;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.page.Page;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.QuantityFigures;
import stakeout.study.internal.command.optimize.Optimized;
import stakeout.study.internal.command.optimize.ProposalTable;
import stakeout.study.internal.command.optimize.ZoneTable;
import stakeout.study.internal.evidence.Evidence;
import stakeout.study.internal.problem.CombinedFigure;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.problem.Quantities;
import stakeout.study.internal.problem.Question;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;

/** The result of {@code plan} for several quantities: one set of changes, and what each gets. */
final class SeveralPlanned extends SearchedPlan {

  private final CombinedFigure figure;
  private final List<QuantityOutcome> each;
  private final QuantityAdvice advice;
  private final QuantityMaps maps;
  private final ZoneTable zones;
  private final ProposalTable proposals;

  SeveralPlanned(Question question, Problem study, Optimized optimized) {
    super(study, optimized);
    Quantities quantities = study.quantities().orElseThrow();
    boolean compared =
        quantities.all().size() > 1 && !new PlanAction(study, optimized).isUnchanged();
    Design stations =
        optimized.before().map(Optimized.Baseline::design).orElse(study.inputs().designs().get(0));
    UnaryOperator<Search> goal = question.goalAsLargeAs(optimized.changes().added().size());
    this.figure = CombinedFigure.of(study.spec().quantities().orElseThrow());
    this.each =
        quantities.each(
            run(),
            member ->
                new QuantityOutcome(
                    member,
                    stations,
                    optimized,
                    Optional.of(member).filter(any -> compared).map(own -> alone(own, goal))));
    this.advice = new QuantityAdvice(study, optimized, figure, each);
    this.maps = new QuantityMaps(study, each);
    this.proposals =
        new ProposalTable(
            study,
            optimized,
            heading(),
            figure::percent,
            (design, value) -> relative(one -> one.typicalError(design)));
    this.zones = optimized.zones(heading(), figure::percent);
  }

  private double alone(Quantities.Member member, UnaryOperator<Search> goal) {
    return goal.apply(
            study.search(member.study().model(), member.part().alone(), study.constraints()))
        .progress((share, best) -> {})
        .run()
        .score()
        .value();
  }

  private String heading() {
    return figure.measure() + " (%)";
  }

  @Override
  ProposalTable tried() {
    return proposals;
  }

  private List<Listing> changes() {
    return Stream.of(
            optimized.changes().listings(heading(), figure::percent, true),
            List.of(advice.listing()),
            proposals.listing().stream().toList(),
            zones.listing().stream().toList())
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public List<Sheet> tables() {
    return changes().stream().map(Listing::sheet).toList();
  }

  @Override
  public List<Listing> listings() {
    return Stream.of(
            changes(),
            each.stream().flatMap(QuantityOutcome::listings).toList(),
            optimized.siteListings(),
            List.of(maps.listing()))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  protected List<Exhibit> computeExhibits() {
    List<Exhibit> exhibits =
        new ArrayList<>(decision(figure.measure(), "%", figure::percent, Optional.empty()));
    exhibits.add(maps.stations());
    exhibits.add(new Exhibit.Method(each.stream().map(one -> one.labelled(one.method())).toList()));
    exhibits.addAll(
        study
            .ground()
            .pictures(
                () -> new Evidence(study).maps(maps::layers).exhibits(),
                study.data().orElseThrow().sites(),
                optimized.changes().added().stream().map(Step::site).toList()));
    return exhibits;
  }

  @Override
  public List<Page.Headline> headlines() {
    String sites = Digits.count(optimized.size(), study.ground().words().site());
    return List.of(
        new Page.Headline(
            "Over all quantities",
            figure.text(optimized.score().value()),
            figure.measure() + ", with " + sites));
  }

  @Override
  public List<String> sentences() {
    return Stream.concat(advice.sentences().stream(), proposals.sentences().stream()).toList();
  }

  @Override
  protected List<String> assumptions() {
    return Stream.concat(advice.method().stream(), super.assumptions().stream()).toList();
  }

  private double relative(ToDoubleFunction<QuantityOutcome> error) {
    return Math.sqrt(
        each.stream()
            .mapToDouble(
                one ->
                    one.member.share()
                        * Math.pow(error.applyAsDouble(one), 2)
                        / one.member.variance())
            .sum());
  }

  @Override
  public double typicalError() {
    return relative(QuantityOutcome::typicalError);
  }

  @Override
  public double leftOutError() {
    throw new InputException(
        "each quantity has its own left-out error; see `quantities` in the JSON");
  }

  @Override
  public List<QuantityFigures> quantities() {
    return List.copyOf(each);
  }

  @Override
  public void writeFields(Json json) {
    json.integer("rows", each.stream().mapToInt(one -> one.account.rows()).sum());
    writeSearch(json);
    json.number("typicalError", typicalError());
    json.number("typicalErrorBefore", relative(QuantityOutcome::typicalErrorBefore));
    json.objects("quantities", each, one -> one.writeFields(json));
    zones.writeFields(json);
    json.texts("unmeasured", advice.unmeasured());
  }
}
