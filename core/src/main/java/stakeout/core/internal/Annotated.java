package stakeout.core.internal;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import stakeout.core.Blue;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Functional;
import stakeout.core.Predictor;
import stakeout.core.SignedMeasure;
import stakeout.core.Summary;

/** A predictor with its design and further warnings. */
public record Annotated(Predictor inner, Design design, List<String> added) implements Predictor {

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
    return new Annotated(inner.interpolating(), design, added);
  }

  @Override
  public double[][] errorCovariance(List<? extends Functional> targets) {
    return inner.errorCovariance(targets);
  }
}
