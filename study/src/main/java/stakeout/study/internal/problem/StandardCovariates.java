package stakeout.study.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.SiteFunction;
import stakeout.kernels.internal.shared.CovariateKernel;
import stakeout.study.internal.check.WholeNumbers;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.spec.CovariateSpec;
import stakeout.study.internal.spec.ModelSpec;

/** Gives a site's covariates in standard deviations from their means over the ground. */
final class StandardCovariates implements Function<Site, CovariateKernel.Features> {
  private record Known(String name, SiteFunction values, double mean, double deviation) {}

  private final Inputs inputs;
  private final Function<Site, double[]> place;
  private final List<Known> quantities = new ArrayList<>();
  private final List<Known> classes = new ArrayList<>();

  /** Takes places that stand for the ground. */
  StandardCovariates(Inputs inputs, List<Site> nodes, Function<Site, double[]> place) {
    this.inputs = inputs;
    this.place = place;
    ModelSpec model = inputs.spec().model();
    for (String name : model.covariates().stream().map(CovariateSpec::name).distinct().toList()) {
      Known raw = new Known(name, inputs.covariates().values(name), 0, 1);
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
      quantities.add(
          new Known(
              name,
              raw.values,
              StatUtils.mean(values),
              Math.sqrt(StatUtils.populationVariance(values))));
    }
  }

  private double at(Known covariate, Site site) {
    double value = covariate.values.at(List.of(site))[0];
    if (Double.isNaN(value)) {
      throw new InputException(
          "the covariate '%s' is not known at %s; give a raster that covers the ground (--covariate %1$s=FILE), or targets with that column (--targets)"
              .formatted(covariate.name, Site.at(inputs.ground().userCoordinates(site))));
    }
    return (value - covariate.mean) / covariate.deviation;
  }

  @Override
  public CovariateKernel.Features apply(Site site) {
    return new CovariateKernel.Features(
        place.apply(site),
        quantities.stream().mapToDouble(one -> at(one, site)).toArray(),
        classes.stream().mapToDouble(one -> at(one, site)).toArray());
  }
}
