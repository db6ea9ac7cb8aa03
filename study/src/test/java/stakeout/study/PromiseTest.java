package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static stakeout.fixtures.Results.assertRefused;
import static stakeout.fixtures.Results.json;
import static stakeout.fixtures.Results.optimize;
import static stakeout.fixtures.Results.plan;
import static stakeout.fixtures.Results.predict;
import static stakeout.fixtures.Results.warnings;
import static stakeout.fixtures.Results.written;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import stakeout.bayes.Transform;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.fixtures.InFolder;
import stakeout.geodata.GeoFile;

/** A plan's map and its promise, held against values that it was not given. */
class PromiseTest extends InFolder {
  private static final Path HARD = Path.of("src/test/resources/promises").toAbsolutePath();
  private static final int STATIONS = 120;

  private final Random random = new Random(5);
  private final List<Site> sites =
      IntStream.range(0, 520)
          .mapToObj(i -> Site.at(1000 * random.nextDouble(), 1000 * random.nextDouble()))
          .toList();

  /** A few long waves and some noise, with a deviation of about 1. */
  private final double[] field =
      sites.stream()
          .mapToDouble(
              s ->
                  Math.sin(s.coordinate(0) / 130)
                      + Math.cos(s.coordinate(1) / 90 + s.coordinate(0) / 300)
                      + 0.5 * random.nextGaussian())
          .toArray();

  private Plan survey(double[] values, DoubleFunction<String> cell) {
    IntFunction<String> place = i -> sites.get(i).coordinate(0) + "," + sites.get(i).coordinate(1);
    Stream<String> stations =
        IntStream.range(0, STATIONS).mapToObj(i -> place.apply(i) + "," + cell.apply(values[i]));
    Stream<String> all = IntStream.range(0, sites.size()).mapToObj(place);
    return plan(
            file("s.csv", Stream.concat(Stream.of("x,y,v"), stations).toArray(String[]::new)), "v")
        .targets(file("t.csv", Stream.concat(Stream.of("x,y"), all).toArray(String[]::new)));
  }

  private double[] mapped(String column) {
    return GeoFile.of(folder.resolve("map.csv")).table().numbers(column);
  }

  private double realError(double[] truth) {
    return MathArrays.distance(mapped("mean"), truth) / Math.sqrt(truth.length);
  }

  private static void assertHolds(JsonNode result, double real) {
    assertThat(real)
        .isBetween(result.at("/errorRange/0").asDouble(), result.at("/errorRange/1").asDouble());
  }

  /**
   * Half the ground is clean, and the rest levels off: the logarithm is likeliest, and explodes.
   */
  private double[] contamination() {
    return Arrays.stream(field).map(y -> 0.25 + 400 / (1 + Math.exp(5 - 6 * y))).toArray();
  }

  @Test
  void aSkewedMapIsNoWorseThanPlainKrigingAndKeepsItsPromise() {
    double[] truth = contamination();
    Plan wells = survey(truth, Double::toString);
    written(wells.simpleModel().run(), folder);
    double plain = realError(truth);
    JsonNode result = written(wells.run(), folder);
    assertThat(result.at("/model/transform").asText()).isEqualTo("log");
    assertThat(realError(truth)).isLessThan(plain);
    assertHolds(result, realError(truth));
    assertThat(result.at("/gapCheck/rmse").asDouble())
        .isLessThanOrEqualTo(result.at("/gapCheck/plainRmse").asDouble());
    assertThat(Math.sqrt(StatUtils.sumSq(mapped("error")) / truth.length))
        .isCloseTo(result.get("typicalErrorBefore").asDouble(), within(1e-6));
  }

  @Test
  void aForcedModelThatIsWorseIsNamedWithItsRemedy() {
    Plan wells = survey(contamination(), Double::toString);
    assertThat(warnings(json(wells.simpleModel().transform(Transform.LOG).run())))
        .contains("worse than plain kriging", "leave out --model simple", "quote that range");
    assertThat(warnings(json(wells.run()))).doesNotContain("plain kriging", "quote that range");
  }

  @ParameterizedTest
  @ValueSource(strings = {"zeros80_5", "clus80_1"})
  void theRangeHoldsWithManyZerosAndWithTightClusters(String name) {
    JsonNode result =
        written(
            plan(HARD.resolve(name + ".csv"), "v").targets(HARD.resolve(name + "_t.csv")).run(),
            folder);
    assertHolds(
        result, realError(GeoFile.of(HARD.resolve(name + "_truth.csv")).table().numbers("truth")));
    assertThat(result.at("/errorRange/1").asDouble())
        .isLessThan(4 * result.at("/errorRange/0").asDouble());
  }

