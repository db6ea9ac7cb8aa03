package stakeout.cli;

import stakeout.core.internal.Checks;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import java.util.Optional;

import picocli.CommandLine.Option;
/** The flag of the commands that search. */
final class TimeFlag {
  private static final double MAX_SECONDS = 1e8;

  @Option(names = "--time", paramLabel = "SECONDS", description = "End the search after this long, with its best result so far. So does Ctrl-C.")
  private @Nullable Double seconds;

  Optional<Duration> limit() {
    return Optional.ofNullable(seconds)
        .map(given -> Duration.ofNanos((long) Math.ceil(1e9 * Checks.positiveUpTo("--time", given, MAX_SECONDS))));
  }
}
