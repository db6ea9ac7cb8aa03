package stakeout.designs.internal.goal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stakeout.core.CoordinateSystem;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.ErrorCriterion;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.SiteFunction;
import stakeout.core.Solvers;
import stakeout.designs.Choices;
import stakeout.designs.Costs;
import stakeout.designs.Designs;
import stakeout.designs.Optimum;
import stakeout.designs.Problems;
import stakeout.designs.Search;
import stakeout.designs.internal.discrete.Contributions;
import stakeout.designs.internal.generate.Cloud;
import stakeout.designs.internal.problem.Constraint;
import stakeout.designs.internal.problem.Control;
import stakeout.designs.internal.problem.Cost;
import stakeout.designs.internal.problem.Item;
import stakeout.designs.internal.problem.Prices;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.Request;
import stakeout.designs.internal.problem.ScoredDesign;
import stakeout.designs.internal.problem.SearchMethod;
import stakeout.designs.internal.proof.Exhaustive;
import stakeout.designs.internal.siting.SiteRules;
import stakeout.kernels.Kernels;

/** The discrete searches against enumeration, under rules and costs that they know nothing of. */
class OptimiserTest {
  private static final Model MODEL = Model.of(Kernels.exponential(4)).withNugget(0.1);
  private static final Design TARGETS = Designs.random(Problems.SQUARE, 60, 1);
  private static final ErrorCriterion MEAN = Criteria.imspe(Domain.points(TARGETS.sites()));
  private static final Design STATIONS = Designs.random(Problems.SQUARE, 12, 2);
  private static final Predicate<Site> WEST = site -> site.coordinate(0) < 0.5;

  /** Keeps the sites of a zone, new ones and those that stay open, between two numbers. */
  private record Quota(Predicate<Site> zone, long today, long least, long most)
      implements Constraint {
    private int step(Item item) {
      return !zone.test(item.site()) ? 0 : item.closes() ? -1 : 1;
    }

    private long count(List<Item> chosen) {
      return today + chosen.stream().mapToInt(this::step).sum();
    }

    @Override
    public Predicate<Item> beside(List<Item> chosen) {
      long count = count(chosen);
      return item -> step(item) == 0 || (item.closes() ? count > least : count < most);
    }

    @Override
    public Optional<Predicate<Item>> lacking(List<Item> chosen) {
      return count(chosen) < least ? Optional.of(item -> step(item) > 0) : Optional.empty();
    }
  }

  /** The visits, and the shortest round trip to them from the origin. */
  private record Tour() implements Cost {
    private static final Site BASE = Site.at(0, 0);

    @Override
    public double of(List<Item> chosen) {
      return SUM_OF_PRICES.of(chosen) + home(BASE, chosen.stream().map(Item::site).toList());
    }

    private static double home(Site from, List<Site> stops) {
      return stops.stream()
          .mapToDouble(
              next ->
                  distance(from, next)
                      + home(next, stops.stream().filter(stop -> !stop.equals(next)).toList()))
          .min()
          .orElse(distance(from, BASE));
    }
  }

  private static double distance(Site a, Site b) {
    return MathArrays.distance(a.coordinates(), b.coordinates());
  }

  /** Returns as many sites in the west as in the east. */
  private static List<Site> halves(int each, long seed) {
    List<Site> all = Designs.sobol(Problems.SQUARE, 64, seed).sites();
    return Stream.of(WEST, WEST.negate())
        .flatMap(zone -> all.stream().filter(zone).limit(each))
        .toList();
  }

  private static long inWest(List<Site> sites) {
    return sites.stream().filter(WEST).count();
  }

  private static Request request(boolean maximum, Consumer<Request> settings) {
    return new Request(MODEL, maximum ? Criteria.smspe(MEAN.domain()) : MEAN, Solvers.dense())
        .with(settings);
  }

  private static double least(Request request, Stream<Design> designs) {
    return designs
        .mapToDouble(design -> Problems.value(MODEL, request.criterion, design))
        .min()
        .orElseThrow();
  }

