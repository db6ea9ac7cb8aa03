package stakeout.report.internal.figure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import stakeout.core.internal.shared.Indices;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.report.internal.shared.exhibit.Thinning;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.report.internal.svg.Bars;
import stakeout.report.internal.svg.Chart;
import stakeout.report.internal.svg.Marker;
import stakeout.report.internal.svg.Marks;
import stakeout.report.internal.svg.PairsPicture;
import stakeout.report.internal.svg.Range;
import stakeout.report.internal.svg.Ruler;

/** The charts that bear on a decision: what each change is worth, and how often to visit. */
final class PlanCharts {
  private static final String BY_SIZE = "error-against-size";
  private static final int MOST_CURVES = 4;
  private static final int MOST_INPUTS_IN_PAIRS = 6;
  private static final int MOST_RUNS_DRAWN = 1500;

  private PlanCharts() {}

  /** Shows a plan's figure after each of its changes. */
  static Figure steps(Exhibit.Decision decision, int stations, String noun) {
    int count = decision.moves().size();
    double[] sizes = new double[count + 1];
    sizes[0] = stations;
    for (int i = 0; i < count; i++) {
      sizes[i + 1] = sizes[i] + (decision.moves().get(i).closes() ? -1 : 1);
    }
    double[] figures = IntStream.rangeClosed(0, count).mapToDouble(decision::after).toArray();
    Ruler along = Ruler.count("number of " + noun + "s");
    Ruler up =
        Ruler.linear(
            new Quantity(decision.measure().toLowerCase(Locale.ROOT), decision.unit()).label());
    Chart chart =
        new Chart(decision.measure() + " after each change", along, up)
            .add("", Chart.Style.JOINED_POINTS, sizes, figures)
            .mark(Marks.point("now", Marker.SECONDARY, sizes[0], figures[0]))
            .mark(Marks.point("the plan", Marker.ADDED, sizes[count], figures[count]));
    return new ChartFigure(
        BY_SIZE,
        Sheet.of(sizes.length, Field.of("sites", sizes), Field.of("value", figures)),
        chart::draw,
        "The changes are made in the order of the table. A plan made for fewer of them may do a"
            + " little better than this curve.");
  }

  static Figure searchedSizes(Exhibit.SearchedSizes searched) {
    Sheet curve = searched.curve();
    Chart chart =
        bySize(Ruler.linear(searched.criterion()))
            .add("", Chart.Style.JOINED_POINTS, curve.column("size"), curve.column("value"))
            .reaching(0);
    return new ChartFigure(BY_SIZE, curve, chart::draw, "Each point is a search of its own.");
  }

  static Figure sizes(Exhibit.Sizes curve) {
    double[] errors = curve.errors();
    double[] sizes = Arrays.stream(curve.sizes()).asDoubleStream().toArray();
    Range range = Range.of(errors);
    boolean wide = range.low() > 0 && range.high() > 30 * range.low();
    double own = errors[Arrays.binarySearch(sizes, curve.chosen())];
    Chart chart =
        bySize(wide ? Ruler.logarithmic(curve.title()) : Ruler.linear(curve.title()))
            .add("fewer or more of the same sites", Chart.Style.JOINED_POINTS, sizes, errors)
            .mark(Marks.point("this design", Marker.ADDED, curve.chosen(), own));
    return new ChartFigure(
        BY_SIZE,
        Sheet.of(sizes.length, Field.of("sites", sizes), Field.of("standard_error", errors)),
        chart::draw,
        "Only the marked size was optimised, so a search at another size would do a little better"
            + " than the curve.");
  }

  private static Chart bySize(Ruler up) {
    return new Chart("Error against the number of sites", Ruler.count("number of sites"), up);
  }

