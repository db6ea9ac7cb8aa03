package stakeout.study.internal.result;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import stakeout.core.CoordinateSystem;
import stakeout.core.Site;
import stakeout.geodata.internal.shared.crs.Reprojection;
import stakeout.report.internal.shared.table.Rows;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.problem.Problem;

/** The columns that say where a row is, in the user's coordinates. */
public final class PlaceColumns {
  private static final int DIGITS = 8;

  private PlaceColumns() {}

  /** Adds them to a table. A row without a site leaves them empty. */
  public static <T> Rows<T> add(
      Rows<T> table, Ground ground, Function<T, ? extends @Nullable Site> site) {
    List<String> names = ground.axisNames();
    for (int axis = 0; axis < names.size(); axis++) {
      int own = axis;
      ToDoubleFunction<T> value = of(site, at -> ground.userCoordinates(at)[own]);
      List<String> labels = ground.labels(axis);
      if (labels.isEmpty()) {
        table.number(names.get(axis), names.get(axis), DIGITS, value);
      } else {
        table.text(names.get(axis), names.get(axis), row -> word(labels, value.applyAsDouble(row)));
      }
    }
    Optional<Reprojection> toLonLat = ground.toLonLat();
    if (toLonLat.isPresent() && ground.system() == CoordinateSystem.PLANAR) {
      Function<Site, double[]> written = ground::userCoordinates;
      Function<Site, double[]> degrees = written.andThen(at -> toLonLat.get().apply(at[0], at[1]));
      table.number("lon", "lon", DIGITS, of(site, at -> degrees.apply(at)[0]));
      table.number("lat", "lat", DIGITS, of(site, at -> degrees.apply(at)[1]));
    }
    return ground.river().isEmpty()
        ? table
        : table.number("distance", "distance", of(site, at -> at.coordinate(0)));
  }

  /** Adds the places, and their zones if the study names any. */
  public static <T> Rows<T> addWithZones(Rows<T> table, Problem study, Function<T, Site> site) {
    add(table, study.ground(), site);
    return study.spec().zones().isEmpty()
        ? table
        : table.text("zone", "zone", site.andThen(study.inputs().zones()::nameAt));
  }

  private static String word(List<String> labels, double code) {
    return Double.isNaN(code) ? "" : labels.get((int) code - 1);
  }

  private static <T> ToDoubleFunction<T> of(
      Function<T, ? extends @Nullable Site> site, ToDoubleFunction<Site> value) {
    return row -> {
      Site at = site.apply(row);
      return at == null ? Double.NaN : value.applyAsDouble(at);
    };
  }
}
