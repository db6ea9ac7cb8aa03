package stakeout.designs.internal.gains;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Prior;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.criteria.WeightedTargets;

/**
 * Gains from a table for each tile and scenario. A tile is conditioned anew, when next it matters,
 * if a switch near it that it has no row for is thrown. No factor is kept, and the tables that were
 * used longest ago make way for new ones.
 */
final class TiledGains implements Gains {
  /** Fixed, and not a share of the heap, so that results do not depend on the machine. */
  private static final double MAX_BYTES = 1.5e8;

  private static final int AT_ONCE = 4;

  /** A tile's tables, one for each scenario, and the switches that their rows stand for. */
  private record Tables(List<GainTable> each, int[] members) {
    /** Returns a negative number for a switch that has no row. */
    int row(int item) {
      return Arrays.binarySearch(members, item);
    }

    double bytes() {
      return each.stream().mapToDouble(GainTable::bytes).sum();
    }
  }

  private final List<Prior.Scenario> scenarios;
  private final List<GainTable.Aim> aims;
  private final List<Observation> fixed;
  private final List<Observation> items;
  private final boolean[] on;
  private final boolean[] everOn;
  private final List<Tile> tiles;
  private final int[] home;
  private final double[] changes;
  private final BitSet stale = new BitSet();
  private final Map<Integer, Tables> live = new LinkedHashMap<>(16, 0.75f, true);
  private double work;

  TiledGains(
      List<Prior.Scenario> scenarios,
      List<GainTable.Aim> aims,
      List<Observation> fixed,
      List<Observation> items,
      boolean[] on,
      List<Tile> tiles) {
    this.scenarios = scenarios;
    this.aims = aims;
    this.fixed = fixed;
    this.items = items;
    this.on = on.clone();
    this.everOn = on.clone();
    this.tiles = tiles;
    this.home = new int[on.length];
    this.changes = new double[on.length];
    for (int k = 0; k < tiles.size(); k++) {
      for (int item : tiles.get(k).own()) {
        home[item] = k;
      }
    }
    stale.set(0, tiles.size());
    refreshAll();
  }

  private Tables condition(Tile tile) {
    int[] members =
        IntStream.concat(Arrays.stream(tile.own()), tile.near().stream().filter(j -> everOn[j]))
            .sorted()
            .toArray();
    boolean[] state = new boolean[members.length];

    for (int k = 0; k < members.length; k++) {
      state[k] = on[members[k]];
    }
    List<GainTable> each = new ArrayList<>();
    for (int s = 0; s < scenarios.size(); s++) {
      GainTable.Aim aim = aims.get(s);
      int[] counted = tile.targets();
      WeightedTargets targets = aim.targets().select(counted);
      // A neighbourhood could not estimate the trend, and the whole network all but knows it.
      Model model =
          tiles.size() > 1 || tile.fixed().length < fixed.size()
              ? scenarios.get(s).model().withKnownMean()
              : scenarios.get(s).model();
      each.add(
          new GainTable(
              model,
              Indices.pick(fixed, tile.fixed()),
              Indices.pick(items, members),
              state,
              new GainTable.Aim(
                  targets,
                  aim.spread(),
                  aim.sharing(),
                  aim.loss().map(loss -> (t, error) -> loss.at(counted[t], error)))));
    }
    return new Tables(each, members);
  }

  private void read(int tile, Tables tables) {
    blend(tile, tables, tables.each.stream().map(GainTable::changes).toList(), changes);
  }

  private void blend(int tile, Tables tables, List<double[]> each, double[] out) {
    for (int row = 0; row < tables.members.length; row++) {
      int item = tables.members[row];
      if (home[item] == tile) {
        out[item] = 0;
        for (int s = 0; s < each.size(); s++) {
          out[item] += scenarios.get(s).weight() * each.get(s)[row];
        }
      }
    }
    tables.each.forEach(table -> work += table.takeWork());
  }

  private void keep(int tile, Tables tables) {
    read(tile, tables);
    stale.clear(tile);
    live.put(tile, tables);
    while (live.size() > 1 && live.values().stream().mapToDouble(Tables::bytes).sum() > MAX_BYTES) {
      live.remove(live.keySet().iterator().next());
    }
  }

  @Override
  public double change(int item) {
    return changes[item];
  }

  @Override
  public boolean refresh(int item) {
    boolean was = stale.get(home[item]);
    if (was) {
      keep(home[item], condition(tiles.get(home[item])));
    }
    return was;
  }

  @Override
  public void refreshAll() {
    Lists.partition(stale.stream().boxed().toList(), AT_ONCE).forEach(this::conditionAll);
  }

  private void conditionAll(List<Integer> batch) {
    List<Tables> made = Parallel.map(batch.size(), k -> condition(tiles.get(batch.get(k))));
    IntStream.range(0, batch.size()).forEach(k -> keep(batch.get(k), made.get(k)));
  }

  @Override
  public boolean hasRegions() {
    return tiles.size() > 1;
  }

  @Override
  public void visit(List<Integer> wanted, Consumer<List<Integer>> visitor, BooleanSupplier enough) {
    Map<Integer, List<Integer>> byTile =
        wanted.stream()
            .collect(Collectors.groupingBy(item -> home[item], TreeMap::new, Collectors.toList()));
    for (List<Integer> batch : Lists.partition(List.copyOf(byTile.keySet()), AT_ONCE)) {
      conditionAll(batch.stream().filter(tile -> live.get(tile) == null).toList());
      for (int tile : batch) {
        visitor.accept(Objects.requireNonNull(byTile.get(tile)));
        if (enough.getAsBoolean()) {
          return;
        }
      }
    }
  }

  @Override
  public void toggle(int item) {
    on[item] = !on[item];
    everOn[item] = true;
    // The search looks over all the switches between two throws.
    work += 1e4 + 40.0 * on.length;
    for (int k = 0; k < tiles.size(); k++) {
      if (k == home[item] || tiles.get(k).near().get(item)) {
        Tables tables = live.get(k);
        int row = tables == null ? -1 : tables.row(item);
        if (tables != null
            && row >= 0
            && tables.each.stream().allMatch(table -> Double.isFinite(table.changes()[row]))) {
          tables.each.forEach(table -> table.toggle(row));
          read(k, tables);
        } else {
          live.remove(k);
          stale.set(k);
        }
      }
    }
  }

  @Override
  public Optional<double[]> preview(int item) {
    if (!live.containsKey(home[item])) {
      keep(home[item], condition(tiles.get(home[item])));
    }
    Tables tables = Objects.requireNonNull(live.get(home[item]));
    double[] preview = changes.clone();
    blend(
        home[item],
        tables,
        tables.each.stream().map(table -> table.preview(tables.row(item))).toList(),
        preview);
    return Optional.of(preview);
  }

  @Override
  public double work() {
    return work;
  }
}
