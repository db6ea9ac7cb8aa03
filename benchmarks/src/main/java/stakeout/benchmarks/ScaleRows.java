package stakeout.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** National networks and satellite scenes, beside the release and gstat. */
final class ScaleRows extends Rows {
  private static final int GIGABYTE = 1024;
  private static final Path SEEN = Bench.DATA.resolve("satellite/seen.csv");
  private static final Path HIDDEN = Bench.DATA.resolve("satellite/hidden.csv");
  private static final String RAIN = Bench.DATA + "/grounds/rainfall.csv --value rain_mm";
  private static final String MONTHS = Bench.DATA + "/grounds/colorado_monthly.csv --value tmax_c";

  ScaleRows(Bench bench, Studies studies) {
    super(bench, studies);

    add("plan-colorado", "`plan`: Colorado, 281 stations, add 10", this::colorado);
    add(
        "plan-rainfall-add",
        "`plan`: rainfall, 1,720 stations, add 10",
        () -> plan(RAIN + " --add 10", 3, 1));
    add(
        "plan-rainfall-close",
        "`plan`: rainfall, close 200",
        () -> plan(RAIN + " --remove 200", 3, 1));
    add(
        "plan-wells",
        "`plan`: 3,500 simulated wells, clustered and repeated, add 10",
        () -> plan(studies.wells(3500) + " --value v --add 10", 6, 1));
    add(
        "plan-satellite",
        "`plan`: 20,000 satellite cells, add 100",
        () -> plan(cells(20_000), 15, 2));
    add(
        "plan-history",
        "`plan`: 64,407 monthly readings, close 100",
        () -> plan(MONTHS + " --remove 100", 3, 1));
    add(
        "plan-time",
        "`plan`: 20,000 satellite cells, add 100, `--time 20`",
        () -> planned(bench.stakeout("plan", cells(20_000), "--time 20")).secondsAtMost(20));
    add(
        "plan-close-many",
        "`plan`: 20,000 satellite cells, close 5,000",
        () -> plan(studies.sample(SEEN, 20_000) + " --value temp_c --remove 5000", 15, 2));
    add("fit-exact", "`fit`: 2,000 sites, the exact likelihood", this::exactFit);
    add(
        "predict-satellite",
        "`predict`: fit 105,569 satellite cells, predict 42,740",
        this::satellite);
    add(
        "predict-million",
        "`predict`: fit a million simulated cells, predict 400,000",
        this::million);
    add("map-exact", "exact error map: 1,000 sites, 100,000 targets, warm", this::exactMap);
    add("map-large", "`predict`: 5,000 sites, a million targets", () -> largeMap(""));
    add("map-threads", "the same on 16 threads", () -> largeMap(" --threads 16"));
    add("gain", "`optimize`: 1,000 stations, add 20, approximate", this::gain);
    add(
        "growth-plan",
        "`plan`: 20,000 satellite cells, add 100",
        () -> growth("plan " + cells(2000), "plan " + cells(20_000)));
    add(
        "growth-predict",
        "`predict`: a million simulated cells",
        () -> growth("predict " + studies.scene(100_000), "predict " + studies.scene(1_000_000)));
    add(
        "growth-map",
        "`predict`: 5,000 sites, a million targets",
        () ->
            growth(
                "predict " + studies.map(5000, 100_000, "auto"),
                "predict " + studies.map(5000, 1_000_000, "auto")));
  }

  private String cells(int count) throws IOException {
    return studies.sample(SEEN, count) + " --value temp_c --add 100";
  }

  private RowFigures colorado() throws IOException {
    String command = "plan examples/colorado_1990_07.csv --value tmax_c --add 10";
    return planned(bench.stakeout(command))
        .timeAtMost(0.5, "release 6b5aa14", bench.release(command).seconds())
        .megabytesAtMost(400);
  }

  private RowFigures plan(String arguments, int timesG, int gigabytes) throws IOException {
    return planned(bench.stakeout("plan", arguments))
        .timeAtMost(timesG, "G", bench.gstatSeconds())
        .megabytesAtMost(gigabytes * GIGABYTE);
  }

