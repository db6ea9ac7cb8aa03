package stakeout.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.table.TableOptions;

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

  @Option(
      names = "--crs",
      paramLabel = "SYSTEM",
      description = "The coordinate system of files that state none: an EPSG code, or a .prj file.")
  private @Nullable String crs;

  @Option(
      names = "--layer",
      paramLabel = "NAME",
      description = "The layer of a GeoPackage or a zip file that has several.")
  private List<String> layers = new ArrayList<>();

  @Option(
      names = "--where",
      paramLabel = "COLUMN=VALUE",
      description = "Use only these rows, or with != all others. It may be repeated.")
  private List<String> where = new ArrayList<>();

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "dmy or mdy, for dates such as 03/04/2020.")
  private @Nullable String dateOrder;

  @Option(
      names = "--stray",
      paramLabel = "RULE",
      description = "A station far from all others: drop (default) or keep.")
  private @Nullable String stray;

  TableOptions options() {
    TableOptions options = TableOptions.DEFAULT;
    for (String layer : layers) {
      options = options.with("layer", layer);
    }
    for (String condition : where) {
      options = options.with("where", condition);
    }
    if (crs != null) {
      // A saved study then holds the system itself, and needs no .prj.
      String identifier = Crs.stated(crs).identifier();
      options = options.with("crs", Crs.namesAFile(crs) ? identifier : crs);
    }
    return options
        .with("date-order", dateOrder)
        .with("stray", stray)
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
