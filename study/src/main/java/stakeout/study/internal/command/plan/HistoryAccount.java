package stakeout.study.internal.command.plan;

import com.google.common.base.Suppliers;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.bayes.HistoryCheck;
import stakeout.bayes.Transform;
import stakeout.bayes.internal.shared.field.Doubt;
import stakeout.bayes.internal.shared.field.HistoryField;
import stakeout.bayes.internal.shared.select.UnusedColumn;
import stakeout.core.Model;
import stakeout.designs.Step;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.table.PlainText;
import stakeout.report.internal.shared.table.Rows;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.internal.field.FieldFit;
import stakeout.study.internal.inputs.HistoryData;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.result.HistoryFields;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;

/** A history's part of a plan's result: its sentences, tables, JSON fields and exhibits. */
final class HistoryAccount implements FieldAccount {
  /** An error this many times its promise gets a warning. */
  private static final double BROKEN = 1.3;

  private final Problem study;
  private final HistoryField field;
  private final HistoryData history;
  private final HistoryEvidence evidence;
  private final HistoryTrends trends;
  private final List<String> cautions;
  private final Supplier<Sheet> visits = Suppliers.memoize(this::tabulateVisits);
  private final Optional<Exceedances> exceedances;
  private final StationWorths worth;
  private final PlanFigures figures;
  private final List<UnusedColumn> unused;

  HistoryAccount(
      Problem study,
      HistoryField field,
      Revised found,
      List<UnusedColumn> unused,
      PlanFigures figures,
      List<String> cautions) {
    // A date without readings is refused even where no map is drawn.
    field.dateIndex();
    this.study = study;
    this.field = field;
    this.history = study.inputs().history().orElseThrow();
    this.cautions = cautions;
    this.trends = new HistoryTrends(study, field, found.design());
    this.evidence = new HistoryEvidence(study, field, found);
    this.exceedances =
        study
            .spec()
            .threshold()
            .flatMap(
                limit ->
                    evidence.rebuilding.map(
                        later -> Exceedances.of(later, limit, field.limit(limit))));
    this.worth = new StationWorths(study, field, figures, evidence.order);
    this.figures = figures;
    this.unused =
        unused.stream().filter(column -> history.describesStations(column.name())).toList();
    HistoryCheck.Rebuilding later = evidence.rebuilding.orElse(null);
    if (later != null && later.rmse() > (BROKEN + chance(later)) * later.promised()) {
      study
          .run()
          .warn(
              "on the later dates the error was %s times its promise, so the stations do not keep to their past; expect more error than the plan says"
                  .formatted(Digits.of(later.rmse() / later.promised(), 2)));
    }
  }

  /** Returns two standard errors of the root mean square of so many readings, as a share of it. */
  private static double chance(HistoryCheck.Rebuilding later) {
    return Math.sqrt(2.0 / later.stations().stream().mapToInt(one -> one.readings().size()).sum());
  }

  @Override
  public double checkedError() {
    return evidence.rebuilding.map(HistoryCheck.Rebuilding::rmse).orElse(Double.NaN);
  }

  /**
   * The later dates try the anomalies at some stations, and not the levels between them, so their
   * verdict counts by half.
   */
  @Override
  public Optional<Doubt> doubt(double value) {
    int stations = field.history().readings().places().size();
    double chance = Math.sqrt(2.0 / stations + 2.0 / field.history().readings().dates().size());
    Optional<HistoryCheck.Rebuilding> later =
        evidence.rebuilding.filter(made -> made.promised() > 0 && made.rmse() > 0);
    double ratio = later.map(made -> made.rmse() / made.promised()).orElse(1.0);
    // A share is a mean over the dates, and is as loose as the count of the wrong readings.
    double further =
        exceedances
            .map(counted -> 1 / Math.sqrt(counted.missed() + counted.falseAlarms() + 2))
            .orElseGet(() -> later.map(HistoryEvidence::swing).orElse(0.0));
    return Optional.of(Doubt.ofErrors(ratio, chance, chance, 0, stations).widened(further));
  }

  @Override
  public int rows() {
    return history.count();
  }

  private double inUnits(double value) {
    return field.transform().invert(value);
  }

