package stakeout.core.internal.shared.trend;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import stakeout.core.Atom;
import stakeout.core.Functional;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Trend;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.ThinQr;

/** The trend functions of the observed variables, side by side, centred on the observations. */
public final class TrendBasis {
  /** A column that the others explain to within this share cannot be told from them. */
  private static final double DEPENDENT = 1e-9;

  private record Column(int variable, Trend.Term term) {}

  private final Model model;
  private final List<Column> columns = new ArrayList<>();
  private final BitSet observed = new BitSet();

  public TrendBasis(Model model, List<Observation> observations) {
    this.model = model;
    double[] centre = new double[observations.get(0).dimension()];
    for (Observation observation : observations) {
      observed.set(observation.variable());
      for (int axis = 0; axis < centre.length; axis++) {
        centre[axis] += observation.site().coordinate(axis) / observations.size();
      }
    }
    observed.stream()
        .forEach(
            variable ->
                ProductTerm.centred(model.trend(variable).terms(centre.length), centre)
                    .forEach(term -> columns.add(new Column(variable, term))));
  }

  public int size() {
    return columns.size();
  }

  public List<String> names() {
    return columns.stream()
        .map(c -> c.term.name() + (c.variable == 0 ? "" : " of variable " + (c.variable + 1)))
        .toList();
  }

  /** Returns F, with a row for each observation, after checking that it has full rank. */
  public Matrix design(List<Observation> observations) {
    Matrix design = at(observations).transposed();
    if (design.rows < design.columns || ThinQr.of(design).independence() < DEPENDENT) {
      throw new InputException(
          "the trend "
              + Checks.abbreviate(names())
              + " cannot be estimated from these sites ("
              + design.rows
              + " observations); add sites that are spread out, or use a simpler `mean`");
    }
    return design;
  }

  /** Returns f₀, with a column for each functional. */
  public Matrix at(List<? extends Functional> functionals) {
    Matrix values = new Matrix(size(), functionals.size());
    for (int j = 0; j < functionals.size(); j++) {
      if (functionals.get(j) instanceof Observation observation) {
        add(observation, 1, values, j);
      } else {
        for (Atom atom : functionals.get(j).atoms(null)) {
          add(atom.observation(), atom.weight(), values, j);
        }
      }
    }
    return values;
  }

  private void add(Observation observation, double weight, Matrix values, int index) {
    int variable = observation.variable();
    if (!observed.get(variable)
        && !model.trend(variable).terms(observation.dimension()).isEmpty()) {
      throw new InputException(
          "variable "
              + (variable + 1)
              + " is never observed, so its trend cannot be estimated; observe it, or use `mean:"
              + " known`");
    }
    for (int k = 0; k < columns.size(); k++) {
      Column column = columns.get(k);
      if (column.variable == variable) {
        values.add(
            k, index, weight * column.term.value(observation.site(), observation.derivative()));
      }
    }
  }

  /**
   * Adds Σₖ weights[i, k] · ∂F[i, k]/∂(site i) to row i of the gradient. A covariate that a site
   * carries itself stays as it is.
   */
  public void addGradient(List<Observation> observations, Matrix weights, Matrix gradient) {
    for (int k = 0; k < columns.size(); k++) {
      Column column = columns.get(k);
      if (column.term instanceof ProductTerm product && product.isConstant()) {
        continue;
      }
      for (int i = 0; i < observations.size(); i++) {
        Observation observation = observations.get(i);
        boolean moves =
            column.term.covariates().isEmpty()
                || (observation.isValue()
                    && column.term instanceof ProductTerm product
                    && product.follows(observation.site()));
        for (int axis = 0;
            moves && column.variable == observation.variable() && axis < gradient.columns;
            axis++) {
          gradient.add(
              i,
              axis,
              weights.get(i, k)
                  * column.term.value(observation.site(), observation.derivative().then(axis)));
        }
      }
    }
  }

  /** Returns the matrix whose column k, taken as f₀, picks out the user's coefficient βₖ. */
  public Matrix userCoefficients() {
    Matrix change = Matrix.identity(size());
    for (int j = 0; j < size(); j++) {
      for (int k = 0; k < size(); k++) {
        if (j != k
            && columns.get(j).variable == columns.get(k).variable
            && columns.get(j).term instanceof ProductTerm centred
            && columns.get(k).term instanceof ProductTerm plain) {
          change.set(j, k, centred.coefficientOf(plain));
        }
      }
    }
    return change;
  }

  /** Returns the terms, in the order of the columns. */
  public List<Trend.Term> terms() {
    return columns.stream().map(Column::term).toList();
  }
}
