package stakeout.study.internal.evidence;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.bayes.Transform;
import stakeout.bayes.Variogram;
import stakeout.core.CoordinateSystem;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.ErrorCriterion;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.criteria.SiteErrors;
import stakeout.core.internal.shared.geometry.KdTree;
import stakeout.designs.Region;
import stakeout.designs.internal.shared.NetworkDomain;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.report.internal.shared.exhibit.Canvas;
import stakeout.report.internal.shared.exhibit.Change;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.FullSize;
import stakeout.report.internal.shared.exhibit.Geography;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.report.internal.shared.exhibit.ShownDesign;
import stakeout.report.internal.shared.exhibit.Thinning;
import stakeout.report.internal.shared.table.Rows;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.internal.Run;
import stakeout.study.internal.field.FieldFit;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.inputs.MapGrid;
import stakeout.study.internal.problem.Problem;

/**
 * Computes what a study's report shows, before anything is written. A part that has nothing to show
 * adds nothing.
 */
public final class Evidence {
  private static final int SCENARIOS = 8;
  private static final int MOST_IN_VARIOGRAM = 2000;
  private static final int LEAST_TARGETS = 10;
  private static final int CURVE_POINTS = 600;

  private final Problem study;
  private final Quantity quantity;
  private final List<Exhibit> exhibits = new ArrayList<>();

  public Evidence(Problem study) {
    this.study = study;
    this.quantity =
        study.inputs().hasValues()
            ? on(study.scale().reported(), study.inputs().measurements().quantity())
            : Quantity.UNNAMED;
  }

  /** Returns a quantity on another scale, where it has no unit. */
  private static Quantity on(Transform transform, Quantity quantity) {
    return transform == Transform.NONE
        ? quantity
        : new Quantity(transform + " " + quantity.name(), "");
  }

  /** Computes an exhibit. If that fails, the report says why in its place. */
  public static Exhibit attempt(Run run, String heading, Supplier<Exhibit> exhibit) {
    try {
      return exhibit.get();
    } catch (InputException | NumericalException failure) {
      String message = heading + " could not be drawn: " + failure.getMessage();
      run.warn("in the report: " + message);
      return new Exhibit.Failure(heading, message);
    }
  }

  public List<Exhibit> exhibits() {
    return List.copyOf(exhibits);
  }

  private Evidence add(String heading, Supplier<Exhibit> exhibit) {
    exhibits.add(attempt(study.run(), heading, exhibit));
    return this;
  }

  /** Adds the error that each design leaves. */
  public Evidence designs(Model model, List<Design> designs) {
    return errors(model, ShownDesign.ofFirst(designs));
  }

  /** Adds the error before and after a search, or beside that of a listed design. */
  public Evidence change(Change change, Optional<Design> rival) {
    Stream<ShownDesign> beside = rival.stream().map(ShownDesign::rival);
    return errors(study.model(), Stream.concat(beside, change.shown().stream()).toList());
  }

  private Evidence errors(Model model, List<ShownDesign> shown) {
    boolean everywhere =
        study
            .ground()
            .domain()
            .filter(d -> d.isFinite() || !study.inputs().covariates().areUsedBy(0))
            .isPresent();
    List<Site> targets = everywhere ? List.of() : targetSites();
    if (!everywhere && targets.size() < LEAST_TARGETS) {
      return this;
    }
    List<Design> designs = shown.stream().map(ShownDesign::design).toList();
    PriorErrors errors = errors(model);
    ErrorMaps maps =
        new ErrorMaps(
            geography(targets),
            quantity,
            errors,
            new MapGrid(study.inputs())
                .chosen(
                    usual ->
                        errors.affordablePlaces(
                            designs, Canvas.USUAL_PROBES, study.affordablePlaces(usual))));
    String heading = "The error";
    return add(
        heading,
        () ->
            everywhere
                ? maps.everywhere(heading, "error", shown)
                : maps.at(heading, "error", shown, targets));
  }

  /** Adds the maps that a command can compute at any places of the domain. */
  public Evidence maps(Function<List<Site>, List<Exhibit.Layer>> layers) {
    Optional<Domain> domain = study.ground().domain();
    boolean everywhere =
        domain.filter(d -> !d.isFinite() && !study.inputs().covariates().areUsedBy(0)).isPresent();
    List<Site> targets = everywhere ? List.of() : targetSites();
    if (!everywhere && targets.isEmpty()) {
      return this;
    }
    Geography geography = geography(targets);
    return add(
        geography.domain().dimension() == 1 ? "Along the line" : "The maps",
        () -> {
          Canvas canvas = canvas(geography, targets);
          return new Exhibit.Maps(
              geography,
              canvas,
              layers.apply(canvas.probes()),
              grid().map(cells -> new FullSize(cells, layers)));
        });
  }

  private Optional<FullSize.Grid> grid() {
    return new MapGrid(study.inputs()).chosen(study::affordablePlaces);
  }

  /** Returns a canvas of the targets if there are any, and else of the whole domain. */
  private Canvas canvas(Geography geography, List<Site> targets) {
    if (geography.domain().dimension() > 1) {
      int places = study.affordablePlaces(Canvas.USUAL_PROBES);
      return targets.isEmpty() ? Canvas.over(geography, places) : Canvas.points(targets, places);
    }
    if (!targets.isEmpty()) {
      Canvas line = Canvas.line(targets, 2 * CURVE_POINTS);
      return geography.river().map(line::along).orElse(line);
    }
    return geography
        .river()
        .map(river -> Canvas.river(river, geography.domain()))
        .orElseGet(() -> Canvas.line(geography, CURVE_POINTS + 1, Stream.of()));
  }

