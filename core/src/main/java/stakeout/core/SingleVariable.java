package stakeout.core;

import java.util.List;

/** The covariance of a field with one variable. */
record SingleVariable(Kernel kernel) implements Covariance {
  @Override
  public int variables() {
    return 1;
  }

  @Override
  public List<Term> terms() {
    return List.of(new Term(kernel, new double[][] {{1}}));
  }

  @Override
  public List<Parameter> parameters() {
    return kernel.parameters();
  }

  @Override
  public Covariance with(String parameter, double value) {
    return new SingleVariable(kernel.with(parameter, value));
  }

  @Override
  public ParameterRole role(Parameter parameter) {
    return kernel.role(parameter);
  }
}
