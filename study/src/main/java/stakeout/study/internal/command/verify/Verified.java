package stakeout.study.internal.command.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.designs.Verdict;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.PlainText;
import stakeout.report.internal.shared.table.Rows;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.internal.evidence.Evidence;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;
import stakeout.study.internal.result.Outcome;
import stakeout.study.internal.result.PlaceColumns;
import stakeout.study.internal.result.Scales;
import stakeout.study.internal.result.Wording;

/** The result of {@code verify}. */
final class Verified extends Outcome {
  private final Problem study;
  private final Verdict verdict;
  private final List<String> varied;

  Verified(Problem study, Verdict verdict, List<String> varied) {
    super("verify", study);
    this.study = study;
    this.verdict = verdict;
    this.varied = varied;
  }

  @Override
  public boolean isRefutation() {
    return !verdict.holds();
  }

  @Override
  public List<Sheet> tables() {
    return verdict.counterexample().stream().map(this::sites).toList();
  }

  @Override
  public List<Listing> listings() {
    List<Listing> listings = new ArrayList<>();
    tables()
        .forEach(sheet -> listings.add(new Listing("counterexample", "The counterexample", sheet)));
    Rows<Verdict> table =
        Rows.of(List.of(verdict))
            .text("verdict", "verdict", only -> word())
            .number("cases", "cases", Verdict::cases)
            .number("tried", "designs tried", Verdict::tried);
    listings.add(new Listing("verdict", "The verdict", table.sheet()));
    return listings;
  }

  private String word() {
    return verdict.holds() ? "holds" : "refuted";
  }

  private Sheet sites(Verdict.Counterexample found) {
    Rows<Site> table =
        Rows.of(found.design().sites()).with(Field.number("site", "site", row -> row + 1));
    return PlaceColumns.add(table, study.ground(), site -> site).sheet();
  }

  @Override
  public List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    sentences.add(
        verdict
            .counterexample()
            .map(this::refutation)
            .orElse(
                "The claim holds as far as it was tried: none of %s, in %s of size and parameters, was better. That is no proof."
                    .formatted(
                        Digits.count(verdict.tried(), "rival design"),
                        Digits.count(verdict.cases(), "case"))));
    sentences.addAll(Wording.meaning(study));
    return sentences;
  }

  private String refutation(Verdict.Counterexample found) {
    String where =
        found.model().parameters().stream()
            .filter(p -> varied.stream().anyMatch(p::matches))
            .map(p -> " at " + p.name() + " = " + Checks.show(p.value()))
            .collect(Collectors.joining());
    double error =
        found.score().error() + found.claimedScore().error() + Math.ulp(found.score().value());
    return "The claim is refuted%s: these %s have the %s %s, and the claimed design has %s. The numerical error is about %s."
        .formatted(
            where,
            Digits.count(found.design().sites().size(), "site"),
            Wording.valueName(study),
            PlainText.number(found.score().value(), 9),
            PlainText.number(found.claimedScore().value(), 9),
            PlainText.number(error, 1));
  }

  @Override
  protected List<Exhibit> computeExhibits() {
    Evidence evidence = new Evidence(study);
    for (Verdict.Counterexample found : verdict.counterexample().stream().toList()) {
      evidence.designs(found.model(), List.of(found.claimed().named("claimed"), found.design()));
    }
    return evidence.exhibits();
  }

  @Override
  public void writeFields(Json json) {
    json.text("verdict", word());
    json.integer("tried", verdict.tried());
    json.integer("cases", verdict.cases());
    json.flag("stoppedEarly", verdict.stoppedEarly() || run().deadline().cutAFit());
    verdict
        .counterexample()
        .ifPresent(found -> json.object("counterexample", fields -> write(found, fields)));
  }

  private void write(Verdict.Counterexample found, Json json) {
    json.points(
        "sites", found.design().sites().stream().map(study.ground()::userCoordinates).toList());
    json.number("theta", Scales.theta(found.model()));
    json.number("value", found.score().value());
    json.number("claimedValue", found.claimedScore().value());
    json.number("valueError", found.score().error() + found.claimedScore().error());
    json.points(
        "claimedSites",
        found.claimed().sites().stream().map(study.ground()::userCoordinates).toList());
    Wording.writeModel(json, found.model(), Optional.empty());
  }
}
