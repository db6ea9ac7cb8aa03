package stakeout.study.internal.ground;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import stakeout.core.CoordinateSystem;
import stakeout.core.Covariate;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.geometry.Globe;
import stakeout.designs.Domains;
import stakeout.designs.Region;
import stakeout.geodata.ShapeKind;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.crs.Reprojection;
import stakeout.geodata.internal.shared.raster.CellFrame;
import stakeout.geodata.internal.shared.raster.RasterFile;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.vector.Feature;
import stakeout.geodata.internal.shared.vector.VectorLayer;
import stakeout.study.internal.spec.CovariateSpec;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.Source;

/** Brings further files into a ground's coordinates: shapes for the sites, and rasters. */
public record MapFiles(GroundInputs inputs, Ground ground) {
  /** The share of a region that may be left out because a raster lacks it. */
  private static final double SLIVERS = 0.1;

  /** The km from its middle that a projected map may reach. */
  private static final double REACH = 6000;

  /**
   * Returns a file's lines and polygons in the coordinates of the map, which are the sites' own but
   * on a river; empty if it is a list of points. A raster gives its cells with data.
   */
  public Optional<Geometry> shapes(FileSpec file) {
    return inputs
        .shapes(file, ShapeKind.ANY)
        .filter(layer -> !layer.lines().isEmpty() || !layer.polygons().isEmpty())
        .map(layer -> file.at(FileSpec::file).build(() -> onTheMap(layer)));
  }

  /** Returns each polygon of a file on the map, with its properties; none for a raster. */
  List<Feature> polygons(FileSpec file) {
    Source at = file.at(FileSpec::file);
    if (inputs.isRaster(file)) {
      return List.of();
    }
    List<Feature> parts = new ArrayList<>();
    for (VectorLayer read : inputs.shapes(file, ShapeKind.POLYGONS).stream().toList()) {
      MapFrame frame = frame(read.source());
      for (Feature drawn : at.build(() -> inSystemOf(frame, read)).polygons()) {
        parts(whole(drawn, frame)).forEach(part -> parts.add(drawn.with(frame.near(part))));
      }
    }
    return parts;
  }

  private static Stream<Geometry> parts(Geometry shape) {
    return IntStream.range(0, shape.isEmpty() ? 0 : shape.getNumGeometries())
        .mapToObj(shape::getGeometryN);
  }

  private VectorLayer inSystemOf(MapFrame frame, VectorLayer read) {
    boolean lonLat =
        read.crs().map(Crs::isGeographic).orElse(frame.isGlobe() && read.fitsTheGlobe());
    VectorLayer layer =
        frame
            .systemOf(read.source(), read.crs(), read.extent(), lonLat)
            .map(own -> nearby(read.statedIn(own), frame).in(frame.crs().orElseThrow()))
            .orElse(read);
    inputs.run().warn(layer.warnings());
    return layer;
  }

  private Geometry onTheMap(VectorLayer read) {
    MapFrame frame = frame(read.source());
    VectorLayer layer = inSystemOf(frame, read);
    List<Geometry> shapes = new ArrayList<>();
    layer.polygons().forEach(one -> shapes.add(whole(one, frame)));
    layer.lines().forEach(line -> shapes.add(whole(line, frame)));
    return new GeometryFactory()
        .buildGeometry(shapes.stream().flatMap(MapFiles::parts).map(frame::near).toList());
  }

  /** Returns a line or a valid polygon, whose longitudes run on across 180. */
  private Geometry whole(Feature shape, MapFrame frame) {
    double[] mapped =
        ground
            .domain()
            .filter(domain -> domain.dimension() == 2)
            .map(
                domain ->
                    new double[] {
                      domain.lower(0), (domain.lower(0) + domain.upper(0)) / 2, domain.upper(0)
                    })
            .orElse(new double[0]);
    Geometry drawn = Shapes.asDrawn(shape, frame, inputs, mapped);
    if (frame.isGlobe() && Shapes.jumpsAt180(drawn)) {
      return drawn.getDimension() == 2
          ? Domains.polygon(drawn, CoordinateSystem.LON_LAT).geometry()
          : eastwards(drawn);
    }
    return drawn.getDimension() == 2 ? GeometryFixer.fix(drawn) : drawn;
  }

  private static Geometry eastwards(Geometry line) {
    Geometry moved = line.copy();
    moved.apply((CoordinateFilter) corner -> corner.x = Globe.near(corner.x, 180));
    moved.geometryChanged();
    return moved;
  }

  /** A projection fails on the far side of the globe, where a worldwide file has features too. */
  private static VectorLayer nearby(VectorLayer layer, MapFrame frame) {
    Crs own = layer.crs().orElseThrow();
    if (!own.isGeographic() || frame.isGlobe()) {
      return layer;
    }
    double[] middle =
        Reprojection.between(frame.crs().orElseThrow(), own)
            .apply(frame.longitude(), frame.latitude());
    Predicate<Coordinate> near =
        corner -> Globe.arc(middle, new double[] {corner.x, corner.y}) < REACH;
    List<Feature> kept =
        layer.features().stream()
            .filter(feature -> Stream.of(feature.geometry().getCoordinates()).anyMatch(near))
            .toList();
    return kept.isEmpty()
        ? layer
        : new VectorLayer(layer.source(), kept, layer.crs(), layer.warnings());
  }

