package stakeout.study.internal.spec;

import com.google.common.primitives.Doubles;
import java.util.List;

/** One number or several, such as a point. */
public record Tuple(Source source, @Bare @OneOrMore List<Double> values) implements Section<Tuple> {
  public double[] array() {
    return Doubles.toArray(values);
  }
}
