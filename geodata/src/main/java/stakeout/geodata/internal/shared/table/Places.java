package stakeout.geodata.internal.shared.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.text.Spelling;

/**
 * The rows of a table that have a place.
 *
 * @param table those rows only: row i of it lies at {@code points[i]}
 * @param points the user's coordinates; longitude comes before latitude
 * @param lonLat whether they are degrees on the globe
 * @param axes the coordinate columns, for their names and units
 */
public record Places(Table table, double[][] points, boolean lonLat, List<Column> axes) {

  /** The places, in as many dimensions as the columns show; x and y come before lon and lat. */
  public static Places of(Table table) {
    return of(table, Coordinates.AUTO, 0);
  }

  /**
   * The places of a table. Rows without one are left out, with a warning.
   *
   * @param preferred which pair to take if the file has both. LONLAT also says that the other files
   *     of the study are in degrees, so x and y that fit the globe are then taken as degrees
   * @param dimension how many coordinates are needed, or 0 for as many as the columns show. A
   *     column z is a coordinate only if 3 are asked for, since it is so often the value
   */
  public static Places of(Table table, Coordinates preferred, int dimension) {
    return find(table, preferred, dimension)
        .orElseThrow(
            () ->
                table.refusal(
                    ": found no columns for %s coordinates. Call them x and y, lon and lat, or x1,"
                        + " x2, ..., or name them with --x and --y. %s%s",
                    dimension == 0 ? "the" : dimension,
                    LongTable.lacksOnlyPlaces(table)
                        ? "If the places are in another file, name it with --stations. "
                        : "",
                    table.describeColumns()));
  }

  /** As {@link #of(Table, Coordinates, int)}, but empty if there are no coordinate columns. */
  public static Optional<Places> find(Table table, Coordinates preferred, int dimension) {
    return Axes.find(table, preferred, dimension)
        .map(
            axes ->
                table.places(
                    inDegreesIfFitting(table, axes, preferred), found -> read(table, found)));
  }

  /**
   * The system of the points, if it is known. Degrees are on WGS 84 unless the file or the user
   * states another geographic system.
   */
  public Optional<Crs> crs() {
    return crs(table, axes, lonLat);
  }

  /** The system of a table's planar columns, or else of its degrees, without reading them. */
  public static Optional<Crs> crs(Table table) {
    Table quiet = table.unreported();
    return Axes.find(quiet, Coordinates.PLANAR, 2)
        .flatMap(axes -> crs(quiet, axes.columns(), axes.lonLat()));
  }

  private static Optional<Crs> crs(Table table, List<Column> axes, boolean lonLat) {
    Optional<Crs> stated = table.crs();
    if (lonLat) {
      return stated.filter(Crs::isGeographic).or(() -> Optional.of(Crs.WGS84));
    }
    boolean properties =
        table.origin().geometry != Coordinates.AUTO && axes.get(0) != table.columns().get(0);
    return stated.filter(crs -> !crs.isGeographic() && axes.size() == 2 && !properties);
  }

  private static Axes inDegreesIfFitting(Table table, Axes axes, Coordinates preferred) {
    if (axes.lonLat()
        || axes.columns().size() != 2
        || preferred != Coordinates.LONLAT
        || table.options().coordinates() != Coordinates.AUTO
        || table.crs().isPresent()
        || table.origin().geometry != Coordinates.AUTO) {
      return axes;
    }
    for (int axis = 0; axis < 2; axis++) {
      for (double value : axes.columns().get(axis).numbers(NumberReader.Role.PLANAR)) {
        if (Degrees.isOffTheGlobe(value, axis)) {
          return axes;
        }
      }
    }
    table.note(
        ": the columns %s were taken as longitude and latitude, to match the other files; set"
            + " --coordinates lonlat or planar to settle it",
        Table.names(axes.columns()));
    return new Axes(axes.columns(), true);
  }

  private static Places read(Table table, Axes axes) {
    int dimension = axes.columns().size();
    double[][] byAxis = new double[dimension][];
    for (int axis = 0; axis < dimension; axis++) {
      Column column = axes.columns().get(axis);
      byAxis[axis] =
          axes.lonLat()
              ? Degrees.read(table, column, axis)
              : column.numbers(NumberReader.Role.PLANAR);
    }
    if (!axes.lonLat()) {
      warnIfDegrees(table, axes, byAxis);
    }
    BitSet placeless = new BitSet();
    List<double[]> points = new ArrayList<>();
    int[] placed = new int[table.rowCount()];
    for (int row = 0; row < table.rowCount(); row++) {
      double[] point = new double[dimension];
      boolean complete = true;
      for (int axis = 0; axis < dimension; axis++) {
        point[axis] = byAxis[axis][row];
        complete &= !Double.isNaN(point[axis]);
      }
      if (complete) {
        placed[points.size()] = row;
        points.add(point);
      } else {
        placeless.set(axes.columns().get(0).sourceRow(row));
      }
    }
    if (points.isEmpty()) {
      throw table.refusal(
          ": no row has a place in the columns %s; name others with --x and --y",
          Table.names(axes.columns()));
    }
    if (!placeless.isEmpty()) {

      table.note(
          ": left out %s without a place (%s)",
          Spelling.counted(placeless.cardinality(), "row"), table.origin().list(placeless));
    }
    Table kept = placeless.isEmpty() ? table : table.select(Arrays.copyOf(placed, points.size()));
    List<Column> columns =
        axes.columns().stream()
            .map(column -> kept.columns().get(table.columns().indexOf(column)))
            .toList();
    return new Places(kept, points.toArray(double[][]::new), axes.lonLat(), columns);
  }

  /**
   * GIS programs call longitude and latitude X and Y, and degrees taken as lengths are distorted.
   */
  private static void warnIfDegrees(Table table, Axes axes, double[][] byAxis) {
    boolean likely =
        byAxis.length == 2
            && table.crs().isEmpty()
            && table.options().coordinates() == Coordinates.AUTO
            && table.origin().geometry == Coordinates.AUTO;
    boolean unknownNames =
        table.hasHeader()
            && table.options().x() != null
            && !UsualColumns.namesAPair(axes.columns().stream().map(Column::name).toList());
    for (int axis = 0; likely && axis < 2; axis++) {
      var range = Arrays.stream(byAxis[axis]).filter(Double::isFinite).summaryStatistics();
      likely =
          !Degrees.isOffTheGlobe(range.getMin(), axis)
              && !Degrees.isOffTheGlobe(range.getMax(), axis)
              && (unknownNames
                  || Math.min(Math.abs(range.getMin()), Math.abs(range.getMax()))
                      > Math.max(2, range.getMax() - range.getMin()))
              && Arrays.stream(byAxis[axis])
                  .anyMatch(value -> Math.abs(value - Math.rint(value)) > 0);
    }
    if (likely) {
      table.note(
          ": the columns %s were taken as distances on a plane; if they are longitude and latitude,"
              + " set --coordinates lonlat",
          Table.names(axes.columns()));
    }
  }
}
