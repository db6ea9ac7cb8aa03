package stakeout.geodata.internal.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import stakeout.geodata.internal.shared.text.XmlCursor;
import stakeout.geodata.internal.shared.vector.Attribute;
import stakeout.geodata.internal.shared.vector.Feature;

/** Reads the placemarks of KML, from all its folders. Links to other files are not followed. */
final class KmlReader {
  private static final Pattern AROUND_COMMA = Pattern.compile("\\s++,\\s*+|,\\s++");

  private KmlReader() {}

  static Feature placemark(XmlCursor xml, String source, int number) throws XMLStreamException {
    int line = xml.line();
    int depth = xml.depth();
    Map<String, Attribute> properties = new LinkedHashMap<>();
    List<Geometry> parts = new ArrayList<>();
    String key = "";
    while (xml.nextBelow(depth)) {
      switch (xml.name()) {
        case "name", "description" ->
            properties.putIfAbsent(xml.name(), XmlShapes.attribute(xml.text()));
        case "when" -> properties.putIfAbsent("time", XmlShapes.attribute(xml.text()));
        case "Data" -> key = xml.attribute("name");
        case "value" -> properties.put(key, XmlShapes.attribute(xml.text()));
        case "SimpleData" -> properties.put(xml.attribute("name"), XmlShapes.attribute(xml.text()));
        case "Point" -> parts.add(Nest.FACTORY.createMultiPointFromCoords(corners(xml)));
        case "LineString", "LinearRing", "Track" -> parts.add(XmlShapes.line(corners(xml)));
        case "Polygon" -> parts.add(polygon(xml));
        default -> {}
      }
    }
    return new Feature(source, number, line, Nest.FACTORY.buildGeometry(parts), properties);
  }

  private static Polygon polygon(XmlCursor xml) throws XMLStreamException {
    List<LinearRing> rings = new ArrayList<>();
    boolean outer = true;
    for (int depth = xml.depth(); xml.nextBelow(depth); ) {
      if (xml.name().equals("LinearRing")) {
        Coordinate[] corners = corners(xml);
        if (Arrays.stream(corners).distinct().limit(3).count() < 3) {
          throw xml.error("a polygon's ring has fewer than three corners; complete or remove it");
        }
        rings.add(outer ? 0 : rings.size(), Nest.closed(corners));
      } else if (xml.name().endsWith("BoundaryIs")) {
        outer = xml.name().startsWith("outer");
      }
    }
    return Nest.polygon(rings);
  }

  private static Coordinate[] corners(XmlCursor xml) throws XMLStreamException {
    List<Coordinate> corners = new ArrayList<>();
    for (int depth = xml.depth(); xml.nextBelow(depth); ) {
      boolean track = xml.name().equals("coord");
      if (track || xml.name().equals("coordinates")) {
        String text = xml.text().replaceAll("\\s+", track ? "," : " ");
        for (String tuple : AROUND_COMMA.matcher(text).replaceAll(",").split(" ", -1)) {
          String[] numbers = tuple.split(",", -1);
          if (!tuple.isEmpty()) {
            corners.add(
                XmlShapes.place(
                    xml, numbers[0], numbers.length == 2 || numbers.length == 3 ? numbers[1] : ""));
          }
        }
      }
    }
    return corners.toArray(Coordinate[]::new);
  }
}
