package stakeout.study.internal.problem;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.bayes.Amse;
import stakeout.core.CoordinateSystem;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.ErrorMeasure;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.core.internal.shared.criteria.SiteErrors;
import stakeout.core.internal.shared.geometry.Globe;
import stakeout.kernels.Kernels;
import stakeout.kernels.internal.shared.CovariateKernel;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.spec.AssumedSpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.Source;

/**
 * The model of a study without values. Its covariance is the mean of those that the field may have,
 * so kriging under it is the best linear predictor under that prior. It is scaled so that the field
 * varies over the ground with the variance 1, and an error is a share of that spread.
 */
public final class AssumedModel {
  private static final int NODES = 2000;
  private static final int NODES_FOR_THE_SPREAD = 300;

  /** The ranges, as multiples of the assumed one, and the nuggets under which pairs are judged. */
  private static final double[] RANGES = {0.25, 1};

  private static final double[] NUGGETS = {0.1, 0.4};

  private final Inputs inputs;
  private final Ground ground;
  private final AssumedSpec spec;
  private final List<Site> nodes;
  private final double radius;
  private final Model model;

  /** The share of the variance that owes nothing to the covariates. */
  private final double spatialShare;

  private AssumedModel(Inputs inputs, AssumedSpec spec) {
    this.inputs = inputs;
    this.ground = inputs.ground();
    this.spec = spec;
    this.nodes = drawn(inputs.mapped().quadrature(NODES, List.of()).nodes(), 10 * NODES);
    this.radius = radius();
    Optional<Function<Site, CovariateKernel.Features>> features =
        inputs.spec().model().covariates().isEmpty()
            ? Optional.empty()
            : Optional.of(new StandardCovariates(inputs, nodes, this::scaledPlace));
    DoubleFunction<Kernel> kernel =
        each ->
            features
                .<Kernel>map(own -> new CovariateKernel(inSpace(each), each, own))
                .orElseGet(() -> inSpace(each));
    double nugget = nugget();
    double variance = (1 - nugget) / spread(kernel.apply(1));
    this.spatialShare = nugget + spread(inSpace(variance));
    Model plain = Model.of(kernel.apply(variance)).withNugget(nugget);
    this.model = features.isPresent() ? plain.withKnownMean() : plain;
  }

  /** Returns the study's assumed model, if it has one. */
  static Optional<AssumedModel> of(Inputs inputs) {
    ModelSpec stated = inputs.spec().model();
    Source at = stated.at(ModelSpec::assumed);
    ModelSpec bare =
        Section.of(ModelSpec.class)
            .with(ModelSpec::assumed, stated.assumed())
            .with(ModelSpec::covariates, stated.covariates())
            .with(ModelSpec::classes, stated.classes());
    if (stated.assumed().isPresent()
        && (inputs.hasValues()
            || inputs.spec().prior().isPresent()
            || inputs.spec().threshold().isPresent()
            || !bare.equals(stated))) {
      throw at.error(
          "`assumed` is the whole model of a study without values, and takes only `covariates` and"
              + " `classes`; remove it, or the data's `value`, `prior`, `threshold` and the model's"
              + " other keys");
    }
    if (stated.assumed().isEmpty() && !stated.classes().isEmpty() && inputs.hasValues()) {
      throw stated
          .at(ModelSpec::classes)
          .error("with values, `classes` belongs under `data`; move it there");
    }
    return stated.assumed().map(spec -> new AssumedModel(inputs, spec));
  }

  public Model model() {
    return model;
  }

  public double range() {
    return spec.range() * radius;
  }

  public double nugget() {
    return spec.nugget(!ground.hasDistances());
  }

  private double[] place(Site site) {
    if (ground.system() == CoordinateSystem.LON_LAT && site.dimension() == 2) {
      return Vectors.scale(Globe.direction(site.coordinates()), Globe.RADIUS);
    }
    Domain domain = inputs.domain();
    return ground.hasDistances()
        ? site.coordinates()
        : Vectors.of(
            site.dimension(),
            axis ->
                domain.upper(axis) > domain.lower(axis)
                    ? site.coordinate(axis) / (domain.upper(axis) - domain.lower(axis))
                    : 0);
  }

  private double[] scaledPlace(Site site) {
    return Vectors.scale(place(site), 1 / radius);
  }

  /** Returns the root mean squared distance from the middle of the ground. */
  private double radius() {
    List<double[]> places = nodes.stream().map(this::place).toList();
    double squared =
        IntStream.range(0, places.get(0).length)
            .mapToDouble(
                axis ->
                    StatUtils.populationVariance(
                        places.stream().mapToDouble(at -> at[axis]).toArray()))
            .sum();
    if (nodes.stream().distinct().limit(2).count() < 2) {
      throw new InputException(
          "what is mapped is a single place, which gives a first survey no scale; list more"
              + " targets, or give a region");
    }
    return Math.sqrt(squared);
  }

  private Kernel inSpace(double variance) {
    return ground.assumedKernel(range()).withVariance(variance);
  }

  /** Returns the expected variance of the field over the ground: E K(s, s) − E K(s, t). */
  private double spread(Kernel kernel) {
    List<Observation> some = SiteErrors.values(drawn(nodes, NODES_FOR_THE_SPREAD));
    Matrix covariances = Gram.ofObservations(Model.of(kernel), some);
    return StatUtils.mean(Vectors.of(some.size(), i -> covariances.get(i, i)))
        - StatUtils.mean(covariances.data);
  }

  /**
   * Returns a design's AMSE: its error under this model, and what it adds to estimate the range and
   * the nugget of an exponential variogram. That is a mean over short and long ranges and small and
   * large nuggets, for the share of the variance that the covariates leave to the variogram.
   */
  public double errorWithAFit(Design design) {
    Solvers solvers = inputs.run().solvers();
    List<Observation> targets =
        SiteErrors.values(drawn(nodes, Math.max(400, 4 * design.sites().size())));
    ErrorMeasure measure = Amse.ignoringBounds("range", "nugget");
    double excess = 0;
    for (double range : RANGES) {
      for (double nugget : NUGGETS) {
        Kernel kernel = Kernels.exponential(1).withRange(range * range()).withVariance(1 - nugget);
        Model fitted = Model.of(ground.adapt(kernel)).withNugget(nugget);
        try {
          excess +=
              StatUtils.mean(measure.surface(fitted, design, solvers).errors(targets))
                  - StatUtils.mean(solvers.predictor(fitted, design).errors(targets));
        } catch (NumericalException unidentified) {
          return Double.POSITIVE_INFINITY;
        }
      }
    }
    List<Observation> all = SiteErrors.values(drawn(nodes, NODES));
    return StatUtils.mean(solvers.predictor(model, design).errors(all))
        + spatialShare * excess / (RANGES.length * NUGGETS.length);
  }

  /** Returns up to so many of some places. Even steps could fall in with the rows of a grid. */
  private static List<Site> drawn(List<Site> places, int most) {
    if (places.size() <= most) {
      return places;
    }
    SplittableRandom random = new SplittableRandom(1);
    return IntStream.range(0, most)
        .mapToObj(k -> places.get((int) ((k + random.nextDouble()) * places.size() / most)))
        .toList();
  }
}
