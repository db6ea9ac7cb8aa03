package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
    List<String> lines = Cli.read(table).lines().toList();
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
    JsonNode model = Cli.json("plan", FILES.resolve("aniso.csv"), "--value", "level").get("model");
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
    JsonNode plan =
        Cli.json("plan", data, "--value", "conc", "--targets", targets, "--add", 2, "--out", out);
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
    assertThat(Cli.json("optimize", saved).get("sites")).isEqualTo(plan.get("sites"));
    JsonNode predicted = Cli.json("predict", saved).at("/predictions/5");
    assertThat(predicted.get("mean").asDouble()).isCloseTo(column(map, "mean")[5], within(1e-6));
    assertThat(Math.sqrt(predicted.get("mspe").asDouble()))
        .isCloseTo(column(map, "error")[5], within(1e-6));
  }

  @Test
  void rainIsNeverNegative() {
    Path data = FILES.resolve("rain.csv");
    Cli.run("plan", data, "--value", "rain", "--log").assertRefused("sqrt");
    Cli.run("plan", data, "--value", "rain", "--transform", "log").assertRefused("line", "sqrt");
    for (String transform : List.of("auto", "none")) {
      Path study =
          study(
              "domain: {hull: data}",
              "data: {file: '" + data.toAbsolutePath() + "', value: rain}",
              "model: {choose: auto, transform: " + transform + "}");
      assertThat(Cli.json("predict", study).findValues("mean").stream().filter(JsonNode::isNumber))
          .isNotEmpty()
          .allMatch(mean -> mean.asDouble() >= 0);
    }
  }

  @Test
  void usefulColumnIsNamedAndUsedOnlyWhenAsked() {
    Path data = hills("stations.csv", 50, true);
    JsonNode plain = Cli.json("plan", data, "--value", "level");
    assertThat(plain.get("notes").toString()).contains("--covariate height");
    assertThat(plain.at("/model/mean").asText()).doesNotContain("height");
    Cli.run("plan", data, "--value", "level", "--covariate", "height")
        .assertRefused("height", "--targets");
    JsonNode helped =
        Cli.json(
            "plan", data, "--value", "level", "--covariate", "height=" + raster(48), "--add", 2);
    assertThat(helped.at("/validation/rmse").asDouble())
        .isLessThan(plain.at("/validation/rmse").asDouble() / 4);
    assertThat(helped.get("warnings").toString()).contains("left out");
    assertThat(Arrays.stream(Cli.axis(helped.get("added"), 0))).allMatch(x -> x <= 0.96 + 1e-9);
  }

  @Test
  void missingCovariatesAreRefused() {
    Path data = hills("stations.csv", 50, true);
    String half = "height=" + raster(25);
    Cli.run("plan", data, "--value", "level", "--covariate", half)
        .assertRefused("height.asc", "of the region");
    Cli.run(
            "plan",
            data,
            "--value",
            "level",
            "--covariate",
            half,
            "--targets",
            hills("bare.csv", 20, false))
        .assertRefused("bare.csv, line", "height");
    Cli.run("plan", data, "--value", "level", "--covariate", "level", "--targets", data)
        .assertRefused("the column to be mapped");
    Path gap = file("gap.csv", "x,y,height", "0.2,0.3,900", "0.4,0.5,");
    Cli.run("plan", data, "--value", "level", "--covariate", "height", "--targets", gap)
        .assertRefused("gap.csv, line 3", "height");
  }

  @Test
  void thresholdPlansWhereTheSideIsInDoubt() {
    Path data = stations("station,x,y", 0, 0);
    Path targets = hills("targets.csv", 80, false);
    Path out = folder.resolve("out");
    JsonNode plan =
        Cli.json(
            "plan",
            data,
            "--value",
            "level",
            "--targets",
            targets,
            "--threshold",
            5.4,
            "--add",
            3,
            "--out",
            out);
    double[] doubt =
        Arrays.stream(column(out.resolve("map.csv"), "probability"))
            .map(p -> Math.min(p, 1 - p))
            .toArray();
    assertThat(plan.get("criterion").asText()).isEqualTo("misclassification");
    assertThat(plan.get("before").asDouble())
        .isCloseTo(Arrays.stream(doubt).average().orElseThrow(), within(1e-6));
    assertThat(plan.get("value").asDouble()).isLessThan(0.7 * plan.get("before").asDouble());
    assertThat(Cli.json("optimize", out.resolve("study.yaml")).get("sites"))
        .isEqualTo(plan.get("sites"));
    Cli.run("plan", data, "--value", "level", "--threshold", 540, "--add", 3)
        .assertRefused("540", "above all the measured values");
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
    assertThat(Cli.json("plan", data, "--value", "level").get("warnings").toString())
        .contains("fits badly");
  }

  @Test
  void choiceOverrulesNothing() {
    stations("station,x,y", 0, 0);
    Cli.run(
            "fit",
            study("data: {file: stations.csv, value: level}", "model: {choose: auto, nugget: 0}"))
        .assertRefused("line 2", "nugget");
  }
}
