package stakeout.benchmarks;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** One process from its start to its end, with its peak memory by GNU time. */
record TimedProcess(double seconds, double megabytes, Path output) {
  private static final int MOST_MINUTES = 15;

  static TimedProcess run(List<String> command) throws IOException {
    Path usage = scratch();
    Path errors = scratch();
    Path output = scratch();
    List<String> timer = List.of("/usr/bin/time", "-f", "%M", "-o", usage.toString());
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(Stream.concat(timer.stream(), command.stream()).toList())
            .redirectOutput(output.toFile())
            .redirectError(errors.toFile())
            .start();
    try {
      if (!process.waitFor(MOST_MINUTES, TimeUnit.MINUTES)) {
        throw new IOException(command + " gave no answer in " + MOST_MINUTES + " minutes");
      }
    } catch (InterruptedException stop) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(command + " was interrupted");
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    if (process.exitValue() != 0) {
      throw new IOException(command + " failed: " + Files.readString(errors));
    }
    return new TimedProcess(seconds, Double.parseDouble(Files.readString(usage)) / 1024, output);
  }

  private static Path scratch() throws IOException {
    Path file = Files.createTempFile("stakeout", ".txt");
    file.toFile().deleteOnExit();
    return file;
  }

  JsonNode json() throws IOException {
    return new ObjectMapper().readTree(output.toFile());
  }

  /** The number at a JSON pointer. The empty pointer is for an output that is one number. */
  double number(String pointer) throws IOException {
    JsonNode found = json().at(pointer);
    if (!found.isNumber()) {
      throw new IOException("the result has no number at " + pointer);
    }
    return found.asDouble();
  }

  /** One field of every prediction, of which there may be too many for a tree. */
  double[] predicted(String field) throws IOException {
    DoubleStream.Builder values = DoubleStream.builder();
    try (JsonParser parser = new JsonFactory().createParser(output.toFile())) {
      while (parser.nextToken() != null) {
        if (parser.currentToken().isNumeric()
            && field.equals(parser.currentName())
            && parser.getParsingContext().pathAsPointer().matchesProperty("predictions")) {
          values.add(parser.getDoubleValue());
        }
      }
    }
    return values.build().toArray();
  }
}
