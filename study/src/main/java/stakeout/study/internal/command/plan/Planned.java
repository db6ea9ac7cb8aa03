package stakeout.study.internal.command.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import stakeout.core.Site;
import stakeout.study.PlanResult;
import stakeout.study.internal.command.optimize.Optimized;
import stakeout.study.internal.output.Field;
import stakeout.study.internal.output.Page;
import stakeout.study.internal.output.Sheet;
import stakeout.study.internal.plot.Digits;
import stakeout.study.internal.report.Plate;
import stakeout.study.internal.resolve.Measurements;
import stakeout.study.internal.resolve.ResolvedStudy;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;
import stakeout.study.internal.result.Outcome;
import stakeout.study.internal.result.SavedStudy;
import stakeout.study.internal.result.Wording;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.web.Exhibit;

/** The result of {@code plan}: an optimisation, told to somebody who has never heard of θ. */
public final class Planned extends Outcome implements PlanResult {
  private final ResolvedStudy study;
  private final Optimized optimized;
  private final OptimizeSpec goal;
  private final Measurements data;
  private final PlanFigures figures;
  private final PlanMap map;
  private final List<Site> added;
  private final List<Site> closed;

  Planned(ResolvedStudy study, Optimized optimized) {
    super("plan", study);
    this.study = study;
    this.optimized = optimized;
    this.goal = study.spec().optimize().orElseThrow();
    this.data = study.data().orElseThrow();
    this.figures = new PlanFigures(study);
    this.map = new PlanMap(study, optimized.design());
    Set<Site> before = new HashSet<>(data.sites());
    Set<Site> after = new HashSet<>(optimized.design().sites());
    this.added =
        optimized.design().sites().stream().filter(site -> !before.contains(site)).toList();
    this.closed =
        goal.remove().isPresent()
            ? data.sites().stream().filter(site -> !after.contains(site)).toList()
            : List.of();
  }

  private Listing changes() {
    boolean closing = goal.remove().isPresent();
    List<Site> sites = closing ? closed : added;
    List<Field> fields = new ArrayList<>();
    fields.add(
        closing
            ? Field.text("name", "close", row -> sites.get(row).label())
            : Field.number("site", "add", row -> row + 1));
    fields.addAll(Wording.coordinates(study.ground(), row -> Optional.of(sites.get(row))));
    Sheet sheet = new Sheet(sites.size(), fields);
    return closing
        ? new Listing("close", "Stations to close", sheet)
        : new Listing("add", "Sites to add", sheet);
  }

  @Override
  public List<Sheet> tables() {
    return List.of(changes().sheet());
  }

  @Override
  public List<Listing> listings() {
    return Stream.of(List.of(changes()), optimized.listings(), List.of(map.listing()))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public List<Exhibit> exhibits() {
    return map.exhibits();
  }

  private String change(Optimized.Baseline before) {
    return figures.change(before.score().value(), optimized.score().value());
  }

  @Override
  public List<Page.Headline> headlines() {
    List<Page.Headline> headlines = new ArrayList<>();
    optimized
        .before()
        .ifPresent(
            before ->
                headlines.add(
                    new Page.Headline(
                        (figures.isShare() ? "On the wrong side" : "Typical error") + " now",
                        figures.text(before.score().value()),
                        Digits.count(before.design().sites().size(), "station"))));
    headlines.add(
        new Page.Headline(
            "With the plan",
            figures.text(optimized.score().value()),
            Digits.count(optimized.design().sites().size(), "site")
                + optimized.before().map(before -> ", " + change(before) + " error").orElse("")));
    return headlines;
  }

  @Override
  public List<String> sentences() {

    int stations = study.designs().get(0).sites().size();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        (goal.add().isPresent()
                ? "Add these " + Digits.count(added.size(), "site") + " to"
                : goal.remove()
                    .map(count -> "Close these " + count + " of")
                    .orElseGet(
                        () ->
                            "These "
                                + Digits.count(goal.size().orElseThrow(), "site")
                                + " are a new network, in place of"))
            + " the "
            + stations
            + " stations.");
    String after = figures.text(optimized.score().value());
    sentences.add(
        figures.subject()
            + optimized
                .before()
                .map(
                    before ->
                        " goes from %s to %s, which is %s."
                            .formatted(figures.text(before.score().value()), after, change(before)))
                .orElse(" is then " + after + "."));
    figures.floor(optimized.score().value()).ifPresent(sentences::add);
    sentences.addAll(optimized.proofs());
    sentences.addAll(map.sentences());
    return sentences;
  }

  @Override
  protected List<Plate> computePlates() {
    return optimized.plates();
  }

  @Override
  public Optional<SavedStudy> saved() {
    return Optional.of(
        new SavedStudy(
            study.spec(),
            List.of(
                "`stakeout optimize` on this file, with --seed "
                    + run().seed()
                    + ", repeats the plan."),
            "It repeats this run, and you can change its assumptions there."));
  }

  @Override
  public List<Site> added() {
    return asWritten(added);
  }

  @Override
  public List<Site> closed() {
    return asWritten(closed);
  }

  @Override
  public double typicalError() {
    return figures.typicalError(optimized.design(), optimized.score().value());
  }

  @Override
  public double leftOutError() {
    return map.validation().rmse();
  }

  private List<Site> asWritten(List<Site> sites) {
    return sites.stream()
        .map(site -> Site.at(study.ground().userCoordinates(site)).labelled(site.label()))
        .toList();
  }

  @Override
  public void writeFields(Json json) {
    json.integer("rows", data.rows());
    optimized.writeFields(json);
    json.number("typicalError", typicalError());
    optimized
        .before()
        .ifPresent(
            before ->
                json.number(
                    "typicalErrorBefore",
                    figures.typicalError(before.design(), before.score().value())));
    map.writeFields(json);
    json.points("added", added.stream().map(study.ground()::userCoordinates).toList());
    json.points("closed", closed.stream().map(study.ground()::userCoordinates).toList());
    json.texts("closedNames", closed.stream().map(Site::label).toList());
  }
}
