package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static stakeout.fixtures.Results.assertRefused;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.Results;

/** The chances that a sample states are those with which it is drawn. */
class ProbabilitySampleTest extends InFolder {
  private static final Stakeout LAB = Stakeout.create().withSeed(3);
  private static final String TRIANGLE =
      "{\"type\": \"Polygon\", \"coordinates\": [[[500, 500], [503, 500], [500, 503], [500,"
          + " 500]]]}";

  /** Place k is at x = k, with the weight 1 + k³/1000. */
  private Path places(int count) {
    return file(
        "places.csv",
        Stream.concat(
                Stream.of("x,y,weight,soil"),
                IntStream.range(0, count)
                    .mapToObj(
                        k ->
                            "%s,%s,%s,%s"
                                .formatted(
                                    k,
                                    k * k % 17,
                                    1 + Math.pow(k / 10.0, 3),
                                    k % 4 == 0 ? "peat" : "clay")))
            .toArray(String[]::new));
  }

  /** Cells of side 1 from (500, 500): the middle column has the value 3, and the others 1. */
  private Path stripes() {
    return file(
        "stripes.asc",
        "ncols 3",
        "nrows 3",
        "xllcorner 500",
        "yllcorner 500",
        "cellsize 1",
        "1 3 1",
        "1 3 1",
        "1 3 1");
  }

  private static ProbabilitySample drawn(Plan plan) {
    return plan.forMean().run().sample().orElseThrow();
  }

  private static void assertDrawnWith(double chance, long times, int tries) {
    assertThat((double) times)
        .isCloseTo(
            tries * chance,
            within(4.5 * Math.sqrt(tries * chance * Math.max(0, 1 - chance)) + 1e-6));
  }

