package stakeout.geodata.internal.vector;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.xml.stream.XMLStreamException;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.text.DataFile;
import stakeout.geodata.internal.shared.text.Spelling;
import stakeout.geodata.internal.shared.text.XmlCursor;
import stakeout.geodata.internal.shared.vector.Attribute;
import stakeout.geodata.internal.shared.vector.Feature;
import stakeout.geodata.internal.shared.vector.VectorLayer;

/** Reads KML and GPX, whose places are always longitude and latitude on WGS 84. */
public final class XmlShapes {

  private XmlShapes() {}

  /** Reads a file; or a KMZ, whose placemarks may be spread over several. */
  public static VectorLayer read(DataFile file) throws IOException {
    String source = file.toString();
    List<Feature> features = new ArrayList<>();
    for (DataFile part :
        file.head().startsWith("PK")
            ? file.unzipped().stream().filter(packed -> packed.extension().equals("kml")).toList()
            : List.of(file)) {
      features.addAll(XmlCursor.read(part, xml -> features(xml, source)));
    }
    return new VectorLayer(source, features, Optional.of(Crs.WGS84), List.of());
  }

  private static List<Feature> features(XmlCursor xml, String source) throws XMLStreamException {
    boolean gpx = xml.name().equals("gpx");
    List<Feature> features = new ArrayList<>();
    while (xml.nextBelow(1)) {
      if (gpx && xml.name().matches("wpt|rte|trk")) {
        features.add(GpxReader.feature(xml, source, features.size() + 1));
      } else if (!gpx && xml.name().equals("Placemark")) {
        features.add(KmlReader.placemark(xml, source, features.size() + 1));
      }
    }
    return features;
  }

  static Attribute attribute(String text) {
    return new Attribute(text, !Double.isNaN(Spelling.decimal(text)));
  }

  /** A line of one corner is nothing. */
  static LineString line(Coordinate[] corners) {
    return Nest.FACTORY.createLineString(corners.length > 1 ? corners : new Coordinate[0]);
  }

  static Coordinate place(XmlCursor xml, String longitude, String latitude) {
    Coordinate place =
        new Coordinate(Spelling.decimal(longitude.strip()), Spelling.decimal(latitude.strip()));
    if (!(Math.abs(place.x) <= 360 && Math.abs(place.y) <= 90)) {
      throw xml.error(
          "'%s' is no longitude and latitude; correct it"
              .formatted(Spelling.shown(longitude + "," + latitude)));
    }
    return place;
  }
}
