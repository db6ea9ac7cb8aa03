package stakeout.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.bayes.FittedField;
import stakeout.core.Criteria;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.kernels.Kernels;
import stakeout.study.FittedStations;
import stakeout.study.Plan;
import stakeout.study.PlanResult;
import stakeout.study.Stakeout;

/**
 * What the automatic choice of a model costs where there is nothing to find. It draws fields from
 * plain stationary models, plans on each with and without {@code --model simple}, and holds both
 * against the hidden values. The exit code is 1 if a mark is missed.
 */
public final class StationaryFields {
  private static final int[] STATIONS = {30, 60, 100, 200};
  private static final int TARGETS = 300;
  private static final double MOST_COST = 1.02;
  private static final double LEAST_COVERAGE = 0.92;
  private static final double MOST_COVERAGE = 0.97;

  /** High enough that the values are positive, so that both transforms are tried. */
  private static final double MEAN = 10;

  private static final List<Model> TRUTHS =
      List.of(
          Model.of(Kernels.exponential(5)).withNugget(0.05),
          Model.of(Kernels.matern(1, 6)).withNugget(0.1),
          Model.of(Kernels.matern(1.5, 8)).withNugget(0.02),
          Model.of(Kernels.spherical(2)).withNugget(0.2));

  /**
   * One plan against the truth.
   *
   * @param map the root mean squared error of its map
   * @param left the same, as the true model expects it once the new sites are measured
   */
  private record Marked(double map, double left, double coverage) {}

  private record Pair(Marked auto, Marked simple) {}

  private StationaryFields() {}

  /**
   * Prints a Markdown table. The argument is the number of fields of 200 stations; fewer stations
   * get more.
   */
  public static void main(String[] args) throws IOException {
    int fields = args.length > 0 ? Integer.parseInt(args[0]) : 16;
    Stakeout lab = Stakeout.create();
    System.out.println(
        "| stations | fields | map's error, auto ÷ simple | error left by the plan | coverage, auto"
            + " | coverage, simple |");
    System.out.println("|--:|--:|--:|--:|--:|--:|");
    boolean held = true;
    for (int stations : STATIONS) {
      List<Pair> pairs = new ArrayList<>();
      // Few stations make both the figures noisier and the plans cheaper.
      for (int seed = 0; seed < fields * (200 / stations); seed++) {
        pairs.add(trial(lab, TRUTHS.get(seed % TRUTHS.size()), stations, seed));
      }
      double map = ratio(pairs, Marked::map);
      double left = ratio(pairs, Marked::left);
      double coverage = mean(pairs, pair -> pair.auto.coverage);
      boolean holds =
          map <= MOST_COST
              && left <= MOST_COST
              && coverage >= LEAST_COVERAGE
              && coverage <= MOST_COVERAGE;
      System.out.printf(
          Locale.ROOT,
          "| %d | %d | %.3f | %.3f | %.3f | %.3f%s |%n",
          stations,
          pairs.size(),
          map,
          left,
          coverage,
          mean(pairs, pair -> pair.simple.coverage),
          holds ? "" : " MISSED");
      held &= holds;
    }
    System.exit(held ? 0 : 1);
  }

  private static double mean(List<Pair> pairs, ToDoubleFunction<Pair> figure) {
    return pairs.stream().mapToDouble(figure).average().orElseThrow();
  }

  private static double ratio(List<Pair> pairs, ToDoubleFunction<Marked> figure) {
    return mean(pairs, pair -> figure.applyAsDouble(pair.auto))
        / mean(pairs, pair -> figure.applyAsDouble(pair.simple));
  }

  private static Pair trial(Stakeout lab, Model truth, int stations, int seed) throws IOException {
    SplittableRandom random = new SplittableRandom(1000L * stations + seed);
    List<Site> sites =
        Stream.generate(() -> Site.at(random.nextDouble(), random.nextDouble()))
            .limit(stations + TARGETS)
            .toList();
    LinearAlgebra algebra = LinearAlgebra.forWork(Math.pow(sites.size(), 3));
    Matrix lower =
        Factor.of(Gram.ofObservations(truth, Design.of(sites).observations()), algebra).lower();
    double[] white = DoubleStream.generate(random::nextGaussian).limit(sites.size()).toArray();
    double[] values =
        Arrays.stream(algebra.product(lower, Matrix.column(white)).data)
            .map(y -> MEAN + y)
            .toArray();
    Path known = table(sites, values, 0, stations);
    Path hidden = table(sites, values, stations, sites.size());
    try {
      Plan plan = lab.plan(known, "level").targets(hidden).candidates(hidden).add(stations / 5);
      return new Pair(
          marked(plan.fit(), truth, sites, values),
          marked(plan.simpleModel().fit(), truth, sites, values));
    } finally {
      Files.delete(known);
      Files.delete(hidden);
    }
  }

  private static Path table(List<Site> sites, double[] values, int from, int to)
      throws IOException {
    Stream<String> rows =
        IntStream.range(from, to)
            .mapToObj(
                i ->
                    Studies.row(sites.get(i).coordinate(0), sites.get(i).coordinate(1), values[i]));
    return Files.write(
        Files.createTempFile("field", ".csv"),
        Stream.concat(Stream.of("x,y,level"), rows).toList());
  }

  private static Marked marked(
      FittedStations field, Model truth, List<Site> sites, double[] values) {
    int stations = sites.size() - TARGETS;
    PlanResult result = field.plan().run();
    List<FittedField.Prediction> map = field.predict(sites.subList(stations, sites.size()));
    Misses misses =
        Misses.of(
            Arrays.copyOfRange(values, stations, values.length),
            map.stream().mapToDouble(FittedField.Prediction::mean).toArray(),
            map.stream().mapToDouble(FittedField.Prediction::error).toArray());
    Design after =
        Design.of(
            Stream.concat(sites.subList(0, stations).stream(), result.added().stream()).toList());
    double left =
        Criteria.imspe(Domain.points(sites.subList(stations, sites.size())))
            .interpolating()
            .score(truth, after, Solvers.dense())
            .value();
    return new Marked(misses.rootMeanSquare(), Math.sqrt(left), misses.coverage());
  }
}
