package stakeout.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs small jobs once, so that the launcher can archive the classes that real ones will load. */
public final class Rehearsal {
  private static final String LINE =
      """
      domain: {interval: [0, 1]}
      model: {kernel: {type: exponential, theta: 3}, mean: known}
      designs: {a: {gaps: [0.25, 0.75]}, b: {equispaced: 3}}
      optimize: {size: 3, keep: ends}
      """;
  private static final String PLANE =
      """
      domain: {points: sites.csv}
      data: {file: sites.csv, value: level, transform: log}
      model: {kernel: {type: matern, nu: 1.5, range: 2}, nugget: 0.1}
      optimize: {size: 2}
      """;
  private static final String FREE =
      """
      domain: {points: grid.csv}
      data: {file: sites.csv}
      model: {kernel: {type: spherical, range: 12}, nugget: 0.1}
      optimize: {size: 9, keep: data}
      """;

  private Rehearsal() {}

  /** Takes a folder for its scratch files. */
  public static void main(String[] args) throws IOException {
    Main.configureJava();
    Path folder = Path.of(args[0]);
    Files.writeString(
        folder.resolve("sites.csv"), "id,x,y,level\nA,0,0,1.5\nB,1,0,2\nC,0,1,3\nD,1,1,2\n");
    String line = Files.writeString(folder.resolve("line.yaml"), LINE).toString();
    String plane = Files.writeString(folder.resolve("plane.yaml"), PLANE).toString();
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Main.run(nowhere, nowhere, "compare", line);
    Main.run(nowhere, nowhere, "compare", plane, "--json");
    Main.run(nowhere, nowhere, "predict", plane, "--json");
    String rows =
        IntStream.range(0, 20)
            .mapToObj(i -> i % 5 + "," + i / 5 + "," + Math.sin(i) + "\n")
            .collect(Collectors.joining("", "x,y,level\n", ""));
    String table = Files.writeString(folder.resolve("wells.csv"), rows).toString();
    String fit =
        Files.writeString(folder.resolve("fit.yaml"), "data: {file: wells.csv, value: level}")
            .toString();
    Main.run(nowhere, nowhere, "fit", fit, "--json");
    Main.run(nowhere, nowhere, "plan", table, "--value", "level", "--add", "1", "--time", "0.2");
    String free = Files.writeString(folder.resolve("free.yaml"), FREE).toString();
    String cells =
        IntStream.range(0, 400)
            .mapToObj(i -> i % 20 + "," + i / 20 + "\n")
            .collect(Collectors.joining("", "x,y\n", ""));
    Files.writeString(folder.resolve("grid.csv"), cells);
    Main.run(nowhere, nowhere, "optimize", free, "--json");
    Main.run(nowhere, nowhere, "optimize", line, "--time", "0.2");
    Main.run(nowhere, nowhere, "optimize", plane, "--time", "0.2", "--json");
  }
}
