package stakeout.core.internal.shared.blup;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import stakeout.core.Covariance;
import stakeout.core.Functional;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * Covariances between functionals, and their gradients in the sites. Nuggets are no part of them.
 */
public final class Gram {
  /** Rows that one task fills. Small matrices stay on the calling thread. */
  private static final int ROWS_A_TASK = 256;

  private static final int VARIANCES_A_BLOCK = 1024;

  private Gram() {}

  /** Returns the covariance of two functionals. */
  public static double entry(List<Covariance.Term> terms, Functional a, Functional b) {
    if (a instanceof Observation left && b instanceof Observation right) {
      return pair(terms, left, right);
    }
    return MeasureCovariance.of(terms, a, b);
  }

  private static double pair(List<Covariance.Term> terms, Observation a, Observation b) {
    if (terms.size() == 1
        && terms.get(0).kernel() instanceof KernelBlocks
        && inBlocks(terms, List.of(a, b))) {
      return between(terms, List.of(a), new Block(List.of(b))).data[0];
    }
    double[] s = a.site().coordinates();
    double[] t = b.site().coordinates();
    boolean values = a.isValue() && b.isValue();

    double sum = 0;
    for (Covariance.Term term : terms) {
      double coefficient = term.coefficient(a.variable(), b.variable());
      if (coefficient != 0) {
        sum +=
            coefficient
                * (values
                    ? term.kernel().covariance(s, t)
                    : term.kernel().covariance(s, a.derivative(), t, b.derivative()));
      }
    }
    return sum;
  }

  /** Returns the covariances, with a row for each observation and a column for each functional. */
  public static Matrix between(List<Covariance.Term> terms, List<Observation> rows, Block columns) {
    if (inBlocks(terms, rows) && inBlocks(terms, columns.functionals())) {
      return ((KernelBlocks) terms.get(0).kernel())
          .between(sites(rows), sites(columns.functionals()))
          .scale(terms.get(0).coefficient(0, 0));
    }
    Matrix matrix = new Matrix(rows.size(), columns.size());
    Parallel.inRanges(
        rows.size(),
        ROWS_A_TASK,
        0,
        (from, to) -> {
          List<KernelRows> kernels = prepare(terms, columns);
          Supplier<IrregularRows> mixed =
              Suppliers.memoize(() -> new IrregularRows(terms, columns));
          double[] row = new double[columns.size()];
          double[] part = new double[columns.size()];
          for (int i = from; i < to; i++) {
            Observation observation = rows.get(i);
            if (observation.isValue()) {
              fillValues(terms, kernels, observation, columns, row, part);
            }
            if (isMixed(observation, columns)) {
              mixed.get().fill(observation, observation.derivative(), row);
            }
            matrix.setRow(i, row);
          }
        });
    return matrix;
  }

  private static boolean inBlocks(
      List<Covariance.Term> terms, List<? extends Functional> functionals) {
    return terms.size() == 1
        && terms.get(0).kernel() instanceof KernelBlocks
        && functionals.stream()
            .allMatch(f -> f instanceof Observation o && o.isValue() && o.variable() == 0);
  }

  private static List<Site> sites(List<? extends Functional> values) {
    return values.stream().map(value -> ((Observation) value).site()).toList();
  }

  static boolean suitsLowerRows(List<Covariance.Term> terms, Block block) {
    return block.irregular.length == 0
        && block.commonVariable >= 0
        && terms.stream().noneMatch(term -> term.kernel() instanceof KernelBlocks);
  }

  /** Returns the covariances among some observations, in the lower triangle at least. */
  static Matrix lower(List<Covariance.Term> terms, List<Observation> observations, Block own) {
    if (!suitsLowerRows(terms, own)) {
      return between(terms, observations, own);
    }
    Matrix matrix = new Matrix(own.size(), own.size());
    int[] cuts = LowerRows.cuts(own.size());
    Parallel.forEach(
        cuts.length - 1,
        task ->
            new LowerRows(terms, own.commonVariable, own.places)
                .forEach(
                    cuts[task],
                    cuts[task + 1],
                    (packed, from, to) -> {
                      for (int i = from, row = 0; i < to; row += ++i) {
                        System.arraycopy(packed, row, matrix.data, i * matrix.columns, i + 1);
                      }
                    }));
    return matrix;
  }

  private static void fillValues(
      List<Covariance.Term> terms,
      List<KernelRows> kernels,
      Observation observation,
      Block columns,
      double[] row,
      double[] part) {
    double[] site = observation.site().coordinates();
    for (int k = 0; k < terms.size(); k++) {
      double[] out = k == 0 ? row : part;
      kernels.get(k).fill(site, out);
      weigh(terms.get(k), observation.variable(), columns, out);
      if (k > 0) {
        Vectors.add(row, 1, part);
      }
    }
  }

