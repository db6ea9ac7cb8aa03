package stakeout.geodata.internal.vector;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import stakeout.geodata.internal.shared.text.XmlCursor;
import stakeout.geodata.internal.shared.vector.Attribute;
import stakeout.geodata.internal.shared.vector.Feature;

/** Reads GPX: waypoints as points, and routes and tracks as lines. */
final class GpxReader {
  private GpxReader() {}

  static Feature feature(XmlCursor xml, String source, int number) throws XMLStreamException {
    int line = xml.line();
    List<Geometry> parts = new ArrayList<>();
    if (xml.name().equals("wpt")) {
      parts.add(Nest.FACTORY.createPoint(place(xml)));
    }
    Map<String, Attribute> properties = new LinkedHashMap<>();
    List<Coordinate> corners = new ArrayList<>();
    for (int depth = xml.depth(); xml.nextBelow(depth); ) {
      switch (xml.name()) {
        case "extensions" -> {}
        case "trkseg" -> endLine(corners, parts);
        case "trkpt", "rtept" -> {
          corners.add(place(xml));
          xml.text();
        }
        default -> properties.put(xml.name(), XmlShapes.attribute(xml.text()));
      }
    }
    endLine(corners, parts);
    return new Feature(source, number, line, Nest.FACTORY.buildGeometry(parts), properties);
  }

  private static void endLine(List<Coordinate> corners, List<Geometry> parts) {
    if (!corners.isEmpty()) {
      parts.add(XmlShapes.line(corners.toArray(Coordinate[]::new)));
      corners.clear();
    }
  }

  private static Coordinate place(XmlCursor xml) {
    return XmlShapes.place(xml, xml.attribute("lon"), xml.attribute("lat"));
  }
}