  @Property(seed = "2", tries = 4)
  void aFewSitesAreTheBestOfAllChoices(@ForAll long seed, @ForAll boolean threshold) {
    Criterion criterion =
        threshold
            ? Criteria.misclassification(
                MEAN.interpolating(), STATIONS, SiteFunction.of(s -> 4 * s.coordinate(0) - 2))
            : MEAN.interpolating();
    Design candidates =
        Design.of(
            new Cloud(MEAN.domain(), TARGETS.sites())
                .nearestDistinct(Designs.random(Problems.SQUARE, 9, seed).sites()));
    double best =
        Choices.subsets(candidates, 3)
            .mapToDouble(added -> Problems.value(MODEL, criterion, STATIONS.plus(added)))
            .min()
            .orElseThrow();
    Request request =
        new Request(MODEL, criterion, Solvers.dense())
            .with(
                r -> {
                  r.kept = STATIONS.observations();
                  r.candidates = candidates.sites();
                  r.size = 15;
                });
    assertThat(Optimiser.search(request.problem(), Control.unlimited()).value())
        .isCloseTo(best, withinPercentage(0.1));
  }

  @Property(seed = "3", tries = 24)
  void aQuotaHoldsAndCostsNoMoreThanItMust(
      @ForAll long seed, @ForAll boolean maximum, @ForAll @IntRange(max = 2) int kind) {
    // At least three, at most one, and exactly one.
    int least = new int[] {3, 0, 1}[kind];
    int most = new int[] {4, 1, 1}[kind];
    Request request =
        request(
            maximum,
            r -> {
              r.candidates = halves(5, seed);
              r.size = 4;
              r.constraints = List.of(new Quota(WEST, 0, least, most));
            });
    double best =
        least(
            request,
            Choices.subsets(Design.of(request.candidates), 4)
                .filter(
                    design -> inWest(design.sites()) >= least && inWest(design.sites()) <= most));
    Problem problem = request.problem();
    ScoredDesign found = Optimiser.search(problem, Control.unlimited());
    assertThat(SearchMethod.of(problem))
        .isEqualTo(maximum ? SearchMethod.EXCHANGES : SearchMethod.REVISION);
    assertThat(inWest(found.design().sites())).isBetween((long) least, (long) most);
    assertThat(found.value()).isCloseTo(best, withinPercentage(0.5));
    assertThat(new Exhaustive(problem).run(0, Control.unlimited()).designs().get(0).value())
        .isCloseTo(best, within(1e-12));
    Site lost =
        found.design().sites().stream()
            .filter(least > 0 ? WEST : WEST.negate())
            .findFirst()
            .orElseThrow();
    assertThat(new Contributions(problem, found).spares(lost, 5))
        .isNotEmpty()
        .allSatisfy(
            spare ->
                assertThat(
                        inWest(found.design().sites())
                            - inWest(List.of(lost))
                            + inWest(List.of(spare.site())))
                    .isBetween((long) least, (long) most));
  }

  @Property(seed = "4", tries = 10)
  void aQuotaKeepsStationsOpen(@ForAll long seed, @ForAll boolean maximum) {
    Design stations = Design.of(halves(5, seed));
    Request request =
        request(
            maximum,
            r -> {
              r.closable = stations.observations();
              r.closing = 5;
              r.constraints = List.of(new Quota(WEST, 5, 4, 5));
            });
    ScoredDesign found = Answer.to(request, Control.unlimited()).found();
    assertThat(found.design().sites()).hasSize(5).filteredOn(WEST).hasSizeGreaterThanOrEqualTo(4);
    assertThat(found.value())
        .isCloseTo(
            least(
                request,
                Choices.subsets(stations, 5).filter(design -> inWest(design.sites()) >= 4)),
            withinPercentage(0.5));
  }

