package stakeout.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Domain;

/** Writes the studies and tables that no shared case has. */
final class Studies {
  private static final String SQUARE = "domain: {box: [[0, 1], [0, 1]]}";

  private final Path folder;
  private final Set<Integer> scenes = new HashSet<>();

  Studies(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
  }

  static Domain cube(int dimension) {
    return Domain.box(Collections.nCopies(dimension, new double[] {0, 1}).toArray(double[][]::new));
  }

  static String quoted(Path file) {
    return "'" + file.toAbsolutePath().normalize().toString().replace("'", "''") + "'";
  }

  Path write(String name, String... lines) throws IOException {
    return Files.write(folder.resolve(name), List.of(lines));
  }

  Path meuseFit() throws IOException {
    Path data = Bench.DATA.resolve("meuse/meuse.csv");
    return write("fit.yaml", "data: {file: " + quoted(data) + ", value: zinc, transform: log}");
  }

  private Path table(String name, String header, Stream<String> rows) throws IOException {
    return write(name, Stream.concat(Stream.of(header), rows).toArray(String[]::new));
  }

  /** Places on the unit square. Fewer of one seed are the first of more. */
  private Path places(int count, long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    return table(
        "places-" + seed + "-" + count + ".csv",
        "x,y",
        IntStream.range(0, count)
            .mapToObj(i -> row((float) random.nextDouble(), (float) random.nextDouble())));
  }

  /** Returns a row of a table. */
  static String row(Object... cells) {
    return Stream.of(cells).map(String::valueOf).collect(Collectors.joining(","));
  }

  private static double reading(double x, double y, WaveField field, SplittableRandom random) {
    return field.at(x, y) + 0.3 * random.nextGaussian();
  }

