package stakeout.study.internal.ground;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import stakeout.core.CoordinateSystem;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.geodata.internal.GeoFiles;
import stakeout.geodata.internal.table.Coordinates;
import stakeout.geodata.internal.table.Places;
import stakeout.geodata.internal.vector.Feature;
import stakeout.geodata.internal.vector.VectorLayer;
import stakeout.study.internal.spec.FileSpec;

/** The GeoJSON file of a domain, and what its coordinates mean. */
record Shapes(VectorLayer file, MapFrame frame) {
  static Shapes read(FileSpec spec, GroundInputs inputs) {
    Path path = spec.file();
    VectorLayer file = GeoFiles.layer(path);
    inputs.run().record(path);
    inputs.run().warn(file.warnings());
    double[][] places =
        file.features().stream()
            .flatMap(feature -> Stream.of(feature.geometry().getCoordinates()))
            .map(corner -> new double[] {corner.x, corner.y})
            .toArray(double[][]::new);
    if (places.length == 0) {
      throw new InputException(path + " has no shapes; name a GeoJSON file with polygons or lines");
    }
    boolean lonLat = isLonLat(inputs.stated(spec), file, places, inputs);
    return new Shapes(
        file, MapFrame.around(places, lonLat ? CoordinateSystem.LON_LAT : CoordinateSystem.PLANAR));
  }

  private static boolean isLonLat(
      Coordinates stated, VectorLayer file, double[][] places, GroundInputs inputs) {
    if (stated != Coordinates.AUTO || !file.canBeLonLat()) {
      return stated == Coordinates.LONLAT;
    }
    boolean degrees = file.crs().isPresent() || !isADrawing(places);
    Optional<Places> stations =
        inputs
            .stationTable()
            .flatMap(
                table -> Places.find(table, degrees ? Coordinates.LONLAT : Coordinates.PLANAR, 2));
    if (stations.isPresent()) {
      // Stations that cannot be degrees beside an outline that is are an error, not a plane.
      return stations.get().lonLat() || (degrees && !fitTheGlobe(stations.get()));
    }
    if (file.crs().isEmpty()) {
      inputs
          .run()
          .warn(
              "%s was taken to be in %s; set `coordinates` beside `file` to lonlat or planar to settle it"
                  .formatted(file.source(), MapFrame.kind(degrees)));
    }
    return degrees;
  }

  private static boolean fitTheGlobe(Places stations) {
    return Stream.of(stations.points())
        .allMatch(p -> Math.abs(p[0]) <= 360 && Math.abs(p[1]) <= 90);
  }

  /** Made-up shapes lie around the origin, where the globe has only sea. */
  private static boolean isADrawing(double[][] places) {
    Envelope extent = new Envelope();
    Stream.of(places).forEach(place -> extent.expandToInclude(place[0], place[1]));
    boolean across180 = extent.getMinX() < -150 && extent.getMaxX() > 150;
    return !across180
        && extent.distance(new Envelope(0, 0, 0, 0)) <= Math.max(1, extent.minExtent() / 2);
  }

  List<Feature> require(List<Feature> features, String kind) {
    if (features.isEmpty()) {
      throw new InputException(
          "%s has no %s; `polygon` takes polygons, and `river` and `network` take lines"
              .formatted(file.source(), kind));
    }
    return features;
  }

  /** Builds something from the shapes, and names the file in any error. */
  <T> T naming(Supplier<T> builder) {
    try {
      return builder.get();
    } catch (InputException fault) {
      throw new InputException(file.source() + ": " + fault.getMessage(), fault);
    }
  }

  static List<Site> vertices(Geometry line) {
    return Stream.of(line.getCoordinates()).map(corner -> Site.at(corner.x, corner.y)).toList();
  }
}
