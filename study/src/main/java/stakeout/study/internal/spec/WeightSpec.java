package stakeout.study.internal.spec;

import java.util.Optional;

/** The targets' importance: a column of their file, or a raster. */
public record WeightSpec(
    Source source, @Bare Optional<String> column, @Inline Optional<FileSpec> raster)
    implements Section<WeightSpec> {}
