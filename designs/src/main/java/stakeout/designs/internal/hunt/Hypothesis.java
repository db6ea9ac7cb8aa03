package stakeout.designs.internal.hunt;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.core.internal.shared.Checks;

/** The designs that are claimed to be optimal, the smallest first, and the parameters' ranges. */
public record Hypothesis(Function<Domain, List<Design>> designs, List<Span> spans) {
  private static final int MAX_SIZES = 12;
  private static final int MAX_MODELS = 27;

  /** A parameter's range, both ends included. */
  public record Span(String parameter, double from, double to) {
    /** Returns round values first, so that a counterexample is a simple one, and then the ends. */
    DoubleStream values(int count) {
      DoubleStream inner =
          IntStream.range(1, count - 1)
              .mapToDouble(i -> i / (count - 1.0))
              .map(t -> from > 0 ? from * Math.pow(to / from, t) : from + t * (to - from))
              .map(this::rounded);
      return DoubleStream.concat(inner, DoubleStream.of(from, to)).distinct();
    }

    private double rounded(double value) {
      return IntStream.rangeClosed(1, 15)
          .mapToDouble(digits -> new BigDecimal(value).round(new MathContext(digits)).doubleValue())
          .filter(
              round -> round >= from && round <= to && Math.abs(round - value) <= (to - from) / 8)
          .findFirst()
          .orElse(from);
    }
  }

  /** Returns the smallest sizes, and an even sample of the rest up to the largest. */
  List<Design> claimed(Domain domain) {
    List<Design> all = designs.apply(domain);
    int half = MAX_SIZES / 2;
    return all.size() <= MAX_SIZES
        ? all
        : IntStream.range(0, MAX_SIZES)
            .map(i -> i < half ? i : half + (i - half) * (all.size() - 1 - half) / (half - 1))
            .mapToObj(all::get)
            .toList();
  }

  List<Model> models(Model model) {
    int each = spans.size() <= 1 ? 5 : Math.pow(3, spans.size()) <= MAX_MODELS ? 3 : 2;
    Checks.between("the number of parameters with a range", spans.size(), 0, 6);
    List<Model> models = List.of(model);
    for (Span span : spans) {
      models =
          models.stream()
              .flatMap(m -> span.values(each).mapToObj(v -> m.with(span.parameter, v)))
              .toList();
    }
    return models;
  }
}
