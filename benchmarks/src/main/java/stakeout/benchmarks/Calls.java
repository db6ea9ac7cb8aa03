package stakeout.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import stakeout.core.Criteria;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.designs.Derivatives;
import stakeout.designs.Designs;
import stakeout.kernels.Kernels;
import stakeout.study.Stakeout;

/**
 * One library call in a process of its own. It prints the call's seconds and its result as JSON.
 */
public final class Calls {
  private static final Stakeout LAB = Stakeout.create();

  private Calls() {}

  /** Takes the call's name, how often to repeat it after a warm-up, and its sizes. */
  public static void main(String[] args) {
    int repeats = Integer.parseInt(args[1]);
    int size = Integer.parseInt(args[2]);
    DoubleSupplier call =
        switch (args[0]) {
          case "map" -> map(size, Integer.parseInt(args[3]));
          case "kronecker" -> kronecker(size);
          default -> line(size);
        };
    double[] seconds = new double[repeats + 1];
    double value = 0;
    for (int i = 0; i < seconds.length; i++) {
      long start = System.nanoTime();
      value = call.getAsDouble();
      seconds[i] = (System.nanoTime() - start) / 1e9;
    }
    Arrays.sort(seconds, Math.min(1, repeats), seconds.length);
    System.out.println(
        "{\"seconds\": " + seconds[(repeats + 1) / 2] + ", \"value\": " + value + "}");
  }

  private static DoubleSupplier map(int sites, int count) {
    Design design = Designs.random(Studies.cube(2), sites, 1);
    List<Observation> targets = Designs.random(Studies.cube(2), count, 2).observations();
    Model model = Model.of(Kernels.exponential(5)).withKnownMean();
    return () ->
        Arrays.stream(LAB.predictor(model, design).errors(targets)).average().orElseThrow();
  }

  private static DoubleSupplier kronecker(int side) {
    Domain square = Studies.cube(2);
    Design design =
        Designs.withDerivatives(
            Designs.equispaced(square, side), square, new Derivatives(Derivatives.At.ALL, true));
    return () ->
        LAB.predictor(Model.of(Kernels.matern(1.5, 2).asProduct()), design)
            .error(Observation.at(2, 2));
  }

  private static DoubleSupplier line(int sites) {
    Domain line = Studies.cube(1);
    Design design = Designs.equispaced(line, sites);
    return () ->
        Criteria.imspe(line)
            .score(Model.of(Kernels.exponential(17)), design, LAB.solvers())
            .value();
  }
}
