package stakeout.geodata.internal.shared.table;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.core.InputException;

/** Reads a longitude (axis 0) or a latitude (axis 1), with any columns that complete it. */
final class Degrees {
  private Degrees() {}

  static double[] read(Table table, Column column, int axis) {
    double[] degrees =
        column.numbers(axis == 0 ? NumberReader.Role.LONGITUDE : NumberReader.Role.LATITUDE);
    String stem = axis == 0 ? "(lon|long|longitude|lng)" : "(lat|latitude)";
    // Beside decimal degrees, lat_min would be the edge of a box.
    if (Arrays.stream(degrees).noneMatch(value -> Math.abs(value % 1) > 0)) {
      UsualColumns.first(table, stem + "(m|min|mins|minutes?)")
          .ifPresent(
              minutes -> {
                add(degrees, minutes, 60);
                UsualColumns.first(table, stem + "(s|sec|secs|seconds?)")
                    .ifPresent(seconds -> add(degrees, seconds, 3600));
              });
    }
    Optional<Column> letters =
        UsualColumns.first(
            table,
            stem
                + "(h|hem|hemi|hemisphere|dir|direction|ref)|"
                + stem
                + (axis == 0 ? "?ew" : "?ns"));
    if (letters.isPresent()) {
      applyLetters(degrees, letters.get(), axis == 0 ? "EW" : "NS");
    } else {
      applyHeading(table, degrees, column, axis);
    }
    for (int row = 0; row < degrees.length; row++) {
      if (isOffTheGlobe(degrees[row], axis)) {
        throw new InputException(
            column.describe(row)
                + " is no "
                + (axis == 0 ? "longitude (-180 to 360)" : "latitude (-90 to 90)")
                + ". If the columns are swapped, swap their names; if they are not degrees, use"
                + " --coordinates planar");
      }
    }
    return degrees;
  }

  static boolean isOffTheGlobe(double degrees, int axis) {
    return axis == 0 ? degrees < -180 || degrees > 360 : Math.abs(degrees) > 90;
  }

  private static void add(double[] degrees, Column column, int perDegree) {
    double[] parts = column.numbers(NumberReader.Role.LATITUDE);
    for (int row = 0; row < degrees.length; row++) {
      if (parts[row] < 0 || parts[row] > 60) {
        throw new InputException(
            column.describe(row)
                + " must be from 0 to 60; rename the column if it is no part of an angle");
      }
      degrees[row] += Math.copySign(parts[row] / perDegree, degrees[row]);
    }
  }

  private static void applyLetters(double[] degrees, Column column, String hemispheres) {
    for (int row = 0; row < degrees.length; row++) {
      String text = column.text(row).toUpperCase(Locale.ROOT);
      int side = text.isEmpty() ? -1 : hemispheres.indexOf(text.charAt(0));
      if (!Double.isNaN(degrees[row]) && (side < 0 || (side == 0 && degrees[row] < 0))) {
        throw new InputException(
            "%s must be %s or %s, and agree with the sign; correct it"
                .formatted(column.describe(row), hemispheres.charAt(0), hemispheres.charAt(1)));
      }
      degrees[row] = side == 1 ? 0 - Math.abs(degrees[row]) : degrees[row];
    }
  }

  /** Under "Longitude (W)", numbers without a sign count westward. */
  private static void applyHeading(Table table, double[] degrees, Column column, int axis) {
    String label = Heading.key(column.name() + column.unit().orElse(""));
    // The sign º becomes an o in a key.
    if (label.matches(
            ".*(lon|long|longitude?|lat|latitude?|deg|degrees?)o?(w|west|oeste|ouest|s(?<!degrees|itudes)|south|su[rld])|longitudo?o")
        && Arrays.stream(degrees).noneMatch(value -> value < 0)
        && IntStream.range(0, degrees.length)
            .noneMatch(
                row ->
                    Angles.looksLikeOne(column.text(row))
                        && column.text(row).matches(".*[NE].*"))) {
      Arrays.setAll(degrees, row -> 0 - degrees[row]);
      table.note(
          ": column '%s' counts degrees %s, so its numbers were made negative; if it does not,"
              + " change its heading",
          column.heading().label(), axis == 0 ? "west" : "south");
    }
  }
}
