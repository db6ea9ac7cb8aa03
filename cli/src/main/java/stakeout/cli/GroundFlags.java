package stakeout.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import stakeout.study.internal.spec.PlanRequest;

/** The flags of {@code plan} that say what is to be mapped. */
final class GroundFlags {
  @Option(
      names = "--region",
      paramLabel = "FILE",
      description =
          "The polygons to be mapped (default: the stations' hull), or with --river its line.")
  private @Nullable Path region;

  @Option(
      names = "--river",
      description = "The stations lie along one river, in order or by a distance column.")
  private boolean river;

  @Option(
      names = "--network",
      paramLabel = "FILE",
      description = "The edges of a stream network, drawn downstream.")
  private @Nullable Path network;

  @Option(
      names = "--additive",
      paramLabel = "COLUMN",
      description = "The edges' additive function, such as the area drained.")
  private @Nullable String additive;

  @Option(
      names = "--snap",
      paramLabel = "DISTANCE",
      description = "How far a station may lie from a stream.")
  private @Nullable Double snap;

  PlanRequest on(PlanRequest request) {
    return request
        .give(PlanRequest::region, region)
        .with(PlanRequest::river, river)
        .give(PlanRequest::network, network)
        .give(PlanRequest::additive, additive)
        .give(PlanRequest::snap, snap);
  }
}
