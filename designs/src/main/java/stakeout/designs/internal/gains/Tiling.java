package stakeout.designs.internal.gains;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.Parallel;
import stakeout.designs.internal.objective.Partition;

/**
 * Cuts a large network into tiles. A site changes the error near it alone, since the stations
 * around it screen the rest. The targets are densest where the stations are, so a count of them is
 * a reach that suits a cluster and a gap alike.
 */
final class Tiling {
  private static final int NEAREST_TARGETS = 180;

  /**
   * What a tile holds.
   *
   * @param stations the nearest stations to each probe
   * @param targets the nearest targets to each switch
   */
  private record Extent(int switches, int probes, int stations, int targets) {}

  private static final Extent USUAL = new Extent(160, 24, 40, 12);
  private static final Extent COARSE = new Extent(48, 6, 16, 4);

  /** Each target brings the stations that mostly decide its error. */
  private static final int STATIONS_A_TARGET = 3;

  private final Domain domain;

  private final List<Site> targets;
  private final SiteTree amongTargets;
  private final boolean coarse;
  private final Extent sizes;

  Tiling(Domain domain, List<Site> targets, boolean coarse) {
    this.coarse = coarse;
    this.sizes = coarse ? COARSE : USUAL;
    this.domain = domain;

    this.targets = targets;
    this.amongTargets = new SiteTree(domain, targets);
  }

  /** The first switches, up to {@code stations}, are today's stations. */
  List<Tile> of(List<Site> fixed, List<Site> switches, int stations) {
    SiteTree amongStations =
        new SiteTree(
            domain, Stream.concat(fixed.stream(), switches.stream().limit(stations)).toList());
    SiteTree amongSwitches = new SiteTree(domain, switches);
    List<List<Integer>> served =
        Stream.<List<Integer>>generate(ArrayList::new).limit(stations).toList();
    for (int t = 0; stations > 0 && t < targets.size(); t++) {
      for (int i : amongStations.nearest(targets.get(t), STATIONS_A_TARGET)) {
        if (i >= fixed.size()) {
          served.get(i - fixed.size()).add(t);
        }
      }
    }
    List<int[]> groups =
        new Partition(domain, switches)
            .groups(
                switches.size(),
                (members, extent) -> {
                  // Few switches may lie far apart, and then one tile would hold most of the
                  // network.
                  Site middle = switches.get(members[members.length / 2]);
                  return members.length > sizes.switches
                          || extent > 4 * reach(middle, amongStations)
                      ? extent
                      : 0;
                });
    return Parallel.map(
        groups.size(),
        k -> {
          int[] own = groups.get(k);
          List<Site> sites = Indices.pick(switches, own);
          BitSet counted = new BitSet();
          BitSet around = new BitSet();
          BitSet near = new BitSet();
          Partition partition = new Partition(domain, sites);
          for (int[] group :
              partition.groups(sizes.probes, (members, extent) -> extent * members.length)) {
            Site probe = partition.centre(group, i -> 1, true);
            double reach = reach(probe, amongStations);
            Arrays.stream(amongTargets.nearest(probe, NEAREST_TARGETS))
                .filter(t -> amongTargets.distance(probe, t) <= reach)
                .forEach(counted::set);
            Arrays.stream(amongStations.nearest(probe, sizes.stations)).forEach(around::set);

            Arrays.stream(amongSwitches.nearest(probe, 2 * NEAREST_TARGETS))
                .filter(j -> j >= stations && amongSwitches.distance(probe, j) <= 1.3 * reach)
                .forEach(near::set);
          }
          for (int j : own) {
            Arrays.stream(amongTargets.nearest(switches.get(j), sizes.targets))
                .forEach(counted::set);
            Arrays.stream(amongStations.nearest(switches.get(j), 8)).forEach(around::set);
            (j < stations ? served.get(j) : List.<Integer>of()).forEach(counted::set);
          }
          counted.stream()
              .forEach(
                  t ->
                      Arrays.stream(amongStations.nearest(targets.get(t), STATIONS_A_TARGET))
                          .forEach(around::set));
          around.stream().filter(i -> i >= fixed.size()).forEach(i -> near.set(i - fixed.size()));
          Arrays.stream(own).forEach(near::clear);
          return new Tile(
              own,
              near,
              around.stream().filter(i -> i < fixed.size()).toArray(),
              counted.stream().toArray());
        });
  }

  /**
   * A coarse rule has fewer targets than there are stations, so there the stations set the reach.
   */
  private double reach(Site site, SiteTree amongStations) {
    double reach = amongTargets.reach(site, NEAREST_TARGETS);
    return coarse ? Math.min(reach, amongStations.reach(site, sizes.stations)) : reach;
  }
}
