package stakeout.cli;

import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import stakeout.study.internal.shared.Answer;
import stakeout.study.internal.shared.Commands;

@Command(
    name = "reproduce",
    description = "Recompute the tables of the three papers, beside their printed figures.",
    footer = {
      "  stakeout reproduce",
      "  stakeout reproduce dette --out figures",
      "  stakeout reproduce abt --simulate"
    })
final class ReproduceCommand extends BaseCommand {
  @Parameters(
      paramLabel = "PAPER",
      arity = "0..1",
      description = "dette, dasgupta or abt (default: all three).")
  private @Nullable String paper;

  @Option(names = "--simulate", description = "Run Abt's simulated rows too, which takes minutes.")
  private boolean simulate;

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "Simulate with this many draws (default: as in the paper).")
  private @Nullable Integer draws;

  @Override
  Answer run(Commands commands) {
    return commands.reproduce(
        Optional.ofNullable(paper),
        simulate || draws != null,
        draws == null ? OptionalInt.empty() : OptionalInt.of(draws));
  }
}
