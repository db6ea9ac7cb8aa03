package stakeout.geodata.internal.vector;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import stakeout.core.InputException;
import stakeout.geodata.internal.text.Spelling;

/** What a caller wants of a file, which settles the choice among its layers. */
public enum ShapeKind {
  POINTS,
  LINES,
  POLYGONS,
  ANY;

  /** The kind of a geometry type's name, such as MULTIPOLYGON. */
  static ShapeKind named(String type) {
    String name = type.toUpperCase(Locale.ROOT);
    return name.contains("POINT")
        ? POINTS
        : name.contains("POLYGON") || name.contains("SURFACE")
            ? POLYGONS
            : name.contains("LINE") || name.contains("CURVE") ? LINES : ANY;
  }

  /**
   * The layer that the user named, or else the only one of this kind.
   *
   * @param named the names of the layers that the user wants, of this file or of others
   */
  public <T> T choose(
      String source,
      List<T> layers,
      Function<T, String> name,
      Function<T, ShapeKind> kind,
      List<String> named) {
    List<T> fitting =
        layers.stream()
            .filter(layer -> this == ANY || kind.apply(layer) == ANY || kind.apply(layer) == this)
            .toList();
    List<T> pool = fitting.isEmpty() ? layers : fitting;
    List<T> wanted =
        pool.stream()
            .filter(layer -> named.stream().anyMatch(name.apply(layer)::equalsIgnoreCase))
            .toList();
    List<T> left = wanted.isEmpty() ? pool : wanted;
    if (left.size() == 1) {
      return left.get(0);
    }
    throw new InputException(
        left.isEmpty()
            ? source
                + " holds no layer that can be read; export the data as CSV, GeoJSON, a shapefile"
                + " or GeoTIFF"
            : "%s has several layers that may be meant (%s); choose one with --layer"
                .formatted(
                    source,
                    left.stream()
                        .limit(30)
                        .map(name)
                        .map(Spelling::shown)
                        .collect(Collectors.joining(", "))));
  }
}
