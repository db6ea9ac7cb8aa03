package stakeout.study.internal.problem;

import com.google.common.base.Splitter;
import com.google.common.collect.Sets;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stakeout.core.InputException;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.table.UsualColumns;
import stakeout.geodata.internal.shared.text.Spelling;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.inputs.Measurements;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.Source;

/**
 * The data's stations, as a planner counts them. Rows of one name at one place are one station, and
 * so are nameless rows at one place.
 *
 * @param shielded those that are protected, or have too few readings to be closed
 */
public record StationList(List<Site> all, List<Site> shielded, RunningCosts costs) {
  private static final Pattern YES =
      Pattern.compile("(?iu)1(\\.0*)?|true|t|yes|y|x|ja|oui|s[ií]|sim");
  private static final Pattern NO =
      Pattern.compile("(?iu)|0(\\.0*)?|false|f|no|n|nein|non|não|na|-");

  static StationList of(OptimizeSpec spec, Inputs inputs) {
    String remedy =
        "`add`, `remove`, `save` and `protect` are about the stations of `data`; add that";
    Measurements data = inputs.data().orElseThrow(() -> spec.source().error(remedy));
    boolean named = UsualColumns.stationName(data.table()).isPresent();
    Map<Map.Entry<Site, String>, Site> distinct = new LinkedHashMap<>();
    for (Observation observation : inputs.designs().get(0).observations()) {
      Site site = observation.site();
      distinct.putIfAbsent(key(site, named), site);
    }
    Source at = spec.at(OptimizeSpec::protect);
    Set<String> names = new HashSet<>();
    spec.protect().forEach(item -> names.addAll(at.build(() -> names(item, data, at))));
    Set<Site> places = new HashSet<>(spec.closesStations() ? inputs.scant() : List.of());
    data.sites().stream()
        .filter(site -> !named && names.contains(site.label()))
        .forEach(places::add);
    List<Site> all = List.copyOf(distinct.values());
    return new StationList(
        all,
        all.stream().filter(site -> names.contains(site.label()) || places.contains(site)).toList(),
        new RunningCosts(spec, inputs));
  }

  /** Returns what tells a station from another. */
  static Map.Entry<Site, String> key(Site site, boolean named) {
    return Map.entry(site, named ? site.label() : "");
  }

  /** An item is a station's name, a column, or names between commas, in that order. */
  static List<String> names(String item, Measurements data, Source at) {
    Set<String> known = data.sites().stream().map(Site::label).collect(Collectors.toSet());
    if (known.contains(item)) {
      return List.of(item);
    }
    Optional<Column> column = data.table().find(item);
    if (column.isPresent()) {
      return IntStream.range(0, data.sites().size())
          .filter(row -> isMarked(column.get(), row, data.table()))
          .mapToObj(row -> data.sites().get(row).label())
          .toList();
    }
    List<String> names = Splitter.on(',').trimResults().omitEmptyStrings().splitToList(item);
    names.forEach(name -> requireKnown(name, known, data, at));
    return names;
  }

  static void requireKnown(String name, Set<String> known, Measurements data, Source at) {
    if (!known.contains(name)) {
      String nearest =
          Collections.min(
              known,
              Comparator.<String>comparingInt(
                      other -> Spelling.edits(Spelling.shown(name), Spelling.shown(other)))
                  .thenComparing(Comparator.naturalOrder()));
      throw new InputException(
          "%s: %s has no station or column '%s'; the nearest station's name is '%s'"
              .formatted(
                  at.name(), data.table().source(), Spelling.shown(name), Spelling.shown(nearest)));
    }
  }

  private static boolean isMarked(Column column, int row, Table table) {
    String cell = column.text(row);
    if (!YES.matcher(cell).matches() && !NO.matcher(cell).matches()) {
      throw new InputException(
          "%s: '%s' is '%s'; mark a protected station with yes or 1, and the others with no, 0 or nothing"
              .formatted(table.where(row), column.name(), Spelling.shown(cell)));
    }
    return YES.matcher(cell).matches();
  }

  /** Returns the stations that may close. Twins are equal sites, so this goes by identity. */
  public List<Site> closable() {
    Set<Site> kept = Sets.newIdentityHashSet();
    kept.addAll(shielded);
    return all.stream().filter(site -> !kept.contains(site)).toList();
  }
}
