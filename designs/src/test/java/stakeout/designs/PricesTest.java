package stakeout.designs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.kernels.Kernels;

/** Savings and prices, against every choice that there is. */
class PricesTest {

  private static final Domain PLOT = Domain.points(Designs.equispaced(Problems.SQUARE, 9).sites());
  private static final Model MODEL = Model.of(Kernels.exponential(3));
  private static final Design STATIONS = Designs.sobol(Problems.SQUARE, 3, 99);

  private static Criterion criterion(boolean maximum) {
    return maximum ? Criteria.smspe(PLOT) : Criteria.imspe(PLOT);
  }

  private static double price(Site site) {
    return 1 + Math.floor(1000 * site.coordinate(0)) % 7;
  }

  private static double price(Design design) {
    return design.sites().stream().mapToDouble(PricesTest::price).sum();
  }

  private static Stream<Design> subsets(Design all, int most) {
    return IntStream.rangeClosed(1, most).boxed().flatMap(size -> Choices.subsets(all, size));
  }

  private static double value(Criterion criterion, Design design) {
    return criterion.score(MODEL, design, Solvers.dense()).value();
  }

  @Property(seed = "1", tries = 12)
  void aSavingIsMadeAtTheLeastLoss(@ForAll long seed, @ForAll boolean maximum) {
    Design stations = Designs.random(Problems.SQUARE, 9, seed);
    Criterion criterion = criterion(maximum);
    double amount = 0.4 * price(stations);
    Optimum found =
        Search.of(MODEL, criterion, Solvers.dense())
            .save(stations, amount, PricesTest::price)
            .run();
    double least =
        subsets(stations, 8)
            .filter(open -> price(stations) - price(open) >= amount)
            .mapToDouble(open -> value(criterion, open))
            .min()
            .orElseThrow();
    assertThat(found.closed().stream().mapToDouble(step -> price(step.site())).sum())
        .isGreaterThanOrEqualTo(amount);
    assertThat(found.added()).isEmpty();
    assertThat(found.score().value())
        .isBetween(least * (1 - 1e-9), least * (maximum ? 1.05 : 1.01));
  }

  @Test
  void aSavingThatOnlyTheDearestStationMakesIsFoundUnderAQuota() {
    Design stations = Designs.random(Problems.SQUARE, 6, 3);
    for (Site dear : stations.sites()) {
      Search search =
          Search.of(MODEL, criterion(false), Solvers.dense())
              .quotas(site -> "all", List.of(new Quota("all", 5, List.of())));
      ToDoubleFunction<Site> cost = site -> site.equals(dear) ? 10 : 9;
      assertThat(search.save(stations, 10, cost).run().closed())
          .extracting(Step::site)
          .containsExactly(dear);
      assertThatThrownBy(() -> search.save(stations, 60, cost)).hasMessageContaining("cost 55");
    }
  }

  @Property(seed = "2", tries = 8)
  void aBudgetBuysAtMostSoMany(@ForAll long seed, @ForAll boolean maximum) {
    Design candidates = Designs.random(Problems.SQUARE, 9, seed);
    Criterion criterion = criterion(maximum);
    Optimum found =
        Search.of(MODEL, criterion, Solvers.dense())
            .keep(STATIONS)
            .candidates(candidates)
            .add(2)
            .budget(12, Costs.site(PricesTest::price))
            .run();
    double least =
        subsets(candidates, 2)
            .filter(added -> price(added) <= 12)
            .mapToDouble(added -> value(criterion, STATIONS.plus(added)))
            .min()
            .orElseThrow();
    assertThat(found.added()).hasSizeLessThanOrEqualTo(2);
    assertThat(found.score().value())
        .isBetween(least * (1 - 1e-9), least * (maximum ? 1.05 : 1.01));
  }

  @Property(seed = "3", tries = 8)
  void aValueIsReachedAtTheLeastCost(@ForAll long seed) {
    Design candidates = Designs.random(Problems.SQUARE, 9, seed);
    Criterion criterion = criterion(false);
    double goal =
        0.3 * value(criterion, STATIONS) + 0.7 * value(criterion, STATIONS.plus(candidates));
    Optimum found =
        Search.of(MODEL, criterion, Solvers.dense())
            .keep(STATIONS)
            .candidates(candidates)
            .reach(goal, Costs.site(PricesTest::price))
            .run();
    double least =
        subsets(candidates, 9)
            .filter(added -> value(criterion, STATIONS.plus(added)) <= goal)
            .mapToDouble(PricesTest::price)
            .min()
            .orElseThrow();
    assertThat(found.score().value()).isLessThanOrEqualTo(goal);
    assertThat(found.cost().orElseThrow()).isBetween(least, least + 1);
  }
}
