package stakeout.core.internal.blup;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import stakeout.core.Blue;
import stakeout.core.Data;
import stakeout.core.Domain;
import stakeout.core.Functional;
import stakeout.core.Predictor;
import stakeout.core.SignedMeasure;
import stakeout.core.Summary;

/** A predictor with further warnings. */
public record Annotated(Predictor inner, List<String> added) implements Predictor {
  public static Predictor of(Predictor predictor, List<String> warnings) {
    if (predictor instanceof DensePredictor dense && dense.warnings().isEmpty()) {
      // A criterion reads its system, so it must not be hidden.
      return new DensePredictor(dense, false, warnings);
    }
    return warnings.isEmpty() ? predictor : new Annotated(predictor, warnings);
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(added.stream(), inner.warnings().stream()).toList();
  }

  @Override
  public double[] errors(List<? extends Functional> targets) {
    return inner.errors(targets);
  }

  @Override
  public String solver() {
    return inner.solver();
  }

  @Override
  public OptionalDouble exact(Summary summary, Domain domain) {
    return inner.exact(summary, domain);
  }

  @Override
  public SignedMeasure weights(Functional target) {
    return inner.weights(target);
  }

  @Override
  public Blue blue() {
    return inner.blue();
  }

  @Override
  public double[] predict(List<? extends Functional> targets, Data data) {
    return inner.predict(targets, data);
  }

  @Override
  public Predictor interpolating() {
    return new Annotated(inner.interpolating(), added);
  }
}
