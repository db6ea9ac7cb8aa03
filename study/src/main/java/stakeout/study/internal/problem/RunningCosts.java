package stakeout.study.internal.problem;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import stakeout.core.Site;
import stakeout.geodata.internal.shared.table.UsualColumns;
import stakeout.geodata.internal.shared.text.Spelling;
import stakeout.study.internal.inputs.Amounts;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.inputs.Measurements;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.Source;

/** What each of the data's stations costs to run, which is 1 unless a column says. */
public final class RunningCosts {

  private final Map<Map.Entry<Site, String>, Double> costs = new HashMap<>();
  private final boolean named;
  private final boolean priced;

  RunningCosts(OptimizeSpec spec, Inputs inputs) {
    Measurements data = inputs.data().orElseThrow();
    this.named = UsualColumns.stationName(data.table()).isPresent();
    this.priced = spec.runningCost().isPresent();
    if (priced) {
      Source at = spec.at(OptimizeSpec::runningCost);
      String column = spec.runningCost().orElseThrow();
      double[] amounts = at.build(() -> Amounts.of(data.table(), column, "running cost"));
      boolean steady =
          inputs.histories().stream().allMatch(dated -> dated.describesStations(column));
      for (int row = 0; row < amounts.length; row++) {
        Double earlier = costs.put(StationList.key(data.sites().get(row), named), amounts[row]);
        steady &= earlier == null || earlier == amounts[row];
      }
      if (!steady) {
        throw at.error(
            "%s: the column '%s' differs between the rows of one station; give each station one cost"
                .formatted(at.name(), Spelling.shown(column)));
      }
    }
  }

  public double of(Site station) {
    return priced ? Objects.requireNonNull(costs.get(StationList.key(station, named))) : 1;
  }

  public double of(List<Site> stations) {
    return stations.stream().mapToDouble(this::of).sum();
  }
}
