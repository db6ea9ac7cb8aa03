package stakeout.designs.internal.problem;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import stakeout.core.Observation;
import stakeout.core.Site;

/**
 * One thing that a search may choose: a priced bundle of observations, or the closing of a station.
 *
 * @param closes whether the observations are there today, and leave the design when it is chosen
 * @param needs the index, among those on offer, of the item that must be chosen first, or −1
 */
public record Item(List<Observation> observations, double price, boolean closes, int needs) {
  public static Item of(List<Observation> observations, double price) {
    return new Item(observations, price, false, -1);
  }

  /** Returns a new site that counts as one. */
  public static Item at(Site site) {
    return of(List.of(Observation.at(site)), 1);
  }

  public static Item closing(Observation station) {
    return new Item(List.of(station), 0, true, -1);
  }

  /** Returns the observation that tables of gains follow. */
  public Observation main() {
    return observations.get(0);
  }

  public Site site() {
    return main().site();
  }

  public boolean isNewSite() {
    return !closes && main().isValue() && main().variable() == 0;
  }

  /** Returns the fixed observations, followed by those of the items that a choice leaves in. */
  public static List<Observation> design(List<Observation> fixed, List<Item> items, BitSet chosen) {
    List<Observation> design = new ArrayList<>(fixed);
    IntStream.range(0, items.size())
        .filter(j -> items.get(j).closes != chosen.get(j))
        .forEach(j -> design.addAll(items.get(j).observations));
    return design;
  }
}
