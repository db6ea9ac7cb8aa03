package stakeout.study.internal.spec;

import java.util.List;
import java.util.Optional;
import stakeout.core.Trend;

/** A trend, by its name or its terms. */
public record MeanSpec(Source source, @Bare Optional<Shape> shape, @Bare List<String> terms)
    implements Section<MeanSpec> {
  /** The trends that have a name. */
  public enum Shape {
    KNOWN,
    CONSTANT,
    LINEAR,
    QUADRATIC
  }

  public static MeanSpec of(Shape shape) {
    return new MeanSpec(Source.NONE, Optional.of(shape), List.of());
  }

  boolean isKnown() {
    return shape.equals(Optional.of(Shape.KNOWN));
  }

  public Trend trend() {
    if (shape.isEmpty()) {
      return source.build(() -> Trend.of(terms.toArray(String[]::new)));
    }
    return switch (shape.get()) {
      case KNOWN -> Trend.known();
      case CONSTANT -> Trend.constant();
      case LINEAR -> Trend.linear();
      case QUADRATIC -> Trend.quadratic();
    };
  }
}
