package stakeout.study.internal.resolve;

import java.util.Optional;
import stakeout.core.Design;
import stakeout.designs.Derivatives;
import stakeout.designs.Search;
import stakeout.study.internal.spec.ConstraintsSpec;
import stakeout.study.internal.spec.DesignSpec;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.StudySpec;

/**
 * What {@code optimize} allows a design to be, apart from its size.
 *
 * @param keepEnds whether the ends of an interval, or the corners of a box, stay
 * @param collocated whether the secondary variable is observed at every site
 * @param secondary its fixed sites otherwise, as values of the primary
 * @param movableSecondary the number of its sites that the search places
 */
public record Constraints(
    boolean keepEnds,
    Optional<Design> keep,
    Optional<Design> candidates,
    Optional<Derivatives> derivatives,
    boolean collocated,
    Optional<Design> secondary,
    int movableSecondary) {
  /** Adding keeps the data's stations, and closing chooses among them. */
  static Constraints of(ResolvedStudy study) {
    OptimizeSpec spec = study.spec().optimize().orElse(Section.of(OptimizeSpec.class));
    if (spec.add().or(spec::remove).isPresent() && study.data().isEmpty()) {
      throw spec.source().error("`add` and `remove` change the stations of `data`; add that");
    }
    return of(
        spec.constraints()
            .give(ConstraintsSpec::keep, spec.add().isPresent() ? StudySpec.DATA : null)
            .give(ConstraintsSpec::candidates, spec.remove().isPresent() ? StudySpec.DATA : null),
        study);
  }

  static Constraints of(ConstraintsSpec spec, ResolvedStudy study) {
    DesignResolver designs = new DesignResolver(study);
    return new Constraints(
        spec.keep().equals(Optional.of("ends")),
        spec.keep()
            .filter(name -> !name.equals("ends"))
            .map(name -> study.finiteDesign(name, spec.at(ConstraintsSpec::keep), "ends")),
        spec.candidates()
            .map(name -> study.finiteDesign(name, spec.at(ConstraintsSpec::candidates))),
        spec.derivatives().map(DesignSpec.DerivativesSpec::derivatives),
        designs.isCollocated(spec.secondary()),
        designs.secondarySites(spec.secondary()),
        spec.secondary().flatMap(DesignSpec.SecondarySpec::size).orElse(0));
  }

  /** Returns a search that obeys these constraints. */
  public Search on(Search free) {
    Search search = keepEnds ? free.keepEnds() : free;
    search = keep.map(search::keep).orElse(search);
    search = candidates.map(search::candidates).orElse(search);
    search = derivatives.map(search::derivatives).orElse(search);
    search = secondary.map(search::secondary).orElse(search);
    search = collocated ? search.collocatedSecondary() : search;
    return movableSecondary > 0 ? search.secondarySites(movableSecondary) : search;
  }
}
