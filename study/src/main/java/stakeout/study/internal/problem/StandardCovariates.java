package stakeout.study.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.SiteFunction;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.kernels.internal.shared.CovariateKernel;
import stakeout.study.internal.check.WholeNumbers;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.spec.CovariateSpec;
import stakeout.study.internal.spec.ModelSpec;

/**
 * Gives a site's covariates, and their ranks, in standard deviations from their means over the
 * ground.
 */
final class StandardCovariates implements Function<Site, CovariateKernel.Features> {
  private record Known(String name, SiteFunction values) {}

  private record Quantity(Known known, DoubleUnaryOperator standard, DoubleUnaryOperator rank) {}

  private final Inputs inputs;
  private final Function<Site, double[]> place;
  private final List<Quantity> quantities = new ArrayList<>();
  private final List<Known> classes = new ArrayList<>();

  /** Takes places that stand for the ground. */
  StandardCovariates(Inputs inputs, List<Site> nodes, Function<Site, double[]> place) {
    this.inputs = inputs;
    this.place = place;
    ModelSpec model = inputs.spec().model();
    for (String name : model.covariates().stream().map(CovariateSpec::name).distinct().toList()) {
      Known raw = new Known(name, inputs.covariates().values(name));
      double[] values = nodes.stream().mapToDouble(node -> at(raw, node)).toArray();
      if (StatUtils.min(values) == StatUtils.max(values)) {
        throw new InputException(
            "the covariate '%s' is the same all over the ground, so it tells no places apart; leave it out"
                .formatted(name));
      }
      if (model.hasClasses(name)) {
        classes.add(raw);
        continue;
      }
      if (WholeNumbers.areFew(values) && Arrays.stream(values).distinct().count() > 2) {
        inputs
            .run()
            .note(
                "'%s' has a few whole numbers, and is used as a quantity. If they are codes, give --classes %1$s."
                    .formatted(name));
      }
      DoubleUnaryOperator rank = rankAmong(values);
      quantities.add(
          new Quantity(
              raw,
              standardising(values),
              rank.andThen(standardising(Arrays.stream(values).map(rank).toArray()))));
    }
  }

  private static DoubleUnaryOperator standardising(double[] values) {
    double mean = StatUtils.mean(values);
    double deviation = Math.sqrt(StatUtils.populationVariance(values));
    return value -> (value - mean) / deviation;
  }

  /** Equal values share their middle rank, and one between two has the rank between theirs. */
  private static DoubleUnaryOperator rankAmong(double[] values) {
    double[] sorted = Arrays.stream(values).map(value -> value + 0.0).sorted().toArray();
    double[] levels = Arrays.stream(sorted).distinct().toArray();
    double[] below = new double[levels.length + 1];
    Arrays.stream(sorted).forEach(value -> below[Arrays.binarySearch(levels, value) + 1]++);
    Arrays.parallelPrefix(below, Double::sum);
    return value -> {
      int level = Arrays.binarySearch(levels, value + 0.0);
      return level < 0 ? below[-level - 1] : (below[level] + below[level + 1]) / 2;
    };
  }

  private double at(Known covariate, Site site) {
    double value = covariate.values.at(List.of(site))[0];
    if (Double.isNaN(value)) {
      throw new InputException(
          "the covariate '%s' is not known at %s; give a raster that covers the ground (--covariate %1$s=FILE), or targets with that column (--targets)"
              .formatted(covariate.name, Site.at(inputs.ground().userCoordinates(site))));
    }
    return value;
  }

  @Override
  public CovariateKernel.Features apply(Site site) {
    double[] values = quantities.stream().mapToDouble(one -> at(one.known, site)).toArray();
    return new CovariateKernel.Features(
        place.apply(site),
        Vectors.of(values.length, k -> quantities.get(k).standard.applyAsDouble(values[k])),
        Vectors.of(values.length, k -> quantities.get(k).rank.applyAsDouble(values[k])),
        classes.stream().mapToDouble(one -> at(one, site)).toArray());
  }
}
