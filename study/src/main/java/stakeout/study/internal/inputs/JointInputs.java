package stakeout.study.internal.inputs;

import com.google.common.collect.ImmutableMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.bayes.Transform;
import stakeout.bayes.internal.shared.field.ValueScale;
import stakeout.core.Site;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.geodata.internal.shared.table.RowFilter;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.table.UsualColumns;
import stakeout.study.internal.Run;
import stakeout.study.internal.ground.GroundInputs;
import stakeout.study.internal.ground.Grounds;
import stakeout.study.internal.ground.Labels;
import stakeout.study.internal.ground.TrendColumns;
import stakeout.study.internal.spec.ConstraintsSpec;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.ProposalsSpec;
import stakeout.study.internal.spec.QuantitiesSpec;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.StudySpec;

/**
 * Reads a study of several quantities. Its own inputs are the ground and the stations, without
 * values, and each quantity has inputs of its own on that ground.
 */
final class JointInputs {

  /** The goal and its rules are the study's. A quantity need only know if stations just close. */
  private static final OptimizeSpec NO_NEW_SITES = Section.of(OptimizeSpec.class);

  private JointInputs() {}

  static Inputs read(StudySpec spec, Run run) {
    QuantitiesSpec quantities = spec.quantities().orElseThrow();
    DataSpec data = spec.data().orElseThrow();
    refuseWhatOnlyOneTakes(spec, data, quantities);
    GroundInputs files = new GroundInputs(spec, run, stations(spec, quantities, run));
    TrendColumns columns = new TrendColumns(files, Grounds.of(files));
    Map<String, Inputs> each = new LinkedHashMap<>();
    for (String name : quantities.names()) {
      StudySpec own =
          quantities
              .only(name, spec)
              .with(StudySpec::proposals, Section.of(ProposalsSpec.class))
              .edit(
                  StudySpec::optimize,
                  goal ->
                      goal.filter(asked -> asked.closesStations() && !asked.placesSites())
                          .map(any -> NO_NEW_SITES));
      each.put(name, run.part(name, part -> Inputs.read(own, part, Optional.of(columns))));
    }
    Measurements stations =
        DataResolver.resolve(Section.of(DataSpec.class, data.file()), columns, Transform.NONE);
    Inputs first = each.values().iterator().next();
    return new Inputs(
        spec,
        run,
        columns,
        first.models(),
        new Stated<>(first.stated().value(), Set.of(), Set.of()),
        ValueScale.inDataUnits(Transform.NONE),
        Optional.of(stations),
        Optional.empty(),
        1,
        new DesignResolver(columns, 1).all(Optional.of(stations)),
        first.grid(),
        ImmutableMap.copyOf(each));
  }

  private static void refuseWhatOnlyOneTakes(
      StudySpec spec, DataSpec data, QuantitiesSpec quantities) {
    BiConsumer<Boolean, Source> refuse =
        (given, at) -> {
          if (given) {
            throw at.error(
                at.name() + " is for one quantity, and here are several; plan for each in turn");
          }
        };
    refuse.accept(!data.gradient().isEmpty(), data.at(DataSpec::gradient));
    refuse.accept(!data.secondary().isEmpty(), data.at(DataSpec::secondary));
    refuse.accept(spec.model().cokriging().isPresent(), spec.model().at(ModelSpec::cokriging));
    refuse.accept(spec.estimated().isPresent(), spec.at(StudySpec::estimated));
    refuse.accept(spec.isWorstRegret(), spec.at(StudySpec::risk));
    refuse.accept(
        spec.criterion().filter(c -> !List.of("imspe", "targets").contains(c.name())).isPresent(),
        spec.at(StudySpec::criterion));
    OptimizeSpec goal = spec.optimize().orElse(Section.of(OptimizeSpec.class));
    refuse.accept(
        spec.aimsAtTheMean(),
        goal.source().file() == null ? Source.NONE.of("for mean") : goal.at(OptimizeSpec::aim));
    refuse.accept(
        goal.constraints().replicates(), goal.constraints().at(ConstraintsSpec::replicates));
    if (data.noise().isPresent() && quantities.column().isEmpty()) {
      Source at = data.at(DataSpec::noise);
      throw at.error(
          at.name()
              + " is one column, and each quantity has its own unit; use a long table with"
              + " --quantities, or give each its `noise` under `own` in the study");
    }
  }

  /** Returns a row for each station, unless the table is that already. */
  private static Optional<Table> stations(StudySpec spec, QuantitiesSpec quantities, Run run) {
    DataSpec data = spec.data().orElseThrow();
    Function<Table, IntPredicate> asked = table -> asked(table, data, quantities);
    if (spec.history().isPresent()) {
      return Optional.of(HistoryRows.eachStation(data, spec.history().get(), run, asked));
    }
    if (quantities.column().isEmpty()) {
      return Optional.empty();
    }
    Table table = run.table(data.file());
    Optional<Places> places =
        data.inputs().isEmpty() ? HistoryRows.placed(table) : Optional.empty();
    Table rows = places.map(Places::table).orElse(table);
    List<Column> keys =
        Stream.concat(
                UsualColumns.stationName(rows).stream(), data.inputs().stream().map(rows::column))
            .toList();
    Set<List<?>> seen = new HashSet<>();
    IntFunction<List<?>> station =
        row ->
            List.of(
                places.map(all -> Site.at(all.points()[row])),
                keys.stream().map(key -> key.text(row)).toList());
    return Optional.of(
        rows.select(
            IntStream.range(0, rows.rowCount())
                .filter(asked.apply(rows).and(row -> seen.add(station.apply(row))))
                .toArray()));
  }

  /** Returns the test of a row that has a value of one of the quantities. */
  private static IntPredicate asked(Table table, DataSpec data, QuantitiesSpec quantities) {
    if (quantities.column().isEmpty()) {
      List<Column> values = quantities.names().stream().map(table::column).toList();
      return row -> values.stream().anyMatch(value -> !value.isMissing(row));
    }
    Column names = table.column(quantities.column().get());
    Column value = table.measurements(data.value().orElseThrow());
    UnaryOperator<String> spelled = Labels.speller(RowFilter.ALIKE, quantities.names());
    Set<String> wanted = Set.copyOf(quantities.names());
    return row -> !value.isMissing(row) && wanted.contains(spelled.apply(names.label(row)));
  }
}
