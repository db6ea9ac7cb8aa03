package stakeout.cli;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import stakeout.core.internal.shared.Checks;

/** The flag of the commands that search. */
final class TimeFlag {
  private static final double MAX_SECONDS = 1e8;

  @Option(
      names = "--time",
      paramLabel = "SECONDS",
      description =
          "End after about this long, with the best result so far. Ctrl-C ends a search too.")
  private @Nullable Double seconds;

  Optional<Duration> limit() {
    return Optional.ofNullable(seconds)
        .map(
            given ->
                Duration.ofNanos(
                    (long) Math.ceil(1e9 * Checks.positiveUpTo("--time", given, MAX_SECONDS))));
  }
}