  static Figure closing(Exhibit.ClosingCurve curve, Quantity quantity) {
    double[] promised = curve.promised();
    double[] made = new double[promised.length];
    Arrays.setAll(made, i -> i < curve.made().length ? curve.made()[i] : Double.NaN);
    double[] closed = IntStream.range(0, promised.length).asDoubleStream().toArray();
    Ruler up = Ruler.linear(quantity.title("typical error"));
    Chart chart =
        new Chart("Error against the number closed", Ruler.count("stations closed"), up)
            .add("promised", Chart.Style.LINE, closed, promised)
            .reaching(0);
    if (!Range.of(made).isEmpty()) {
      chart.add("made on later dates", Chart.Style.LINE, closed, made);
    }
    if (curve.chosen() > 0 && curve.chosen() < promised.length) {
      chart.mark(Marks.point("the plan", Marker.CLOSED, curve.chosen(), promised[curve.chosen()]));
    }
    Sheet sheet =
        Sheet.of(
            closed.length,
            Field.of("closed", closed),
            Field.of("promised", promised),
            Field.of("made", made));
    return new ChartFigure(
        "error-against-closed",
        sheet,
        chart::draw,
        "Stations close in order, beginning with the one that the map misses least.");
  }

  /** Shows the error against the interval, with all visited together or in rotating panels. */
  static Figure visits(List<Exhibit.Visit> visits, boolean rotating, Quantity quantity) {
    List<Exhibit.Visit> rows =
        visits.stream().filter(visit -> visit.rotating() == rotating).toList();
    Sheet sheet =
        Sheet.of(
            rows.size(),
            Field.of("stations", column(rows, Exhibit.Visit::stations)),
            Field.of("days", column(rows, Exhibit.Visit::days)),
            Field.of("promised", column(rows, Exhibit.Visit::promised)),
            Field.of("made", column(rows, Exhibit.Visit::made)));
    Chart chart =
        new Chart(
            rotating ? "Visited in rotating panels" : "All visited together",
            Ruler.linear("days between visits to a station"),
            Ruler.linear(quantity.title("typical error")));
    chart.reaching(0, Range.of(column(visits, Exhibit.Visit::promised)).high());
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
          column(curve, Exhibit.Visit::days),
          column(curve, Exhibit.Visit::promised));
    }
    return new ChartFigure(
        rotating ? "visits-rotating" : "visits-together",
        sheet,
        chart::draw,
        rotating
            ? "The same number of visits, spread over the dates: a different share of the stations"
                + " each time."
            : "The promised error, averaged over all dates, visited or not.");
  }

  private static double[] column(List<Exhibit.Visit> rows, ToDoubleFunction<Exhibit.Visit> value) {
    return rows.stream().mapToDouble(value).toArray();
  }

  static Figure importance(Exhibit.Importance importance) {
    int[] order = ranked(importance.shares());
    List<String> names = Indices.pick(importance.inputs(), order);
    double[] shares = Arrays.stream(order).mapToDouble(i -> importance.shares()[i]).toArray();
    return new ChartFigure(
        "importance",
        Sheet.of(order.length, Field.text("input", "input", names::get), Field.of("share", shares)),
        new Bars("How much each input matters", names, shares)::draw,
        "The longer its bar, the more the output changes with an input over its range.");
  }

  /** Shows the runs along each pair of the inputs that matter most. */
  static Figure pairs(Exhibit.Runs runs, Optional<Exhibit.Importance> importance) {
    int count = runs.inputs().size();
    int[] shown =
        Arrays.stream(ranked(importance.map(Exhibit.Importance::shares).orElse(new double[count])))
            .limit(MOST_INPUTS_IN_PAIRS)
            .toArray();
    List<String> names = Indices.pick(runs.inputs(), shown);
    UnaryOperator<double[]> picked = run -> Arrays.stream(shown).mapToDouble(i -> run[i]).toArray();
    List<double[]> next = runs.proposed();
    List<Field> inputs =
        IntStream.range(0, count)
            .mapToObj(i -> Field.number(runs.inputs().get(i), "", row -> next.get(row)[i]))
            .toList();
    PairsPicture picture =
        new PairsPicture(
            "The runs, for each pair of inputs",
            names,
            Thinning.of(runs.made(), MOST_RUNS_DRAWN).stream().map(picked).toList(),
            next.stream().map(picked).toList());
    String some =
        " These are %s of the %s inputs%s."
            .formatted(
                shown.length, count, importance.isPresent() ? ", those that matter most" : "");
    String caption = "Every run appears in every square." + (shown.length < count ? some : "");
    return new ChartFigure("input-pairs", new Sheet(next.size(), inputs), picture::draw, caption);
  }

  private static int[] ranked(double[] shares) {
    return IntStream.range(0, shares.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -shares[i]))
        .mapToInt(i -> i)
        .toArray();
  }
}
