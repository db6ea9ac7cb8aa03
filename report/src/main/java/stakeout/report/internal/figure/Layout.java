package stakeout.report.internal.figure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import stakeout.report.internal.shared.exhibit.Canvas;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Exhibits;
import stakeout.report.internal.shared.exhibit.FullSize;
import stakeout.report.internal.shared.exhibit.Geography;
import stakeout.report.internal.shared.exhibit.Part;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.report.internal.shared.files.FileBody;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Sheet;

/** Gives each of a command's exhibits its figures and its place in the report. */
public final class Layout {
  private static final int MOST_REBUILT = 4;

  /** Figures under a heading, after a remark and any signs that the model fits badly. */
  public record Section(
      Part part, String heading, String remark, List<String> doubts, List<Figure> figures) {}

  private final Exhibits exhibits;
  private final Quantity quantity;
  private final List<MapFigure> maps = new ArrayList<>();
  private final List<String> mapRemarks = new ArrayList<>();
  private final List<Section> sections = new ArrayList<>();
  private final Map<String, Sheet> values = new LinkedHashMap<>();

  public Layout(Exhibits exhibits) {
    this.exhibits = exhibits;
    this.quantity = exhibits.measured();
    for (Exhibit.Failure failure : exhibits.all(Exhibit.Failure.class)) {
      String remark = failure.message() + ". The results do not depend on it.";
      sections.add(new Section(Part.EVIDENCE, failure.heading(), remark, List.of(), List.of()));
    }
    addInputs();
    addIntervals();
    exhibits.all(Exhibit.Maps.class).forEach(this::addPlanMaps);
    exhibits.all(Exhibit.Errors.class).forEach(this::addErrors);
    exhibits.all(Exhibit.Prediction.class).forEach(this::addPrediction);
    addCurves();
    addChecks();
    exhibits.all(Exhibit.Variogram.class).forEach(this::addVariogram);
  }

  /** The figures of the interactive map, which stand in no section. */
  public List<MapFigure> maps() {
    return maps;
  }

  public List<String> mapRemarks() {
    return mapRemarks;
  }

  public List<Section> sections(Part part) {
    return sections.stream().filter(section -> section.part() == part).toList();
  }

  /** All that the figures show, as tables by their names. */
  public Map<String, Sheet> values() {
    return values;
  }

  private void addInputs() {
    Optional<Exhibit.Importance> importance = exhibits.first(Exhibit.Importance.class);
    Optional<Figure> pairs =
        exhibits
            .first(Exhibit.Runs.class)
            .filter(runs -> runs.inputs().size() > 1)
            .map(runs -> PlanCharts.pairs(runs, importance));
    add(
        Part.DECISION,
        "The inputs",
        "",
        Stream.concat(importance.map(PlanCharts::importance).stream(), pairs.stream()));
  }

  private void addIntervals() {
    List<Exhibit.Intervals> all = exhibits.all(Exhibit.Intervals.class);
    add(
        Part.DECISION,
        "The estimates side by side",
        "",
        IntStream.range(0, all.size()).mapToObj(k -> CheckCharts.intervals(all.get(k), k + 1)));
  }

  private void addPlanMaps(Exhibit.Maps plan) {
    Geography geography = plan.geography();
    boolean line = geography.domain().dimension() == 1;
    PlanLayers styles = new PlanLayers(exhibits);
    List<Figure> figures = new ArrayList<>();
    if (line) {
      figures.add(
          new CurveFigure(
              "curves", geography, plan.canvas().probes(), styles.of(plan.layers(), "")));
    }
    if (plan.canvas().shading().isPresent()) {
      List<Geometry> excluded =
          exhibits.all(Exhibit.Excluded.class).stream().map(Exhibit.Excluded::area).toList();
      List<MapLayer> layers = styles.of(plan.layers(), line ? "-map" : "");
      figures.add(
          new MapFigure(
              "maps",
              geography,
              plan.canvas(),
              layers,
              excluded,
              exhibits.all(Exhibit.Zones.class),
              exhibits.first(Exhibit.Routes.class),
              TiledRasters.files(plan.fullSize(), styles::stored, layers.size())));
    }
    String remark =
        "An error is a standard error: about two true values in three lie within it of the"
            + " prediction."
            + (exhibits.decision().isPresent()
                ? " The maps of what changes show the whole plan."
                : "");
    boolean drawn =
        plan.layers().stream().anyMatch(layer -> layer.theme() == Exhibit.Theme.INCLUSION);
    add(Part.DECISION, line ? "Along the line" : "The maps", drawn ? "" : remark, figures.stream());
  }

