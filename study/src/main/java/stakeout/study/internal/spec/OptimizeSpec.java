package stakeout.study.internal.spec;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The section {@code optimize}.
 *
 * @param add the number of sites to add to the data's stations; 0 assesses them as they are
 * @param remove the number of those stations to close
 * @param protect the stations that stay open, by their names or by a column
 * @param typicalError as {@code reach}, but in the figure that {@code plan} shows
 * @param spares the number of substitutes for each new site
 */
public record OptimizeSpec(
    Source source,
    @Between(most = MAX_SIZE) Optional<Integer> size,
    @Between(least = 0, most = MAX_SIZE) Optional<Integer> add,
    @Between(most = MAX_SIZE) Optional<Integer> remove,
    @OneOrMore List<String> protect,
    Optional<Double> reach,
    Optional<Double> typicalError,
    Optional<Double> budget,
    Optional<CostsSpec> costs,
    @Between(most = MAX_SPARES) Optional<Integer> spares,
    @Inline ConstraintsSpec constraints,
    Optional<Strategy> method)
    implements Section<OptimizeSpec> {
  public static final int MAX_SIZE = 1_000_000;
  public static final int MAX_SPARES = 100;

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

  /** Tells whether the question is about the data's stations, which stay unless they are closed. */
  public boolean revisesStations() {
    return add.isPresent() || remove.isPresent();
  }

  /** Tells whether the search may place any new site. */
  public boolean placesSites() {
    return add.orElse(0) > 0
        || Stream.of(size, reach, typicalError, budget).anyMatch(Optional::isPresent);
  }
}
