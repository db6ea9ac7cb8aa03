package stakeout.core.internal.shared.blup;

import java.util.List;
import stakeout.core.Covariance;
import stakeout.core.Derivative;
import stakeout.core.Design;
import stakeout.core.Functional;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.shared.Checks;

/** Checks that a model gives meaning to what is observed or predicted. */
public final class Admissible {
  private Admissible() {}

  public static void check(Model model, Design design) {
    model.covariance().checkDimension(design.dimension());
    if (design.axes().isEmpty()) {
      checkTargets(model, design.dimension(), design.observations());
      return;
    }
    int[] orders = design.axes().stream().mapToInt(axis -> axis.hasSlopes() ? 1 : 0).toArray();
    check(model, 0, Derivative.of(orders));
  }

  public static void checkTargets(Model model, int dimension, List<? extends Functional> targets) {
    for (Functional target : targets) {
      if (target.dimension() != dimension) {
        throw new InputException(
            "the target "
                + target
                + " has "
                + target.dimension()
                + " coordinates, but the sites have "
                + dimension
                + "; make them agree");
      }
      if (target instanceof Observation observation) {
        check(model, observation.variable(), observation.derivative());
      } else {
        target
            .atoms(null)
            .forEach(
                atom ->
                    check(model, atom.observation().variable(), atom.observation().derivative()));
      }
    }
  }

  private static void check(Model model, int variable, Derivative derivative) {
    Checks.variable(variable, model.covariance().variables());
    if (derivative.total() == 0) {
      return;
    }
    for (Covariance.Term term : model.covariance().terms()) {
      if (term.coefficient(variable, variable) != 0 && !term.kernel().allows(derivative)) {
        throw new InputException(
            "under this "
                + term.kernel().name()
                + " kernel the field has no "
                + derivative
                + ": it is too rough; use gaussian, or matern with nu above the derivative's"
                + " order");
      }
    }
  }
}
