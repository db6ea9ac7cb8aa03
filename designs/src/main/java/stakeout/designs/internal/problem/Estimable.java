package stakeout.designs.internal.problem;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.trend.TrendBasis;

/**
 * Mends a first design from which a trend in covariates cannot be estimated, as when it misses a
 * class. Such a design has no value, so no search could start from it.
 */
final class Estimable {
  private static final double INDEPENDENT = 1e-7;

  private final TrendBasis trend;
  private final List<RealVector> spanned = new ArrayList<>();

  private Estimable(TrendBasis trend) {
    this.trend = trend;
  }

  /** Moves sites that add nothing to the trend's rank to places that do. */
  static List<Site> mended(Problem problem, List<Site> start, Supplier<List<Site>> places) {
    if (start.isEmpty()
        || problem.closing() > 0
        || problem.model().covariance().variables() > 1
        || !problem.model().trend(0).hasCovariates(problem.domain().dimension())) {
      return start;
    }
    Estimable rank =
        new Estimable(
            new TrendBasis(problem.model(), start.stream().map(Observation::at).toList()));
    problem.fixed().forEach(rank::take);
    Deque<Integer> idle = new ArrayDeque<>();
    for (int k = 0; k < start.size(); k++) {
      if (!rank.take(Observation.at(start.get(k)))) {
        idle.push(k);
      }
    }
    List<Site> sites = new ArrayList<>(start);
    for (Site place : rank.isFull() ? List.<Site>of() : places.get()) {
      if (idle.isEmpty() || rank.isFull()) {
        break;
      }
      List<Site> moved = new ArrayList<>(sites);
      moved.set(idle.element(), place);
      if (problem.allows(moved) && rank.take(Observation.at(place))) {
        sites.set(idle.pop(), place);
      }
    }
    return sites;
  }

  private boolean isFull() {
    return spanned.size() == trend.size();
  }

  /** Counts an observation, and tells whether it raised the rank. */
  private boolean take(Observation observation) {
    if (isFull()) {
      return false;
    }
    RealVector row = new ArrayRealVector(trend.at(List.of(observation)).data);
    double length = row.getNorm();
    for (RealVector known : spanned) {
      row = row.subtract(known.mapMultiply(known.dotProduct(row)));
    }
    return row.getNorm() > INDEPENDENT * length && spanned.add(row.unitVector());
  }
}
