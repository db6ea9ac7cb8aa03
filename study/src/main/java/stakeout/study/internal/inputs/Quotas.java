package stakeout.study.internal.inputs;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.designs.Quota;
import stakeout.designs.Search;
import stakeout.geodata.internal.shared.text.Spelling;
import stakeout.study.internal.ground.Labels;
import stakeout.study.internal.ground.Zones;
import stakeout.study.internal.spec.ConstraintsSpec;
import stakeout.study.internal.spec.QuotaSpec;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.StudySpec;

/**
 * The least number of sites in each zone.
 *
 * @param least in the order of the zones. Ground in no zone has no quota.
 */
public record Quotas(Zones zones, List<Integer> least, Source source) {
  /** Returns the study's quotas, if it states any. A zone's own wins over that for each. */
  public static Optional<Quotas> of(ConstraintsSpec spec, Inputs inputs) {
    return of(spec, inputs.spec(), inputs::zones);
  }

  /** The same on zones that are read only if there are quotas. */
  public static Optional<Quotas> of(ConstraintsSpec spec, StudySpec study, Supplier<Zones> read) {
    if (spec.quota().isEmpty()) {
      return Optional.empty();
    }
    Source at = spec.at(ConstraintsSpec::quota);
    if (study.zones().isEmpty()) {
      throw at.error(
          "%s counts sites in zones; name them with %s"
              .formatted(at.name(), study.at(StudySpec::zones).name()));
    }
    List<Integer> general = spec.quota().stream().flatMap(one -> one.each().stream()).toList();
    if (general.size() > 1) {
      throw at.error(at.name() + " has " + general + " for each zone; give one number");
    }
    Zones zones = read.get();
    List<String> names =
        zones.all().stream().filter(Zones.Zone::named).map(Zones.Zone::name).toList();
    int[] least = new int[zones.all().size()];
    Arrays.fill(least, 0, names.size(), general.isEmpty() ? 0 : general.get(0));
    UnaryOperator<String> spelled = Labels.speller(Labels.AS_TYPED, names);
    Set<Integer> seen = new HashSet<>();
    for (QuotaSpec quota : spec.quota()) {
      quota
          .named()
          .forEach(
              (name, count) -> {
                int zone = names.indexOf(spelled.apply(name));
                if (zone < 0) {
                  throw at.error(at.name() + ": " + Spelling.unknown("zone", name, names));
                }
                if (!seen.add(zone)) {
                  throw at.error(at.name() + " names the zone '" + name + "' twice; give it once");
                }
                least[zone] = count;
              });
    }
    return Optional.of(new Quotas(zones, List.copyOf(Ints.asList(least)), at));
  }

  /**
   * Returns a search that keeps them. A polygon offers places of its own, however small it is. A
   * quota presses sites against its zone's border, so one that is right on it does not count.
   *
   * @param listed the user's own stations and candidates, which count wherever they are
   */
  public Search on(Search search, Set<Site> listed) {
    List<Quota> quotas = new ArrayList<>();
    for (int index : Indices.where(least.size(), zone -> least.get(zone) > 0)) {
      Zones.Zone zone = zones.all().get(index);
      int count = least.get(index);
      quotas.add(
          new Quota(
              zone.name(),
              count,
              zone.region().isPresent()
                  ? zones.rule(index, Math.min(20_000, 64 + 16 * count)).nodes()
                  : List.of()));
    }
    return search.quotas(
        site ->
            !listed.contains(site) && zones.isOnABorder(site)
                ? Zones.ELSEWHERE
                : zones.nameAt(site),
        quotas);
  }

  public int total() {
    return least.stream().mapToInt(count -> count).sum();
  }

  /** Returns the sum as a refusal shows it: "3 in each of 4 zones is 12". */
  public String arithmetic() {
    int[] asked = Indices.where(least.size(), zone -> least.get(zone) > 0);
    if (asked.length > 1 && Indices.pick(least, asked).stream().distinct().count() == 1) {
      return "%s in each of %s zones is %s".formatted(least.get(asked[0]), asked.length, total());
    }
    String terms =
        Arrays.stream(asked)
            .limit(8)
            .mapToObj(zone -> "%s in '%s'".formatted(least.get(zone), zones.all().get(zone).name()))
            .collect(Collectors.joining(" + "));
    return asked.length == 1 ? terms : terms + (asked.length > 8 ? " + …" : "") + " is " + total();
  }

  /** Refuses a number of new sites that is too small for them. */
  public void checkWithin(int sites, Source stated) {
    if (total() > sites) {
      throw source.error(
          "%s needs %s new sites (%s), but %s allows %s; lower the quotas, or ask for more sites"
              .formatted(source.name(), total(), arithmetic(), stated.name(), sites));
    }
  }
}