  private static RowFigures planned(TimedProcess run) throws IOException {
    return new RowFigures(run)
        .result("typical error", run.number("/typicalError"))
        .result("before", run.number("/typicalErrorBefore"));
  }

  private RowFigures exactFit() throws IOException {
    Path study = studies.largeFit(2000);
    TimedProcess run = bench.stakeout("fit", study);
    TimedProcess released = bench.release("fit", study);
    double reached = run.number("/best/logLikelihood");
    return new RowFigures(run)
        .result("log-likelihood", reached)
        .mark("the release's likelihood", reached > released.number("/best/logLikelihood") - 0.01)
        .timeAtMost(0.25, "release 6b5aa14", released.seconds());
  }

  private TimedProcess predictSatellite() throws IOException {
    return bench.stakeout("predict", studies.prediction("satellite", SEEN, HIDDEN, "temp_c"));
  }

  private RowFigures satellite() throws IOException {
    TimedProcess run = predictSatellite();
    Misses misses = Misses.of(run, HIDDEN);
    return new RowFigures(run)
        .resultAtMost("RMSE", misses.rootMeanSquare(), 1.65)
        .result("MAE", misses.meanAbsolute())
        .resultWithin("95% coverage", misses.coverage(), 0.92, 0.97)
        .timeAtMost(4, "G", bench.gstatSeconds())
        .megabytesAtMost(3 * GIGABYTE / 2);
  }

  private RowFigures million() throws IOException {
    TimedProcess run = bench.stakeout("predict", studies.scene(1_000_000));
    return new RowFigures(run)
        .result("95% coverage", Misses.of(run, studies.hiddenOfScene(1_000_000)).coverage())
        .timeAtMost(15, "the satellite cells", predictSatellite().seconds())
        .megabytesAtMost(4 * GIGABYTE);
  }

  private RowFigures exactMap() throws IOException {
    TimedProcess run = bench.call("map 5 1000 100000");
    return new RowFigures(run.number("/seconds"), run)
        .timeAtMost(
            1.15, "its triangular solve", bench.call("solve 5 1000 100000").number("/seconds"))
        .fasterThan(
            1.5,
            "scikit-learn",
            bench.run("/usr/bin/python3 benchmarks/peers/error_map.py").number(""))
        .megabytesAtMost(512);
  }

  /** The short list of targets is the start of the long one. */
  private RowFigures largeMap(String flags) throws IOException {
    TimedProcess run = bench.stakeout("predict", studies.map(5000, 1_000_000, "auto") + flags);
    double[] errors = run.predicted("mspe");
    double[] exact = bench.stakeout("predict", studies.map(5000, 2000, "exact")).predicted("mspe");
    double worst =
        IntStream.range(0, exact.length)
            .mapToDouble(i -> Math.abs(errors[i] / exact[i] - 1))
            .max()
            .orElseThrow();
    return new RowFigures(run)
        .resultAtMost("largest relative fault", worst, 0.01)
        .timeAtMost(8, "G", bench.gstatSeconds())
        .megabytesAtMost(GIGABYTE);
  }

  private RowFigures gain() throws IOException {
    TimedProcess approximate = bench.stakeout("optimize", studies.addition("vecchia"));
    TimedProcess exact = bench.stakeout("optimize", studies.addition("exact"));
    TimedProcess scores =
        bench.stakeout(
            "compare",
            studies.exactScores(approximate.json().get("sites"), exact.json().get("sites")));
    double[] value = new double[3];
    List<String> names = List.of("data", "approximate", "exact");
    scores
        .json()
        .get("designs")
        .forEach(
            design ->
                value[names.indexOf(design.get("name").asText())] = design.get("value").asDouble());
    double share = (value[0] - value[1]) / (value[0] - value[2]);
    return new RowFigures(approximate)
        .result("share of the exact plan's gain", share)
        .mark("95% of the gain", share >= 0.95)
        .mark(
            "an approximate solver",
            !approximate.json().get("solver").equals(exact.json().get("solver")));
  }

  private RowFigures growth(String tenth, String whole) throws IOException {
    return new RowFigures(bench.stakeout(whole)).grownFrom(bench.stakeout(tenth));
  }
}
