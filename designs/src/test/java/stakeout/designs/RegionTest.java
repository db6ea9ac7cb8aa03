package stakeout.designs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import stakeout.core.CoordinateSystem;
import stakeout.core.Criteria;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.core.Quadrature;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.kernels.Kernels;

class RegionTest {
  private static final String FRAME = "POLYGON((0 0,3 0,3 3,0 3,0 0),(1 1,2 1,2 2,1 2,1 1))";

  private static Region region(String text, CoordinateSystem system) {
    try {
      return Domains.polygon(new WKTReader().read(text), system);
    } catch (ParseException e) {
      throw new AssertionError(e);
    }
  }

  private static Region region(String text) {
    return region(text, CoordinateSystem.PLANAR);
  }

  private static boolean isStrictlyIn(Geometry area, double[] place) {
    return area.contains(area.getFactory().createPoint(new Coordinate(place[0], place[1])));
  }

  private static double mean(Domain domain, int axis) {
    Quadrature rule = domain.quadrature(5000, List.of());
    return rule.mean(rule.nodes().stream().mapToDouble(node -> node.coordinate(axis)).toArray());
  }

  @Test
  void theFrameHasTheMeanErrorOfItsEightSquares() {
    Model model = Model.of(Kernels.exponential(1));
    Design design = Design.of(List.of(Site.at(0.4, 0.3), Site.at(2.5, 1), Site.at(1.2, 2.9)));
    double squares =
        IntStream.range(0, 9)
            .filter(k -> k != 4)
            .mapToObj(
                k ->
                    Domain.box(
                        new double[] {k % 3, k % 3 + 1},
                        new double[] {Math.floorDiv(k, 3), Math.floorDiv(k, 3) + 1}))
            .mapToDouble(box -> Criteria.imspe(box).score(model, design, Solvers.dense()).value())
            .average()
            .orElseThrow();
    assertThat(Criteria.imspe(region(FRAME)).score(model, design, Solvers.dense()).value())
        .isCloseTo(squares, withinPercentage(0.005));
  }

  @Test
  void theSupremumIsFoundInASharpCorner() {
    Model model = Model.of(Kernels.exponential(0.1)).withKnownMean();
    Region spike = region("POLYGON((0 -1,10 0,0 1,0 -1))");
    Design design = Design.of(List.of(Site.at(1, 0)));
    assertThat(Criteria.smspe(spike).score(model, design, Solvers.dense()).value())
        .isCloseTo(1 - Math.exp(-1.8), within(1e-9));
  }

  @Property(seed = "7", tries = 25)
  void nodesAndNearestPlacesLieStrictlyInside(@ForAll long seed) {
    Random random = new Random(seed);
    // Random rings cross themselves, so their repairs have holes, parts and sharp corners.
    String ring =
        IntStream.range(0, 9)
            .mapToObj(
                i -> (5e5 + 100 * random.nextDouble()) + " " + (5e6 + 100 * random.nextDouble()))
            .collect(Collectors.joining(","));
    Region region = region("POLYGON((500000 5000000," + ring + ",500000 5000000))");
    Geometry area = region.geometry();
    assertThat(region.quadrature(150, List.of()).nodes())
        .allMatch(node -> isStrictlyIn(area, node.coordinates()));
    assertThat(mean(region, 0)).isCloseTo(area.getCentroid().getX(), within(1e-3));
    assertThat(region.rim(60)).hasSizeLessThanOrEqualTo(60).allMatch(region::contains);
    for (int i = 0; i < 40; i++) {
      double[] place = {5e5 + random.nextDouble(-50, 150), 5e6 + random.nextDouble(-50, 150)};
      double[] nearest = region.nearest(place);
      assertThat(isStrictlyIn(area, nearest)).isTrue();
      assertThat(region.nearest(nearest)).isEqualTo(nearest);
      assertThat(CoordinateSystem.PLANAR.distance(place, nearest))
          .isCloseTo(
              area.distance(area.getFactory().createPoint(new Coordinate(place[0], place[1]))),
              within(0.05));
    }
  }

  @Test
  void smallIslandsFarApartCostNoMoreThanOne() {
    Region islands =
        region(
            "MULTIPOLYGON(((0 0,1 0,1 1,0 1,0 0)),"
                + "((9000 9000,9003 9000,9003 9001,9000 9001,9000 9000)))");
    assertThat(islands.quadrature(1000, List.of()).nodes()).hasSizeBetween(800, 1400);
    assertThat(mean(islands, 1)).isCloseTo(0.5 + 0.75 * 9000, within(1e-4));
  }

  @Test
  void faultyRingsAreRepairedOrRefused() {
    Region bowTie = region("POLYGON((0 0,2 2,2 0,0 2,0 0))");
    assertThat(bowTie.geometry().getArea()).isEqualTo(2);
    assertThat(bowTie.warnings()).singleElement().asString().contains("intersection at (1, 1)");
    assertThatThrownBy(() -> region("POLYGON((0 0,1 1,2 2,0 0))")).hasMessageContaining("no area");
    assertThatThrownBy(
            () ->
                Domains.hull(
                    List.of(Site.at(0, 0), Site.at(0.1, 0.3), Site.at(0.3, 0.9)),
                    CoordinateSystem.PLANAR))
        .hasMessageContaining("one line");
  }

  @Test
  void bothWaysOfCrossingLongitude180GiveOneArea() {
    for (String text :
        List.of(
            "POLYGON((179 0,-178 0,-178 1,179 1,179 0))",
            "POLYGON((179 0,182 0,182 1,179 1,179 0))",
            "MULTIPOLYGON(((179 0,180 0,180 1,179 1,179 0)),"
                + "((-180 0,-178 0,-178 1,-180 1,-180 0)))")) {
      Region region = region(text, CoordinateSystem.LON_LAT);
      assertThat(new double[] {region.lower(0), region.upper(0)}).containsExactly(179, 182);
      assertThat(region.contains(Site.at(-179, 0.5))).isTrue();
    }
  }

  @Test
  void meansOnTheGlobeAreWeightedByArea() {
    double meanLatitude = Math.toDegrees(Math.PI / 2 - 1);
    Region north =
        region("POLYGON((-180 0,180 0,180 90,-180 90,-180 0))", CoordinateSystem.LON_LAT);
    Domain box = Domains.onGlobe(Domain.box(new double[] {0, 10}, new double[] {0, 90}));
    assertThat(mean(north, 1)).isCloseTo(meanLatitude, within(0.01));
    assertThat(mean(box, 1)).isCloseTo(meanLatitude, within(1e-6));
    assertThat(box.unitLength(0) / box.unitLength(1)).isCloseTo(Math.sqrt(0.5), within(1e-12));
  }
}
