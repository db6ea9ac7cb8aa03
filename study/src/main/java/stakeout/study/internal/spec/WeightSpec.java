package stakeout.study.internal.spec;

import java.util.Optional;

/** The targets' importance: a column of their file, or a raster. */
public record WeightSpec(
    Source source, @Bare Optional<String> column, @Inline Optional<FileSpec> raster)
    implements Section<WeightSpec> {
  public static WeightSpec ofFlag(String text) {
    return FileSpec.isNamedBy(text)
        ? new WeightSpec(Source.NONE, Optional.empty(), Optional.of(FileSpec.ofFlag(text)))
        : new WeightSpec(Source.NONE, Optional.of(text), Optional.empty());
  }
}
