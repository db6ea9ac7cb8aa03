package stakeout.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One plan for many quantities, beside a plan for one of them. */
final class QuantityRows extends Rows {

  private static final int QUANTITIES = 20;
  private static final int STATIONS = 600;

  QuantityRows(Bench bench, Studies studies) {
    super(bench, studies);
    add("several-add", "`plan`: 20 quantities at 600 stations, add 20", () -> plan("--add 20"));
    add("several-close", "the same, close 100", () -> plan("--remove 100"));
  }

  private RowFigures plan(String goal) throws IOException {
    Path table = table();
    // The first is symmetric and the second skewed, as are half of all each.
    double one =
        (bench.stakeout("plan", table, "--value q0", goal).seconds()
                + bench.stakeout("plan", table, "--value q1", goal).seconds())
            / 2;
    TimedProcess all = bench.stakeout("plan", table, names("--value ", " "), goal);
    return new RowFigures(all)
        .result("typical error", all.number("/typicalError"))
        .timeAtMost(8, "one quantity", one);
  }

  private static String names(String before, String between) {
    return IntStream.range(0, QUANTITIES)
        .mapToObj(k -> before + "q" + k)
        .collect(Collectors.joining(between));
  }

  private Path table() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<WaveField> fields =
        Stream.generate(() -> new WaveField(200, random)).limit(QUANTITIES).toList();
    List<String> rows = new ArrayList<>(List.of("x,y," + names("", ",")));
    for (int station = 0; station < STATIONS; station++) {
      double x = random.nextDouble();
      double y = random.nextDouble();
      List<Float> cells = new ArrayList<>(List.of((float) (1e5 * x), (float) (1e5 * y)));
      for (int k = 0; k < QUANTITIES; k++) {
        double value = fields.get(k).at(x, y) + 0.3 * random.nextGaussian();
        cells.add((float) (k % 2 == 0 ? 10 + value : Math.exp(value)));
      }
      rows.add(Studies.row(cells.toArray()));
    }
    return studies.write("quantities.csv", rows.toArray(String[]::new));
  }
}
