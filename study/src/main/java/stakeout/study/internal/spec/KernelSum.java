package stakeout.study.internal.spec;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A kernel, or the sum of several. */
public record KernelSum(Source source, @Bare @OneOrMore List<Part> parts)
    implements Section<KernelSum> {
  /** One kernel. Its family says which settings it takes. */
  public record Part(Source source, @Shorthand String type, @Inline Map<String, Setting> settings)
      implements Section<Part> {}

  /** Returns a sum of these types, with no parameter given. */
  public static KernelSum of(String... types) {
    return new KernelSum(
        Source.NONE, Stream.of(types).map(type -> new Part(Source.NONE, type, Map.of())).toList());
  }
}