  /** Adds the error of fewer and more of a design's sites. */
  public Evidence sizes(Change change) {
    return study.criteria().withoutThreshold() instanceof ErrorCriterion criterion
        ? add(
            "The error against the number of sites",
            () ->
                new SizeCurve(study.inputs().domain(), quantity, errors(study.model()), criterion)
                    .of(change))
        : this;
  }

  /** Adds the sizes that were searched, from the columns {@code size} and {@code value}. */
  public Evidence searchedSizes(Sheet curve) {
    exhibits.add(new Exhibit.SearchedSizes(study.criteria().name(), curve));
    return this;
  }

  /** Adds the prediction at the targets. */
  public Evidence prediction(double[] means) {
    List<Site> targets = targetSites();
    return targets.size() != means.length || targets.size() < LEAST_TARGETS
        ? this
        : add("The prediction", () -> prediction(targets, means));
  }

  private Exhibit prediction(List<Site> targets, double[] means) {
    Map<Site, Double> bySite = new HashMap<>();
    IntStream.range(0, means.length).forEach(t -> bySite.put(targets.get(t), means[t]));
    Geography geography = geography(targets);
    Canvas canvas =
        geography.domain().dimension() == 1
            ? Canvas.line(targets, 2000)
            : Canvas.points(targets, Canvas.USUAL_PROBES);
    double[] shown =
        canvas.probes().stream()
            .mapToDouble(site -> bySite.getOrDefault(site, Double.NaN))
            .toArray();
    ShownDesign design = ShownDesign.ofFirst(study.inputs().designs()).get(0);
    return new Exhibit.Prediction(
        geography,
        quantity,
        design,
        canvas,
        shown,
        grid().map(cells -> new FullSize(cells, ofTheNearest(targets, means))));
  }

  /** The values are the targets' own, so that the file agrees with the table. */
  private Function<List<Site>, List<Exhibit.Layer>> ofTheNearest(
      List<Site> targets, double[] means) {
    KdTree tree = KdTree.of(new Block(SiteErrors.values(targets)).places());
    return sites ->
        List.of(
            new Exhibit.Layer(
                Exhibit.Theme.PREDICTION,
                quantity.name(),
                quantity.unit(),
                Vectors.of(
                    sites.size(), i -> means[tree.nearest(sites.get(i).coordinates(), 1)[0]])));
  }

  /** Adds the data's variogram beside a model's. */
  public Evidence variogram(Model model) {
    return study.data().filter(data -> data.rows() >= LEAST_TARGETS).isPresent()
        ? add("The variogram", () -> variogram(variogramSheet(model)))
        : this;
  }

  private Exhibit variogram(Sheet bins) {
    String remark =
        study.field().hasLocalSpread()
            ? "The dots average rough and smooth ground, which the map tells apart."
            : "";
    Quantity modelled = on(study.scale().remaining(), quantity);
    return new Exhibit.Variogram(bins, modelled, study.ground().unit().orElse(""), remark);
  }

  public Sheet variogramSheet(Model model) {
    Data all = study.data().orElseThrow().data(model.covariance().variables());
    double[] values = all.values();
    int[] rows = Thinning.indices(values.length, MOST_IN_VARIOGRAM);
    Data some =
        Data.of(
            Design.observing(Indices.pick(all.design().observations(), rows)),
            Vectors.select(values, rows));
    return Rows.of(Variogram.of(model, some, study.ground()::distance).bins())
        .number("distance", "distance", Variogram.Bin::distance)
        .number("pairs", "pairs", Variogram.Bin::pairs)
        .number("semivariance", "semivariance", Variogram.Bin::semivariance)
        .number("fitted", "model", Variogram.Bin::fitted)
        .sheet();
  }

  private List<Site> targetSites() {
    if (study.spec().targets().isEmpty() && study.ground().domain().isEmpty()) {
      return List.of();
    }
    return study.inputs().targets().stream()
        .filter(target -> target instanceof Observation point && point.isValue())
        .map(target -> ((Observation) target).site())
        .toList();
  }

  private Geography geography(List<Site> targets) {
    return geography(
        study.ground(), study.ground().domain().orElseGet(() -> Domain.points(targets)));
  }

  /** Returns how a ground's sites are shown on a domain. */
  public static Geography geography(Ground ground, Domain domain) {
    boolean globe = ground.system() == CoordinateSystem.LON_LAT;
    return new Geography(
        domain,
        ground.system(),
        domain instanceof Region region ? Optional.of(region.geometry()) : Optional.empty(),
        domain instanceof NetworkDomain streams ? Optional.of(streams.network()) : Optional.empty(),
        ground.river().map(river -> new Geography.River(river.course(), river::place)),
        ground.unit().orElse(""),
        ground.axisNames(),
        globe && ground.crs().isEmpty() ? Optional.of(Crs.WGS84) : ground.crs(),
        ground::userCoordinates);
  }

  private PriorErrors errors(Model model) {
    return new PriorErrors(
        study.scenarios(model, SCENARIOS),
        study.measure(),
        study.run().solvers(),
        study.fitted().map(FieldFit::field));
  }
}
