package stakeout.designs.internal.problem;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.InputException;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.blup.Repeats;
import stakeout.designs.Quota;
import stakeout.designs.internal.shared.UnmetGoal;

/**
 * The least number of sites in each of some zones. They count the new sites; where stations close,
 * they count all that the zone has afterwards.
 */
public final class ZoneQuotas {
  private static final int MOST_SHOWN = 8;

  final List<Quota> all;
  private final Function<Site, String> zoneAt;
  private final Map<String, Integer> indices = new HashMap<>();
  private final Map<Site, Integer> known = new ConcurrentHashMap<>();

  public ZoneQuotas(Function<Site, String> zoneAt, List<Quota> quotas) {
    this.zoneAt = zoneAt;
    this.all = quotas.stream().filter(quota -> quota.least() > 0).toList();
    for (Quota quota : all) {
      if (indices.put(quota.zone(), indices.size()) != null) {
        throw new InputException("the zone '" + quota.zone() + "' has two quotas; give it one");
      }
    }
  }

  /** Returns the index of a site's quota, or their number if it has none. */
  int indexAt(Site site) {
    return known.computeIfAbsent(site, at -> indices.getOrDefault(zoneAt.apply(at), all.size()));
  }

  int[] counts(Stream<Site> sites) {
    int[] counts = new int[all.size() + 1];
    sites.forEach(site -> counts[indexAt(site)]++);
    return counts;
  }

  /** Returns the stations that count towards each quota. */
  private int[] standing(Request request) {
    if (request.closable.isEmpty()) {
      return new int[all.size() + 1];
    }
    // Under a model without a nugget, twins close first whatever the quotas are.
    Design today =
        Design.observing(Stream.concat(request.kept.stream(), request.closable.stream()).toList());
    return counts(
        Repeats.in(request.model, today).distinct().observations().stream()
            .filter(o -> o.isValue() && o.variable() == 0)
            .map(Observation::site));
  }

  /** Returns each zone's stations beyond its quota, which are negative where it needs new sites. */
  int[] surplus(Request request) {
    int[] surplus = standing(request);
    IntStream.range(0, all.size()).forEach(zone -> surplus[zone] -= all.get(zone).least());
    return Arrays.copyOf(surplus, all.size());
  }

  /** Returns the fewest new sites that meet a request's quotas, which is 0 if it has none. */
  public static int needed(Request request) {
    return request.quotas == null
        ? 0
        : Arrays.stream(request.quotas.surplus(request)).map(more -> Math.max(0, -more)).sum();
  }

  /**
   * Returns the same if the closings are to be made too, which more new sites may have to allow.
   */
  public static int leastNew(Request request) {
    return request.quotas == null
        ? 0
        : needed(request) + Math.max(0, request.closing - request.quotas.closable(request));
  }

  /** Returns how many stations can close without a new site in their stead. */
  private int closable(Request request) {
    if (request.closable.isEmpty()) {
      return 0;
    }
    int[] surplus = surplus(request);
    int[] closable = counts(request.closable.stream().map(Observation::site));
    int twins =
        request.keptSites().size()
            + request.closable.size()
            - IntStream.of(standing(request)).sum();
    return Math.max(0, twins)
        + closable[all.size()]
        + IntStream.range(0, all.size())
            .map(zone -> Math.min(closable[zone], Math.max(0, surplus[zone])))
            .sum();
  }

  /** The quotas as a rule on the chosen items. */
  final class Rule implements Constraint {
    private final int[] surplus;

    Rule(Request request) {
      this.surplus = surplus(request);
    }

    private int[] surplusWith(List<Item> chosen) {
      int[] left = Arrays.copyOf(surplus, all.size() + 1);
      left[all.size()] = Integer.MAX_VALUE / 2;
      for (Item item : chosen) {
        left[indexAt(item.site())] += item.closes() ? -1 : item.isNewSite() ? 1 : 0;
      }
      return left;
    }

    @Override
    public Predicate<Item> beside(List<Item> chosen) {
      Supplier<int[]> left = Suppliers.memoize(() -> surplusWith(chosen));
      return item -> !item.closes() || left.get()[indexAt(item.site())] > 0;
    }

    @Override
    public Optional<Predicate<Item>> lacking(List<Item> chosen) {
      int[] left = surplusWith(chosen);
      return Ints.min(left) >= 0
          ? Optional.empty()
          : Optional.of(item -> item.isNewSite() && left[indexAt(item.site())] < 0);
    }
  }

  /** Returns the new sites that the zones need, as a sum: "3 in each of 4 zones". */
  public String arithmetic(Request request) {
    int[] surplus = surplus(request);
    int[] lacking = Indices.where(surplus.length, zone -> surplus[zone] < 0);
    if (request.closable.isEmpty() && all.size() > 1 && Ints.min(surplus) == Ints.max(surplus)) {
      return "%s in each of %s zones".formatted(-surplus[0], all.size());
    }
    return Arrays.stream(lacking)
            .limit(MOST_SHOWN)
            .mapToObj(zone -> term(all.get(zone), -surplus[zone], !request.closable.isEmpty()))
            .collect(Collectors.joining(" + "))
        + (lacking.length > MOST_SHOWN ? " + …" : "");
  }

  private static String term(Quota quota, int lacking, boolean standing) {
    String term = "%s in '%s'".formatted(lacking, quota.zone());
    return standing
        ? "%s, which has %s of its %s".formatted(term, quota.least() - lacking, quota.least())
        : term;
  }

  /** Refuses quotas that so many new sites cannot meet, or that keep too many stations open. */
  public void check(Request request, int newSites) {
    int needed = needed(request);
    if (needed > newSites) {
      throw new UnmetGoal(
          "the quotas need %s new site%s (%s); lower them, or add more sites"
              .formatted(needed, needed == 1 ? "" : "s", arithmetic(request)));
    }
    long free = closable(request) + ((long) newSites - needed);
    if (request.closing > free) {
      throw new UnmetGoal(
          "the quotas keep %s sites open, so only %s of the %s stations can close, and not %s; close fewer, or lower the quotas"
              .formatted(
                  all.stream().mapToInt(Quota::least).sum(),
                  free,
                  request.keptSites().size() + request.closable.size(),
                  request.closing));
    }
  }
}
