package stakeout.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** Sites and their route on a large road network, beside gstat. */
final class RouteRows extends Rows {

  /** A grid with this many streets each way has 20,200 segments, and a junction at each end. */
  private static final int STREETS = 101;

  private static final double BLOCK = 1000;

  RouteRows(Bench bench, Studies studies) {
    super(bench, studies);
    add(
        "route-order",
        "`plan`: add 100 to 200 wells, and order them on 20,200 road segments",
        () -> route("--add 100"));
    add(
        "route-budget",
        "`plan`: about 100 sites and their route for a budget, on the same roads",
        () -> route("--budget 2400"));
  }

  private RowFigures route(String goal) throws IOException {
    TimedProcess run =
        bench.stakeout(
            "plan",
            studies.wells(200),
            "--value v",
            goal,
            "--cost 15 --travel 0.001 --walk 4 --base 50000,50000 --roads",
            roads());
    return new RowFigures(run)
        .result("cost", run.number("/routes/0/cost"))
        .result("typical error", run.number("/typicalError"))
        .timeAtMost(3, "G", bench.gstatSeconds())
        .megabytesAtMost(1024);
  }

  private Path roads() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<String> corners =
        IntStream.range(0, STREETS * STREETS)
            .mapToObj(
                k ->
                    "[%s,%s]"
                        .formatted(
                            Math.round(BLOCK * (k % STREETS + random.nextDouble(-0.3, 0.3))),
                            Math.round(
                                BLOCK
                                    * (Math.floorDiv(k, STREETS) + random.nextDouble(-0.3, 0.3)))))
            .toList();
    StringJoiner lines = new StringJoiner(",");
    for (int k = 0; k < corners.size(); k++) {
      if (k % STREETS > 0) {
        lines.add("[" + corners.get(k - 1) + "," + corners.get(k) + "]");
      }
      if (k >= STREETS) {
        lines.add("[" + corners.get(k - STREETS) + "," + corners.get(k) + "]");
      }
    }
    return studies.write(
        "roads.geojson", "{\"type\": \"MultiLineString\", \"coordinates\": [" + lines + "]}");
  }
}
