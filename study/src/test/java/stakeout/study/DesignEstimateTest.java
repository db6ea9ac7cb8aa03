package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static stakeout.fixtures.Results.assertRefused;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.Results;

/**
 * Estimates from a sample's chances. The reference values were computed in R by the formulas in
 * spsurvey's source: n var(w (z − mean)) / (Σ w)² for its variance type SRS, and the weights of
 * localmean_weight for its type Local.
 */
class DesignEstimateTest extends InFolder {
  private static final Stakeout LAB = Stakeout.create().withSeed(3);
  private static final int SIDE = 24;

  private Plan sample(String... lines) {
    return LAB.plan(file("sample.csv", lines), "z");
  }

  private Plan sample(String header, Stream<String> rows) {
    return sample(Stream.concat(Stream.of(header), rows).toArray(String[]::new));
  }

  private static double standardError(Estimate estimate, double freedom) {
    return (estimate.high() - estimate.low())
        / 2
        / new TDistribution(freedom).inverseCumulativeProbability(0.975);
  }

  @Test
  void unequalChancesGiveSpsurveysFigures() {
    List<Estimate> found =
        sample(
                "inclusion,z",
                "0.02,3.1",
                "0.05,4.7",
                "0.02,2.2",
                "0.1,8.9",
                "0.04,5.5",
                "0.05,6.1",
                "0.025,1.4",
                "0.08,7.3")
            .threshold(5)
            .estimate()
            .estimates();

    assertThat(found).extracting(Estimate::basis).containsOnly(Estimate.Basis.DESIGN);
    assertThat(found.get(0).value()).isCloseTo(3.7571428571, within(1e-8));
    assertThat(standardError(found.get(0), 5.2498113208)).isCloseTo(0.74428292233, within(1e-6));
    assertThat(found.get(1).value()).isCloseTo(854.75, within(1e-8));
    assertThat(standardError(found.get(1), 5.2498113208)).isCloseTo(88.221262014, within(1e-4));
    assertThat(found.get(2).value()).isCloseTo(0.2967032967, within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Prés|Pre" + (char) 0x301 + "s", "north|North", "7|7.0"})
  void twoSpellingsAreOneZoneOrGroup(String spellings) {
    String[] names = spellings.split("\\|");
    List<String> rows =
        IntStream.range(0, 8)
            .mapToObj(k -> (k < 4 ? names[k % 2] : "other") + ",0.1," + k)
            .toList();
    assertThat(sample("zone,inclusion,z", rows.stream()).estimate().estimates())
        .filteredOn(found -> found.quantity() == Estimate.Quantity.MEAN)
        .extracting(found -> found.zone() + " " + Math.round(10 * found.value()))
        .containsExactly(" 35", names[0] + " 15", "other 55");
    assertThat(sample("round,inclusion,z", rows.stream()).by("round").estimate().estimates())
        .filteredOn(found -> found.quantity() == Estimate.Quantity.MEAN)
        .extracting(found -> found.group() + " " + Math.round(10 * found.value()))
        .containsExactly(names[0] + " 15", "other 55");
  }

  /** Spsurvey's local variance is about a quarter too small for pure noise, and ours is not. */
  @Test
  void aSpreadSampleHasALittleMoreThanSpsurveysLocalError() {
    Plan plan =
        sample(
            "x,y,inclusion,z",
            IntStream.range(0, 36)
                .mapToObj(
                    k -> {
                      double x = (k % 6 + 0.5 + 0.3 * Math.sin(5 * k)) / 6;
                      double y = (Math.floorDiv(k, 6) + 0.5 + 0.3 * Math.cos(7 * k)) / 6;
                      return "%s,%s,36,%s"
                          .formatted(500 + x, 500 + y, 4 * x + 2 * y + Math.sin(k * k));
                    }));
    Path square =
        file(
            "square.geojson",
            features(
                "{\"type\": \"Polygon\", \"coordinates\": [[[500, 500], [501, 500], [501, 501],"
                    + " [500, 501], [500, 500]]]}"));
    Estimate mean = plan.region(square).estimate().estimates().get(0);

    assertThat(mean.value()).isCloseTo(2.8904030105, within(1e-8));
    assertThat(standardError(mean, 17.5) / 0.12550318173).isBetween(1.0, 1.25);
    assertThat(standardError(plan.estimate().estimates().get(0), 35))
        .isCloseTo(0.25652551823, within(1e-6));
  }

  private static double ground(int place) {
    return place % SIDE / 3.0 + 2 * Math.sin(place / 100.0) + Math.sin(place * (double) place);
  }

  private Path targets() {
    return file(
        "targets.csv",
        Stream.concat(
                Stream.of("x,y,weight"),
                IntStream.range(0, SIDE * SIDE)
                    .mapToObj(k -> "%s,%s,%s".formatted(k % SIDE, k / SIDE, 8 + k % SIDE)))
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(strings = {"spread", "weighted", "assisted", "random"})
  void intervalsHoldTheTruth(String kind) {
    int draws = 300;
    Plan drawing = LAB.plan().targets(targets()).size(30).forMean().draws(draws);
    List<List<Site>> spread =
        (kind.equals("weighted") ? drawing.weight("weight") : drawing)
            .run()
            .sample()
            .orElseThrow()
            .draws();
    Random random = new Random(1);
    List<String> rows = new ArrayList<>();
    for (int draw = 0; draw < draws; draw++) {
      IntStream places =
          kind.equals("random")
              ? random.ints(0, SIDE * SIDE).distinct().limit(30)
              : spread.get(draw).stream()
                  .mapToInt(site -> (int) (site.coordinate(0) + SIDE * site.coordinate(1)));
      for (int k : places.toArray()) {
        double chance = 30.0 / SIDE / SIDE * (kind.equals("weighted") ? (8 + k % SIDE) / 19.5 : 1);
        rows.add("%s,%s,%s,%s,%s".formatted(draw, k % SIDE, k / SIDE, chance, ground(k)));
      }
    }
    Plan plan =
        sample("draw,x,y,inclusion,z", rows.stream()).targets(targets()).by("draw").threshold(6);
    List<Estimate> found =
        (kind.equals("assisted") ? plan.covariate("weight") : plan).estimate().estimates();
    double[] values = Vectors.of(SIDE * SIDE, DesignEstimateTest::ground);
    double mean = StatUtils.mean(values);
    double above = Arrays.stream(values).filter(value -> value > 6).count();
    double[] truths = {mean, mean * values.length, above / values.length, above};

    for (Estimate.Quantity quantity : Estimate.Quantity.values()) {
      double truth = truths[quantity.ordinal()];
      List<Estimate> own = found.stream().filter(one -> one.quantity() == quantity).toList();
      assertThat(own.stream().filter(one -> one.low() <= truth && truth <= one.high()).count())
          .as("%s", quantity)
          .isGreaterThanOrEqualTo(272);
      assertThat(own.stream().mapToDouble(Estimate::value).average().orElseThrow())
          .isCloseTo(truth, withinPercentage(6));
    }
    double width =
        found.stream()
            .filter(one -> one.quantity() == Estimate.Quantity.MEAN)
            .mapToDouble(one -> one.high() - one.low())
            .average()
            .orElseThrow();
    double ofRandomSites = 4 * Math.sqrt(StatUtils.variance(values) / 30);
    assertThat(width / ofRandomSites).isLessThan(kind.equals("random") ? 1.1 : 0.7);
  }

  @Test
  void aFilledFileGoesStraightIn() throws IOException {
    LAB.plan().targets(targets()).size(8).spares(1).forMean().run().write(folder.resolve("out"));
    List<String> sites = Files.readAllLines(folder.resolve("out/add.csv"));
    List<String> spares = Files.readAllLines(folder.resolve("out/spares.csv"));
    Stream<String> rows =
        Stream.concat(
            IntStream.rangeClosed(1, 8).mapToObj(k -> sites.get(k) + "," + (k == 3 ? "" : k)),
            Stream.of(spares.get(1) + ",", spares.get(2) + ",11", spares.get(3) + ","));
    JsonNode result = Results.json(sample(sites.get(0) + ",z", rows).estimate());

    assertThat(result.at("/estimates/1/value").asDouble())
        .isCloseTo(5.5 * SIDE * SIDE, within(1e-9));
    assertThat(result.get("fieldwork").findValuesAsText("site"))
        .containsExactly("3", "9", "10", "11");
    assertThat(result.get("fieldwork").findValuesAsText("fate"))
        .containsExactly("not-reached", "not-reached", "spare-used", "spare-unused");
    assertThat(Results.warnings(result)).isEmpty();
  }

  @Test
  void zonesAreStrataAndOtherZonesCutAcrossThem() {
    Plan plan =
        sample(
            "zone,owner,inclusion,z",
            "a,p,0.1,1",
            "a,q,0.1,3",
            "a,q,0.1,",
            "b,p,0.5,10",
            "b,q,0.5,20",
            "c,q,1,7");
    List<Estimate> strata = plan.estimate().estimates();

    // The zones have 30, 4 and 1 places.
    assertThat(strata)
        .extracting(Estimate::zone)
        .containsExactly("", "", "a", "a", "b", "b", "c", "c");
    assertThat(strata.get(1).value()).isCloseTo(30 * 2 + 4 * 15 + 7, within(1e-9));
    assertThat(strata.get(6).low()).isEqualTo(7).isEqualTo(strata.get(6).high());
    assertThat(plan.zones("owner").estimate().estimates().get(2).value())
        .isCloseTo((15 + 2 * 10) / 17.0, within(1e-9));
  }

  @Test
  void anIntervalAllowsForAnythingBelowALimit() {
    Function<String, Estimate> with =
        cell ->
            sample("inclusion,z", "0.1," + cell, "0.1,5", "0.1,6", "0.1,7")
                .estimate()
                .estimates()
                .get(0);
    Estimate bracketed = with.apply("<4");

    assertThat(bracketed.value()).isEqualTo(5);
    assertThat(bracketed.low()).isEqualTo(with.apply("0").low());
    assertThat(bracketed.high()).isGreaterThanOrEqualTo(with.apply("4").high());
    assertRefused(() -> with.apply(">9"), "line 2", ">9");
  }

  @Test
  void whatGivesNoIntervalIsRefused() {
    assertRefused(sample("inclusion,z", "0.1,1", "0,2", "0.1,3")::estimate, "line 3", "above 0");
    assertRefused(sample("inclusion,z", "0.1,1", "0.1,2", ",3")::estimate, "line 4", "missing");
    assertRefused(
        sample("zone,inclusion,z", "a,0.1,1", "a,0.1,2", "b,0.1,3")::estimate,
        "zone 'b'",
        "needs two");
    assertRefused(
        sample("x,y,z", "1,1,1", "2,1,2").basis(Estimate.Basis.DESIGN)::estimate,
        "no column 'inclusion'");
  }
}
