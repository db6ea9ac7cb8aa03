package stakeout.cli;

import picocli.CommandLine.Command;
import stakeout.core.InputException;
import stakeout.study.internal.Run;
import stakeout.study.internal.result.Outcome;

@Command(
    name = "reproduce",
    description = "Recompute the tables of the three papers.",
    footer = "  stakeout reproduce")
final class ReproduceCommand extends BaseCommand {
  @Override
  Outcome run(Run run) {
    throw new InputException("`reproduce` is not available yet");
  }
}
