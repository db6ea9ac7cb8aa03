package stakeout.designs;

import java.util.ArrayList;
import java.util.List;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.internal.shared.Checks;
import stakeout.designs.internal.hunt.Hypothesis;

/**
 * The claim that a design is the best of its size, for {@link Search#verify}. Each method returns a
 * changed copy.
 */
public final class Claim {
  private static final int MAX_SIZE = 1000;

  private final Hypothesis hypothesis;

  private Claim(Hypothesis hypothesis) {
    this.hypothesis = hypothesis;
  }

  /** Claims that the equispaced design is optimal at every size in a range that a grid can have. */
  public static Claim equispaced(int leastSize, int mostSize) {
    Checks.between("the least size", leastSize, 1, MAX_SIZE);
    Checks.between("the greatest size", mostSize, leastSize, MAX_SIZE);
    return new Claim(new Hypothesis(domain -> grids(domain, leastSize, mostSize), List.of()));
  }

  /** Claims that this design is optimal. */
  public static Claim of(Design design) {
    Checks.between("the claimed design's size", design.sites().size(), 1, MAX_SIZE);
    return new Claim(new Hypothesis(domain -> List.of(design), List.of()));
  }

  /** Extends the claim to every value of a parameter from one end to the other. */
  public Claim over(String parameter, double from, double to) {
    if (Checks.finite(parameter, from) != to) {
      Checks.ordered(parameter, from, to);
    }
    List<Hypothesis.Span> spans = new ArrayList<>(hypothesis.spans());
    spans.add(new Hypothesis.Span(parameter, from, to));
    return new Claim(new Hypothesis(hypothesis.designs(), List.copyOf(spans)));
  }

  Hypothesis hypothesis() {
    return hypothesis;
  }

  private static List<Design> grids(Domain domain, int least, int most) {
    List<Design> grids = new ArrayList<>();
    for (int side = 1; Math.pow(side, domain.dimension()) <= most; side++) {
      if (Math.pow(side, domain.dimension()) >= least) {
        grids.add(Designs.equispaced(domain, side));
      }
    }
    if (grids.isEmpty()) {
      throw new InputException(
          "no equispaced grid in %s dimensions has from %s to %s sites; `size` counts all the sites"
              .formatted(domain.dimension(), least, most));
    }
    return grids;
  }
}
