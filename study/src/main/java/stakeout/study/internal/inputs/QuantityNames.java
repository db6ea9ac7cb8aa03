package stakeout.study.internal.inputs;

import com.google.common.collect.ImmutableMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import stakeout.core.InputException;
import stakeout.core.internal.shared.Checks;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.RowFilter;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.text.Spelling;
import stakeout.study.internal.Run;
import stakeout.study.internal.ground.Labels;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.QuantitiesSpec;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.StudySpec;

/** Settles which quantities a study has, and holds their limits and priorities to those. */
public final class QuantityNames {

  private QuantityNames() {}

  /**
   * Returns the study with its quantities listed, and spelt alike in every key. One that has only
   * the data's value has that one's limit as its threshold, and no such section.
   */
  public static StudySpec settled(StudySpec study, Run run) {
    QuantitiesSpec asked = study.quantities().orElse(null);
    if (asked == null) {
      return study;
    }
    DataSpec data =
        study
            .data()
            .filter(given -> given.value().isPresent() || !asked.names().isEmpty())
            .filter(given -> given.value().isPresent() || asked.column().isEmpty())
            .orElseThrow(() -> withoutValues(asked));
    List<String> names = names(asked, data, run);
    QuantitiesSpec spec =
        new QuantitiesSpec(
            asked.source(),
            asked.column(),
            names,
            respelt(asked.threshold(), names, asked.at(QuantitiesSpec::threshold)),
            respelt(asked.priority(), names, asked.at(QuantitiesSpec::priority)),
            respelt(asked.own(), names, asked.at(QuantitiesSpec::own)));
    checkPriorities(spec);
    if (study.threshold().isPresent() && (names.size() > 1 || !spec.threshold().isEmpty())) {
      Source at = study.at(StudySpec::threshold);
      throw at.error(
          "%s is %s, but not of which quantity; give each its own, as in %s"
              .formatted(
                  at.name(),
                  Checks.show(study.threshold().get()),
                  (at.file() == null ? "--threshold %s=%s" : "`quantities: {threshold: {%s: %s}}`")
                      .formatted(names.get(0), Checks.show(study.threshold().get()))));
    }
    if (!spec.areSeveral()) {
      return spec.only(names.get(0), study)
          .edit(StudySpec::threshold, own -> own.or(study::threshold));
    }
    QuantitiesSpec limited =
        study
            .threshold()
            .map(limit -> spec.with(QuantitiesSpec::threshold, Map.of(names.get(0), limit)))
            .orElse(spec);
    return study
        .give(StudySpec::quantities, limited)
        .with(StudySpec::threshold, Optional.empty())
        .giveWithin(DataSpec::value, data.value().orElse(names.get(0)));
  }

  private static InputException withoutValues(QuantitiesSpec asked) {
    return asked
        .source()
        .error(
            asked.source().file() == null
                ? "--quantities, --priority and --threshold NAME=V need a table and --value; give"
                    + " both"
                : "`quantities` needs `data` with a `value`; add it");
  }

  private static List<String> names(QuantitiesSpec asked, DataSpec data, Run run) {
    UnaryOperator<String> spelled = Labels.speller(RowFilter.ALIKE, List.of());
    List<String> listed = asked.names().stream().map(spelled).distinct().toList();
    if (asked.column().isEmpty()) {
      return few(listed.isEmpty() ? List.of(data.value().orElseThrow()) : listed, asked.source());
    }
    Source at = asked.at(QuantitiesSpec::column);
    String flag = at.file() == null ? "--quantities" : at.name();
    Table table = run.table(data.file());
    Column column = at.build(() -> table.column(asked.column().get()));
    List<String> found =
        List.copyOf(at.build(() -> RowGroups.of(table, column, flag, run)).keySet());
    Source written = asked.at(QuantitiesSpec::names);
    return few(
        listed.isEmpty() ? found : listed.stream().map(one -> among(one, found, written)).toList(),
        at);
  }

  private static List<String> few(List<String> names, Source at) {
    if (names.size() > QuantitiesSpec.MOST) {
      throw at.error(
          "there are %s quantities, each with a model of its own, and the limit is %s; select some with --where, or check the column: it has %s"
              .formatted(names.size(), QuantitiesSpec.MOST, Checks.abbreviate(names)));
    }
    return names;
  }

  private static <T> Map<String, T> respelt(Map<String, T> given, List<String> names, Source at) {
    Map<String, T> spelt = new LinkedHashMap<>();
    given.forEach(
        (name, value) -> {
          if (spelt.put(among(name, names, at), value) != null) {
            throw at.error(at.name() + " names '" + Spelling.shown(name) + "' twice; keep one");
          }
        });
    return ImmutableMap.copyOf(spelt);
  }

  private static String among(String name, List<String> names, Source at) {
    return names.stream()
        .filter(known -> RowFilter.ALIKE.compare(known, name) == 0)
        .findFirst()
        .orElseThrow(
            () ->
                at.error(
                    "%s names '%s', which is not among the quantities: %s; correct the name, or leave it out"
                        .formatted(at.name(), Spelling.shown(name), Checks.abbreviate(names))));
  }

  private static void checkPriorities(QuantitiesSpec spec) {
    Source at = spec.at(QuantitiesSpec::priority);
    spec.priority()
        .forEach(
            (name, weight) ->
                at.build(() -> Checks.nonNegative(at.name() + " of " + name, weight)));
    if (spec.names().stream().allMatch(name -> spec.priority().getOrDefault(name, 1.0) == 0)) {
      throw at.error(at.name() + " is 0 for every quantity; let at least one count");
    }
  }
}
