package stakeout.report.internal.shared.page;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.report.internal.shared.plot.Bars;
import stakeout.report.internal.shared.plot.Chart;
import stakeout.report.internal.shared.plot.Marker;
import stakeout.report.internal.shared.plot.Marks;
import stakeout.report.internal.shared.plot.PairsPicture;
import stakeout.report.internal.shared.plot.Range;
import stakeout.report.internal.shared.plot.Ruler;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Sheet;

/** The charts that bear on a decision: what each change is worth, and how often to visit. */
public final class PlanCharts {
  private static final int MOST_INPUTS_IN_PAIRS = 6;
  private static final int MOST_RUNS_DRAWN = 1500;
  private static final int MOST_CURVES = 4;

  private PlanCharts() {}

  /** Shows a plan's figure after each of its changes. */
  public static Figure steps(Exhibit.Decision decision, int stations, String noun) {
    List<Exhibit.Move> moves = decision.moves();
    int[] sizes = new int[moves.size() + 1];
    sizes[0] = stations;
    for (int i = 0; i < moves.size(); i++) {
      sizes[i + 1] = sizes[i] + (moves.get(i).closes() ? -1 : 1);
    }
    double[] figures =
        DoubleStream.concat(
                DoubleStream.of(decision.before()),
                moves.stream().mapToDouble(Exhibit.Move::figure))
            .toArray();
    Sheet sheet =
        Sheet.of(
            sizes.length,
            Field.number("sites", "sites", row -> sizes[row]),
            Field.number("value", decision.measure(), row -> figures[row]));
    String title =
        new Quantity("", decision.unit()).title(decision.measure().toLowerCase(Locale.ROOT));
    return new ChartFigure(
        "error-against-size",
        sheet,
        () ->
            new Chart(
                    decision.measure() + " after each change",
                    Ruler.count("number of " + noun + "s"),
                    Ruler.linear(title))
                .add("", Chart.Style.JOINED_POINTS, ChartFigure.column(sheet, "sites"), figures)
                .mark(point("now", Marker.SECONDARY, sizes[0], figures[0]))
                .mark(point("the plan", Marker.ADDED, sizes[moves.size()], figures[moves.size()]))
                .draw(),
        "The changes are made in the order of the table. A plan made for fewer of them may do a"
            + " little better than this curve.");
  }

  public static Figure closing(Exhibit.ClosingCurve curve, Quantity quantity) {
    double[] promised = curve.promised();
    double[] made =
        IntStream.range(0, promised.length)
            .mapToDouble(i -> i < curve.made().length ? curve.made()[i] : Double.NaN)
            .toArray();
    double[] closed = IntStream.range(0, promised.length).asDoubleStream().toArray();
    Sheet sheet =
        Sheet.of(
            promised.length,
            Field.number("closed", "closed", row -> row),
            Field.number("promised", "promised", row -> promised[row]),
            Field.number("made", "made", row -> made[row]));
    return new ChartFigure(
        "error-against-closed",
        sheet,
        () -> {
          Chart chart =
              new Chart(
                      "Error against the number closed",
                      Ruler.count("stations closed"),
                      Ruler.linear(quantity.title("typical error")))
                  .add("promised", Chart.Style.LINE, closed, promised);
          if (!Range.of(made).isEmpty()) {
            chart.add("made on later dates", Chart.Style.LINE, closed, made);
          }
          if (curve.chosen() > 0 && curve.chosen() < promised.length) {
            chart.mark(point("the plan", Marker.CLOSED, curve.chosen(), promised[curve.chosen()]));
          }
          return chart.reaching(0).draw();
        },
        "Stations close in order, beginning with the one that the map misses least.");
  }

