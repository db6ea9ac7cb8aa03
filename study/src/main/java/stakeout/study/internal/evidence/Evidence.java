package stakeout.study.internal.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.locationtech.jts.geom.Geometry;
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
import stakeout.core.StreamNetwork;
import stakeout.designs.Region;
import stakeout.designs.internal.shape.NetworkDomain;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Exhibits;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.report.internal.shared.page.Canvas;
import stakeout.report.internal.shared.page.ChartFigure;
import stakeout.report.internal.shared.page.CurveFigure;
import stakeout.report.internal.shared.page.Figure;
import stakeout.report.internal.shared.page.Geography;
import stakeout.report.internal.shared.page.MapFigure;
import stakeout.report.internal.shared.page.Misfit;
import stakeout.report.internal.shared.page.Pane;
import stakeout.report.internal.shared.page.Panel;
import stakeout.report.internal.shared.page.Plate;
import stakeout.report.internal.shared.page.SiteGroup;
import stakeout.report.internal.shared.page.Thinning;
import stakeout.report.internal.shared.plot.ColourScale;
import stakeout.report.internal.shared.plot.Palette;
import stakeout.report.internal.shared.plot.Range;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.report.internal.shared.web.Page;
import stakeout.study.internal.Run;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.resolve.Measurements;
import stakeout.study.internal.resolve.ResolvedStudy;

/** Collects what a study's report shows. A part that has nothing to show adds nothing. */
public final class Evidence {
  private static final int SCENARIOS = 8;
  private static final int MOST_IN_VARIOGRAM = 2000;
  private static final int LEAST_TARGETS = 10;

  private final ResolvedStudy study;
  private final Quantity quantity;
  private final List<Plate> plates = new ArrayList<>();

  public Evidence(ResolvedStudy study) {
    this.study = study;
    this.quantity =
        study
            .data()
            .flatMap(Measurements::primary)
            .map(Evidence::quantity)
            .orElse(Quantity.UNNAMED);
  }

  /** Returns what a column of data measures. A logarithm has no unit. */
  public static Quantity quantity(Measurements.Series series) {
    Column column = series.column();
    return series.logarithmic()
        ? new Quantity("log " + column.name(), "")
        : new Quantity(column.name(), column.unit().orElse(""));
  }

  /** Computes a plate. If that fails, the report says why in its place. */
  public static Plate attempt(Run run, String heading, Function<String, Plate> plate) {
    try {
      return plate.apply(heading);
    } catch (InputException | NumericalException failure) {
      String message = heading + " could not be drawn: " + failure.getMessage();
      run.warn("in the report: " + message);
      return new Plate(
          Page.Part.EVIDENCE, heading, List.of(), message + ". The results do not depend on it.");
    }
  }

  public List<Plate> plates() {
    return List.copyOf(plates);
  }

  private Evidence add(String heading, Supplier<Figure> figure) {
    plates.add(
        attempt(
            study.run(),
            heading,
            title -> new Plate(Page.Part.DECISION, title, List.of(figure.get()), "")));
    return this;
  }

  /** Adds the error that each design leaves. */
  public Evidence designs(Model model, List<Design> designs) {
    return errors(model, Panel.ofFirst(designs));
  }

  /** Adds the error before and after a search. */
  public Evidence change(Change change) {
    return errors(study.model(), change.panels());
  }

  private Evidence errors(Model model, List<Panel> panels) {
    Optional<Domain> domain = study.ground().domain();
    boolean everywhere =
        domain.filter(d -> d.isFinite() || !study.covariates().areUsedBy(0)).isPresent();
    List<Site> targets = everywhere ? List.of() : targetSites();
    if (everywhere || targets.size() >= LEAST_TARGETS) {
      ErrorPictures pictures =
          new ErrorPictures(
              geography(domain.orElseGet(() -> Domain.points(targets))), quantity, errors(model));
      plates.add(
          attempt(
              study.run(),
              "The error",
              heading ->
                  everywhere
                      ? pictures.everywhere(heading, "error", panels)
                      : pictures.at(heading, "error", panels, targets)));
    }
    return this;
  }

