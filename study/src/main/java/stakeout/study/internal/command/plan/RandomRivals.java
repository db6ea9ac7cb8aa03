package stakeout.study.internal.command.plan;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import stakeout.core.Design;
import stakeout.core.ErrorCriterion;
import stakeout.core.Site;
import stakeout.core.internal.shared.criteria.WeightedTargets;
import stakeout.study.internal.command.optimize.RandomSites;
import stakeout.study.internal.problem.Problem;

/** Sets a design's error against that of as many sites drawn at random, on one set of targets. */
final class RandomRivals {
  private static final int NODES = 4000;
  private static final int MOST_DRAWS = 24;
  private static final int FEWEST_DRAWS = 2;

  /** The error of many random sites varies little, so the draws have about this many in all. */
  private static final int SITES_DRAWN = 1500;

  private final Problem study;
  private final ErrorCriterion criterion;
  private final WeightedTargets targets;
  private final Optional<List<Site>> candidates;

  RandomRivals(Problem study) {
    this.study = study;
    this.criterion = (ErrorCriterion) study.criterion();
    this.targets = WeightedTargets.about(criterion, study.affordablePlaces(NODES), 0.5);
    this.candidates =
        study.constraints().candidates().filter(any -> study.data().isEmpty()).map(Design::sites);
  }

  /** Tells whether the rivals are drawn from the candidates, and not from what is mapped. */
  boolean areCandidates() {
    return candidates.isPresent();
  }

  /**
   * Returns the ratio of the root mean squared errors. There is none if random sites leave none.
   */
  Optional<Double> ratio(Design design) {
    int size = design.sites().size();
    SplittableRandom random = new SplittableRandom(study.run().seed());
    double usual =
        random
            .longs(Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, SITES_DRAWN / size)))
            .mapToDouble(seed -> error(drawn(size, seed)))
            .average()
            .orElseThrow();
    return Optional.of(Math.sqrt(error(design) / usual)).filter(any -> usual > 1e-9);
  }

  private Design drawn(int size, long seed) {
    return Design.of(RandomSites.of(candidates, study.inputs().mapped(), size, seed));
  }

  private double error(Design design) {
    return targets.sum(
        criterion.surface(study.model(), design, study.run().solvers()).errors(targets.targets()));
  }
}
