package stakeout.report.internal.figure;

import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.IntStream;
import stakeout.core.Site;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Rows;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.report.internal.svg.Chart;
import stakeout.report.internal.svg.IntervalPicture;
import stakeout.report.internal.svg.Marker;
import stakeout.report.internal.svg.Marks;
import stakeout.report.internal.svg.Range;
import stakeout.report.internal.svg.Ruler;

/** The charts that set a model against the measurements. */
final class CheckCharts {
  private CheckCharts() {}

  static Figure variogram(Exhibit.Variogram variogram) {
    Sheet bins = variogram.bins();
    String unit = variogram.quantity().unit();
    double[] distances = bins.column("distance");
    Ruler along = Ruler.linear(new Quantity("distance", variogram.unit()).label());
    Ruler up = Ruler.linear("semivariance" + (unit.isEmpty() ? "" : " (" + unit + ")²"));
    Chart chart =
        new Chart("Variogram of " + variogram.quantity().name(), along, up)
            .add("model", Chart.Style.LINE, distances, bins.column("fitted"))
            .mark(new Marks("data", Marker.SITE, distances, bins.column("semivariance"), List.of()))
            .reaching(0);
    return new ChartFigure(
        "variogram",
        bins,
        chart::draw,
        "How much values differ as sites lie further apart, once the trend is taken out. The model"
            + " is fitted to the values and not to these dots, and follows the short distances"
            + " most.");
  }

  static Figure leftOut(Exhibit.LeftOut check, Quantity quantity, String noun) {
    double[] observed = check.observed();
    List<String> names = check.sites().stream().map(Site::label).toList();
    Sheet sheet =
        Sheet.of(
            observed.length,
            Field.text("name", "name", names::get),
            Field.of("observed", observed),
            Field.of("predicted", check.predicted()));
    Range range = Range.of(observed).union(Range.of(check.predicted()));
    double[] ends = {range.low(), range.high()};
    Ruler along = Ruler.linear(quantity.title("prediction"));
    Ruler up = Ruler.linear(quantity.title("measurement"));
    Chart chart =
        new Chart("Each " + noun + ", predicted from the others", along, up)
            .add("a perfect prediction", Chart.Style.REFERENCE, ends, ends)
            .mark(new Marks(noun + "s", Marker.SITE, check.predicted(), observed, names));
    return new ChartFigure(
        "left-out",
        sheet,
        chart::draw,
        "The nearer the dots lie to the line, the better the model predicts what it has not seen.");
  }

  static Figure rebuilt(Exhibit.Rebuilt station, Quantity quantity) {
    List<LocalDateTime> dates = station.readings().dates();
    double[] readings = station.readings().values();
    double[] days = IntStream.range(0, dates.size()).mapToDouble(station.readings()::day).toArray();
    Field date =
        Field.text("date", "date", row -> dates.get(row).toString().replaceFirst("T00:00$", ""));
    Sheet sheet =
        Sheet.of(
            days.length,
            date,
            Field.of("reading", readings),
            Field.of("rebuilt", station.rebuilt()));
    double squaredMiss =
        IntStream.range(0, days.length)
            .mapToDouble(row -> Math.pow(readings[row] - station.rebuilt()[row], 2))
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN);
    String title = station.station() + ", had it been closed";
    Chart chart =
        new Chart(title, new Ruler("", Ruler.Kind.DATE), Ruler.linear(quantity.label()))
            .add("rebuilt from the open stations", Chart.Style.LINE, days, station.rebuilt())
            .mark(new Marks("its readings", Marker.SITE, days, readings, List.of()));
    String caption =
        "The typical miss is %s, on dates that the checked plan did not see."
            .formatted(quantity.withUnit(Math.sqrt(squaredMiss)));
    return new ChartFigure("rebuilt-" + station.station(), sheet, chart::draw, caption);
  }

  static Figure intervals(Exhibit.Intervals shown, int number) {
    Sheet sheet =
        Rows.of(shown.rows())
            .text("name", "", Exhibit.Interval::name)
            .number("value", "", Exhibit.Interval::value)
            .number("low", "", Exhibit.Interval::low)
            .number("high", "", Exhibit.Interval::high)
            .sheet();
    List<String> names = shown.rows().stream().map(Exhibit.Interval::name).toList();
    IntervalPicture picture =
        new IntervalPicture(
            shown.title(),
            shown.quantity().label(),
            names,
            sheet.column("value"),
            sheet.column("low"),
            sheet.column("high"));
    return new ChartFigure(
        "intervals-" + number,
        sheet,
        picture::draw,
        "Each dot is an estimate, and its line the " + shown.kind() + ".");
  }
}
