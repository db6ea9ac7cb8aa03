package stakeout.study.internal.inputs;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import stakeout.core.Axis;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.designs.Derivatives;
import stakeout.designs.Designs;
import stakeout.geodata.internal.shared.table.UsualColumns;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.ground.TrendColumns;
import stakeout.study.internal.spec.DesignSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.Property;
import stakeout.study.internal.spec.SitesSpec;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.Span;
import stakeout.study.internal.spec.StudySpec;

/** Makes designs, with their derivatives and secondary sites. */
public record DesignResolver(TrendColumns columns, int variables) {
  /** Returns the design {@code data}, if there are data, and then those under {@code designs}. */
  List<Design> all(Optional<Measurements> measurements) {
    List<Design> designs = new ArrayList<>();
    measurements.ifPresent(
        data -> {
          Design measured =
              columns.inputs().study().model().assumed().isPresent()
                  ? eachOnce(data)
                  : data.design(variables);
          designs.add(data.variables() > 1 ? measured : collocated(measured));
        });
    for (Map.Entry<String, DesignSpec> named : columns.inputs().study().designs().entrySet()) {
      Source at = named.getValue().source();
      if (named.getKey().equals(StudySpec.DATA) && measurements.isPresent()) {
        throw at.error("the name 'data' stands for the data's sites; rename this design");
      }
      designs.add(at.build(() -> design(named.getValue())).named(named.getKey()));
    }
    return List.copyOf(designs);
  }

  /** With no values, the rows of one station on several dates are no more than one row. */
  private static Design eachOnce(Measurements data) {
    boolean named = UsualColumns.stationName(data.table()).isPresent();
    Set<Map.Entry<Site, String>> seen = new HashSet<>();
    return Design.of(
            data.sites().stream()
                .filter(site -> seen.add(Map.entry(site, named ? site.label() : "")))
                .toList())
        .named(StudySpec.DATA);
  }

  private Design design(DesignSpec spec) {
    Design values = sites(spec.sites(), 0);
    Design design = withSlopes(values, spec.derivatives());
    Optional<DesignSpec.DerivativesSpec> slopes =
        spec.secondary().flatMap(DesignSpec.SecondarySpec::derivatives);
    if (spec.secondary()
        .filter(given -> given.sharing().isEmpty() && given.sites().isEmpty() && slopes.isEmpty())
        .isPresent()) {
      throw spec.at(DesignSpec::secondary).expected("same, none or a design");
    }
    if (isCollocated(spec.secondary())) {
      return collocated(design);
    }
    Optional<Design> others =
        secondarySites(spec.secondary()).or(() -> slopes.map(wanted -> values));
    return others
        .map(sites -> withOthers(design, withSlopes(sites, slopes).observations()))
        .orElse(design);
  }

  private Design withSlopes(Design sites, Optional<DesignSpec.DerivativesSpec> slopes) {
    return slopes
        .map(wanted -> wanted.source().build(() -> withDerivatives(sites, wanted.derivatives())))
        .orElse(sites);
  }

  /** Derivatives at every site need no domain to tell where its boundary is. */
  private Design withDerivatives(Design design, Derivatives wanted) {
    boolean unbounded = wanted.at() == Derivatives.At.ALL && columns.ground().domain().isEmpty();
    return Designs.withDerivatives(
        design, unbounded ? Domain.points(design.sites()) : domain(), wanted);
  }

  /** Tells whether {@code secondary}, given or not, puts the secondary variable at every site. */
  public boolean isCollocated(Optional<DesignSpec.SecondarySpec> secondary) {
    Optional<DesignSpec.Sharing> sharing = secondary.flatMap(DesignSpec.SecondarySpec::sharing);
    if (secondary.isPresent()
        && !sharing.equals(Optional.of(DesignSpec.Sharing.NONE))
        && variables == 1) {
      throw secondary
          .get()
          .source()
          .error("`secondary` needs a second variable; add `cokriging` to the model");
    }
    return variables > 1
        && (secondary.isEmpty() || sharing.equals(Optional.of(DesignSpec.Sharing.SAME)));
  }

  /** Returns the sites of a {@code secondary} that is a design, as values of the primary. */
  public Optional<Design> secondarySites(Optional<DesignSpec.SecondarySpec> secondary) {
    return secondary.flatMap(DesignSpec.SecondarySpec::sites).map(spec -> sites(spec, 1));
  }

  private Design collocated(Design design) {
    return variables == 1 || design.isContinuous()
        ? design
        : withOthers(design, design.observations().stream().filter(Observation::isValue).toList());
  }

  private Design withOthers(Design design, List<Observation> asPrimary) {
    List<Observation> others = new ArrayList<>();
    for (int variable = 1; variable < variables; variable++) {
      for (Observation observation : asPrimary) {
        others.add(observation.ofVariable(variable));
      }
    }
    return design.plus(withCovariates(Design.observing(others), 1));
  }

