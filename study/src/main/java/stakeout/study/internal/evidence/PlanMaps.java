package stakeout.study.internal.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.locationtech.jts.geom.Geometry;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Exhibits;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.report.internal.shared.page.Canvas;
import stakeout.report.internal.shared.page.CurveFigure;
import stakeout.report.internal.shared.page.Figure;
import stakeout.report.internal.shared.page.Geography;
import stakeout.report.internal.shared.page.MapFigure;
import stakeout.report.internal.shared.page.Pane;
import stakeout.report.internal.shared.page.SiteGroup;
import stakeout.report.internal.shared.page.Thinning;
import stakeout.report.internal.shared.plot.ColourScale;
import stakeout.report.internal.shared.plot.Marker;
import stakeout.report.internal.shared.plot.Palette;
import stakeout.report.internal.shared.plot.Range;
import stakeout.report.internal.shared.table.Digits;

/** Turns the layers that a command can compute into maps, or into curves along a line. */
final class PlanMaps {
  private static final int CURVE_POINTS = 600;

  private final Geography geography;
  private final Exhibits exhibits;
  private final List<SiteGroup> before;
  private final List<SiteGroup> after;
  private final List<SiteGroup> changes;

  PlanMaps(Geography geography, Exhibits exhibits) {
    this.geography = geography;
    this.exhibits = exhibits;
    List<Site> stations = exhibits.stations().stream().map(Exhibit.Station::site).toList();
    List<Site> closed = moved(true);
    Set<Site> gone = new HashSet<>(closed);
    this.changes =
        groups(
            new SiteGroup("closed", Marker.CLOSED, closed),
            new SiteGroup("added", Marker.ADDED, moved(false)));
    this.before = groups(new SiteGroup("stations", Marker.SITE, stations));
    boolean fresh = exhibits.decision().isPresent() && exhibits.stepwise().isEmpty();
    List<Site> kept =
        fresh ? List.of() : stations.stream().filter(site -> !gone.contains(site)).toList();
    this.after =
        Stream.concat(groups(new SiteGroup("kept", Marker.SITE, kept)).stream(), changes.stream())
            .toList();
  }

  /** Returns the figures, at the targets if there are any, and else over the whole domain. */
  List<Figure> figures(Exhibit.Maps maps, List<Site> targets, int places) {
    Domain domain = geography.domain();
    List<Geometry> excluded =
        exhibits.all(Exhibit.Excluded.class).stream().map(Exhibit.Excluded::area).toList();
    if (domain.dimension() > 1) {
      Canvas canvas =
          targets.isEmpty() ? Canvas.over(geography, places) : Canvas.points(targets, places);
      return List.of(
          new MapFigure(
              "maps", geography, canvas, panes(maps.at().apply(canvas.probes()), ""), excluded));
    }
    Optional<Canvas> river =
        geography
            .river()
            .map(
                course ->
                    targets.isEmpty()
                        ? Canvas.river(course, domain)
                        : Canvas.along(course, line(targets)));
    List<Site> probes = river.map(Canvas::probes).orElseGet(() -> line(targets));
    List<Exhibit.Layer> layers = maps.at().apply(probes);
    List<Figure> figures =
        new ArrayList<>(List.of(new CurveFigure("curves", geography, probes, panes(layers, ""))));
    river.ifPresent(
        canvas ->
            figures.add(new MapFigure("maps", geography, canvas, panes(layers, "-map"), excluded)));
    return figures;
  }

  private List<Site> line(List<Site> targets) {
    Range line = new Range(geography.domain().lower(0), geography.domain().upper(0));
    return targets.isEmpty()
        ? IntStream.rangeClosed(0, CURVE_POINTS)
            .mapToObj(i -> Site.at(line.at((double) i / CURVE_POINTS)))
            .toList()
        : ErrorPictures.sorted(Thinning.of(targets, 2 * CURVE_POINTS).stream());
  }

  private List<Pane> panes(List<Exhibit.Layer> given, String suffix) {
    List<Exhibit.Layer> layers = new ArrayList<>(given);
    if (exhibits.decision().isEmpty()) {
      layers.removeIf(layer -> layer.theme() == Exhibit.Theme.ERROR_AFTER);
    }
    List<Exhibit.Layer> errors =
        layers.stream()
            .filter(
                layer ->
                    layer.theme() == Exhibit.Theme.ERROR_NOW
                        || layer.theme() == Exhibit.Theme.ERROR_AFTER)
            .sorted(Comparator.comparing(Exhibit.Layer::theme))
            .toList();
    if (errors.size() == 2) {
      layers.add(gain(errors.get(0), errors.get(1)));
    }
    ColourScale shared =
        ColourScale.covering(
            errors.isEmpty() ? "" : quantity(errors.get(0)).title("standard error"),
            errors.stream()
                .map(layer -> Range.of(layer.values()))
                .reduce(Range.EMPTY, Range::union));
    layers.sort(Comparator.comparing(Exhibit.Layer::theme));
    return layers.stream().map(layer -> pane(layer, shared, suffix)).toList();
  }

