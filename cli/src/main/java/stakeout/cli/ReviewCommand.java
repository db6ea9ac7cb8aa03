package stakeout.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import stakeout.study.internal.shared.Answer;
import stakeout.study.internal.shared.Commands;

@Command(
    name = "review",
    description = "Say whether a round of fieldwork delivered its plan, and merge its values.",
    footer = {
      "  stakeout review plan plan/field-sheet.csv",
      "  stakeout review plan lab-results.xlsx --value Zn --out round-1"
    })
final class ReviewCommand extends BaseCommand {

  @Parameters(index = "0", paramLabel = "FOLDER", description = "What `plan --out` wrote.")
  private Path folder = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "RESULTS",
      description = "Its field-sheet.csv filled in, or any table of the new values.")
  private Path results = Path.of("");

  @Option(
      names = "--value",
      paramLabel = "COLUMN",
      description = "The column of the new values, if it is not named as in the plan.")
  private @Nullable String value;

  ReviewCommand() {
    super(Trait.READS_TABLES, Trait.HEAVY);
  }

  @Override
  Answer run(Commands commands) {
    return commands.review(folder, results, Optional.ofNullable(value));
  }
}
