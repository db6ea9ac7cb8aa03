package stakeout.study.internal.ground;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import stakeout.core.CoordinateSystem;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.designs.Domains;
import stakeout.designs.Region;
import stakeout.geodata.ShapeKind;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.table.Coordinates;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.spec.CovariateSpec;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.Span;
import stakeout.study.internal.spec.TargetSpec;
import stakeout.study.internal.spec.Tuple;

/** Makes the ground that {@code domain} describes. */
public final class Grounds {

  private Grounds() {}

  public static Ground of(GroundInputs inputs) {
    Ground ground = InputSpace.of(inputs).orElseGet(() -> stated(inputs));
    for (CovariateSpec covariate : inputs.study().model().covariates()) {
      if (covariate.band().isPresent() && covariate.raster().isEmpty()) {
        throw covariate
            .at(CovariateSpec::band)
            .error("`band` is one of a raster's; add `raster`, or remove it");
      }
      if (covariate.raster().isPresent()) {
        MapFiles files = new MapFiles(inputs, ground);
        ground =
            ground.cut(region -> files.covered(region, covariate.raster().get(), covariate.name()));
      }
    }
    return ground;
  }

  /** Returns the ground of a domain that no file describes. */
  public static Ground plain(Domain domain) {
    return Plane.of(domain);
  }

  private static Ground stated(GroundInputs inputs) {
    Optional<DomainSpec> domain = inputs.study().domain();
    if (domain.isEmpty()) {
      return withoutDomain(inputs);
    }
    return domain.get().source().first().build(() -> of(domain.get(), inputs));
  }

  private static Ground of(DomainSpec spec, GroundInputs inputs) {
    if (spec.box().isPresent()) {
      return written(Domain.box(Span.sides(spec.box().get().sides())), inputs);
    }
    if (spec.points().isPresent()) {
      DomainSpec.PointsSpec points = spec.points().get();
      return points.list().isEmpty() ? points(points, inputs) : listed(points, inputs);
    }
    return spec.interval()
        .<Ground>map(ends -> Plane.of(Domain.box(Span.sides(List.of(ends)))))
        .or(() -> spec.polygon().map(file -> polygon(file, inputs)))
        .or(() -> spec.river().map(river -> Course.read(river, inputs)))
        .or(() -> spec.network().map(network -> Streams.read(network, inputs)))
        .orElseGet(() -> aroundStations(spec, inputs));
  }

  /** A domain that is written in the study is in degrees if it says so, or if its stations are. */
  private static Ground written(Domain domain, GroundInputs inputs) {
    Coordinates stated = inputs.stated();
    boolean lonLat =
        stated == Coordinates.LONLAT
            || (stated == Coordinates.AUTO
                && domain.dimension() == 2
                && stationsAreOnlyInDegrees(inputs));
    if (!lonLat
        && (domain.dimension() != 2
            || inputs.system().filter(crs -> !crs.isGeographic()).isEmpty())) {
      return Plane.of(domain);
    }
    double[][] corners = {{domain.lower(0), domain.lower(1)}, {domain.upper(0), domain.upper(1)}};
    Domain measured = lonLat ? Domains.onGlobe(domain) : domain;
    return new Area(
        Optional.of(measured),
        MapFrame.around(corners, lonLat, inputs.system(), inputs.run()).centredOn(measured),
        List.of());
  }

  private static boolean stationsAreOnlyInDegrees(GroundInputs inputs) {
    return inputs
        .stationTable()
        .flatMap(table -> Places.find(table, Coordinates.PLANAR, 2))
        .filter(Places::lonLat)
        .isPresent();
  }

  private static Ground listed(DomainSpec.PointsSpec spec, GroundInputs inputs) {
    List<Site> points = spec.list().stream().map(point -> Site.at(point.array())).toList();
    Ground asWritten = written(Domain.points(points), inputs);
    if (asWritten.system() == CoordinateSystem.PLANAR) {
      return asWritten;
    }
    MapFrame frame =
        MapFrame.around(
            points.stream().map(Site::coordinates).toArray(double[][]::new),
            true,
            inputs.system(),
            inputs.run());
    Domain domain =
        Domain.points(points.stream().map(point -> frame.site(point.coordinates())).toList());
    return new Area(Optional.of(Domains.onGlobe(domain)), frame, List.of());
  }

