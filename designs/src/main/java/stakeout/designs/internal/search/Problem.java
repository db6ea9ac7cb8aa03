package stakeout.designs.internal.search;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import stakeout.core.Criterion;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.designs.internal.objective.Objectives;

/**
 * One search, fully specified.
 *
 * @param fixed observations that stay
 * @param kits what each movable station observes
 * @param candidates the only places where stations may stand, or empty for the whole domain
 * @param start sites to start from besides the search's own starts, or empty
 * @param effort the share of the usual work to spend
 */
public record Problem(
    Model model,
    Criterion criterion,
    Solvers solvers,
    List<Observation> fixed,
    List<Function<Site, List<Observation>>> kits,
    List<Site> candidates,
    List<Site> start,
    long seed,
    double effort) {
  public Domain domain() {
    return criterion.domain();
  }

  public List<Station> stationsAt(List<Site> sites) {
    return IntStream.range(0, kits.size())
        .mapToObj(i -> new Station(sites.get(i), kits.get(i)))
        .toList();
  }

  /** Returns the variable that each station mainly observes. */
  List<Integer> variables(Site anywhere) {
    return kits.stream().map(kit -> kit.apply(anywhere).get(0).variable()).toList();
  }

  /** Returns the fixed observations, then each station's. */
  public List<Observation> observations(List<Station> stations) {
    List<Observation> observations = new ArrayList<>(fixed);
    for (Station station : stations) {
      observations.addAll(station.observations());
    }
    return observations;
  }

  /** Returns the stand-ins for the criterion, for designs like this one. */
  public Objectives objectives(List<Observation> sample) {
    return new Objectives(model, criterion, solvers, sample, fixed.size());
  }

  /** Tells whether two stations, or a station and a fixed observation, would observe the same. */
  boolean hasRepeats(List<Observation> observations) {
    Set<Observation> seen = new HashSet<>(fixed);
    return !observations.subList(fixed.size(), observations.size()).stream().allMatch(seen::add);
  }

  /**
   * Tells whether the places that are open to stations are all that a user allows, and not a
   * sample.
   */
  public boolean isListed() {
    return !candidates.isEmpty() || (domain().isFinite() && isDiscrete());
  }

  /** Tells whether sites must be chosen from a list: covariates are known at listed places only. */
  public boolean isDiscrete() {
    int dimension = domain().dimension();
    return !candidates.isEmpty()
        || !domain().allowsFreeMoves()
        || IntStream.range(0, model.covariance().variables())
            .anyMatch(v -> !model.trend(v).covariates(dimension).isEmpty());
  }
}
