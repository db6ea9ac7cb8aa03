package stakeout.report.internal.web;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import stakeout.report.internal.figure.MapFigure;
import stakeout.report.internal.figure.MapLayer;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Exhibits;
import stakeout.report.internal.svg.Markup;

/** The interactive map with its controls. It stays hidden unless the page's script runs. */
public record Explorer(List<MapFigure> figures, Exhibits exhibits) {
  /** The map opens with the first of these that it has. */
  private static final List<Exhibit.Theme> OPENING =
      List.of(Exhibit.Theme.PROBABILITY, Exhibit.Theme.PREDICTION, Exhibit.Theme.ERROR_AFTER);

  private static final String SEARCH =
      """
      <form role="search"><input type="search" list="station-names" placeholder="Find a station" aria-label="Find a station by its name">
      <datalist id="station-names"></datalist><button>Find</button></form>
      """;

  public String html() {
    List<Exhibit.Move> moves = exhibits.moves();
    List<Exhibit.Station> stations = exhibits.stations();
    MapData maps = new MapData(figures);
    Map<String, Object> data =
        new LinkedHashMap<>(maps.fields(stations.isEmpty() && moves.isEmpty()));
    data.putAll(new PlaceData(figures.get(0).geography(), exhibits).fields());
    String keys =
        (stations.isEmpty() ? "" : box("stations", "<i class=\"sign\"></i>stations"))
            + (maps.hasZones() ? box("zones", "zones") : "")
            + (maps.routes().roads().isEmpty() ? "" : box("roads", "roads"))
            + (maps.routes().base().x().length == 0 ? "" : box("routes", "base and route"))
            + (maps.hasExcluded() ? box("excluded", "excluded areas") : "")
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
        + Embedded.element("map-data", data);
  }

  private String choices() {
    List<MapLayer> layers = figures.stream().flatMap(figure -> figure.layers().stream()).toList();
    List<Exhibit.Theme> themes = layers.stream().map(MapLayer::theme).toList();
    int first =
        OPENING.stream().filter(themes::contains).findFirst().map(themes::indexOf).orElse(0);
    StringBuilder html = new StringBuilder();
    for (int i = 0; i < layers.size(); i++) {
      html.append(
          "<label><input type=\"radio\" name=\"layer\" autocomplete=\"off\" value=\"%s\"%s><span>%s</span></label>"
              .formatted(
                  i,
                  i == first ? " checked" : "",
                  Markup.escape(Markup.shorten(layers.get(i).label(), 40))));
    }
    return html.toString();
  }

  private static String box(String name, String label) {
    return "<label><input type=\"checkbox\" name=\"%s\" autocomplete=\"off\" checked> %s</label>"
        .formatted(name, label);
  }

  private static String sign(String kind, String label) {
    return "<span><i class=\"sign " + kind + "\"></i>" + label + "</span>";
  }
}
