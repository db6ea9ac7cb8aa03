package stakeout.study.internal.spec;

import java.io.File;
import java.nio.file.Path;
import java.util.stream.Stream;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.table.RowFilter;
import stakeout.geodata.internal.shared.table.TableOptions;

/** A file, with what its keys and the flags say about reading it. */
public record FileSpec(Source source, @Shorthand Path file, @Inline TableOptions options)
    implements Section<FileSpec> {
  /** Stands where a flag has begun a section, and none has named its file. */
  public static final FileSpec UNNAMED = ofFlag("");

  public static FileSpec ofFlag(String path) {
    return of(Path.of(path));
  }

  /** Tells whether a flag that takes a file or a column was given a file. */
  static boolean isNamedBy(String text) {
    return text.matches("(?i).*\\.(tiff?|asc|csv|gpkg|zip|shp|(geo)?json|km[lz])")
        || new File(text).isFile();
  }

  public static FileSpec of(Path file) {
    return of(file, TableOptions.DEFAULT);
  }

  public static FileSpec of(Path file, TableOptions options) {
    return new FileSpec(Source.NONE, file, options);
  }

  /** Returns the options, with a .prj that a study names found from the study's folder. */
  public TableOptions located() {
    String crs = options.crs();
    Path study = source.file();
    return crs != null && study != null && Crs.namesAFile(crs)
        ? options.with("crs", study.resolveSibling(crs).toString())
        : options;
  }

  /** Returns another file of the study, with those of these options that concern all files. */
  public FileSpec alike(Path other) {
    TableOptions shared =
        TableOptions.DEFAULT
            .with("coordinates", options.coordinates().name())
            .with("crs", options.crs());
    for (String layer : options.layers()) {
      shared = shared.with("layer", layer);
    }
    return of(other, shared);
  }

  /** Returns the rows that have one value in a column. */
  public FileSpec only(String column, String value) {
    // Conditions on one column are alternatives, so the user's own would let other values in.
    Stream<RowFilter> others =
        options.where().stream().filter(filter -> !filter.column().equalsIgnoreCase(column));
    return with(
        FileSpec::options,
        options.selecting(
            Stream.concat(others, Stream.of(new RowFilter(column, false, value))).toList()));
  }
}
