package stakeout.geodata.internal.vector;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import stakeout.core.InputException;
import stakeout.geodata.ShapeKind;
import stakeout.geodata.internal.shared.text.Spelling;

/** Chooses among the layers of a file. */
public final class LayerChoice {
  private LayerChoice() {}

  /**
   * The layer that the user named, or else the only one of the kind sought.
   *
   * @param named the names of the layers that the user wants, of this file or of others
   */
  public static <T> T of(
      ShapeKind sought,
      String source,
      List<T> layers,
      Function<T, String> name,
      Function<T, ShapeKind> kind,
      List<String> named) {
    List<T> fitting =
        layers.stream()
            .filter(
                layer ->
                    sought == ShapeKind.ANY
                        || kind.apply(layer) == ShapeKind.ANY
                        || kind.apply(layer) == sought)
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
