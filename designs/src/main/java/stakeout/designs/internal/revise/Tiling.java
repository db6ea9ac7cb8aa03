package stakeout.designs.internal.revise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.core.internal.Parallel;
import stakeout.designs.internal.objective.Partition;

/**
 * Cuts a large network into tiles. A site changes the error near it alone, since the stations
 * around it screen the rest. The targets are densest where the stations are, so a count of them is
 * a reach that suits a cluster and a gap alike.
 */
final class Tiling {
  private static final int SWITCHES = 160;
  private static final int PROBES = 24;
  private static final int NEAREST_STATIONS = 40;
  private static final int NEAREST_TARGETS = 180;

  /** Each target brings the stations that mostly decide its error. */
  private static final int STATIONS_A_TARGET = 3;

  private final Domain domain;

  private final List<Site> targets;
  private final Spacings amongTargets;

  Tiling(Domain domain, List<Site> targets) {
    this.domain = domain;

    this.targets = targets;
    this.amongTargets = new Spacings(domain, targets);
  }

  /** The first switches, up to {@code stations}, are today's stations. */
  List<Tile> of(List<Site> fixed, List<Site> switches, int stations) {
    Spacings amongStations =
        new Spacings(
            domain, Stream.concat(fixed.stream(), switches.stream().limit(stations)).toList());
    Spacings amongSwitches = new Spacings(domain, switches);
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
                  return members.length > SWITCHES
                          || extent > 4 * amongTargets.reach(middle, NEAREST_TARGETS)
                      ? extent
                      : 0;
                });
    return Parallel.map(
        groups.size(),
        k -> {
          int[] own = groups.get(k);
          List<Site> sites = TiledGains.pick(switches, own);
          BitSet counted = new BitSet();
          BitSet around = new BitSet();
          BitSet near = new BitSet();
          Partition partition = new Partition(domain, sites);
          for (int[] group :
              partition.groups(PROBES, (members, extent) -> extent * members.length)) {
            Site probe = partition.centre(group, i -> 1, true);
            int[] reached = amongTargets.nearest(probe, NEAREST_TARGETS);
            Arrays.stream(reached).forEach(counted::set);
            Arrays.stream(amongStations.nearest(probe, NEAREST_STATIONS)).forEach(around::set);
            double reach = 1.3 * amongTargets.distance(probe, reached[reached.length - 1]);
            Arrays.stream(amongSwitches.nearest(probe, 2 * NEAREST_TARGETS))
                .filter(j -> j >= stations && amongSwitches.distance(probe, j) <= reach)
                .forEach(near::set);
          }
          for (int j : own) {
            Arrays.stream(amongTargets.nearest(switches.get(j), 12)).forEach(counted::set);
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
}
