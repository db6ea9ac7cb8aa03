package stakeout.study.internal.inputs;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.stream.Stream;
import stakeout.core.Domain;
import stakeout.core.Functional;
import stakeout.core.Observation;
import stakeout.core.SignedMeasure;
import stakeout.core.Site;
import stakeout.core.internal.shared.LazyList;
import stakeout.core.internal.shared.domain.Box;
import stakeout.designs.Designs;
import stakeout.study.internal.ground.Inside;
import stakeout.study.internal.ground.MapFiles;
import stakeout.study.internal.ground.TrendColumns;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.Span;
import stakeout.study.internal.spec.StudySpec;
import stakeout.study.internal.spec.TargetSpec;

/** Makes the {@code targets}. */
record TargetResolver(TrendColumns columns, int variables, int stations) {
  private static final int LINE_TARGETS = 101;
  private static final int GRID_TARGETS = 2000;

  /** Returns the listed targets, or else the domain's points or a grid over it. */
  List<Functional> all() {
    StudySpec spec = columns.inputs().study();
    if (!spec.targets().isEmpty()) {
      return spec.targets().stream()
          .<Functional>flatMap(target -> target.source().build(() -> entry(target)).stream())
          .toList();
    }
    List<Site> sites =
        grid(
            columns
                .ground()
                .domain()
                .orElseThrow(() -> spec.lacks("targets", "add them, or a `domain`")));
    spec.at(StudySpec::domain).build(() -> columns.fromDomain(sites.get(0), 0));
    return new LazyList<>(sites.size(), i -> Observation.at(sites.get(i)));
  }

  private List<? extends Functional> entry(TargetSpec spec) {
    int variable = spec.variable().orElse(1) - 1;
    if (variable >= variables) {
      throw spec.at(TargetSpec::variable)
          .expected(
              variables == 1
                  ? "1, since the model has one variable; add `cokriging` to it"
                  : "at most " + variables + ", the model's number of variables");
    }
    if (spec.file().isPresent()) {
      return points(spec.file().get(), variable).stream()
          .map(site -> Observation.at(site).ofVariable(variable))
          .toList();
    }
    if (spec.average().isPresent()) {
      return List.of(spec.at(TargetSpec::average).build(() -> average(spec.average().get())));
    }
    Site site = columns.ground().site(spec.at().orElseThrow());
    Observation value =
        Observation.at(columns.at(site, spec.covariates(), variable)).ofVariable(variable);
    if (spec.derivative().isEmpty()) {
      return List.of(value);
    }
    if (spec.derivative().size() != site.dimension()) {
      throw spec.at(TargetSpec::derivative)
          .expected("a list of " + site.dimension() + " orders, one for each axis");
    }
    return List.of(value.differentiated(Ints.toArray(spec.derivative())));
  }

  private List<Site> points(FileSpec file, int variable) {
    return columns.required(
        new Inside(new MapFiles(columns.inputs(), columns.ground())).targets(file), variable);
  }

  private SignedMeasure average(TargetSpec.AverageSpec spec) {
    if (spec.box().isEmpty()) {
      spec.source().requireOne("file", "points");
      Stream<Site> listed =
          spec.points().stream().map(point -> columns.fromDomain(columns.ground().site(point), 0));
      return SignedMeasure.average(
          spec.file().map(file -> points(file, 0)).orElseGet(listed::toList));
    }
    int dimension = columns.ground().dimension();
    if (spec.box().size() != dimension) {
      throw spec.source()
          .expected("a list of " + dimension + " pairs [from, to], one for each axis");
    }
    if (columns.areUsedBy(0)) {
      throw spec.source()
          .error("the trend's columns are not known over a box; use `average: {file: points.csv}`");
    }
    return SignedMeasure.average(Span.sides(spec.box()));
  }

  private List<Site> grid(Domain domain) {
    int count = columns.inputs().run().deadline().places(GRID_TARGETS, stations);
    int dimension = domain.dimension();
    // An odd count puts a target in the middle.
    int side = dimension == 1 ? LINE_TARGETS : (int) Math.pow(count, 1.0 / dimension) | 1;
    return domain instanceof Box && side > 1 && Math.pow(side, dimension) < 4 * count
        ? Designs.equispaced(domain, side).sites()
        : domain.quadrature(dimension == 1 ? LINE_TARGETS : count, List.of()).nodes();
  }
}
