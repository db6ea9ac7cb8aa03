package stakeout.bayes.internal.amse;

import com.google.common.base.Suppliers;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import stakeout.bayes.internal.Slope;
import stakeout.bayes.internal.shared.Parameters;
import stakeout.core.Design;
import stakeout.core.ErrorMeasure;
import stakeout.core.ErrorSurface;
import stakeout.core.Functional;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.blup.Admissible;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.blup.KrigingSystem;
import stakeout.core.internal.shared.blup.Repeats;
import stakeout.core.internal.shared.criteria.MovableError;

/** AMSE as an error measure. Its MSPE comes from whichever solver applies. */
public final class Corrected implements ErrorMeasure, MovableError.Source {
  private final List<String> keys;
  private final boolean boundary;

  /** A search asks for the same few models thousands of times. */
  private final LoadingCache<Model, List<Slope>> searched;

  public Corrected(List<String> keys, boolean boundary) {
    this.keys = keys;
    this.boundary = boundary;
    this.searched =
        CacheBuilder.newBuilder()
            .maximumSize(256)
            .build(CacheLoader.from(model -> slopes(model, keys, Slope.Order.SECOND)));
  }

  static List<Slope> slopes(Model model, List<String> keys, Slope.Order order) {
    return Parameters.withVariance(model, keys).stream()
        .map(parameter -> Slope.of(model, parameter, order))
        .toList();
  }

  public Sensitivity sensitivity(Model model, Design design, Slope.Order order) {
    if (design.isContinuous()) {
      throw new InputException(
          "AMSE needs a finite design, and '%s' is continuous; drop it, or drop `estimated`"
              .formatted(design.name()));
    }
    Admissible.check(model, design);
    List<Slope> slopes = slopes(model, keys, order);
    Supplier<Sensitivity> dense =
        () -> {
          List<Observation> observations = Repeats.in(model, design).distinct().observations();
          double size = observations.size();
          KrigingSystem.checkSize(observations.size());
          Checks.fitsInMemory(
              8 * size * size * (2 * slopes.size() + 4),
              "AMSE from " + observations.size() + " observations",
              "use fewer sites");
          LinearAlgebra algebra =
              LinearAlgebra.forWork(4.0 * slopes.size() * size * size * (size + 2000));
          return new DenseSensitivity(
              Conditioning.of(model, observations, algebra), slopes, boundary);
        };
    return GridSensitivity.applies(model, design, slopes)
        ? new GridSensitivity(model, design, slopes, boundary, Suppliers.memoize(dense::get))
        : dense.get();
  }

  @Override
  public ErrorSurface surface(Model model, Design design, Solvers solvers) {
    Predictor predictor = solvers.predictor(model, design);
    Sensitivity sensitivity = sensitivity(model, design, Slope.Order.FOURTH);
    return new ErrorSurface() {
      @Override
      public double[] errors(List<? extends Functional> targets) {
        double[] errors = predictor.errors(targets);
        double[] corrections = sensitivity.corrections(targets);
        // An exact value stays exact, whatever the parameters are.
        Arrays.setAll(errors, t -> errors[t] == 0 ? 0 : errors[t] + corrections[t]);
        return errors;
      }

      @Override
      public String solver() {
        return sensitivity instanceof GridSensitivity ? "per-axis" : "dense";
      }

      @Override
      public List<String> warnings() {
        return Stream.concat(
                predictor.warnings().stream(),
                sensitivity.estimator().warnings(design.name()).stream())
            .toList();
      }
    };
  }

  @Override
  public MovableError at(Model model, List<Observation> observations, LinearAlgebra algebra) {
    return new MovableAmse(
        new DenseSensitivity(
            Conditioning.of(model, observations, algebra), searched.getUnchecked(model), boundary));
  }

  @Override
  public String toString() {
    return "AMSE with " + keys + " estimated";
  }
}
