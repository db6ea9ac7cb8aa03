package stakeout.geodata.internal.vector;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/**
 * The features of a GeoJSON file, in its own coordinates; heights are dropped. Polygons are as
 * drawn: neither checked for self-intersection nor merged.
 *
 * @param crs the name in the {@code crs} member, if there is one
 * @param warnings what was assumed in reading it
 */
public record VectorLayer(
    String source, List<Feature> features, Optional<String> crs, List<String> warnings) {
  // EPSG numbers its geographic systems from 4001 to 4999, but for some later ones.
  private static final Pattern GEOGRAPHIC =
      Pattern.compile(
          "(?i).*(CRS:?(84|83|27)h?|EPSG\\D.*\\b(4[0-3]\\d\\d|46[0-3]\\d|4490|4674|4686|4755|4759|4979|6318|6668|7844)|^WGS"
              + " ?84)");

  public VectorLayer {
    features = List.copyOf(features);
  }

  /** Whether every coordinate lies within longitude -180 to 360 and latitude -90 to 90. */
  public boolean fitsTheGlobe() {
    Envelope globe = new Envelope(-180.000001, 360, -90, 90);
    return features.stream()
        .map(Feature::geometry)
        .allMatch(geometry -> geometry.isEmpty() || globe.covers(geometry.getEnvelopeInternal()));
  }

  /**
   * Whether the coordinates fit the globe and no {@code crs} member says otherwise. A small planar
   * drawing passes too, so let the stations' columns or the user decide in the end.
   */
  public boolean canBeLonLat() {
    return fitsTheGlobe() && crs.map(name -> GEOGRAPHIC.matcher(name).matches()).orElse(true);
  }

  /** Every single Point, with the properties of its feature. */
  public List<Feature> points() {
    return parts(Point.class);
  }

  /** Every single LineString: a MultiLineString gives one feature for each part. */
  public List<Feature> lines() {
    return parts(LineString.class);
  }

  /** Every single Polygon, with its holes. */
  public List<Feature> polygons() {
    return parts(Polygon.class);
  }

  private List<Feature> parts(Class<? extends Geometry> kind) {
    List<Feature> parts = new ArrayList<>();
    for (Feature feature : features) {
      collect(feature, feature.geometry(), kind, parts);
    }
    return parts;
  }

  private static void collect(
      Feature feature, Geometry geometry, Class<? extends Geometry> kind, List<Feature> parts) {
    if (geometry instanceof GeometryCollection) {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        collect(feature, geometry.getGeometryN(i), kind, parts);
      }
    } else if (kind.isInstance(geometry) && !geometry.isEmpty()) {
      parts.add(feature.with(geometry));
    }
  }
}
