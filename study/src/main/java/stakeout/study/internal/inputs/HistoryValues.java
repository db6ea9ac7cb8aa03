package stakeout.study.internal.inputs;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.bayes.Transform;
import stakeout.bayes.internal.shared.field.ValueScale;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.geodata.internal.shared.table.Detections;

/**
 * The value of each of a history's rows, with NaN where there is none.
 *
 * @param written in the data's units
 * @param below whether each is a non-detect, whose value is then its limit
 * @param noise each one's own error variance, on the model's scale
 */
record HistoryValues(double[] written, boolean[] below, double[] noise, Transform transform) {
  /** Fewer readings below 0 are slips, and no sign of an instrument's noise. */
  private static final int LEAST_NEGATIVE = 5;

  /** Noise about 0 is at most this share of the high readings. */
  private static final double SLIGHT = 0.05;

  /** A transform must lower −2 ln L by this much for each reading: a tenth of a typical error. */
  private static final double CLEAR_GAIN = 0.2;

  static HistoryValues of(Detections read) {
    return new HistoryValues(
        read.values(), read.below(), new double[read.values().length], Transform.NONE);
  }

  double onScale(int row) {
    return transform.apply(written[row]);
  }

  /**
   * Returns the limit of detection that readings slightly below 0 show, as counts of radiation do
   * once their background is taken off. It is twice their root mean square.
   */
  OptionalDouble noiseFloor() {
    double[] negative = Arrays.stream(written).filter(value -> value < 0).toArray();
    if (negative.length < LEAST_NEGATIVE) {
      return OptionalDouble.empty();
    }
    double floor = 2 * Math.sqrt(StatUtils.sumSq(negative) / negative.length);
    double high =
        StatUtils.percentile(Arrays.stream(written).filter(Double::isFinite).toArray(), 99);
    return floor < SLIGHT * high
        ? OptionalDouble.of(new BigDecimal(floor).round(new MathContext(2)).doubleValue())
        : OptionalDouble.empty();
  }

  /** Returns these with all readings under a limit as non-detects. */
  HistoryValues undetectedUnder(double limit) {
    boolean[] marked = below.clone();
    IntStream.range(0, marked.length).forEach(row -> marked[row] |= written[row] < limit);
    return new HistoryValues(
        Vectors.of(marked.length, row -> Math.max(limit, written[row])), marked, noise, transform);
  }

  /** Returns these on a scale, with error variances that are stated on that of its errors. */
  HistoryValues on(ValueScale scale, double[] stated) {
    double[] variances =
        Vectors.of(
            stated.length, row -> Amounts.noiseOn(scale.remaining(), written[row], stated[row]));
    return new HistoryValues(written, below, variances, scale.transform());
  }

  /**
   * Returns the scale on which the detected readings scatter most alike about their stations'
   * means, by Box and Cox's likelihood. It is the data's own unless another is clearly better.
   */
  Transform likeliest(List<Site> places, Optional<Double> threshold) {
    OptionalDouble floor = noiseFloor();
    if (floor.isPresent()) {
      return threshold.filter(limit -> limit <= floor.getAsDouble()).isPresent()
          ? Transform.NONE
          : undetectedUnder(floor.getAsDouble()).likeliest(places, threshold);
    }
    double least = Arrays.stream(written).filter(Double::isFinite).min().orElse(-1);
    Transform best = Transform.NONE;
    if (least >= 0) {
      Map<Site, Integer> index = new HashMap<>();
      int[] stations =
          places.stream()
              .mapToInt(place -> index.computeIfAbsent(place, any -> index.size()))
              .toArray();
      double lead = cost(best, stations, index.size()) - CLEAR_GAIN;
      for (Transform rival : List.of(Transform.SQRT, Transform.LOG)) {
        double cost = rival.admits(least) ? cost(rival, stations, index.size()) : lead;
        if (cost < lead) {
          best = rival;
          lead = cost;
        }
      }
    }
    return best;
  }

  /** Returns −2 ln L for each reading. Zeros, where a root has no slope, are left out. */
  private double cost(Transform scale, int[] stations, int count) {
    int[] rows = Indices.where(written.length, row -> written[row] > 0 && !below[row]);
    double[] sums = new double[count];
    int[] counts = new int[count];
    for (int row : rows) {
      sums[stations[row]] += scale.apply(written[row]);
      counts[stations[row]]++;
    }
    double squares = 0;
    double logSlopes = 0;
    for (int row : rows) {
      squares +=
          Math.pow(scale.apply(written[row]) - sums[stations[row]] / counts[stations[row]], 2);
      logSlopes +=
          switch (scale) {
            case NONE -> 0;
            case SQRT -> -Math.log(4 * written[row]) / 2;
            case LOG -> -Math.log(written[row]);
          };
    }
    return Math.log(squares) - 2 * logSlopes / rows.length;
  }
}
