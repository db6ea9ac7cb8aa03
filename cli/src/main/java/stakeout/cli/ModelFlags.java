package stakeout.cli;

import picocli.CommandLine.Option;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.PlanRequest;

/** The flags of {@code plan} that steer the model. */
final class ModelFlags {
  @Option(names = "--log", description = "Work on the logarithm of the values.")
  private boolean log;

  PlanRequest on(PlanRequest request) {
    return request.data(DataSpec::transform, log ? DataSpec.Scale.LOG : null);
  }
}
