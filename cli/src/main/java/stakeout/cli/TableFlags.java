package stakeout.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import stakeout.geodata.internal.table.TableOptions;

/** The flags that settle how tables are read. In a study, a key beside {@code file} wins. */
final class TableFlags {
  @Option(names = "--x", paramLabel = "COLUMN", description = "The column of x, or longitude.")
  private @Nullable String x;

  @Option(names = "--y", paramLabel = "COLUMN", description = "The column of y, or latitude.")
  private @Nullable String y;

  @Option(names = "--coordinates", paramLabel = "KIND", description = "lonlat or planar.")
  private @Nullable String coordinates;

  @Option(
      names = "--separator",
      paramLabel = "MARK",
      description = "comma, semicolon, tab, space, pipe or one character.")
  private @Nullable String separator;

  @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma.")
  private @Nullable String decimal;

  @Option(names = "--encoding", paramLabel = "NAME", description = "Such as utf-8 or windows-1252.")
  private @Nullable String encoding;

  @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
  private @Nullable String sheet;

  @Option(
      names = "--header-row",
      paramLabel = "LINE",
      description = "The line of the column names, from 1, or none.")
  private @Nullable String headerRow;

  @Option(
      names = "--missing",
      paramLabel = "CODES",
      description = "The codes for a missing value, such as -9999, or none.")
  private List<String> missing = new ArrayList<>();

  @Option(
      names = "--censored",
      paramLabel = "RULE",
      description = "What stands for a value like '< 0.5': missing (default), half, limit or zero.")
  private @Nullable String censored;

  TableOptions options() {
    return TableOptions.DEFAULT
        .with("x", x)
        .with("y", y)
        .with("coordinates", coordinates)
        .with("separator", separator)
        .with("decimal", decimal)
        .with("encoding", encoding)
        .with("sheet", sheet)
        .with("header-row", headerRow)
        .with("missing", missing.isEmpty() ? null : String.join(",", missing))
        .with("censored", censored);
  }
}
