package stakeout.bayes;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Gram;

/** Simulated surveys of the unit square. */
public final class Surveys {
  private Surveys() {}

  public static List<Site> scattered(Random random, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> Site.at(random.nextDouble(), random.nextDouble()))
        .toList();
  }

  /** Draws a model's values about a mean of 0. */
  public static double[] draw(Model model, List<Site> sites, Random random) {
    LinearAlgebra algebra = LinearAlgebra.forWork(Math.pow(sites.size(), 3));
    Matrix covariance = Gram.ofObservations(model, Design.of(sites).observations());
    Matrix white = Matrix.column(Vectors.of(sites.size(), i -> random.nextGaussian()));
    return algebra.product(Factor.of(covariance, algebra).lower(), white).data;
  }

  /** Returns the values as a laboratory with this detection limit reports them. */
  public static Data censored(List<Site> sites, double[] values, double limit) {
    List<Site> marked =
        IntStream.range(0, sites.size())
            .mapToObj(i -> sites.get(i).nonDetect(values[i] < limit))
            .toList();
    return Data.of(Design.of(marked), Vectors.of(sites.size(), i -> Math.max(limit, values[i])));
  }
}
