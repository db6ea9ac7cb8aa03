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
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stakeout.bayes.Transform;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.TestFiles;

/** Covariates that are sets of classes. */
class ClassesTest extends InFolder {
  private static final Path FILES = Path.of("src/test/resources/misread").toAbsolutePath();

  /** Writes 48 stations whose value is their class's level, and a little of a smooth field. */
  private Path survey(IntFunction<String> soil, Map<String, Double> levels) {
    SplittableRandom random = new SplittableRandom(3);
    List<String> lines = new ArrayList<>(List.of("x,y,soil,v"));
    for (int i = 0; i < 48; i++) {
      double x = random.nextDouble();
      double v = levels.get(soil.apply(i)) + 0.2 * Math.sin(4 * x) + 0.05 * random.nextGaussian();
      lines.add("%s,%s,%s,%s".formatted(x, random.nextDouble(), soil.apply(i), v));
    }
    return file("d.csv", lines.toArray(String[]::new));
  }

  private Plan at(Path stations, String... soils) {
    Stream<String> rows =
        IntStream.range(0, soils.length).mapToObj(k -> "0.5,0.%s1,%s".formatted(k, soils[k]));
    Path targets = file("t.csv", Stream.concat(Stream.of("x,y,soil"), rows).toArray(String[]::new));
    return plan(stations, "v").covariate("soil").transform(Transform.NONE).targets(targets);
  }

  private double mean(int target) {
    return predict(folder.resolve("out/study.yaml"))
        .at("/predictions/" + target + "/mean")
        .asDouble();
  }

  @Test
  void aRasterOfCodesIsTriedBothWaysAndTheSavedStudyRepeatsThePlan() {
    Plan plan =
        plan(FILES.resolve("classes.csv"), "carbon")
            .covariate("landuse", FILES.resolve("landuse.tif"));
    JsonNode result = written(plan.add(2).run(), folder);
    assertThat(result.at("/validation/rmse").asDouble()).isLessThan(0.3);
    assertThat(result.get("notes").toString()).contains("fits better as classes", "41 (16)");
    Path study = folder.resolve("study.yaml");
    assertThat(optimize(study).get("value")).isEqualTo(result.get("value"));
    String released = TestFiles.read(study).replace(", classes: landuse", "");
    assertThat(optimize(file("released.yaml", released)).get("value").asDouble())
        .isGreaterThan(10 * result.get("value").asDouble());
  }

  @Test
  void wordsAreClassesInEveryFileAndAnUnknownOneGetsTheirAverage() {
    List<String> soils = List.of("clay", "none", "Sand");
    Path stations = survey(i -> soils.get(i % 3), Map.of("clay", 9.0, "none", 1.0, "Sand", 2.0));
    JsonNode result =
        written(at(stations, "sand.", "CLAY", "peat").add(1).run(), folder.resolve("out"));
    assertThat(warnings(result)).contains("no station has", "peat");
    assertThat(mean(0)).isCloseTo(2.18, within(0.1));
    assertThat(mean(1)).isCloseTo(9.18, within(0.1));
    assertThat(mean(2)).isCloseTo(4.18, within(0.1));
  }

  @Test
  void rareClassesArePooled() {
    Path stations =
        survey(
            i -> i < 2 ? "peat" : i < 4 ? "marl" : i % 2 == 0 ? "clay" : "sand",
            Map.of("peat", 20.0, "marl", 20.2, "clay", 9.0, "sand", 2.0));
    JsonNode result = written(at(stations, "peat", "sand").run(), folder.resolve("out"));
    assertThat(result.get("notes").toString()).contains("pooled as one: [marl (2), peat (2)]");
    assertThat(mean(0)).isCloseTo(20.28, within(0.2));
  }

  @Test
  void aNewNetworkHasASiteInEveryClassHoweverSmall() {
    List<String> soils = List.of("clay", "sand", "peat");
    Path stations = survey(i -> soils.get(i % 3), Map.of("clay", 9.0, "sand", 1.0, "peat", 4.0));
    Plan plan =
        at(
            stations, "peat", "clay", "clay", "clay", "clay", "sand", "sand", "sand", "sand",
            "sand");
    assertThat(plan.size(3).run().added()).anyMatch(site -> site.coordinate(1) == 0.01);
  }

  @Test
  void aCountThatActsInProportionStaysAQuantityUnlessItIsNamed() {
    Path stations =
        survey(i -> "" + i % 6, Map.of("0", 0.0, "1", 1.0, "2", 2.0, "3", 3.0, "4", 4.0, "5", 5.0));
    Plan plan = at(stations, "7", "2");
    assertThat(written(plan.run(), folder.resolve("out")).get("notes").toString())
        .contains("used as a quantity");
    assertThat(mean(0)).isCloseTo(7.18, within(0.15));
    assertThat(warnings(json(plan.classes("soil")))).contains("no station has: [7]");
  }

  @Test
  void manyClassesThatMeanNothingAreLeftOut() {
    Map<String, Double> levels =
        IntStream.range(0, 10).boxed().collect(Collectors.toMap(k -> "c" + k, k -> 1.0));
    JsonNode result = json(at(survey(i -> "c" + i % 10, levels), "c1", "c2"));
    assertThat(result.at("/model/mean").asText()).isNotEmpty().doesNotContain("soil");
  }

  @Test
  void aMistypedNumberMakesNoClasses() {
    Path stations = survey(i -> i == 5 ? "l2" : "12.5", Map.of("l2", 1.0, "12.5", 1.0));
    assertRefused(at(stations, "3")::run, "line 7", "'l2'", "not a number");
  }
}
