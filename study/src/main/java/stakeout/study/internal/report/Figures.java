package stakeout.study.internal.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import stakeout.bayes.Variogram;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.ErrorCriterion;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Prior;
import stakeout.core.Site;
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.output.Csv;
import stakeout.study.internal.output.Field;
import stakeout.study.internal.output.Sheet;
import stakeout.study.internal.plot.Chart;
import stakeout.study.internal.plot.ColourScale;
import stakeout.study.internal.plot.MapPicture;
import stakeout.study.internal.plot.Marker;
import stakeout.study.internal.plot.Marks;
import stakeout.study.internal.plot.Range;
import stakeout.study.internal.plot.Ruler;
import stakeout.study.internal.read.Measurements;

/** The pictures that a study's reports can have. One that has nothing to show adds nothing. */
public final class Figures {
  private static final int SCENARIOS = 8;
  private static final int MOST_IN_VARIOGRAM = 2000;
  private static final int LEAST_TARGETS = 10;

  private final LoadedStudy study;
  private final Quantity quantity;

  public Figures(LoadedStudy study) {
    this.study = study;
    this.quantity =
        study.data().flatMap(Measurements::primary).map(Quantity::of).orElse(Quantity.UNNAMED);
  }

  /** Draws the error that each design leaves. */
  public void designs(Report report, Model model, List<Design> designs) {
    errors(report, model, Panel.ofFirst(designs));
  }

  /** Draws the error before and after a search. */
  public void change(Report report, Optional<Design> existing, List<Site> kept, Design found) {
    errors(report, study.model(), Change.of(existing, kept, found).panels());
  }

  private void errors(Report report, Model model, List<Panel> panels) {
    Optional<Domain> domain = study.ground().domain();
    boolean everywhere =
        domain.filter(d -> d.isFinite() || !study.covariates().areUsedBy(0)).isPresent();
    List<Site> targets = everywhere ? List.of() : targetSites();
    if (!everywhere && targets.size() < LEAST_TARGETS) {
      return;
    }
    report.page().section("The error");
    ErrorPictures pictures =
        new ErrorPictures(
            geography(domain.orElseGet(() -> Domain.points(targets))), quantity, errors(model));
    if (everywhere) {
      pictures.addTo(report, "error", panels);
    } else {
      pictures.addAt(report, "error", panels, targets);
    }
  }

  /** Draws the error of fewer and more of a design's sites. */
  public void sizes(Report report, Optional<Design> existing, List<Site> kept, Design found) {
    if (study.criteria().fixed() instanceof ErrorCriterion criterion) {
      report.page().section("The error against the number of sites");
      new SizeCurve(geography(study.domain()), quantity, errors(study.model()), criterion)
          .addTo(report, Change.of(existing, kept, found));
    }
  }

  /** Draws the sizes that were searched, from the columns {@code size} and {@code value}. */
  public void searchedSizes(Report report, Sheet curve) {
    Chart chart =
        new Chart(
                "Error against the number of sites",
                Ruler.count("number of sites"),
                Ruler.linear(study.criteria().name()))
            .add("", Chart.Style.JOINED_POINTS, column(curve, "size"), column(curve, "value"));
    report.page().section("The sizes that were searched");
    report.figure(
        "error-against-size", chart.reaching(0).draw(), "Each point is a search of its own.");
  }

  /** Draws the prediction at the targets. */
  public void prediction(Report report, double[] means) {
    List<Site> targets = targetSites();
    if (targets.size() != means.length || targets.size() < LEAST_TARGETS) {
      return;
    }
    Map<Site, Double> bySite = new HashMap<>();
    IntStream.range(0, means.length).forEach(t -> bySite.put(targets.get(t), means[t]));
    ToDoubleFunction<Site> mean = site -> bySite.getOrDefault(site, Double.NaN);
    Geography geography =
        geography(study.ground().domain().orElseGet(() -> Domain.points(targets)));
    String title = quantity.title("prediction");
    report.page().section("The prediction");
    if (geography.domain().dimension() == 1) {
      List<Site> line =
          Sample.of(targets, 2000).stream()
              .sorted(Comparator.comparingDouble(site -> site.coordinate(0)))
              .toList();
      Chart chart = new Chart("Prediction", geography.lineRuler(), Ruler.linear(title));
      report.figure(
          "prediction",
          chart
              .add(
                  "",
                  Chart.Style.LINE,
                  Canvas.coordinates(line, 0),
                  line.stream().mapToDouble(mean).toArray())
              .draw(),
          "");
      return;
    }
    Canvas canvas = Canvas.points(targets, 14_000);
    double[] values = canvas.probes().stream().mapToDouble(mean).toArray();
    List<SiteGroup> groups = Panel.ofFirst(study.designs()).get(0).groups();
    MapPicture map =
        new Backdrop(geography, groups)
            .map(
                "Prediction",
                canvas.shading().apply(values),
                ColourScale.covering(title, Range.of(values)),
                groups);
    report.figure("prediction", map.draw(), "");
  }

  /** Draws the data's variogram beside a model's. */
  public void variogram(Report report, Model model) {
    if (study.data().filter(data -> data.rows() >= LEAST_TARGETS).isEmpty()) {
      return;
    }
    report.page().section("The variogram");
    report.attempt(
        "The variogram",
        () -> {
          Sheet bins = variogramSheet(model);
          double[] distances = column(bins, "distance");
          Chart chart =
              new Chart(
                      "Variogram of " + quantity.name(),
                      Ruler.linear(
                          "distance"
                              + study.ground().unit().map(unit -> " (" + unit + ")").orElse("")),
                      Ruler.linear(
                          "semivariance"
                              + (quantity.unit().isEmpty() ? "" : " (" + quantity.unit() + ")²")))
                  .add("model", Chart.Style.LINE, distances, column(bins, "fitted"))
                  .mark(
                      new Marks(
                          "data", Marker.SITE, distances, column(bins, "semivariance"), List.of()));
          report.figure(
              "variogram",
              chart.reaching(0).draw(),
              "How much values differ as sites lie further apart, once the trend is taken out. The"
                  + " model is fitted to the values and not to these dots.");
          report.file("variogram", "csv", new Csv(bins));
        });
  }

  public Sheet variogramSheet(Model model) {
    Data all = study.data().orElseThrow().data(model.covariance().variables());
    double[] values = all.values();
    int[] rows = Sample.indices(values.length, MOST_IN_VARIOGRAM);
    Data some =
        Data.of(
            Design.observing(
                Arrays.stream(rows).mapToObj(all.design().observations()::get).toList()),
            Arrays.stream(rows).mapToDouble(row -> values[row]).toArray());
    List<Variogram.Bin> bins = Variogram.of(model, some, this::distance).bins();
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

  private static double[] column(Sheet sheet, String key) {
    return IntStream.range(0, sheet.rows())
        .mapToDouble(sheet.numbers(key).orElseThrow().value())
        .toArray();
  }

  private List<Site> targetSites() {
    if (!study.root().has("targets") && study.ground().domain().isEmpty()) {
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

  private Geography geography(Domain domain) {
    Ground ground = study.ground();
    return new Geography(domain, ground.system(), ground.river(), ground.unit().orElse(""));
  }

  private Errors errors(Model model) {
    List<Prior.Scenario> scenarios =
        study
            .prior()
            .map(prior -> prior.scenarios(model, SCENARIOS))
            .orElse(List.of(new Prior.Scenario(model, 1)));
    return new Errors(scenarios, study.measure(), study.run().solvers());
  }
}
