package stakeout.study.internal.spec;

import java.util.Optional;

/** A covariate: a column's name, and a raster that supplies it wherever the column is lacking. */
public record CovariateSpec(Source source, @Shorthand String name, Optional<FileSpec> raster)
    implements Section<CovariateSpec> {}
