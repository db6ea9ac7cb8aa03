package stakeout.study.internal.ground;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.util.MathArrays;
import stakeout.bayes.internal.shared.select.ModelForm;
import stakeout.core.Covariate;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.SiteFunction;
import stakeout.core.Trend;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.trend.Classes;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.table.UsualColumns;
import stakeout.study.internal.Blame;
import stakeout.study.internal.spec.CovariateSpec;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.ModelSpec;

/**
 * Gives sites the columns that the study's trends use.
 *
 * @param joint those of a study of several quantities, if this is one of them. They share its new
 *     sites, and so its codes of classes.
 */
public record TrendColumns(GroundInputs inputs, Ground ground, Optional<TrendColumns> joint) {
  private static final int LEAST_TO_COMPARE = 5;
  private static final int PLACES_TO_CHECK = 2000;

  public TrendColumns(GroundInputs inputs, Ground ground) {
    this(inputs, ground, Optional.empty());
  }

  /** Returns targets with a variable's covariates, which every row must have. */
  public List<Site> required(Table table, int variable) {
    Ground.Located rows = ground.locate(table);
    List<Site> sites = new ArrayList<>(rows.sites());
    for (String name : names(variable, rows.sites().get(0).dimension())) {
      double[] values = numbers(rows.table(), name);
      for (int row = 0; row < values.length; row++) {
        if (Double.isNaN(values[row])) {
          throw new InputException(
              "%s: the covariate '%s' is missing there, and the trend needs it at every such place; fill it in, remove the row, or add a raster with --covariate %2$s=FILE"
                  .formatted(rows.table().where(row), name));
        }
      }
      attach(sites, name, values);
    }
    attachOthers(sites, rows.table());
    for (String name : attachRasters(sites, rows.table())) {
      for (int row = 0; row < sites.size(); row++) {
        if (!sites.get(row).covariates().containsKey(name)) {
          throw new InputException(
              "%s: the covariate '%s' is missing there, and its raster has no value at that place; remove the row, or give it the column '%2$s'"
                  .formatted(rows.table().where(row), name));
        }
      }
    }
    warnOfUnseenClasses(sites, (name, row) -> column(rows.table(), name).text(row));
    return sites;
  }

  /** Warns if a raster of classes has one in the region that no station has. */
  public void checkRegion() {
    if (classes().stream().anyMatch(covariate -> covariate.classes().raster().isPresent())) {
      ground
          .domain()
          .filter(domain -> !domain.isFinite())
          .map(domain -> domain.quadrature(PLACES_TO_CHECK, List.of()).nodes())
          .ifPresent(places -> warnOfUnseenClasses(places, (name, row) -> ""));
    }
  }

  private void warnOfUnseenClasses(List<Site> places, BiFunction<String, Integer, String> word) {
    for (ClassCovariate covariate : classes()) {
      covariate
          .unseen(values(covariate.name()).at(places), row -> word.apply(covariate.name(), row))
          .ifPresent(inputs.run()::warn);
    }
  }

  /** Returns a sentence on each covariate that is a set of classes. */
  public List<String> notes() {
    return classes().stream().map(ClassCovariate::note).toList();
  }

  private List<ClassCovariate> classes() {
    ModelSpec model = inputs.study().model();
    return Stream.concat(
            model.covariates().stream().map(CovariateSpec::name),
            model.trend(0).covariates(ground.dimension()).stream())
        .distinct()
        .flatMap(name -> classes(name).stream())
        .toList();
  }

  private Optional<ClassCovariate> classes(String name) {
    return inputs
        .study()
        .data()
        .filter(data -> data.hasClasses(name))
        .map(
            data ->
                inputs
                    .run()
                    .once(List.of(data, name), ClassCovariate.class, () -> grouped(name, data)));
  }

  private ClassCovariate grouped(String name, DataSpec data) {
    Table stations =
        ground.hasStations() ? DataCheck.withoutStrays(inputs) : inputs.table(data.file());
    return ClassCovariate.of(
        name,
        ground.locate(stations.unreported()),
        data.value(),
        joint.flatMap(all -> all.classes(name)).map(ClassCovariate::codes),
        Optional.ofNullable(rasterFiles().get(name))
            .map(file -> new MapFiles(inputs, ground).cells(file, name)));
  }

  /** Returns a column that must be there, with the codes of its classes if it has such. */
  private double[] numbers(Table table, String name) {
    Column column = column(table, name);
    if (inputs.study().model().hasClasses(name)) {
      return codes(name, table).read(column, table.rowCount());
    }
    return classes(name).flatMap(covariate -> covariate.read(table)).orElseGet(column::numbers);
  }

