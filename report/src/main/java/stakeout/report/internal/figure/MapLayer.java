package stakeout.report.internal.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stakeout.core.Site;
import stakeout.report.internal.shared.exhibit.Canvas;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Geography;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.report.internal.shared.exhibit.ShownDesign;
import stakeout.report.internal.shared.exhibit.SiteGroup;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.report.internal.svg.ColourScale;
import stakeout.report.internal.svg.Marks;
import stakeout.report.internal.svg.Palette;
import stakeout.report.internal.svg.Range;
import stakeout.report.internal.svg.Trace;

/**
 * One value for each probe of a figure, with all that its still picture and the interactive map
 * need.
 *
 * @param file the name of its files
 * @param label what the interactive map calls it
 * @param scale its colours, which layers that are to be compared share
 */
public record MapLayer(
    String file,
    String label,
    String title,
    Exhibit.Theme theme,
    ColourScale scale,
    String unit,
    List<SiteGroup> groups,
    List<Trace> transects,
    double[] values) {
  /** Returns a layer for each design, on one scale. */
  static List<MapLayer> of(Exhibit.Errors errors, String name, List<double[]> values) {
    ColourScale scale =
        ColourScale.covering(errors.title(), Range.over(values.stream()), Palette.PURPLE);
    List<MapLayer> layers = new ArrayList<>();
    for (ShownDesign design : errors.designs()) {
      layers.add(
          new MapLayer(
              name + "-" + design.file(),
              "Error: " + design.file(),
              design.title() + slice(errors.geography()),
              design.file().equals("after") ? Exhibit.Theme.ERROR_AFTER : Exhibit.Theme.ERROR_NOW,
              scale,
              errors.unit(),
              design.groups(),
              design.transects(),
              values.get(layers.size())));
    }
    return layers;
  }

  static MapLayer of(Exhibit.Prediction prediction) {
    Quantity quantity = prediction.quantity();
    double[] means = prediction.means();
    ColourScale scale =
        ColourScale.covering(quantity.title("prediction"), Range.of(means), Palette.COOL);
    Exhibit.Layer layer = new Exhibit.Layer(Exhibit.Theme.PREDICTION, "", quantity.unit(), means);
    return of(layer, "prediction", "Prediction", scale, prediction.design().groups());
  }

  static MapLayer of(
      Exhibit.Layer layer, String file, String label, ColourScale scale, List<SiteGroup> groups) {
    return new MapLayer(
        file, label, label, layer.theme(), scale, layer.unit(), groups, List.of(), layer.values());
  }

  /** Returns the words that say where a box of more than two dimensions is cut. */
  private static String slice(Geography geography) {
    double[] middle = geography.middle();
    if (middle.length <= 2 || geography.domain().isFinite()) {
      return "";
    }
    return middle.length > 5
        ? ", slice through the centre"
        : IntStream.range(2, middle.length)
            .mapToObj(axis -> geography.axisName(axis) + " = " + Digits.of(middle[axis], 4))
            .collect(Collectors.joining(", ", ", slice at ", ""));
  }

  /** Returns the symbols of its sites, with at most so many of a kind. */
  public List<Marks> marks(Function<Site, double[]> place, int most) {
    return groups.stream()
        .filter(group -> !group.sites().isEmpty())
        .map(group -> group.marks(place, most))
        .toList();
  }

  /**
   * Returns the probes' coordinates and each layer's values as one table, rounded to keep it small.
   */
  static Sheet sheet(Geography geography, List<Site> probes, List<MapLayer> layers) {
    List<Field> fields = new ArrayList<>();
    for (int axis = 0; axis < geography.domain().dimension(); axis++) {
      fields.add(rounded(geography.axisName(axis), Canvas.coordinates(probes, axis)));
    }
    layers.forEach(layer -> fields.add(rounded(layer.file, layer.values)));
    return new Sheet(probes.size(), fields);
  }

  /** Rounds to a millionth of the values' span or finer. */
  private static Field rounded(String key, double[] values) {
    double factor =
        Math.pow(10, Math.max(0, 6 - Math.floor(Math.log10(Range.of(values).drawable().length()))));
    return Field.number(key, "", row -> Math.rint(values[row] * factor) / factor);
  }
}
