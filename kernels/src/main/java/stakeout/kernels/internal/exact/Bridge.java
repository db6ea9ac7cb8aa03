package stakeout.kernels.internal.exact;

import java.util.List;
import java.util.function.Function;
import stakeout.core.Atom;
import stakeout.core.Density;
import stakeout.core.Kernel;
import stakeout.core.Observation;
import stakeout.core.SignedMeasure;

/**
 * The covariance of the simple-kriging errors within one gap of a {@link Chain}. Its coordinates,
 * those of its ends too, count from {@code origin}.
 */
record Bridge(double origin, double left, double right, double theta) implements Kernel {
  double behind(double place) {
    return theta * Math.max(0, place - left);
  }

  double ahead(double place) {
    return theta * Math.max(0, right - place);
  }

  @Override
  public double covariance(double[] s, double[] t) {
    return Gap.covariance(
        behind(Math.min(s[0], t[0])), theta * Math.abs(s[0] - t[0]), ahead(Math.max(s[0], t[0])));
  }

  SignedMeasure local(List<Atom> atoms) {
    Function<Atom, Observation> moved =
        atom -> Observation.at(atom.observation().site().coordinate(0) - origin);
    return SignedMeasure.of(
        atoms.stream().map(atom -> new Atom(moved.apply(atom), atom.weight())).toList());
  }

  SignedMeasure local(Density density, double from, double to) {
    return SignedMeasure.of(
        List.of(),
        List.of(
            Density.of(x -> density.at(x[0] + origin), new double[] {from - origin, to - origin})));
  }
}
