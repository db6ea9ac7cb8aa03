package stakeout.report.internal.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import stakeout.core.CoordinateSystem;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.report.internal.figure.Layout;
import stakeout.report.internal.shared.exhibit.Canvas;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Exhibits;
import stakeout.report.internal.shared.exhibit.Geography;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.report.internal.svg.Range;
import stakeout.report.internal.svg.Trace;

class ExplorerTest {
  @Test
  void theAtlasHasColoradoWhereItIs() {
    List<Trace> rings =
        Atlas.within(new Range(-112, -99), new Range(35, 43)).stream()
            .flatMap(List::stream)
            .toList();
    Trace colorado = around(rings, -105, 39.7).get(0);
    assertThat(around(rings, -105, 39.7)).hasSize(1);
    assertThat(Range.of(colorado.x()).low()).isCloseTo(-109.06, within(0.02));
    assertThat(Range.of(colorado.y()).high()).isCloseTo(41, within(0.02));
  }

  @Test
  void landRunsOnAcrossTheDateLine() {
    List<Trace> rings =
        Atlas.within(new Range(170, 205), new Range(58, 72)).stream()
            .flatMap(List::stream)
            .toList();
    assertThat(around(rings, 182, 67.5)).as("Chukotka").hasSize(1);
    assertThat(around(rings, 202, 66)).as("Alaska").hasSize(1);
    assertThat(around(rings, 184, 61)).as("the Bering Sea").isEmpty();
  }

  @Test
  void twentyThousandLongHistoriesLeaveRoomForTheRestOfThePage() {
    List<LocalDateTime> dates =
        IntStream.range(0, 60).mapToObj(LocalDateTime.of(2020, 1, 1, 0, 0)::plusDays).toList();
    SplittableRandom random = new SplittableRandom(1);
    Exhibit.Series series = new Exhibit.Series(dates, random.doubles(60).toArray());
    List<Exhibit.Detail> details = List.of(new Exhibit.Detail("most like", "USGS-0123456789"));

    List<Exhibit.Station> stations =
        IntStream.range(0, 20_000)
            .mapToObj(
                i -> Site.at(random.nextDouble(), random.nextDouble()).labelled("</script>" + i))
            .map(site -> new Exhibit.Station(site, 12.345, details, Optional.of(series)))
            .toList();
    double[] unit = {0, 1};
    Geography plane =
        new Geography(
            Domain.box(unit, unit),
            CoordinateSystem.PLANAR,
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            "",
            List.of("x", "y"),
            Optional.empty(),
            Site::coordinates);
    Canvas canvas = Canvas.over(plane, 10_000);
    Exhibit.Layer layer =
        new Exhibit.Layer(Exhibit.Theme.ERROR_NOW, "", "", new double[canvas.probes().size()]);
    Exhibits exhibits =
        new Exhibits(
            List.of(
                new Exhibit.Maps(plane, canvas, List.of(layer), Optional.empty()),
                new Exhibit.Stations(stations),
                new Exhibit.Measured(new Quantity("", "mg/l"))));

    String html = new Explorer(new Layout(exhibits).maps(), exhibits).html();

    assertThat(html.length()).isLessThan(5_500_000);
    assertThat(html.indexOf("</script>")).isEqualTo(html.length() - "</script>".length());
  }

  private static List<Trace> around(List<Trace> rings, double x, double y) {
    return rings.stream()
        .filter(
            ring ->
                PointLocation.isInRing(
                    new Coordinate(x, y),
                    IntStream.range(0, ring.x().length)
                        .mapToObj(i -> new Coordinate(ring.x()[i], ring.y()[i]))
                        .toArray(Coordinate[]::new)))
        .toList();
  }
}
