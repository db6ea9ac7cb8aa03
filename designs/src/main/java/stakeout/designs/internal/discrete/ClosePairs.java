package stakeout.designs.internal.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.core.Site;
import stakeout.designs.internal.gains.SiteTree;
import stakeout.designs.internal.problem.Item;
import stakeout.designs.internal.problem.Places;
import stakeout.designs.internal.problem.Problem;

/**
 * Gives up a design's least missed sites for partners close beside others, from which a variogram's
 * shortest lags can be learned. Close is within half the radius of one site's share of the ground.
 */
public final class ClosePairs {
  private static final int NODES_A_SITE = 16;
  private static final int PROBES = 64;
  private static final int LISTED_PARTNERS = 6;

  private final Problem problem;
  private final double near;

  /** Takes the number of sites that the whole design has. */
  public ClosePairs(Problem problem, int sites) {
    this.problem = problem;
    List<Site> nodes =
        problem.domain().quadrature(Math.max(2000, NODES_A_SITE * sites), List.of()).nodes();
    SiteTree tree = new SiteTree(problem.domain(), nodes);
    this.near =
        StatUtils.percentile(
                Places.evenlyPicked(nodes, PROBES).stream()
                    .mapToDouble(node -> tree.reach(node, 1 + nodes.size() / sites))
                    .toArray(),
                50)
            / 2;
  }

  /** Returns the close pairs among some sites. No site is in two, and twins are no pair. */
  public List<List<Site>> among(List<Site> all) {
    List<Site> sites = all.stream().distinct().toList();
    SiteTree tree = new SiteTree(problem.domain(), sites);
    BitSet paired = new BitSet();
    List<List<Site>> pairs = new ArrayList<>();
    for (int i = 0; i < sites.size(); i++) {
      for (int j : tree.nearest(sites.get(i), LISTED_PARTNERS)) {
        if (j != i && !paired.get(i) && !paired.get(j) && tree.distance(sites.get(i), j) <= near) {
          paired.set(i);
          paired.set(j);
          pairs.add(List.of(sites.get(i), sites.get(j)));
        }
      }
    }
    return pairs;
  }

  /** Returns open places close to some sites: listed ones, and around them if sites are free. */
  List<Site> partners(
      List<Site> sites, List<Site> places, BiFunction<Site, Double, List<Site>> ring) {
    SiteTree tree = new SiteTree(problem.domain(), places);
    Predicate<Site> open = problem.openness();
    List<Site> partners = new ArrayList<>();
    for (Site site : sites) {
      if (problem.isListed()) {
        Arrays.stream(tree.nearest(site, LISTED_PARTNERS))
            .filter(place -> tree.distance(site, place) <= near)
            .forEach(place -> partners.add(places.get(place)));
      } else {
        ring.apply(site, near / 2).stream().filter(open).forEach(partners::add);
      }
    }
    return partners;
  }

  /**
   * Makes one more pair, and tells whether it could. The rules and the budget still hold.
   *
   * @param staying the stations, which may be paired but not given up
   */
  boolean makeOne(ItemSearch search, List<Site> staying) {
    int before = among(sites(search, staying)).size();
    Set<Site> paired =
        among(sites(search, staying)).stream().flatMap(List::stream).collect(Collectors.toSet());
    BitSet tried = new BitSet();
    while (true) {
      int out =
          search.bestNew(
              item ->
                  search.isChosen(item)
                      && !tried.get(item)
                      && !paired.contains(search.item(item).site()));
      Runnable arrangement = search.bill.mark();
      if (out < 0 || !search.toggle(out)) {
        return false;
      }
      tried.set(out);
      List<Site> single =
          sites(search, staying).stream().filter(site -> !paired.contains(site)).toList();
      int in =
          single.isEmpty() ? -1 : search.bestNew(completing(search).and(besideAny(single, search)));
      if (in >= 0 && search.toggle(in)) {
        if (among(sites(search, staying)).size() > before) {
          return true;
        }
        search.toggle(in);
      }
      if (search.toggle(out)) {
        arrangement.run();
      }
    }
  }

  /** Returns the test of an item that could be the last to join, within the rules and the money. */
  private IntPredicate completing(ItemSearch search) {
    Predicate<Item> fits = problem.constraint().completing(search.held());
    IntToDoubleFunction extra = search.bill.extra();
    double left = search.left();
    return index ->
        !search.isChosen(index)
            && extra.applyAsDouble(index) <= left
            && fits.test(search.item(index));
  }

  private IntPredicate besideAny(List<Site> single, ItemSearch search) {
    SiteTree tree = new SiteTree(problem.domain(), single);
    return item -> tree.reach(search.item(item).site(), 1) <= near;
  }

  private static List<Site> sites(ItemSearch search, List<Site> staying) {
    return Stream.concat(
            staying.stream(), search.held().stream().filter(Item::isNewSite).map(Item::site))
        .toList();
  }
}
