package stakeout.study.internal.ground;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.bayes.internal.shared.field.InputImportance;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Site;
import stakeout.core.SiteFunction;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.text.Spelling;
import stakeout.kernels.Kernels;
import stakeout.kernels.StationaryKernel;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.Span;
import stakeout.study.internal.spec.StudySpec;

/** The inputs of a simulator: named axes, each in its own unit, between which no distance holds. */
record InputSpace(Optional<Domain> domain, InputAxes axes) implements Ground {

  /** Returns the space that {@code data.inputs} or a box with names asks for. */
  static Optional<Ground> of(GroundInputs given) {
    Optional<DomainSpec> stated = given.study().domain();
    Optional<DomainSpec.BoxSpec> box = stated.flatMap(DomainSpec::box);
    Map<String, Span> bounds = box.map(DomainSpec.BoxSpec::named).orElse(Map.of());
    List<String> listed = given.study().data().map(DataSpec::inputs).orElse(List.of());
    List<String> names = listed.isEmpty() ? List.copyOf(bounds.keySet()) : listed;
    for (String name : whole(given.study())) {
      if (names.stream().noneMatch(name::equalsIgnoreCase)) {
        Source whole =
            given
                .study()
                .data()
                .map(data -> data.at(DataSpec::whole))
                .orElseGet(() -> stated.orElseThrow().at(DomainSpec::whole));
        throw whole.error(
            names.isEmpty()
                ? whole.name() + " is for a simulator's inputs; name them with --inputs"
                : Spelling.unknown("input", name, names));
      }
    }
    if (names.isEmpty()) {
      return Optional.empty();
    }
    bounds.forEach(
        (name, span) -> {
          if (names.stream().noneMatch(name::equalsIgnoreCase)) {
            throw span.source().error(Spelling.unknown("input", name, names));
          }
        });
    Optional<DataSpec> data = given.study().data();
    Source at = data.map(spec -> spec.at(DataSpec::inputs)).orElse(Source.NONE);
    InputAxes axes =
        at.build(() -> new InputAxes(names.stream().map(name -> axis(name, given)).toList()));
    InputSpace bare = new InputSpace(Optional.empty(), axes);
    Optional<double[][]> runs =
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
      domain = bare.box(Span.sides(box.get().sides()));
    } else if (box.isPresent() || stated.map(DomainSpec::isAroundStations).orElse(true)) {
      domain = bare.box(bare.sides(bounds, runs));
    } else {
      throw at.error(
          "inputs are no places on a map; give their bounds, or a file of points to predict, in"
              + " place of a region, river or network");
    }
    return Optional.of(new InputSpace(Optional.of(domain), axes));
  }

  private static InputAxis axis(String name, GroundInputs given) {
    Optional<DataSpec> data = given.study().data();
    return data.filter(spec -> spec.hasClasses(name))
        .map(spec -> InputAxis.category(name, given.table(spec.file())))
        .orElseGet(
            () ->
                InputAxis.quantity(
                    name, whole(given.study()).stream().anyMatch(name::equalsIgnoreCase)));
  }

  private static List<String> whole(StudySpec study) {
    return Stream.concat(
            study.data().stream().flatMap(data -> data.whole().stream()),
            study.domain().stream().flatMap(domain -> domain.whole().stream()))
        .toList();
  }

  /** Returns the runs' own bounds. */
  private double[][] extent(Table table, DataSpec data) {
    Set<Column> seen = new HashSet<>();
    data.value().flatMap(table::find).ifPresent(seen::add);
    for (String name : axisNames()) {
      if (!seen.add(table.column(name))) {
        throw new InputException(
            "the column '"
                + name
                + "' is named twice among the inputs and the value; name it once");
      }
    }
    if (!data.gradient().isEmpty() && axes.all().stream().anyMatch(InputAxis::isCategory)) {
      throw new InputException(
          "an input that is a category has no slope; leave out "
              + data.at(DataSpec::gradient).name());
    }
    double[][] extent = axes.sides(Domain.points(locate(table).sites()));
    for (int input = 0; input < extent.length; input++) {
      if (extent[input][0] == extent[input][1]) {
        InputAxis axis = axes.all().get(input);
        throw new InputException(
            "%s: the input '%s' never varies: it is %s in every run, so nothing can be learned of its effect; leave it out of the inputs, or add runs that change it"
                .formatted(table.source(), axis.name(), axis.codes().name(axis.read(table)[0])));
      }
    }
    return extent;
  }

  private double[][] sides(Map<String, Span> bounds, Optional<double[][]> runs) {
    Map<String, Span> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    byName.putAll(bounds);
    double[][] sides = new double[axes.all().size()][];
    for (int input = 0; input < sides.length; input++) {
      InputAxis axis = axes.all().get(input);
      Span span = byName.get(axis.name());
      if (span != null && axis.isCategory()) {
        throw span.source()
            .error(
                "the input '%s' is a category, and has no bounds; to offer only some of its levels, list the settings with --candidates"
                    .formatted(axis.name()));
      }
      sides[input] = span == null ? runs.orElseThrow()[input] : Doubles.toArray(span.ends());
    }
    return sides;
  }

  private Domain box(double[][] sides) {
    for (int input = 0; input < sides.length; input++) {
      InputAxis axis = axes.all().get(input);
      if (axis.whole() && Arrays.stream(sides[input]).anyMatch(end -> end != Math.rint(end))) {
        throw new InputException(
            "the input '%s' is whole, but its bounds are %s and %s; give whole ones"
                .formatted(
                    axis.name(), Checks.show(sides[input][0]), Checks.show(sides[input][1])));
      }
    }
    return axes.all().stream().anyMatch(InputAxis::isStepped)
        ? new SteppedBox(axes, sides)
        : Domain.box(sides);
  }

  /** Each input has its own unit, and so its own range, which starts at the domain's length. */
  @Override
  public Kernel withOwnScales(Kernel kernel) {
    return kernel instanceof StationaryKernel stationary ? stationary.withRange(spans()) : kernel;
  }

  private double[] spans() {
    Domain extent = domain.orElseThrow();
    return IntStream.range(0, dimension())
        .mapToDouble(axis -> extent.upper(axis) - extent.lower(axis))
        .map(span -> span > 0 ? span : 1)
        .toArray();
  }

  @Override
  public boolean hasDistances() {
    return false;
  }

  /**
   * A simulator varies more slowly than the ground does. Ranges are shares of the inputs' spans.
   */
  @Override
  public Kernel assumedKernel(double range) {
    return Kernels.matern(1.5, 1).asProduct().withRange(Vectors.scale(spans(), 3 * range));
  }

  @Override
  public int dimension() {
    return axes.dimension();
  }

  @Override
  public List<String> axisNames() {
    return axes.names();
  }

  @Override
  public List<String> labels(int axis) {
    return axes.all().get(axis).codes().labels();
  }

  @Override
  public Site site(double[] written) {
    if (written.length != axes.all().size()) {
      throw new InputException(
          "the point %s has %s coordinates, but the study has %s inputs; make them agree"
              .formatted(Site.at(written), written.length, axes.all().size()));
    }
    return axes.site(written);
  }

  @Override
  public double[] userCoordinates(Site site) {
    return axes.values(site.coordinates());
  }

  @Override
  public List<String> notes() {
    return axes.all().stream()
        .filter(InputAxis::isCategory)
        .map(
            axis ->
                "The input '%s' is a category, whose levels have no order: %s."
                    .formatted(
                        axis.name(),
                        String.join(", ", axis.levels().stream().map(axis.codes()::name).toList())))
        .toList();
  }

  @Override
  public Located locate(Table table) {
    List<double[]> columns = axes.all().stream().map(axis -> axis.read(table)).toList();
    return new Located(
        table,
        IntStream.range(0, table.rowCount())
            .mapToObj(
                row -> axes.site(columns.stream().mapToDouble(column -> column[row]).toArray()))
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
    double[][] sides = axes.sides(domain.orElseThrow());
    Domain cube =
        Domain.box(Stream.of(sides).map(any -> new double[] {0, 1}).toArray(double[][]::new));
    return Optional.of(
        InputImportance.of(
            shares ->
                prediction.at(
                    shares.stream().map(share -> axes.within(sides, share.coordinates())).toList()),
            cube));
  }

  @Override
  public List<Exhibit> pictures(
      Supplier<List<Exhibit>> maps, List<Site> stations, List<Site> added) {
    return List.of(
        new Exhibit.Runs(
            axisNames(),
            stations.stream().map(this::userCoordinates).toList(),
            added.stream().map(this::userCoordinates).toList()));
  }
}