  /** Adds Σⱼ weights[i, j] · ∂cov(row i, column j)/∂(site of row i) to row i of the gradient. */
  public static void addGradient(
      List<Covariance.Term> terms,
      List<Observation> rows,
      Block columns,
      Matrix weights,
      Matrix gradient) {
    Parallel.inRanges(
        rows.size(),
        ROWS_A_TASK,
        0,
        (from, to) -> {
          List<KernelRows> kernels = prepare(terms, columns);
          Supplier<IrregularRows> mixed =
              Suppliers.memoize(() -> new IrregularRows(terms, columns));
          double[] scaled = new double[columns.size()];
          for (int i = from; i < to; i++) {
            Observation observation = rows.get(i);
            double[] sum = gradient.row(i);
            for (int k = 0; observation.isValue() && k < terms.size(); k++) {
              System.arraycopy(weights.data, i * scaled.length, scaled, 0, scaled.length);
              weigh(terms.get(k), observation.variable(), columns, scaled);
              for (int j : columns.irregular) {
                scaled[j] = 0;
              }
              kernels.get(k).addGradient(observation.site().coordinates(), scaled, sum);
            }
            for (int axis = 0; isMixed(observation, columns) && axis < sum.length; axis++) {
              Arrays.fill(scaled, 0);
              mixed.get().fill(observation, observation.derivative().then(axis), scaled);
              sum[axis] += Matrix.dot(weights.row(i), scaled);
            }
            gradient.setRow(i, sum);
          }
        });
  }

  private static boolean isMixed(Observation row, Block columns) {
    return !row.isValue() || columns.irregular.length > 0;
  }

  private static List<KernelRows> prepare(List<Covariance.Term> terms, Block columns) {
    List<KernelRows> kernels = new ArrayList<>();
    terms.forEach(term -> kernels.add(KernelRows.of(term.kernel(), columns.places)));
    kernels.forEach(kernel -> kernel.blur(columns.spread));
    return kernels;
  }

  private static void weigh(Covariance.Term term, int variable, Block columns, double[] values) {
    if (columns.commonVariable < 0) {
      for (int j = 0; j < values.length; j++) {
        values[j] *= term.coefficient(variable, columns.variables[j]);
      }
      return;
    }
    double coefficient = term.coefficient(variable, columns.commonVariable);
    if (coefficient != 1) {
      Vectors.scale(values, coefficient);
    }
  }

  /** Returns an observation's entry on the diagonal of Σ, with its nugget and noise. */
  public static double variance(Model model, Observation observation) {
    return pair(model.covariance().terms(), observation, observation)
        + Diagonal.of(model, observation);
  }

  /** Returns Σ: the observations' covariances, with nugget and noise on the diagonal for values. */
  public static Matrix ofObservations(Model model, List<Observation> observations) {
    return lower(model, observations, new Block(observations)).mirrorLower();
  }

  /** Returns Σ, in the lower triangle at least. */
  static Matrix lower(Model model, List<Observation> observations, Block own) {
    Matrix covariance = lower(model.covariance().terms(), observations, own);
    for (int i = 0; i < observations.size(); i++) {
      covariance.add(i, i, Diagonal.of(model, observations.get(i)));
    }
    return covariance;
  }

  /**
   * Returns k₀ for each target. The nugget adds to it for a value, but not a derivative or average.
   */
  public static double[] targetVariances(Model model, List<? extends Functional> targets) {
    List<Covariance.Term> terms = model.covariance().terms();
    double[] variances = new double[targets.size()];
    for (int from = 0; from < variances.length; from += VARIANCES_A_BLOCK) {
      List<? extends Functional> part =
          List.copyOf(targets.subList(from, Math.min(variances.length, from + VARIANCES_A_BLOCK)));
      double[] quick = null;
      if (inBlocks(terms, part) && model.kernel().orElse(null) instanceof KernelBlocks blocks) {
        quick = blocks.variances(sites(part));
      } else if (part.size() > 1
          && model.kernel().orElse(null) instanceof KernelRows.Source source) {
        quick = source.variances(new Block(part).places).orElse(null);
      }
      for (int j = 0; j < part.size(); j++) {
        Functional target = part.get(j);
        variances[from + j] =
            target instanceof Observation o && o.isValue()
                ? (quick == null ? entry(terms, o, o) : quick[j]) + model.nugget(o.variable())
                : entry(terms, target, target);
      }
    }
    return variances;
  }
}
