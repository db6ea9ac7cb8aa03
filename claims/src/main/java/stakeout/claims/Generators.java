package stakeout.claims;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import stakeout.bayes.ParameterPrior;
import stakeout.bayes.Priors;
import stakeout.cokriging.Cokriging;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.designs.Designs;
import stakeout.kernels.Kernels;

/**
 * Arbitrary designs, kernels, priors and models for jqwik properties. They are built from small
 * whole numbers, so a counterexample shrinks to few sites and round figures.
 */
public final class Generators {
  private static final int LONGEST_GAP = 20;
  private static final int STEPS = 100;

  private Generators() {}

  /** Returns positive gaps that sum to 1, for this many sites. They shrink towards equal gaps. */
  public static Arbitrary<double[]> gaps(int leastSites, int mostSites) {
    Checks.between("the least number of sites", leastSites, 2, mostSites);
    return Arbitraries.integers()
        .between(1, LONGEST_GAP)
        .list()
        .ofMinSize(leastSites - 1)
        .ofMaxSize(mostSites - 1)
        .map(
            lengths -> {
              double total = lengths.stream().mapToInt(Integer::intValue).sum();
              return lengths.stream().mapToDouble(length -> length / total).toArray();
            });
  }

  /** Returns designs on [0, 1] that have a site at each end. */
  public static Arbitrary<Design> designsWithEnds(int leastSites, int mostSites) {
    return gaps(leastSites, mostSites).map(gaps -> Designs.fromGaps(Domain.interval(0, 1), gaps));
  }

  /**
   * Returns designs of distinct sites anywhere in a domain, on a grid of hundredths of its extent.
   */
  public static Arbitrary<Design> designs(Domain domain, int leastSites, int mostSites) {
    Checks.between("the least number of sites", leastSites, 1, mostSites);
    return Arbitraries.integers()
        .between(0, STEPS)
        .list()
        .ofSize(domain.dimension())
        .map(
            steps ->
                Site.at(
                    domain.nearest(
                        IntStream.range(0, steps.size())
                            .mapToDouble(
                                a ->
                                    domain.lower(a)
                                        + (domain.upper(a) - domain.lower(a))
                                            * steps.get(a)
                                            / STEPS)
                            .toArray())))
        .list()
        .uniqueElements()
        .ofMinSize(leastSites)
        .ofMaxSize(mostSites)
        .map(Design::of);
  }

  /** Returns designs on [0, 1] that differ by one transfer from a wider gap to a narrower one. */
  public static Arbitrary<MajorisingPair> majorisingPairs(int leastSites, int mostSites) {
    Checks.between("the least number of sites", leastSites, 3, mostSites);
    Arbitrary<Integer> index = Arbitraries.integers().between(0, mostSites);
    return Combinators.combine(
            gaps(leastSites, mostSites), index, index, Arbitraries.integers().between(1, 10))
        .as(
            (gaps, first, further, tenths) -> {
              int from = first % gaps.length;
              int to = (from + 1 + further % (gaps.length - 1)) % gaps.length;
              double moved = (gaps[from] - gaps[to]) / 2 * tenths / 10;
              double[] evener = gaps.clone();
              evener[from] -= moved;
              evener[to] += moved;
              Domain line = Domain.interval(0, 1);
              return new MajorisingPair(
                  Designs.fromGaps(line, gaps), Designs.fromGaps(line, evener));
            });
  }

  /** Returns numbers in tenths between two positive ends, such as rates or variances. */
  public static Arbitrary<Double> tenths(double from, double to) {
    Checks.ordered("the range of tenths", Checks.positive("its lower end", from), to);
    return Arbitraries.longs()
        .between((long) Math.ceil(10 * from), (long) Math.floor(10 * to))
        .map(n -> n / 10.0);
  }

  /** Returns exponential kernels with θ from 0.5 to 30 and a variance from 0.5 to 3. */
  public static Arbitrary<Kernel> exponentialKernels() {
    return Combinators.combine(tenths(0.5, 30), tenths(0.5, 3))
        .as((theta, variance) -> Kernels.exponential(theta).withVariance(variance));
  }

  /**
   * Returns exponential, Matérn, power-exponential and spherical kernels, valid in up to three
   * dimensions.
   */
  public static Arbitrary<Kernel> kernels() {
    return Combinators.combine(
            Arbitraries.integers().between(0, 3), tenths(1, 30), tenths(0.5, 1.9), tenths(0.5, 3))
        .as(
            (family, theta, shape, variance) ->
                List.of(
                        Kernels.exponential(theta),
                        Kernels.matern(shape, theta),
                        Kernels.powerExponential(shape, theta),
                        Kernels.spherical(theta))
                    .get(family)
                    .withVariance(variance));
  }

  /** Returns priors on θ of bounded positive support: uniform, log-uniform, or on two values. */
  public static Arbitrary<ParameterPrior> priors() {
    return Combinators.combine(
            Arbitraries.integers().between(0, 2), tenths(0.5, 20), tenths(0.1, 10))
        .as(
            (family, from, width) ->
                List.of(
                        Priors.uniform("theta", from, from + width),
                        Priors.logUniform("theta", from, from + width),
                        Priors.values("theta", from, from + width))
                    .get(family));
  }

  /**
   * Returns generalized Markov, proportional and NS1 models: those whose C₁₂ is a multiple of C₁₁.
   */
  public static Arbitrary<Model> reducibleModels() {
    return bivariate(3, 1);
  }

  /** Returns those, and NS2 and NS3 models, all valid in this dimension. */
  public static Arbitrary<Model> bivariateModels(int dimension) {
    return bivariate(5, Checks.between("the dimension", dimension, 1, 100));
  }

  private static Arbitrary<Model> bivariate(int families, int dimension) {
    return Combinators.combine(
            Arbitraries.integers().between(0, families - 1),
            exponentialKernels(),
            Arbitraries.integers().between(-9, 9),
            tenths(0.5, 3))
        .as(
            (family, primary, tenths, variance2) -> {
              double share = tenths / 10.0;
              double variance = primary.covariance(new double[dimension], new double[dimension]);
              return Model.of(
                  switch (family) {
                    case 0 -> Cokriging.proportional(primary, share, variance2);
                    case 1 ->
                        Cokriging.generalizedMarkov(
                            primary,
                            share * Math.sqrt(variance2 / variance),
                            variance2,
                            Kernels.exponential(7));
                    case 2 -> Cokriging.ns1(primary, share, variance2);
                    case 3 ->
                        Cokriging.ns2(primary, share * Math.pow(0.75, dimension), 0.75, variance2);
                    default ->
                        Cokriging.ns3(
                            primary,
                            share * Math.sqrt((dimension + 3.0) / (3 * dimension + 3)),
                            variance2);
                  });
            });
  }
}
