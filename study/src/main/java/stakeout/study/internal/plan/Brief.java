package stakeout.study.internal.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import stakeout.core.internal.Checks;
import stakeout.study.internal.file.Yaml;
import stakeout.study.internal.read.Constraints;
import stakeout.study.internal.table.TableOptions;

/**
 * What a user tells {@code plan}.
 *
 * @param shapes the file of the region, the river's line or the network
 * @param additive the network's column of additive function values
 * @param snap how far a station may lie from a stream
 */
public record Brief(
    Path data,
    String value,
    boolean logarithmic,
    Action action,
    int count,
    Terrain terrain,
    Optional<Path> shapes,
    Optional<String> additive,
    Optional<Double> snap) {
  /** What happens to the network, and to how many sites. */
  public enum Action {
    ADD,
    REMOVE,
    /** A new network, which keeps no station. */
    SIZE
  }

  /** The kind of domain. */
  public enum Terrain {
    AREA,
    RIVER,
    NETWORK
  }

  /** Returns the study's domain and data, for a study file in this folder. */
  List<String> ground(TableOptions options, Path folder) {
    List<String> table = new ArrayList<>(List.of(Yaml.entry("file", Yaml.path(data, folder))));
    table.addAll(options.entries());
    List<String> source =
        new ArrayList<>(
            shapes.map(file -> List.of(Yaml.entry("file", Yaml.path(file, folder)))).orElse(table));
    if (shapes.isPresent()) {
      options.entries().stream()
          .filter(entry -> entry.startsWith("coordinates:"))
          .forEach(source::add);
    }
    additive.ifPresent(column -> source.add(Yaml.entry("additive", Yaml.text(column))));
    snap.ifPresent(limit -> source.add(Yaml.entry("snap", Yaml.number(limit))));
    String kind = terrain == Terrain.AREA ? "polygon" : terrain.name().toLowerCase(Locale.ROOT);
    String domain =
        terrain == Terrain.AREA && shapes.isEmpty()
            ? "hull: data"
            : Yaml.entry(kind, Yaml.section(source));
    table.add(Yaml.entry("value", Yaml.text(value)));
    if (logarithmic) {
      table.add("transform: log");
    }
    return List.of("domain: {" + domain + "}", Yaml.entry("data", Yaml.section(table)));
  }

  String optimize(int stations) {
    String flag = "--" + action.name().toLowerCase(Locale.ROOT);
    Checks.between(
        flag, count, 1, action == Action.REMOVE ? stations - 1 : Constraints.MAX_SIZE - stations);
    return switch (action) {
      case ADD -> "optimize: {size: " + (stations + count) + ", keep: data}";
      case REMOVE -> "optimize: {size: " + (stations - count) + ", candidates: data}";
      case SIZE -> "optimize: {size: " + count + "}";
    };
  }
}
