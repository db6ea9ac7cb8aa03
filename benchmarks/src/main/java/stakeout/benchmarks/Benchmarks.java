package stakeout.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import stakeout.study.internal.result.PlainText;

/** Measures every mark, and prints the table of docs/performance.md. */
public final class Benchmarks {
  private static final int SEEDS = 5;
  private static final Path CASES = Path.of("../shared/cases");
  private static final Path OWN_CASES = Path.of("cli/src/test/resources/cases");
  private static final Path DATA = Path.of("../shared/data");

  /** A peer's seconds, measured only if its row is wanted. */
  private interface Peer {
    double seconds() throws IOException, InterruptedException;
  }

  private final List<String> words;

  private Benchmarks(List<String> words) {
    this.words = words;
  }

  /** Takes words that select rows by name; none selects all. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Benchmarks marks = new Benchmarks(List.of(args));
    Studies studies = new Studies(Path.of("benchmarks/target/studies"));
    System.out.println(
        "| job | seconds | peak MB | result | beside it | mark |\n|---|--:|--:|---|---|---|");
    marks.searches();
    marks.jobs(studies);
    marks.plans();
    marks.scale(studies);
  }

  private void searches() throws IOException, InterruptedException {
    search(CASES, "meuse-50", "≤ 0.2200, 40×", "spsann, estimated", () -> 10_250 * krige(50));
    search(CASES, "meuse-30-worst", "≤ 0.3350, 30×", "spsann, estimated", () -> 15_000 * krige(30));
    search(CASES, "meuse-add-20", "≤ 0.1568", "", () -> 0);
    search(CASES, "meuse-keep-50", "≤ 0.2325", "", () -> 0);
    search(OWN_CASES, "cube-2", "≤ 0.004640", "", () -> 0);
    search(OWN_CASES, "cube-5", "≤ 0.01965, 30×", "hetGP, on other cores", () -> 147);
    if (wanted("error map")) {
      TimedProcess peer =
          TimedProcess.run("", List.of("/usr/bin/python3", "benchmarks/peers/error_map.py"));
      call(
          "error map: 1,000 sites, 100,000 targets, warm",
          "1.5×, 512 MB",
          "-Xmx384m",
          "map 5 1000 100000",
          Double.parseDouble(peer.output()));
    }
  }

  private void jobs(Studies studies) throws IOException, InterruptedException {
    command("compare, Neyyar", "1 s", "/designs/1/value", "compare", "examples/neyyar.yaml");
    call(
        "Kronecker: 200 × 200 with all derivatives, cold",
        "about 1 s, 512 MB",
        "-Xmx384m",
        "kronecker 0 200",
        0);
    call("Ornstein–Uhlenbeck: a million sites, cold", "1 s", "-Xmx384m", "line 0 1000000", 0);
    command(
        "fit: three kernels, Meuse",
        "3 s",
        "/best/logLikelihood",
        "fit",
        studies.meuseFit(DATA.resolve("meuse/meuse.csv")));
    command("fit: exponential, 2,000 sites", "30 s", "/best/range", "fit", studies.largeFit(2000));
    command(
        "simulate: 1,500 draws in two dimensions",
        "10 s",
        "/designs/0/iemse",
        "simulate",
        studies.abt(OWN_CASES.resolve("abt-table-5.yaml")),
        "--draws",
        "1500");
    command("AMSE-optimal design of 30 sites", "20 s", "/value", "optimize", studies.amse());
    command("exhaustive: 8 of 30", "10 s", "/value", "optimize", studies.enumeration());
  }

  private void plans() throws IOException, InterruptedException {
    String aquifer = " --value water_level_m --region DATA/snake-river/esrp_boundary.geojson";
    plan("Snake River, 166 wells, add 10", "DATA/snake-river/wells_state.csv --add 10" + aquifer);
    plan(
        "Snake River, 166 wells, close 40",
        "DATA/snake-river/wells_state.csv --remove 40" + aquifer);
    plan("Snake River, 335 wells, add 10", "DATA/snake-river/wells_all.csv --add 10" + aquifer);
    plan(
        "Snake River, 335 wells, close 40", "DATA/snake-river/wells_all.csv --remove 40" + aquifer);
    plan(
        "San Francisco Bay, add 3",
        "DATA/sf-bay/sfbay_2022-01-25.csv --value salinity --river --add 3");
    plan(
        "Meuse in metres, add 10",
        "DATA/meuse/meuse.csv --value zinc --log --add 10 --region DATA/meuse/meuse_area.geojson");
    plan(
        "Meuse in degrees, add 10",
        "DATA/meuse/meuse_lonlat.csv --value zinc --log --add 10 --region"
            + " DATA/meuse/meuse_area_lonlat.geojson");
  }

  private void scale(Studies studies) throws IOException, InterruptedException {
    command(
        "scale: 50 sites on 3,000 targets", "", "/value", "optimize", studies.onGrid(50, 60, 50));
    command(
        "scale: 500 sites on 30,000 targets",
        "120 s, 2 GB",
        "/value",
        "optimize",
        studies.onGrid(500, 200, 150));
    command(
        "scale: 300 runs in 10 dimensions", "120 s", "/value", "optimize", studies.inCube(300, 10));
    call("scale: map, 1,000 sites, a million targets", "", "-Xmx384m", "map 0 1000 1000000", 0);
    call(
        "scale: map, 5,000 sites, a million targets", "2 GB", "-Xmx1200m", "map 0 5000 1000000", 0);
  }

  private static double krige(int sites) throws IOException, InterruptedException {
    return Double.parseDouble(
        TimedProcess.run(
                "",
                List.of(
                    "Rscript",
                    "benchmarks/peers/krige.R",
                    DATA + "/meuse/meuse_grid.csv",
                    "" + sites))
            .output());
  }

  private boolean wanted(String name) {
    boolean shared = name.matches("(?i).*(meuse|plan).*");
    boolean selected = words.isEmpty() || words.stream().anyMatch(name::contains);
    if (selected && shared && !Files.isDirectory(DATA)) {
      System.err.println("skipped '" + name + "', since ../shared is not there");
      return false;
    }
    return selected;
  }

  private void search(Path folder, String name, String mark, String peerName, Peer peer)
      throws IOException, InterruptedException {
    if (!wanted("search " + name)) {
      return;
    }
    List<TimedProcess> runs = new ArrayList<>();
    double worst = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
      runs.add(stakeout("optimize", folder + "/search-" + name + ".yaml", "--seed", "" + seed));
      worst = Math.max(worst, runs.get(seed - 1).json().get("value").asDouble());
    }
    runs.sort(Comparator.comparingDouble(TimedProcess::seconds));
    TimedProcess median = runs.get(SEEDS / 2);
    print(
        "search " + name,
        median.seconds(),
        median,
        worst,
        ratio(peerName, peer.seconds(), median.seconds()),
        mark);
  }

  private void plan(String name, String flags) throws IOException, InterruptedException {
    command(
        "plan: " + name,
        "20 s",
        "/value",
        ("plan " + flags.replace("DATA", DATA.toString())).split(" ", -1));
  }

  private void command(String name, String mark, String field, String... args)
      throws IOException, InterruptedException {
    if (wanted(name)) {
      TimedProcess run = stakeout(args);
      JsonNode result = run.json();
      String before =
          result.has("before") ? "from " + PlainText.number(result.get("before").asDouble()) : "";
      print(name, run.seconds(), run, result.at(field).asDouble(), before, mark);
    }
  }

  private void call(String name, String mark, String heap, String args, double peer)
      throws IOException, InterruptedException {
    if (wanted(name)) {
      List<String> command =
          new ArrayList<>(
              List.of(
                  "java",
                  heap,
                  "-XX:+UseSerialGC",
                  "-XX:MaxNewSize=64m",
                  "-cp",
                  System.getProperty("java.class.path"),
                  Calls.class.getName()));
      command.addAll(Splitter.on(' ').splitToList(args));
      TimedProcess run = TimedProcess.run("", command);
      double seconds = run.json().get("seconds").asDouble();
      print(
          name,
          seconds,
          run,
          run.json().get("value").asDouble(),
          ratio("scikit-learn", peer, seconds),
          mark);
    }
  }

  private static TimedProcess stakeout(String... args) throws IOException, InterruptedException {
    return TimedProcess.run(
        "-Xmx1700m",
        Stream.of(List.of("./stakeout"), List.of(args), List.of("--json"))
            .flatMap(List::stream)
            .toList());
  }

  private static String ratio(String peer, double theirs, double ours) {
    return theirs == 0
        ? ""
        : String.format(Locale.ROOT, "%s: %.1f s, %.1f×", peer, theirs, theirs / ours);
  }

  private static void print(
      String name, double seconds, TimedProcess run, double result, String beside, String mark) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %.1f | %.0f | %s | %s | %s |%n",
        name,
        seconds,
        run.megabytes(),
        PlainText.number(result),
        beside,
        mark);
  }
}
