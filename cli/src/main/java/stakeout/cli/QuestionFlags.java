package stakeout.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.PlanRequest;
import stakeout.study.internal.spec.QuestionRequest;

/** The flags of {@code plan} that say what is to be decided. With none, it assesses the network. */
final class QuestionFlags {
  @Option(names = "--add", paramLabel = "K", description = "Add K sites to the stations.")
  private @Nullable Integer add;

  @Option(
      names = "--remove",
      paramLabel = "K",
      description = "Close K of the stations. With --add, move stations.")
  private @Nullable Integer remove;

  @Option(names = "--size", paramLabel = "N", description = "Design a new network of N sites.")
  private @Nullable Integer size;

  @Option(
      names = "--reach",
      paramLabel = "ERROR",
      description =
          "Add the fewest sites that give this typical error. With --log or --threshold, 1 or more"
              + " is in %%.")
  private @Nullable Double reach;

  @Option(
      names = "--budget",
      paramLabel = "AMOUNT",
      description = "Add the best sites for this money.")
  private @Nullable Double budget;

  @Option(
      names = "--cost",
      paramLabel = "COLUMN",
      description = "The candidates' column of prices, or one price for every site.")
  private @Nullable String cost;

  @Option(
      names = "--protect",
      paramLabel = "NAMES",
      description =
          "Stations that --remove leaves open: names between commas, or a column of yes and no.")
  private List<String> protect = new ArrayList<>();

  @Option(
      names = "--spares",
      paramLabel = "N",
      description = "Give N substitutes for each new site, with what each loses.")
  private @Nullable Integer spares;

  PlanRequest on(PlanRequest request) {
    return request
        .optimize(OptimizeSpec::add, add)
        .optimize(OptimizeSpec::remove, remove)
        .optimize(OptimizeSpec::size, size)
        .optimize(OptimizeSpec::typicalError, reach)
        .optimize(OptimizeSpec::budget, budget)
        .optimize(OptimizeSpec::spares, spares)
        .question(QuestionRequest::cost, cost)
        .protecting(protect);
  }
}
