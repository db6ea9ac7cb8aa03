package stakeout.study.internal.spec;

import java.util.List;
import java.util.Optional;

/** The section {@code model.cokriging}. */
public record CokrigingSpec(
    Source source,
    @Shorthand Family type,
    Optional<Double> rho,
    Optional<Double> correlation,
    Optional<Double> alpha,
    Optional<Double> variance2,
    Optional<KernelSum> residual,
    List<Structure> parts,
    Optional<Double> nugget2,
    Optional<Double> noise2,
    Optional<MeanSpec> mean2)
    implements Section<CokrigingSpec> {
  /** The models of several variables. */
  public enum Family {
    GENERALIZED_MARKOV,
    PROPORTIONAL,
    NS1,
    NS2,
    NS3,
    LMC
  }

  /** One part of a linear model of coregionalisation. Without a matrix, that is fitted. */
  public record Structure(Source source, KernelSum kernel, List<Tuple> matrix)
      implements Section<Structure> {}

  public CokrigingSpec {
    String own =
        switch (type) {
          case GENERALIZED_MARKOV -> "rho variance2 residual";
          case NS2 -> "correlation alpha variance2";
          case LMC -> "parts";
          default -> "correlation variance2";
        };
    source.allow(List.of(("type nugget2 noise2 mean2 " + own).split(" ")));
  }

  /** Returns the residual. One that is not given gets a range if a fit is there to find it. */
  public KernelSum residualOrDefault() {
    return residual.orElse(KernelSum.of(rho.isPresent() ? "white" : "exponential"));
  }
}