  /** Without values, the first table of places that has a column numbers its classes. */
  private ClassCodes codes(String name, Table own) {
    Table first =
        inputs.study().listedPlaces().stream()
            .map(inputs::table)
            .filter(table -> table.find(name).isPresent())
            .findFirst()
            .orElse(own);
    return ClassCodes.of(first.column(name), first.rowCount());
  }

  /** Returns the test of a site at which every covariate of the model is known. */
  public Predicate<Site> known() {
    List<SiteFunction> all =
        inputs.study().model().covariates().stream().map(one -> values(one.name())).toList();
    return site -> all.stream().noneMatch(one -> Double.isNaN(one.at(List.of(site))[0]));
  }

  /** Returns a table's stations, each with a variable's covariates and its name or line. */
  public Ground.Located stations(Table table, int variable) {
    Ground.Located rows = complete(ground.locate(table), variable);
    Optional<Column> names = UsualColumns.stationName(rows.table());
    List<Site> sites = new ArrayList<>();
    for (int row = 0; row < rows.sites().size(); row++) {
      String name = names.isPresent() ? names.get().text(row) : "";
      sites.add(
          rows.sites().get(row).labelled(name.isEmpty() ? "row " + rows.table().line(row) : name));
    }
    return new Ground.Located(rows.table(), sites);
  }

  /** Returns the rows that have all of a variable's covariates, and counts the others. */
  private Ground.Located complete(Ground.Located rows, int variable) {
    List<Site> sites = new ArrayList<>(rows.sites());
    Set<String> needed = new TreeSet<>(names(variable, sites.get(0).dimension()));
    needed.forEach(name -> attach(sites, name, numbers(rows.table(), name)));
    attachOthers(sites, rows.table());
    needed.addAll(attachRasters(sites, rows.table()));
    int[] kept =
        IntStream.range(0, sites.size())
            .filter(row -> sites.get(row).covariates().keySet().containsAll(needed))
            .toArray();
    if (kept.length == 0) {
      throw new InputException(
          rows.table().source() + ": no row has all of the trend's columns " + needed);
    }
    if (kept.length < sites.size()) {
      inputs
          .run()
          .warn(
              "%s: left out %s of %s rows, which lack a value for the trend's columns %s"
                  .formatted(
                      rows.table().source(), sites.size() - kept.length, sites.size(), needed));
    }
    return new Ground.Located(rows.table().select(kept), Indices.pick(sites, kept));
  }

  /** Tells whether a variable's trend reads any column. */
  public boolean areUsedBy(int variable) {
    return !names(variable, ground.dimension()).isEmpty();
  }

  /** As {@link #fromDomain}, where the user has given some of the covariates. */
  public Site at(Site place, Map<String, Double> given, int variable) {
    Site site = place;
    for (Map.Entry<String, Double> covariate : given.entrySet()) {
      site = site.withCovariate(covariate.getKey(), covariate.getValue());
    }
    return fromDomain(site, variable);
  }

  /** Returns a site that is in no table, with the covariates of the domain's cell that it is in. */
  public Site fromDomain(Site site, int variable) {
    Set<String> needed = names(variable, site.dimension());
    if (site.covariates().keySet().containsAll(needed)) {
      return site;
    }
    Site cell =
        ground
            .domain()
            .filter(domain -> domain.isFinite() && domain.contains(site))
            .map(domain -> nearest(domain.quadrature(0, List.of()).nodes(), site))
            .orElse(site);
    Site known = site;
    for (String name : needed) {
      Double value = site.covariates().getOrDefault(name, cell.covariates().get(name));
      if (value == null) {
        throw new InputException(
            ("the trend needs the column '%s', which the point %s lacks; take the points from a"
                    + " file with that column (--targets), give a raster of it (--covariate"
                    + " %1$s=FILE), or leave it out")
                .formatted(name, site));
      }
      known = known.withCovariate(name, value);
    }
    return known;
  }

  private static Site nearest(List<Site> points, Site site) {
    return Collections.min(
        points,
        Comparator.comparingDouble(
            point -> MathArrays.distance(point.coordinates(), site.coordinates())));
  }

  Set<String> names(int variable, int dimension) {
    ModelSpec model = inputs.study().model();
    return addedTo(model.trend(variable), variable == 0 ? model.covariates() : List.of())
        .covariates(dimension);
  }

