package stakeout.study.internal.spec;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stakeout.core.InputException;
import stakeout.core.internal.shared.Checks;

/** A pair [from, to]. */
public record Span(Source source, @Bare @OneOrMore List<Double> ends) implements Section<Span> {
  public Span {
    if (ends.size() != 2) {
      throw source.expected("a pair [from, to]");
    }
    Checks.ordered("`" + source.key() + "`", ends.get(0), ends.get(1));
  }

  /** Reads NAME=FROM:TO. */
  public static Map<String, Span> ofFlag(String text) {
    Matcher parts = Pattern.compile("([^=]+)=([^:]+):([^:]+)").matcher(text);
    Double from = parts.matches() ? Doubles.tryParse(parts.group(2).strip()) : null;
    Double to = parts.matches() ? Doubles.tryParse(parts.group(3).strip()) : null;
    if (from == null || to == null) {
      throw new InputException(
          "--bounds is '" + text + "'; write NAME=FROM:TO, as in rw=0.05:0.15");
    }
    return named(parts.group(1).strip(), from, to);
  }

  public static Map<String, Span> named(String input, double from, double to) {
    Checks.ordered("the bounds of " + input, from, to);
    return Map.of(input, new Span(Source.NONE, List.of(from, to)));
  }

  public static double[][] sides(List<Span> box) {
    return box.stream().map(side -> Doubles.toArray(side.ends)).toArray(double[][]::new);
  }
}
