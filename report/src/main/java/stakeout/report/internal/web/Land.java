package stakeout.report.internal.web;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import stakeout.report.internal.shared.exhibit.Geography;
import stakeout.report.internal.svg.Basemap;
import stakeout.report.internal.svg.Range;
import stakeout.report.internal.svg.Trace;

/** The countries and states around a map, in its own coordinates. */
final class Land {
  /** The least margin, in degrees. */
  private static final double MARGIN = 2;

  /** Further out than this many degrees, a projection may fold over. */
  private static final double PROJECTED_MARGIN = 25;

  private Land() {}

  /** Returns the rings of each, or nothing if the map's place on the Earth is not known. */
  static List<List<Trace>> around(Basemap view, Geography geography) {
    if (view.isGeographic()) {
      return near(view.x(), view.y(), 180);
    }
    return geography.globe().map(globe -> projected(view, globe)).orElse(List.of());
  }

  private static List<List<Trace>> projected(Basemap view, Geography.Globe globe) {
    Trace nodes =
        new Trace(
            IntStream.range(0, 9).mapToDouble(i -> view.x().at(i % 3 / 2.0)).toArray(),
            IntStream.range(0, 9)
                .mapToDouble(i -> view.y().at(Math.floorDiv(i, 3) / 2.0))
                .toArray());
    Trace degrees = moved(nodes, globe.toDegrees());
    Range longitudes = Range.of(degrees.x());
    if (longitudes.isEmpty() || longitudes.length() > 180) {
      return List.of();
    }
    return near(longitudes, Range.of(degrees.y()), PROJECTED_MARGIN).stream()
        .map(rings -> rings.stream().map(ring -> moved(ring, globe.fromDegrees())).toList())
        .toList();
  }

  private static List<List<Trace>> near(Range longitudes, Range latitudes, double most) {
    double margin = Math.min(most, MARGIN + 3 * Math.max(longitudes.length(), latitudes.length()));
    return Atlas.within(
        new Range(longitudes.low() - margin, longitudes.high() + margin),
        new Range(
            Math.max(-89, latitudes.low() - margin), Math.min(89, latitudes.high() + margin)));
  }

  private static Trace moved(Trace line, UnaryOperator<double[]> move) {
    List<double[]> points =
        IntStream.range(0, line.x().length)
            .mapToObj(i -> move.apply(new double[] {line.x()[i], line.y()[i]}))
            .filter(point -> Math.abs(point[0]) + Math.abs(point[1]) < 1e12)
            .toList();
    return new Trace(
        points.stream().mapToDouble(point -> point[0]).toArray(),
        points.stream().mapToDouble(point -> point[1]).toArray());
  }
}
