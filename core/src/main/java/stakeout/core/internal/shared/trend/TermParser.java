package stakeout.core.internal.shared.trend;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stakeout.core.InputException;

/** Reads a trend's term: 1, or factors such as x, y^2 and sqrt(dist), joined by *. */
public final class TermParser {
  private static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_. ]*?";
  private static final Pattern FACTOR =
      Pattern.compile(
          "\\s*(?:(sqrt|log|exp|sin|cos)\\(\\s*("
              + NAME
              + ")\\s*\\)|("
              + NAME
              + "))\\s*(?:\\^\\s*(\\d))?\\s*");

  private TermParser() {}

  public static ProductTerm parse(String term, int dimension) {
    int[] powers = new int[dimension];
    List<ProductTerm.Part> parts = new ArrayList<>();
    for (String factor : term.strip().equals("1") ? new String[0] : term.split("\\*", -1)) {
      Matcher matcher = FACTOR.matcher(factor);
      if (!matcher.matches()) {
        throw new InputException(
            "the trend's term '"
                + term
                + "' cannot be read; write terms like 1, x, x^2, x*y, dist or sqrt(dist)");
      }
      String function = Objects.requireNonNullElse(matcher.group(1), "");
      String variable = matcher.group(function.isEmpty() ? 3 : 2);
      int power = matcher.group(4) == null ? 1 : Integer.parseInt(matcher.group(4));
      int axis = axisOf(variable, dimension);
      if (axis >= 0 && function.isEmpty()) {
        powers[axis] += power;
      } else {
        parts.add(new ProductTerm.Part(axis, variable, function, power));
      }
    }
    return new ProductTerm(
        term.strip(), powers, new double[dimension], List.copyOf(parts), Map.of());
  }

  static String axisName(int axis, int dimension) {
    return dimension <= 3 ? "xyz".substring(axis, axis + 1) : "x" + (axis + 1);
  }

  private static int axisOf(String variable, int dimension) {
    for (int axis = 0; axis < dimension; axis++) {
      if (variable.equalsIgnoreCase("x" + (axis + 1))
          || (axis < 3 && variable.equalsIgnoreCase(axisName(axis, 3)))) {
        return axis;
      }
    }
    return -1;
  }
}
