package stakeout.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import stakeout.study.internal.spec.PlanRequest;
import stakeout.study.internal.spec.QuestionRequest;

/** The flags of {@code plan} that say which places matter, and where new sites may stand. */
final class PlaceFlags {
  @Option(
      names = "--targets",
      paramLabel = "FILE",
      description = "The places to be mapped, in place of a region.")
  private @Nullable Path targets;

  @Option(
      names = "--weight",
      paramLabel = "COLUMN|FILE",
      description =
          "Each place's importance, such as people: a column of the targets, or a raster.")
  private @Nullable String weight;

  @Option(
      names = "--candidates",
      paramLabel = "FILE",
      description = "New sites come from these points, or lie in these polygons or on these lines.")
  private @Nullable Path candidates;

  @Option(
      names = "--exclude",
      paramLabel = "FILE",
      description = "No new site in these polygons, which are still mapped.")
  private List<Path> exclude = new ArrayList<>();

  @Option(
      names = "--spacing",
      paramLabel = "DISTANCE",
      description = "No new site nearer than this to any site; km for longitude and latitude.")
  private @Nullable Double spacing;

  PlanRequest on(PlanRequest request) {
    return request
        .question(QuestionRequest::targets, targets)
        .question(QuestionRequest::weight, weight)
        .question(QuestionRequest::candidates, candidates)
        .question(QuestionRequest::spacing, spacing)
        .excluding(exclude);
  }
}
