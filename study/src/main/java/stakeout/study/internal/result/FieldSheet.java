package stakeout.study.internal.result;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.Precision;
import stakeout.core.CoordinateSystem;
import stakeout.core.Site;
import stakeout.report.internal.shared.page.FieldFiles;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Rows;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.PlanResult;
import stakeout.study.ProbabilitySample;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.inputs.Measurements;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.QuantitiesSpec;
import stakeout.study.internal.spec.StudySpec;

/** The new sites in the order of visit, with empty columns for what the crew brings back. */
public final class FieldSheet {

  /** How the columns of the place that was really sampled begin. */
  public static final String SAMPLED = "sampled_";

  /** What the column of the results is called if nothing has been measured yet. */
  public static final String UNNAMED = "value";

  /** About a metre. */
  private static final int DECIMALS_OF_A_DEGREE = 5;

  /** A place is given to this share of the ground's width, or better. */
  private static final double FINE = 2e-5;

  private static final int PROBES = 64;

  private final Outcome outcome;
  private final Ground ground;
  private final List<FieldFiles.NewSite> sites;
  private final List<Itinerary.Visit> visits;

  private FieldSheet(Outcome outcome, Ground ground, List<FieldFiles.NewSite> sites) {
    this.outcome = outcome;
    this.ground = ground;
    this.sites = sites;
    this.visits =
        outcome
            .itinerary()
            .map(Itinerary::visits)
            .orElseGet(
                () ->
                    IntStream.range(0, sites.size())
                        .mapToObj(site -> new Itinerary.Visit(site, 1, site + 1))
                        .toList());
  }

  /** Returns nothing for a result that has no new site. */
  static Optional<Sheet> of(Outcome outcome) {
    List<FieldFiles.NewSite> sites =
        outcome.newSites().stream().filter(one -> one.turn() == 0).toList();
    return outcome
        .ground()
        .filter(any -> !sites.isEmpty())
        .map(ground -> new FieldSheet(outcome, ground, sites).sheet());
  }

  private Sheet sheet() {
    SiteNames names =
        new SiteNames(
            outcome.study().flatMap(Problem::data).map(Measurements::sites).orElse(List.of()));
    Function<Itinerary.Visit, Site> place = visit -> sites.get(visit.site()).site();
    Rows<Itinerary.Visit> table =
        Rows.of(visits)
            .text(
                "site",
                "",
                visit -> names.of(sites.get(visit.site()).number(), place.apply(visit).label()));
    if (outcome.itinerary().isPresent()) {
      table.number("outing", "", Itinerary.Visit::outing).number("stop", "", Itinerary.Visit::stop);
    }
    List<Field> axes = PlaceColumns.add(Rows.of(visits), ground, place).sheet().fields();
    axes.forEach(axis -> table.with(rounded(axis)));
    if (visits.stream().map(place).map(outcome::zoneOf).anyMatch(zone -> !zone.isEmpty())) {
      table.text("zone", "", place.andThen(outcome::zoneOf));
    }
    if (outcome instanceof PlanResult plan && plan.sample().isPresent()) {
      List<ProbabilitySample.Drawn> drawn = plan.sample().get().sites();
      table.number("inclusion", "", visit -> drawn.get(visit.site()).inclusion());
    }
    Stream.of(
            Stream.of("date"),
            results().stream(),
            axes.stream()
                .map(Field::key)
                .filter(key -> ground.hasDistances() && !key.equals("distance"))
                .map(SAMPLED::concat),
            Stream.of("note"))
        .flatMap(keys -> keys)
        .forEach(key -> table.text(key, "", visit -> ""));
    return table.sheet();
  }

  private List<String> results() {
    Optional<StudySpec> spec = outcome.study().map(Problem::spec);
    return spec.flatMap(StudySpec::quantities)
        .map(QuantitiesSpec::names)
        .orElseGet(
            () -> List.of(spec.flatMap(StudySpec::data).flatMap(DataSpec::value).orElse(UNNAMED)));
  }

  private Field rounded(Field axis) {
    if (!(axis instanceof Field.Numbers numbers)) {
      return axis;
    }
    boolean degrees =
        List.of("lon", "lat").contains(axis.key()) || ground.system() == CoordinateSystem.LON_LAT;
    int own = ground.axisNames().indexOf(axis.key());
    DoubleSummaryStatistics span =
        ground.domain().stream()
            .filter(any -> own >= 0)
            .flatMap(domain -> domain.quadrature(PROBES, List.of()).nodes().stream())
            .mapToDouble(site -> ground.userCoordinates(site)[own])
            .summaryStatistics();
    double width = span.getMax() - span.getMin();
    int needed =
        width > 0 ? (int) Math.ceil(-Math.log10(FINE * width) - 0.5) : DECIMALS_OF_A_DEGREE;
    int decimals = Math.max(degrees ? DECIMALS_OF_A_DEGREE : 0, needed);
    return Field.number(
        axis.key(), "", row -> Precision.round(numbers.value().applyAsDouble(row), decimals));
  }
}
