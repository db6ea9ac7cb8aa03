package stakeout.benchmarks;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.core.internal.shared.criteria.Mspe;
import stakeout.core.internal.shared.criteria.Targets;
import stakeout.designs.Designs;
import stakeout.kernels.Kernels;

/** The loops that a search spends its time in, for 100 sites and 512 targets. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 10, time = 1)
public class InnerLoops {
  /** The Matérn order. At 0.5 the kernel is the exponential, and at 1.3 it has no closed form. */
  @Param({"0.5", "1.3", "2.5"})
  public double order = 0.5;

  private final List<Observation> sites = Designs.sobol(Studies.cube(2), 100, 1).observations();
  private final List<Observation> nodes = Designs.sobol(Studies.cube(2), 512, 2).observations();
  private final double[] weights = DoubleStream.generate(() -> 1.0 / 512).limit(512).toArray();
  private Model model = Model.of(Kernels.exponential(5));
  private Targets targets = Targets.of(model, nodes, sites.size());

  @Setup
  public void prepare() {
    model = Model.of(order == 0.5 ? Kernels.exponential(5) : Kernels.matern(order, 10));
    targets = Targets.of(model, nodes, sites.size());
  }

  @Benchmark
  public void covariances(Blackhole sink) {
    targets
        .blocks()
        .forEach(block -> sink.consume(Gram.between(model.covariance().terms(), sites, block)));
  }

  /** The same loops, with the compiler's vector instructions switched off. */
  @Benchmark
  @Fork(value = 1, jvmArgsAppend = "-XX:-UseSuperWord")
  public void covariancesInScalars(Blackhole sink) {
    covariances(sink);
  }

  @Benchmark
  public double gradientOnOpenBlas() {
    return gradient(LinearAlgebra.forWork(Double.POSITIVE_INFINITY));
  }

  @Benchmark
  public double gradientOnOjAlgo() {
    return gradient(LinearAlgebra.portable());
  }

  private double gradient(LinearAlgebra algebra) {
    return Mspe.INSTANCE
        .at(model, sites, algebra)
        .weightedSum(targets, weights, new Matrix(sites.size(), 2));
  }
}
