package stakeout.study.internal.problem;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.designs.Search;
import stakeout.study.internal.inputs.DesignResolver;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.inputs.Quotas;
import stakeout.study.internal.spec.ConstraintsSpec;
import stakeout.study.internal.spec.DesignSpec;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.Source;

/**
 * What a search allows a design to be, apart from its size.
 *
 * @param stations the data's, if the question is what to add to them or to close
 * @param siting where new sites may stand
 * @param collocated whether the secondary variable is observed at every site
 * @param secondary its fixed sites otherwise, as values of the primary
 */
public record Constraints(
    ConstraintsSpec spec,
    Optional<Design> keep,
    Optional<StationList> stations,
    Optional<Design> candidates,
    NewSites siting,
    Optional<Quotas> quotas,
    boolean collocated,
    Optional<Design> secondary,
    Optional<Trips> trips) {
  static Constraints of(Inputs inputs) {
    OptimizeSpec spec = inputs.spec().optimize().orElse(Section.of(OptimizeSpec.class));
    Constraints stated =
        of(spec.constraints(), inputs, Trips.of(spec, inputs.files(), inputs::mapped));
    boolean anew = !spec.revisesStations() && spec.size().isPresent() && !spec.protect().isEmpty();
    if (!spec.revisesStations() && !anew) {
      return stated;
    }
    if (spec.constraints().keep().isPresent()) {
      throw spec.constraints()
          .at(ConstraintsSpec::keep)
          .error(
              anew
                  ? "`protect` and `keep` each say what stays; give one"
                  : "`add` and `remove` keep the data's stations; remove `keep`, or give a `size`");
    }
    StationList stations = StationList.of(spec, inputs);
    Design measured = inputs.designs().get(0);
    Optional<Design> keep =
        !spec.closesStations() && !anew
            ? Optional.of(measured)
            : Optional.of(stations.shielded()).filter(sites -> !sites.isEmpty()).map(Design::of);
    return new Constraints(
        stated.spec,
        keep,
        Optional.of(stations).filter(any -> !anew),
        stated.candidates,
        stated.siting,
        stated.quotas,
        stated.collocated,
        stated.secondary,
        stated.trips);
  }

  static Constraints of(ConstraintsSpec spec, Inputs inputs) {
    return of(spec, inputs, Optional.empty());
  }

  private static Constraints of(ConstraintsSpec spec, Inputs inputs, Optional<Trips> trips) {
    DesignResolver designs = new DesignResolver(inputs.covariates(), inputs.variables());
    Optional<Source> slopes =
        spec.secondary().flatMap(DesignSpec.SecondarySpec::derivatives).map(Section::source);
    if (slopes.isPresent()) {
      throw slopes
          .get()
          .error(
              "a search does not place derivatives of the secondary variable; list such a design,"
                  + " and `keep` it");
    }
    NewSites siting = NewSites.of(spec, inputs);
    return new Constraints(
        spec,
        spec.keep()
            .filter(name -> !name.equals("ends"))
            .map(name -> inputs.finiteDesign(name, spec.at(ConstraintsSpec::keep), "ends")),
        Optional.empty(),
        siting.listed(),
        siting,
        Quotas.of(spec, inputs),
        designs.isCollocated(spec.secondary()),
        designs.secondarySites(spec.secondary()),
        trips);
  }

  /** Returns the places that the user's own tables give. */
  private Set<Site> listed() {
    return Stream.of(stations.map(StationList::all), candidates.map(Design::sites))
        .flatMap(Optional::stream)
        .flatMap(List::stream)
        .collect(Collectors.toSet());
  }

  /** Returns the rules on each new site, beside another network and with no quotas. */
  public Constraints keeping(List<Observation> network) {
    return new Constraints(
        spec.with(ConstraintsSpec::keep, Optional.empty()),
        Optional.of(network).filter(any -> !network.isEmpty()).map(Design::observing),
        Optional.empty(),
        candidates,
        siting,
        Optional.empty(),
        collocated,
        secondary,
        trips);
  }

  /** Returns a search that obeys these constraints. */
  public Search on(Search free) {
    Search search = spec.keep().equals(Optional.of("ends")) ? free.keepEnds() : free;
    search = keep.map(search::keep).orElse(search);
    search = candidates.map(search::candidates).orElse(search);
    search = siting.rules().map(search::siting).orElse(search);
    search = quotas.isPresent() ? quotas.get().on(search, listed()) : search;
    search = spec.replicates() ? search.replicates() : search;
    search =
        spec.derivatives()
            .map(DesignSpec.DerivativesSpec::derivatives)
            .map(search::derivatives)
            .orElse(search);
    search = secondary.map(search::secondary).orElse(search);
    search = collocated ? search.collocatedSecondary() : search;
    return spec.secondary()
        .flatMap(DesignSpec.SecondarySpec::size)
        .map(search::secondarySites)
        .orElse(search);
  }
}
