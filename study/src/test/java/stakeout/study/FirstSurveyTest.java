package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static stakeout.fixtures.Results.assertRefused;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import stakeout.core.Site;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.Results;
import stakeout.fixtures.Schemas;
import stakeout.fixtures.TestFiles;

/** Plans without values. */
class FirstSurveyTest extends InFolder {
  private static final Stakeout LAB = Stakeout.create();

  /** A grid of 15 by 15, with a hill and a rare soil that are each in one corner. */
  private Path places() {
    List<String> lines = new ArrayList<>(List.of("x,y,height,soil,flat"));
    for (int cell = 0; cell < 225; cell++) {
      int x = cell % 15;
      int y = cell / 15;
      lines.add(
          "%s,%s,%s,%s,1"
              .formatted(
                  1000 + 10 * x,
                  1000 + 10 * y,
                  Math.max(0, 5.5 - Math.hypot(x, y)),
                  x > 11 && y > 11 ? "peat" : "sand"));
    }
    return file("places.csv", lines.toArray(String[]::new));
  }

  @Test
  void sitesCoverTheCovariatesAndTheSavedStudyRepeatsThem() {
    PlanResult found =
        LAB.plan().targets(places()).covariate("height").covariate("soil").size(10).spares(1).run();
    assertThat(found.added())
        .hasSize(10)
        .anyMatch(site -> site.coordinate(0) > 1115 && site.coordinate(1) > 1115);
    assertThat(found.added())
        .anyMatch(site -> site.coordinate(0) < 1025 && site.coordinate(1) < 1025);
    assertThat(found.againstRandom().orElseThrow()).isBetween(0.6, 0.95);
    JsonNode json = Results.written(found, folder.resolve("out"));
    assertThat(json.at("/assumed/classes/0").asText()).isEqualTo("soil");
    assertThat(json.has("typicalError")).isFalse();
    Path saved = folder.resolve("out/study.yaml");
    assertThat(Schemas.studyFaults(TestFiles.read(saved))).isEmpty();
    assertThat(Results.optimize(saved).get("sites")).isEqualTo(json.get("sites"));
  }

  @Test
  void theErrorIsAShareOfTheSpread() {
    // With one site at random the squared error is twice the variance; the best site leaves less.
    PlanResult one = LAB.plan().targets(places()).size(1).run();
    assertThat(one.typicalError() / one.againstRandom().orElseThrow())
        .isCloseTo(Math.sqrt(2), within(0.04));
    PlanResult reached = LAB.plan().targets(places()).reach(92).pairs(0).run();
    assertThat(reached.typicalError()).isBetween(0.89, 0.92);
  }

  @Test
  void amseSaysThatAnEvenDesignNeedsPairs() {
    Path square =
        file(
            "square.geojson",
            features(
                "{\"type\": \"Polygon\", \"coordinates\": [[[1000, 1000], [2000, 1000], [2000,"
                    + " 2000], [1000, 2000], [1000, 1000]]]}"));
    assertThat(Results.json(LAB.plan().region(square).size(30)).get("pairs").asInt())
        .isBetween(1, 3);
    assertThat(Results.json(LAB.plan().region(square).size(12).pairs(0)).get("pairs").asInt())
        .isZero();
  }

  @Test
  void aSimulatorsFirstRunsCoverEachInputAlone() {
    List<Site> runs =
        LAB.plan()
            .inputs("b", "a", "n")
            .bounds("a", 0, 1)
            .bounds("b", 100, 200)
            .bounds("n", 1, 4)
            .whole("n")
            .size(10)
            .run()
            .added();
    assertThat(runs)
        .extracting(run -> (int) (run.coordinate(0) / 10))
        .doesNotHaveDuplicates()
        .allMatch(slice -> slice >= 10);
    assertThat(runs).extracting(run -> (int) (run.coordinate(1) * 10)).doesNotHaveDuplicates();
    assertThat(runs).extracting(run -> run.coordinate(2)).isSubsetOf(1.0, 2.0, 3.0, 4.0);
  }

  @Test
  void aNetworkWithoutValuesIsAssessedAndItsGapFilled() {
    Path west =
        file(
            "west.csv",
            "name,x,y,zinc",
            "A,1000,1000,3",
            "A,1000,1000,4",
            "B,1010,1070,5",
            "C,1000,1140,9",
            "D,1020,1030,2");
    Plan plan = LAB.plan(west).targets(places());
    PlanResult assessed = plan.run();
    assertThat(assessed.againstRandom().orElseThrow()).isGreaterThan(1);
    assertThat(assessed.toString()).contains("network of 4 stations");
    assertThat(assessed.warnings()).anyMatch(warning -> warning.endsWith("give --value zinc"));
    assertThat(plan.add(1).run().added().get(0).coordinate(0)).isGreaterThan(1070);
    assertRefused(
        plan.threshold(3).log()::run, "--threshold and --log need measured values", "--value zinc");
  }

  @Test
  void whatCannotBePlannedIsRefusedWithItsCause() {
    Plan listed = LAB.plan().targets(places());
    assertRefused(LAB.plan().size(3)::run, "no ground");
    assertRefused(listed::run, "--size");
    assertRefused(listed.remove(2)::run, "--remove", "no table");
    assertRefused(listed.size(226)::run, "--size is 226", "225");
    assertRefused(listed.size(5).pairs(3)::run, "--pairs is 3", "at most 2");
    assertRefused(listed.size(5).covariate("flat")::run, "'flat' is the same");
    assertRefused(LAB.plan().inputs("a", "b").bounds("a", 0, 1).size(3)::run, "--bounds b=FROM:TO");
    assertRefused(listed::fit, "needs a table");
  }

  @Test
  void aRasterWithHolesIsBothRegionAndCovariate() {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "ncols 300",
                "nrows 300",
                "xllcorner 1000",
                "yllcorner 1000",
                "cellsize 1",
                "NODATA_value -1"));
    for (int row = 0; row < 300; row++) {
      StringBuilder cells = new StringBuilder();
      for (int column = 0; column < 300; column++) {
        cells.append(row % 23 < 3 && column % 17 < 9 ? -1 : row + column).append(' ');
      }
      lines.add(cells.toString());
    }
    Path height = file("height.asc", lines.toArray(String[]::new));
    assertThat(LAB.plan().region(height).covariate("height", height).size(8).run().added())
        .hasSize(8);
  }
}
