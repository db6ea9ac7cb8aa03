package stakeout.study.internal.command.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.bayes.History;
import stakeout.bayes.Readings;
import stakeout.bayes.internal.shared.field.HistoryField;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.designs.Step;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.table.Rows;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.result.PlaceColumns;

/** What each of a history's stations adds to the others, as a table and for the report's map. */
final class StationWorths {
  private final Problem study;
  private final HistoryField field;
  private final PlanFigures figures;
  private final List<History.StationWorth> worth;
  private final Map<Site, Integer> rank = new HashMap<>();

  /** Takes the order in which stations would close. */
  StationWorths(Problem study, HistoryField field, PlanFigures figures, List<Step> order) {
    this.study = study;
    this.field = field;
    this.figures = figures;
    this.worth = worthInUnits(field);
    order.forEach(step -> rank.put(step.site(), rank.size() + 1));
  }

  /** Returns each station's worth, with its spread and its error on the scale of the errors. */
  private static List<History.StationWorth> worthInUnits(HistoryField field) {
    List<Site> places = field.history().readings().places();
    double[] scales =
        field
            .criterionFactor()
            .map(factor -> factor.at(places))
            .orElseGet(() -> Vectors.filled(places.size(), 1));
    List<History.StationWorth> worth = new ArrayList<>();
    for (History.StationWorth one : field.history().worth()) {
      double factor = Math.sqrt(scales[worth.size()]);
      worth.add(
          new History.StationWorth(
              one.station(),
              one.dates(),
              one.level(),
              factor * one.spread(),
              factor * one.rebuildError(),
              one.mostLike(),
              one.correlation(),
              one.scant()));
    }
    return worth;
  }

  private double inUnits(double value) {
    return field.transform().invert(value);
  }

  Sheet sheet() {
    Rows<History.StationWorth> table =
        Rows.of(worth).text("name", "station", one -> one.station().label());
    return PlaceColumns.add(table, study.ground(), History.StationWorth::station)
        .number("dates", "dates read", History.StationWorth::dates)
        .number("level", "level", one -> inUnits(one.level()))
        .number("spread", "spread", History.StationWorth::spread)
        .number("rebuildError", "error if rebuilt", History.StationWorth::rebuildError)
        .text("mostLike", "most like", one -> one.mostLike().label())
        .number("correlation", "correlation", History.StationWorth::correlation)
        .number("closingOrder", "order of closing", one -> place(one.station()))
        .text("note", "note", one -> one.scant() ? "too few readings" : "")
        .sheet();
  }

  private double place(Site station) {
    return Optional.ofNullable(rank.get(station)).map(Integer::doubleValue).orElse(Double.NaN);
  }

  Exhibit exhibit() {
    return new Exhibit.Stations(IntStream.range(0, worth.size()).mapToObj(this::station).toList());
  }

  private Exhibit.Station station(int place) {
    History.StationWorth own = worth.get(place);
    Readings readings = field.history().readings();
    double[] values = readings.at(place);
    int[] read = Indices.where(values.length, date -> !Double.isNaN(values[date]));
    String order =
        rank.containsKey(own.station())
            ? String.valueOf(rank.get(own.station()))
            : own.scant() ? "too few readings to say" : "stays open";
    return new Exhibit.Station(
        own.station(),
        inUnits(own.level()),
        List.of(
            new Exhibit.Detail("Dates read", String.valueOf(own.dates())),
            new Exhibit.Detail("Error if rebuilt", figures.error(own.rebuildError())),
            new Exhibit.Detail("Most like", own.mostLike().label()),
            new Exhibit.Detail("Order of closing", order)),
        Optional.of(
            new Exhibit.Series(
                Indices.pick(readings.dates(), read),
                Arrays.stream(read).mapToDouble(date -> inUnits(values[date])).toArray())));
  }
}
