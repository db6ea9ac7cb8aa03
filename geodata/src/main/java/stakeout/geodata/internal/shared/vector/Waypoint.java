package stakeout.geodata.internal.shared.vector;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;

/** A named place for the field, in degrees on WGS 84, which it writes as GPX or KML. */
public record Waypoint(String name, double longitude, double latitude, String description) {
  private static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

  /**
   * An outing.
   *
   * @param stops the places to find in turn, which GPX calls a route
   * @param track the corners of the way between them, or none if that is straight
   */
  public record Trip(String name, List<Waypoint> stops, List<Waypoint> track) {}

  /** Writes GPX 1.1, for a writer that encodes UTF-8. */
  public static void writeGpx(List<Waypoint> points, List<Trip> trips, Writer out)
      throws IOException {
    out.write(
        DECLARATION
            + "<gpx version=\"1.1\" creator=\"Stakeout\""
            + " xmlns=\"http://www.topografix.com/GPX/1/1\">\n");
    for (Waypoint point : points) {
      out.write(point.element("wpt"));
    }
    for (Trip trip : trips) {
      out.write("<rte><name>" + escaped(trip.name) + "</name>\n");
      for (Waypoint stop : trip.stops) {
        out.write(stop.element("rtept"));
      }
      out.write("</rte>\n");
    }
    for (Trip trip : trips.stream().filter(one -> !one.track.isEmpty()).toList()) {
      out.write("<trk><name>" + escaped(trip.name) + "</name><trkseg>\n");
      for (Waypoint corner : trip.track) {
        out.write(
            "<trkpt lat=\"%s\" lon=\"%s\"/>\n"
                .formatted(degrees(corner.latitude), corner.wrapped()));
      }
      out.write("</trkseg></trk>\n");
    }
    out.write("</gpx>\n");
  }

  private String element(String tag) {
    return "<%s lat=\"%s\" lon=\"%s\"><name>%s</name><desc>%s</desc></%1$s>\n"
        .formatted(tag, degrees(latitude), wrapped(), escaped(name), escaped(description));
  }

  /** Writes KML 2.2. A viewer takes a description for HTML, so it is escaped twice. */
  public static void writeKml(String title, List<Waypoint> points, Writer out) throws IOException {
    out.write(
        DECLARATION
            + "<kml xmlns=\"http://www.opengis.net/kml/2.2\"><Document><name>"
            + escaped(title)
            + "</name>\n");
    for (Waypoint point : points) {
      out.write(
          "<Placemark><name>%s</name><description>%s</description><Point><coordinates>%s,%s</coordinates></Point></Placemark>\n"
              .formatted(
                  escaped(point.name),
                  escaped(escaped(point.description)),
                  point.wrapped(),
                  degrees(point.latitude)));
    }
    out.write("</Document></kml>\n");
  }

  private String wrapped() {
    return degrees(longitude - 360 * Math.floor((longitude + 180) / 360));
  }

  private static String degrees(double angle) {
    return String.format(Locale.ROOT, "%.8f", angle);
  }

  private static String escaped(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;");
  }
}
