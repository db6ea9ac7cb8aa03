package stakeout.study.internal.ground;

import com.google.common.primitives.Doubles;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import stakeout.core.Covariate;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.geodata.internal.shared.vector.Feature;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.ZonesSpec;

/** What tells each place's zone: polygons, a raster of classes, or a column. */
interface ZoneSource {
  /** Names that are numbers go by their values, and before words. */
  Comparator<String> BY_NAME =
      Comparator.<String, Double>comparing(
              Doubles::tryParse, Comparator.nullsLast(Comparator.naturalOrder()))
          .thenComparing(String.CASE_INSENSITIVE_ORDER);

  Zones on(Domain domain);

  static ZoneSource read(ZonesSpec spec, MapFiles files) {
    if (spec.column().isPresent()) {
      return ColumnZones.read(spec.column().get(), files);
    }
    FileSpec file = spec.file().orElseThrow(() -> spec.source().lacks("file"));
    List<Feature> polygons = files.polygons(file);
    return polygons.isEmpty()
        ? ofClasses(files.cells(file, spec.name().orElse("zone")), files.ground())
        : PolygonZones.of(polygons, spec.name(), files);
  }

  private static ZoneSource ofClasses(Covariate cells, Ground ground) {
    Function<Site, String> nameAt =
        site -> {
          double code = cells.at(site.coordinates());
          if (!Double.isNaN(code) && code != Math.rint(code)) {
            throw new InputException(
                "the raster of zones has the value %s, which is no class; give one of whole numbers"
                    .formatted(Checks.show(code)));
          }
          return Double.isNaN(code) ? Zones.ELSEWHERE : Long.toString((long) code);
        };
    return domain -> Zones.counted(domain, Extent.of(domain, ground), BY_NAME, nameAt);
  }
}