  private void addErrors(Exhibit.Errors errors) {
    List<Figure> figures = new ArrayList<>();
    for (Exhibit.ErrorSample sample : errors.samples()) {
      String name = errors.name() + (figures.isEmpty() ? "" : "-map");
      figures.add(
          figure(
              name,
              errors.geography(),
              sample.canvas(),
              MapLayer.of(errors, name, sample.errors()),
              errors.fullSize()));
    }
    add(Part.DECISION, errors.heading(), errors.remark(), figures.stream());
  }

  private void addPrediction(Exhibit.Prediction prediction) {
    List<MapLayer> layer = List.of(MapLayer.of(prediction));
    Figure figure =
        figure(
            "prediction",
            prediction.geography(),
            prediction.canvas(),
            layer,
            prediction.fullSize());
    add(Part.DECISION, "The prediction", "", Stream.of(figure));
  }

  private Figure figure(
      String name,
      Geography geography,
      Canvas canvas,
      List<MapLayer> layers,
      Optional<FullSize> fullSize) {
    List<FileBody> rasters =
        TiledRasters.files(
            fullSize, given -> given.stream().map(Exhibit.Layer::values).toList(), layers.size());
    return canvas.shading().isPresent()
        ? new MapFigure(
            name,
            geography,
            canvas,
            layers,
            List.of(),
            exhibits.all(Exhibit.Zones.class),
            exhibits.first(Exhibit.Routes.class),
            rasters)
        : new CurveFigure(name, geography, canvas.probes(), layers);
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
        Part.DECISION,
        "How many are worth it",
        "",
        Stream.concat(steps.stream(), closing.stream()));
    for (Exhibit.Visits visits : exhibits.all(Exhibit.Visits.class)) {
      Stream<Boolean> ways =
          visits.rows().stream().map(Exhibit.Visit::rotating).distinct().sorted();
      add(
          Part.DECISION,
          "How often to visit",
          "",
          ways.map(rotating -> PlanCharts.visits(visits.rows(), rotating, quantity)));
    }
    Stream<Figure> sizes = exhibits.all(Exhibit.Sizes.class).stream().map(PlanCharts::sizes);
    add(Part.DECISION, "The error against the number of sites", "", sizes);
    Stream<Figure> searched =
        exhibits.all(Exhibit.SearchedSizes.class).stream().map(PlanCharts::searchedSizes);
    add(Part.DECISION, "The sizes that were searched", "", searched);
  }

  private void addChecks() {
    String noun = exhibits.noun();
    for (Exhibit.LeftOut check : exhibits.all(Exhibit.LeftOut.class)) {
      if (check.observed().length >= 2) {
        String remark =
            "Each %s was left out in turn and predicted from the others. The typical miss is %s, against %s for a guess of the mean. The 95%% intervals hold %s%% of the measurements."
                .formatted(
                    noun,
                    quantity.withUnit(check.error()),
                    quantity.withUnit(check.spread()),
                    Digits.of(100 * check.coverage(), 3));
        Figure figure = CheckCharts.leftOut(check, quantity, noun);
        add(Part.EVIDENCE, "How well the model predicts", remark, Stream.of(figure));
      }
    }
    Stream<Figure> rebuilt =
        exhibits.all(Exhibit.Rebuilt.class).stream()
            .limit(MOST_REBUILT)
            .map(station -> CheckCharts.rebuilt(station, quantity));
    add(Part.EVIDENCE, "The check on later dates", "", rebuilt);
  }

  private void addVariogram(Exhibit.Variogram variogram) {
    Misfit misfit = Misfit.of(variogram.bins());
    if (misfit.isBad()) {
      values.put("variogram-misfit", Sheet.of(1, Field.of("ratio", misfit.near())));
    }
    Figure figure = CheckCharts.variogram(variogram);
    values.put(figure.name(), figure.values());
    String remark = (misfit.lesserGap() + " " + variogram.remark()).strip();
    List<String> doubts = misfit.isBad() ? List.of(misfit.warning()) : List.of();
    sections.add(new Section(Part.METHOD, "The variogram", remark, doubts, List.of(figure)));
  }

  /** Whole maps go to the interactive map, and take the remark along if nothing else is left. */
  private void add(Part part, String heading, String remark, Stream<Figure> figures) {
    // Several exhibits of errors are of different grounds, which no one map can hold.
    boolean oneGround = exhibits.all(Exhibit.Errors.class).size() <= 1;
    List<Figure> still = new ArrayList<>();
    int earlier = maps.size();
    for (Figure figure : figures.toList()) {
      values.put(figure.name(), figure.values());
      if (oneGround && figure instanceof MapFigure map && map.isWhole()) {
        maps.add(map);
      } else {
        still.add(figure);
      }
    }
    if (!still.isEmpty()) {
      sections.add(new Section(part, heading, remark, List.of(), still));
    } else if (maps.size() > earlier && !remark.isEmpty()) {
      mapRemarks.add(remark);
    }
  }
}
