package stakeout.core;

import java.util.stream.Stream;

/**
 * A covariance parameter with the limits of its range. The name is plain ({@code theta}), of one
 * axis ({@code theta[0]}), or of one part of a model ({@code part2.theta}).
 */
public record Parameter(String name, double value, double lower, double upper) {
  /** Returns a parameter that ranges over the positive numbers. */
  public static Parameter positive(String name, double value) {
    return new Parameter(name, value, 0, Double.POSITIVE_INFINITY);
  }

  /** Returns the name without its part or axis: {@code theta} for {@code part2.theta[0]}. */
  public String kind() {
    return withoutAxis().substring(name.lastIndexOf('.') + 1);
  }

  /**
   * Tells whether a key means this parameter: by its name, with or without its part or axis. The
   * keys {@code theta} and {@code range} mean the same parameter.
   */
  public boolean matches(String key) {
    String wanted = key.replace("range", "theta");
    return Stream.of(name, withoutAxis(), kind(), name.substring(name.lastIndexOf('.') + 1))
        .anyMatch(form -> form.replace("range", "theta").equals(wanted));
  }

  /** Returns this parameter as one of a named part. */
  public Parameter within(String part) {
    return new Parameter(part + "." + name, value, lower, upper);
  }

  private String withoutAxis() {
    return name.endsWith("]") ? name.substring(0, name.lastIndexOf('[')) : name;
  }
}
