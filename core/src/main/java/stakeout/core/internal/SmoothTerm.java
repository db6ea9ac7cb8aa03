package stakeout.core.internal;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import stakeout.core.Derivative;
import stakeout.core.Site;
import stakeout.core.Trend;
import stakeout.core.internal.shared.Checks;

/** A user's function of the coordinates, differentiated automatically. */
public record SmoothTerm(String name, Function<DerivativeStructure[], DerivativeStructure> function)
    implements Trend.Term {
  @Override
  public double value(Site site, Derivative derivative) {
    int dimension = site.dimension();
    DerivativeStructure[] x = new DerivativeStructure[dimension];
    Arrays.setAll(
        x,
        axis ->
            new DerivativeStructure(dimension, derivative.total(), axis, site.coordinate(axis)));
    double value =
        function
            .apply(x)
            .getPartialDerivative(IntStream.range(0, dimension).map(derivative::order).toArray());
    return Checks.finite("the trend's term " + name + " at " + site, value);
  }
}
