package stakeout.study.internal.command.plan;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.ErrorCriterion;
import stakeout.core.Quadrature;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.criteria.SiteErrors;
import stakeout.core.internal.shared.criteria.WeightedTargets;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.report.internal.shared.table.Digits;
import stakeout.study.internal.ground.GroundWords;
import stakeout.study.internal.problem.Problem;

/**
 * A plan's criterion as a planner reads it: a typical error, a share of the ground, or an
 * interval's half-width.
 */
final class PlanFigures {
  private static final int NODES_FOR_A_MEAN = 512;

  private final Problem study;
  private final Quantity quantity;
  private final Supplier<Optional<WeightedTargets>> coarse;
  private final Supplier<Double> floor;

  PlanFigures(Problem study) {
    this.study = study;
    this.quantity = study.inputs().measurements().quantity();
    this.coarse = Suppliers.memoize(this::coarseRule);
    this.floor =
        Suppliers.memoize(
            () ->
                isTypicalError()
                        && study.criteria().withoutThreshold() instanceof ErrorCriterion mean
                    ? floorOf(mean)
                    : 0);
  }

  /**
   * Returns the rule for errors that the search did not score, if time is short for the usual one.
   */
  private Optional<WeightedTargets> coarseRule() {
    int usual = WeightedTargets.nodesFor(study.inputs().rows());
    int nodes = study.affordablePlaces(usual);
    return nodes < usual && study.criteria().withoutThreshold() instanceof ErrorCriterion mean
        ? Optional.of(WeightedTargets.about(mean, nodes, 0.5))
        : Optional.empty();
  }

  boolean isShare() {
    return hasThreshold() && !isHalfWidth();
  }

  boolean isHalfWidth() {
    return study.spec().aimsAtTheMean();
  }

  private boolean hasThreshold() {
    return study.spec().threshold().isPresent();
  }

  private boolean isTypicalError() {
    return !hasThreshold() && !isHalfWidth();
  }

  /** Returns the heading of today's figure. */
  String title() {
    return isHalfWidth()
        ? "Half-width now"
        : isShare() ? "On the wrong side now" : "Typical error now";
  }

  /** Returns what the figures are, in lower case. */
  String measure() {
    return isHalfWidth() ? "half-width" : isShare() ? "share on the wrong side" : "typical error";
  }

  String unit() {
    return hasThreshold() || (study.scale().isRelative() && !isHalfWidth()) ? "%" : quantity.unit();
  }

  /** Returns a value of the criterion in the {@link #unit}. */
  double figure(double value) {
    if (isHalfWidth()) {
      return (hasThreshold() ? 100 : 1) * Math.sqrt(value);
    }
    return isShare() ? 100 * value : study.scale().told(Math.sqrt(value));
  }

  /** Returns a root mean squared error with its unit. */
  String error(double root) {
    return study.scale().isRelative()
        ? Digits.of(study.scale().told(root), 3) + "%"
        : quantity.withUnit(root);
  }

  /** Returns the start of a sentence on the figure. */
  String subject() {
    GroundWords words = study.ground().words();
    if (isHalfWidth()) {
      return "The half-width of the interval for the "
          + study
              .spec()
              .threshold()
              .map(limit -> "share above " + Checks.show(limit))
              .orElse("mean of " + quantity.name());
    }
    if (!isShare()) {
      return "The typical error of " + words.products() + " of " + quantity.name();
    }
    String limit = Checks.show(study.spec().threshold().orElseThrow());
    if (study.criteria().isOfStations()) {
      return "The share of the stations' readings of %s that are expected to be put on the wrong side of %s"
          .formatted(quantity.name(), limit);
    }
    if (study.inputs().history().isPresent()) {
      return "The share of readings of %s, over the ground and the dates, that %s is expected to put on the wrong side of %s"
          .formatted(quantity.name(), words.product(), limit);
    }
    return "The share of the ground that %s of %s is expected to put on the wrong side of %s"
        .formatted(words.product(), quantity.name(), limit);
  }

  /** Returns the root of a design's mean squared error, given its value of the criterion. */
  double typicalError(Design design, double value) {
    if (isTypicalError()) {
      return Math.sqrt(value);
    }
    Criterion plain = study.criteria().withoutThreshold();
    Solvers solvers = study.run().solvers();
    if (plain instanceof ErrorCriterion mean && coarse.get().isPresent()) {
      WeightedTargets rule = coarse.get().get();
      return Math.sqrt(
          rule.sum(mean.surface(study.model(), design, solvers).errors(rule.targets())));
    }
    return Math.sqrt(study.underPrior(plain).score(study.model(), design, solvers).value());
  }

  /** Says so if the nugget is much of what the plan leaves. */
  Optional<String> floor(double value) {
    double floor = this.floor.get();
    // Stations in clusters can beat a floor that is a mean over the whole ground.
    boolean beaten =
        floor > 0
            && !study.scale().isRelative()
            && study.field().map().validation().rmse() < Math.sqrt(floor);
    return floor > 0.25 * value && floor <= value && !beaten
        ? Optional.of(
            "No network brings it below about "
                + Digits.withUnit(figure(floor), unit())
                + ", since values differ that much even at nearly the same place.")
        : Optional.empty();
  }

  /** Returns the mean squared error that the nugget alone causes, which no network removes. */
  private double floorOf(ErrorCriterion mean) {
    if (mean.isInterpolating()) {
      return 0;
    }
    double nugget = study.model().nugget(0);
    if (mean.isPlain()) {
      return nugget;
    }
    Quadrature rule = mean.domain().quadrature(NODES_FOR_A_MEAN, List.of());
    return nugget * StatUtils.sum(mean.weigh(SiteErrors.values(rule.nodes()), rule.weights()));
  }
}
