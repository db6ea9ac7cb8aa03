package stakeout.study.internal.spec;

import java.util.Optional;

/**
 * The section {@code optimize}.
 *
 * @param add the number of sites to add to the data's stations
 * @param remove the number of those stations to close
 */
public record OptimizeSpec(
    Source source,
    @Between(most = MAX_SIZE) Optional<Integer> size,
    @Between(most = MAX_SIZE) Optional<Integer> add,
    @Between(most = MAX_SIZE) Optional<Integer> remove,
    Optional<Double> reach,
    Optional<Double> budget,
    Optional<CostsSpec> costs,
    @Inline ConstraintsSpec constraints,
    Optional<Strategy> method)
    implements Section<OptimizeSpec> {
  public static final int MAX_SIZE = 1_000_000;

  /** How designs are tried. */
  public enum Strategy {
    AUTO,
    EXHAUSTIVE
  }

  /** What each thing costs. */
  public record CostsSpec(
      Source source, Price site, Optional<Double> derivative, Optional<Double> secondary)
      implements Section<CostsSpec> {}

  /** One price for all sites, or the column that has each one's. */
  public record Price(Source source, @Bare Optional<Double> amount, @Bare Optional<String> column)
      implements Section<Price> {}
}
