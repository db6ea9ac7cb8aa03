package stakeout.study.internal.spec;

import java.nio.file.Path;
import stakeout.geodata.internal.table.TableOptions;

/** A file, with what its keys and the flags say about reading it. */
public record FileSpec(Source source, @Shorthand Path file, @Inline TableOptions options)
    implements Section<FileSpec> {
  public static FileSpec of(Path file, TableOptions options) {
    return new FileSpec(Source.NONE, file, options);
  }
}
