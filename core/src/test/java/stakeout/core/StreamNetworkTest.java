package stakeout.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import stakeout.core.StreamNetwork.Edge;
import stakeout.core.StreamNetwork.Position;

class StreamNetworkTest {
  private static Edge edge(String id, double x0, double y0, double x1, double y1) {
    return Edge.of(id, Site.at(x0, y0), Site.at(x1, y1));
  }

  private static StreamNetwork network(Edge... edges) {
    return StreamNetwork.of(List.of(edges), CoordinateSystem.PLANAR);
  }

  private static final Edge WEST = edge("west", -5, 0, 0, 0);
  private static final Edge EAST = edge("east", 5, 0, 0, 0);
  private static final Edge NORTH = edge("north", 0, 5, 0, 0);
  private static final Edge STEM = edge("stem", 0, 0, 0, -5);

  @Test
  void threeStreamsMayMeetAtOnePoint() {
    StreamNetwork network = network(WEST, EAST, NORTH, STEM);
    assertThat(network.additive(3)).isEqualTo(3);
    assertThat(network.distance(network.snap(-2, 0.1), network.snap(0, 3)))
        .isCloseTo(5, within(1e-12));
    assertThat(network.snap(0, 0)).isEqualTo(new Position(3, 5));
    assertThat(network.warnings()).isEmpty();
  }

  @Test
  void aTributaryMayEndInTheMiddleOfAnEdge() {
    StreamNetwork network = network(edge("main", 0, 5, 0, -5), WEST);
    assertThat(network.distance(network.snap(-2, 0), network.snap(0, 3)))
        .isCloseTo(5, within(1e-12));
    assertThat(network.additive(network.snap(0, -1).edge())).isEqualTo(2);
  }

  @Test
  void roundedEndsJoinAndWiderGapsAreNamed() {
    assertThat(network(edge("west", -5, 0, 1e-6, -1e-6), NORTH, STEM).additive(2)).isEqualTo(2);
    StreamNetwork apart = network(edge("west", -5, 0, -0.05, 0), NORTH, STEM);
    assertThat(apart.warnings()).singleElement().asString().contains("edge west ends 0.05 short");
    assertThat(apart.distance(apart.snap(-1, 0), apart.snap(0, 1))).isInfinite();
  }

  @Test
  void aLoopIsNamedByItsEdgesAlone() {
    assertThatThrownBy(
            () ->
                network(
                    NORTH, edge("a", 0, 0, 3, -1), edge("b", 3, -1, 1, -3), edge("c", 1, -3, 0, 0)))
        .hasMessageContaining("a loop through edges a, b, c;");
    assertThatThrownBy(() -> network(NORTH, STEM, edge("a", 0, 0, 3, -1), edge("b", 3, -1, 0, -5)))
        .hasMessageContaining("splits and joins again) through edges stem, a, b;");
  }

  @Test
  void aSplitIsNamed() {
    assertThatThrownBy(() -> network(WEST, NORTH, STEM, edge("canal", 0, 0, 5, 0)))
        .hasMessageContaining("splits at (0, 0), where edges stem, canal start");
  }

  @Test
  void anEdgeAgainstTheFlowIsNamed() {
    assertThatThrownBy(
            () -> network(WEST, NORTH, edge("wrong", 0, -5, 0, 0), edge("mouth", 0, -5, 0, -9)))
        .hasMessageStartingWith("edge wrong is drawn against the flow");
    assertThatThrownBy(() -> network(WEST, NORTH, edge("wrong", 0, -5, 0, 0)))
        .hasMessageContaining("wrong")
        .hasMessageContaining("against the flow");
  }

  @Test
  void additiveValuesMustAddUp() {
    assertThatThrownBy(
            () -> network(WEST.withAdditive(1), NORTH.withAdditive(1), STEM.withAdditive(1)))
        .hasMessageContaining("edge stem is 1, but the edges that flow into it sum to 2");
  }

  @Test
  void aNetworkMayCrossLongitude180() {
    StreamNetwork network =
        StreamNetwork.of(
            List.of(edge("a", 179, 0, 180, 0), edge("b", -180, 0, -179, 0)),
            CoordinateSystem.LON_LAT);
    assertThat(network.distance(network.snap(179.5, 0), network.snap(-179.5, 0)))
        .isCloseTo(111.195, within(1e-3));
  }

  @Property(seed = "8", tries = 30)
  void distancesMatchAWalkDownstream(@ForAll long seed) {
    Random random = new Random(seed);
    int[] below = new int[60];
    List<Site> heads = new ArrayList<>();
    List<Edge> edges = new ArrayList<>();
    for (int i = 0; i < below.length; i++) {
      below[i] = i == 0 ? -1 : i - 1 - random.nextInt(Math.min(i, 8));
      // No three points of a parabola lie on one line, so no edge ends on another.
      heads.add(Site.at(i + 1, (i + 1.0) * (i + 1) / 60));
      edges.add(Edge.of("e" + i, heads.get(i), i == 0 ? Site.at(0, 0) : heads.get(below[i])));
    }
    StreamNetwork network = StreamNetwork.of(edges, CoordinateSystem.PLANAR);
    int a = random.nextInt(below.length);
    int b = random.nextInt(below.length);
    double distance = network.distance(network.along(a, 0), network.along(b, 0));
    double walked = 0;
    while (a != b) {
      walked += network.length(Math.max(a, b));
      int next = below[Math.max(a, b)];
      a = Math.min(a, b);
      b = next;
    }
    assertThat(distance).isCloseTo(walked, within(1e-9));
  }
}
