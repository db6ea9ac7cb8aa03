package stakeout.designs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import stakeout.core.CoordinateSystem;
import stakeout.core.Criteria;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.kernels.Kernels;

class QuotasAndPairsTest {
  private static final Model MODEL = Model.of(Kernels.exponential(4)).withNugget(0.1);
  private static final Domain TARGETS =
      Domain.points(Designs.random(Problems.SQUARE, 60, 1).sites());
  private static final Search ON_TARGETS =
      Search.of(MODEL, Criteria.imspe(TARGETS), Solvers.dense());
  private static final Search FREE =
      Search.of(MODEL, Criteria.imspe(Problems.SQUARE), Solvers.dense());

  private static String side(Site site) {
    return site.coordinate(0) < 0.35 ? "west" : "east";
  }

  private static long inTheWest(List<Site> sites) {
    return sites.stream().filter(site -> side(site).equals("west")).count();
  }

  private static List<Site> added(Optimum found) {
    return found.added().stream().map(Step::site).toList();
  }

  private static Search keeping(int west, int east, Search search) {
    return search.quotas(
        QuotasAndPairsTest::side, List.of(Quota.of("west", west), Quota.of("east", east)));
  }

  @Property(seed = "1", tries = 4)
  void theSearchComesNearTheBestChoiceThatKeepsTheQuotas(@ForAll long seed) {
    List<Site> places = new ArrayList<>(Designs.random(Problems.SQUARE, 7, seed).sites());
    places.addAll(
        Designs.random(Domain.box(new double[] {0, 0.3}, new double[] {0, 1}), 4, ~seed).sites());
    // A budget goes to the item search, and a size this small to the enumeration.
    Search search = keeping(3, 0, ON_TARGETS.candidates(Design.of(places)));
    Optimum bought = search.budget(4.5, Costs.site(site -> 1 + site.coordinate(1) / 10)).run();
    double best =
        Sets.combinations(Set.copyOf(places), 4).stream()
            .map(List::copyOf)
            .filter(choice -> inTheWest(choice) >= 3)
            .mapToDouble(
                choice ->
                    Criteria.imspe(TARGETS)
                        .score(MODEL, Design.of(choice), Solvers.dense())
                        .value())
            .min()
            .orElseThrow();
    assertThat(inTheWest(added(bought))).isGreaterThanOrEqualTo(3);
    assertThat(bought.score().value()).isBetween(best - 1e-9, 1.01 * best);
    assertThat(search.size(4).run().score().value()).isBetween(best - 1e-9, best + 1e-9);
  }

  @Test
  void freeSitesAndTheirSparesReachAZoneThatASampleWouldMiss() {
    Function<Site, String> zone =
        site ->
            MathArrays.distance(site.coordinates(), new double[] {0.3, 0.3}) < 0.008 ? "pond" : "";
    Optimum found = FREE.quotas(zone, List.of(Quota.of("pond", 2))).size(5).run();
    List<Site> inside =
        added(found).stream().filter(site -> zone.apply(site).equals("pond")).toList();
    assertThat(inside).hasSize(2);
    assertThat(found.spares(inside.get(0), 2))
        .hasSize(2)
        .allMatch(spare -> zone.apply(spare.site()).equals("pond"));
  }

  @Test
  void aValueToReachTakesAtLeastTheQuotas() {
    assertThat(added(keeping(4, 1, ON_TARGETS).reach(5).run()))
        .hasSize(5)
        .matches(sites -> inTheWest(List.copyOf(sites)) == 4);
  }

  @Test
  void whereStationsCloseAQuotaIsWhatTheZoneKeeps() {
    Design stations = Designs.random(Problems.SQUARE, 14, 2);
    int west = (int) inTheWest(stations.sites());
    assertThat(inTheWest(keeping(west, 0, ON_TARGETS).close(stations, 7).run().design().sites()))
        .isEqualTo(west);
    Optimum moved = keeping(west + 2, 0, ON_TARGETS).close(stations, 3).add(2).run();
    assertThat(inTheWest(moved.design().sites())).isEqualTo(west + 2);
    assertThatThrownBy(() -> keeping(west, 12 - west, ON_TARGETS).close(stations, 3).run())
        .hasMessageContaining(
            "keep 12 sites open, so only 2 of the 14 stations can close, and not 3");
    assertThatThrownBy(() -> keeping(west + 1, 0, ON_TARGETS).close(stations, 1).run())
        .hasMessageContaining("1 in 'west', which has %s of its %s".formatted(west, west + 1));
  }

  @Test
  void quotasThatCannotBeMetAreRefusedWithTheArithmetic() {
    assertThatThrownBy(() -> keeping(3, 3, FREE).size(5).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("need 6 new sites (3 in each of 2 zones)");
    assertThatThrownBy(() -> keeping(3, 1, FREE).budget(7, Costs.site(2)).run())
        .hasMessageContaining("(3 in 'west' + 1 in 'east'), which cost at least 8");
    assertThatThrownBy(
            () ->
                keeping(5, 0, FREE)
                    .siting(Siting.on(CoordinateSystem.PLANAR).spacing(0.9))
                    .size(5)
                    .run())
        .hasMessageContaining("'west' needs 5 new sites for its quota, and has room for only 2");
  }

  @Test
  void pairsAreMadeAsAskedOrAsTheJudgeLikes() {
    Search search = keeping(8, 0, FREE).size(20);
    Optimum asked = search.closePairs(3).run();
    assertThat(asked.closePairs())
        .hasSize(3)
        .allMatch(
            pair ->
                MathArrays.distance(pair.get(0).coordinates(), pair.get(1).coordinates()) < 0.07);
    assertThat(inTheWest(added(asked))).isGreaterThanOrEqualTo(8);
    AtomicInteger judged = new AtomicInteger();
    Domain many = Domain.points(Designs.random(Problems.SQUARE, 400, 1).sites());
    Search listed = Search.of(MODEL, Criteria.imspe(many), Solvers.dense()).size(40);
    assertThat(
            listed.closePairs(design -> Math.abs(judged.getAndIncrement() - 1)).run().closePairs())
        .hasSize(1);
    assertThat(judged).hasValue(3);
  }

  @Test
  void latinSitesTakeTheSlicesThatHaveNone() {
    Design made = Designs.points(new double[] {0.01, 0.99}, new double[] {0.55, 0.3});
    List<Site> sites = FREE.keep(made).size(8).latin().run().design().sites();
    for (int axis : new int[] {0, 1}) {
      assertThat(sites)
          .extracting(site -> (int) (8 * site.coordinate(axis)))
          .doesNotHaveDuplicates();
    }
  }
}
