package stakeout.study.internal.ground;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.internal.shared.geometry.Globe;
import stakeout.geodata.ShapeKind;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.table.Coordinates;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.geodata.internal.shared.vector.Feature;
import stakeout.geodata.internal.shared.vector.VectorLayer;
import stakeout.study.internal.Blame;
import stakeout.study.internal.spec.FileSpec;

/** The shapes of a domain, in the stations' system, and what their coordinates mean. */
record Shapes(VectorLayer file, MapFrame frame) {
  static Shapes read(FileSpec spec, ShapeKind kind, GroundInputs inputs) {
    return of(required(spec, inputs.shapes(spec, kind)), spec, inputs);
  }

  static VectorLayer required(FileSpec spec, Optional<VectorLayer> layer) {
    if (layer.isEmpty() || layer.get().extent().isNull()) {
      throw new InputException(
          spec.file()
              + " has no shapes; give GeoJSON, a shapefile, a GeoPackage, KML, GPX, a raster, or a"
              + " table with a column of WKT");
    }
    return layer.get();
  }

  static Shapes of(VectorLayer read, FileSpec spec, GroundInputs inputs) {
    Coordinates stated = inputs.stated(spec);
    boolean degrees =
        stated != Coordinates.PLANAR
            && read.canBeLonLat()
            && (read.crs().isPresent() || !isADrawing(corners(read)));
    Optional<Crs> stations = inputs.system();
    boolean farFromDegrees =
        stations.filter(crs -> !crs.isGeographic()).isPresent()
            && inputs.stationTable().map(Places::of).filter(Shapes::fitTheGlobe).isEmpty();
    VectorLayer file =
        read.crs().isEmpty()
                && stated != Coordinates.PLANAR
                && read.fitsTheGlobe()
                && farFromDegrees
            ? read.statedIn(Crs.WGS84)
            : read;
    boolean lonLat;

    if (stations.isPresent()
        && file.crs().isPresent()
        && !(stated == Coordinates.LONLAT && degrees)) {
      file = file.in(stations.get());
      lonLat = stations.get().isGeographic();
    } else {
      lonLat = isLonLat(stated, file, corners(file), inputs);
    }
    inputs.run().warn(file.warnings());
    return new Shapes(
        file, MapFrame.around(corners(file), lonLat, file.crs().or(() -> stations), inputs.run()));
  }

  private static double[][] corners(VectorLayer file) {
    return file.features().stream()
        .flatMap(feature -> Stream.of(feature.geometry().getCoordinates()))
        .map(corner -> new double[] {corner.x, corner.y})
        .toArray(double[][]::new);
  }

  /**
   * Returns a polygon whose edges run as they are drawn, however long (RFC 7946, 3.1.1). One that
   * was drawn across 180 without a cut shows by the ground, which lies on its other side or across
   * 180 too.
   */
  static Geometry asDrawn(
      Feature polygon, MapFrame frame, GroundInputs inputs, double... mappedLongitudes) {
    Geometry drawn = polygon.geometry();
    if (!frame.isGlobe() || edgeWidths(drawn).noneMatch(width -> width > 180)) {
      return drawn;
    }
    double[][] stations =
        inputs.stationTable().map(table -> frame.places(table).points()).orElse(new double[0][]);
    double[] ground =
        DoubleStream.concat(
                Stream.of(stations).mapToDouble(place -> place[0]),
                DoubleStream.of(mappedLongitudes))
            .toArray();
    if (jumpsAt180(drawn) && goesTheShortWay(drawn.getEnvelopeInternal(), ground)) {
      inputs
          .run()
          .warn(
              polygon.where()
                  + " has an edge longer than 180°, which was taken the short way round, where the"
                  + " stations are; cut it at 180° to settle it");
      return drawn;
    }
    Densifier steps = new Densifier(drawn);
    steps.setDistanceTolerance(90);
    steps.setValidate(false);
    return steps.getResultGeometry();
  }

  /** An edge of a whole turn runs round the globe, and has no short way. */
  static boolean jumpsAt180(Geometry polygon) {
    return edgeWidths(polygon).anyMatch(width -> width > 180 && width < 360);
  }

  private static DoubleStream edgeWidths(Geometry polygon) {
    List<?> rings = LinearComponentExtracter.getLines(polygon);
    return rings.stream()
        .map(ring -> ((Geometry) ring).getCoordinates())
        .flatMapToDouble(
            corners ->
                IntStream.range(1, corners.length)
                    .mapToDouble(i -> Math.abs(corners[i].x - corners[i - 1].x)));
  }

  private static boolean goesTheShortWay(Envelope longWay, double[] ground) {
    long beyond =
        DoubleStream.of(ground)
            .filter(
                x ->
                    Math.abs(Math.IEEEremainder(x - longWay.centre().x, 360))
                        > longWay.getWidth() / 2)
            .count();
    DoubleSummaryStatistics east =
        DoubleStream.of(ground).map(x -> Globe.near(x, 180)).summaryStatistics();
    // A worldwide ground lies on both sides of every meridian, and so tells nothing.
    boolean regional = east.getMax() - east.getMin() < 180;
    boolean straddles = east.getMin() < 180 && east.getMax() > 180;
    return 2 * beyond > ground.length
        || (regional && (straddles || (beyond > 0 && longWay.getWidth() > 270)));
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
    // Flags leave degrees unremarked, since that is what GeoJSON means by them.
    boolean flags = inputs.study().source().file() == null;
    if (file.crs().isEmpty() && !(flags && degrees)) {
      inputs
          .run()
          .warn(
              "%s was taken to be in %s; set %s to lonlat or planar to settle it"
                  .formatted(
                      file.source(),
                      MapFrame.kind(degrees),
                      flags ? "--coordinates" : "`coordinates` beside `file`"));
    }
    return degrees;
  }

  private static boolean fitTheGlobe(Places stations) {
    return Stream.of(stations.points())
        .allMatch(p -> Math.abs(p[0]) <= 360 && Math.abs(p[1]) <= 90);
  }

  /** Made-up shapes lie around the origin, where the globe has only sea. */
  private static boolean isADrawing(double[][] places) {
    Envelope extent = MapFrame.extent(places);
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
    return Blame.on(file.source() + ": ", builder);
  }

  static List<Site> vertices(Geometry line) {
    return Stream.of(line.getCoordinates()).map(corner -> Site.at(corner.x, corner.y)).toList();
  }
}
