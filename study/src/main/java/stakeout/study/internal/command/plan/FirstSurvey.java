package stakeout.study.internal.command.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.ErrorCriterion;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.criteria.SiteErrors;
import stakeout.designs.Step;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.report.internal.shared.page.Page;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Rows;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.internal.command.optimize.Optimized;
import stakeout.study.internal.command.optimize.ProposalTable;
import stakeout.study.internal.command.optimize.ZoneTable;
import stakeout.study.internal.evidence.Evidence;
import stakeout.study.internal.problem.AssumedModel;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;
import stakeout.study.internal.result.PlaceColumns;
import stakeout.study.internal.spec.CovariateSpec;

/**
 * The result of {@code plan} without values. It has no error in units, so it gives that against
 * random sites, and as a share of the field's own spread.
 */
final class FirstSurvey extends SearchedPlan {
  private static final String MEASURE = "expected error";
  private static final String UNIT = "% of the spread";

  private final Optional<Double> againstRandom;
  private final Optional<Double> againstRandomBefore;
  private final FirstAdvice advice;
  private final ZoneTable zones;
  private final ProposalTable proposals;

  FirstSurvey(Problem study, Optimized optimized) {
    super(study, optimized);
    RandomRivals rivals = new RandomRivals(study);
    this.againstRandom = rivals.ratio(optimized.design());
    this.againstRandomBefore =
        optimized.changes().added().isEmpty() && optimized.changes().closed().isEmpty()
            ? againstRandom
            : optimized.before().flatMap(before -> rivals.ratio(before.design()));
    this.advice =
        new FirstAdvice(
            study, optimized, againstRandom, againstRandomBefore, rivals.areCandidates());
    this.proposals =
        new ProposalTable(
            study,
            optimized,
            MEASURE + " (%)",
            FirstSurvey::percent,
            (design, value) -> Math.sqrt(value));
    this.zones = optimized.zones(MEASURE + " (%)", FirstSurvey::percent);
  }

  static double percent(double value) {
    return 100 * Math.sqrt(value);
  }

  @Override
  ProposalTable tried() {
    return proposals;
  }

  private List<Listing> changes() {
    return Stream.concat(
            optimized.changes().listings(MEASURE + " (%)", FirstSurvey::percent, true).stream(),
            Stream.of(proposals.listing(), zones.listing()).flatMap(Optional::stream))
        .toList();
  }

  @Override
  public List<Sheet> tables() {
    return changes().stream().map(Listing::shown).toList();
  }

  @Override
  public List<Listing> listings() {
    List<Site> places = MapRows.of(study);
    Rows<Site> map = PlaceColumns.add(Rows.of(places), study.ground(), site -> site);
    for (Exhibit.Layer layer : errors(places)) {
      String key = layer.theme() == Exhibit.Theme.ERROR_NOW ? "error" : "error_after";
      map.with(Field.of(key, layer.values()));
    }
    return Stream.of(
            changes(),
            optimized.siteListings(),
            List.of(new Listing("map", "The map", map.sheet())))
        .flatMap(List::stream)
        .toList();
  }

  private List<Exhibit.Layer> errors(List<Site> places) {
    List<Exhibit.Layer> layers = new ArrayList<>();
    optimized
        .before()
        .ifPresent(before -> layers.add(errors(Exhibit.Theme.ERROR_NOW, before.design(), places)));
    layers.add(errors(Exhibit.Theme.ERROR_AFTER, optimized.design(), places));
    return layers;
  }

  /** A picture's margin may lie off a raster, and has no error there. */
  private Exhibit.Layer errors(Exhibit.Theme theme, Design design, List<Site> places) {
    Predicate<Site> known = study.inputs().covariates().known();
    int[] rows = Indices.where(places.size(), row -> known.test(places.get(row)));
    double[] errors =
        ((ErrorCriterion) study.criterion())
            .surface(study.model(), design, run().solvers())
            .errors(SiteErrors.values(Indices.pick(places, rows)));
    double[] shown = Vectors.filled(places.size(), Double.NaN);
    IntStream.range(0, rows.length).forEach(k -> shown[rows[k]] = percent(errors[k]));
    return new Exhibit.Layer(theme, "", UNIT, shown);
  }

  @Override
  protected List<Exhibit> computeExhibits() {
    List<Site> stations =
        study.inputs().designs().stream().flatMap(design -> design.sites().stream()).toList();
    List<Exhibit> exhibits =
        new ArrayList<>(decision(MEASURE, "%", FirstSurvey::percent, Optional.empty()));
    exhibits.add(new Exhibit.Measured(new Quantity("value", "")));
    exhibits.add(new Exhibit.Method(advice.assumptions()));
    exhibits.add(
        new Exhibit.Stations(
            stations.stream()
                .map(site -> new Exhibit.Station(site, Double.NaN, List.of(), Optional.empty()))
                .toList()));
    Function<List<Site>, List<Exhibit.Layer>> layers =
        places ->
            Stream.concat(errors(places).stream(), PlanMap.givenLayers(study, places).stream())
                .toList();
    exhibits.addAll(
        study
            .ground()
            .pictures(
                () -> new Evidence(study).maps(layers).exhibits(),
                stations,
                optimized.changes().added().stream().map(Step::site).toList()));
    return exhibits;
  }

  @Override
  public List<Page.Headline> headlines() {
    String sites = Digits.count(optimized.size(), study.ground().words().site());
    return Stream.concat(
            againstRandom.stream()
                .map(
                    ratio ->
                        new Page.Headline(
                            "Against random sites", Digits.change(ratio) + " error", sites)),
            Stream.of(
                new Page.Headline(
                    "Expected error",
                    Digits.withUnit(percent(optimized.score().value()), "%"),
                    "of the spread of the values")))
        .toList();
  }

  @Override
  public List<String> sentences() {
    return Stream.of(advice.sentences(), proposals.sentences(), advice.assumptions())
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public double typicalError() {
    return Math.sqrt(optimized.score().value());
  }

  @Override
  public Optional<Double> againstRandom() {
    return againstRandom;
  }

  @Override
  public double leftOutError() {
    throw new InputException("a plan without values has no stations to leave out; give it a value");
  }

  @Override
  public void writeFields(Json json) {
    json.integer("rows", study.data().map(data -> data.sites().size()).orElse(0));
    writeSearch(json);
    againstRandom.ifPresent(ratio -> json.number("againstRandom", ratio));
    againstRandomBefore.ifPresent(ratio -> json.number("againstRandomBefore", ratio));
    json.number("relativeError", typicalError());
    optimized
        .valueBefore()
        .ifPresent(before -> json.number("relativeErrorBefore", Math.sqrt(before)));
    json.integer("pairs", advice.pairs().size());
    AssumedModel assumed = study.assumed().orElseThrow();
    json.object(
        "assumed",
        fields -> {
          if (study.ground().hasDistances()) {
            fields.number("range", assumed.range());
          }
          fields.number("nuggetShare", assumed.nugget());
          fields.texts(
              "covariates",
              study.spec().model().covariates().stream().map(CovariateSpec::name).toList());
          fields.texts("classes", study.spec().model().classes());
        });
    zones.writeFields(json);
  }
}