  @Override
  public List<String> sentences() {
    List<String> sentences = new ArrayList<>(cautions);
    if (study.criteria().isOfStations()) {
      sentences.add(
          "The plan is for the stations' own readings. To plan for the ground between them, give"
              + " --region FILE or --targets.");
    }
    sentences.add(checked());
    exceedances.map(Exceedances::sentence).ifPresent(sentences::add);
    rotation().ifPresent(sentences::add);
    sentences.addAll(trends.sentences());
    for (UnusedColumn column : unused) {
      sentences.add(
          "The column '%s' would cut the error of the level at a new place from %s to %s. If it is known there, use --covariate %1$s=RASTER, or --covariate %1$s with --targets."
              .formatted(
                  column.name(), Digits.of(column.without(), 3), Digits.of(column.with(), 3)));
    }
    sentences.addAll(levels());
    return sentences;
  }

  private List<String> levels() {
    Model levels = field.levels();
    String mapped =
        study.fitted().flatMap(FieldFit::fit).isPresent()
            ? "Between stations the levels are mapped with the %s kernel, about the trend \"%s\"."
                .formatted(levels.kernel().orElseThrow().name(), levels.trend(0))
            : "The stations are too few or too alike to fit a model to their levels, so a plain one"
                + " is assumed, with no trend.";
    return field.scale().remaining() == Transform.NONE
        ? List.of(mapped)
        : List.of(
            "The model is of the readings' %s, and errors are given in the data's own units. --transform sets another scale."
                .formatted(field.transform().noun()),
            mapped);
  }

  private String checked() {
    if (evidence.rebuilding.isEmpty()) {
      return study.run().deadline().cutAFit()
          ? "The time ran out before the plan could be checked on later dates."
          : "There are too few dates to check the plan on later ones.";
    }
    HistoryCheck.Rebuilding later = evidence.rebuilding.get();
    List<LocalDateTime> dates = evidence.check.orElseThrow().dates();
    return "As a check, %s on the dates before %s, and %s on the %s from then on. The error was %s, against %s promised, and %s of the readings lay in their 95%% intervals."
        .formatted(
            evidence.closedInCheck == 0 || !evidence.settled.isEmpty()
                ? "the covariance was learned"
                : "the plan was made again",
            HistoryField.show(dates.get(0)),
            evidence.closedInCheck == 0
                ? "each station was rebuilt from the others"
                : "the "
                    + Digits.count(evidence.closedInCheck, "station")
                    + (evidence.settled.isEmpty() ? " that it closed" : " that the plan closes")
                    + " rebuilt from the rest",
            Digits.count(dates.size(), "date"),
            figures.error(later.rmse()),
            figures.error(later.promised()),
            PlainText.percent(later.coverage()));
  }

  /** Sets the two ways of visiting side by side, at the shortest interval that has both. */
  private Optional<String> rotation() {
    List<HistoryCheck.Visiting> rows = evidence.visits;
    for (int k = 1; k < rows.size(); k++) {
      HistoryCheck.Visiting together = rows.get(k - 1);
      HistoryCheck.Visiting turns = rows.get(k);
      if (turns.rotating() && !together.rotating() && together.interval() == turns.interval()) {
        return Optional.of(
            "Visiting each station on one date in %d left an error of %s on the later dates with all visited together, and %s with the stations taking turns."
                .formatted(
                    turns.interval(), figures.error(together.rmse()), figures.error(turns.rmse())));
      }
    }
    return Optional.empty();
  }

  private double after(int closed) {
    return closed == 0 ? evidence.today : evidence.order.get(closed - 1).value();
  }

  /** With a threshold, the map's typical error is not worked out for each closure. */
  private Sheet curve() {
    Rows<Integer> table =
        Rows.of(IntStream.rangeClosed(0, evidence.order.size()).boxed().toList())
            .number("closed", "stations closed", row -> row)
            .text(
                "name",
                "the last of them",
                row -> row == 0 ? "" : evidence.order.get(row - 1).site().label())
            .number(
                "typicalError",
                "typical error",
                row -> figures.isShare() ? Double.NaN : Math.sqrt(after(row)));
    return (figures.isShare() ? table.number("share", figures.measure(), this::after) : table)
        .sheet();
  }

