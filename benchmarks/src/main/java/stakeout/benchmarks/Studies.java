package stakeout.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Domain;

/** Writes the studies and tables that no shared case has. */
final class Studies {
  private static final String SQUARE = "domain: {box: [[0, 1], [0, 1]]}";

  private final Path folder;

  Studies(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
  }

  static Domain cube(int dimension) {
    return Domain.box(Collections.nCopies(dimension, new double[] {0, 1}).toArray(double[][]::new));
  }

  private static String quoted(Path file) {
    return "'" + file.toAbsolutePath().normalize().toString().replace("'", "''") + "'";
  }

  private String write(String name, String... lines) throws IOException {
    return Files.write(folder.resolve(name), List.of(lines)).toString();
  }

  String meuseFit(Path data) throws IOException {
    return write("fit.yaml", "data: {file: " + quoted(data) + ", value: zinc, transform: log}");
  }

  /** The values are a sum of random waves, whose covariance is near the exponential. */
  String largeFit(int sites) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<double[]> waves = new ArrayList<>();
    for (int k = 0; k < 2000; k++) {
      double scale = 8 / Math.abs(random.nextGaussian());
      waves.add(
          new double[] {
            scale * random.nextGaussian(),
            scale * random.nextGaussian(),
            random.nextDouble(2 * Math.PI)
          });
    }
    List<String> rows = new ArrayList<>(List.of("x,y,v"));
    for (int i = 0; i < sites; i++) {
      double x = random.nextDouble();
      double y = random.nextDouble();
      double value =
          waves.stream().mapToDouble(w -> Math.cos(w[0] * x + w[1] * y + w[2])).sum()
              / Math.sqrt(1000);
      rows.add(x + "," + y + "," + (value + 0.3 * random.nextGaussian()));
    }
    write("field.csv", rows.toArray(String[]::new));
    return write(
        "field.yaml", "data: {file: field.csv, value: v}", "fit: {kernels: [exponential]}");
  }

  String amse() throws IOException {
    return write(
        "amse.yaml",
        SQUARE,
        "model: {kernel: {type: exponential, theta: 5}, nugget: 0.1}",
        "estimated: [theta, nugget]",
        "optimize: {size: 30}");
  }

  /** Abt's grid and targets, under the exponential kernel of his Table 2. */
  String abt(Path table5) throws IOException {
    String text =
        Files.readString(table5).replace("[5.0, 5.0]", "[1, 1]").replace("[2.0, 2.0]", "[1, 1]");
    return write("abt.yaml", text.replace("[theta, power]", "[theta]"));
  }

  String enumeration() throws IOException {
    return write(
        "choose.yaml",
        SQUARE,
        "model: {kernel: {type: exponential, theta: 3}}",
        "designs: {all: {sobol: 30}}",
        "optimize: {size: 8, candidates: all, method: exhaustive}");
  }

  String onGrid(int sites, int columns, int rows) throws IOException {
    Stream<String> cells =
        IntStream.range(0, columns * rows).mapToObj(i -> i % columns + "," + i / columns);
    write("grid" + sites + ".csv", Stream.concat(Stream.of("x,y"), cells).toArray(String[]::new));
    return write(
        "grid" + sites + ".yaml",
        "domain: {points: grid" + sites + ".csv}",
        "model: {kernel: {type: exponential, range: " + columns / 5 + "}, nugget: 0.05}",
        "designs: {coverage: {coverage: " + sites + "}}",
        "optimize: {size: " + sites + "}");
  }

  String inCube(int runs, int dimension) throws IOException {
    return write(
        "cube.yaml",
        "domain: {box: " + Collections.nCopies(dimension, "[0, 1]") + "}",
        "model: {kernel: {type: matern, nu: 2.5, theta: 2, product: true}, noise: 0.0001, mean:"
            + " known}",
        "designs: {start: {latin-hypercube: " + runs + "}}",
        "optimize: {size: " + runs + "}");
  }
}
