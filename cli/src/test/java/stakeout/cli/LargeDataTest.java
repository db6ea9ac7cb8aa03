package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.TestFiles;

/** Large jobs in a process of their own: under a cap on memory, and ended from outside. */
class LargeDataTest extends InFolder {
  private static final String GIVEN =
      "model: {kernel: {type: exponential, range: 0.2}, nugget: 0.01}";

  private String survey(int rows) {
    SplittableRandom random = new SplittableRandom(rows);
    Stream<String> lines =
        Stream.generate(
                () -> {
                  double x = random.nextDouble();
                  return x + "," + (Math.sin(9 * x) + 0.1 * random.nextGaussian());
                })
            .limit(rows);
    file("survey.csv", Stream.concat(Stream.of("x,v"), lines).toArray(String[]::new));
    return "domain: {interval: [0, 1]}\ndata: {file: survey.csv, value: v}";
  }

  private Process start(String heap, String... args) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-XX:+UseSerialGC",
                "-XX:ErrorFile=" + folder.resolve("crash.log"),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(args));
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("output.txt").toFile())
        .start();
  }

  private String output() {
    return TestFiles.read(folder.resolve("output.txt"));
  }

  @Test
  void whatTheExactFitCannotHoldIsRefusedAndTheApproximationPredictsIt() throws Exception {
    String data = survey(10_500);
    Process exact = start("128m", "fit", study(data, "solver: exact").toString());
    assertThat(exact.waitFor()).as(output()).isEqualTo(2);
    assertThat(output()).contains("an exact fit", "10500 values");

    Process sparse = start("128m", "fit", study(survey(110_000)).toString());
    assertThat(sparse.waitFor()).as(output()).isEqualTo(2);
    assertThat(output()).startsWith("error: Vecchia's approximation on 110000 observations needs");

    data = survey(10_500);
    Process approximate =
        start(
            "128m",
            "predict",
            study(data, "model: {mean: constant}", "targets: [{at: 0.5}]").toString(),
            "--json",
            "--threads",
            "16");
    assertThat(approximate.waitFor()).as(output()).isZero();
    Matcher mean = Pattern.compile("\"mean\" ?: ?(-?[0-9.]+)").matcher(output());
    assertThat(mean.find()).isTrue();
    assertThat(Double.parseDouble(mean.group(1))).isCloseTo(Math.sin(4.5), within(0.05));
    assertThat(output()).contains("vecchia", "hiding");
  }

  @Test
  void aSignalDuringNativeWorkLeavesNoCrashAndNoFiles() throws Exception {
    assumeTrue(
        Files.exists(Path.of("/proc/self/maps"))
            && !"false".equals(System.getProperty("stakeout.native")),
        "needs Linux and OpenBLAS");
    Path study =
        study(
            GIVEN,
            "solver: exact",
            "domain: {box: [[0, 1], [0, 1]]}",
            "designs: {"
                + IntStream.range(0, 60)
                    .mapToObj(k -> "d" + k + ": {random: 3000}")
                    .collect(Collectors.joining(", "))
                + "}");
    for (int pause : new int[] {500, 1200}) {
      Process process =
          start(
              "1g",
              "predict",
              study.toString(),
              "--threads",
              "4",
              "--out",
              folder.resolve("out").toString());
      Path maps = Path.of("/proc/" + process.pid() + "/maps");
      while (!process.waitFor(100, TimeUnit.MILLISECONDS)
          && !Files.readString(maps).contains("openblas")) {
        Thread.onSpinWait();
      }
      assertThat(process.waitFor(pause, TimeUnit.MILLISECONDS)).as(output()).isFalse();
      process.destroy();
      assertThat(process.waitFor()).as(output()).isEqualTo(143);
      assertThat(folder.resolve("crash.log")).doesNotExist();
      assertThat(folder.resolve("out").toFile().list()).isNullOrEmpty();
    }
  }

  @Test
  void aSignalWhileFilesAreWrittenLeavesAllOfThemOrNone() throws Exception {
    Path out = folder.resolve("out");
    Path study = study(GIVEN, "domain: {box: [[0, 1], [0, 1]]}", "designs: {a: {random: 30}}");
    Process process = start("256m", "predict", study.toString(), "--out", out.toString());
    while (!process.waitFor(1, TimeUnit.MILLISECONDS)
        && !(Files.isDirectory(out) && out.toFile().list().length > 1)) {
      Thread.onSpinWait();
    }
    process.destroy();
    assertThat(process.waitFor()).as(output()).isIn(0, 143);
    assertThat(output()).doesNotContain("error:");
    assertThat(List.of(out.toFile().list()))
        .noneMatch(name -> name.endsWith(".tmp"))
        .matches(
            names -> names.isEmpty() || names.containsAll(List.of("report.html", "result.json")));
  }
}
