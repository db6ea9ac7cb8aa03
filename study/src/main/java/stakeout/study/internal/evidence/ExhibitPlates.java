package stakeout.study.internal.evidence;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Site;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Exhibits;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.report.internal.shared.page.CheckCharts;
import stakeout.report.internal.shared.page.Figure;
import stakeout.report.internal.shared.page.PlanCharts;
import stakeout.report.internal.shared.page.Plate;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.web.Page;
import stakeout.study.internal.resolve.Measurements;
import stakeout.study.internal.resolve.ResolvedStudy;

/** Gives each of a command's exhibits its pictures and its place in the report. */
public final class ExhibitPlates {
  private static final int MOST_REBUILT = 4;

  private final ResolvedStudy study;
  private final Exhibits exhibits;
  private final Quantity quantity;
  private final List<Plate> plates = new ArrayList<>();

  private ExhibitPlates(ResolvedStudy study, Exhibits exhibits) {
    this.study = study;
    this.exhibits = exhibits;
    this.quantity = measured(study);
  }

  public static List<Plate> of(ResolvedStudy study, Exhibits exhibits) {
    ExhibitPlates made = new ExhibitPlates(study, exhibits);
    made.addMapsOrInputs();
    made.addCurves();
    made.addChecks();
    // A history's covariance is no function of distance, and a simulator's inputs have no common
    // one.
    if (exhibits.first(Exhibit.Maps.class).isPresent()
        && exhibits.first(Exhibit.Runs.class).isEmpty()
        && exhibits.stations().stream().allMatch(station -> station.history().isEmpty())) {
      made.plates.addAll(new Evidence(study).variogram(study.model()).plates());
    }
    return made.plates;
  }

  /**
   * Returns a command's exhibits, with the stations' values and left-out predictions as details.
   */
  public static Exhibits completed(ResolvedStudy study, List<Exhibit> given) {
    Exhibits exhibits = new Exhibits(given);
    if (exhibits.first(Exhibit.Maps.class).isEmpty() && exhibits.decision().isEmpty()) {
      return exhibits;
    }
    Quantity quantity = measured(study);
    Map<Map.Entry<Site, String>, Double> predicted = new HashMap<>();
    for (Exhibit.LeftOut check : exhibits.all(Exhibit.LeftOut.class)) {
      for (int i = 0; i < check.sites().size(); i++) {
        predicted.put(key(check.sites().get(i)), check.predicted()[i]);
      }
    }
    List<Exhibit.Station> stations = new ArrayList<>();
    for (Exhibit.Station station :
        exhibits.stations().isEmpty() ? stations(study) : exhibits.stations()) {
      List<Exhibit.Detail> details = new ArrayList<>();
      details.add(
          new Exhibit.Detail(
              (station.history().isPresent() ? "mean " : "") + quantity.name(),
              Double.isNaN(station.value())
                  ? "not measured"
                  : quantity.withUnit(station.value(), 5)));
      Double guess = predicted.get(key(station.site()));
      if (guess != null) {
        details.add(new Exhibit.Detail("from the others", quantity.withUnit(guess, 4)));
      }
      details.addAll(station.details());
      stations.add(
          new Exhibit.Station(station.site(), station.value(), details, station.history()));
    }
    return new Exhibits(
        Stream.concat(Stream.of(new Exhibit.Stations(stations)), given.stream()).toList());
  }

  private static Map.Entry<Site, String> key(Site site) {
    return Map.entry(site, site.label());
  }

  private static List<Exhibit.Station> stations(ResolvedStudy study) {
    Optional<Measurements.Series> series = study.data().flatMap(Measurements::primary);
    List<Site> sites = study.data().map(Measurements::sites).orElse(List.of());
    return IntStream.range(0, sites.size())
        .mapToObj(
            row ->
                new Exhibit.Station(
                    sites.get(row),
                    series
                        .map(
                            one ->
                                one.logarithmic() ? Math.exp(one.values()[row]) : one.values()[row])
                        .orElse(Double.NaN),
                    List.of(),
                    Optional.empty()))
        .toList();
  }

  /** Exhibits are in the data's own units, whatever the model's scale. */
  private static Quantity measured(ResolvedStudy study) {
    return study
        .data()
        .flatMap(Measurements::primary)
        .map(Measurements.Series::column)
        .map(column -> new Quantity(column.name(), column.unit().orElse("")))
        .orElse(Quantity.UNNAMED);
  }

  private void addMapsOrInputs() {
    Optional<Exhibit.Importance> importance = exhibits.first(Exhibit.Importance.class);
    Optional<Exhibit.Runs> runs =
        exhibits.first(Exhibit.Runs.class).filter(all -> all.inputs().size() > 1);
    add(
        Page.Part.DECISION,
        "The inputs",
        Stream.concat(
                importance.map(PlanCharts::importance).stream(),
                runs.map(all -> PlanCharts.pairs(all, importance)).stream())
            .toList(),
        "");
    if (runs.isEmpty()) {
      exhibits
          .first(Exhibit.Maps.class)
          .ifPresent(maps -> plates.addAll(new Evidence(study).maps(maps, exhibits).plates()));
    }
  }

  private void addCurves() {
    Optional<Figure> closing =
        exhibits
            .first(Exhibit.ClosingCurve.class)
            .map(curve -> PlanCharts.closing(curve, quantity));
    Optional<Figure> steps =
        exhibits
            .stepwise()
            .filter(
                plan -> closing.isEmpty() || !plan.moves().stream().allMatch(Exhibit.Move::closes))
            .map(plan -> PlanCharts.steps(plan, exhibits.stations().size(), exhibits.noun()));
    add(
        Page.Part.DECISION,
        "How many are worth it",
        Stream.concat(steps.stream(), closing.stream()).toList(),
        "");
    for (Exhibit.Visits visits : exhibits.all(Exhibit.Visits.class)) {
      add(
          Page.Part.DECISION,
          "How often to visit",
          visits.rows().stream()
              .map(Exhibit.Visit::rotating)
              .distinct()
              .sorted()
              .map(rotating -> PlanCharts.visits(visits.rows(), rotating, quantity))
              .toList(),
          "");
    }
  }

  private void addChecks() {
    for (Exhibit.LeftOut check : exhibits.all(Exhibit.LeftOut.class)) {
      if (check.observed().length < 2) {
        continue;
      }
      add(
          Page.Part.EVIDENCE,
          "How well the model predicts",
          List.of(CheckCharts.leftOut(check, quantity, exhibits.noun())),
          "Each %s was left out in turn and predicted from the others. The typical miss is %s, against %s for a guess of the mean. The 95%% intervals hold %s%% of the measurements."
              .formatted(
                  exhibits.noun(),
                  quantity.withUnit(check.error()),
                  quantity.withUnit(check.spread()),
                  Digits.of(100 * check.coverage(), 3)));
    }
    add(
        Page.Part.EVIDENCE,
        "The check on later dates",
        exhibits.all(Exhibit.Rebuilt.class).stream()
            .limit(MOST_REBUILT)
            .map(station -> CheckCharts.rebuilt(station, quantity))
            .toList(),
        "");
  }

  private void add(Page.Part part, String heading, List<Figure> figures, String remark) {
    if (!figures.isEmpty()) {
      plates.add(new Plate(part, heading, figures, remark));
    }
  }
}
