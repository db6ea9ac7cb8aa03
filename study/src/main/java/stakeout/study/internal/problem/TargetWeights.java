package stakeout.study.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import stakeout.core.Covariate;
import stakeout.core.ErrorCriterion;
import stakeout.core.InputException;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.SiteFunction;
import stakeout.core.internal.shared.Checks;
import stakeout.study.internal.ground.Inside;
import stakeout.study.internal.inputs.Amounts;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.StudySpec;
import stakeout.study.internal.spec.TargetSpec;
import stakeout.study.internal.spec.WeightSpec;

/** Gives a criterion's targets their importance. */
record TargetWeights(Inputs inputs) {
  /** A raster may miss this share of a region, which then counts for nothing. */
  private static final double SLIVER = 0.1;

  private static final int NODES = 2000;

  private Optional<DomainSpec.PointsSpec> points() {
    return inputs.spec().domain().flatMap(DomainSpec::points);
  }

  /** Returns the study's weights, from {@code weight} or from beside the domain's points. */
  Optional<WeightSpec> spec() {
    Optional<WeightSpec> beside =
        points()
            .filter(points -> points.weight().isPresent())
            .map(
                p ->
                    new WeightSpec(
                        p.at(DomainSpec.PointsSpec::weight), p.weight(), Optional.empty()));
    if (beside.isPresent() && inputs.spec().weight().isPresent()) {
      throw inputs
          .spec()
          .at(StudySpec::weight)
          .error("the domain's points have a `weight` too; keep one");
    }
    return beside.or(inputs.spec()::weight);
  }

  ErrorCriterion on(ErrorCriterion criterion) {
    WeightSpec weight = spec().orElse(null);
    if (weight == null) {
      return criterion;
    }
    Source at = weight.source();
    return weight.column().isPresent()
        ? at.build(() -> criterion.weighted(listed(weight.column().get(), criterion)))
        : at.build(() -> criterion.weighted(raster(weight, criterion)));
  }

  private double[] listed(String column, ErrorCriterion criterion) {
    List<Optional<FileSpec>> files =
        criterion.targets().isEmpty() || inputs.spec().targets().isEmpty()
            ? List.of(points().flatMap(DomainSpec.PointsSpec::file))
            : inputs.spec().targets().stream().map(TargetSpec::file).toList();
    if (files.contains(Optional.<FileSpec>empty())) {
      throw new InputException(
          "the weight '%s' is a column, but no table lists the targets; give one (--targets), or a raster of weights"
              .formatted(column));
    }
    return files.stream()
        .flatMap(Optional::stream)
        .map(file -> inputs.ground().locate(new Inside(inputs.files()).targets(file)).table())
        .flatMapToDouble(table -> Arrays.stream(Amounts.of(table, column, "weight")))
        .toArray();
  }

  private SiteFunction raster(WeightSpec weight, ErrorCriterion criterion) {
    FileSpec file = weight.raster().orElseThrow(() -> weight.source().lacks("file"));
    Covariate raster = inputs.files().cells(file, "weight");
    boolean listed = criterion.domain().isFinite() || !criterion.targets().isEmpty();
    List<Site> sites =
        criterion.targets().isEmpty()
            ? criterion.domain().quadrature(NODES, List.of()).nodes()
            : criterion.targets().stream()
                .filter(Observation.class::isInstance)
                .map(target -> ((Observation) target).site())
                .toList();
    List<Site> uncovered =
        sites.stream().filter(site -> Double.isNaN(raster.at(site.coordinates()))).toList();
    if (!uncovered.isEmpty()) {
      String gap =
          "%s has no weight for %s%% of what is mapped, as at %s"
              .formatted(
                  file.file(),
                  Checks.rough(100.0 * uncovered.size() / sites.size()),
                  place(uncovered.get(0)));
      if (listed || uncovered.size() > SLIVER * sites.size()) {
        throw new InputException(
            gap + "; give a raster that covers it, with 0 where nothing counts");
      }
      inputs.run().warn(gap + ", so that part counts for nothing");
    }
    return SiteFunction.of(
        site -> {
          double value = raster.at(site.coordinates());
          if (value < 0) {
            throw new InputException(
                "%s: the weight at %s is %s; it must be 0 or more"
                    .formatted(file.file(), place(site), Checks.show(value)));
          }
          return Double.isNaN(value) ? 0 : value;
        });
  }

  private Site place(Site site) {
    return Site.at(inputs.ground().userCoordinates(site));
  }
}
