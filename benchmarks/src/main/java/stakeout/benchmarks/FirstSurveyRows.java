package stakeout.benchmarks;

import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Plans without values, and plans under quotas. */
final class FirstSurveyRows extends Rows {
  private static final String COLORADO =
      "--region examples/colorado_parts.geojson --covariate elev=examples/colorado_elevation.tif";

  FirstSurveyRows(Bench bench, Studies studies) {
    super(bench, studies);
    first("raster", "Colorado and its elevation, 40 sites", COLORADO + " --size 40", 20);
    first("large", "the same, 300 sites", COLORADO + " --size 300", 60);
    first(
        "listed",
        "3,000 listed places with four covariates, 50 sites",
        "--targets "
            + Bench.DATA.resolve("surveys/hunter.csv")
            + " --covariate elevation_m --covariate slope_deg --covariate cos_aspect --covariate"
            + " cti --size 50",
        20);
    first(
        "simulator",
        "a simulator of eight inputs, 40 runs",
        IntStream.rangeClosed(1, 8)
            .mapToObj(input -> "--bounds p" + input + "=0:1")
            .collect(Collectors.joining(" ", "", " --size 40")),
        20);
    first(
        "quota",
        "Colorado, 281 stations, close 100 and keep 45 in each part",
        "examples/colorado_1990_07.csv --region examples/colorado_parts.geojson --zones part"
            + " --quota 45 --remove 100",
        20);
  }

  private void first(String name, String job, String arguments, int seconds) {
    add(
        "first-" + name,
        "`plan` without values: " + job,
        () -> {
          TimedProcess run = bench.stakeout("plan", arguments);
          return new RowFigures(run)
              .resultAtMost("error against random sites", run.number("/againstRandom"), 1)
              .secondsAtMost(seconds);
        });
  }
}