  @Property(seed = "5", tries = 12)
  void aBudgetCoversTheTourAndKeepsAQuota(
      @ForAll long seed, @ForAll boolean maximum, @ForAll boolean quota) {
    Request request =
        request(
            maximum,
            r -> {
              r.kept = STATIONS.observations().subList(0, 3);
              r.candidates = halves(4, seed);
              r.prices = new Prices(site -> 0.5, true, 0, 0);
              r.cost = new Tour();
              r.budget = 3.8;
              r.constraints = quota ? List.of(new Quota(WEST.negate(), 0, 1, 8)) : List.of();
            });
    ToDoubleFunction<List<Site>> cost =
        sites ->
            new Tour()
                .of(
                    sites.stream()
                        .map(site -> Item.of(List.of(Observation.at(site)), 0.5))
                        .toList());
    Stream<Design> affordable =
        IntStream.rangeClosed(1, 7)
            .boxed()
            .flatMap(size -> Choices.subsets(Design.of(request.candidates), size))
            .filter(added -> cost.applyAsDouble(added.sites()) <= 3.8)
            .filter(added -> !quota || inWest(added.sites()) < added.sites().size());
    ScoredDesign found = Answer.to(request, Control.unlimited()).found();
    List<Site> added =
        found.design().sites().stream().filter(request.candidates::contains).toList();
    assertThat(found.cost().orElseThrow())
        .isCloseTo(cost.applyAsDouble(added), within(1e-12))
        .isLessThanOrEqualTo(3.8);
    assertThat(added.size() - inWest(added)).isGreaterThanOrEqualTo(quota ? 1 : 0);
    assertThat(found.value())
        .isCloseTo(
            least(request, affordable.map(Design.observing(request.kept)::plus)),
            withinPercentage(0.5));
  }

  @Property(seed = "6", tries = 6)
  void slopesAreBoughtAsWellAsByEnumerationAndOnlyAtSites(@ForAll long seed) {
    Model smooth = Model.of(Kernels.matern(2.5, 6)).withNugget(0.01);
    Criterion mean = Criteria.imspe(Domain.points(Designs.equispaced(Problems.LINE, 40).sites()));
    List<Site> places = Designs.latinHypercube(Problems.LINE, 6, seed).sites();
    double best =
        IntStream.rangeClosed(1, 3)
            .boxed()
            .flatMap(
                size ->
                    Choices.subsets(Design.of(places), size)
                        .flatMap(
                            sites ->
                                Choices.derivativeAssignments(
                                    sites, Math.min(size, 10 - 3 * size), false)))
            .mapToDouble(design -> Problems.value(smooth, mean, design))
            .min()
            .orElseThrow();
    Optimum found =
        Search.of(smooth, mean, Solvers.dense())
            .candidates(Design.of(places))
            .budget(10, Costs.site(3).withDerivative(1))
            .run();
    assertThat(found.design().observations())
        .containsAll(Design.of(found.design().sites()).observations());
    assertThat(found.score().value()).isCloseTo(best, withinPercentage(1e-6));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aQuotaHoldsBesideASpacingOnOpenGround(boolean maximum) {
    Predicate<Site> corner = site -> site.coordinate(0) + site.coordinate(1) < 0.4;
    Request request =
        request(
            maximum,
            r -> {
              r.criterion =
                  maximum ? Criteria.smspe(Problems.SQUARE) : Criteria.imspe(Problems.SQUARE);
              r.size = 5;
              r.effort = 0.1;
              r.rules =
                  new SiteRules(CoordinateSystem.PLANAR, null, null, List.of(), List.of(), 0.15);
              r.constraints = List.of(new Quota(corner, 0, 2, 2));
            });
    List<Site> inCorner =
        Answer.to(request, Control.unlimited()).found().design().sites().stream()
            .filter(corner)
            .toList();
    assertThat(inCorner).hasSize(2);
    assertThat(distance(inCorner.get(0), inCorner.get(1))).isGreaterThanOrEqualTo(0.15);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aQuotaThatCannotBeMetIsRefused(boolean maximum) {
    Request request =
        request(
            maximum,
            r -> {
              r.candidates = halves(3, 1);
              r.size = 5;
            });
    assertThatThrownBy(
            () ->
                Answer.to(
                    request.with(r -> r.constraints = List.of(new Quota(WEST, 0, 4, 5))),
                    Control.unlimited()))
        .hasMessageContaining("the constraints");
    assertThatThrownBy(
            () ->
                Optimiser.search(
                    request.with(r -> r.constraints = List.of(new Quota(WEST, 0, 0, 1))).problem(),
                    Control.unlimited()))
        .hasMessageContaining("room for only 4 of the 5");
  }
}
