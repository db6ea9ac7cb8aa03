package stakeout.kernels.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import stakeout.core.Atom;
import stakeout.core.Blue;
import stakeout.core.Data;
import stakeout.core.Domain;
import stakeout.core.Functional;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.SignedMeasure;
import stakeout.core.Summary;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Admissible;
import stakeout.core.internal.shared.blup.KrigingPredictor;
import stakeout.core.internal.shared.blup.Piece;
import stakeout.core.internal.shared.domain.Box;
import stakeout.core.internal.shared.trend.TrendBasis;

/**
 * The BLUP when the kernel, the design and each trend term are products over the axes. Then k₀,
 * kᵀΣ⁻¹k, FᵀΣ⁻¹k and C are products too, and Σ is never formed.
 */
record ProductPredictor(
    Model model,
    List<? extends Line> lines,
    TrendBasis basis,
    TrendEstimate estimate,
    ProductLayout layout)
    implements Predictor {
  private static final int BLOCK = 1024;

  /** A target's atom or density. */
  private record Part(double weight, View[] axes) {}

  /** Returns the trend's terms about the middle of a design. */
  static TrendBasis basis(Model model, double[] centre) {
    return new TrendBasis(model, List.of(Observation.at(centre)));
  }

  static List<Curve> curves(TrendBasis basis, int axis) {
    return basis.terms().stream().map(term -> Curve.of(term, axis)).toList();
  }

  @Override
  public String solver() {
    return layout.solver();
  }

  private boolean separates(List<? extends Functional> targets) {
    Admissible.checkTargets(model, lines.size(), targets);
    return targets.stream()
        .noneMatch(
            target ->
                target instanceof SignedMeasure measure
                    && measure.densities().stream()
                        .anyMatch(density -> density.factors().isEmpty()));
  }

  private List<Part> parts(Functional target) {
    List<Part> parts = new ArrayList<>();
    for (Atom atom :
        target instanceof SignedMeasure measure ? measure.atoms() : target.atoms(null)) {
      parts.add(part(atom.weight(), axis -> Piece.of(atom.observation(), axis)));
    }
    if (target instanceof SignedMeasure measure) {
      measure.densities().forEach(density -> parts.add(part(1, axis -> Piece.of(density, axis))));
    }
    return parts;
  }

  private Part part(double weight, IntFunction<Piece> onAxis) {
    View[] views = new View[lines.size()];
    Arrays.setAll(views, axis -> lines.get(axis).view(onAxis.apply(axis)));
    return new Part(weight, views);
  }

  @Override
  public double[] errors(List<? extends Functional> targets) {
    if (!separates(targets)) {
      return layout.general().errors(targets);
    }
    return Parallel.inBlocks(
        targets, BLOCK, block -> block.stream().mapToDouble(this::errorOf).toArray());
  }

  private double errorOf(Functional target) {
    List<Part> parts = parts(target);
    double[] shortfall = shortfall(parts);
    double error = estimate.covariance(shortfall, shortfall);
    double scale = 0;
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      double variance = 1;
      for (View view : part.axes) {
        variance *= view.variance();
      }
      scale += Math.abs(part.weight) * Math.sqrt(variance);
      for (int j = 0; j <= i; j++) {
        error += (i == j ? 1 : 2) * errorCovariance(part, parts.get(j));
      }
    }
    return KrigingPredictor.checked(error, Math.max(scale * scale, Double.MIN_NORMAL), target);
  }

  /** Returns Πk₀ − Π(k₀ − r), summed axis by axis so that it is exactly 0 where every r is. */
  private double errorCovariance(Part a, Part b) {
    double error = 0;
    double explained = 1;
    for (int axis = 0; axis < a.axes.length; axis++) {
      double whole = a.axes[axis].covariance(lines.get(axis).kernel, b.axes[axis]);
      double rest = a.axes[axis].errorCovariance(b.axes[axis]);
      error = error * whole + explained * rest;
      explained *= whole - rest;
    }
    return a.weight * b.weight * error;
  }

  /** Returns c = f₀ − FᵀΣ⁻¹k, summed in the same way. */
  private double[] shortfall(List<Part> parts) {
    double[] shortfall = new double[estimate.terms()];
    for (Part part : parts) {
      for (int term = 0; term < shortfall.length; term++) {
        double missed = 0;
        double met = 1;
        for (View view : part.axes) {
          missed = missed * view.trend()[term] + met * view.shortfall()[term];
          met *= view.trend()[term] - view.shortfall()[term];
        }
        shortfall[term] += part.weight * missed;
      }
    }
    return shortfall;
  }

  private static Product simpleWeights(Part part) {
    return new Product(part.weight, Arrays.stream(part.axes).map(View::weights).toList());
  }

  @Override
  public SignedMeasure weights(Functional target) {
    if (!separates(List.of(target))) {
      return layout.general().weights(target);
    }
    List<Part> parts = parts(target);
    return layout.measure(
        Stream.concat(
                estimate.weights(shortfall(parts)).stream(),
                parts.stream().map(ProductPredictor::simpleWeights))
            .toList());
  }

  @Override
  public Blue blue() {
    List<double[]> coefficients = List.of(basis.userCoefficients().transposed().toRows());
    Function<double[], double[]> withEach =
        row ->
            coefficients.stream().mapToDouble(other -> estimate.covariance(row, other)).toArray();
    return new Blue(
        basis.names(),
        coefficients.stream().map(row -> layout.measure(estimate.weights(row))).toList(),
        coefficients.stream().map(withEach).toArray(double[][]::new));
  }

  @Override
  public double[] predict(List<? extends Functional> targets, Data data) {
    if (!separates(targets)) {
      return layout.general().predict(targets, data);
    }
    ToDoubleFunction<Product> onData = layout.applyTo(data);
    double[] measured = estimate.measures().stream().mapToDouble(onData).toArray();
    ToDoubleFunction<List<Part>> prediction =
        parts ->
            Matrix.dot(measured, estimate.shares(shortfall(parts)))
                + parts.stream().map(ProductPredictor::simpleWeights).mapToDouble(onData).sum();
    return Parallel.inBlocks(
        targets, BLOCK, block -> block.stream().map(this::parts).mapToDouble(prediction).toArray());
  }

  @Override
  public OptionalDouble exact(Summary summary, Domain domain) {
    return summary == Summary.MEAN && domain instanceof Box
        ? ProductMean.over(domain, lines, estimate)
        : OptionalDouble.empty();
  }
}
