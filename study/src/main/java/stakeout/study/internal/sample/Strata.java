package stakeout.study.internal.sample;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import stakeout.study.internal.ground.Zones;

/** Sorts a ground's units into its zones, as they are found. */
final class Strata {
  private record Found(IntStream.Builder units, DoubleSummaryStatistics sizes) {
    Found() {
      this(IntStream.builder(), new DoubleSummaryStatistics());
    }
  }

  private final Map<String, Found> byName = new LinkedHashMap<>();

  Strata(Zones zones) {
    zones.all().forEach(zone -> byName.put(zone.name(), new Found()));
  }

  /** A zone may be so small that it was missed when the zones were listed. */
  void add(String zone, int unit, double size) {
    Found found = byName.computeIfAbsent(zone, missed -> new Found());
    found.units.add(unit);
    found.sizes.accept(size);
  }

  /** Returns those that have any unit, and lets go of the lists. */
  List<Stratum> finish(IntToDoubleFunction mass, Stratum.Locator locator) {
    List<Stratum> strata = new ArrayList<>();
    byName.forEach(
        (name, found) -> {
          if (found.sizes.getCount() > 0) {
            strata.add(
                new Stratum(
                    name, found.sizes.getSum(), found.units.build().toArray(), mass, locator));
          }
        });
    byName.clear();
    return strata;
  }
}
