package stakeout.designs.internal.problem;

import java.util.List;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.blup.KernelTrait;
import stakeout.core.internal.shared.criteria.QuantitySum;
import stakeout.core.internal.shared.vecchia.Neighbourhoods;
import stakeout.designs.internal.objective.CoarseRules;

/** The ways to search, and the one place that chooses among them. */
public enum SearchMethod {
  /** The item search, on tables of the criterion's own gains. */
  REVISION,
  /** The item search, on the gains of IMSPE as a guide. */
  GUIDED,
  /** The new sites first, and then a choice of the stations that stay. */
  CLOSING,
  /** Exchanges among listed places, on the criterion's own table of them. */
  EXCHANGES,
  /** Exchanges among the cusps of the criterion, and then gradients. */
  CUSPS,
  GRADIENTS;

  /** Up to this many stations, the whole network is conditioned on. */
  public static final int MAX_WHOLE = 500;

  public static SearchMethod of(Problem problem) {
    Request request = problem.request();
    if ((request.prices == null || !request.prices.isMixed()) && suitsRevision(problem)) {
      return REVISION;
    }
    if (problem.isPriced()
        || request.saving != null
        || (problem.closing() > 0 && !request.constraints.isEmpty())) {
      return GUIDED;
    }
    if (!request.closable.isEmpty()) {
      return CLOSING;
    }
    if (problem.isDiscrete()) {
      return EXCHANGES;
    }
    return hasCusps(problem) ? CUSPS : GRADIENTS;
  }

  /** Tells whether the criterion is a sum over targets, and each new site observes one value. */
  public static boolean hasGainTables(Problem problem) {
    Site anywhere = problem.corner();
    int size = problem.today().size() - problem.closing() + problem.newSites();
    return problem.recipe().isSumOverTargets()
        && !problem.isWorstCase()
        && !problem.request().replicates
        && problem.protocols().stream()
            .distinct()
            .allMatch(each -> each.apply(anywhere).equals(List.of(Observation.at(anywhere))))
        && size > problem.model().trend(0).terms(anywhere.dimension()).size();
  }

  /** Gradients win while few sites are fixed. */
  private static boolean suitsRevision(Problem problem) {
    int dimension = problem.domain().dimension();
    boolean few = problem.isListed() || dimension <= 3;
    boolean plain = problem.recipe().errors().isPlain() && problem.recipe().isMspe();
    boolean slopeless = problem.model().trend(0).hasCovariates(dimension);
    int fixed = problem.fixed().size();
    return hasGainTables(problem)
        && (problem.closing() > 0
            || problem.request().isRestricted()
            || problem.criterion() instanceof QuantitySum
            || problem.recipe().errors().isInterpolating()
            || KernelTrait.HOLDS_NUGGET.isOf(problem.model())
            || KernelTrait.READS_SITES.isOf(problem.model())
            || problem.mostPairs() > 0
            || (few && (fixed >= 200 || (fixed >= 30 && (slopeless || !plain)))));
  }

  private static boolean hasCusps(Problem problem) {
    return problem.recipe().valuesClosePairs()
        && CoarseRules.isRough(problem.model())
        && problem.domain().dimension() > 1
        && problem.model().nugget(0) + problem.model().noise(0) > 0;
  }

  /** Tells whether the search judges each site by its neighbourhood alone. */
  public static boolean isLocal(Problem problem) {
    return of(problem) == REVISION && hasNeighbourhoods(problem);
  }

  /** Tells whether a network is large, and its near stations screen the far ones. */
  public static boolean hasNeighbourhoods(Problem problem) {
    List<Observation> today = problem.today();
    // Closing most of a network, or adding more than it has, leaves other neighbours than today's.
    int kept = today.size() - problem.closing();
    return today.size() > MAX_WHOLE
        && !problem.request().whole
        && (2 * kept > today.size()
            || today.size() > 5 * MAX_WHOLE
            || problem.request().coarseNodes > 0)
        && problem.domain().dimension() <= 3
        && problem.recipe().targets().stream().allMatch(Observation.class::isInstance)
        && Neighbourhoods.isLocal(problem.model(), today);
  }
}
