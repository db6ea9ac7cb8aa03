package stakeout.report.internal.web;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Exhibits;
import stakeout.report.internal.shared.exhibit.Geography;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.svg.Markup;

/** The stations and the plan's changes, with what a click on each tells, for the page's script. */
final class PlaceData {
  /** The points of all the stations' histories together, which take about 11 bytes each. */
  private static final int MOST_READINGS = 100_000;

  private static final int LONGEST_TEXT = 80;

  /** A fact is the index of its label, and its text. Only a change has the last two fields. */
  record Place(
      List<Double> at,
      String name,
      List<List<Object>> facts,
      @Nullable Readings history,
      @Nullable Boolean closes,
      @Nullable List<Place> substitutes) {}

  record Readings(byte[] days, byte[] values, int merged) {}

  /** Sites are equal by their places, and two stations may share one. */
  private record Key(Site site, String label) {
    Key(Site site) {
      this(site, site.label());
    }
  }

  private final Geography geography;
  private final Exhibits exhibits;
  private final Quantity quantity;
  private final List<Exhibit.Station> stations;
  private final Map<Key, Exhibit.Station> bySite = new HashMap<>();
  private final Map<Key, Double> leftOut = new HashMap<>();
  private final Map<String, Integer> labels = new LinkedHashMap<>();

  PlaceData(Geography geography, Exhibits exhibits) {
    this.geography = geography;
    this.exhibits = exhibits;
    this.quantity = exhibits.measured();
    this.stations = exhibits.stations();
    stations.forEach(station -> bySite.put(new Key(station.site()), station));
    for (Exhibit.LeftOut check : exhibits.all(Exhibit.LeftOut.class)) {
      for (int i = 0; i < check.sites().size(); i++) {
        leftOut.put(new Key(check.sites().get(i)), check.predicted()[i]);
      }
    }
  }

  ImmutableMap<String, Object> fields() {
    return ImmutableMap.of(
        "stations", IntStream.range(0, stations.size()).mapToObj(this::station).toList(),
        "moves", IntStream.range(0, exhibits.moves().size()).mapToObj(this::move).toList(),
        "labels", labels.keySet());
  }

  private Place station(int index) {
    Exhibit.Station station = stations.get(index);
    Site site = station.site();
    String name = site.label().isEmpty() ? "Station " + (index + 1) : site.label();
    return new Place(
        at(site), cut(name), facts(site, details(station)), history(station), null, null);
  }

  private List<Exhibit.Detail> details(Exhibit.Station station) {
    List<Exhibit.Detail> details = new ArrayList<>();
    String value =
        Double.isNaN(station.value())
            ? "not measured"
            : (station.site().isNonDetect() ? "below " : "")
                + quantity.withUnit(station.value(), 5);
    details.add(
        new Exhibit.Detail(
            (station.history().isPresent() ? "mean " : "") + quantity.name(), value));
    Double guess = leftOut.get(new Key(station.site()));
    if (guess != null) {
      details.add(new Exhibit.Detail("from the others", quantity.withUnit(guess, 4)));
    }
    details.addAll(station.details());
    return details;
  }

  private Place move(int index) {
    Exhibit.Decision decision = exhibits.decision().orElseThrow();
    Exhibit.Move move = decision.moves().get(index);
    Site site = move.site();
    Exhibit.Station station = bySite.get(new Key(site));
    List<Exhibit.Detail> details = station == null ? new ArrayList<>() : details(station);
    if (!decision.measure().isEmpty()) {
      details.add(
          new Exhibit.Detail(
              decision.measure() + " after this step", Slider.figure(decision, move.figure())));
    }
    String action = (index + 1) + (move.closes() ? ". Close " : ". Add ");
    return new Place(
        at(site),
        cut(action + (site.label().isEmpty() ? "this site" : site.label())),
        facts(site, details),
        station == null ? null : history(station),
        move.closes(),
        move.substitutes().stream().map(spare -> substitute(decision, spare)).toList());
  }

  private Place substitute(Exhibit.Decision decision, Exhibit.Substitute spare) {
    String name = spare.site().label();
    String cost = Slider.change(decision.after(decision.moves().size()), spare.figure()) + " error";
    Exhibit.Detail detail =
        new Exhibit.Detail(decision.measure(), (name.isEmpty() ? "" : name + ", ") + cost);
    return new Place(
        at(spare.site()), cut(name), facts(spare.site(), List.of(detail)), null, null, null);
  }

  private List<Double> at(Site site) {
    double[] place = geography.place(site);
    return List.of(place[0], place[1]);
  }

  private List<List<Object>> facts(Site site, List<Exhibit.Detail> details) {
    List<List<Object>> facts = new ArrayList<>();
    double[] written = geography.written().apply(site);
    for (int axis = 0; axis < 2; axis++) {
      facts.add(fact(geography.axes().get(axis), Digits.of(written[axis], 8)));
    }
    details.forEach(detail -> facts.add(fact(detail.label(), detail.text())));
    return facts;
  }

  private List<Object> fact(String label, String text) {
    return List.of(labels.computeIfAbsent(label, first -> labels.size()), cut(text));
  }

  private static String cut(String text) {
    return Markup.shorten(text, LONGEST_TEXT);
  }

  /** A long history is shown by the means of consecutive readings. */
  private @Nullable Readings history(Exhibit.Station station) {
    double[] values = station.history().map(Exhibit.Series::values).orElse(new double[0]);
    int[] rows = Indices.where(values.length, row -> Double.isFinite(values[row]));
    if (rows.length == 0) {
      return null;
    }
    int most = Math.max(6, Math.min(400, MOST_READINGS / stations.size()));
    int merged = (rows.length + most - 1) / most;
    double[] days = new double[(rows.length + merged - 1) / merged];
    double[] means = new double[days.length];
    for (int i = 0; i < rows.length; i++) {
      int count = Math.min(merged, rows.length - i / merged * merged);
      days[i / merged] += station.history().orElseThrow().day(rows[i]) / count;
      means[i / merged] += values[rows[i]] / count;
    }
    return new Readings(Embedded.packed(days), Embedded.packed(means), merged);
  }
}
