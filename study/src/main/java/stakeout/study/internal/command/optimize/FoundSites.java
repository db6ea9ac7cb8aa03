package stakeout.study.internal.command.optimize;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.designs.Step;
import stakeout.report.internal.shared.table.Rows;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.internal.problem.Constraints;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.problem.StationList;
import stakeout.study.internal.result.PlaceColumns;
import stakeout.study.internal.result.Wording;

/** The sites of a search's result as rows: their numbers, names, status and use. */
final class FoundSites {
  final Set<Site> kept = new HashSet<>();

  /** Those at which the primary is measured. */
  final List<Site> sites;

  private final Problem study;
  private final Design design;
  private final Supplier<Changes> changes;
  private final boolean ranked;
  private final Map<Site, List<Observation>> observed = new LinkedHashMap<>();
  private final Map<Site, String> existing = new HashMap<>();

  FoundSites(Problem study, Design design, Supplier<Changes> changes, boolean ranked) {
    this.study = study;
    this.design = design;
    this.changes = changes;
    this.ranked = ranked;
    for (Observation observation : design.observations()) {
      observed.computeIfAbsent(observation.site(), site -> new ArrayList<>()).add(observation);
    }
    Constraints constraints = study.constraints();
    constraints.keep().ifPresent(given -> kept.addAll(given.sites()));
    constraints.stations().ifPresent(stations -> kept.addAll(stations.all()));
    this.sites = constraints.stations().map(this::stationsAndNewSites).orElseGet(this::eachValue);
    Stream.of(constraints.keep(), constraints.candidates())
        .flatMap(Optional::stream)
        .forEach(given -> given.sites().forEach(site -> existing.putIfAbsent(site, site.label())));
  }

  /** Every station that stays has its row, though the search takes twins for one. */
  private List<Site> stationsAndNewSites(StationList stations) {
    Set<Site> closed = Sets.newIdentityHashSet();
    changes.get().closed().forEach(step -> closed.add(step.site()));
    return Stream.concat(
            stations.all().stream().filter(site -> !closed.contains(site)),
            changes.get().added().stream().map(Step::site))
        .toList();
  }

  /** A replicate stands as often as it is measured. */
  private List<Site> eachValue() {
    return design.observations().stream()
        .filter(o -> o.variable() == 0 && o.isValue())
        .map(Observation::site)
        .toList();
  }

  /** Returns the primary's sites, and then those at which only other things are observed. */
  List<Site> rows() {
    Set<Site> primary = new HashSet<>(sites);
    return Stream.concat(
            sites.stream(), observed.keySet().stream().filter(site -> !primary.contains(site)))
        .toList();
  }

  /**
   * Returns some sites: their names, places, whether they are kept, chosen or new, and their use.
   */
  Sheet sheet(Predicate<Site> shown) {
    List<Site> all = rows();
    List<Integer> chosen =
        IntStream.range(0, all.size()).filter(i -> shown.test(all.get(i))).boxed().toList();
    int[] numbers = numbers(all);
    Rows<Integer> table = Rows.of(chosen).number("site", "site", i -> numbers[i]);
    if (all.stream().anyMatch(site -> !name(site).isEmpty())) {
      table.text("name", "name", i -> name(all.get(i)));
    }
    PlaceColumns.addWithZones(table, study, all::get);
    if (!existing.isEmpty() || !kept.isEmpty()) {
      table.text("status", "status", i -> status(all.get(i)));
    }
    if (!design.observations().stream().allMatch(o -> o.isValue() && o.variable() == 0)) {
      table.text("observes", "observes", i -> observes(all.get(i)));
    }
    return table.sheet();
  }

  /** New sites that are ranked go by their ranks, as in every other file. The rest follow them. */
  private int[] numbers(List<Site> all) {
    ListMultimap<Site, Integer> ranks = LinkedListMultimap.create();
    if (ranked) {
      changes.get().added().forEach(step -> ranks.put(step.site(), ranks.size() + 1));
    }
    int next = ranks.size();
    int[] numbers = new int[all.size()];
    // A replicate comes after the station at its place.
    for (int row = all.size() - 1; row >= 0; row--) {
      List<Integer> own = ranks.get(all.get(row));
      numbers[row] = own.isEmpty() ? 0 : own.remove(own.size() - 1);
    }
    for (int row = 0; row < numbers.length; row++) {
      numbers[row] = numbers[row] > 0 ? numbers[row] : ++next;
    }
    return numbers;
  }

  private String status(Site site) {
    return kept.contains(site) ? "kept" : existing.containsKey(site) ? "chosen" : "new";
  }

  private String name(Site site) {
    return site.label().isEmpty() || (existing.isEmpty() && kept.isEmpty())
        ? existing.getOrDefault(site, "")
        : site.label();
  }

  private String observes(Site site) {
    return observed.getOrDefault(site, List.of()).stream()
        .map(Wording::kind)
        .collect(Collectors.joining(", "));
  }
}
