package stakeout.study.internal.ground;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.stream.IntStream;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Vectors;

/** A simulator's inputs, and the translation between their values and the model's coordinates. */
record InputAxes(List<InputAxis> all) {
  List<String> names() {
    return all.stream().map(InputAxis::name).toList();
  }

  int dimension() {
    return first(all.size());
  }

  /** Returns the index of an input's first coordinate. */
  private int first(int input) {
    return all.subList(0, input).stream().mapToInt(InputAxis::width).sum();
  }

  Site site(double[] values) {
    return Site.at(
        Doubles.concat(
            IntStream.range(0, all.size())
                .mapToObj(input -> all.get(input).toModel(values[input]))
                .toArray(double[][]::new)));
  }

  double[] values(double[] coordinates) {
    return Vectors.of(all.size(), input -> all.get(input).fromModel(coordinates, first(input)));
  }

  /** Returns the site at a point of the unit cube, with each input between its bounds. */
  Site within(double[][] sides, double[] shares) {
    return site(Vectors.of(all.size(), input -> all.get(input).at(shares[input], sides[input])));
  }

  /** Returns each input's bounds in a domain. A category's mean nothing. */
  double[][] sides(Domain domain) {
    return IntStream.range(0, all.size())
        .map(this::first)
        .mapToObj(axis -> new double[] {domain.lower(axis), domain.upper(axis)})
        .toArray(double[][]::new);
  }
}
