package stakeout.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.PlanRequest;

/** The flags of {@code plan} that say what is to be decided. */
final class QuestionFlags {
  @Option(names = "--add", paramLabel = "K", description = "Keep every station, and add K sites.")
  private @Nullable Integer add;

  @Option(names = "--remove", paramLabel = "K", description = "Close K of the stations.")
  private @Nullable Integer remove;

  @Option(names = "--size", paramLabel = "N", description = "Design a new network of N sites.")
  private @Nullable Integer size;

  PlanRequest on(PlanRequest request) {
    return request
        .optimize(OptimizeSpec::add, add)
        .optimize(OptimizeSpec::remove, remove)
        .optimize(OptimizeSpec::size, size);
  }
}
