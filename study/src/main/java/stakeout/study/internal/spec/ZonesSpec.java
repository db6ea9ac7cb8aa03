package stakeout.study.internal.spec;

import java.io.File;
import java.util.Optional;

/**
 * The strata of the ground: a column, or a file of polygons or of a raster of classes.
 *
 * @param name the polygons' property, or the column of a table of cells, that names the zones
 */
public record ZonesSpec(
    Source source,
    @Bare Optional<String> column,
    @Inline Optional<FileSpec> file,
    Optional<String> name)
    implements Section<ZonesSpec> {
  public static ZonesSpec ofFlag(String text) {
    ZonesSpec none = Section.of(ZonesSpec.class);
    int sign = new File(text).exists() ? -1 : text.indexOf('=');
    if (sign > 0) {
      return none.give(ZonesSpec::name, text.substring(0, sign))
          .give(ZonesSpec::file, FileSpec.ofFlag(text.substring(sign + 1)));
    }
    return FileSpec.isNamedBy(text)
        ? none.give(ZonesSpec::file, FileSpec.ofFlag(text))
        : none.give(ZonesSpec::column, text);
  }
}
