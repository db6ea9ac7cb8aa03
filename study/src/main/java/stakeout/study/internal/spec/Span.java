package stakeout.study.internal.spec;

import com.google.common.primitives.Doubles;
import java.util.List;
import stakeout.core.internal.Checks;

/** A pair [from, to]. */
public record Span(Source source, @Bare @OneOrMore List<Double> ends) implements Section<Span> {
  public Span {
    if (ends.size() != 2) {
      throw source.expected("a pair [from, to]");
    }
    Checks.ordered("`" + source.key() + "`", ends.get(0), ends.get(1));
  }

  public static double[][] sides(List<Span> box) {
    return box.stream().map(side -> Doubles.toArray(side.ends)).toArray(double[][]::new);
  }
}
