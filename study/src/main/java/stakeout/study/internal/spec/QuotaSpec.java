package stakeout.study.internal.spec;

import com.google.common.primitives.Ints;
import java.util.Map;
import java.util.Optional;
import stakeout.core.InputException;

/** An entry of {@code quota}: the least number of sites in each zone, or in some by name. */
public record QuotaSpec(
    Source source,
    @Bare @Between(least = 0, most = OptimizeSpec.MAX_SIZE) Optional<Integer> each,
    @Inline @Between(least = 0, most = OptimizeSpec.MAX_SIZE) Map<String, Integer> named)
    implements Section<QuotaSpec> {

  /** Reads N or ZONE=N. */
  public static QuotaSpec ofFlag(String text) {
    int sign = text.lastIndexOf('=');
    Integer count = Ints.tryParse(text.substring(sign + 1).strip());
    if (sign == 0 || count == null || count < 0 || count > OptimizeSpec.MAX_SIZE) {
      throw new InputException(
          "--quota is '" + text + "'; write a number of sites, or ZONE=N, as in north=4");
    }
    return sign < 0
        ? new QuotaSpec(Source.NONE, Optional.of(count), Map.of())
        : new QuotaSpec(
            Source.NONE, Optional.empty(), Map.of(text.substring(0, sign).strip(), count));
  }
}
