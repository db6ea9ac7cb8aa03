package stakeout.core.internal.shared.trend;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stakeout.core.Covariate;
import stakeout.core.Trend;

/**
 * A covariate whose numbers are the codes of classes. A trend that reads it has a level for each
 * group of classes, in place of a slope.
 *
 * @param groupOf each code's group; a code that is not here stands for their average
 * @param raster the codes at any place, if they are known there
 */
public record Classes(List<Group> groups, Map<Double, Integer> groupOf, Optional<Covariate> raster)
    implements Covariate {
  /** Classes with one level, and their weight in the average. */
  public record Group(String name, double share) {}

  /** Tells whether a source has values of its own, as classes without a raster have not. */
  public static boolean isEverywhere(@Nullable Covariate source) {
    return source instanceof Classes classes ? classes.raster.isPresent() : source != null;
  }

  @Override
  public double at(double[] coordinates) {
    return raster.map(codes -> codes.at(coordinates)).orElse(Double.NaN);
  }

  @Override
  public double slope(double[] coordinates, int axis) {
    return 0;
  }

  /** Returns 1 for a code in a group, 0 for one in another, and otherwise the group's share. */
  public double membership(int group, double code) {
    Integer own = groupOf.get(code);
    return own == null ? groups.get(group).share : own == group ? 1 : 0;
  }

  /** Returns a term for each group but the first, whose level is the trend's constant. */
  List<Trend.Term> terms(String covariate, int dimension) {
    return IntStream.range(1, groups.size())
        .<Trend.Term>mapToObj(
            group ->
                ProductTerm.ofCovariate(
                    covariate + "=" + groups.get(group).name,
                    new ProductTerm.Part(-1, covariate, "", 1, code -> membership(group, code)),
                    dimension,
                    Map.of(covariate, this)))
        .toList();
  }
}
