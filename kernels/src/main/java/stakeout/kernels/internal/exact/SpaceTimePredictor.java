package stakeout.kernels.internal.exact;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import stakeout.core.Blue;
import stakeout.core.Covariance;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Functional;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.SignedMeasure;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Admissible;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.core.internal.shared.blup.KrigingPredictor;
import stakeout.core.internal.shared.blup.KrigingSystem;
import stakeout.core.internal.shared.blup.Repeats;
import stakeout.core.internal.shared.trend.TrendBasis;

/**
 * The BLUP for Σ = S ⊗ T + τI. With S = UΛUᵀ and T = VMVᵀ, Σ is diagonal in the basis U ⊗ V, with
 * the entries λₐμᵦ + τ. A vector over the design is held in that basis, as a stations × dates
 * table.
 */
final class SpaceTimePredictor implements Predictor {
  private static final int BLOCK = 256;

  /** The stations or the dates, with the eigenvectors of their covariance. */
  record Side(
      List<Covariance.Term> terms,
      double common,
      List<Observation> points,
      UnaryOperator<double[]> part,
      LinearAlgebra.Eigen eigen) {
    static Side of(Kernel kernel, double common, List<Site> sites, UnaryOperator<double[]> part) {
      KrigingSystem.checkSize(sites.size());
      List<Observation> points = Design.of(sites).observations();
      Model model = Model.of(kernel);
      Matrix covariance = plus(Gram.ofObservations(model, points), common);
      LinearAlgebra algebra = LinearAlgebra.forWork(10 * Math.pow(sites.size(), 3));
      return new Side(model.covariance().terms(), common, points, part, algebra.eigen(covariance));
    }

    private static Matrix plus(Matrix matrix, double constant) {
      Arrays.setAll(matrix.data, k -> matrix.data[k] + constant);
      return matrix;
    }

    double largest() {
      return eigen.values()[points.size() - 1];
    }

    boolean isSound(double diagonal) {
      return (eigen.values()[0] + diagonal) * 1e10 > largest();
    }

    Observation project(Observation whole) {
      return Observation.at(part.apply(whole.site().coordinates()));
    }

    /** Returns this side's factor of k in its own basis, a column for each target. */
    Matrix loadings(List<Observation> targets, LinearAlgebra algebra) {
      Block block = new Block(targets.stream().map(this::project).toList());
      return algebra.product(eigen.vectors(), plus(Gram.between(terms, points, block), common));
    }

    int[] positions(List<Observation> observations) {
      Map<Observation, Integer> index = new HashMap<>();
      points.forEach(point -> index.put(point, index.size()));
      return observations.stream().mapToInt(o -> index.getOrDefault(project(o), -1)).toArray();
    }
  }

  private final Model model;
  private final Design design;
  private final Side space;
  private final Side time;
  private final int[] cells;
  private final LinearAlgebra algebra;
  private final TrendBasis basis;

  /** The diagonal of Σ⁻¹. */
  private final Matrix reciprocals;

  /** Σ⁻¹F, a table for each term. */
  private final List<Matrix> trend;

  private final Matrix inverseInformation;

  SpaceTimePredictor(Model model, Design design, Side space, Side time) {
    List<Observation> observations = design.observations();
    int stations = space.points.size();
    int dates = time.points.size();
    this.model = model;
    this.design = design;
    this.space = space;
    this.time = time;
    this.algebra = LinearAlgebra.forWork(1e3 * observations.size());
    this.cells = time.positions(observations);
    int[] rows = space.positions(observations);
    Arrays.setAll(cells, k -> rows[k] * dates + cells[k]);
    this.reciprocals = new Matrix(stations, dates);
    double diagonal = model.nugget(0) + model.noise(0);
    Arrays.setAll(
        reciprocals.data,
        k -> 1 / (space.eigen.values()[k / dates] * time.eigen.values()[k % dates] + diagonal));
    this.basis = new TrendBasis(model, observations);
    int terms = basis.size();
    Matrix columns = basis.design(observations).transposed();
    List<Matrix> plain = IntStream.range(0, terms).mapToObj(k -> rotated(columns.row(k))).toList();
    this.trend = plain.stream().map(table -> table.copy().timesEntries(reciprocals)).toList();
    Matrix information = new Matrix(terms, terms);
    Arrays.setAll(information.data, k -> plain.get(k / terms).dot(trend.get(k % terms)));
    this.inverseInformation =
        terms == 0 ? information : Factor.of(information, LinearAlgebra.portable()).inverse();
  }