  Path largeFit(int sites) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    WaveField field = new WaveField(2000, random);
    table(
        "field.csv",
        "x,y,v",
        Stream.generate(() -> new double[] {random.nextDouble(), random.nextDouble()})
            .limit(sites)
            .map(at -> row(at[0], at[1], reading(at[0], at[1], field, random))));
    return write(
        "field.yaml", "data: {file: field.csv, value: v}", "fit: {kernels: [exponential]}");
  }

  /**
   * Of ten wells on 100 km square, one is drilled again and five stand some 300 m from an earlier
   * one.
   */
  Path wells(int count) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    WaveField field = new WaveField(2000, random);
    double[][] at = new double[count][];
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double[] near =
          i % 10 < 4
              ? new double[] {random.nextDouble(), random.nextDouble()}
              : at[random.nextInt(i)];
      double spread = i % 10 == 9 ? 0 : 0.003;
      at[i] =
          new double[] {
            near[0] + spread * random.nextGaussian(), near[1] + spread * random.nextGaussian()
          };
      float value = (float) reading(at[i][0], at[i][1], field, random);
      rows.add(row("W" + i, Math.round(1e5 * at[i][0]), Math.round(1e5 * at[i][1]), value));
    }
    return table("wells.csv", "name,x,y,v", rows.stream());
  }

  /** Rows of a table, drawn at random. */
  Path sample(Path table, int count) throws IOException {
    List<String> rows = new ArrayList<>(Files.readAllLines(table));
    String header = rows.remove(0);
    Collections.shuffle(rows, new Random(1));
    return table("sample-" + count + ".csv", header, rows.stream().limit(count));
  }

  Path prediction(String name, Path seen, Path hidden, String value) throws IOException {
    return write(
        name + ".yaml",
        "domain: {points: " + quoted(hidden) + "}",
        "data: {file: " + quoted(seen) + ", value: " + value + "}");
  }

  /** A grid with about this many cells seen. Clouds of 25 cells square hide two in seven. */
  Path scene(int seen) throws IOException {
    Path study = folder.resolve("scene-" + seen + ".yaml");
    if (!scenes.add(seen)) {
      return study;
    }
    int side = (int) Math.sqrt(seen);
    WaveField field = new WaveField(200, new SplittableRandom(1));
    Map<Boolean, List<String>> cells =
        IntStream.range(0, side * side * 7 / 5)
            .parallel()
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    i -> (i / side / 25 + 3 * (i % side / 25)) % 7 < 2,
                    Collectors.mapping(
                        i -> cell(i / side, i % side, field, i), Collectors.toList())));
    Path shown =
        table("seen-" + seen + ".csv", "x,y,v", cells.getOrDefault(false, List.of()).stream());
    table("hidden-" + seen + ".csv", "x,y,v", cells.getOrDefault(true, List.of()).stream());
    return prediction("scene-" + seen, shown, hiddenOfScene(seen), "v");
  }

  private static String cell(int x, int y, WaveField field, int seed) {
    return row(x, y, (float) reading(x / 200.0, y / 200.0, field, new SplittableRandom(seed)));
  }

  Path hiddenOfScene(int seen) {
    return folder.resolve("hidden-" + seen + ".csv");
  }

  Path map(int sites, int targets, String solver) throws IOException {
    return write(
        "map-" + sites + "-" + targets + ".yaml",
        "domain: {points: " + quoted(places(targets, 2)) + "}",
        "model: {kernel: {type: exponential, theta: 5}, mean: known}",
        "designs: {sites: {file: " + quoted(places(sites, 1)) + "}}",
        "solver: " + solver);
  }

  private String network(String solver) throws IOException {
    return String.join(
        "\n",
        "domain: {points: " + quoted(grid(100, 100, 0.01)) + "}",
        "model: {kernel: {type: exponential, range: 0.2}, nugget: 0.05}",
        "data: {file: " + quoted(places(1000, 1)) + "}",
        "solver: " + solver);
  }

  Path addition(String solver) throws IOException {
    return write("add-" + solver + ".yaml", network(solver), "optimize: {size: 1020, keep: data}");
  }

  Path exactScores(JsonNode approximate, JsonNode exact) throws IOException {
    return write(
        "gain.yaml",
        network("exact"),
        "designs: {approximate: {points: " + approximate + "}, exact: {points: " + exact + "}}");
  }

  private Path grid(int columns, int rows, double step) throws IOException {
    return table(
        "grid-" + columns + "-" + rows + ".csv",
        "x,y",
        IntStream.range(0, columns * rows)
            .mapToObj(
                i ->
                    row((float) (i % columns * step), (float) (Math.floorDiv(i, columns) * step))));
  }

  Path amse() throws IOException {
    return write(
        "amse.yaml",
        SQUARE,
        "model: {kernel: {type: exponential, theta: 5}, nugget: 0.1}",
        "estimated: [theta, nugget]",
        "optimize: {size: 30}");
  }

  /** Abt's grid and targets, under the exponential kernel of his Table 2. */
  Path abt() throws IOException {
    Path table5 = Bench.CASES.resolve("abt-table-5.yaml");
    String text =
        Files.readString(table5).replace("[5.0, 5.0]", "[1, 1]").replace("[2.0, 2.0]", "[1, 1]");
    return write("abt.yaml", text.replace("[theta, power]", "[theta]"));
  }

  Path enumeration() throws IOException {
    return write(
        "choose.yaml",
        SQUARE,
        "model: {kernel: {type: exponential, theta: 3}}",
        "designs: {all: {sobol: 30}}",
        "optimize: {size: 8, candidates: all, method: exhaustive}");
  }

  Path onGrid(int sites, int columns, int rows) throws IOException {
    return write(
        "grid" + sites + ".yaml",
        "domain: {points: " + quoted(grid(columns, rows, 1)) + "}",
        "model: {kernel: {type: exponential, range: " + columns / 5 + "}, nugget: 0.05}",
        "designs: {coverage: {coverage: " + sites + "}}",
        "optimize: {size: " + sites + "}");
  }

  Path inCube(int runs, int dimension) throws IOException {
    return write(
        "cube.yaml",
        "domain: {box: " + Collections.nCopies(dimension, "[0, 1]") + "}",
        "model: {kernel: {type: matern, nu: 2.5, theta: 2, product: true}, noise: 0.0001, mean:"
            + " known}",
        "designs: {start: {latin-hypercube: " + runs + "}}",
        "optimize: {size: " + runs + "}");
  }
}
