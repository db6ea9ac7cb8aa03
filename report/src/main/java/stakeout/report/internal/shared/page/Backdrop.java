package stakeout.report.internal.shared.page;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.report.internal.shared.plot.ColourScale;
import stakeout.report.internal.shared.plot.MapPicture;
import stakeout.report.internal.shared.plot.Marker;
import stakeout.report.internal.shared.plot.Marks;
import stakeout.report.internal.shared.plot.Range;
import stakeout.report.internal.shared.plot.Shading;
import stakeout.report.internal.shared.plot.Trace;
import stakeout.report.internal.shared.web.MapView;

/** The window and the outlines that all the maps of one comparison share. */
final class Backdrop {
  private final Geography geography;
  private final List<Trace> rings;
  private final List<Trace> streams;
  private final List<List<Trace>> excluded;
  private Range x = Range.EMPTY;
  private Range y = Range.EMPTY;

  /** Frames the domain, and any of these sites that lie beyond it. */
  Backdrop(Geography geography, List<SiteGroup> groups, List<Geometry> excluded) {
    this.geography = geography;
    this.excluded =
        excluded.stream()
            .flatMap(
                area -> IntStream.range(0, area.getNumGeometries()).mapToObj(area::getGeometryN))
            .filter(part -> part.getDimension() == 2 && !part.isEmpty())
            .map(Backdrop::rings)
            .toList();
    Domain domain = geography.domain();
    this.rings = geography.region().map(Backdrop::rings).orElse(List.of());
    this.streams = streams(geography);
    if (geography.river().isEmpty()) {
      include(
          new Range(domain.lower(0), domain.upper(0)), new Range(domain.lower(1), domain.upper(1)));
    }
    streams.forEach(line -> include(Range.of(line.x()), Range.of(line.y())));
    for (SiteGroup group : groups) {
      Marks marks = group.marks(geography::place);
      include(Range.of(marks.x()), Range.of(marks.y()));
    }
  }

  /** Draws values, and sites over them. */
  MapPicture map(String title, Shading shading, ColourScale scale, List<SiteGroup> groups) {
    include(shading);
    return map(title, groups).shade(shading, scale);
  }

  MapView view(List<MapView.Layer> layers) {
    layers.forEach(layer -> include(layer.shading()));
    return new MapView(x, y, geography.projection(), rings, streams, excluded, layers);
  }

  private MapPicture map(String title, List<SiteGroup> groups) {
    MapPicture map = new MapPicture(title, geography.mapRuler(0), geography.mapRuler(1), x, y);
    for (SiteGroup group : groups) {
      Marks marks = group.marks(geography::place);
      if (group.marker() == Marker.ADDED && geography.domain().dimension() <= 2) {
        map.markAndName(marks);
      } else {
        map.mark(marks);
      }
    }
    return map.outline(rings).streams(streams).exclude(excluded);
  }

  private void include(Shading shading) {
    if (shading instanceof Shading.Cells cells) {
      include(cells.x(), cells.y());
    } else if (shading instanceof Shading.Dots dots) {
      include(Range.of(dots.x()), Range.of(dots.y()));
    }
  }

  private void include(Range across, Range up) {
    x = x.union(across);
    y = y.union(up);
  }

  /** Returns a test for the nodes of a grid whose neighbouring cells touch a region. */
  static Predicate<Site> near(Geometry region, double stepX, double stepY) {
    PreparedGeometry prepared = PreparedGeometryFactory.prepare(region);
    return node -> {
      Envelope cells = new Envelope(new Coordinate(node.coordinate(0), node.coordinate(1)));
      cells.expandBy(stepX, stepY);
      return prepared.intersects(region.getFactory().toGeometry(cells));
    };
  }

  static Trace line(List<Site> vertices) {
    return new Trace(Canvas.coordinates(vertices, 0), Canvas.coordinates(vertices, 1));
  }

  private static List<Trace> streams(Geography geography) {
    if (geography.network().isPresent()) {
      return geography.network().get().edges().stream().map(edge -> line(edge.vertices())).toList();
    }
    return geography.river().stream().map(river -> line(river.course())).toList();
  }

  private static List<Trace> rings(Geometry polygons) {
    Geometry boundary = polygons.getBoundary();
    return IntStream.range(0, boundary.getNumGeometries())
        .mapToObj(ring -> Stream.of(boundary.getGeometryN(ring).getCoordinates()))
        .map(corners -> line(corners.map(corner -> Site.at(corner.x, corner.y)).toList()))
        .toList();
  }
}
