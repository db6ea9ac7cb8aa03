package stakeout.study.internal.ground;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.geom.util.LineStringExtracter;
import org.locationtech.jts.linearref.LinearLocation;
import org.locationtech.jts.linearref.LocationIndexedLine;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.StreamNetwork;
import stakeout.core.internal.shared.Indices;
import stakeout.designs.internal.shared.NetworkDomain;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.report.internal.shared.table.PlainText;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.FileSpec;

/** Narrows listed targets and streams to the polygons of the domain's {@code within}. */
public record Inside(MapFiles files) {

  private Optional<FileSpec> file() {
    return files.inputs().study().domain().flatMap(DomainSpec::within);
  }

  private PreparedGeometry polygons(FileSpec file) {
    return PreparedGeometryFactory.prepare(
        files
            .shapes(file)
            .filter(shapes -> shapes.getDimension() == 2)
            .map(OverlayNGRobust::union)
            .orElseThrow(
                () -> file.source().error(file.file() + " has no polygons; name another region")));
  }

  private static InputException none(FileSpec region, String what) {
    return region
        .source()
        .error(
            "%s lies inside %s; check that both are in one coordinate system"
                .formatted(what, region.file()));
  }

  /** Returns the rows of a file of targets that are to be mapped. */
  public Table targets(FileSpec listed) {
    Table all = files.inputs().table(listed);
    return file()
        .map(
            region ->
                files
                    .inputs()
                    .run()
                    .once(List.of(listed, region), Table.class, () -> targets(all, region)))
        .orElse(all);
  }

  private Table targets(Table all, FileSpec region) {
    PreparedGeometry area = polygons(region);
    Ground.Located rows = files.ground().locate(all);
    int[] inside =
        Indices.where(
            rows.sites().size(),
            row -> {
              double[] place = files.ground().onMap(rows.sites().get(row).coordinates());
              return area.intersects(
                  area.getGeometry().getFactory().createPoint(new Coordinate(place[0], place[1])));
            });
    if (inside.length == 0) {
      throw none(region, "no target of " + all.source());
    }
    files
        .inputs()
        .run()
        .note(
            "%s of the %s targets lie inside the region, and only those are mapped."
                .formatted(inside.length, rows.sites().size()));
    return rows.table().select(inside);
  }

  /** Returns the parts of a network that are to be mapped, unless that is all of it. */
  Optional<NetworkDomain> streams(StreamNetwork network) {
    if (file().isEmpty()) {
      return Optional.empty();
    }
    PreparedGeometry area = polygons(file().get());
    List<NetworkDomain.Stretch> inside =
        IntStream.range(0, network.edges().size())
            .boxed()
            .flatMap(edge -> stretches(network, edge, area))
            .toList();
    if (inside.isEmpty()) {
      throw none(file().get(), "no stream");
    }
    NetworkDomain part = new NetworkDomain(network, inside);
    files
        .inputs()
        .run()
        .note(
            "%s of the streams' length lies inside the region, and only that is mapped."
                .formatted(PlainText.percent(part.length() / new NetworkDomain(network).length())));
    return Optional.of(part);
  }

  private static Stream<NetworkDomain.Stretch> stretches(
      StreamNetwork network, int edge, PreparedGeometry area) {
    List<Site> vertices = network.edges().get(edge).vertices();
    LineString line =
        area.getGeometry()
            .getFactory()
            .createLineString(
                vertices.stream()
                    .map(site -> new Coordinate(site.coordinate(0), site.coordinate(1)))
                    .toArray(Coordinate[]::new));
    if (!area.intersects(line)) {
      return Stream.of();
    }
    double[] along = new double[vertices.size()];
    for (int i = 1; i < along.length; i++) {
      along[i] =
          along[i - 1]
              + network
                  .system()
                  .distance(vertices.get(i - 1).coordinates(), vertices.get(i).coordinates());
    }
    ToDoubleFunction<LinearLocation> share =
        at -> {
          int from = at.getSegmentIndex();
          double next = along[Math.min(from + 1, along.length - 1)];
          return (along[from] + at.getSegmentFraction() * (next - along[from]))
              / along[along.length - 1];
        };
    List<?> pieces =
        area.covers(line)
            ? List.of(line)
            : LineStringExtracter.getLines(
                OverlayNGRobust.overlay(line, area.getGeometry(), OverlayNG.INTERSECTION));
    LocationIndexedLine index = new LocationIndexedLine(line);
    return pieces.stream()
        .map(Geometry.class::cast)
        .filter(piece -> !piece.isEmpty())
        .map(piece -> Stream.of(index.indicesOf(piece)).mapToDouble(share).sorted().toArray())
        .filter(ends -> ends[0] < ends[1])
        .map(ends -> new NetworkDomain.Stretch(edge, ends[0], ends[1]));
  }
}
