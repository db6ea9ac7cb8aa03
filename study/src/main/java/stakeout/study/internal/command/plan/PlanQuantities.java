package stakeout.study.internal.command.plan;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import stakeout.geodata.internal.shared.table.Censored;
import stakeout.study.internal.Run;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.QuantitiesSpec;
import stakeout.study.internal.spec.QuantitiesSpec.Own;
import stakeout.study.internal.spec.StudySpec;

/**
 * The steps of a plan, taken for each of several quantities. What they find of one stands under its
 * name, and what they find of the table holds for all.
 */
record PlanQuantities(Run run) {

  StudySpec completed(StudySpec asked) {
    StudySpec study = PlanGround.settled(recognised(dated(asked)));
    return modelled(ofRuns(study));
  }

  private Map<String, StudySpec> each(StudySpec study, BiFunction<StudySpec, Run, StudySpec> step) {
    QuantitiesSpec quantities = study.quantities().orElseThrow();
    return Maps.toMap(
        quantities.names(),
        name -> run.part(name, own -> step.apply(quantities.only(name, study), own)));
  }

  /** The table is a history if any quantity's readings are one. */
  private StudySpec dated(StudySpec asked) {
    return each(asked, PlanData::asHistory).values().stream()
            .anyMatch(own -> own.history().isPresent())
        ? PlanData.dated(asked)
        : asked.with(StudySpec::history, Optional.empty());
  }

  private StudySpec recognised(StudySpec asked) {
    StudySpec study =
        asked
            .editWithin(DataSpec::limits, any -> Optional.empty())
            .editWithin(DataSpec::direction, any -> Optional.empty());
    for (Map.Entry<String, StudySpec> one : each(asked, PlanValues::recognised).entrySet()) {
      DataSpec data = one.getValue().data().orElseThrow();
      study =
          own(
              study,
              one.getKey(),
              keys -> keys.with(Own::limits, data.limits()).with(Own::direction, data.direction()));
      if (data.file().options().censored() == Censored.MODEL) {
        study =
            study.editWithin(
                DataSpec::file,
                file -> file.edit(FileSpec::options, options -> options.with("censored", "model")));
      }
    }
    return study;
  }

  /** Slopes are those of one value, so none are looked for. */
  private StudySpec ofRuns(StudySpec asked) {
    StudySpec runs =
        PlanData.asRuns(asked.editWithin(DataSpec::value, any -> Optional.empty()), run);
    return PlanInputs.recognised(runs, run)
        .editWithin(DataSpec::value, none -> asked.data().flatMap(DataSpec::value));
  }

  private StudySpec modelled(StudySpec asked) {
    StudySpec study = PlanModel.onKnownPlaces(asked);
    for (StudySpec one : each(asked, PlanClasses::recognised).values()) {
      study = study.with(StudySpec::model, one.model());
      for (String name : one.data().orElseThrow().classes()) {
        study = study.edit(StudySpec::data, data -> data.map(all -> all.withClasses(name)));
      }
    }
    study =
        study.editWithin(
            DataSpec::classes, all -> all.stream().filter(name -> !name.contains("=")).toList());
    Map<String, StudySpec> chosen = each(study, PlanModel::chosen);
    StudySpec first = chosen.values().iterator().next();
    ModelSpec shared = study.model().with(ModelSpec::choose, first.model().choose());
    study = study.with(StudySpec::model, shared).with(StudySpec::prior, first.prior());
    for (Map.Entry<String, StudySpec> one : chosen.entrySet()) {
      ModelSpec model = one.getValue().model();
      study =
          model.equals(shared)
              ? study
              : own(study, one.getKey(), keys -> keys.give(Own::model, model));
    }
    return study;
  }

  private static StudySpec own(StudySpec study, String name, UnaryOperator<Own> change) {
    return study.editWithin(
        QuantitiesSpec::own,
        old -> {
          Map<String, Own> all = new LinkedHashMap<>(old);
          all.put(name, change.apply(old.getOrDefault(name, Own.NONE)));
          return ImmutableMap.copyOf(Maps.filterValues(all, keys -> !keys.equals(Own.NONE)));
        });
  }
}
