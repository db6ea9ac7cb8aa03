package stakeout.core;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/** Kernels written out by hand, since the families are in another module, and places for them. */
public final class TestKernels {
  /** The Matérn of order 3/2, with θ = 2 and the variance 1.7. */
  public static final Kernel MATERN = matern(2, 1.7);

  public static final Kernel GAUSSIAN = (s, t) -> Math.exp(-Math.pow(MathArrays.distance(s, t), 2));

  private TestKernels() {}

  public static Kernel matern(double theta, double variance) {
    return (s, t) -> {
      double u = theta * MathArrays.distance(s, t);
      return variance * (1 + u) * Math.exp(-u);
    };
  }

  public static List<Observation> inSquare(int count, SplittableRandom random) {
    return Stream.generate(() -> Observation.at(random.nextDouble(), random.nextDouble()))
        .limit(count)
        .toList();
  }
}
