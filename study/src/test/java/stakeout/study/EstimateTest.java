package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static stakeout.fixtures.Results.assertRefused;
import static stakeout.fixtures.Results.json;
import static stakeout.fixtures.Results.plan;
import static stakeout.fixtures.Results.written;
import static stakeout.fixtures.Schemas.resultFaults;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import stakeout.fixtures.InFolder;
import stakeout.geodata.GeoFile;
import stakeout.study.Estimate.Quantity;

/** Means, totals and shares on the model's basis, and plans that aim at them. */
class EstimateTest extends InFolder {
  private static final double SIDE = 1000;

  /** Its mean over the square is 12, and half of the square lies above that. */
  private static double ramp(double x) {
    return 10 + 4 * x / SIDE;
  }

  /** Most stations crowd into the low west. The second year is 5 higher, and w is twice v. */
  private Path stations(int years) {
    Random random = new Random(3);
    List<String> lines = new ArrayList<>(List.of("x,y,v,w,campaign"));
    for (int i = 0; i < 50 * years; i++) {
      double x = SIDE * random.nextDouble() * (i % 5 < 3 ? 0.25 : 1);
      double value = ramp(x) + 0.3 * random.nextGaussian() + (i < 50 ? 0 : 5);
      lines.add(
          "%s,%s,%s,%s,%s"
              .formatted(
                  x, SIDE * random.nextDouble(), value, 2 * value, i < 50 ? "spring" : "autumn"));
    }
    return file("s.csv", lines.toArray(String[]::new));
  }

  private static String strip(String name, double from, double to, double bottom, double top) {
    return "{\"type\": \"Feature\", \"properties\": {\"name\": \"%s\"}, \"geometry\": {\"type\": \"Polygon\", \"coordinates\": [[[%2$s,%4$s],[%3$s,%4$s],[%3$s,%5$s],[%2$s,%5$s],[%2$s,%4$s]]]}}"
        .formatted(name, from, to, bottom, top);
  }

  private Path polygons(String name, String... features) {
    return file(
        name,
        "{\"type\": \"FeatureCollection\", \"features\": [" + String.join(",", features) + "]}");
  }

  private Plan survey(int years) {
    return plan(stations(years), "v")
        .region(
            polygons(
                "r.geojson", strip("west", 0, 300, 0, SIDE), strip("east", 300, SIDE, 0, SIDE)));
  }

  private static Estimate one(List<Estimate> all, String zone, Quantity quantity) {
    return all.stream()
        .filter(found -> found.zone().equals(zone) && found.quantity() == quantity)
        .findFirst()
        .orElseThrow();
  }

  private static void holds(Estimate found, double truth, double widest) {
    assertThat(truth).as(found.toString()).isBetween(found.low(), found.high());
    assertThat(found.high() - found.low()).as(found.toString()).isLessThan(widest);
  }

  @Test
  void crowdedStationsDoNotBiasTheFiguresAndZonesAddUp() {
    EstimateResult result = survey(1).threshold(12).zones("name").estimate();
    List<Estimate> all = result.estimates();
    holds(one(all, "", Quantity.MEAN), 12, 0.5);
    holds(one(all, "", Quantity.SHARE), 0.5, 0.2);
    holds(one(all, "west", Quantity.MEAN), ramp(150), 0.5);
    holds(one(all, "east", Quantity.AREA), 0.5 * SIDE * SIDE, 0.2 * SIDE * SIDE);
    assertThat(one(all, "", Quantity.TOTAL).low())
        .isCloseTo(SIDE * SIDE * one(all, "", Quantity.MEAN).low(), withinPercentage(1e-9));
    for (Quantity summed : List.of(Quantity.TOTAL, Quantity.AREA)) {
      assertThat(one(all, "west", summed).value() + one(all, "east", summed).value())
          .isCloseTo(one(all, "", summed).value(), withinPercentage(1e-9));
    }
    JsonNode printed = written(result, folder.resolve("out"));
    assertThat(resultFaults(printed)).isEmpty();
    assertThat(printed.at("/estimates/0/zone").isNull()).isTrue();
    assertThat(printed.at("/figures/intervals-1/value")).hasSize(3);
  }