  private static long count(ProbabilitySample sample, Predicate<Site> test) {
    return sample.draws().stream().flatMap(List::stream).filter(test).count();
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 13, 30})
  void everyPlaceIsAsLikelyWhateverTheRemainder(int size) {
    ProbabilitySample sample =
        drawn(LAB.plan().targets(places(41)).covariate("weight").size(size).draws(3000));

    assertThat(sample.sites())
        .allSatisfy(site -> assertThat(site.inclusion()).isCloseTo(size / 41.0, within(1e-12)));
    assertThat(sample.draws())
        .allSatisfy(draw -> assertThat(draw).hasSize(size).doesNotHaveDuplicates());
    for (int place : Indices.range(0, 41)) {
      assertDrawnWith(size / 41.0, count(sample, site -> site.coordinate(0) == place), 3000);
    }
  }

  @Test
  void chancesFollowTheWeightsUpToOne() {
    ProbabilitySample sample =
        drawn(LAB.plan().targets(places(41)).weight("weight").size(16).draws(1500));
    // The heaviest are certain until the next would stay below 1 among the rest.
    double[] weights = Vectors.of(41, k -> 1 + Math.pow(k / 10.0, 3));
    int rest = 41;
    while (weights[rest - 1] * (rest - 25) >= StatUtils.sum(weights, 0, rest)) {
      rest--;
    }
    double[] chances =
        Arrays.stream(Vectors.scale(weights, (rest - 25) / StatUtils.sum(weights, 0, rest)))
            .map(chance -> Math.min(1, chance))
            .toArray();

    assertThat(rest).isLessThan(39);
    assertThat(sample.sites())
        .allSatisfy(
            one ->
                assertThat(one.inclusion())
                    .isCloseTo(chances[(int) one.site().coordinate(0)], within(1e-12)));
    assertThat(sample.draws())
        .allSatisfy(draw -> assertThat(draw).hasSize(16).doesNotHaveDuplicates());
    for (int place : Indices.range(0, 41)) {
      assertDrawnWith(chances[place], count(sample, site -> site.coordinate(0) == place), 1500);
    }
  }

  @Test
  void aSampleThatIsCutInBlocksHoldsNoPlaceTwice() {
    ProbabilitySample sample =
        drawn(LAB.plan().targets(places(3300)).weight("weight").size(900).draws(3));

    assertThat(sample.draws())
        .allSatisfy(draw -> assertThat(draw).hasSize(900).doesNotHaveDuplicates());
  }

  @Test
  void everyPlaceIsAsLikelyToBeEachSpare() {
    Path places = places(11);
    int[][] times = new int[7][11];
    for (int seed = 0; seed < 330; seed++) {
      ProbabilitySample sample = drawn(LAB.withSeed(seed).plan().targets(places).size(4).spares(2));
      assertThat(
              Stream.concat(sample.sites().stream(), sample.spares().stream())
                  .map(ProbabilitySample.Drawn::site))
          .hasSize(11)
          .doesNotHaveDuplicates();
      for (int turn = 0; turn < 7; turn++) {
        times[turn][(int) sample.spares().get(turn).site().coordinate(0)]++;
      }
    }

    Arrays.stream(times)
        .flatMapToInt(Arrays::stream)
        .forEach(count -> assertDrawnWith(1 / 11.0, count, 330));
  }

  @Test
  void aRegionsDensityFollowsARasterExactly() {
    Plan plan = LAB.plan().region(file("region.geojson", features(TRIANGLE))).size(3);
    // The triangle has 2.5, 1.5 and 0.5 of area in the three columns, so a mass of 7.5.
    ProbabilitySample sample = drawn(plan.weight(stripes()).draws(600));
    Predicate<Site> heavy = site -> Math.floor(site.coordinate(0)) == 501;

    assertThat(sample.sites())
        .allSatisfy(
            one ->
                assertThat(one.inclusion())
                    .isCloseTo(heavy.test(one.site()) ? 1.2 : 0.4, within(1e-9)));
    assertDrawnWith(4.5 / 7.5, count(sample, heavy), 1800);
    assertDrawnWith(0.5 / 7.5, count(sample, site -> site.coordinate(0) > 502), 1800);
    assertThat(count(sample, site -> site.coordinate(0) + site.coordinate(1) >= 1003)).isZero();

    JsonNode zoned = Results.json(plan.size(9).zones(stripes()).forMean());
    assertThat(zoned.at("/zones/1/size").asDouble()).isCloseTo(1.5, within(1e-9));
    assertThat(zoned.get("zones").findValuesAsText("added")).containsExactly("6", "3");
  }

  @Test
  void onTheGlobeTheDensityIsByTrueArea() {
    Path tall =
        file(
            "tall.geojson",
            features(
                "{\"type\": \"Polygon\", \"coordinates\": [[[20, 20], [30, 20], [30, 80], [20, 80],"
                    + " [20, 20]]]}"));
    DoubleUnaryOperator sine = degrees -> Math.sin(Math.toRadians(degrees));

    assertDrawnWith(
        (sine.applyAsDouble(80) - sine.applyAsDouble(50))
            / (sine.applyAsDouble(80) - sine.applyAsDouble(20)),
        count(drawn(LAB.plan().region(tall).size(2).draws(400)), site -> site.coordinate(1) > 50),
        800);
  }

  @Test
  void aNetworkIsSampledByLength() {
    Path streams =
        file(
            "streams.geojson",
            features(
                line("[[500, 509], [500, 503]]"),
                line("[[501, 503], [500, 503]]"),
                line("[[500, 503], [500, 500]]")));
    ProbabilitySample sample = drawn(LAB.plan().network(streams).size(2).draws(400));

    assertThat(sample.sites().get(0).inclusion()).isCloseTo(0.2, within(1e-9));
    assertDrawnWith(0.1, count(sample, site -> site.coordinate(0) > 500), 800);
    assertDrawnWith(0.3, count(sample, site -> site.coordinate(1) < 503), 800);
  }

  @Test
  void aRasterThatAMapWouldThinKeepsEveryCell() {
    String row = "1 -9 ".repeat(300);
    Path comb =
        file(
            "comb.asc",
            "ncols 600",
            "nrows 500",
            "xllcorner 1000",
            "yllcorner 1000",
            "cellsize 1",
            "NODATA_value -9",
            (row + "\n").repeat(500));
    JsonNode cells = Results.json(LAB.plan().targets(comb).size(6).forMean().draws(1));
    ProbabilitySample area = drawn(LAB.plan().region(comb).size(6));

    assertThat(Results.warnings(cells)).isEmpty();
    assertThat(cells.at("/inclusion/0").asDouble())
        .isCloseTo(6 / 150_000.0, withinPercentage(1e-9));
    assertThat(cells.at("/draws/0/0").asDouble())
        .isEqualTo(
            300 * (1499.5 - cells.at("/added/0/1").asDouble())
                + (cells.at("/added/0/0").asDouble() - 1000.5) / 2);
    assertThat(area.sites())
        .allSatisfy(
            one -> {
              assertThat(one.inclusion()).isCloseTo(6 / 150_000.0, withinPercentage(1e-9));
              assertThat(one.site().coordinate(0) % 2).isLessThan(1);
            });
  }

  @Test
  void zonesShareBySizeAboveTheirQuotasAndExcludedPlacesDoNotCount() {
    Plan plan = LAB.plan().targets(places(40)).zones("soil").size(12).forMean();
    Path west =
        file(
            "west.geojson",
            features(
                "{\"type\": \"Polygon\", \"coordinates\": [[[-1, -1], [19.5, -1], [19.5, 20], [-1,"
                    + " 20], [-1, -1]]]}"));

    assertThat(Results.json(plan).get("zones").findValuesAsText("added")).containsExactly("9", "3");
    assertThat(drawn(plan.quota("peat", 5)).sites())
        .allSatisfy(
            one ->
                assertThat(one.inclusion())
                    .isCloseTo(one.zone().equals("peat") ? 0.5 : 7 / 30.0, within(1e-12)));
    assertThat(drawn(plan.exclude(west)).sites())
        .allSatisfy(one -> assertThat(one.inclusion()).isCloseTo(0.6, within(1e-12)))
        .allMatch(one -> one.site().coordinate(0) >= 20);
    assertRefused(plan.quota("peat", 11)::run, "11 sites", "only 10 places");
  }

  @Test
  void aSeedIsFreshUnlessGivenAndRepeatsTheSample() {
    Function<Stakeout, Plan> plan = lab -> lab.plan().targets(places(200)).size(20);
    ProbabilitySample first = drawn(plan.apply(Stakeout.create()));

    assertThat(drawn(plan.apply(Stakeout.create())).sites()).isNotEqualTo(first.sites());
    assertThat(drawn(plan.apply(LAB.withSeed(first.seed())).draws(4)).sites())
        .isEqualTo(first.sites());
  }

  @Test
  void rulesThatWouldChangeTheChancesAreRefused() {
    Plan plan = LAB.plan().targets(places(40)).forMean();

    assertRefused(plan.size(41)::run, "--size is 41", "only 40 places");
    assertRefused(plan.size(4).spacing(2)::run, "--spacing");
    assertRefused(plan.budget(4, 1)::run, "--budget");
    assertRefused(plan.size(4).candidates(stripes())::run, "--candidates");
    assertRefused(plan.size(4).weight("x")::run, "line 2", "above 0");
    assertRefused(plan.size(1).zones("soil")::run, "2 zones");
    assertRefused(LAB.plan(places(40)).forMean().add(3)::run, "known chances");
  }
}
