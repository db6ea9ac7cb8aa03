package stakeout.study.internal.ground;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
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
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.table.UsualColumns;
import stakeout.study.internal.Blame;
import stakeout.study.internal.spec.CovariateSpec;
import stakeout.study.internal.spec.ModelSpec;

/** Gives sites the columns that the study's trends use. */
public record TrendColumns(GroundInputs inputs, Ground ground) {
  private static final int LEAST_TO_COMPARE = 5;

  /** Returns targets with a variable's covariates, which every row must have. */
  public List<Site> required(Table table, int variable) {
    Ground.Located rows = ground.locate(table);
    List<Site> sites = new ArrayList<>(rows.sites());
    for (String name : names(variable, rows.sites().get(0).dimension())) {
      double[] values = column(rows.table(), name).numbers();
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
    return sites;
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
    needed.forEach(name -> attach(sites, name, column(rows.table(), name).numbers()));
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

  private Set<String> names(int variable, int dimension) {
    ModelSpec model = inputs.study().model();
    return addedTo(model.trend(variable), variable == 0 ? model.covariates() : List.of())
        .covariates(dimension);
  }

  /** Returns the covariates that rasters supply. */
  public Map<String, Covariate> rasters() {
    Map<String, Covariate> rasters = new TreeMap<>();
    for (CovariateSpec covariate : inputs.study().model().covariates()) {
      String name = covariate.name();
      MapFiles files = new MapFiles(inputs, ground);
      covariate.raster().ifPresent(file -> rasters.put(name, files.covariate(file, name)));
    }
    return rasters;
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
        rasters());
  }

  /** Returns a covariate at any site, with NaN where it is not known. */
  public SiteFunction values(String name) {
    Covariate raster = rasters().getOrDefault(name, place -> Double.NaN);
    return SiteFunction.of(
        site -> {
          Double own = site.covariates().get(name);
          return own == null ? raster.at(site.coordinates()) : own;
        });
  }

  /** A site may serve either variable, so it carries the other's columns where it has them. */
  private void attachOthers(List<Site> sites, Table table) {
    for (int variable = 0; variable < 2; variable++) {
      for (String name : names(variable, sites.get(0).dimension())) {
        if (!sites.get(0).covariates().containsKey(name)) {
          table.find(name).ifPresent(column -> attach(sites, name, column.numbers()));
        }
      }
    }
  }

  /** Gives each site the column's value, or else the raster's. Returns the rasters' names. */
  private Set<String> attachRasters(List<Site> sites, Table table) {
    Set<String> names = rasters().keySet();
    for (String name : names) {
      Optional<Column> own = table.find(name);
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

  private static Column column(Table table, String name) {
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
