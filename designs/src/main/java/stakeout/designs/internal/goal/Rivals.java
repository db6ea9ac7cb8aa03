package stakeout.designs.internal.goal;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Primary;
import stakeout.designs.internal.problem.Item;
import stakeout.designs.internal.problem.Places;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.Request;
import stakeout.designs.internal.problem.Saving;
import stakeout.designs.internal.problem.ScoredDesign;

/** Designs that the user has listed, as far as they are answers to a search. */
final class Rivals {
  private Rivals() {}

  static Optional<ScoredDesign> best(Problem problem) {
    return problem.request().rivals.stream()
        .filter(
            design -> !design.isContinuous() && design.dimension() == problem.domain().dimension())
        .flatMap(design -> scored(problem, design).stream())
        .min(Comparator.comparingDouble(ScoredDesign::value));
  }

  /**
   * Returns the best that beats a result, where a search closes stations or finds its own size. For
   * a value to reach, the smaller or cheaper design is the better.
   */
  static Optional<ScoredDesign> beating(Request request, ScoredDesign own) {
    if (request.closable.isEmpty() && request.prices == null && request.reach == 0) {
      return Optional.empty();
    }
    ToDoubleFunction<ScoredDesign> outlay =
        found -> request.reach > 0 ? found.cost().orElse(found.design().sites().size()) : 0;
    Comparator<ScoredDesign> order =
        Comparator.comparingDouble(outlay).thenComparingDouble(ScoredDesign::value);
    return request.rivals.stream()
        .filter(design -> !design.isContinuous() && design.dimension() == own.design().dimension())
        .flatMap(design -> asAChange(request, design).stream())
        .filter(rival -> request.reach == 0 || rival.value() <= request.reach)
        .filter(rival -> order.compare(rival, own) < 0)
        .min(order);
  }

  private static Optional<ScoredDesign> asAChange(Request request, Design design) {
    List<Observation> rest = new ArrayList<>(design.observations());
    List<Observation> staying = new ArrayList<>();
    List<Item> closings = new ArrayList<>();
    for (Observation station : request.closable) {
      int at = Iterables.indexOf(rest, other -> isSameStation(station, other));
      if (at < 0) {
        closings.add(Item.closing(station));
      } else {
        staying.add(station);
        rest.remove(at);
      }
    }
    List<Site> kept = request.keptSites();
    int added = Sets.difference(Set.copyOf(Primary.sites(rest)), Set.copyOf(kept)).size();
    int size = kept.size() + added;
    boolean open = request.reach > 0 || request.prices != null;
    if (!closesEnough(request, closings)
        || (open ? request.size > 0 && size > request.size : size != request.size)
        || !Set.copyOf(Primary.sites(rest)).containsAll(kept)
        || size + staying.size() == 0
        || !request.unbuilt.isEmpty()) {
      return Optional.empty();
    }
    Problem problem =
        request
            .with(
                r -> {
                  r.size = size;
                  r.closing = closings.size();
                  r.start = List.of();
                })
            .problem();
    Optional<List<Site>> sites =
        added == 0 ? Optional.of(List.of()) : allowed(problem, Design.observing(rest));
    List<Item> bought =
        sites.orElse(List.of()).stream().map(site -> priced(request, site)).toList();
    if (sites.isEmpty()
        || !problem
            .constraint()
            .holds(Stream.concat(closings.stream(), bought.stream()).toList())) {
      return Optional.empty();
    }
    return problem
        .with(r -> r.constraints = List.of())
        .keeping(Stream.concat(problem.fixed().stream(), staying.stream()).toList())
        .tryAt(sites.get())
        .flatMap(
            found -> request.prices == null ? Optional.of(found) : paid(request, found, bought));
  }

  /** Twins differ by their names alone. */
  private static boolean isSameStation(Observation station, Observation other) {
    String name = other.site().label();
    return station.equals(other) && (name.isEmpty() || name.equals(station.site().label()));
  }

  private static boolean closesEnough(Request request, List<Item> closings) {
    Saving saving = request.saving;
    return saving == null
        ? closings.size() == request.closing
        : closings.stream().map(Item::site).mapToDouble(saving.runningCost()).sum()
            >= saving.least();
  }

  private static Item priced(Request request, Site site) {
    return Item.of(
        List.of(Observation.at(site)),
        request.prices == null ? 1 : request.prices.site().applyAsDouble(site));
  }

  private static Optional<ScoredDesign> paid(
      Request request, ScoredDesign found, List<Item> bought) {
    ToDoubleFunction<Item> alone = request.cost.extra(List.of());
    if (Objects.requireNonNull(request.prices).isMixed()
        || !bought.stream().mapToDouble(alone).allMatch(Double::isFinite)) {
      return Optional.empty();
    }
    return Optional.of(found.buying(request.cost.arranged(bought, 1), request.cost))
        .filter(all -> request.reach > 0 || all.cost().orElseThrow() <= request.allowance());
  }

  /** Returns a design's sites beyond the fixed ones, those of the primary variable first. */
  static List<Site> movable(Problem problem, Design design) {
    Set<Observation> placed = new HashSet<>(problem.fixed());
    List<Site> sites = new ArrayList<>();
    for (Observation value :
        design.observations().stream()
            .filter(Observation::isValue)
            .sorted(Comparator.comparingInt(Observation::variable))
            .toList()) {
      if (!placed.contains(value) && sites.size() < problem.newSites()) {
        placed.addAll(problem.protocols().get(sites.size()).apply(value.site()));
        sites.add(value.site());
      }
    }
    return sites;
  }

  private static Optional<ScoredDesign> scored(Problem problem, Design design) {
    int sites = Primary.sites(problem.fixed()).size() + problem.newSites();
    if (problem.closing() > 0
        || problem.protocols().isEmpty()
        || design.sites().size() > sites + problem.fixed().size()) {
      return Optional.empty();
    }
    return allowed(problem, design).flatMap(problem::tryAt);
  }

  /** Returns a design's new sites, if they are as many as a search's and each on open ground. */
  private static Optional<List<Site>> allowed(Problem problem, Design design) {
    List<Site> movable = movable(problem, design);
    Map<Site, Site> listed =
        problem.isListed()
            ? Places.open(problem, Math.max(1000, 8 * problem.newSites())).stream()
                .collect(Collectors.toMap(s -> s, s -> s))
            : Map.of();
    Predicate<Site> allowed =
        problem.isListed()
            ? listed::containsKey
            : problem
                .openness()
                .and(
                    site ->
                        problem.rules().hasOwnGround(problem.domain())
                            || problem.domain().contains(site));
    if (movable.size() != problem.newSites() || !movable.stream().allMatch(allowed)) {
      return Optional.empty();
    }
    // A candidate brings its own covariates and noise.
    List<Site> own = movable.stream().map(site -> listed.getOrDefault(site, site)).toList();
    return Set.copyOf(problem.observations(problem.stationsAt(own)))
            .containsAll(design.observations())
        ? Optional.of(own)
        : Optional.empty();
  }
}
