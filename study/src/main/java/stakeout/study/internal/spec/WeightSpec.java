package stakeout.study.internal.spec;

import java.io.File;
import java.util.Optional;

/** The targets' importance: a column of their file, or a raster. */
public record WeightSpec(
    Source source, @Bare Optional<String> column, @Inline Optional<FileSpec> raster)
    implements Section<WeightSpec> {
  public static WeightSpec ofFlag(String text) {
    return text.matches("(?i).*\\.(tiff?|asc|csv|gpkg|zip)") || new File(text).isFile()
        ? new WeightSpec(Source.NONE, Optional.empty(), Optional.of(FileSpec.ofFlag(text)))
        : new WeightSpec(Source.NONE, Optional.of(text), Optional.empty());
  }
}
