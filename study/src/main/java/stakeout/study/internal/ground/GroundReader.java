package stakeout.study.internal.ground;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import stakeout.core.CoordinateSystem;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.designs.Domains;
import stakeout.designs.Region;
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.file.Node;
import stakeout.study.internal.file.Section;
import stakeout.study.internal.geojson.Feature;
import stakeout.study.internal.read.DataReader;
import stakeout.study.internal.read.SiteReader;
import stakeout.study.internal.read.TableReader;
import stakeout.study.internal.read.TargetReader;
import stakeout.study.internal.table.Coordinates;
import stakeout.study.internal.table.Places;
import stakeout.study.internal.table.Table;

/** Reads {@code domain}. */
public final class GroundReader {
  private static final List<String> KINDS =
      List.of("interval", "box", "points", "polygon", "river", "network", "hull");

  private GroundReader() {}

  public static Ground read(LoadedStudy study) {
    if (!study.root().has("domain")) {
      return withoutDomain(study);
    }
    Section section =
        study
            .root()
            .get("domain")
            .section(Stream.concat(KINDS.stream(), Stream.of("coordinates")).toList());
    Node kind = section.oneOf(KINDS);
    return kind.build(
        () ->
            switch (kind.key()) {
              case "interval" -> Plane.of(Domain.box(kind.ends()));
              case "box" -> written(Domain.box(SiteReader.sides(kind)), section, study);
              case "points" -> kind.isList() ? listed(kind, section, study) : points(kind, study);
              case "polygon" -> polygon(kind, study);
              case "river" -> Course.read(kind, study);
              case "network" -> Streams.read(kind, study);
              default -> hull(kind, study);
            });
  }

  /** Returns what {@code coordinates} says, in a section, in {@code domain} or as a flag. */
  static Coordinates stated(Section section, LoadedStudy study) {
    return section
        .find("coordinates")
        .or(() -> study.root().get("domain").openSection().find("coordinates"))
        .map(
            node ->
                node.choice("lonlat", "planar").equals("lonlat")
                    ? Coordinates.LONLAT
                    : Coordinates.PLANAR)
        .orElse(study.run().tableOptions().coordinates());
  }

  /** A domain that is written in the study is in degrees if it says so, or if its stations are. */
  private static Ground written(Domain domain, Section section, LoadedStudy study) {
    Coordinates stated = stated(section, study);
    boolean lonLat =
        stated == Coordinates.LONLAT
            || (stated == Coordinates.AUTO
                && domain.dimension() == 2
                && stationsAreOnlyInDegrees(study));
    if (!lonLat) {
      return Plane.of(domain);
    }
    Domain globe = Domains.onGlobe(domain);
    double[][] corners = {{domain.lower(0), domain.lower(1)}, {domain.upper(0), domain.upper(1)}};
    return new Area(
        Optional.of(globe),
        MapFrame.around(corners, CoordinateSystem.LON_LAT).centredOn(globe),
        List.of());
  }

  private static boolean stationsAreOnlyInDegrees(LoadedStudy study) {
    return study
        .stationTable()
        .flatMap(table -> Places.find(table, Coordinates.PLANAR, 2))
        .filter(Places::lonLat)
        .isPresent();
  }

  private static Ground listed(Node node, Section section, LoadedStudy study) {
    List<Site> points = node.list().stream().map(point -> Site.at(point.numbers())).toList();
    Ground asWritten = written(Domain.points(points), section, study);
    if (asWritten.system() == CoordinateSystem.PLANAR) {
      return asWritten;
    }
    MapFrame frame =
        MapFrame.around(
            points.stream().map(Site::coordinates).toArray(double[][]::new),
            CoordinateSystem.LON_LAT);
    Domain domain =
        Domain.points(points.stream().map(point -> frame.site(point.coordinates())).toList());
    return new Area(Optional.of(Domains.onGlobe(domain)), frame, List.of());
  }

  private static Ground points(Node node, LoadedStudy study) {
    Table table = TableReader.read(node, study.run());
    Ground bare =
        bare(
            Places.of(
                table, stationsAreOnlyInDegrees(study) ? Coordinates.LONLAT : Coordinates.AUTO, 0));
    Domain domain = Domain.points(study.covariates().required(bare.locate(table), 0));
    return bare instanceof Area area
        ? new Area(Optional.of(Domains.onGlobe(domain)), area.frame(), List.of())
        : Plane.of(domain);
  }

  private static Ground polygon(Node node, LoadedStudy study) {
    Shapes shapes = Shapes.read(node, study);
    Geometry[] polygons =
        shapes.require(shapes.file().polygons(), "polygons").stream()
            .map(Feature::geometry)
            .toArray(Geometry[]::new);
    Region region =
        shapes.naming(
            () ->
                Domains.polygon(
                    new GeometryFactory().createGeometryCollection(polygons),
                    shapes.frame().system()));
    region.warnings().forEach(warning -> study.run().warn(shapes.file().source() + ": " + warning));
    return new Area(Optional.of(region), shapes.frame().centredOn(region), List.of());
  }

  private static Ground hull(Node node, LoadedStudy study) {
    node.choice("data");
    Table table =
        TableReader.read(
            DataReader.section(study.root())
                .orElseThrow(() -> node.error("`hull: data` needs `data`; add it")),
            study.run());
    Places places = Places.of(table);
    Ground bare = bare(places);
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
    MapFrame frame = MapFrame.around(places.points(), bare.system()).centredOn(hull);
    return new Area(
        Optional.of(hull),
        frame,
        List.of("No region was given, so the region is the stations' convex hull."));
  }

  private static Ground withoutDomain(LoadedStudy study) {
    return study
        .stationTable()
        .map(table -> bare(Places.of(table)))
        .or(
            () ->
                TargetReader.dimension(study.root())
                    .map(dimension -> new Plane(Optional.empty(), dimension)))
        .orElseThrow(() -> study.lacks("domain", "add one, such as `domain: {interval: [0, 1]}`"));
  }

  /** Returns the ground of a table's places, with no domain. */
  private static Ground bare(Places places) {
    return places.lonLat()
        ? new Area(
            Optional.empty(), MapFrame.around(places.points(), CoordinateSystem.LON_LAT), List.of())
        : new Plane(Optional.empty(), places.points()[0].length);
  }
}