  /** Shows the error against the interval, with all visited together or in rotating panels. */
  public static Figure visits(List<Exhibit.Visit> visits, boolean rotating, Quantity quantity) {
    List<Exhibit.Visit> rows =
        visits.stream().filter(visit -> visit.rotating() == rotating).toList();
    Sheet sheet =
        Sheet.of(
            rows.size(),
            Field.number("stations", "stations", row -> rows.get(row).stations()),
            Field.number("days", "days", row -> rows.get(row).days()),
            Field.number("promised", "promised", row -> rows.get(row).promised()),
            Field.number("made", "made", row -> rows.get(row).made()));
    return new ChartFigure(
        rotating ? "visits-rotating" : "visits-together",
        sheet,
        () -> {
          Chart chart =
              new Chart(
                  rotating ? "Visited in rotating panels" : "All visited together",
                  Ruler.linear("days between visits to a station"),
                  Ruler.linear(quantity.title("typical error")));
          for (int size :
              rows.stream().map(Exhibit.Visit::stations).distinct().limit(MOST_CURVES).toList()) {
            List<Exhibit.Visit> curve =
                rows.stream()
                    .filter(visit -> visit.stations() == size)
                    .sorted(Comparator.comparingDouble(Exhibit.Visit::days))
                    .toList();
            chart.add(
                Digits.count(size, "station"),
                Chart.Style.JOINED_POINTS,
                curve.stream().mapToDouble(Exhibit.Visit::days).toArray(),
                curve.stream().mapToDouble(Exhibit.Visit::promised).toArray());
          }
          return chart
              .reaching(
                  0,
                  Range.of(visits.stream().mapToDouble(Exhibit.Visit::promised).toArray()).high())
              .draw();
        },
        rotating
            ? "The same number of visits, spread over the dates: a different share of the stations"
                + " each time."
            : "The promised error, averaged over all dates, visited or not.");
  }

  public static Figure importance(Exhibit.Importance importance) {
    int[] order = ranked(importance.shares());
    List<String> names = Arrays.stream(order).mapToObj(importance.inputs()::get).toList();
    double[] shares = Arrays.stream(order).mapToDouble(i -> importance.shares()[i]).toArray();
    return new ChartFigure(
        "importance",
        Sheet.of(
            order.length,
            Field.text("input", "input", names::get),
            Field.number("share", "share", row -> shares[row])),
        () -> new Bars("How much each input matters", names, shares).draw(),
        "The longer its bar, the more the output changes with an input over its range.");
  }

  /** Shows the runs along each pair of the inputs that matter most. */
  public static Figure pairs(Exhibit.Runs runs, Optional<Exhibit.Importance> importance) {
    int count = runs.inputs().size();
    int[] shown =
        Arrays.stream(ranked(importance.map(Exhibit.Importance::shares).orElse(new double[count])))
            .limit(MOST_INPUTS_IN_PAIRS)
            .toArray();
    List<String> names = Arrays.stream(shown).mapToObj(runs.inputs()::get).toList();
    UnaryOperator<List<double[]>> picked =
        rows ->
            rows.stream()
                .map(run -> Arrays.stream(shown).mapToDouble(i -> run[i]).toArray())
                .toList();
    List<double[]> next = runs.proposed();
    Sheet sheet =
        new Sheet(
            next.size(),
            IntStream.range(0, count)
                .mapToObj(i -> Field.number(runs.inputs().get(i), "", row -> next.get(row)[i]))
                .toList());
    return new ChartFigure(
        "input-pairs",
        sheet,
        () ->
            new PairsPicture(
                    "The runs, for each pair of inputs",
                    names,
                    picked.apply(Thinning.of(runs.made(), MOST_RUNS_DRAWN)),
                    picked.apply(next))
                .draw(),
        "Every run appears in every square."
            + (shown.length < count
                ? " These are "
                    + shown.length
                    + " of the "
                    + count
                    + " inputs"
                    + (importance.isPresent() ? ", those that matter most." : ".")
                : ""));
  }

  private static int[] ranked(double[] shares) {
    return IntStream.range(0, shares.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -shares[i]))
        .mapToInt(i -> i)
        .toArray();
  }

  private static Marks point(String legend, Marker marker, double x, double y) {
    return new Marks(legend, marker, new double[] {x}, new double[] {y}, List.of());
  }
}