  private Design sites(SitesSpec spec, int variable) {
    return spec.source().first().build(() -> withCovariates(placed(spec, variable), variable));
  }

  private Design placed(SitesSpec spec, int variable) {
    if (spec.file().isPresent()) {
      Ground.Located rows = columns.stations(columns.inputs().table(spec.file().get()), variable);
      return Design.of(Amounts.withNoise(rows, spec.noise(), spec.at(SitesSpec::noise)).sites());
    }
    if (!intervals(spec).isEmpty()) {
      if (columns.ground().dimension() != 1) {
        throw spec.at(SitesSpec::continuous)
            .error("intervals lie on a line; in a box, give them for one of its `axes`");
      }
      return Design.product(List.of(axis(spec, domain(), 0)));
    }
    if (!spec.points().isEmpty()) {
      return Design.of(spec.points().stream().map(columns.ground()::site).toList());
    }
    return spec.axes().isEmpty()
        ? generated(spec, domain(), columns.inputs().run().seed())
        : product(spec);
  }

  private Design withCovariates(Design design, int variable) {
    if (design.isContinuous() || !columns.areUsedBy(variable)) {
      return design;
    }
    return Design.observing(
        design.observations().stream()
            .map(o -> o.movedTo(columns.fromDomain(o.site(), variable)))
            .toList());
  }

  private static Design generated(SitesSpec spec, Domain domain, long seed) {
    if (!spec.equispaced().isEmpty()) {
      return Designs.equispaced(domain, Ints.toArray(spec.equispaced()));
    }
    if (!spec.gaps().isEmpty()) {
      return Designs.fromGaps(domain, Doubles.toArray(spec.gaps()));
    }
    if (spec.continuous().flatMap(SitesSpec.Stretches::whole).orElse(false)) {
      return Designs.continuous(domain);
    }
    String forms = "true, or intervals; for a finite design, give its sites in its place";
    return spec.latinHypercube()
        .map(size -> Designs.latinHypercube(domain, size, seed))
        .or(() -> spec.sobol().map(size -> Designs.sobol(domain, size, seed)))
        .or(() -> spec.random().map(size -> Designs.random(domain, size, seed)))
        .or(() -> spec.coverage().map(size -> Designs.coverage(domain, size, seed)))
        .or(() -> spec.maximin().map(size -> Designs.maximin(domain, size, seed)))
        .orElseThrow(() -> spec.at(SitesSpec::continuous).expected(forms));
  }

  private Design product(SitesSpec spec) {
    Domain domain = domain();
    if (spec.axes().size() != domain.dimension()) {
      throw spec.at(SitesSpec::axes)
          .expected("a list of " + domain.dimension() + " designs, one for each axis");
    }
    List<String> keys = new ArrayList<>(Property.keys(DesignSpec.class));
    keys.removeAll(Property.keys(FileSpec.class));
    keys.removeAll(List.of("axes", "secondary", "noise"));
    List<Axis> axes = new ArrayList<>();
    for (DesignSpec line : spec.axes()) {
      line.source().allow(keys);
      Domain side = Domain.interval(domain.lower(axes.size()), domain.upper(axes.size()));
      // Axes of one kind would otherwise all get the same random points.
      long seed = columns.inputs().run().seed() + axes.size();
      Axis axis = line.source().build(() -> axis(line.sites(), side, seed));
      if (line.derivatives()
          .filter(slopes -> slopes.derivatives().at() != Derivatives.At.ALL)
          .isPresent()) {
        throw line.at(DesignSpec::derivatives)
            .error("on one axis, derivatives can only be `at: all`");
      }
      axes.add(line.derivatives().isPresent() ? axis.withSlopes() : axis);
    }
    return Design.product(axes);
  }

  private static List<double[]> intervals(SitesSpec spec) {
    return spec.continuous().map(given -> List.of(Span.sides(given.intervals()))).orElse(List.of());
  }

  private static Axis axis(SitesSpec spec, Domain side, long seed) {
    if (spec.points().stream().anyMatch(point -> point.values().size() > 1)) {
      throw spec.at(SitesSpec::points).expected("a list of plain numbers");
    }
    double[] points = spec.points().stream().mapToDouble(point -> point.values().get(0)).toArray();
    if (!intervals(spec).isEmpty()) {
      return Axis.continuous(intervals(spec), points);
    }
    if (points.length > 0) {
      return Axis.at(points);
    }
    Design line = generated(spec, side, seed);
    return line.axes().isEmpty()
        ? Axis.at(line.sites().stream().mapToDouble(site -> site.coordinate(0)).toArray())
        : line.axes().get(0);
  }

  private Domain domain() {
    return columns.ground().requireDomain(columns.inputs().study());
  }
}
