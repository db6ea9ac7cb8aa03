package stakeout.study.internal.command.plan;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import stakeout.core.Domain;
import stakeout.core.Quadrature;
import stakeout.core.Site;
import stakeout.core.internal.shared.criteria.WeightedTargets;
import stakeout.core.internal.shared.domain.Box;
import stakeout.designs.Designs;
import stakeout.study.internal.problem.Problem;

/**
 * The places of map.csv. Each stands for as much ground as any other, so that their plain mean is
 * the plan's figure.
 */
final class MapRows {
  /** Fewer to a gap would fall in step with evenly spaced stations. */
  private static final int TO_A_GAP = 16;

  private static final int LEAST_GAPS = 100;
  private static final int USUAL = 2000;

  /**
   * Rows this near to the greatest weight count as whole, so that a grid in degrees has no holes.
   */
  private static final double WHOLE = 0.9;

  private MapRows() {}

  static List<Site> of(Problem study) {
    Domain domain = study.inputs().domain();
    if (domain.isFinite() || !study.spec().targets().isEmpty()) {
      return WeightedTargets.sites(study.inputs().targets());
    }
    int count = study.affordablePlaces(USUAL);
    if (!(domain instanceof Box)) {
      return evenly(domain.quadrature(count, List.of()));
    }
    if (domain.dimension() == 1) {
      int gaps = Math.min(count, Math.max(LEAST_GAPS, TO_A_GAP * study.inputs().rows()));
      return Designs.equispaced(domain, gaps + 1).sites();
    }
    if (domain.dimension() == 2) {
      return cellCentres(domain, (int) Math.sqrt(count) | 1);
    }
    // A grid over more inputs has too few steps for the error's rise towards the faces.
    return Designs.sobol(
            domain, Integer.highestOneBit(study.affordablePlaces(WeightedTargets.nodesFor(0))), 1)
        .sites();
  }

  private static List<Site> cellCentres(Domain box, int side) {
    return IntStream.range(0, side * side)
        .mapToObj(
            cell -> {
              int column = cell / side;
              return Box.fromUnitCube(
                  box, new double[] {(column + 0.5) / side, (cell % side + 0.5) / side});
            })
        .toList();
  }

  /** Keeps the nodes of whole cells, and of the cut ones as many as their areas add up to. */
  private static List<Site> evenly(Quadrature rule) {
    double[] weights = rule.weights();
    double whole = WHOLE * Doubles.max(weights);
    List<Site> kept = new ArrayList<>();
    double owed = 0.5;
    for (int node = 0; node < weights.length; node++) {
      owed += Math.min(1, weights[node] / whole);
      if (owed >= 1) {
        kept.add(rule.nodes().get(node));
        owed--;
      }
    }
    return kept;
  }
}
