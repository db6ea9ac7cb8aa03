package stakeout.benchmarks;

import java.io.IOException;
import java.nio.file.Path;

/** Estimates by simulation, and maps at full size. */
final class EstimateRows extends Rows {
  private static final String MEUSE =
      "%1$s/meuse/meuse.csv --value zinc --region %1$s/meuse/meuse_area.geojson"
          .formatted(Bench.DATA);

  EstimateRows(Bench bench, Studies studies) {
    super(bench, studies);
    add(
        "estimate-meuse",
        "`estimate`: Meuse, 155 stations, with a threshold",
        () -> estimated(MEUSE + " --threshold 720").timeAtMost(1, "G", bench.gstatSeconds()));
    add(
        "estimate-satellite",
        "`estimate`: 105,569 satellite cells, over 42,740 others",
        this::satellite);
    add("estimate-narrowing", "`plan --for mean`: Meuse, add 20", this::narrowing);
    add(
        "map-full-size",
        "`estimate`: Meuse, GeoTIFFs of 25 million cells",
        () ->
            estimated(MEUSE + " --cell 0.73 --out benchmarks/target/full-size")
                .megabytesAtMost(1024));
  }

  private RowFigures estimated(String arguments) throws IOException {
    TimedProcess run = bench.stakeout("estimate", arguments);
    return new RowFigures(run)
        .result("mean", run.number("/estimates/0/value"))
        .result("from", run.number("/estimates/0/low"))
        .result("to", run.number("/estimates/0/high"));
  }

  private RowFigures satellite() throws IOException {
    Path seen = Bench.DATA.resolve("satellite/seen.csv");
    Path hidden = Bench.DATA.resolve("satellite/hidden.csv");
    double predicting =
        bench
            .stakeout("predict", studies.prediction("satellite", seen, hidden, "temp_c"))
            .seconds();
    return estimated(seen + " --value temp_c --targets " + hidden)
        .timeAtMost(3, "`predict`", predicting);
  }

  private RowFigures narrowing() throws IOException {
    TimedProcess run = bench.stakeout("plan", MEUSE, "--for mean --add 20");
    return new RowFigures(run)
        .result("width", run.number("/estimates/0/width"))
        .result("after", run.number("/estimates/0/widthAfter"))
        .timeAtMost(2, "G", bench.gstatSeconds());
  }
}
