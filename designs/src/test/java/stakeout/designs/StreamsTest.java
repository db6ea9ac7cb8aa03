package stakeout.designs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import stakeout.core.CoordinateSystem;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.core.Score;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.StreamNetwork;
import stakeout.core.StreamNetwork.Edge;
import stakeout.kernels.Kernels;
import stakeout.kernels.StreamKernels;

class StreamsTest {
  private static River river(double... xs) {
    return River.through(
        Arrays.stream(xs).mapToObj(x -> Site.at(x, Math.sin(x / 2))).toList(),
        CoordinateSystem.PLANAR);
  }

  @Test
  void stepsOnTheGlobeAreGreatCircles() {
    River river =
        River.through(
            List.of(Site.at(-179.5, 60), Site.at(179.5, 60), Site.at(179.5, 61)),
            CoordinateSystem.LON_LAT);
    assertThat(river.distances()).containsExactly(new double[] {0, 55.597, 166.792}, within(1e-3));
    assertThat(river.distance(river.place(100))).isCloseTo(100, within(1e-9));
    assertThat(river.distance(179.5, 60.5)).isCloseTo(111.194, within(2e-3));
  }

  @Test
  void knownDistancesSortThePlaces() {
    River river =
        River.through(
            List.of(Site.at(0, 0), Site.at(2, 2), Site.at(2, 0)),
            new double[] {10, 30, 20},
            CoordinateSystem.PLANAR);
    assertThat(river.place(25)).containsExactly(2, 1);
    assertThat(river.domain().lower(0)).isEqualTo(10);
  }

  @Test
  void aPlaceOutOfOrderIsFound() {
    assertThat(river(0, 1, 2, 3, 4, 5, 6).backSteps()).isEmpty();
    assertThat(river(0, 1, 3, 2, 4, 5, 6).backSteps()).containsAnyOf(2, 3);
    assertThat(river(0, 1, 3, 4, 5, 6, 2).backSteps()).contains(6);
    assertThat(river(1, 0, 2, 3, 4, 5, 6).backSteps()).containsAnyOf(0, 1);
  }

  @Test
  void aNetworkOfOneStreamScoresAsItsInterval() {
    StreamNetwork network =
        StreamNetwork.of(
            List.of(
                Edge.of("upper", Site.at(0, 3), Site.at(0, 0), Site.at(1, 0)),
                Edge.of("lower", Site.at(1, 0), Site.at(7, 0))),
            CoordinateSystem.PLANAR);
    Model onStreams = Model.of(StreamKernels.tailUp(network, StreamKernels.Shape.EXPONENTIAL, 0.4));
    Design sites = Design.of(List.of(Site.at(0, 2), Site.at(2, 0), Site.at(6.5, 0)));
    Design distances = Design.of(List.of(Site.at(1), Site.at(5), Site.at(9.5)));
    for (Function<Domain, Criterion> criterion :
        List.<Function<Domain, Criterion>>of(Criteria::imspe, Criteria::smspe)) {
      Score expected =
          criterion
              .apply(Domain.interval(0, 10))
              .score(Model.of(Kernels.exponential(0.4)), distances, Solvers.dense());
      assertThat(
              criterion
                  .apply(Domains.network(network))
                  .score(onStreams, sites, Solvers.dense())
                  .value())
          .isCloseTo(expected.value(), within(1e-7));
    }
  }
}
