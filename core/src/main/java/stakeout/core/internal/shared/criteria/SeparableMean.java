package stakeout.core.internal.shared.criteria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.core.Domain;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.Trend;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.blup.KernelRows;
import stakeout.core.internal.shared.domain.Box;
import stakeout.core.internal.shared.domain.GaussRule;
import stakeout.core.internal.shared.trend.ProductTerm;

/**
 * IMSPE for a product kernel on a box, with no grid over the box. With g = (k, f) and A = [Σ F; Fᵀ
 * 0], it is mean(k₀) − tr(A⁻¹M), and M = mean(ggᵀ) is an entrywise product of one-dimensional
 * means.
 */
public final class SeparableMean {
  private static final int MAX_PANELS = 512;

  private final Conditioning system;
  private final List<Kernel> factors;
  private final List<GaussRule> rules;
  private final List<Matrix> weightedRows = new ArrayList<>();
  private final List<Matrix> moments = new ArrayList<>();
  private final Matrix moment;
  private final Matrix inverse;

  /** Integrates each axis by its own rule. */
  public SeparableMean(Conditioning system, List<GaussRule> rules) {
    this.system = system;
    this.rules = rules;
    this.factors = system.model().kernel().orElseThrow().factors(rules.size());
    for (int axis = 0; axis < rules.size(); axis++) {
      Matrix rows = rows(axis);
      weightedRows.add(rows.copy().scaleColumns(rules.get(axis).weights()));
      moments.add(system.algebra().product(weightedRows.get(axis), false, rows, true));
    }
    this.moment = moments.get(0).copy();
    moments.stream().skip(1).forEach(moment::timesEntries);
    this.inverse = system.borderedInverse();
  }

  /** Tells whether the kernel, the trend and the domain all separate over the axes. */
  public static boolean applies(Model model, Domain domain, List<Observation> observations) {
    int dimension = domain.dimension();
    return domain instanceof Box
        && dimension > 1
        && model.kernel().filter(kernel -> !kernel.factors(dimension).isEmpty()).isPresent()
        && model.trend(0).terms(dimension).stream()
            .allMatch(term -> term instanceof ProductTerm && term.covariates().isEmpty())
        && observations.stream().allMatch(Observation::isValue);
  }

  /** Returns IMSPE where this method applies and round-off leaves it seven digits. */
  public static Optional<Estimate> score(Conditioning system, Domain domain) {
    if (!applies(system.model(), domain, system.observations())) {
      return Optional.empty();
    }
    List<Site> sites = system.observations().stream().map(Observation::site).toList();
    SeparableMean fine = new SeparableMean(system, rules(system.model(), domain, sites, 8, 5));
    if (!(fine.roundOff() < 1e-7 * fine.value())) {
      return Optional.empty();
    }
    double coarse = new SeparableMean(system, rules(system.model(), domain, sites, 8, 3)).value();
    return Optional.of(
        new Estimate(fine.value(), Math.abs(fine.value() - coarse) + fine.roundOff()));
  }

  /** Returns rules that split at the kinks, with this many panels to a correlation length. */
  public static List<GaussRule> rules(
      Model model, Domain domain, List<Site> kinks, double panelsALength, int order) {
    List<Kernel> factors = model.kernel().orElseThrow().factors(domain.dimension());
    return IntStream.range(0, factors.size())
        .mapToObj(
            axis -> {
              double lengths =
                  correlationLengths(factors.get(axis), domain.lower(axis), domain.upper(axis));
              return GaussRule.on(
                  GaussRule.subdivide(
                      GaussRule.breaks(domain, axis, kinks),
                      (int) Math.min(MAX_PANELS, Math.ceil(panelsALength * lengths))),
                  order);
            })
        .toList();
  }

  /**
   * Returns how many times the lag at which the covariance halves fits in a side, and at least 4.
   */
  private static double correlationLengths(Kernel kernel, double from, double to) {
    double[] end = {to};
    double count = 4;
    while (count < MAX_PANELS
        && kernel.covariance(end, new double[] {to - (to - from) / count})
            < kernel.covariance(end, end) / 2) {
      count *= 1.5;
    }
    return count;
  }

  private Matrix rows(int axis) {
    double[] nodes = rules.get(axis).nodes();
    List<Observation> observations = system.observations();
    Matrix rows = new Matrix(observations.size() + system.trend().size(), nodes.length);
    KernelRows kernel = KernelRows.of(factors.get(axis), new double[][] {nodes});
    double[] row = new double[nodes.length];
    for (int i = 0; i < observations.size(); i++) {
      kernel.fill(new double[] {observations.get(i).site().coordinate(axis)}, row);
      rows.setRow(i, row);
    }
    int next = observations.size();
    for (Trend.Term term : system.trend().terms()) {
      Arrays.setAll(row, q -> ((ProductTerm) term).onAxis(axis, nodes[q], 0));
      rows.setRow(next++, row);
    }
    return rows;
  }

  public double value() {
    double variance = 1;
    for (int axis = 0; axis < rules.size(); axis++) {
      double mean = 0;
      for (int q = 0; q < rules.get(axis).nodes().length; q++) {
        double[] node = {rules.get(axis).nodes()[q]};
        mean += rules.get(axis).weights()[q] * factors.get(axis).covariance(node, node);
      }
      variance *= mean;
    }
    return variance + system.model().nugget(0) - inverse.dot(moment);
  }

  /** Returns the likely round-off in the value, whose terms can be huge and of both signs. */
  public double roundOff() {
    Matrix terms = inverse.copy().timesEntries(moment);
    return 4e-15 * Math.sqrt(terms.dot(terms));
  }

  /** Adds tr(A⁻¹MA⁻¹dA) − tr(A⁻¹dM) for each site and axis. */
  public void addGradient(Matrix gradient) {
    LinearAlgebra algebra = system.algebra();
    system.addGradient(
        algebra.product(algebra.product(inverse, moment), inverse).scale(2), gradient);
    Matrix[] later = new Matrix[rules.size()];
    later[later.length - 1] = inverse.copy().scale(-2);
    for (int axis = later.length - 1; axis > 0; axis--) {
      later[axis - 1] = later[axis].copy().timesEntries(moments.get(axis));
    }
    Matrix earlier = moments.get(0).copy();
    for (int axis = 0; axis < later.length; axis++) {
      addAxis(
          axis,
          algebra.product(
              axis == 0 ? later[0] : later[axis].timesEntries(earlier), weightedRows.get(axis)),
          gradient);
      if (axis > 0) {
        earlier.timesEntries(moments.get(axis));
      }
    }
  }

  private void addAxis(int axis, Matrix weights, Matrix gradient) {
    KernelRows kernel = KernelRows.of(factors.get(axis), new double[][] {rules.get(axis).nodes()});
    for (int i = 0; i < gradient.rows; i++) {
      double[] slope = new double[1];
      kernel.addGradient(
          new double[] {system.observations().get(i).site().coordinate(axis)},
          weights.row(i),
          slope);
      gradient.add(i, axis, slope[0]);
    }
  }
}
