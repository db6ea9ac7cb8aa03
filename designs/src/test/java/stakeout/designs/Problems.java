package stakeout.designs;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import stakeout.core.Covariance;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Parameter;
import stakeout.core.Prior;
import stakeout.core.Score;
import stakeout.core.Solvers;
import stakeout.core.Trend;
import stakeout.kernels.Kernels;

/** Random models and observations of every kind that a search meets. */
public final class Problems {
  public static final Domain SQUARE = Domain.box(new double[] {0, 1}, new double[] {0, 1});
  public static final Domain LINE = Domain.interval(0, 1);

  private Problems() {}

  /** Two variables that share a smooth part, the second with a part of its own. */
  public record Pair(Kernel shared) implements Covariance {
    @Override
    public int variables() {
      return 2;
    }

    @Override
    public List<Term> terms() {
      return List.of(
          new Term(shared, new double[][] {{1, 0.9}, {0.9, 0.81}}),
          new Term(Kernels.matern(1.5, 9), new double[][] {{0, 0}, {0, 0.1}}));
    }

    @Override
    public List<Parameter> parameters() {
      return shared.parameters();
    }

    @Override
    public Covariance with(String parameter, double value) {
      return new Pair(shared.with(parameter, value));
    }
  }

  /** Equally likely values of θ. */
  public record Thetas(double... values) implements Prior {
    @Override
    public List<Scenario> scenarios(Model model, int count) {
      return support(model, count).stream().map(m -> new Scenario(m, 1.0 / values.length)).toList();
    }

    @Override
    public Score mean(Model model, Function<Model, Score> score) {
      double mean =
          support(model, 0).stream()
              .mapToDouble(m -> score.apply(m).value())
              .average()
              .orElseThrow();
      return new Score(mean, 0, "dense", List.of());
    }

    @Override
    public List<Model> support(Model model, int count) {
      return Arrays.stream(values).mapToObj(theta -> model.with("theta", theta)).toList();
    }
  }

  public static Model model(boolean bivariate, SplittableRandom random) {
    double theta = random.nextDouble(3, 8);
    Kernel kernel =
        List.<Kernel>of(
                Kernels.matern(2.5, theta),
                Kernels.matern(3.2, theta),
                Kernels.gaussian(3 * theta),
                Kernels.matern(2.5, theta).asProduct())
            .get(random.nextInt(4));
    return (bivariate ? Model.of(new Pair(kernel)) : Model.of(kernel))
        .withTrend(List.of(Trend.known(), Trend.constant(), Trend.linear()).get(random.nextInt(3)))
        .withNoise(0.01);
  }

  public static List<Observation> values(Domain domain, int count, SplittableRandom random) {
    return Designs.latinHypercube(domain, count, random.nextLong()).observations();
  }

  public static double value(Model model, Criterion criterion, Design design) {
    return criterion.score(model, design, Solvers.dense()).value();
  }
}
