package stakeout.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The searches, under the usual criteria and the further ones. */
final class SearchRows extends Rows {
  private static final int SEEDS = 5;
  private static final Path GRID = Bench.DATA.resolve("meuse/meuse_grid.csv");
  private static final String RUNS = Bench.DATA + "/borehole/runs.csv";

  SearchRows(Bench bench, Studies studies) {
    super(bench, studies);

    add(
        "search-meuse-50",
        "Meuse, 50 sites, IMSPE",
        () -> search("meuse-50", 0.22).fasterThan(40, "spsann, estimated", 10_250 * krige(50)));
    add(
        "search-meuse-30-worst",
        "Meuse, 30 sites, SMSPE",
        () ->
            search("meuse-30-worst", 0.335)
                .fasterThan(30, "spsann, estimated", 15_000 * krige(30)));
    add("search-meuse-add-20", "Meuse, add 20 to 155", () -> search("meuse-add-20", 0.1568));
    add("search-meuse-keep-50", "Meuse, keep 50 of 155", () -> search("meuse-keep-50", 0.2325));
    add("search-cube-2", "a simulator with 2 inputs", () -> search("cube-2", 0.00464));
    add("search-cube-5", "a simulator with 5 inputs, 100 runs", () -> search("cube-5", 0.01965));
    criterion("entropy", "", "criterion: entropy");
    criterion("d-trend", ", mean: linear", "criterion: d-trend");
    criterion("d-covariance", "", "criterion: {d-covariance: [range, nugget]}");
    criterion("quantile", "", "criterion: {quantile: 0.9}");
    criterion("weights", "", "");
    criterion(
        "variables",
        ", cokriging: {type: proportional, correlation: 0.7, variance2: 3}",
        "variables: [1, 0.5]");
    add(
        "hunter",
        "Hunter Valley, add 10 to 90, AMSE",
        () -> seeds(Bench.SHARED.resolve("studies/hunter.yaml"), 0.7963));
    add("borehole", "`plan`: the borehole function, 60 runs, add 10", this::borehole);
    add("growth-sites", "`optimize`: 500 sites on 30,000 targets", this::growth);
    add("ten-inputs", "`optimize`: 300 runs in 10 dimensions", this::tenInputs);
  }

  private double krige(int sites) throws IOException {
    return bench.run("Rscript benchmarks/peers/krige.R", GRID, sites).number("");
  }

  /** The release runs each seed straight after, so that both meet the same drift. */
  private RowFigures search(String name, double most) throws IOException {
    Path folder = name.startsWith("cube") ? Bench.CASES : Bench.SHARED.resolve("cases");
    Path study = folder.resolve("search-" + name + ".yaml");
    double[] released = new double[SEEDS];
    for (int seed = 1; seed <= SEEDS; seed++) {
      bench.stakeout("optimize", study, "--seed", seed);
      released[seed - 1] = bench.release("optimize", study, "--seed", seed).seconds();
    }
    Arrays.sort(released);
    return seeds(study, most).timeAtMost(1, "release 6b5aa14", released[SEEDS / 2]);
  }

  /** The median time and the worst value. */
  private RowFigures seeds(Path study, double most) throws IOException {
    List<TimedProcess> runs = new ArrayList<>();
    double worst = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
      TimedProcess run = bench.stakeout("optimize", study, "--seed", seed);
      runs.add(run);
      worst = Math.max(worst, run.number("/value"));
    }
    runs.sort(Comparator.comparingDouble(TimedProcess::seconds));
    return new RowFigures(runs.get(SEEDS / 2)).resultAtMost("value", worst, most);
  }

  /** The yardstick is the IMSPE search under the same model. */
  private void criterion(String name, String model, String line) {
    add(
        "criterion-" + name,
        "Meuse, 50 sites, " + name,
        () -> {
          String domain = "domain: {points: {file: " + Studies.quoted(GRID);
          String own = domain + (name.equals("weights") ? ", weight: dist}}" : "}}");
          String rest =
              "model: {kernel: {type: spherical, range: 897, variance: 0.59}, nugget: 0.05"
                  + model
                  + "}\noptimize: {size: 50}";
          TimedProcess plain =
              bench.stakeout(
                  "optimize",
                  studies.write("imspe" + model.hashCode() + ".yaml", domain + "}}", rest));
          TimedProcess run =
              bench.stakeout("optimize", studies.write(name + ".yaml", own, rest, line));
          String rival = "designs: {imspe: {points: " + plain.json().get("sites") + "}}";
          double rivals =
              bench
                  .stakeout("compare", studies.write(name + "-rival.yaml", own, rest, line, rival))
                  .number("/designs/0/value");
          return new RowFigures(run)
              .result("value", run.number("/value"))
              .result("the IMSPE design's", rivals)
              .mark("better than the IMSPE design", run.number("/value") < rivals)
              .timeAtMost(3, "the IMSPE search", plain.seconds());
        });
  }

  private RowFigures borehole() throws IOException {
    TimedProcess run =
        bench.stakeout("plan", RUNS, "--value flow --inputs rw,r,Tu,Hu,Hl,L --add 10");
    Path hidden = Bench.DATA.resolve("borehole/hidden.csv");
    Path study =
        studies.write(
            "borehole.yaml",
            "data: {file: "
                + Studies.quoted(Path.of(RUNS))
                + ", value: flow, inputs: [rw, r, Tu, Hu, Hl, L]}",
            "targets: [{file: " + Studies.quoted(hidden) + "}]");
    return new RowFigures(run)
        .resultAtMost("left-out RMSE", run.number("/validation/rmse"), 0.5)
        .resultAtMost(
            "RMSE on 512 other runs",
            Misses.of(bench.stakeout("predict", study), hidden).rootMeanSquare(),
            0.6);
  }

  private RowFigures growth() throws IOException {
    TimedProcess run = bench.stakeout("optimize", studies.onGrid(500, 200, 150));
    return new RowFigures(run)
        .result("value", run.number("/value"))
        .grownFrom(bench.stakeout("optimize", studies.onGrid(50, 60, 50)))
        .secondsAtMost(120)
        .megabytesAtMost(2048);
  }

  private RowFigures tenInputs() throws IOException {
    TimedProcess run = bench.stakeout("optimize", studies.inCube(300, 10));
    return new RowFigures(run).result("value", run.number("/value")).secondsAtMost(120);
  }
}
