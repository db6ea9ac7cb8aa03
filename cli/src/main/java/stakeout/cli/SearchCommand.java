package stakeout.cli;

import java.time.Duration;
import java.util.Optional;
import picocli.CommandLine.Mixin;

/** A command on a study file that takes {@code --time}. */
abstract class SearchCommand extends StudyCommand {
  @Mixin private TimeFlag timeFlag = new TimeFlag();

  @Override
  final Optional<Duration> time() {
    return timeFlag.limit();
  }
}
