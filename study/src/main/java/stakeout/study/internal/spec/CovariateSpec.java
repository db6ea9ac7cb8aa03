package stakeout.study.internal.spec;

import java.nio.file.Path;
import java.util.Optional;
import stakeout.core.InputException;

/**
 * A covariate: a column's name, and a raster that supplies it wherever the column is lacking.
 *
 * @param band counted from 1. Without it a study reads the first, and a flag gives them all.
 */
public record CovariateSpec(
    Source source,
    @Shorthand String name,
    Optional<FileSpec> raster,
    @Between(most = 65_535) Optional<Integer> band)
    implements Section<CovariateSpec> {
  /** Takes an empty name for a raster that is to name its covariates itself. */
  public static CovariateSpec of(String name, Path raster) {
    return Section.of(CovariateSpec.class, name).give(CovariateSpec::raster, FileSpec.of(raster));
  }

  public static CovariateSpec ofFlag(String text) {
    int sign = text.indexOf('=');
    if (sign == 0 || sign == text.length() - 1) {
      throw new InputException("--covariate is '" + text + "'; write NAME or NAME=RASTER");
    }
    if (sign > 0) {
      return of(text.substring(0, sign), Path.of(text.substring(sign + 1)));
    }
    return text.matches("(?i).*\\.(tiff?|asc)")
        ? of("", Path.of(text))
        : Section.of(CovariateSpec.class, text);
  }
}