  /**
   * Returns a raster at a site's coordinates, bilinear between its cells; NaN where it has no data.
   *
   * @param column the column to read if the file is a table on a regular grid
   */
  public Covariate covariate(FileSpec file, String column) {
    MapRaster raster = raster(file, column);
    return coordinates -> raster.at(ground.onMap(coordinates), true);
  }

  /** As {@link #covariate}, but with the value of the cell itself, as suits a count of people. */
  public Covariate cells(FileSpec file, String column) {
    MapRaster raster = raster(file, column);
    return coordinates -> raster.at(ground.onMap(coordinates), false);
  }

  /** Returns the grid of those cells, unless the raster is in another system. */
  public Optional<CellFrame> grid(FileSpec file, String column) {
    return raster(file, column).grid();
  }

  /** Returns the cells at some sites for each of some covariates, which are bands of one raster. */
  public double[][] cellsAt(List<CovariateSpec> bands, List<Site> sites) {
    CovariateSpec first = bands.get(0);
    FileSpec file = first.raster().orElseThrow();
    return file.at(FileSpec::file)
        .build(
            () -> {
              RasterFile whole = (RasterFile) inputs.open(file).raster(first.name());
              return onTheMap(file, first.band().isPresent() ? whole.knowingItsBands() : whole)
                  .cellsAt(
                      bands.stream().mapToInt(band -> band.band().orElse(1)).toArray(),
                      sites.stream().map(site -> ground.onMap(site.coordinates())));
            });
  }

  /** Returns a region without the slivers for which a raster has no data. */
  Region covered(Region region, FileSpec file, String column) {
    Geometry whole = region.geometry();
    Geometry kept =
        OverlayNGRobust.overlay(whole, raster(file, column).footprint(), OverlayNG.INTERSECTION);
    double lost = 1 - kept.getArea() / whole.getArea();
    if (lost < 1e-9) {
      return region;
    }
    String share =
        "%s has no data for %s%% of the region".formatted(file.file(), Checks.rough(100 * lost));
    if (lost > SLIVERS) {
      throw new InputException(
          "%s, and at most %s%% may be left out; check its coordinate system, give a raster that covers the region, or make the raster the region with --region"
              .formatted(share, Checks.rough(100 * SLIVERS)));
    }
    inputs.run().warn(share + ", which was left out");
    List<?> polygons = PolygonExtracter.getPolygons(kept);
    return Domains.polygon(kept.getFactory().buildGeometry(polygons), ground.system());
  }

  /** One reading serves the whole run, so that a covariate is the same wherever it is asked for. */
  MapRaster raster(FileSpec file, String column) {
    Supplier<MapRaster> reading = () -> file.at(FileSpec::file).build(() -> read(file, column));
    return inputs.run().once(List.of(file, column), MapRaster.class, reading);
  }

  private MapRaster read(FileSpec file, String column) {
    RasterFile whole = (RasterFile) inputs.open(file).raster(column);
    RasterFile raster =
        inputs.study().model().covariates().stream()
            .filter(one -> one.name().equals(column) && one.raster().equals(Optional.of(file)))
            .flatMap(one -> one.band().stream())
            .findFirst()
            .map(whole::band)
            .orElse(whole);
    return onTheMap(file, raster);
  }

  private MapRaster onTheMap(FileSpec file, RasterFile raster) {
    inputs.run().record(file.file());
    MapFrame frame = frame(raster.source());
    Envelope extent = raster.frame().extent();
    Optional<Crs> stated = inputs.systemOf(file, raster.crs(), extent);
    boolean fitsDegrees = frame.isGlobe() && MapFrame.GLOBE.covers(extent.centre());
    boolean lonLat = stated.map(Crs::isGeographic).orElse(fitsDegrees);
    Optional<Crs> own = frame.systemOf(raster.source(), stated, extent, lonLat);
    return new MapRaster(raster, own, frame, needed(frame));
  }

  /** The part of the map with the domain and the stations. */
  private Envelope needed(MapFrame frame) {
    Envelope extent = new Envelope();
    ground
        .domain()
        .filter(domain -> domain.dimension() == 2)
        .ifPresent(
            domain ->
                extent.init(domain.lower(0), domain.upper(0), domain.lower(1), domain.upper(1)));
    Consumer<Site> include = site -> extent.expandToInclude(site.coordinate(0), site.coordinate(1));
    if (ground.river().isPresent()) {
      ground.river().get().course().forEach(include);
      return extent;
    }
    List<Table> tables = new ArrayList<>();
    inputs.study().data().ifPresent(data -> tables.add(DataCheck.withoutStrays(inputs)));
    Optional<DomainSpec.PointsSpec> points = inputs.study().domain().flatMap(DomainSpec::points);
    points.flatMap(DomainSpec.PointsSpec::file).map(inputs::table).ifPresent(tables::add);
    tables.forEach(
        table -> Stream.of(frame.places(table).points()).map(frame::site).forEach(include));
    return extent;
  }

  private MapFrame frame(String source) {
    if (ground.map().isPresent()) {
      return ground.map().get();
    }
    if (ground.dimension() != 2) {
      throw new InputException(
          source + " is a map, but the study's places are not on one; give a table in its place");
    }
    return new MapFrame(CoordinateSystem.PLANAR, 0, 0, false, Optional.empty(), inputs.run());
  }
}
