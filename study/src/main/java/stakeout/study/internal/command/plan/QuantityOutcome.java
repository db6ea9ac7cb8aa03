package stakeout.study.internal.command.plan;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.Primary;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Exhibits;
import stakeout.study.QuantityFigures;
import stakeout.study.internal.command.optimize.Optimized;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.problem.Quantities;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;
import stakeout.study.internal.result.Wording;

/** What a plan does for one of several quantities, and how far its field can be trusted. */
final class QuantityOutcome implements QuantityFigures {

  final Quantities.Member member;
  final PlanFigures figures;
  final PlanRanges ranges;
  final FieldAccount account;
  final Design today;
  final Design planned;
  private final ClosingCautions cautions;
  private final double before;
  private final double value;
  private final double own;
  private final double typicalErrorBefore;
  private final double typicalError;

  /** Takes the value that a plan of its own leaves, unless there is nothing to plan. */
  QuantityOutcome(
      Quantities.Member member, Design stations, Optimized joint, Optional<Double> alone) {
    Problem study = member.study();
    Solvers solvers = study.run().solvers();
    this.member = member;
    this.today = member.readingsOf(stations);
    this.planned = member.readingsOf(joint.design());
    this.before = member.part().score(stations, solvers).value();
    this.value = member.part().score(joint.design(), solvers).value();
    // The joint plan is one that it could have had alone.
    this.own = Math.min(value, alone.orElse(value));
    List<Site> closed =
        Primary.sites(
            member
                .part()
                .readingsOf(
                    joint.changes().closed().stream()
                        .map(step -> Observation.at(step.site()))
                        .toList()));
    this.cautions = new ClosingCautions(study, closed);
    this.figures = new PlanFigures(study);
    this.typicalErrorBefore = figures.typicalError(today, before);
    this.typicalError = figures.typicalError(planned, value);
    this.account =
        FieldAccount.of(
            study,
            new Revised(Optional.of(before), planned, closed, List.of()),
            List.of(),
            figures,
            cautions);
    this.ranges =
        new PlanRanges(
            figures,
            account.doubt(before),
            Optional.of(before),
            value,
            joint.changes().added().size() + joint.changes().closed().size());
    ranges.broken().ifPresent(study.run()::warn);
  }

  @Override
  public String name() {
    return member.name();
  }

  @Override
  public double before() {
    return before;
  }

  @Override
  public double value() {
    return value;
  }

  @Override
  public double ownValue() {
    return own;
  }

  @Override
  public double typicalError() {
    return typicalError;
  }

  double typicalError(Design visits) {
    return figures.typicalError(
        member.readingsOf(visits),
        member.part().score(visits, member.study().run().solvers()).value());
  }

  double typicalErrorBefore() {
    return typicalErrorBefore;
  }

  /** Returns a value's figure over today's. */
  double ratio(double other) {
    return before > 0 ? figures.figure(other) / figures.figure(before) : Double.NaN;
  }

  /** Returns what its figure is, with the unit. */
  String measure() {
    return member
            .limit()
            .map(limit -> "wrong side of " + Checks.show(limit))
            .orElse(figures.measure())
        + (figures.unit().isEmpty() ? "" : " (" + figures.unit() + ")");
  }

  /** Returns how it was modelled, which only the report and the JSON say. */
  List<String> method() {
    return new Exhibits(account.exhibits())
        .all(Exhibit.Method.class).stream().flatMap(method -> method.sentences().stream()).toList();
  }

  /** Returns what the closings would lose of its peaks and its trends. */
  ClosingCautions cautions() {
    return cautions;
  }

  /** Returns its history's tables, under its name. */
  Stream<Listing> listings() {
    return account.listings().stream()
        .map(
            one ->
                new Listing(
                    one.file() + "-" + name(),
                    one.heading() + ": " + name(),
                    one.sheet(),
                    one.shown()));
  }

  String labelled(List<String> sentences) {
    return "For " + name() + ": " + String.join(" ", sentences);
  }

  void writeFields(Json json) {
    Problem study = member.study();
    json.text("name", name());
    json.number("before", before);
    json.number("value", value);
    json.number("ownValue", own);
    json.number("ownGain", 1 - ratio(own));
    json.text("criterion", study.criteria().name());
    member.limit().ifPresent(limit -> json.number("threshold", limit));
    json.text("valueUnit", study.inputs().measurements().quantity().unit());
    json.number("weight", member.share());
    json.number("spread", Math.sqrt(member.variance()));
    json.integer("rows", account.rows());
    json.number("typicalErrorBefore", typicalErrorBefore);
    json.number("typicalError", typicalError);
    ranges.writeFields(json);
    account.writeFields(json);
    Wording.writeModel(json, study.model(), Optional.of(study));
    json.texts("notes", method());
  }
}