  /** Adds the maps that a command computes itself. */
  Evidence maps(Exhibit.Maps maps, Exhibits exhibits) {
    Optional<Domain> domain = study.ground().domain();
    boolean everywhere =
        domain.filter(d -> !d.isFinite() && !study.covariates().areUsedBy(0)).isPresent();
    List<Site> targets = everywhere ? List.of() : targetSites();
    if (everywhere || !targets.isEmpty()) {
      PlanMaps layers =
          new PlanMaps(geography(domain.orElseGet(() -> Domain.points(targets))), exhibits);
      String remark =
          "An error is a standard error: about two true values in three lie within it of the"
              + " prediction."
              + (exhibits.decision().isPresent()
                  ? " The maps of what changes show the whole plan."
                  : "");
      plates.add(
          attempt(
              study.run(),
              domain.filter(d -> d.dimension() == 1).isPresent() ? "Along the line" : "The maps",
              heading ->
                  new Plate(
                      Page.Part.DECISION,
                      heading,
                      layers.figures(maps, targets, study.affordablePlaces(Canvas.USUAL_PROBES)),
                      remark)));
    }
    return this;
  }

  /** Adds the error of fewer and more of a design's sites. */
  public Evidence sizes(Change change) {
    return study.criteria().withoutThreshold() instanceof ErrorCriterion criterion
        ? add(
            "The error against the number of sites",
            () ->
                new SizeCurve(geography(study.domain()), quantity, errors(study.model()), criterion)
                    .of(change))
        : this;
  }

  /** Adds the sizes that were searched, from the columns {@code size} and {@code value}. */
  public Evidence searchedSizes(Sheet curve) {
    return add(
        "The sizes that were searched",
        () -> ChartFigure.searchedSizes(curve, study.criteria().name()));
  }

  /** Adds the prediction at the targets. */
  public Evidence prediction(double[] means) {
    List<Site> targets = targetSites();
    return targets.size() != means.length || targets.size() < LEAST_TARGETS
        ? this
        : add("The prediction", () -> prediction(targets, means));
  }

  private Figure prediction(List<Site> targets, double[] means) {
    Map<Site, Double> bySite = new HashMap<>();
    IntStream.range(0, means.length).forEach(t -> bySite.put(targets.get(t), means[t]));
    Function<List<Site>, double[]> at =
        sites ->
            sites.stream().mapToDouble(site -> bySite.getOrDefault(site, Double.NaN)).toArray();
    Geography geography =
        geography(study.ground().domain().orElseGet(() -> Domain.points(targets)));
    if (geography.domain().dimension() == 1) {
      List<Site> line = ErrorPictures.sorted(Thinning.of(targets, 2000).stream());
      return new CurveFigure("prediction", geography, line, predicted(at.apply(line)));
    }
    Canvas canvas = Canvas.points(targets, Canvas.USUAL_PROBES);
    return new MapFigure(
        "prediction", geography, canvas, predicted(at.apply(canvas.probes())), List.of());
  }

  private List<Pane> predicted(double[] means) {
    ColourScale scale =
        ColourScale.covering(quantity.title("prediction"), Range.of(means), Palette.COOL);
    List<SiteGroup> sites = Panel.ofFirst(study.designs()).get(0).groups();
    return List.of(
        new Pane(
            "prediction",
            "Prediction",
            "Prediction",
            Exhibit.Theme.PREDICTION,
            scale,
            quantity.unit(),
            sites,
            List.of(),
            means));
  }

  /** Adds the data's variogram beside a model's, and says so if they lie far apart. */
  public Evidence variogram(Model model) {
    if (study.data().filter(data -> data.rows() >= LEAST_TARGETS).isPresent()) {
      plates.add(attempt(study.run(), "The variogram", heading -> variogram(heading, bins(model))));
    }
    return this;
  }

