package stakeout.cli;

import java.util.List;
import java.util.Map;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.table.TableOptions;
import stakeout.study.internal.shared.Flag;

/** The flags that settle how tables are read. In a study, a key beside {@code file} wins. */
final class TableFlags {
  static final List<Flag> ALL =
      List.of(
          flag("x", "COLUMN", "The column of x, or longitude."),
          flag("y", "COLUMN", "The column of y, or latitude."),
          flag("coordinates", "KIND", "lonlat or planar."),
          flag("separator", "MARK", "comma, semicolon, tab, space, pipe or one character."),
          flag("decimal", "MARK", "point or comma."),
          flag("encoding", "NAME", "Such as utf-8 or windows-1252."),
          flag("sheet", "NAME", "The sheet of a workbook."),
          flag("header-row", "LINE", "The line of the column names, from 1, or none."),
          flag("missing", "CODES", "The codes for a missing value, such as -9999, or none."),
          flag(
              "censored",
              "RULE",
              "For a value like '< 0.5': model (plan's default), missing (a study's), half, limit"
                  + " or zero."),
          flag(
              "crs",
              "SYSTEM",
              "The coordinate system of files that state none: an EPSG code, or a .prj file."),
          flag("layer", "NAME", "The layer of a GeoPackage or a zip file that has several."),
          flag(
              "where",
              "COLUMN=VALUE",
              "Use only these rows, or with != all others. It may be repeated."),
          flag("date-order", "ORDER", "dmy or mdy, for dates such as 03/04/2020."),
          flag("stray", "RULE", "A station far from all others: drop (default) or keep."));

  private TableFlags() {}

  private static Flag flag(String key, String label, String help) {
    boolean repeatable = TableOptions.REPEATABLE.contains(key);
    return new Flag("--" + key, label, help, String.class, List.of(), repeatable, false);
  }

  static TableOptions options(Map<Flag, List<?>> flags) {
    TableOptions options = TableOptions.DEFAULT;
    for (Map.Entry<Flag, List<?>> given : flags.entrySet()) {
      for (Object value : given.getValue()) {
        options = options.with(given.getKey().name().substring(2), value.toString());
      }
    }
    String crs = options.crs();
    if (crs == null) {
      return options;
    }
    // A saved study then holds the system itself, and needs no .prj.
    String identifier = Crs.stated(crs).identifier();
    return options.with("crs", Crs.namesAFile(crs) ? identifier : crs);
  }
}
