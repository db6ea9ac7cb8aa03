package stakeout.designs.internal.problem;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Site;
import stakeout.designs.internal.generate.Cloud;
import stakeout.designs.internal.siting.NoRoom;

/** The places that are open to new sites, and first designs on them. */
public final class Places {
  private Places() {}

  /**
   * Returns the places that are open to stations: the candidates, or else a sample of the ground.
   */
  public static List<Site> open(Problem problem, int sample) {
    Predicate<Site> open = problem.openness();
    if (!problem.request().candidates.isEmpty()) {
      return problem.request().candidates.stream().distinct().filter(open).toList();
    }
    List<Site> even = problem.rules().sample(problem.domain(), sample, open);
    return QuotaPlaces.of(problem)
        .filter(any -> !problem.isListed())
        .map(zones -> zones.widened(even, open))
        .orElse(even);
  }

  /** Returns up to so many of a list, at even steps through it. */
  public static <T> List<T> evenlyPicked(List<T> all, int count) {
    return all.size() <= count
        ? all
        : IntStream.range(0, count)
            .mapToObj(k -> all.get((int) ((k + 0.5) * all.size() / count)))
            .toList();
  }

  public static List<Site> enough(Problem problem) {
    return enough(problem, Math.max(1000, 8 * problem.newSites()));
  }

  /** Returns the open places, which must be enough for the stations. */
  public static List<Site> enough(Problem problem, int sample) {
    List<Site> open = open(problem, sample);
    List<Integer> variables = problem.variables();
    int needed = Math.max(Collections.frequency(variables, 0), Collections.frequency(variables, 1));
    if (open.size() < (problem.request().replicates ? 1 : needed)) {
      throw !problem.rules().isEmpty()
          ? problem.rules().noRoom(needed, Spacing.of(problem.rules()).packed(open, needed).size())
          : new NoRoom(open.size(), tooFew(open.size(), needed));
    }
    return open;
  }

  private static String tooFew(int open, int needed) {
    return open == 0
        ? "no place is open, since each has a site already; list other candidates"
        : "only %s places are open to the %s new sites; ask for fewer, or add candidates"
            .formatted(open, needed);
  }

  /** Returns places for the stations that keep the spacing, if a tight packing can. */
  public static List<Site> packed(Problem problem, List<Site> places) {
    int count = problem.newSites();
    List<Site> room =
        QuotaPlaces.of(problem)
            .map(zones -> zones.packed(places, count))
            .orElseGet(() -> Spacing.of(problem.rules()).packed(places, 4 * count + 1000));
    if (room.size() < count) {
      throw problem.rules().noRoom(count, room.size());
    }
    List<Site> spread =
        IntStream.range(0, count)
            .mapToObj(k -> room.get((int) ((long) k * room.size() / count)))
            .toList();
    if (!problem.request().constraints.isEmpty() && !problem.allows(spread)) {
      throw problem.rules().noRoom(count, count - 1);
    }
    return spread;
  }

  /**
   * Returns the places that a thinned list must keep, or the constraints might not be met on it.
   */
  public static List<Site> indispensable(Problem problem, List<Site> places) {
    if (!problem.request().constraints.isEmpty() && !places.isEmpty()) {
      return Stream.concat(
              inTurn(problem, places, places.stream().limit(problem.newSites()).toList()).stream(),
              QuotaPlaces.of(problem).stream()
                  .flatMap(zones -> zones.indispensable(places).stream()))
          .toList();
    }
    int roomy = 4 * problem.newSites() + 1;
    List<Site> packed =
        problem.rules().spacing() > 0
            ? Spacing.of(problem.rules()).packed(places, roomy)
            : List.of();
    return packed.size() < roomy ? packed : List.of();
  }

  /** Returns the search's first design, on some of these places. */
  public static List<Site> first(Problem problem, List<Site> places) {
    List<Site> wanted = new Starts(problem).sites(0, new SplittableRandom(problem.request().seed));
    return nearest(problem, places, wanted).stream().map(Station::site).toList();
  }

  /** Puts each station on the nearest place that no other station of its variable has. */
  public static List<Station> nearest(Problem problem, List<Site> places, List<Site> wanted) {
    List<Station> stations = snapped(problem, places, wanted);
    List<Site> sites = stations.stream().map(Station::site).toList();
    List<Site> mended = Estimable.mended(problem, sites, () -> places);
    return mended.equals(sites) ? stations : problem.stationsAt(mended);
  }

  private static List<Station> snapped(Problem problem, List<Site> places, List<Site> wanted) {
    if (problem.request().replicates || problem.isConstrained()) {
      List<Site> sites = inTurn(problem, places, wanted);
      if (sites.size() < wanted.size()) {
        return problem.stationsAt(packed(problem, places));
      }
      problem.checkEnough(sites.stream().map(Item::at).toList());
      return problem.stationsAt(sites);
    }
    List<Station> stations = new ArrayList<>(problem.stationsAt(wanted));
    Cloud cloud = new Cloud(problem.domain(), places);
    for (List<Integer> group :
        IntStream.range(0, stations.size())
            .boxed()
            .collect(Collectors.groupingBy(k -> stations.get(k).mainValue().variable()))
            .values()) {
      Iterator<Site> nearest =
          cloud.nearestDistinct(group.stream().map(wanted::get).toList()).iterator();
      group.forEach(k -> stations.set(k, stations.get(k).movedTo(nearest.next())));
    }
    return stations;
  }

  /** Takes the nearest place that the constraints allow for each wanted one, while there is any. */
  private static List<Site> inTurn(Problem problem, List<Site> places, List<Site> wanted) {
    Cloud cloud = new Cloud(problem.domain(), places);
    List<Item> taken = new ArrayList<>();
    for (Site site : wanted) {
      Predicate<Item> next =
          problem
              .constraint()
              .next(taken)
              .and(item -> problem.request().replicates || !taken.contains(item));
      int nearest = cloud.nearest(site, j -> next.test(Item.at(places.get(j))));
      if (nearest < 0) {
        break;
      }
      taken.add(Item.at(places.get(nearest)));
    }
    return taken.stream().map(Item::site).toList();
  }
}
