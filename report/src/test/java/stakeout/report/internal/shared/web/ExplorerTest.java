package stakeout.report.internal.shared.web;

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
import stakeout.core.Site;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.plot.ColourScale;
import stakeout.report.internal.shared.plot.Range;
import stakeout.report.internal.shared.plot.Shading;
import stakeout.report.internal.shared.plot.Trace;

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
    List<Exhibit.Detail> details =
        List.of(
            new Exhibit.Detail("mean", "12.345 mg/l"),
            new Exhibit.Detail("most like", "USGS-0123456789"));
    List<Exhibit.Station> stations =
        IntStream.range(0, 20_000)
            .mapToObj(
                i -> Site.at(random.nextDouble(), random.nextDouble()).labelled("</script>" + i))
            .map(site -> new Exhibit.Station(site, 1, details, Optional.of(series)))
            .toList();
    Range unit = new Range(0, 1);
    MapView.Layer layer =
        new MapView.Layer(
            "error",
            "",
            new Shading.Cells(unit, unit, 100, new double[10_000]),
            ColourScale.covering("", unit),
            List.of(),
            List.of());
    MapView.Projection plane =
        new MapView.Projection(
            false, List.of("x", "y"), 0, Site::coordinates, Site::coordinates, Optional.empty());
    MapView view = new MapView(unit, unit, plane, List.of(), List.of(), List.of(), List.of(layer));

    String html = new Explorer(view, 0, stations, Optional.empty()).html();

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
