package stakeout.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.kernels.internal.shared.CovariateKernel;

class CovariateKernelTest {
  private static double matern(double x) {
    return (1 + x) * Math.exp(-x);
  }

  private static double of(Site site, String name) {
    return site.covariates().get(name);
  }

  @Property(seed = "1", tries = 10)
  void blocksAreTheFormulaAndAValidCovariance(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Site> sites =
        Stream.generate(
                () ->
                    Site.at(random.nextDouble(), random.nextDouble())
                        .withCovariate("height", random.nextGaussian())
                        .withCovariate("soil", random.nextInt(3)))
            .limit(25)
            .toList();
    CovariateKernel kernel =
        new CovariateKernel(
            Kernels.exponential(3),
            0.5,
            site ->
                new CovariateKernel.Features(
                    site.coordinates(),
                    new double[] {of(site, "height")},
                    new double[] {Math.tanh(of(site, "height"))},
                    new double[] {of(site, "soil")}));
    Matrix block = kernel.between(sites, sites);
    double[][] formula = new double[sites.size()][sites.size()];
    for (int i = 0; i < sites.size(); i++) {
      for (int j = 0; j < sites.size(); j++) {
        Site s = sites.get(i);
        Site t = sites.get(j);
        double apart = MathArrays.distance(s.coordinates(), t.coordinates());
        boolean same = of(s, "soil") == of(t, "soil");
        double unlike =
            Math.hypot(Math.tanh(of(s, "height")) - Math.tanh(of(t, "height")), same ? 0 : 2)
                / Math.sqrt(2);
        double line = of(s, "height") * of(t, "height") + (same ? 1 : 0);
        formula[i][j] =
            Math.exp(-3 * apart)
                + 0.5 * (matern(1.5 * unlike) + matern(2 * Math.hypot(apart, unlike)) + line + 3);
        assertThat(block.get(i, j)).isCloseTo(formula[i][j], within(1e-12));
      }
      assertThat(kernel.variances(sites)[i]).isCloseTo(formula[i][i], within(1e-12));
    }
    assertThat(
            StatUtils.min(
                new EigenDecomposition(MatrixUtils.createRealMatrix(formula)).getRealEigenvalues()))
        .isPositive();
  }
}
