package stakeout.report.internal.shared.web;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.plot.Markup;

/**
 * The interactive map with its controls. It stays hidden unless the page's script runs.
 *
 * @param first the index of the layer that it opens with
 */
public record Explorer(
    MapView view, int first, List<Exhibit.Station> stations, Optional<Exhibit.Decision> decision) {
  private static final String SEARCH =
      """
      <form role="search"><input type="search" list="station-names" placeholder="Find a station" aria-label="Find a station by its name">
      <datalist id="station-names"></datalist><button>Find</button></form>
      """;

  public String html() {
    List<Exhibit.Move> moves = decision.map(Exhibit.Decision::moves).orElse(List.of());
    String keys =
        (stations.isEmpty() ? "" : box("stations", "<i class=\"sign\"></i>stations"))
            + (view.excluded().isEmpty() ? "" : box("excluded", "excluded areas"))
            + (moves.stream().allMatch(Exhibit.Move::closes) ? "" : sign("added", "to add"))
            + (moves.stream().noneMatch(Exhibit.Move::closes) ? "" : sign("closed", "to close"));
    return """
    <div id="explorer" class="live" hidden>
    <div class="controls layers" role="radiogroup" aria-label="What the map shows">%s</div>
    <div class="map" role="application" aria-label="Map. Arrow keys move it, plus and minus zoom, and the value at its centre is read out."></div>
    <div class="under"><div class="key"></div>
    <div class="readout" role="status">Point at the map for its value. Click a site for its details.</div></div>
    <div class="controls">%s<button type="button" name="home">Whole map</button>%s</div>
    </div>
    """
            .formatted(choices(), keys, stations.isEmpty() ? "" : SEARCH)
        + Embedded.element("map-data", this::writeData);
  }

  private String choices() {
    StringBuilder html = new StringBuilder();
    for (int i = 0; i < view.layers().size(); i++) {
      html.append(
          "<label><input type=\"radio\" name=\"layer\" autocomplete=\"off\" value=\"%s\"%s><span>%s</span></label>"
              .formatted(
                  i,
                  i == first ? " checked" : "",
                  Markup.escape(Markup.shorten(view.layers().get(i).label(), 40))));
    }
    return html.toString();
  }

  private static String box(String name, String label) {
    return "<label><input type=\"checkbox\" name=\""
        + name
        + "\" autocomplete=\"off\" checked> "
        + label
        + "</label>";
  }

  private static String sign(String kind, String label) {
    return "<span><i class=\"sign " + kind + "\"></i>" + label + "</span>";
  }

  private void writeData(JsonGenerator json) throws IOException {
    json.writeStartObject();
    new MapData(json, view).writeFields();
    new PlaceData(json, view.projection(), stations).writeFields(decision);
    json.writeEndObject();
  }
}
