package stakeout.study;

import java.util.function.ToDoubleBiFunction;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Domain;
import stakeout.core.Predictor;

/** A criterion that study files can name. Bind one in a Guice {@code Multibinder} to add it. */
public interface NamedCriterion {
  /** Returns the value of {@code criterion} that selects this one. */
  String name();

  /** Returns the criterion on a study's domain. */
  Criterion on(Domain domain);

  /** Returns any function of a design's predictor and the domain that should be small. */
  static NamedCriterion of(String name, ToDoubleBiFunction<Predictor, Domain> value) {
    return new NamedCriterion() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public Criterion on(Domain domain) {
        return Criteria.of(name, domain, predictor -> value.applyAsDouble(predictor, domain));
      }
    };
  }
}
