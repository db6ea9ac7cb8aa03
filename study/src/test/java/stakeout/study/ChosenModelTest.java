package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static stakeout.fixtures.Results.assertRefused;
import static stakeout.fixtures.Results.fit;
import static stakeout.fixtures.Results.json;
import static stakeout.fixtures.Results.optimize;
import static stakeout.fixtures.Results.plan;
import static stakeout.fixtures.Results.predict;
import static stakeout.fixtures.Results.written;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stakeout.bayes.Transform;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.Results;
import stakeout.fixtures.TestFiles;

/** The model that {@code plan} chooses, its map, and a threshold. */
class ChosenModelTest extends InFolder {
  private static final Path FILES = Path.of("src/test/resources/models");

  private static double height(double x, double y) {
    return 1000 + 300 * Math.sin(20 * x) * Math.cos(17 * y);
  }

  /** Writes places whose level falls with the height. */
  private Path hills(String name, int rows, boolean withHeight) {
    SplittableRandom random = new SplittableRandom(rows);
    List<String> lines = new ArrayList<>(List.of("x,y,level" + (withHeight ? ",height" : "")));
    for (int i = 0; i < rows; i++) {
      double x = random.nextDouble();
      double y = random.nextDouble();
      double level = 20 + Math.sin(4 * x + y) - height(x, y) / 100 + 0.1 * random.nextGaussian();
      lines.add(x + "," + y + "," + level + (withHeight ? "," + height(x, y) : ""));
    }
    return file(name, lines.toArray(String[]::new));
  }

  /** Writes the heights from x = 0 over so many columns of 0.02. */
  private Path raster(int columns) {
    List<String> lines =
        new ArrayList<>(
            List.of("ncols " + columns, "nrows 50", "xllcorner 0", "yllcorner 0", "cellsize 0.02"));
    for (int row = 0; row < 50; row++) {
      double y = 0.99 - 0.02 * row;
      lines.add(
          IntStream.range(0, columns)
              .mapToObj(c -> "" + height(0.01 + 0.02 * c, y))
              .collect(Collectors.joining(" ")));
    }
    return file("height.asc", lines.toArray(String[]::new));
  }