  private Sheet tabulateVisits() {
    Rows<HistoryCheck.Visiting> table =
        Rows.of(evidence.visits)
            .number("stations", "stations", HistoryCheck.Visiting::stations)
            .number("interval", "one date in", HistoryCheck.Visiting::interval)
            .number("days", "days apart", HistoryCheck.Visiting::days)
            .text("panels", "visited", row -> row.rotating() ? "rotating" : "together")
            .number("promised", "error promised", 3, HistoryCheck.Visiting::promised)
            .number("rmse", "on later dates", 3, HistoryCheck.Visiting::rmse);
    trends
        .under(evidence.visits, evidence.order.stream().map(Step::site).toList())
        .ifPresent(table::with);
    return table.sheet();
  }

  /** Returns the table of visits if it was asked for by name. */
  @Override
  public List<Sheet> tables() {
    return history.spec().visits().isEmpty() || evidence.visits.isEmpty()
        ? List.of()
        : List.of(visits.get());
  }

  @Override
  public List<Listing> listings() {
    return Stream.of(
            new Listing("stations", "What each station is worth", worth.sheet()),
            new Listing("visits", "How often to visit", visits.get()),
            new Listing("trends", "Each station's trend", trends.sheet()))
        .filter(listing -> listing.sheet().rows() > 0)
        .toList();
  }

  @Override
  public void writeFields(Json json) {
    evidence.rebuilding.ifPresent(
        later ->
            json.object(
                "validation",
                fields -> {
                  fields.number("rmse", later.rmse());
                  fields.number("promised", later.promised());
                  fields.number("coverage", later.coverage());
                  fields.integer("closed", evidence.closedInCheck);
                  exceedances.ifPresent(counted -> counted.writeFields(fields));
                  fields.text(
                      "from", HistoryField.show(evidence.check.orElseThrow().dates().get(0)));
                }));
    HistoryFields.write(json, field.history());
    json.rows("worth", worth.sheet());
    json.rows("closingCurve", curve());
    json.rows("visits", visits.get());
    trends.writeFields(json);
  }

  @Override
  public List<Exhibit> exhibits() {
    List<Exhibit> exhibits = new ArrayList<>();
    exhibits.add(worth.exhibit());
    IntStream sizes = IntStream.rangeClosed(0, evidence.order.size());
    double[] curve = sizes.mapToDouble(this::after).map(figures::figure).toArray();
    // That chart is of typical errors, and the plan's own steps show a share.
    if (!figures.isShare()) {
      exhibits.add(new Exhibit.ClosingCurve(curve, new double[0], evidence.closed));
    }
    evidence.rebuilding.ifPresent(later -> exhibits.addAll(rebuilt(later)));
    if (!evidence.visits.isEmpty()) {
      exhibits.add(new Exhibit.Visits(evidence.visits.stream().map(this::visit).toList()));
    }
    exhibits.add(
        new Exhibit.Method(Stream.concat(field.method().stream(), levels().stream()).toList()));
    return exhibits;
  }

  private Exhibit.Visit visit(HistoryCheck.Visiting row) {
    double promised = study.scale().told(row.promised());
    double made = study.scale().told(row.rmse());
    return new Exhibit.Visit(row.stations(), row.days(), row.rotating(), promised, made);
  }

  /**
   * Shows the middle station first and then the worst and the best, so that none is picked to
   * flatter.
   */
  private List<Exhibit.Rebuilt> rebuilt(HistoryCheck.Rebuilding later) {
    List<HistoryCheck.RebuiltStation> ranked =
        later.stations().stream()
            .sorted(Comparator.comparingDouble(HistoryCheck.RebuiltStation::rmse))
            .toList();
    List<Exhibit.Rebuilt> shown = new ArrayList<>();
    for (int index : IntStream.of(ranked.size() / 2, ranked.size() - 1, 0).distinct().toArray()) {
      HistoryCheck.RebuiltStation one = ranked.get(index);
      double[] read = one.readings().stream().mapToDouble(this::inUnits).toArray();
      double[] rebuilt = one.rebuilt().stream().mapToDouble(this::inUnits).toArray();
      shown.add(
          new Exhibit.Rebuilt(
              one.station().label(), new Exhibit.Series(one.dates(), read), rebuilt));
    }
    return shown;
  }
}
