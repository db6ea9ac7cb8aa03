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
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stakeout.bayes.FittedField;
import stakeout.core.Site;
import stakeout.fixtures.InFolder;
import stakeout.geodata.GeoFile;

/** Values that wrap at 360°. */
class DirectionsTest extends InFolder {
  private static final Path WINDS =
      Path.of("src/test/resources/misread/wind-direction.csv").toAbsolutePath();

  private final Plan winds = plan(WINDS, "wind_direction_deg");

  /** Writes 30 stations whose value turns steadily from west to east. */
  private Plan turning(String header, double from, double by) {
    SplittableRandom random = new SplittableRandom(2);
    List<String> lines = new ArrayList<>(List.of("x,y," + header));
    for (int i = 0; i < 30; i++) {
      double value = (from + by * i / 29 + random.nextDouble()) % 360;
      lines.add("%s,%s,%s".formatted(i, 30 * random.nextDouble(), value));
    }
    return plan(file("d.csv", lines.toArray(String[]::new)), header);
  }

  @Test
  void windsAboutNorthHaveASmallErrorUnlessTheyAreTakenAsNumbers() {
    JsonNode result = written(winds.add(2).run(), folder);
    assertThat(result.at("/validation/rmse").asDouble()).isBetween(1.0, 2.5);
    assertThat(warnings(result)).doesNotContain("neighbours");
    assertThat(optimize(folder.resolve("study.yaml")).get("value")).isEqualTo(result.get("value"));
    assertThat(GeoFile.of(folder.resolve("map.csv")).table().numbers("mean"))
        .satisfies(means -> assertThat(StatUtils.min(means)).isBetween(0.0, 1.0))
        .satisfies(means -> assertThat(StatUtils.max(means)).isBetween(359.0, 360.0));
    assertThat(predict(folder.resolve("study.yaml")).findValues("mean"))
        .filteredOn(JsonNode::isNumber)
        .allMatch(mean -> mean.asDouble() >= 0)
        .anyMatch(mean -> mean.asDouble() > 350);
    assertThat(winds.direction(false).run().leftOutError()).isGreaterThan(50);
  }

  @Test
  void predictionsComeBackOnTheCompass() {
    List<FittedField.Prediction> ends =
        turning("azimuth", 330, 58).fit().predict(List.of(Site.at(5, 15), Site.at(25, 15)));
    assertThat(ends.get(0).mean()).isCloseTo(340.5, within(1.5));
    assertThat(ends.get(1).mean()).isCloseTo(20.5, within(1.5));
  }

  @Test
  void aThresholdMayLieOnEitherSideOfNorth() {
    for (double threshold : new double[] {350, 10}) {
      double across =
          json(turning("azimuth", 330, 58).threshold(threshold)).get("value").asDouble();
      JsonNode south = json(turning("azimuth", 150, 58).threshold((threshold + 180) % 360));
      assertThat(across).isPositive().isCloseTo(south.get("value").asDouble(), within(1e-4));
    }
  }

  @Test
  void aWideSpreadAndALogarithmAreRefusedByName() {
    assertRefused(turning("WindDir", 0, 300)::run, "'WindDir'", "half a circle", "--direction");
    assertRefused(winds.log()::run, "'wind_direction_deg'", "logarithm");
  }

  @ParameterizedTest
  @CsvSource({
    "theta (°), 340, 40, true",
    "theta (°), 10, 300, false",
    "temp_deg, 340, 40, false",
    "slope_deg, 2, 40, false",
    "dir (W/m2), 10, 300, false",
    "zinc, 340, 40, false"
  })
  void onlyDirectionsAreTakenForThem(String header, double from, double by, boolean direction) {
    List<String> notes = turning(header, from, by).fit().notes();
    assertThat(notes.toString().contains("taken as a direction")).isEqualTo(direction);
  }
}