  private static double[] column(Path table, String name) {
    List<String> lines = TestFiles.read(table).lines().toList();
    int index = List.of(lines.get(0).split(",")).indexOf(name);
    return lines.stream()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.split(",")[index]))
        .toArray();
  }

  private static double meanSquare(double[] values) {
    return Arrays.stream(values).map(v -> v * v).average().orElseThrow();
  }

  @Test
  void findsAnisotropy() {
    JsonNode model = json(plan(FILES.resolve("aniso.csv"), "level")).get("model");
    assertThat(model.get("angle").asDouble()).isCloseTo(30, within(5.0));
    assertThat(model.get("ratio").asDouble()).isCloseTo(0.1, within(0.04));
  }

  @Test
  void skewedValuesAreTransformedAndComeBackInTheirUnits() {
    Path data = FILES.resolve("skew.csv");
    double[] lon = column(data, "lon");
    double[] lat = column(data, "lat");
    Stream<String> between =
        IntStream.range(1, lon.length)
            .mapToObj(i -> (lon[i] + lon[i - 1]) / 2 + "," + (lat[i] + lat[i - 1]) / 2);
    String station = lon[0] + "," + lat[0];
    Path targets =
        file(
            "targets.csv",
            Stream.concat(Stream.of("lon,lat", station, station), between).toArray(String[]::new));
    Path out = folder.resolve("out");
    JsonNode plan = written(plan(data, "conc").targets(targets).add(2).run(), out);
    Path map = out.resolve("map.csv");
    assertThat(plan.at("/model/transform").asText()).isEqualTo("log");
    assertThat(column(map, "lon")).containsExactly(column(targets, "lon"), within(1e-9));
    assertThat(column(map, "mean")[0]).isCloseTo(column(data, "conc")[0], within(1e-6));
    assertThat(column(map, "error")[0]).isZero();
    assertThat(meanSquare(column(map, "error")))
        .isCloseTo(plan.get("before").asDouble(), within(1e-6));
    assertThat(meanSquare(column(map, "error_after")))
        .isCloseTo(plan.get("value").asDouble(), within(1e-6));
    Path saved = out.resolve("study.yaml");
    assertThat(optimize(saved).get("sites")).isEqualTo(plan.get("sites"));
    JsonNode predicted = predict(saved).at("/predictions/5");
    assertThat(predicted.get("mean").asDouble()).isCloseTo(column(map, "mean")[5], within(1e-6));
    assertThat(Math.sqrt(predicted.get("mspe").asDouble()))
        .isCloseTo(column(map, "error")[5], within(1e-6));
  }

  @Test
  void rainIsNeverNegative() {
    Path data = FILES.resolve("rain.csv");
    assertRefused(() -> plan(data, "rain").log().run(), "sqrt");
    assertRefused(() -> plan(data, "rain").transform(Transform.LOG).run(), "line", "sqrt");
    for (String transform : List.of("auto", "none")) {
      Path study =
          study(
              "domain: {hull: data}",
              "data: {file: '" + data.toAbsolutePath() + "', value: rain}",
              "model: {choose: auto, transform: " + transform + "}");
      assertThat(predict(study).findValues("mean").stream().filter(JsonNode::isNumber))
          .isNotEmpty()
          .allMatch(mean -> mean.asDouble() >= 0);
    }
  }

  @Test
  void usefulColumnIsNamedAndUsedOnlyWhenAsked() {
    Path data = hills("stations.csv", 50, true);
    JsonNode plain = json(plan(data, "level"));
    assertThat(plain.get("notes").toString()).contains("--covariate height");
    assertThat(plain.at("/model/mean").asText()).doesNotContain("height");
    assertRefused(() -> plan(data, "level").covariate("height").run(), "height", "--targets");
    JsonNode helped = json(plan(data, "level").covariate("height", raster(48)).add(2));
    assertThat(helped.at("/validation/rmse").asDouble())
        .isLessThan(plain.at("/validation/rmse").asDouble() / 4);
    assertThat(helped.get("warnings").toString()).contains("left out");
    assertThat(Arrays.stream(Results.axis(helped.get("added"), 0))).allMatch(x -> x <= 0.96 + 1e-9);
  }

  @Test
  void missingCovariatesAreRefused() {
    Path data = hills("stations.csv", 50, true);
    Path half = raster(25);
    assertRefused(
        () -> plan(data, "level").covariate("height", half).run(), "height.asc", "of the region");
    assertRefused(
        () ->
            plan(data, "level")
                .covariate("height", half)
                .targets(hills("bare.csv", 20, false))
                .run(),
        "bare.csv, line",
        "height");
    assertRefused(
        () -> plan(data, "level").covariate("level").targets(data).run(),
        "the column to be mapped");
    Path gap = file("gap.csv", "x,y,height", "0.2,0.3,900", "0.4,0.5,");
    assertRefused(
        () -> plan(data, "level").covariate("height").targets(gap).run(),
        "gap.csv, line 3",
        "height");
  }

  @Test
  void thresholdPlansWhereTheSideIsInDoubt() {
    Path data = stations("station,x,y", 0, 0);
    Path targets = hills("targets.csv", 80, false);
    Path out = folder.resolve("out");
    JsonNode plan = written(plan(data, "level").targets(targets).threshold(5.4).add(3).run(), out);
    double[] doubt =
        Arrays.stream(column(out.resolve("map.csv"), "probability"))
            .map(p -> Math.min(p, 1 - p))
            .toArray();
    assertThat(plan.get("criterion").asText()).isEqualTo("misclassification");
    assertThat(plan.get("before").asDouble())
        .isCloseTo(Arrays.stream(doubt).average().orElseThrow(), within(1e-6));
    assertThat(plan.get("value").asDouble()).isLessThan(0.7 * plan.get("before").asDouble());
    assertThat(optimize(out.resolve("study.yaml")).get("sites")).isEqualTo(plan.get("sites"));
    assertRefused(
        () -> plan(data, "level").threshold(540).add(3).run(),
        "540",
        "above all the measured values");
  }

  @Test
  void noiseIsCalledBadFit() {
    SplittableRandom random = new SplittableRandom(3);
    Stream<String> rows =
        Stream.generate(
                () -> random.nextDouble() + "," + random.nextDouble() + "," + random.nextGaussian())
            .limit(40);
    Path data =
        file("noise.csv", Stream.concat(Stream.of("x,y,level"), rows).toArray(String[]::new));
    assertThat(json(plan(data, "level")).get("warnings").toString()).contains("fits badly");
  }

  @Test
  void choiceOverrulesNothing() {
    stations("station,x,y", 0, 0);
    assertRefused(
        () ->
            fit(
                study(
                    "data: {file: stations.csv, value: level}",
                    "model: {choose: auto, nugget: 0}")),
        "line 2",
        "nugget");
  }
}
