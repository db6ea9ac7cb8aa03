package stakeout.study.internal.problem;

import com.google.common.base.Ascii;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Coordinates;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.inputs.Measurements;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.ProposalsSpec;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.Source;

/** Reads a study's proposals. */
record StatedProposals(Inputs inputs, Constraints constraints) {

  private static final int MOST_SITES = 5000;

  /** A proposal of at most so many names goes by them. */
  private static final int LONGEST_NAME = 40;

  List<Proposal> all() {
    ProposalsSpec spec = inputs.spec().proposals();
    if (spec.add().size() + spec.close().size() > ProposalsSpec.MOST) {
      throw spec.source()
          .error("there may be %s proposals; try fewer at a time".formatted(ProposalsSpec.MOST));
    }
    Source at = spec.at(ProposalsSpec::close);
    return Stream.concat(
            spec.add().stream().map(file -> file.source().build(() -> adding(file))),
            spec.close().stream()
                .map(one -> closing(one, at.file() == null ? Source.NONE.of("try-closing") : at)))
        .toList();
  }

  private OptimizeSpec goal() {
    return inputs.spec().optimize().orElse(Section.of(OptimizeSpec.class));
  }

  private Proposal adding(FileSpec file) {
    Table table = inputs.table(file);
    List<Site> sites = inputs.withNoiseOnScale(sites(table));
    if (sites.size() > MOST_SITES) {
      throw new InputException(
          "%s proposes %s sites, and the limit is %s; list only the new ones"
              .formatted(table.source(), sites.size(), MOST_SITES));
    }
    checkGround(sites, table);
    Optional<Design> base =
        constraints
            .keep()
            .filter(any -> !goal().closesStations())
            .or(
                () ->
                    inputs
                        .data()
                        .filter(any -> goal().size().isEmpty())
                        .map(any -> inputs.designs().get(0)));
    return new Proposal(
        file.file().getFileName().toString(),
        base.map(Design::observations).orElse(List.of()),
        sites,
        false);
  }

  /** A list of bare places takes the covariates that the candidates or the targets have there. */
  private List<Site> sites(Table table) {
    List<Site> bare = inputs.ground().locate(table).sites();
    Map<Site, Site> listed = new HashMap<>();
    constraints.candidates().ifPresent(all -> all.sites().forEach(site -> listed.put(site, site)));
    if (listed.keySet().containsAll(bare)) {
      return bare.stream().map(site -> listed.getOrDefault(site, site)).toList();
    }
    boolean hasColumns =
        inputs.spec().model().covariates().stream()
            .allMatch(one -> one.raster().isPresent() || table.find(one.name()).isPresent());
    return hasColumns
        ? inputs.covariates().stations(table, 0).sites()
        : bare.stream().map(site -> inputs.covariates().fromDomain(site, 0)).toList();
  }

  /** Sites that are all far from the ground are in other coordinates. */
  private void checkGround(List<Site> sites, Table table) {
    Domain domain = inputs.domain();
    Predicate<Site> near =
        site ->
            IntStream.range(0, domain.dimension())
                .allMatch(
                    axis ->
                        Math.abs(
                                2 * site.coordinate(axis) - domain.lower(axis) - domain.upper(axis))
                            <= 3 * (domain.upper(axis) - domain.lower(axis)));
    if (!domain.isFinite() && sites.stream().noneMatch(near)) {
      throw new InputException(
          "%s proposes no site near the ground, and its first is %s; give the stations' coordinates, in their order"
              .formatted(table.source(), Site.at(inputs.ground().userCoordinates(sites.get(0)))));
    }
  }

  private Proposal closing(ProposalsSpec.Closure closure, Source at) {
    Measurements data =
        inputs
            .data()
            .orElseThrow(
                () ->
                    at.error(at.name() + " names stations, and there are none; give their table"));
    List<Site> stations =
        constraints.stations().orElseGet(() -> StationList.of(goal(), inputs)).all();
    Set<String> names =
        Set.copyOf(
            at.build(
                () ->
                    closure
                        .file()
                        .map(file -> listed(inputs.table(file), data, at))
                        .orElseGet(() -> StationList.names(closure.names().orElse(""), data, at))));
    List<Site> closed = stations.stream().filter(site -> names.contains(site.label())).toList();
    String name =
        closure
            .file()
            .map(file -> file.file().getFileName().toString())
            .orElseGet(() -> Ascii.truncate(closure.names().orElse(""), LONGEST_NAME, "…"));
    if (closed.isEmpty() || closed.size() == stations.size()) {
      throw at.error(
          "%s '%s' closes %s of the %s stations; name some, and leave some"
              .formatted(at.name(), name, closed.isEmpty() ? "none" : "all", stations.size()));
    }
    return new Proposal(name, stations.stream().map(Observation::at).toList(), closed, true);
  }

  /** Takes the column with the most names of stations. Without one, the rows go by their places. */
  private List<String> listed(Table table, Measurements data, Source at) {
    Set<String> known = data.sites().stream().map(Site::label).collect(Collectors.toSet());
    Function<Column, List<String>> cells =
        column ->
            Stream.concat(
                    // A plain list has no header, so its first name was taken for one.
                    Stream.of(column.name())
                        .filter(known::contains)
                        .filter(any -> table.hasHeader()),
                    IntStream.range(0, table.rowCount()).mapToObj(column::text))
                .filter(cell -> !cell.isEmpty())
                .toList();
    List<String> best =
        table.columns().stream()
            .map(cells)
            .max(Comparator.comparingLong(own -> own.stream().filter(known::contains).count()))
            .orElseThrow();
    if (best.stream().noneMatch(known::contains)
        && Places.find(table, Coordinates.AUTO, 0).isPresent()) {
      return byPlace(table, data);
    }
    best.forEach(name -> StationList.requireKnown(name, known, data, at));
    return best;
  }

  private List<String> byPlace(Table table, Measurements data) {
    Ground.Located rows = inputs.ground().locate(table);
    List<String> names = new ArrayList<>();
    for (Site place : rows.sites()) {
      int row = data.sites().indexOf(place);
      if (row < 0) {
        throw new InputException(
            rows.table().where(names.size())
                + ": no station stands there; give the stations' names");
      }
      names.add(data.sites().get(row).label());
    }
    return names;
  }
}