  @Test
  void overTargetsTheMeanIsTheMapsAndStationsAloneLeaveNoDoubt() {
    Path stations = stations(1);
    double[] values = GeoFile.of(stations).table().numbers("v");
    List<Estimate> census =
        plan(stations, "v").targets(stations).threshold(12).estimate().estimates();
    assertThat(one(census, "", Quantity.TOTAL).value())
        .isCloseTo(StatUtils.sum(values), within(1e-6));
    assertThat(one(census, "", Quantity.TOTAL).high())
        .isCloseTo(StatUtils.sum(values), within(1e-6));
    assertThat(one(census, "", Quantity.AREA).low())
        .isCloseTo(Arrays.stream(values).filter(value -> value > 12).count(), within(1e-9));

    EstimateResult listed =
        plan(stations, "v")
            .targets(file("t.csv", "x,y", "900,100", "500,500", "20,900"))
            .estimate();
    listed.write(folder.resolve("out"));
    double[] mapped = GeoFile.of(folder.resolve("out/map.csv")).table().numbers("mean");
    assertThat(listed.estimates().get(0).value()).isCloseTo(StatUtils.mean(mapped), within(1e-9));
  }

  @Test
  void groupsComeInTheirOrderAndEachValueHasItsName() {
    List<Estimate> means =
        survey(2).by("campaign").also("w").estimate().estimates().stream()
            .filter(found -> found.quantity() == Quantity.MEAN)
            .toList();
    assertThat(means)
        .extracting(found -> found.group() + " " + found.name())
        .containsExactly("spring v", "spring w", "autumn v", "autumn w");
    assertThat(means.stream().mapToDouble(Estimate::value).toArray())
        .containsExactly(new double[] {12, 24, 17, 34}, within(0.5));
  }

  @Test
  void aLowerLevelGivesANarrowerInterval() {
    Estimate usual = survey(1).estimate().estimates().get(0);
    Estimate half = survey(1).level(0.5).estimate().estimates().get(0);
    assertThat((half.high() - half.low()) / (usual.high() - usual.low()))
        .isCloseTo(0.674 / 1.96, within(0.06));
    assertRefused(() -> survey(1).level(95).estimate(), "--level is 95", "0.95");
    assertRefused(() -> survey(1).by("season").estimate(), "season");
  }

  @Test
  void aPlanStatesTheSameFiguresAndOneForTheMeanNarrowsThemMost() {
    PlanResult forTheMap = survey(1).add(6).run();
    assertThat(forTheMap.estimates()).isEqualTo(survey(1).estimate().estimates());
    JsonNode mean = json(survey(1).forMean().add(6));
    assertThat(resultFaults(mean)).isEmpty();
    double after = mean.at("/estimates/0/widthAfter").asDouble();
    assertThat(after).isCloseTo(2 * Math.sqrt(mean.get("value").asDouble()), within(1e-9));
    assertThat(mean.at("/estimates/0/width").asDouble())
        .isCloseTo(2 * Math.sqrt(mean.get("before").asDouble()), within(1e-9));
    assertThat(after)
        .isLessThan(1.02 * json(forTheMap).at("/estimates/0/widthAfter").asDouble())
        .isLessThan(0.9 * mean.at("/estimates/0/width").asDouble());
    assertThat(mean.get("notes").toString()).contains("no probability sample");

    JsonNode reached = json(survey(1).forMean().reach(1.001 * after / 2));
    assertThat(reached.get("added")).hasSize(6);
    assertRefused(() -> survey(1).forMean().weight("w").add(2).run(), "--for mean", "--weight");
    assertRefused(survey(1).forMean().exact(false).add(2)::run, "leave out --solver");
  }

  @Test
  void onTheGlobeAnAreaIsThatOnTheEllipsoid() {
    Random random = new Random(1);
    Stream<String> rows =
        Stream.generate(
                () ->
                    "%s,%s,%s"
                        .formatted(
                            20 + random.nextDouble(),
                            random.nextDouble(),
                            5 + random.nextGaussian()))
            .limit(15);
    Path stations =
        file("g.csv", Stream.concat(Stream.of("lon,lat,v"), rows).toArray(String[]::new));
    List<Estimate> all =
        plan(stations, "v")
            .region(polygons("r.geojson", strip("all", 20, 21, 0, 1)))
            .estimate()
            .estimates();
    // At the equator a degree is 111.319 km east and 110.574 km north.
    assertThat(all.get(1).value() / all.get(0).value())
        .isCloseTo(111.319 * 110.574, withinPercentage(0.01));
  }
}