  private static Exhibit.Layer gain(Exhibit.Layer now, Exhibit.Layer then) {
    double[] fall =
        IntStream.range(0, now.values().length)
            .mapToDouble(i -> now.values()[i] - then.values()[i])
            .toArray();
    return new Exhibit.Layer(Exhibit.Theme.GAIN, now.name(), now.unit(), fall);
  }

  private Pane pane(Exhibit.Layer layer, ColourScale errors, String suffix) {
    String name = layer.name();
    Range range = Range.of(layer.values());
    ColourScale own =
        ColourScale.covering(
            quantity(layer).label(),
            range,
            layer.theme() == Exhibit.Theme.PREDICTION ? Palette.COOL : Palette.EARTH);
    return switch (layer.theme()) {
      case PREDICTION -> pane(layer, "prediction" + suffix, "Predicted " + name, own, after);
      case ERROR_NOW -> pane(layer, "error" + suffix + "-before", "Error now", errors, before);
      case ERROR_AFTER -> pane(layer, "error" + suffix + "-after", "Error after", errors, after);
      case GAIN -> gainPane(layer, suffix);
      case PROBABILITY -> {
        double[] percent = Arrays.stream(layer.values()).map(chance -> 100 * chance).toArray();
        yield pane(
            new Exhibit.Layer(layer.theme(), name, "%", percent),
            "probability" + suffix,
            "Chance above " + name,
            ColourScale.covering(
                "chance of lying above " + name + " (%)", new Range(0, 100), Palette.DIVERGING),
            after);
      }
      case COVARIATE -> pane(layer, "covariate" + suffix + "-" + name, name, own, changes);
      case WEIGHT -> pane(layer, "weight" + suffix, "Weight: " + name, own, changes);
    };
  }

  /** Closing stations only loses, which reads better as a positive loss. */
  private Pane gainPane(Exhibit.Layer layer, String suffix) {
    Range range = Range.of(layer.values());
    // A few cells at the sites themselves must not leave the rest of the map blank.
    double[] sizes =
        Arrays.stream(layer.values()).filter(Double::isFinite).map(Math::abs).toArray();
    double peak = Range.of(sizes).high();
    double usual = StatUtils.percentile(sizes, 99.8);
    double most = usual > 0.02 * peak && usual < 0.5 * peak ? usual : peak;
    String open = most < peak ? ", up to " + Digits.of(peak, 2) : "";
    Quantity error = new Quantity("standard error", layer.unit());
    if (moved(false).isEmpty()) {
      double[] rise = Arrays.stream(layer.values()).map(fall -> -fall).toArray();
      return pane(
          new Exhibit.Layer(layer.theme(), layer.name(), layer.unit(), rise),
          "loss" + suffix,
          "Loss",
          ColourScale.covering(error.title("rise") + open, new Range(0, most), Palette.EARTH),
          changes);
    }
    ColourScale scale =
        range.low() < -0.02 * most
            ? ColourScale.covering(
                error.title("fall") + open, new Range(-most, most), Palette.DIVERGING)
            : ColourScale.covering(error.title("fall") + open, new Range(0, most), Palette.GREEN);
    return pane(layer, "gain" + suffix, "Gain", scale, changes);
  }

  private static Pane pane(
      Exhibit.Layer layer, String file, String label, ColourScale scale, List<SiteGroup> groups) {
    return new Pane(
        file, label, label, layer.theme(), scale, layer.unit(), groups, List.of(), layer.values());
  }

  private List<Site> moved(boolean closes) {
    return exhibits.decision().stream()
        .flatMap(decision -> decision.moves().stream())
        .filter(move -> move.closes() == closes)
        .map(Exhibit.Move::site)
        .toList();
  }

  private static List<SiteGroup> groups(SiteGroup... groups) {
    return Stream.of(groups).filter(group -> !group.sites().isEmpty()).toList();
  }

  private static Quantity quantity(Exhibit.Layer layer) {
    return new Quantity(layer.name(), layer.unit());
  }
}
