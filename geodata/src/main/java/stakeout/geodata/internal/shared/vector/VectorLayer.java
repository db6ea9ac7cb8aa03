package stakeout.geodata.internal.shared.vector;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryExtracter;
import stakeout.core.InputException;
import stakeout.geodata.GeoLayer;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.crs.Reprojection;

/**
 * The features of a file, in its own coordinates; heights are dropped. Polygons are as drawn:
 * neither checked for self-intersection nor merged.
 *
 * @param crs the coordinate system, if the file states one
 * @param warnings what was assumed in reading it
 */
public record VectorLayer(
    String source, List<Feature> features, Optional<Crs> crs, List<String> warnings)
    implements GeoLayer {
  public VectorLayer {
    features = List.copyOf(features);
    if (features.isEmpty()) {
      throw new InputException(
          source + " has no features; export it again with the layer selected");
    }
  }

  /** This layer, said to be in the given system. */
  public VectorLayer statedIn(Crs other) {
    return new VectorLayer(source, features, Optional.of(other), warnings);
  }

  /** This layer, which states its system, in another. */
  public VectorLayer in(Crs other) {
    try {
      Reprojection move = Reprojection.between(crs.orElseThrow(), other);
      return new VectorLayer(
          source,
          features.stream().map(feature -> feature.with(move.apply(feature.geometry()))).toList(),
          Optional.of(other),
          Stream.concat(warnings.stream(), move.warnings().stream()).toList());
    } catch (InputException e) {
      throw new InputException(source + ": " + e.getMessage(), e);
    }
  }

  /** Whether every coordinate lies within longitude -180 to 360 and latitude -90 to 90. */
  public boolean fitsTheGlobe() {
    Envelope globe = new Envelope(-180.000001, 360, -90, 90);
    return geometries().stream()
        .allMatch(geometry -> geometry.isEmpty() || globe.covers(geometry.getEnvelopeInternal()));
  }

  /**
   * Whether the coordinates fit the globe and the file does not say otherwise. A small planar
   * drawing passes too, so let the stations' columns or the user decide in the end.
   */
  public boolean canBeLonLat() {
    return fitsTheGlobe() && crs.map(Crs::isGeographic).orElse(true);
  }

  /** Every single LineString: a MultiLineString gives one feature for each part. */
  public List<Feature> lines() {
    return parts(Geometry.TYPENAME_LINESTRING);
  }

  /** Every single Polygon, with its holes. */
  public List<Feature> polygons() {
    return parts(Geometry.TYPENAME_POLYGON);
  }

  private List<Feature> parts(String type) {
    List<Feature> parts = new ArrayList<>();
    for (Feature feature : features) {
      List<?> found = GeometryExtracter.extract(feature.geometry(), type);
      found.stream()
          .map(Geometry.class::cast)
          .filter(part -> !part.isEmpty())
          .forEach(part -> parts.add(feature.with(part)));
    }
    return parts;
  }

  public Envelope extent() {
    Envelope extent = new Envelope();
    features.forEach(feature -> extent.expandToInclude(feature.geometry().getEnvelopeInternal()));
    return extent;
  }

  @Override
  public Optional<String> coordinateSystem() {
    return crs().map(Crs::identifier);
  }

  @Override
  public List<Geometry> geometries() {
    return features.stream().map(Feature::geometry).toList();
  }

  @Override
  public List<String> texts(String property) {
    return features.stream().map(feature -> feature.text(property).orElse("")).toList();
  }
}
