package stakeout.study.internal.ground;

import com.google.common.primitives.Doubles;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import stakeout.bayes.internal.shared.field.InputImportance;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Site;
import stakeout.core.SiteFunction;
import stakeout.core.internal.shared.Checks;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.text.Spelling;
import stakeout.kernels.StationaryKernel;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.Span;

/** The inputs of a simulator: named axes, each in its own unit, between which no distance holds. */
record InputSpace(Optional<Domain> domain, List<String> axisNames) implements Ground {

  /** Returns the space that {@code data.inputs} or a box with names asks for. */
  static Optional<Ground> of(GroundInputs given) {
    Optional<DomainSpec> stated = given.study().domain();
    Optional<DomainSpec.BoxSpec> box = stated.flatMap(DomainSpec::box);
    Map<String, Span> bounds = box.map(DomainSpec.BoxSpec::named).orElse(Map.of());
    List<String> listed = given.study().data().map(DataSpec::inputs).orElse(List.of());
    List<String> names = listed.isEmpty() ? List.copyOf(bounds.keySet()) : listed;
    if (names.isEmpty()) {
      return Optional.empty();
    }
    bounds.forEach(
        (name, span) -> {
          if (names.stream().noneMatch(name::equalsIgnoreCase)) {
            throw span.source().error(Spelling.unknown("input", name, names));
          }
        });
    InputSpace bare = new InputSpace(Optional.empty(), names);
    Optional<DataSpec> data = given.study().data();
    Source at = data.map(spec -> spec.at(DataSpec::inputs)).orElse(Source.NONE);
    Optional<Domain> runs =
        data.map(spec -> at.build(() -> bare.extent(given.table(spec.file()), spec)));
    Optional<FileSpec> targets =
        stated.flatMap(DomainSpec::points).flatMap(DomainSpec.PointsSpec::file);
    Domain domain;
    if (targets.isPresent()) {
      domain = Domain.points(new TrendColumns(given, bare).required(given.table(targets.get()), 0));
    } else if (box.isPresent() && bounds.isEmpty()) {
      if (box.get().sides().size() != names.size()) {
        throw box.get().source().expected("a side for each of the " + names.size() + " inputs");
      }
      domain = Domain.box(Span.sides(box.get().sides()));
    } else if (box.isPresent() || stated.map(spec -> spec.hull().isPresent()).orElse(true)) {
      domain = bare.box(bounds, runs);
    } else {
      throw at.error(
          "inputs are no places on a map; give their bounds, or a file of points to predict, in"
              + " place of a region, river or network");
    }
    return Optional.of(new InputSpace(Optional.of(domain), names));
  }

  /** Returns the runs' own box. */
  private Domain extent(Table table, DataSpec data) {
    Set<Column> seen = new HashSet<>();
    data.value().flatMap(table::find).ifPresent(seen::add);
    for (String name : axisNames) {
      if (!seen.add(table.column(name))) {
        throw new InputException(
            "the column '"
                + name
                + "' is named twice among the inputs and the value; name it once");
      }
    }
    Domain extent = Domain.points(locate(table).sites());
    for (int axis = 0; axis < dimension(); axis++) {
      if (extent.lower(axis) == extent.upper(axis)) {
        throw new InputException(
            "%s: the input '%s' never varies: it is %s in every run, so nothing can be learned of its effect; leave it out of the inputs, or add runs that change it"
                .formatted(table.source(), axisNames.get(axis), Checks.show(extent.lower(axis))));
      }
    }
    return extent;
  }

  private Domain box(Map<String, Span> bounds, Optional<Domain> runs) {
    Map<String, Span> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    byName.putAll(bounds);
    double[][] sides = new double[dimension()][];
    for (int axis = 0; axis < sides.length; axis++) {
      Span span = byName.get(axisNames.get(axis));
      sides[axis] =
          span == null
              ? new double[] {runs.orElseThrow().lower(axis), runs.orElseThrow().upper(axis)}
              : Doubles.toArray(span.ends());
    }
    return Domain.box(sides);
  }

  /** Each input has its own unit, and so its own range, which starts at the domain's length. */
  @Override
  public Kernel withOwnScales(Kernel kernel) {
    Domain extent = domain.orElseThrow();
    double[] spans =
        IntStream.range(0, dimension())
            .mapToDouble(axis -> extent.upper(axis) - extent.lower(axis))
            .map(span -> span > 0 ? span : 1)
            .toArray();
    return kernel instanceof StationaryKernel stationary ? stationary.withRange(spans) : kernel;
  }

  @Override
  public int dimension() {
    return axisNames.size();
  }

  @Override
  public Located locate(Table table) {
    List<double[]> columns =
        axisNames.stream().map(name -> table.column(name).completeNumbers()).toList();
    return new Located(
        table,
        IntStream.range(0, table.rowCount())
            .mapToObj(row -> Site.at(columns.stream().mapToDouble(column -> column[row]).toArray()))
            .toList());
  }

  @Override
  public GroundMenu menu() {
    return GroundMenu.OF_INPUTS;
  }

  @Override
  public GroundWords words() {
    return GroundWords.OF_A_SIMULATOR;
  }

  @Override
  public boolean hasStations() {
    return false;
  }

  @Override
  public List<String> axesInDoubt(Table table) {
    return List.of();
  }

  @Override
  public Optional<double[]> importance(SiteFunction prediction) {
    return Optional.of(InputImportance.of(prediction::at, domain.orElseThrow()));
  }

  @Override
  public List<Exhibit> pictures(
      Supplier<List<Exhibit>> maps, List<Site> stations, List<Site> added) {
    return List.of(
        new Exhibit.Runs(
            axisNames,
            stations.stream().map(Site::coordinates).toList(),
            added.stream().map(Site::coordinates).toList()));
  }
}
