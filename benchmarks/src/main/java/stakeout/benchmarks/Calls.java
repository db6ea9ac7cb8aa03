package stakeout.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import stakeout.core.Criteria;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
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
          case "solve" -> solve(size, Integer.parseInt(args[3]));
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

  /** The map's triangular solve alone, in blocks on all the cores. */
  private static DoubleSupplier solve(int sites, int count) {
    int block = 1000;
    LinearAlgebra algebra = LinearAlgebra.forWork(Double.POSITIVE_INFINITY);
    Matrix lower = Matrix.identity(sites);
    Arrays.setAll(lower.data, i -> lower.data[i] + 0.5);
    algebra.cholesky(lower);
    Matrix ones = new Matrix(sites, block);
    Arrays.fill(ones.data, 1);
    return () ->
        IntStream.range(0, count / block)
            .parallel()
            .mapToDouble(
                i -> {
                  Matrix solved = ones.copy();
                  algebra.solve(lower, false, solved);
                  return solved.get(0, 0);
                })
            .sum();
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