  private Matrix rotated(double[] values) {
    Matrix table = new Matrix(reciprocals.rows, reciprocals.columns);
    for (int k = 0; k < values.length; k++) {
      table.data[cells[k]] = values[k];
    }
    return algebra.product(
        algebra.product(space.eigen.vectors(), table), false, time.eigen.vectors(), true);
  }

  /** Returns aᵀ·table·b for each pair of columns. */
  private double[] contract(Matrix a, Matrix table, Matrix b) {
    return algebra.product(table, b).columnDots(a);
  }

  private boolean areValues(List<? extends Functional> targets) {
    Admissible.checkTargets(model, design.dimension(), targets);
    return targets.stream().allMatch(target -> target instanceof Observation o && o.isValue());
  }

  private static double[] inBlocks(
      List<? extends Functional> targets, Function<List<Observation>, double[]> function) {
    return Parallel.inBlocks(
        targets.stream().map(Observation.class::cast).toList(), BLOCK, function);
  }

  @Override
  public double[] errors(List<? extends Functional> targets) {
    return areValues(targets) ? inBlocks(targets, this::errorsOf) : dense().errors(targets);
  }

  private double[] errorsOf(List<Observation> targets) {
    Matrix a = space.loadings(targets, algebra);
    Matrix b = time.loadings(targets, algebra);
    Matrix shortfall = basis.at(targets).scale(-1);
    for (int k = 0; k < trend.size(); k++) {
      shortfall.setRow(k, Vectors.add(contract(a, trend.get(k), b), 1, shortfall.row(k)));
    }
    double[] ofTrend = algebra.product(inverseInformation, shortfall).columnDots(shortfall);
    double[] explained = contract(a.timesEntries(a), reciprocals, b.timesEntries(b));
    double[] variances = Gram.targetVariances(model, targets);
    return Vectors.of(
        targets.size(),
        j -> {
          double error = variances[j] - explained[j] + ofTrend[j];
          // Round-off would leave a trace of error at a reading itself.
          return Math.abs(error) < 1e-11 * variances[j]
              ? 0
              : KrigingPredictor.checked(error, variances[j], targets.get(j));
        });
  }

  @Override
  public double[] predict(List<? extends Functional> targets, Data data) {
    if (!areValues(targets)) {
      return dense().predict(targets, data);
    }
    Matrix dual = rotated(Repeats.valuesOn(model, design.observations(), data));
    Matrix coefficients =
        algebra.product(
            inverseInformation, Matrix.column(trend.stream().mapToDouble(dual::dot).toArray()));
    dual.timesEntries(reciprocals);
    for (int k = 0; k < trend.size(); k++) {
      dual.add(-coefficients.data[k], trend.get(k));
    }
    return inBlocks(
        targets,
        block ->
            Vectors.add(
                contract(space.loadings(block, algebra), dual, time.loadings(block, algebra)),
                1,
                algebra.product(basis.at(block), true, coefficients, false).data));
  }

  /** Weights, averages and shared nuggets are rare here, and go to the dense solver. */
  private Predictor dense() {
    return Solvers.dense().predictor(model, design);
  }

  @Override
  public SignedMeasure weights(Functional target) {
    return dense().weights(target);
  }

  @Override
  public Blue blue() {
    return dense().blue();
  }

  @Override
  public Predictor interpolating() {
    return model.nugget(0) == 0 ? this : dense().interpolating();
  }

  @Override
  public String solver() {
    return "space-time";
  }
}
