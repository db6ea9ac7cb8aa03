package stakeout.geodata.internal.shared.table;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the columns that station lists usually have, by their usual names. */
public final class UsualColumns {
  private static final String ANGLE =
      "(dec|decimal|gps|site|station|wgs84|nad83)?(%s)(va|dd|dms|dec|decimal|measure)?(d|deg|degrees?)?(%s)?(wgs84|nad83|nad27|4326)?";
  private static final String LENGTH =
      "(utm|point|coord|coordinate|pos|loc|proj|rd)?(%s)(coord|coords|coordinate|pos|loc|utm|proj|rd)?(m|km|ft|feet|meters|metres)?";
  static final List<String> LONGITUDE =
      List.of(
          "lon|long|longitude|lng",
          ANGLE.formatted(
              "lon|long|longitude|lng|longitud|longitudine|langengrad|laengengrad|lengtegraad",
              "e|w|east|west"));
  static final List<String> LATITUDE =
      List.of(
          "lat|latitude",
          ANGLE.formatted(
              "lat|latitude|latitud|latitudine|breitengrad|breedtegraad", "n|s|north|south"));
  static final List<String> X =
      List.of("x", LENGTH.formatted("x|eastings?|east|rechtswert|ostwert|este") + "|utme");
  static final List<String> Y =
      List.of("y", LENGTH.formatted("y|northings?|north|hochwert|nordwert|norte") + "|utmn");
  static final List<String> Z = List.of("z", LENGTH.formatted("z"));

  private static final List<String> DISTANCE =
      List.of(
          "(river|stream|channel|along)(dist|distance)?(km|m|mi|miles?|kilomet(er|re)s?)|(river|stream|channel|along)(dist|distance)|r(km|m)|chainage(km|m)?",
          "(dist|distance)(km|m|mi|miles|ft)?",
          "(dist|distance)(from|along|upstream|downstream).*|km");
  private static final String STATION =
      "stations?|site|well|borehole|gauge|gage|stn|messstellen?|pegel|brunnen|estacion|estacao|pozo|poco|poste|posto|stazione";
  private static final List<String> STATION_NAMES =
      List.of(
          "station|site|well|borehole|gauge|gage",
          "(station|site|well|borehole|gauge|gage|stn)(id|no|nr|num|number|code)|monitoringlocationidentifier",
          "(aqs|monitoring)?(%1$s)(id|no|nr|num|number|nummer|code|identifier)?|(id|cd|cod|code|codigo|num|numer|numero)(de|da|dela)?(%1$s|sta)|locationidentifier|locations?id|indicativo|codigo|codebss"
              .formatted(STATION),
          "name|(station|site|well|stn)(name|nm)",
          "(local|monitoring)?(%1$s|location)(name|nm)|(nom|nombre|nome|libelle)(de|da|dela)?(%1$s|usuel)?|dcnome|location"
              .formatted(STATION),
          "id|pid|code|label|point|pointid");
  private static final List<String> NAME =
      Stream.concat(STATION_NAMES.stream(), Stream.of("sample|sampleid|fid")).toList();
  private static final List<String> QUANTITY =
      List.of(
          "characteristicname|resultcharacteristic|(aqs)?parameter(name|desc|description)|libelleparametre",
          "parameters?|param|parametre|parametro|characteristic|analyte|determinand(label)?|constituent|pollutant|polluant|contaminante|poluente|substance|compound|chemical(name)?|variable|element|quantity|indicator|messgro(ss|ß)e|kenngro(ss|ß)e|stoff|schadstoff|komponente|magnitud",
          "(aqs)?param(eter)?(code|cd|id)|parmcd|parmnm|usgspcode");
  private static final List<String> UNIT =
      List.of(
          "resultmeasuremeasureunitcode|resultmeasureunit",
          "(result|value|parameter|measure(ment)?)?(units?|uom)(ofmeasure(ment)?)?|(ma(ss|ß))?einheit|unite(demesure)?|symboleunite|unidad(es?)?|unita");

  private static final Pattern FIRST_AXIS =
      Pattern.compile(String.join("|", X) + "|x1|" + String.join("|", LONGITUDE));
  private static final Pattern SECOND_AXIS =
      Pattern.compile(String.join("|", Y) + "|x2|" + String.join("|", LATITUDE));