  private static Ground points(DomainSpec.PointsSpec spec, GroundInputs inputs) {
    FileSpec file = spec.file().orElseThrow(() -> spec.source().lacks("file"));
    Table table = inputs.table(file);
    Ground bare =
        bare(
            Places.of(
                table, stationsAreOnlyInDegrees(inputs) ? Coordinates.LONLAT : Coordinates.AUTO, 0),
            inputs);
    Table mapped = new Inside(new MapFiles(inputs, bare)).targets(file);
    Domain domain = Domain.points(new TrendColumns(inputs, bare).required(mapped, 0));
    return bare instanceof Area area
        ? new Area(
            Optional.of(area.frame().isGlobe() ? Domains.onGlobe(domain) : domain),
            area.frame(),
            List.of())
        : Plane.of(domain);
  }

  private static Ground polygon(FileSpec file, GroundInputs inputs) {
    Shapes shapes = Shapes.read(file, ShapeKind.POLYGONS, inputs);
    Geometry[] polygons =
        shapes.require(shapes.file().polygons(), "polygons").stream()
            .map(polygon -> Shapes.asDrawn(polygon, shapes.frame(), inputs))
            .toArray(Geometry[]::new);
    Region region =
        shapes.naming(
            () ->
                Domains.polygon(
                    new GeometryFactory().createGeometryCollection(polygons),
                    shapes.frame().system()));
    region
        .warnings()
        .forEach(warning -> inputs.run().warn(shapes.file().source() + ": " + warning));
    return new Area(Optional.of(region), shapes.frame().centredOn(region), List.of());
  }

  private static Ground aroundStations(DomainSpec spec, GroundInputs inputs) {
    if (inputs.study().data().isEmpty()) {
      throw new InputException(
          "`%s: data` needs `data`; add it"
              .formatted(spec.hull().isPresent() ? "hull" : "outline"));
    }
    Table table = DataCheck.withoutStrays(inputs);
    Places places = Places.of(table);
    Ground bare = bare(places, inputs);
    List<Site> sites = bare.locate(table).sites();
    if (bare.dimension() != 2) {
      Domain extent = Domain.points(sites);
      return Plane.of(
          Domain.box(
              IntStream.range(0, bare.dimension())
                  .mapToObj(a -> new double[] {extent.lower(a), extent.upper(a)})
                  .toArray(double[][]::new)));
    }
    Region hull = Domains.hull(sites, bare.system());
    MapFrame frame = MapFrame.around(places, inputs.run()).centredOn(hull);
    Optional<SampledGround> tight =
        spec.outline().flatMap(any -> SampledGround.within(hull, sites, bare.system()));
    String remark =
        tight
            .map(
                found ->
                    "No region was given, and %s%% of the stations' convex hull is far from all of them, so the region is a tighter outline around them. Give the true one with --region FILE, or the hull with --region hull."
                        .formatted(Math.round(100 * found.farShare())))
            .orElse("No region was given, so the region is the stations' convex hull.");
    return new Area(
        Optional.of(tight.map(SampledGround::region).orElse(hull)), frame, List.of(remark));
  }

  private static Ground withoutDomain(GroundInputs inputs) {
    if (inputs.stationTable().isPresent()) {
      return bare(Places.of(inputs.stationTable().get()), inputs);
    }
    Optional<Tuple> first = inputs.study().targets().stream().findFirst().flatMap(TargetSpec::at);
    String remedy = "add one, such as `domain: {interval: [0, 1]}`";
    Tuple target = first.orElseThrow(() -> inputs.study().lacks("domain", remedy));
    return new Plane(Optional.empty(), target.values().size());
  }

  /** Returns the ground of a table's places, with no domain. */
  private static Ground bare(Places places, GroundInputs inputs) {
    return places.points()[0].length == 2
            && (places.crs().isPresent() || inputs.system().isPresent())
        ? new Area(Optional.empty(), frame(places, inputs), List.of())
        : new Plane(Optional.empty(), places.points()[0].length);
  }

  /** Returns the frame around a table's places, in the stations' system if both are known. */
  static MapFrame frame(Places places, GroundInputs inputs) {
    Optional<Crs> stations = inputs.system();
    if (stations.isEmpty() || (places.crs().isEmpty() && stations.get().isGeographic())) {
      return MapFrame.around(places, inputs.run());
    }
    MapFrame theirs =
        MapFrame.around(
            Places.of(inputs.stationTable().orElseThrow(), Coordinates.PLANAR, 2), inputs.run());
    return MapFrame.around(
        theirs.places(places.table()).points(), theirs.isGlobe(), stations, inputs.run());
  }
}