  @Test
  void withAThresholdTheRangeIsOfTheShareOnTheWrongSide() {
    JsonNode result = written(survey(field, Double::toString).threshold(0.5).add(4).run(), folder);
    double[] above = mapped("probability");
    long wrong =
        IntStream.range(0, above.length).filter(i -> above[i] > 0.5 != field[i] > 0.5).count();
    assertHolds(result, (double) wrong / above.length);
    double gain = 1 - result.get("value").asDouble() / result.get("before").asDouble();
    assertThat(result.get("gain").asDouble())
        .isCloseTo(gain, within(1e-12))
        .isStrictlyBetween(
            result.at("/gainRange/0").asDouble(), result.at("/gainRange/1").asDouble());
  }

  @Test
  void aSmallGainIsCalledSoAndFiguresHaveTwoDigits() {
    Plan survey = survey(field, Double::toString);
    assertThat(survey.add(1).run().toString())
        .contains("too small to be worth buying")
        .containsPattern("real figure lies from 0\\.\\d\\d? to 0\\.\\d\\d?,");
    assertThat(survey.add(40).run().toString()).doesNotContain("worth buying");
  }

  @Test
  void nonDetectsAreMappedBelowTheirLimitAndGiveTheWholeSpread() {
    double[] truth = Arrays.stream(field).map(Math::exp).toArray();
    Plan wells = survey(truth, z -> z < 1 ? "<1" : Double.toString(z));
    JsonNode result = written(wells.threshold(1.5).add(2).run(), folder);
    assertThat(result.get("rows").asInt()).isEqualTo(STATIONS);
    assertThat(result.get("unmeasured")).isEmpty();
    double[] means = mapped("mean");
    double[] above = mapped("probability");
    int[] clean = Indices.where(STATIONS, i -> truth[i] < 1);
    assertThat(clean).hasSizeGreaterThan(STATIONS / 3);
    assertThat(StatUtils.max(Vectors.select(means, clean))).isLessThan(1);
    assertThat(Vectors.select(above, clean)).containsOnly(0);
    assertThat(optimize(folder.resolve("study.yaml")).get("value")).isEqualTo(result.get("value"));
    ToDoubleFunction<Plan> sill =
        plan -> Gram.variance(plan.log().simpleModel().fit().model(), Observation.at(0, 0));
    double censored = sill.applyAsDouble(wells);
    double halved = sill.applyAsDouble(wells.table("censored", "half"));
    double whole = sill.applyAsDouble(survey(truth, Double::toString));
    assertThat(Math.abs(Math.log(censored / whole))).isLessThan(Math.abs(Math.log(halved / whole)));
  }

  @Test
  void aHistoryOfPercentagesKeepsInsideThemAndHasARange() {
    List<String> rows = new ArrayList<>(List.of("station,x,y,date,cover_pct"));
    for (int day = 1; day <= 24; day++) {
      double common = day == 24 ? 25 : 8 * random.nextGaussian();
      for (int i = 0; i < 20; i++) {
        Site site = sites.get(i);
        double cover = Math.min(100, 45 + site.coordinate(0) / 15 + common + random.nextGaussian());
        rows.add(
            "S%s,%s,%s,2020-01-%02d,%s"
                .formatted(i, site.coordinate(0), site.coordinate(1), day, cover));
      }
    }
    Plan plots = plan(file("h.csv", rows.toArray(String[]::new)), "cover_pct");
    JsonNode result = written(plots.run(), folder);
    double later =
        result.at("/validation/rmse").asDouble() / result.at("/validation/promised").asDouble();
    assertHolds(result, later * result.get("typicalErrorBefore").asDouble());
    assertThat(StatUtils.max(mapped("mean"))).isEqualTo(100);
    written(plots.limits(0, 1000).run(), folder);
    assertThat(StatUtils.max(mapped("mean"))).isGreaterThan(100);
    assertRefused(() -> plots.limits(0, 99).run(), "above the upper limit 99");
  }

  @ParameterizedTest
  @EnumSource(Transform.class)
  void theMapKeepsInsideItsLimits(Transform transform) {
    double[] cover =
        Arrays.stream(field).map(y -> Math.max(5, Math.min(100, 80 + 45 * y))).toArray();
    Plan plots = survey(cover, Double::toString).transform(transform);
    written(plots.limits(5, 100).run(), folder);
    assertThat(StatUtils.max(mapped("mean"))).isLessThanOrEqualTo(100);
    assertThat(StatUtils.min(mapped("mean"))).isGreaterThanOrEqualTo(5);
    assertThat(predict(folder.resolve("study.yaml")).get("predictions"))
        .allSatisfy(
            row ->
                assertThat(List.of(row.get("lower").asDouble(), row.get("upper").asDouble()))
                    .allMatch(end -> 5 <= end && end <= 100));
    written(plots.limits(0, 1e6).run(), folder);
    assertThat(StatUtils.max(mapped("mean"))).isGreaterThan(101);
  }
}
