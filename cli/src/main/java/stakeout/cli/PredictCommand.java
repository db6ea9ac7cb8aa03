package stakeout.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import stakeout.study.internal.command.predict.PredictJob;
import stakeout.study.internal.resolve.ResolvedStudy;
import stakeout.study.internal.result.Outcome;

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
  Outcome run(ResolvedStudy study) {
    return PredictJob.run(study, weights);
  }
}
