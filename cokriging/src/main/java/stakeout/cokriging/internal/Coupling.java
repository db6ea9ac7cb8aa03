package stakeout.cokriging.internal;

import java.util.List;
import java.util.Optional;
import stakeout.core.Covariance;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;

/** How a second variable is tied to the primary one: all that tells the bivariate models apart. */
public interface Coupling {
  /** Returns the terms of the joint covariance. */
  List<Covariance.Term> terms(Marginals marginals);

  /** Returns its own parameters. The strength of the tie is last: its limits depend on the rest. */
  List<Parameter> parameters(Marginals marginals);

  /** Returns what one of its own parameters does. */
  default ParameterRole role(Parameter parameter) {
    return ParameterRole.conventional(parameter);
  }

  /** Changes one of its own parameters, or returns nothing if it has none of that name. */
  Optional<Coupling> with(String parameter, double value);

  /** Refuses parameters that give no valid covariance for sites of this dimension. */
  default void check(Marginals marginals, int dimension) {}
}
