package stakeout.study.internal.inputs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.geodata.internal.shared.table.UsualColumns;

/**
 * Matches the stations of several quantities, each of which has its own, to those of the study. A
 * station that has no value of any is still to be measured, like a new site.
 */
public final class SharedStations {

  private final Map<Site, List<Site>> byPlace = new HashMap<>();
  private final Map<String, Site> byName = new HashMap<>();
  private final boolean twinsDiffer;
  private final Set<Map.Entry<Site, String>> measured = new HashSet<>();

  /** Takes the inputs of a study that has several quantities. */
  public SharedStations(Inputs whole) {
    Measurements stations = whole.data().orElseThrow();
    boolean named = UsualColumns.stationName(stations.table()).isPresent();
    // A history has one station at a place, whatever its names.
    this.twinsDiffer = named && whole.spec().history().isEmpty();
    for (Site site : stations.sites()) {
      byPlace.computeIfAbsent(site, place -> new ArrayList<>()).add(site);
      if (named) {
        byName.putIfAbsent(site.label(), site);
      }
    }
    for (Inputs own : whole.quantities().values()) {
      measured.addAll(grouped(own.measurements().data(1).design().observations()).keySet());
    }
  }

  /**
   * Returns the study's station for one of a quantity's. Its place may wander from visit to visit.
   */
  public Optional<Site> stationOf(Site own) {
    List<Site> here = byPlace.getOrDefault(own, List.of());
    return here.stream()
        .filter(site -> site.label().equals(own.label()))
        .findFirst()
        .or(() -> here.stream().findFirst())
        .or(() -> Optional.ofNullable(byName.get(own.label())));
  }

  private Map.Entry<Site, String> key(Site station) {
    return Map.entry(station, twinsDiffer ? station.label() : "");
  }

  private Map<Map.Entry<Site, String>, List<Observation>> grouped(List<Observation> own) {
    Map<Map.Entry<Site, String>, List<Observation>> groups = new HashMap<>();
    for (Observation reading : own) {
      stationOf(reading.site())
          .ifPresent(at -> groups.computeIfAbsent(key(at), any -> new ArrayList<>()).add(reading));
    }
    return groups;
  }

  /** Tells whether a site is a station that has a value of some quantity. */
  public boolean isMeasured(Site site) {
    return measured.contains(key(site));
  }

  /**
   * Returns what a visit gives of a quantity's observations. Elsewhere than at the stations, it
   * gives a value of each of so many variables.
   */
  public Function<Observation, List<Observation>> readings(List<Observation> own, int variables) {
    Map<Map.Entry<Site, String>, List<Observation>> groups = grouped(own);
    return visit ->
        isMeasured(visit.site())
            ? groups.getOrDefault(key(visit.site()), List.of())
            : IntStream.range(0, variables).mapToObj(visit::ofVariable).toList();
  }

  /** Returns the stations that have too few readings of everything that they measure. */
  static List<Site> scant(Inputs whole) {
    SharedStations shared = new SharedStations(whole);
    Set<Site> judged = new HashSet<>();
    for (Inputs own : whole.quantities().values()) {
      Set<Site> scant = Set.copyOf(own.scant());
      own.measurements().sites().stream()
          .filter(site -> !scant.contains(site))
          .forEach(site -> shared.stationOf(site).ifPresent(judged::add));
    }
    return whole.data().orElseThrow().sites().stream()
        .filter(site -> shared.isMeasured(site) && !judged.contains(site))
        .toList();
  }
}
