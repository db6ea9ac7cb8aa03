package stakeout.study.internal.command.review;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.text.Spelling;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.ground.Labels;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.inputs.Measurements;
import stakeout.study.internal.problem.Trips;
import stakeout.study.internal.result.SiteNames;

/** A plan's new sites, and the new values matched to them: by name, and else by place. */
final class Round {

  /** A sample is at its site within this share of the sites' spacing, or the error of a GPS. */
  private static final double THERE = 0.03;

  private static final double GPS_KM = 0.01;
  private static final double MOST_KM = 0.25;
  private static final int PROBES = 200;

  /** The field sheet's digits move a place by less than this share of the network's width. */
  private static final double ROUNDING = 2e-4;

  enum Fate {
    VISITED,
    MOVED,
    MISSED
  }

  /**
   * A new site or one of its spares.
   *
   * @param index that of the new site
   * @param aliases what the plan's other files call it
   */
  record Stop(int index, String name, Site site, List<String> aliases) {}

  /**
   * A value with the place that it stands for, under that place's name.
   *
   * @param stop the one that it was taken for, if any
   * @param standing whether the place is one of the stations
   */
  record Sample(Results.Value value, Site site, Optional<Stop> stop, boolean standing) {}

  final List<Stop> sites = new ArrayList<>();
  final List<Sample> samples = new ArrayList<>();
  private final Ground ground;
  private final List<Stop> stops = new ArrayList<>();
  private final Map<String, Site> stationsByName = new TreeMap<>(Labels.AS_TYPED);
  private final Map<Site, Site> stations = new HashMap<>();
  private final SiteNames names;
  private final double[] spans;
  private final double spacing;
  private final double tolerance;

  Round(SavedPlan plan, List<Results.Value> values, Table table, Inputs inputs) {
    this.ground = inputs.ground();
    List<Site> standing = inputs.data().map(Measurements::sites).orElse(List.of());
    this.names = new SiteNames(standing);
    for (Site station : standing) {
      stations.putIfAbsent(station, station);
      if (SiteNames.isName(station.label())) {
        stationsByName.putIfAbsent(station.label(), station);
      }
    }
    listStops(plan);
    List<Site> network = plan.sites.stream().map(ground::site).toList();
    this.spans = Vectors.of(network.get(0).dimension(), axis -> span(network, axis));
    this.spacing = spacing(network);
    double near =
        Math.max(
            THERE * spacing,
            ROUNDING
                * network.stream()
                    .mapToDouble(site -> distance(site, network.get(0)))
                    .max()
                    .orElseThrow());
    Optional<Double> km = ground.unit().map(Trips.KM::get);
    this.tolerance =
        km.map(
                unit ->
                    Math.min(MOST_KM / unit, Math.max(near, Math.min(GPS_KM / unit, spacing / 5))))
            .orElse(near);
    match(values, table);
  }

  private static double span(List<Site> network, int axis) {
    DoubleSummaryStatistics all =
        network.stream().mapToDouble(site -> site.coordinates()[axis]).summaryStatistics();
    return all.getMax() > all.getMin() ? all.getMax() - all.getMin() : 1;
  }

  /** A simulator's inputs have no common unit, so each counts by its span. */
  double distance(Site a, Site b) {
    return ground.hasDistances()
        ? ground.distance(a, b)
        : MathArrays.safeNorm(
            MathArrays.ebeDivide(MathArrays.ebeSubtract(a.coordinates(), b.coordinates()), spans));
  }

  private void listStops(SavedPlan plan) {
    for (int k = 0; k < plan.added.size(); k++) {
      String name = names.of(k + 1, k < plan.addedNames.size() ? plan.addedNames.get(k) : "");
      Site site = ground.site(plan.added.get(k)).labelled(name);
      sites.add(new Stop(k, name, site, List.of("Site " + (k + 1), "" + (k + 1))));
    }
    stops.addAll(sites);
    Multiset<Integer> counts = HashMultiset.create();
    for (SavedPlan.Spare spare : plan.spares) {
      int turn = counts.add(spare.site(), 1) + 1;
      String name = names.ofSpare(spare.site() + 1, turn, spare.name());
      String number = (spare.site() + 1) + "." + turn;
      stops.add(
          new Stop(
              spare.site(),
              name,
              ground.site(spare.place()).labelled(name),
              List.of("Site " + number, number, names.ofSpare(spare.site() + 1, turn, ""))));
    }
  }

  /** Returns the mean distance from a new site to the nearest other site of the plan. */
  private double spacing(List<Site> network) {
    return sites.stream()
        .limit(PROBES)
        .mapToDouble(
            stop ->
                network.stream()
                    .filter(other -> !other.equals(stop.site))
                    .mapToDouble(other -> distance(stop.site, other))
                    .min()
                    .orElse(0))
        .average()
        .orElseThrow();
  }

