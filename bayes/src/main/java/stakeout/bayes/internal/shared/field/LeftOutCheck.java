package stakeout.bayes.internal.shared.field;

import java.util.List;
import java.util.function.ToDoubleFunction;
import stakeout.bayes.Validation;
import stakeout.bayes.internal.shared.Significance;
import stakeout.core.Site;

/** Each station predicted from all the others, in the data's units, with the parameters held. */
public record LeftOutCheck(List<Station> stations) implements Validation {
  /** A measured value beside the mean and the standard error of its prediction. */
  public record Station(Site site, double value, double mean, double error) {
    public double standardised() {
      return (value - mean) / error;
    }

    /** Tells whether the value lies in its 95% interval. */
    public boolean isCovered() {
      return Math.abs(standardised()) <= Significance.Z95;
    }
  }

  @Override
  public double rmse() {
    return Math.sqrt(mean(s -> (s.value - s.mean) * (s.value - s.mean)));
  }

  @Override
  public double coverage() {
    return mean(s -> s.isCovered() ? 1 : 0);
  }

  /** Returns the mean of −ln N(value; mean, error²). Lower is better. */
  public double logScore() {
    return mean(
        s -> Math.log(Math.sqrt(2 * Math.PI) * s.error) + s.standardised() * s.standardised() / 2);
  }

  /** Returns the share of the values' variance that the predictions account for. */
  public double explained() {
    double centre = mean(Station::value);
    return 1 - rmse() * rmse() / mean(s -> (s.value - centre) * (s.value - centre));
  }

  private double mean(ToDoubleFunction<Station> function) {
    return stations.stream().mapToDouble(function).average().orElseThrow();
  }
}
