package stakeout.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import stakeout.core.CoordinateSystem;
import stakeout.core.Derivative;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Parameter;
import stakeout.core.Site;
import stakeout.core.StreamNetwork;
import stakeout.core.StreamNetwork.Edge;
import stakeout.core.internal.shared.blup.KernelRows;
import stakeout.kernels.StreamKernels.Shape;

class StreamKernelsTest {
  private static final StreamNetwork FORK =
      StreamNetwork.of(
          List.of(
              Edge.of("west", Site.at(-5, 0), Site.at(0, 0)).withAdditive(0.6),
              Edge.of("north", Site.at(0, 5), Site.at(0, 0)).withAdditive(0.4),
              Edge.of("stem", Site.at(0, 0), Site.at(0, -5)).withAdditive(1),
              Edge.of("apart", Site.at(4, 5), Site.at(4, -5)).withAdditive(1)),
          CoordinateSystem.PLANAR);
  private static final double[] A = {-2, 0};
  private static final double[] B = {0, 3};
  private static final double[] C = {0, -1};

  private static List<Kernel> all(StreamNetwork network, double theta) {
    return Arrays.stream(Shape.values())
        .flatMap(
            shape ->
                Stream.of(
                    StreamKernels.tailUp(network, shape, theta),
                    StreamKernels.tailDown(network, shape, theta)))
        .toList();
  }

  @Test
  void theForkHasItsReferenceValues() {
    Kernel up = StreamKernels.tailUp(FORK, Shape.EXPONENTIAL, 0.1);
    assertThat(up.covariance(A, C)).isCloseTo(0.5738353263, within(1e-10));
    assertThat(up.covariance(B, C)).isCloseTo(0.4239476213, within(1e-10));
    assertThat(up.covariance(A, B)).isZero();
    assertThat(StreamKernels.tailDown(FORK, Shape.EXPONENTIAL, 0.1).covariance(A, B))
        .isCloseTo(0.6065306597, within(1e-10));
    Kernel spherical = StreamKernels.tailDown(FORK, Shape.SPHERICAL, 0.1);
    assertThat(spherical.covariance(A, B)).isCloseTo(0.4165, within(1e-12));
    assertThat(spherical.covariance(A, C)).isCloseTo(1 - 0.45 + 0.0135, within(1e-12));
  }

  @Test
  void separateNetworksShareOnlyTheEuclideanPart() {
    double[] apart = {4, 0};
    for (Kernel kernel : all(FORK, 0.01)) {
      assertThat(Kernels.sum(kernel, Kernels.exponential(0.5)).covariance(A, apart))
          .isCloseTo(Math.exp(-3), within(1e-12));
    }
  }

  @Test
  void parametersCanBeChangedAndAreChecked() {
    for (Kernel kernel : all(FORK, 0.1)) {
      assertThat(kernel.parameters())
          .extracting(Parameter::name)
          .containsExactly("variance", "theta");
      assertThat(kernel.with("range", 10).withVariance(3).covariance(A, C))
          .isCloseTo(3 * kernel.covariance(A, C), within(1e-12));
      assertThat(kernel.allows(Derivative.along(0))).isFalse();
      assertThatThrownBy(() -> kernel.with("range", -1)).hasMessageContaining("range is -1");
      assertThatThrownBy(() -> kernel.with("nu", 1)).isInstanceOf(InputException.class);
      assertThatThrownBy(() -> kernel.checkDimension(1)).isInstanceOf(InputException.class);
    }
  }

  @Property(seed = "81", tries = 15)
  void everyKernelIsAValidCovarianceAndItsRowsAgree(@ForAll long seed) {
    Random random = new Random(seed);
    List<Site> nodes = new ArrayList<>(List.of(Site.at(0, 0)));
    List<Edge> edges = new ArrayList<>();
    for (int i = 1; i < 15; i++) {
      nodes.add(Site.at(i, i * i / 15.0));
      edges.add(Edge.of("e" + i, nodes.get(i), nodes.get(i == 1 ? 0 : 1 + random.nextInt(i - 1))));
    }
    StreamNetwork network = StreamNetwork.of(edges, CoordinateSystem.PLANAR);
    int count = 30;
    double[][] places = {
      random.doubles(count, 0, 15).toArray(), random.doubles(count, 0, 15).toArray()
    };
    for (Kernel kernel : all(network, 0.02 + random.nextDouble() / 3)) {
      double[][] matrix = new double[count][count];
      KernelRows rows = KernelRows.of(kernel, places);
      for (int i = 0; i < count; i++) {
        double[] site = {places[0][i], places[1][i]};
        rows.fill(site, matrix[i]);
        assertThat(matrix[i][i]).isEqualTo(1);
        for (int j = 0; j < count; j++) {
          assertThat(matrix[i][j])
              .isEqualTo(kernel.covariance(new double[] {places[0][j], places[1][j]}, site));
        }
      }
      double[] spectrum =
          new EigenDecomposition(MatrixUtils.createRealMatrix(matrix)).getRealEigenvalues();
      assertThat(Arrays.stream(spectrum).min().orElseThrow()).isGreaterThan(-1e-10);
    }
  }
}