  private void match(List<Results.Value> values, Table table) {
    Map<String, Stop> byName = new TreeMap<>(Labels.AS_TYPED);
    stops.forEach(stop -> byName.putIfAbsent(stop.name, stop));
    Map<String, Stop> byNumber = new TreeMap<>(Labels.AS_TYPED);
    stops.forEach(stop -> stop.aliases.forEach(alias -> byNumber.putIfAbsent(alias, stop)));
    List<Results.Value> loose = new ArrayList<>();
    for (Results.Value value : values) {
      Optional<Stop> there = value.place().flatMap(place -> nearest(place, stops, tolerance));
      Optional<Site> station = station(value);
      // A bare number may be the user's own count of the rows, so a place goes before it.
      Optional<Stop> stop =
          Optional.ofNullable(byName.get(value.name()))
              .or(() -> there.filter(any -> station.isEmpty()))
              .or(
                  () ->
                      Optional.ofNullable(byNumber.get(value.name()))
                          .filter(any -> station.isEmpty() && value.place().isEmpty()));
      if (stop.isPresent()) {
        samples.add(takenFor(stop.get(), value));
      } else if (station.isPresent()) {
        samples.add(new Sample(value, station.get(), Optional.empty(), true));
      } else if (value.place().isPresent()) {
        loose.add(value);
      } else {
        throw new InputException(
            "%s: '%s' is no site of the plan and no station, and has no place; correct the name, as in %s, or give its coordinates"
                .formatted(
                    table.where(value.row()), Spelling.shown(value.name()), sites.get(0).name));
      }
    }
    matchNearby(loose);
    if (samples.stream().allMatch(sample -> sample.stop.isEmpty())) {
      throw new InputException(
          "no row of %s matches a site of the plan, by name or by place; its first is %s at %s. Check the folder, and that the coordinates are the stations'"
              .formatted(
                  table.source(),
                  sites.get(0).name,
                  Site.at(ground.userCoordinates(sites.get(0).site))));
    }
    samples.sort(Comparator.comparingInt(sample -> sample.value.row()));
  }

  private Optional<Site> station(Results.Value value) {
    return value
        .place()
        .map(stations::get)
        .or(
            () ->
                Optional.ofNullable(stationsByName.get(value.name()))
                    .filter(
                        own ->
                            value.place().filter(at -> distance(at, own) > tolerance).isEmpty()));
  }

  private Optional<Stop> nearest(Site place, List<Stop> among, double within) {
    return among.stream()
        .min(Comparator.comparingDouble(stop -> distance(place, stop.site)))
        .filter(stop -> distance(place, stop.site) <= within);
  }

  /** A site's own name may stand on a row that was sampled at one of its spares. */
  private Sample takenFor(Stop named, Results.Value value) {
    Site place = value.place().orElse(named.site);
    List<Stop> own = stops.stream().filter(stop -> stop.index == named.index).toList();
    Optional<Stop> there = nearest(place, own, tolerance);
    return new Sample(
        value,
        there.map(Stop::site).orElse(place.labelled(named.name)),
        Optional.of(there.orElse(named)),
        false);
  }

  /** A place within the spacing of a site that has no sample was sampled in its stead. */
  private void matchNearby(List<Results.Value> loose) {
    Map<Site, List<Results.Value>> byPlace = new LinkedHashMap<>();
    loose.forEach(
        one ->
            byPlace.computeIfAbsent(one.place().orElseThrow(), any -> new ArrayList<>()).add(one));
    List<Stop> open =
        new ArrayList<>(sites.stream().filter(site -> fate(site) == Fate.MISSED).toList());
    ToDoubleFunction<Site> gap =
        place -> open.stream().mapToDouble(stop -> distance(place, stop.site)).min().orElse(0);
    Map<Site, Double> gaps = Maps.toMap(byPlace.keySet(), gap::applyAsDouble);
    int unplanned = sites.size();
    for (Site place :
        byPlace.keySet().stream()
            .sorted(Comparator.comparingDouble(at -> gaps.getOrDefault(at, 0.0)))
            .toList()) {
      Optional<Stop> stop = nearest(place, open, spacing);
      stop.ifPresent(open::remove);
      String fallback = stop.isPresent() ? stop.get().name : names.of(++unplanned, "");
      for (Results.Value value : byPlace.getOrDefault(place, List.of())) {
        boolean own = !value.name().isEmpty() && !stationsByName.containsKey(value.name());
        samples.add(new Sample(value, place.labelled(own ? value.name() : fallback), stop, false));
      }
    }
  }

  /** Returns the places that were sampled for a site. */
  List<Site> sampledFor(Stop site) {
    return samples.stream()
        .filter(sample -> sample.stop.filter(stop -> stop.index == site.index).isPresent())
        .map(Sample::site)
        .distinct()
        .toList();
  }

  Fate fate(Stop site) {
    List<Site> places = sampledFor(site);
    return places.isEmpty() ? Fate.MISSED : places.contains(site.site) ? Fate.VISITED : Fate.MOVED;
  }

  int count(Fate fate) {
    return (int) sites.stream().filter(site -> fate(site) == fate).count();
  }

  /** Returns the number of new places beyond one for each of the plan's sites. */
  int unplanned() {
    long places =
        samples.stream().filter(sample -> !sample.standing).map(Sample::site).distinct().count();
    return (int) places - count(Fate.VISITED) - count(Fate.MOVED);
  }

  /**
   * Returns where a sample was really taken, unless that differs from its site by rounding alone.
   */
  Site placeOf(Sample sample) {
    return sample
        .value
        .place()
        .filter(place -> !sample.standing && distance(place, sample.site) > tolerance / 10)
        .orElse(sample.site);
  }
}
