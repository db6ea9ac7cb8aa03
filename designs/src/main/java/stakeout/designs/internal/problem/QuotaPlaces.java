package stakeout.designs.internal.problem;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.designs.Quota;
import stakeout.designs.internal.shared.UnmetGoal;

/** Sees that each zone with a quota has places to offer, however small it is. */
public record QuotaPlaces(Problem problem, ZoneQuotas quotas) {
  private static final int FINEST_SAMPLE = 1 << 17;
  private static final int IN_ALL_ZONES = 3000;

  public static Optional<QuotaPlaces> of(Problem problem) {
    return Optional.ofNullable(problem.request().quotas)
        .map(quotas -> new QuotaPlaces(problem, quotas));
  }

  private int zones() {
    return quotas.all.size();
  }

  /** Returns the number of places that gives a zone's sites a choice. */
  private int choice(int zone) {
    int least = quotas.all.get(zone).least();
    return Math.max(3 * least, Math.min(24 + 8 * least, IN_ALL_ZONES / zones()));
  }

  private List<List<Site>> byZone(List<Site> places) {
    List<List<Site>> groups = new ArrayList<>();
    IntStream.rangeClosed(0, zones()).forEach(zone -> groups.add(new ArrayList<>()));
    places.forEach(place -> groups.get(quotas.indexAt(place)).add(place));
    return groups;
  }

  /** Returns a sample of the ground, with more places in the zones that have few in it. */
  List<Site> widened(List<Site> sample, Predicate<Site> open) {
    Set<Site> places = new LinkedHashSet<>(sample);
    Function<Stream<Site>, List<Site>> inNeed =
        offered -> {
          int[] counts = quotas.counts(places.stream());
          IntPredicate few = zone -> zone < zones() && counts[zone] < choice(zone);
          return offered.filter(site -> few.test(quotas.indexAt(site))).filter(open).toList();
        };
    places.addAll(inNeed.apply(quotas.all.stream().flatMap(quota -> quota.places().stream())));
    for (long size = 4L * Math.max(256, sample.size());
        size < 4L * FINEST_SAMPLE && isSparse(places);
        size *= 4) {
      List<Site> finer =
          problem
              .rules()
              .sample(problem.domain(), (int) Math.min(size, FINEST_SAMPLE), any -> true);
      places.addAll(inNeed.apply(finer.stream()));
    }
    return List.copyOf(places);
  }

  private boolean isSparse(Set<Site> places) {
    int[] counts = quotas.counts(places.stream());
    return IntStream.range(0, zones()).anyMatch(zone -> counts[zone] < choice(zone));
  }

  /**
   * Returns the places that a thinned list must keep: a spread of each zone's, and its cheapest.
   */
  List<Site> indispensable(List<Site> places) {
    List<List<Site>> groups = byZone(places);
    List<Site> kept =
        new ArrayList<>(problem.rules().spacing() > 0 ? packed(places, 0) : List.of());
    for (int zone = 0; zone < zones(); zone++) {
      kept.addAll(Places.evenlyPicked(groups.get(zone), choice(zone)));
      kept.addAll(cheapest(groups.get(zone), quotas.all.get(zone).least()));
    }
    return kept;
  }

  private List<Site> cheapest(List<Site> places, int count) {
    return places.stream().sorted(Comparator.comparingDouble(problem::price)).limit(count).toList();
  }

  /** Returns the least that the new sites of the quotas can cost, at the spacing or not. */
  public double leastCost(List<Site> places, ToDoubleFunction<Site> price) {
    List<List<Site>> groups = byZone(places);
    int[] surplus = quotas.surplus(problem.request());
    return IntStream.range(0, zones())
        .mapToDouble(
            zone ->
                groups.get(zone).stream()
                    .mapToDouble(price)
                    .sorted()
                    .limit(Math.max(0, -surplus[zone]))
                    .sum())
        .sum();
  }

  /**
   * Returns places at the spacing that meet the quotas, and then others up to a number. The zones
   * with the fewest places choose first.
   */
  public List<Site> packed(List<Site> places, int count) {
    List<List<Site>> groups = byZone(places);
    int[] surplus = quotas.surplus(problem.request());
    Spacing spacing = Spacing.of(problem.rules());
    List<Site> taken = new ArrayList<>();
    for (int zone :
        IntStream.range(0, zones())
            .filter(zone -> surplus[zone] < 0)
            .boxed()
            .sorted(Comparator.comparingInt(zone -> groups.get(zone).size()))
            .toList()) {
      List<Site> clear = groups.get(zone).stream().filter(spacing.clearOf(taken)).toList();
      List<Site> room = spacing.packed(clear, -surplus[zone]);
      if (room.size() < -surplus[zone]) {
        throw noRoom(quotas.all.get(zone), -surplus[zone], room.size());
      }
      taken.addAll(room);
    }
    Set<Site> used = Set.copyOf(taken);
    List<Site> rest =
        places.stream().filter(spacing.clearOf(taken).and(site -> !used.contains(site))).toList();
    if (taken.size() < count) {
      taken.addAll(spacing.packed(rest, count - taken.size()));
    }
    return taken;
  }

  private UnmetGoal noRoom(Quota quota, int needed, int room) {
    double spacing = problem.rules().spacing();
    return new UnmetGoal(
        "the zone '%s' needs %s new site%s for its quota, and %s; lower that quota%s, or open more places there"
            .formatted(
                quota.zone(),
                needed,
                needed == 1 ? "" : "s",
                room == 0 ? "has no open place" : "has room for only " + room,
                spacing > 0 ? " or the spacing of " + Checks.show(spacing) : ""));
  }
}