  private Plate variogram(String heading, List<Variogram.Bin> bins) {
    List<Figure> figures = new ArrayList<>();
    List<Misfit.Bin> shown =
        bins.stream()
            .map(bin -> new Misfit.Bin(bin.pairs(), bin.semivariance(), bin.fitted()))
            .toList();
    Misfit.of(shown).ifPresent(figures::add);
    String remark = figures.isEmpty() ? Misfit.lesserGap(shown) : "";
    if (study.map().hasLocalSpread()) {
      remark += " The dots average rough and smooth ground, which the map tells apart.";
    }
    Transform transform = study.scale().further();
    Quantity modelled =
        transform == Transform.NONE
            ? quantity
            : new Quantity(transform + " " + quantity.name(), "");
    figures.add(ChartFigure.variogram(sheet(bins), modelled, study.ground().unit()));
    return new Plate(Page.Part.METHOD, heading, figures, remark.strip());
  }

  public Sheet variogramSheet(Model model) {
    return sheet(bins(model));
  }

  private List<Variogram.Bin> bins(Model model) {
    Data all =
        study
            .scale()
            .further()
            .apply(study.data().orElseThrow().data(model.covariance().variables()));
    double[] values = all.values();
    int[] rows = Thinning.indices(values.length, MOST_IN_VARIOGRAM);
    Data some =
        Data.of(
            Design.observing(
                Arrays.stream(rows).mapToObj(all.design().observations()::get).toList()),
            Arrays.stream(rows).mapToDouble(row -> values[row]).toArray());
    return Variogram.of(model, some, this::distance).bins();
  }

  private static Sheet sheet(List<Variogram.Bin> bins) {
    return Sheet.of(
        bins.size(),
        Field.number("distance", "distance", row -> bins.get(row).distance()),
        Field.number("pairs", "pairs", row -> bins.get(row).pairs()),
        Field.number("semivariance", "semivariance", row -> bins.get(row).semivariance()),
        Field.number("fitted", "model", row -> bins.get(row).fitted()));
  }

  private double distance(Site a, Site b) {
    return a.dimension() == 2
        ? study.ground().system().distance(a.coordinates(), b.coordinates())
        : MathArrays.distance(a.coordinates(), b.coordinates());
  }

  private List<Site> targetSites() {
    if (study.spec().targets().isEmpty() && study.ground().domain().isEmpty()) {
      return List.of();
    }
    return study.targets().stream()
        .flatMap(
            target ->
                target instanceof Observation point && point.isValue()
                    ? Stream.of(point.site())
                    : Stream.<Site>of())
        .toList();
  }

  /** Returns how a study's sites are shown on a domain. */
  public Geography geography(Domain domain) {
    Ground ground = study.ground();
    return new Geography(
        domain,
        ground.system(),
        region(domain),
        network(domain),
        ground.river().map(river -> new Geography.River(river.course(), river::place)),
        ground.unit().orElse(""),
        ground.axisNames(),
        ground
            .crs()
            .or(
                () ->
                    Optional.of(Crs.WGS84)
                        .filter(usual -> ground.system() == CoordinateSystem.LON_LAT)),
        ground::userCoordinates);
  }

  static Geography plain(Domain domain) {
    return new Geography(
        domain,
        CoordinateSystem.PLANAR,
        region(domain),
        network(domain),
        Optional.empty(),
        "",
        List.of("x", "y"),
        Optional.empty(),
        Site::coordinates);
  }

  private static Optional<Geometry> region(Domain domain) {
    return domain instanceof Region region ? Optional.of(region.geometry()) : Optional.empty();
  }

  private static Optional<StreamNetwork> network(Domain domain) {
    return domain instanceof NetworkDomain streams
        ? Optional.of(streams.network())
        : Optional.empty();
  }

  private PriorErrors errors(Model model) {
    return new PriorErrors(
        study.scenarios(model, SCENARIOS),
        study.measure(),
        study.run().solvers(),
        Optional.of(study.map()));
  }
}
