package stakeout.kernels.internal;

import java.util.List;
import java.util.Optional;
import stakeout.core.Derivative;
import stakeout.core.Kernel;
import stakeout.core.Parameter;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.blup.DerivativeRows;
import stakeout.core.internal.shared.blup.KernelRows;
import stakeout.kernels.StationaryKernel;

/** A stationary kernel: its settings, and the evaluator that they give. */
public final class Configured
    implements StationaryKernel, KernelRows.Source, KernelRows.Local, DerivativeRows.Source {
  private final Stationary settings;
  private final Kernel evaluator;

  public Configured(Stationary settings) {
    this.settings = settings;
    this.evaluator = settings.evaluator();
  }

  public Stationary settings() {
    return settings;
  }

  @Override
  public StationaryKernel withTheta(double... theta) {
    return new Configured(settings.withScale(new Scale(true, theta)));
  }

  @Override
  public StationaryKernel withRange(double... range) {
    return new Configured(settings.withScale(new Scale(false, range)));
  }

  @Override
  public StationaryKernel withAnisotropy(double angle, double ratio) {
    return new Configured(settings.withAnisotropy(angle, ratio));
  }

  @Override
  public StationaryKernel asProduct() {
    return new Configured(settings.asProduct());
  }

  @Override
  public StationaryKernel onGlobe(double centreLongitude, double centreLatitude) {
    return new Configured(settings.onGlobe(Site.at(centreLongitude, centreLatitude)));
  }

  @Override
  public StationaryKernel with(String parameter, double value) {
    return new Configured(settings.with(parameter, value));
  }

  @Override
  public List<Parameter> parameters() {
    return settings.parameters();
  }

  @Override
  public double covariance(double[] s, double[] t) {
    return evaluator.covariance(s, t);
  }

  @Override
  public double covariance(double[] s, Derivative inS, double[] t, Derivative inT) {
    return evaluator.covariance(s, inS, t, inT);
  }

  @Override
  public boolean allows(Derivative derivative) {
    return evaluator.allows(derivative);
  }

  @Override
  public void checkDimension(int dimension) {
    settings.checkDimension(dimension);
  }

  @Override
  public List<Kernel> factors(int dimension) {
    return evaluator.factors(dimension);
  }

  @Override
  public String name() {
    return settings.profile(0).type();
  }

  @Override
  public DerivativeRows derivativeRows(double[][] places) {
    return DerivativeRows.of(evaluator, places);
  }

  @Override
  public KernelRows rows(double[][] places) {
    return KernelRows.of(evaluator, places);
  }

  @Override
  public String toString() {
    return name()
        + parameters().stream().map(p -> p.name() + " " + Checks.show(p.value())).toList();
  }

  @Override
  public Optional<double[]> variances(double[][] places) {
    return evaluator instanceof KernelRows.Source source
        ? source.variances(places)
        : Optional.empty();
  }

  @Override
  public Optional<double[][]> embed(double[][] places, double[] origin) {
    return evaluator instanceof KernelRows.Local local
        ? local.embed(places, origin)
        : Optional.empty();
  }
}
