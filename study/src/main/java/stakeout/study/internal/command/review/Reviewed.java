package stakeout.study.internal.command.review;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import stakeout.bayes.internal.shared.field.LeftOutCheck;
import stakeout.core.InputException;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.page.Page;
import stakeout.report.internal.shared.table.Rows;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.Review;
import stakeout.study.internal.evidence.Evidence;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;
import stakeout.study.internal.result.Outcome;
import stakeout.study.internal.result.PlaceColumns;
import stakeout.study.internal.result.Wording;
import stakeout.study.internal.spec.Property;

/** The result of {@code review}. */
public final class Reviewed extends Outcome implements Review {

  /** A value beside its prediction. */
  private record Checked(Delivery of, LeftOutCheck.Station one) {}

  private final Problem study;
  private final Round round;
  private final List<Delivery> each;
  private final List<FreshFit> fresh;
  private final Path merged;

  Reviewed(Problem study, Round round, List<Delivery> each, List<FreshFit> fresh, Path merged) {
    super("review", study);
    this.study = study;
    this.round = round;
    this.each = each;
    this.fresh = fresh;
    this.merged = merged;
  }

  @Override
  public int visited() {
    return round.count(Round.Fate.VISITED);
  }

  @Override
  public int moved() {
    return round.count(Round.Fate.MOVED);
  }

  @Override
  public int missed() {
    return round.count(Round.Fate.MISSED);
  }

  /** Returns one quantity's figure as it is, and those of several as shares of their spreads. */
  private double combined(ToDoubleFunction<Delivery> figure) {
    List<Delivery> known =
        each.stream().filter(one -> !Double.isNaN(figure.applyAsDouble(one))).toList();
    return known.isEmpty()
        ? Double.NaN
        : Math.sqrt(
            known.stream()
                    .mapToDouble(one -> one.weight() * Math.pow(figure.applyAsDouble(one), 2))
                    .sum()
                / known.stream().mapToDouble(Delivery::share).sum());
  }

  @Override
  public double rmse() {
    return combined(Delivery::rmse);
  }

  @Override
  public double promised() {
    return combined(Delivery::promised);
  }

  @Override
  public double coverage() {
    return checked().mapToDouble(row -> row.one.isCovered() ? 1 : 0).average().orElse(Double.NaN);
  }

  @Override
  public double typicalErrorBefore() {
    return combined(Delivery::before);
  }

  @Override
  public double typicalErrorPlanned() {
    return combined(Delivery::planned);
  }

  @Override
  public double typicalError() {
    return combined(Delivery::achieved);
  }

  @Override
  public boolean modelChanges() {
    return fresh.stream().anyMatch(fit -> !fit.differences().isEmpty());
  }

  @Override
  public Path merged() {
    return merged;
  }

  private Stream<Checked> checked() {
    return each.stream()
        .flatMap(own -> own.check().stations().stream().map(one -> new Checked(own, one)));
  }

  private Sheet sites() {
    Rows<Round.Stop> table = Rows.of(round.sites).text("name", "site", Round.Stop::name);
    return PlaceColumns.add(table, study.ground(), Round.Stop::site)
        .text("status", "status", site -> Property.word(round.fate(site)))
        .number(
            "gap",
            "how far off" + study.ground().unit().map(unit -> " (" + unit + ")").orElse(""),
            3,
            site ->
                round.sampledFor(site).stream()
                    .mapToDouble(at -> round.distance(at, site.site()))
                    .min()
                    .orElse(Double.NaN))
        .sheet();
  }

  private Sheet values(Stream<Checked> rows) {
    Rows<Checked> table =
        Rows.of(rows.toList()).text("name", "site", row -> row.one.site().label());
    if (each.size() > 1) {
      table.text("quantity", "quantity", row -> row.of.name());
    }
    return table
        .number("value", "measured", 4, row -> row.of.study().inputs().shown(row.one.value()))
        .number("predicted", "predicted", 3, row -> row.of.study().inputs().shown(row.one.mean()))
        .number("error", "error promised", 3, row -> row.one.error())
        .number("standardised", "errors off", 2, row -> row.one.standardised())
        .sheet();
  }

  private Sheet surprises() {
    return values(
        each.stream().flatMap(own -> own.surprises().stream().map(one -> new Checked(own, one))));
  }

  @Override
  public List<Listing> listings() {
    return Stream.of(
            new Listing("round", "What became of each site", sites()),
            new Listing("values", "The new values beside their predictions", values(checked())))
        .filter(listing -> listing.sheet().rows() > 0)
        .toList();
  }

  @Override
  protected List<Exhibit> computeExhibits() {
    return study.quantities().isPresent()
        ? List.of()
        : new Evidence(study)
            .designs(
                study.model(),
                List.of(
                    each.get(0).intended().named("as planned"),
                    each.get(0).sampled().named("as sampled")))
            .exhibits();
  }

  @Override
  public List<Page.Headline> headlines() {
    List<Page.Headline> headlines = new ArrayList<>();
    headlines.add(
        new Page.Headline(
            "Sampled as planned",
            visited() + " of " + round.sites.size(),
            moved() + " moved, " + missed() + " missed"));
    Delivery one = each.get(0);
    if (each.size() == 1 && one.isChecked()) {
      headlines.add(
          new Page.Headline(
              "The new values' miss", one.inUnits(rmse()), one.inUnits(promised()) + " promised"));
    }
    if (each.size() == 1) {
      headlines.add(
          new Page.Headline(
              "Typical error now",
              one.shown(typicalError()),
              one.shown(typicalErrorPlanned()) + " planned"));
    }
    return headlines;
  }

  @Override
  public List<String> sentences() {
    return new ReviewWording(round, each, fresh, merged).sentences();
  }

  @Override
  protected void checkOutput(Path folder) {
    if (folder
        .toAbsolutePath()
        .normalize()
        .equals(merged.toAbsolutePath().normalize().getParent())) {
      throw new InputException(
          folder + " holds the plan, which a review's report would replace; give another folder");
    }
  }

  @Override
  public void writeFields(Json json) {
    json.integer("visited", visited());
    json.integer("moved", moved());
    json.integer("missed", missed());
    json.integer("unplanned", round.unplanned());
    writeFigures(json, this::combined, coverage());
    json.texts("axes", study.ground().axisNames());
    json.rows("round", sites());
    json.rows("values", values(checked()));
    json.rows("surprises", surprises());
    if (study.quantities().isPresent()) {
      json.objects(
          "quantities",
          each,
          one -> {
            json.text("name", one.name());
            writeFigures(json, figure -> figure.applyAsDouble(one), one.coverage());
          });
    }
    json.flag("modelChanges", modelChanges());
    json.objects(
        "freshFits",
        fresh.size(),
        k -> {
          json.text("name", each.get(k).name());
          json.texts("differences", fresh.get(k).differences());
          json.number("typicalError", fresh.get(k).typicalError());
          Wording.writeModel(json, fresh.get(k).study().model(), Optional.of(fresh.get(k).study()));
        });
    json.text("merged", merged.toString());
  }

  private static void writeFigures(
      Json json, ToDoubleFunction<ToDoubleFunction<Delivery>> of, double coverage) {
    json.number("rmse", of.applyAsDouble(Delivery::rmse));
    json.number("promised", of.applyAsDouble(Delivery::promised));
    json.number("coverage", coverage);
    json.number("typicalErrorBefore", of.applyAsDouble(Delivery::before));
    json.number("typicalErrorPlanned", of.applyAsDouble(Delivery::planned));
    json.number("typicalError", of.applyAsDouble(Delivery::achieved));
  }
}
