package stakeout.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import stakeout.study.internal.shared.Answer;
import stakeout.study.internal.shared.Commands;

@Command(
    name = "predict",
    description = "Give the error, and with data the prediction, at each target.",
    footer = {
      "  stakeout predict study.yaml --out maps",
      "  stakeout predict study.yaml --weights"
    })
final class PredictCommand extends StudyCommand {
  @Option(names = "--weights", description = "Add each predictor's weights, or its measure.")
  private boolean weights;

  @Override
  Answer run(Commands commands, Path study) {
    return commands.predict(study, weights);
  }
}
