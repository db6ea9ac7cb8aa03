package stakeout.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Probability samples, and the estimates from them. */
final class SampleRows extends Rows {
  private static final String HUNTER =
      "--targets "
          + Bench.DATA.resolve("surveys/hunter.csv")
          + " --covariate elevation_m --covariate slope_deg --covariate cos_aspect --covariate cti";

  SampleRows(Bench bench, Studies studies) {
    super(bench, studies);
    add(
        "sample-listed",
        "probability sample: 50 of 3,000 places with four covariates",
        () -> sample(HUNTER + " --size 50").secondsAtMost(10));
    add(
        "sample-draws",
        "the same, 400 times",
        () -> sample(HUNTER + " --size 50 --draws 400").secondsAtMost(30));
    add(
        "sample-raster",
        "probability sample: 100 from ten million cells with ten bands",
        this::raster);
  }

  private RowFigures sample(String arguments) throws IOException {
    TimedProcess run = bench.stakeout("plan", arguments, "--for mean --seed 1");
    return new RowFigures(run).result("size of the ground", run.number("/groundSize"));
  }

  /**
   * GDAL stretches the Colorado raster over 4,000 by 2,500 cells, on another scale in each band.
   */
  private RowFigures raster() throws IOException {
    Path scene = studies.write("bands.tif");
    Files.delete(scene);
    String bands =
        IntStream.rangeClosed(1, 10)
            .mapToObj(band -> "-b 1 -scale_%s 0 1 0 %1$s".formatted(band))
            .collect(Collectors.joining(" "));
    bench.run(
        "gdal_translate -q -ot Float32 -r cubic -outsize 4000 2500 -co TILED=YES -co"
            + " COMPRESS=DEFLATE",
        bands,
        "examples/colorado_elevation.tif",
        scene);
    return sample("--targets %s --covariate %1$s --size 100".formatted(scene))
        .timeAtMost(3, "G", bench.gstatSeconds())
        .megabytesAtMost(1024);
  }
}