  private UsualColumns() {}

  /** Whether some labels include the names of two coordinates. */
  static boolean namesAPair(List<String> labels) {
    List<String> keys =
        labels.stream()
            .filter(label -> !label.isEmpty() && Character.isLetter(label.charAt(0)))
            .map(label -> Heading.key(Heading.of(label, "").name()))
            .toList();
    return (keys.stream().anyMatch(FIRST_AXIS.asMatchPredicate())
            && keys.stream().anyMatch(SECOND_AXIS.asMatchPredicate()))
        || !AxisWords.angles(keys).isEmpty()
        || !AxisWords.lengths(keys).isEmpty();
  }

  /** Whether the user or the header names the coordinates. */
  static boolean namesItsPlaces(Table table) {
    return table.options().x() != null || namesAPair(table.origin().labels);
  }

  /** Whether a label names the stations or the dates, as the first of a wide table does. */
  static boolean namesTheRows(String label) {
    String key = Heading.key(label);
    return Stream.concat(STATION_NAMES.stream(), DateColumn.NAMES.stream()).anyMatch(key::matches);
  }

  /** The likeliest column to name the station of each row, where stations may recur. */
  public static Optional<Column> station(Table table) {
    return stationCandidates(table).stream().findFirst();
  }

  static List<Column> stationCandidates(Table table) {
    return all(table, STATION_NAMES);
  }

  /** The columns that may say what each row measures, the likeliest first. */
  public static List<Column> quantities(Table table) {
    return all(table, QUANTITY);
  }

  /** The column that gives the unit of each row's value. */
  public static Optional<Column> unit(Table table) {
    return best(table, UNIT).stream().findFirst();
  }

  /** Adds the column "site" to an EPA file, whose site numbers start again in every county. */
  static Table withWholeSiteCodes(Table table) {
    List<Column> parts = all(table, List.of("statecode", "countycode", "sitenum(ber)?"));
    return parts.size() != 3 || !matching(table, "site|station").isEmpty()
        ? table
        : table.with(
            "site",
            false,
            row -> parts.stream().map(part -> part.text(row)).collect(Collectors.joining("-")));
  }

  /**
   * The column that tells the stations apart: the likeliest without repeats, else the likeliest.
   */
  public static Optional<Column> stationName(Table table) {
    List<Column> candidates = all(table, NAME);
    return candidates.stream()
        .filter(column -> isDistinct(column, table.rowCount()))
        .findFirst()
        .or(() -> candidates.stream().findFirst());
  }

  /** The column of distances along a river. Of several, the first is taken, with a warning. */
  public static Optional<Column> riverDistance(Table table) {
    List<Column> found = best(table, DISTANCE);
    if (found.size() > 1) {
      table.note(
          ": several columns may be the distance along the river (%s); the first was taken. Rename"
              + " the right one to river_km or chainage",
          Table.names(found));
    }
    return found.stream().findFirst();
  }

  /** The columns that fit the earliest pattern that any fits. */
  static List<Column> best(Table table, List<String> patterns) {
    for (String pattern : patterns) {
      List<Column> found = matching(table, pattern);
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  /** The first of those. */
  static Optional<Column> first(Table table, String... patterns) {
    return best(table, List.of(patterns)).stream().findFirst();
  }

  /** The columns that fit any of the patterns, in the patterns' order. */
  static List<Column> all(Table table, List<String> patterns) {
    return patterns.stream()
        .flatMap(pattern -> matching(table, pattern).stream())
        .distinct()
        .toList();
  }

  static boolean fits(Column column, List<String> patterns) {
    return column.key().matches(String.join("|", patterns));
  }

  private static List<Column> matching(Table table, String pattern) {
    Pattern compiled = Pattern.compile(pattern);
    return table.columns().stream()
        .filter(column -> compiled.matcher(column.key()).matches() && !column.isBlank())
        .toList();
  }

  private static boolean isDistinct(Column column, int rows) {
    Set<String> seen = new HashSet<>();
    for (int row = 0; row < rows; row++) {
      if (column.text(row).isEmpty() || !seen.add(column.text(row))) {
        return false;
      }
    }
    return true;
  }
}
