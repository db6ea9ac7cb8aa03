package stakeout.bayes.internal.shared.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stakeout.bayes.Fitter;
import stakeout.bayes.internal.shared.Parameters;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Site;
import stakeout.core.Trend;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.KrigingSystem;
import stakeout.kernels.Kernels;

/** The choice by hidden blocks finds what the field has. */
class BlockChoiceTest {
  private static BlockChoice.Result choose(double stretch, double slope) {
    SplittableRandom random = new SplittableRandom(1);
    List<Site> sites =
        Stream.generate(() -> Site.at(random.nextDouble(), random.nextDouble()))
            .limit(300)
            .toList();
    Model truth =
        Model.of(
                Kernels.exponential(1)
                    .withRange(0.15 * stretch)
                    .withAnisotropy(120, 1 / stretch / stretch))
            .withNugget(0.02);
    LinearAlgebra algebra = LinearAlgebra.forWork(1e9);
    Matrix normals =
        Matrix.column(sites.stream().mapToDouble(site -> random.nextGaussian()).toArray());
    double[] values =
        algebra.product(
                KrigingSystem.factorise(truth, Design.of(sites).observations(), algebra).lower(),
                normals)
            .data;
    Arrays.setAll(values, i -> values[i] + slope * sites.get(i).coordinate(0));
    return BlockChoice.of(
        structure ->
            Optional.of(
                    Model.of(
                            structure.anisotropic()
                                ? Kernels.exponential(1).withAnisotropy(0, 1)
                                : Kernels.exponential(1))
                        .withTrend(structure.sloped() ? Trend.linear() : Trend.constant()))
                .filter(model -> !structure.twoScales()),
        Fitter::of,
        Data.of(Design.of(sites), values),
        List.of(Site.at(0.5, 1.05), Site.at(-0.1, 0.5)));
  }

  @Test
  void aSlopeAndADirectionAreFound() {
    BlockChoice.Result result = choose(2.5, 20);
    assertThat(result.winner().form()).isEqualTo(new BlockChoice.Structure(true, true, false));
    assertThat(Parameters.get(result.fit().model(), "angle").value()).isCloseTo(120, within(10.0));
  }
}
