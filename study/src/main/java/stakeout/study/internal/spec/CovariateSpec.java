package stakeout.study.internal.spec;

import java.util.Optional;
import stakeout.core.InputException;

/** A covariate: a column's name, and a raster that supplies it wherever the column is lacking. */
public record CovariateSpec(Source source, @Shorthand String name, Optional<FileSpec> raster)
    implements Section<CovariateSpec> {
  public static CovariateSpec ofFlag(String text) {
    int sign = text.indexOf('=');
    if (sign == 0 || sign == text.length() - 1) {
      throw new InputException("--covariate is '" + text + "'; write NAME or NAME=RASTER");
    }
    return sign < 0
        ? Section.of(CovariateSpec.class, text)
        : new CovariateSpec(
            Source.NONE,
            text.substring(0, sign),
            Optional.of(FileSpec.ofFlag(text.substring(sign + 1))));
  }
}