  private Map<String, FileSpec> rasterFiles() {
    Map<String, FileSpec> files = new TreeMap<>();
    for (CovariateSpec covariate : inputs.study().model().covariates()) {
      covariate.raster().ifPresent(file -> files.put(covariate.name(), file));
    }
    return files;
  }

  /** Returns what a trend reads beside the sites' own numbers: rasters, and sets of classes. */
  public Map<String, Covariate> sources() {
    Map<String, Covariate> sources = new TreeMap<>();
    MapFiles files = new MapFiles(inputs, ground);
    rasterFiles()
        .forEach(
            (name, file) ->
                sources.put(
                    name,
                    inputs.study().model().hasClasses(name)
                        ? files.cells(file, name)
                        : files.covariate(file, name)));
    classes().forEach(covariate -> sources.put(covariate.name(), covariate.classes()));
    return sources;
  }

  /** Returns a trend with these covariates, but for those that its terms read already. */
  public Trend addedTo(Trend trend, List<CovariateSpec> covariates) {
    Set<String> read = trend.covariates(ground.dimension());
    return ModelForm.withCovariates(
        trend,
        covariates.stream()
            .map(CovariateSpec::name)
            .filter(name -> !read.contains(name))
            .distinct()
            .toList(),
        sources());
  }

  /** Returns a covariate at any site, with NaN where it is not known. */
  public SiteFunction values(String name) {
    Covariate raster = sources().getOrDefault(name, place -> Double.NaN);
    return SiteFunction.of(
        site -> {
          Double own = site.covariates().get(name);
          return own == null ? raster.at(site.coordinates()) : own;
        });
  }

  /** Returns a covariate as quantities that a spread may follow: itself, or each group's mark. */
  public List<SiteFunction> features(String name) {
    SiteFunction values = values(name);
    if (!(sources().get(name) instanceof Classes classes)) {
      return List.of(values);
    }
    return IntStream.range(1, classes.groups().size())
        .<SiteFunction>mapToObj(
            group ->
                sites ->
                    Arrays.stream(values.at(sites))
                        .map(code -> classes.membership(group, code))
                        .toArray())
        .toList();
  }

  /** A site may serve either variable, so it carries the other's columns where it has them. */
  private void attachOthers(List<Site> sites, Table table) {
    for (int variable = 0; variable < 2; variable++) {
      for (String name : names(variable, sites.get(0).dimension())) {
        if (!sites.get(0).covariates().containsKey(name)) {
          table.find(name).ifPresent(column -> attach(sites, name, numbers(table, name)));
        }
      }
    }
  }

  /** Gives each site the column's value, or else the raster's. Returns the rasters' names. */
  private Set<String> attachRasters(List<Site> sites, Table table) {
    Set<String> names = rasterFiles().keySet();
    for (String name : names) {
      Optional<Column> own =
          table
              .find(name)
              .filter(
                  column ->
                      (classes(name).isEmpty() && !inputs.study().model().hasClasses(name))
                          || column.isNumeric());
      SiteFunction lookUp = values(name);
      own.ifPresent(column -> warnIfUnlike(column, lookUp.at(sites), table));
      own.ifPresent(column -> attach(sites, name, column.numbersUnreported()));
      attach(sites, name, lookUp.at(sites));
    }
    return names;
  }

  /** A column in feet beside a raster in metres would shift the whole map. */
  private void warnIfUnlike(Column column, double[] raster, Table table) {
    double[] own = column.numbersUnreported();
    SummaryStatistics values = new SummaryStatistics();
    SummaryStatistics gaps = new SummaryStatistics();
    for (int row = 0; row < own.length; row++) {
      if (!Double.isNaN(own[row] + raster[row])) {
        values.addValue(own[row]);
        gaps.addValue(own[row] - raster[row]);
      }
    }
    if (values.getN() >= LEAST_TO_COMPARE
        && gaps.getQuadraticMean() > values.getStandardDeviation()) {
      inputs
          .run()
          .warn(
              "%s: the column '%s' typically differs from its raster by %s, which is more than it varies; check that both are in one unit and one coordinate system"
                  .formatted(table.source(), column.name(), Checks.rough(gaps.getQuadraticMean())));
    }
  }

  static Column column(Table table, String name) {
    return Blame.on("the trend needs the column '" + name + "', but ", () -> table.column(name));
  }

  private static void attach(List<Site> sites, String name, double[] values) {
    for (int row = 0; row < values.length; row++) {
      if (!Double.isNaN(values[row])) {
        sites.set(row, sites.get(row).withCovariate(name, values[row]));
      }
    }
  }
}
