package stakeout.report.internal.shared.page;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.report.internal.shared.files.Csv;
import stakeout.report.internal.shared.plot.Chart;
import stakeout.report.internal.shared.plot.Marker;
import stakeout.report.internal.shared.plot.Marks;
import stakeout.report.internal.shared.plot.Picture;
import stakeout.report.internal.shared.plot.Range;
import stakeout.report.internal.shared.plot.Ruler;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Sheet;

/** A chart of a table's columns, written as NAME.svg and NAME.csv. */
public record ChartFigure(String name, Sheet sheet, Supplier<Picture> picture, String caption)
    implements Figure {
  public static Figure variogram(Sheet bins, Quantity quantity, Optional<String> unit) {
    double[] distances = column(bins, "distance");
    return new ChartFigure(
        "variogram",
        bins,
        () ->
            new Chart(
                    "Variogram of " + quantity.name(),
                    Ruler.linear("distance" + unit.map(name -> " (" + name + ")").orElse("")),
                    Ruler.linear(
                        "semivariance"
                            + (quantity.unit().isEmpty() ? "" : " (" + quantity.unit() + ")²")))
                .add("model", Chart.Style.LINE, distances, column(bins, "fitted"))
                .mark(
                    new Marks(
                        "data", Marker.SITE, distances, column(bins, "semivariance"), List.of()))
                .reaching(0)
                .draw(),
        "How much values differ as sites lie further apart, once the trend is taken out. The model"
            + " is fitted to the values and not to these dots, and follows the short distances"
            + " most.");
  }

  /** Shows the sizes that were searched, from the columns {@code size} and {@code value}. */
  public static Figure searchedSizes(Sheet curve, String criterion) {
    return new ChartFigure(
        "error-against-size",
        curve,
        () ->
            bySize(Ruler.linear(criterion))
                .add("", Chart.Style.JOINED_POINTS, column(curve, "size"), column(curve, "value"))
                .reaching(0)
                .draw(),
        "Each point is a search of its own.");
  }

  /** Shows the error of fewer and more of a design's sites. */
  public static Figure sizes(int[] sizes, double[] errors, int chosen, String title) {
    Range range = Range.of(errors);
    Ruler up =
        range.low() > 0 && range.high() > 30 * range.low()
            ? Ruler.logarithmic(title)
            : Ruler.linear(title);
    double[] here = {errors[Arrays.binarySearch(sizes, chosen)]};
    Sheet sheet =
        Sheet.of(
            sizes.length,
            Field.number("sites", "sites", row -> sizes[row]),
            Field.number("standard_error", "standard error", row -> errors[row]));
    return new ChartFigure(
        "error-against-size",
        sheet,
        () ->
            bySize(up)
                .add(
                    "fewer or more of the same sites",
                    Chart.Style.JOINED_POINTS,
                    column(sheet, "sites"),
                    errors)
                .mark(
                    new Marks("this design", Marker.ADDED, new double[] {chosen}, here, List.of()))
                .draw(),
        "Only the marked size was optimised, so a search at another size would do a little better"
            + " than the curve.");
  }

  private static Chart bySize(Ruler up) {
    return new Chart("Error against the number of sites", Ruler.count("number of sites"), up);
  }

  static double[] column(Sheet sheet, String key) {
    return IntStream.range(0, sheet.rows())
        .mapToDouble(sheet.numbers(key).orElseThrow().value())
        .toArray();
  }

  @Override
  public Map<String, Sheet> values() {
    return Map.of(name, sheet);
  }

  @Override
  public void draw(Report report) {
    report.figure(name, picture.get(), caption);
    report.file(name, "csv", new Csv(sheet));
  }
}
