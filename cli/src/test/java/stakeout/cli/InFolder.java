package stakeout.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;

/** A test that writes its own studies and tables. */
abstract class InFolder {
  static final String LINE = "domain: {interval: [0, 1]}";
  static final String SQUARE = "domain: {box: [[0, 1], [0, 1]]}";
  static final String ROUGH = "model: {kernel: {type: exponential, theta: 5}}";

  @TempDir Path folder;

  Path study(String... lines) {
    return Cli.write(folder, "study.yaml", lines);
  }

  Path file(String name, String... lines) {
    return Cli.write(folder, name, lines);
  }

  /** Writes 40 stations on the unit square with a smooth level, a second column and a cost. */
  Path stations(String header, double x, double y) {
    SplittableRandom random = new SplittableRandom(1);
    List<String> lines = new ArrayList<>(List.of(header + ",level,other,cost"));
    for (int i = 0; i < 40; i++) {
      double a = random.nextDouble();
      double b = random.nextDouble();
      double level = 5 + Math.sin(7 * a) * Math.cos(5 * b) + 0.1 * random.nextGaussian();
      String other = i % 7 == 0 ? "" : Double.toString(2 * level + 0.3 * random.nextGaussian());
      lines.add(
          "S%s,%s,%s,%s,%s,%s"
              .formatted(i, x + a > 180 ? x + a - 360 : x + a, y + b, level, other, 1 + i % 4));
    }
    return file("stations.csv", lines.toArray(String[]::new));
  }

  static String features(String... geometries) {
    return IntStream.range(0, geometries.length)
        .mapToObj(
            i ->
                "{\"type\": \"Feature\", \"properties\": {\"id\": \"e"
                    + i
                    + "\"}, \"geometry\": "
                    + geometries[i]
                    + "}")
        .collect(
            Collectors.joining(", ", "{\"type\": \"FeatureCollection\", \"features\": [", "]}"));
  }

  static String line(String coordinates) {
    return "{\"type\": \"LineString\", \"coordinates\": " + coordinates + "}";
  }
}
