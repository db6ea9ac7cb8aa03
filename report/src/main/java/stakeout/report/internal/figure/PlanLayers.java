package stakeout.report.internal.figure;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.core.Site;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Exhibits;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.report.internal.shared.exhibit.SiteGroup;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.svg.ColourScale;
import stakeout.report.internal.svg.Marker;
import stakeout.report.internal.svg.Palette;
import stakeout.report.internal.svg.Range;

/** Gives each of a plan's maps its name, its colours and the sites that it shows. */
final class PlanLayers {

  private final Exhibits exhibits;
  private final List<SiteGroup> before;
  private final List<SiteGroup> after;
  private final List<SiteGroup> changes;

  PlanLayers(Exhibits exhibits) {

    this.exhibits = exhibits;
    List<Site> stations = exhibits.stations().stream().map(Exhibit.Station::site).toList();
    List<Site> closed = moved(true);
    Set<Site> gone = new HashSet<>(closed);
    this.changes =
        List.of(
            new SiteGroup("closed", Marker.CLOSED, closed),
            new SiteGroup("added", Marker.ADDED, moved(false)));
    this.before = List.of(new SiteGroup("stations", Marker.SITE, stations));
    boolean fresh = exhibits.decision().isPresent() && exhibits.stepwise().isEmpty();
    List<Site> kept =
        fresh ? List.of() : stations.stream().filter(site -> !gone.contains(site)).toList();
    this.after =
        Stream.concat(Stream.of(new SiteGroup("kept", Marker.SITE, kept)), changes.stream())
            .toList();
  }

  /** Returns the layers in the order of their themes, with the gain among them. */
  private List<Exhibit.Layer> arranged(List<Exhibit.Layer> given) {
    List<Exhibit.Layer> layers = new ArrayList<>(given);
    if (exhibits.decision().isEmpty()) {
      layers.removeIf(layer -> layer.theme() == Exhibit.Theme.ERROR_AFTER);
    }
    List<Exhibit.Layer> errors = errors(layers);
    if (errors.size() == 2) {
      // Closing stations only loses, which reads better as a positive loss.
      layers.add(
          moved(false).isEmpty()
              ? fall(errors.get(1), errors.get(0))
              : fall(errors.get(0), errors.get(1)));
    }
    layers.sort(Comparator.comparing(Exhibit.Layer::theme));
    return layers;
  }

  private static List<Exhibit.Layer> errors(List<Exhibit.Layer> layers) {
    return layers.stream()
        .filter(
            layer ->
                layer.theme() == Exhibit.Theme.ERROR_NOW
                    || layer.theme() == Exhibit.Theme.ERROR_AFTER)
        .sorted(Comparator.comparing(Exhibit.Layer::theme))
        .toList();
  }

  /** Returns the values that the files of those layers hold. */
  List<double[]> stored(List<Exhibit.Layer> given) {
    return arranged(given).stream().map(Exhibit.Layer::values).toList();
  }

  List<MapLayer> of(List<Exhibit.Layer> given, String suffix) {
    List<Exhibit.Layer> layers = arranged(given);
    List<Exhibit.Layer> errors = errors(layers);
    ColourScale shared =
        ColourScale.covering(
            errors.isEmpty() ? "" : quantity(errors.get(0)).title("standard error"),
            Range.over(errors.stream().map(Exhibit.Layer::values)),
            Palette.PURPLE);
    Multiset<Exhibit.Theme> themes =
        HashMultiset.create(Lists.transform(layers, Exhibit.Layer::theme));
    themes.setCount(Exhibit.Theme.COVARIATE, 0);
    // The maps of several quantities have their names in their files' names, as covariates do.
    return layers.stream()
        .map(
            layer ->
                styled(
                    layer,
                    shared,
                    suffix + (themes.count(layer.theme()) > 1 ? "-" + layer.name() : "")))
        .toList();
  }

  private static Exhibit.Layer fall(Exhibit.Layer now, Exhibit.Layer then) {
    double[] fall =
        IntStream.range(0, now.values().length)
            .mapToDouble(i -> now.values()[i] - then.values()[i])
            .toArray();
    return new Exhibit.Layer(Exhibit.Theme.GAIN, now.name(), now.unit(), fall);
  }

  private MapLayer styled(Exhibit.Layer layer, ColourScale errors, String suffix) {
    String name = layer.name();
    Range range = Range.of(layer.values());
    ColourScale own =
        ColourScale.covering(
            quantity(layer).label(),
            range,
            layer.theme() == Exhibit.Theme.PREDICTION ? Palette.COOL : Palette.EARTH);
    return switch (layer.theme()) {
      case PREDICTION -> MapLayer.of(layer, "prediction" + suffix, "Predicted " + name, own, after);
      case ERROR_NOW ->
          MapLayer.of(layer, "error" + suffix + "-before", "Error now", errors, before);
      case ERROR_AFTER ->
          MapLayer.of(layer, "error" + suffix + "-after", "Error after", errors, after);
      case GAIN -> styledGain(layer, suffix);
      case PROBABILITY -> {
        double[] percent = Arrays.stream(layer.values()).map(chance -> 100 * chance).toArray();
        yield MapLayer.of(
            new Exhibit.Layer(layer.theme(), name, "%", percent),
            "probability" + suffix,
            "Chance above " + name,
            ColourScale.covering(
                "chance of lying above " + name + " (%)", new Range(0, 100), Palette.DIVERGING),
            after);
      }
      case INCLUSION -> {
        // From zero, so that chances which are nearly equal look so, and pale behind the sites.
        Range wide = new Range(0, Math.max(range.high(), 4 * range.low()));
        ColourScale scale = ColourScale.covering(quantity(layer).label(), wide, Palette.EARTH);
        yield MapLayer.of(layer, "sample" + suffix, "The sample", scale, changes);
      }
      case COVARIATE -> MapLayer.of(layer, "covariate" + suffix + "-" + name, name, own, changes);
      case WEIGHT -> MapLayer.of(layer, "weight" + suffix, "Weight: " + name, own, changes);
    };
  }

  private MapLayer styledGain(Exhibit.Layer layer, String suffix) {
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
      return MapLayer.of(
          layer,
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
    return MapLayer.of(layer, "gain" + suffix, "Gain", scale, changes);
  }

  private List<Site> moved(boolean closes) {
    return exhibits.moves().stream()
        .filter(move -> move.closes() == closes)
        .map(Exhibit.Move::site)
        .toList();
  }

  private static Quantity quantity(Exhibit.Layer layer) {
    return new Quantity(layer.name(), layer.unit());
  }
}
