package stakeout.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs the program and its yardsticks. A command that several rows need runs once. */
final class Bench {
  static final Path SHARED = Path.of("../shared");
  static final Path DATA = SHARED.resolve("data");
  static final Path CASES = Path.of("study/src/test/resources/cases");

  private final Map<List<String>, TimedProcess> done = new HashMap<>();

  /**
   * Runs a command of Stakeout at its default settings. Its parts hold no spaces but between words.
   */
  TimedProcess stakeout(Object... parts) throws IOException {
    return launch(System.getProperty("launcher", "./stakeout"), parts);
  }

  TimedProcess release(Object... parts) throws IOException {
    String launcher = System.getProperty("release", "");
    if (!Files.isRegularFile(Path.of(launcher))) {
      throw new IOException("the release is not in git here; name a checkout in STAKEOUT_RELEASE");
    }
    return launch(launcher, parts);
  }

  /** G, the yardstick of the large jobs. */
  double gstatSeconds() throws IOException {
    return run("Rscript benchmarks/peers/satellite.R", DATA.resolve("satellite")).number("");
  }

  /** Runs one of {@link Calls} in a heap of 384 MB. */
  TimedProcess call(String arguments) throws IOException {
    List<String> command = words("java -Xmx384m -XX:+UseSerialGC -XX:MaxNewSize=64m -cp");
    command.add(System.getProperty("java.class.path"));
    command.addAll(words(Calls.class.getName(), arguments));
    return once(command);
  }

  TimedProcess run(Object... parts) throws IOException {
    return once(words(parts));
  }

  private TimedProcess launch(String launcher, Object... parts) throws IOException {
    // A launcher's first run builds, which is no part of any row.
    once(List.of(launcher, "--version"));
    List<String> command = words(parts);
    command.add(0, launcher);
    command.add("--json");
    return once(command);
  }

  private static List<String> words(Object... parts) {
    return new ArrayList<>(
        Stream.of(parts).flatMap(part -> Stream.of(part.toString().split(" "))).toList());
  }

  private TimedProcess once(List<String> command) throws IOException {
    TimedProcess run = done.get(command);
    if (run == null) {
      run = TimedProcess.run(command);
      done.put(command, run);
    }
    return run;
  }
}
