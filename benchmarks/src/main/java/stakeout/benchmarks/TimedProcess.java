package stakeout.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** One process from its start to its end, with its peak memory by GNU time. */
record TimedProcess(double seconds, double megabytes, String output) {
  static TimedProcess run(String javaOptions, List<String> command)
      throws IOException, InterruptedException {
    Path usage = Files.createTempFile("usage", ".txt");
    Path errors = Files.createTempFile("errors", ".txt");
    try {
      ProcessBuilder builder =
          new ProcessBuilder(
                  Stream.concat(
                          Stream.of("/usr/bin/time", "-f", "%M", "-o", usage.toString()),
                          command.stream())
                      .toList())
              .redirectError(errors.toFile());
      builder.environment().put("STAKEOUT_OPTS", javaOptions);
      long start = System.nanoTime();
      Process process = builder.start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.waitFor() != 0) {
        throw new IOException(command + " failed: " + Files.readString(errors));
      }
      return new TimedProcess(
          (System.nanoTime() - start) / 1e9,
          Double.parseDouble(Files.readString(usage)) / 1024,
          output);
    } finally {
      Files.delete(usage);
      Files.delete(errors);
    }
  }

  JsonNode json() throws IOException {
    return new ObjectMapper().readTree(output);
  }
}
