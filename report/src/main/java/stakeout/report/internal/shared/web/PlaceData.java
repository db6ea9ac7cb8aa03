package stakeout.report.internal.shared.web;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.core.Site;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.plot.Markup;
import stakeout.report.internal.shared.table.Digits;

/** Writes the stations and the plan's changes for the page's script, as page-data.d.ts declares. */
final class PlaceData {
  /** The points of all the stations' histories together, which take about 11 bytes each. */
  private static final int MOST_READINGS = 100_000;

  private static final int LONGEST_TEXT = 80;

  /** Sites are equal by their places, and two stations may share one. */
  private record Key(Site site, String label) {}

  private final JsonGenerator json;
  private final MapView.Projection projection;
  private final List<Exhibit.Station> stations;
  private final Map<String, Integer> labels = new LinkedHashMap<>();

  PlaceData(JsonGenerator json, MapView.Projection projection, List<Exhibit.Station> stations) {
    this.json = json;
    this.projection = projection;
    this.stations = stations;
  }

  void writeFields(Optional<Exhibit.Decision> decision) throws IOException {
    Map<Key, Exhibit.Station> bySite = new HashMap<>();
    json.writeArrayFieldStart("stations");
    for (int i = 0; i < stations.size(); i++) {
      Exhibit.Station station = stations.get(i);
      Site site = station.site();
      bySite.put(new Key(site, site.label()), station);
      json.writeStartObject();
      writePlace(
          site, site.label().isEmpty() ? "Station " + (i + 1) : site.label(), station.details());
      writeHistory(station.history());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("moves");
    for (int i = 0; decision.isPresent() && i < decision.get().moves().size(); i++) {
      Site site = decision.get().moves().get(i).site();
      writeMove(decision.get(), i, Optional.ofNullable(bySite.get(new Key(site, site.label()))));
    }
    json.writeEndArray();
    json.writeFieldName("labels");
    json.writeArray(labels.keySet().toArray(String[]::new), 0, labels.size());
  }

  private void writeMove(Exhibit.Decision decision, int index, Optional<Exhibit.Station> station)
      throws IOException {
    Exhibit.Move move = decision.moves().get(index);
    String label = move.site().label();
    List<Exhibit.Detail> details =
        new ArrayList<>(station.map(Exhibit.Station::details).orElse(List.of()));
    details.add(
        new Exhibit.Detail(
            decision.measure() + " after this step", Slider.figure(decision, move.figure())));
    json.writeStartObject();
    writePlace(
        move.site(),
        (index + 1)
            + (move.closes() ? ". Close " : ". Add ")
            + (label.isEmpty() ? "this site" : label),
        details);
    writeHistory(station.flatMap(Exhibit.Station::history));
    json.writeBooleanField("closes", move.closes());
    json.writeArrayFieldStart("substitutes");
    double planned = decision.moves().get(decision.moves().size() - 1).figure();
    for (Exhibit.Substitute spare : move.substitutes()) {
      String name = spare.site().label();
      String cost = Slider.change(planned, spare.figure()) + " error";
      json.writeStartObject();
      writePlace(
          spare.site(),
          name,
          List.of(
              new Exhibit.Detail(decision.measure(), (name.isEmpty() ? "" : name + ", ") + cost)));
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void writePlace(Site site, String name, List<Exhibit.Detail> details) throws IOException {
    json.writeFieldName("at");
    json.writeArray(projection.place().apply(site), 0, 2);
    json.writeStringField("name", Markup.shorten(name, LONGEST_TEXT));
    json.writeArrayFieldStart("facts");
    double[] written = projection.written().apply(site);
    for (int axis = 0; axis < 2; axis++) {
      writeFact(projection.axes().get(axis), Digits.of(written[axis], 8));
    }
    for (Exhibit.Detail detail : details) {
      writeFact(detail.label(), detail.text());
    }
    json.writeEndArray();
  }

  private void writeFact(String label, String text) throws IOException {
    labels.putIfAbsent(label, labels.size());
    json.writeStartArray();
    json.writeNumber(labels.getOrDefault(label, 0));
    json.writeString(Markup.shorten(text, LONGEST_TEXT));
    json.writeEndArray();
  }

  /** A long history is shown by the means of consecutive readings. */
  private void writeHistory(Optional<Exhibit.Series> history) throws IOException {
    double[] values = history.map(Exhibit.Series::values).orElse(new double[0]);
    int[] rows =
        IntStream.range(0, values.length).filter(row -> Double.isFinite(values[row])).toArray();
    if (rows.length == 0) {
      return;
    }
    int most = Math.max(6, Math.min(400, MOST_READINGS / stations.size()));
    int merged = (rows.length + most - 1) / most;
    double[] days = new double[(rows.length + merged - 1) / merged];
    double[] means = new double[days.length];
    for (int i = 0; i < rows.length; i++) {
      int count = Math.min(merged, rows.length - i / merged * merged);
      days[i / merged] +=
          history.orElseThrow().dates().get(rows[i]).toEpochSecond(ZoneOffset.UTC)
              / 86_400.0
              / count;
      means[i / merged] += values[rows[i]] / count;
    }
    json.writeObjectFieldStart("history");
    MapData.writePacked(json, "days", days);
    MapData.writePacked(json, "values", means);
    json.writeNumberField("merged", merged);
    json.writeEndObject();
  }
}
