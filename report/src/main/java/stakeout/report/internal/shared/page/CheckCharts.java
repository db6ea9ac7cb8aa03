package stakeout.report.internal.shared.page;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import stakeout.core.Site;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.report.internal.shared.plot.Chart;
import stakeout.report.internal.shared.plot.Marker;
import stakeout.report.internal.shared.plot.Marks;
import stakeout.report.internal.shared.plot.Range;
import stakeout.report.internal.shared.plot.Ruler;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Sheet;

/** The charts that set predictions against measurements which they did not use. */
public final class CheckCharts {
  private CheckCharts() {}

  public static Figure leftOut(Exhibit.LeftOut check, Quantity quantity, String noun) {
    double[] observed = check.observed();
    List<String> names = check.sites().stream().map(Site::label).toList();
    Sheet sheet =
        Sheet.of(
            observed.length,
            Field.text("name", "name", names::get),
            Field.number("observed", "observed", row -> observed[row]),
            Field.number("predicted", "predicted", row -> check.predicted()[row]));
    Range range = Range.of(observed).union(Range.of(check.predicted()));
    double[] ends = {range.low(), range.high()};
    return new ChartFigure(
        "left-out",
        sheet,
        () ->
            new Chart(
                    "Each " + noun + ", predicted from the others",
                    Ruler.linear(quantity.title("prediction")),
                    Ruler.linear(quantity.title("measurement")))
                .add("a perfect prediction", Chart.Style.REFERENCE, ends, ends)
                .mark(new Marks(noun + "s", Marker.SITE, check.predicted(), observed, names))
                .draw(),
        "The nearer the dots lie to the line, the better the model predicts what it has not seen.");
  }

  public static Figure rebuilt(Exhibit.Rebuilt station, Quantity quantity) {
    List<LocalDateTime> dates = station.readings().dates();
    double[] readings = station.readings().values();
    double[] days =
        dates.stream().mapToDouble(date -> date.toEpochSecond(ZoneOffset.UTC) / 86_400.0).toArray();
    Sheet sheet =
        Sheet.of(
            days.length,
            Field.text(
                "date", "date", row -> dates.get(row).toString().replaceFirst("T00:00$", "")),
            Field.number("reading", "reading", row -> readings[row]),
            Field.number("rebuilt", "rebuilt", row -> station.rebuilt()[row]));
    double miss =
        Math.sqrt(
            IntStream.range(0, days.length)
                .mapToDouble(row -> Math.pow(readings[row] - station.rebuilt()[row], 2))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN));
    return new ChartFigure(
        "rebuilt-" + station.station(),
        sheet,
        () ->
            new Chart(
                    station.station() + ", had it been closed",
                    new Ruler("", Ruler.Kind.DATE),
                    Ruler.linear(quantity.label()))
                .add("rebuilt from the open stations", Chart.Style.LINE, days, station.rebuilt())
                .mark(new Marks("its readings", Marker.SITE, days, readings, List.of()))
                .draw(),
        "The typical miss is "
            + quantity.withUnit(miss)
            + ", on dates that the checked plan did not see.");
  }
}
