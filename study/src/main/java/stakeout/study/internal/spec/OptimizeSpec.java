package stakeout.study.internal.spec;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import stakeout.study.internal.shared.Flag;

/**
 * The section {@code optimize}.
 *
 * @param add the number of sites to add to the data's stations; 0 assesses them as they are
 * @param remove the number of those stations to close
 * @param save what the closings must save, in place of their number
 * @param runningCost the stations' column of what each costs to run
 * @param protect the stations that stay open, by their names or by a column
 * @param typicalError as {@code reach}, but in the figure that {@code plan} shows
 * @param spares the number of substitutes for each new site
 * @param latin whether each new site has a slice of its own along every axis
 * @param seed that of a probability sample, unless the run is given one
 */
public record OptimizeSpec(
    Source source,
    @Flag(
            name = "for",
            label = "map|mean",
            help =
                "What the sites are for: a map, the default, or the mean over the ground. Without"
                    + " values, mean draws a probability sample.")
        Optional<Aim> aim,
    @Flag(label = "N", help = "Design a new network of N sites.") @Between(most = MAX_SIZE)
        Optional<Integer> size,
    @Flag(label = "K", help = "Add K sites to the stations.") @Between(least = 0, most = MAX_SIZE)
        Optional<Integer> add,
    @Flag(label = "K", help = "Close K of the stations. With --add, move stations.")
        @Between(most = MAX_SIZE)
        Optional<Integer> remove,
    @Flag(
            label = "AMOUNT",
            help =
                "Close the stations that lose least and save this much, or a share such as 30%%.")
        Optional<SavingSpec> save,
    @Flag(
            label = "COLUMN",
            help = "The stations' column of running costs. Without it, each costs 1.")
        Optional<String> runningCost,
    @Flag(
            label = "NAMES",
            repeatable = true,
            help =
                "Stations that --remove, --save or --size leaves open: names between commas, or a"
                    + " column of yes and no.")
        @OneOrMore
        List<String> protect,
    Optional<Double> reach,
    @Flag(
            name = "reach",
            label = "ERROR",
            help =
                "Add the fewest sites that give this typical error. With --log or --threshold, or"
                    + " without values, 1 or more is in %%.")
        Optional<Double> typicalError,
    @Flag(
            label = "AMOUNT",
            help = "Add the best sites for this money; with --add or --size, at most so many.")
        Optional<Double> budget,
    Optional<CostsSpec> costs,
    @Flag(label = "N", help = "Give N substitutes for each new site, with what each loses.")
        @Between(most = MAX_SPARES)
        Optional<Integer> spares,
    @Flag(
            label = "N",
            help =
                "Without values: make N close pairs, to learn the variogram. By default, as many as"
                    + " pay.")
        @Between(least = 0, most = MAX_PAIRS)
        Optional<Integer> pairs,
    boolean latin,
    @Flag(label = "K", help = "List K independent probability samples in the JSON, as draws.")
        @Between(most = MAX_DRAWS)
        Optional<Integer> draws,
    Optional<Double> seed,
    @Inline ConstraintsSpec constraints,
    @Inline TravelSpec travel,
    Optional<Strategy> method)
    implements Section<OptimizeSpec> {
  public static final int MAX_SIZE = 1_000_000;
  public static final int MAX_SPARES = 100;
  public static final int MAX_DRAWS = 100_000;
  public static final int MAX_PAIRS = 500;

  /** What the sites are for. */
  public enum Aim {
    MAP,
    MEAN
  }

  /** How designs are tried. */
  public enum Strategy {
    AUTO,
    EXHAUSTIVE
  }

  /** What each thing costs. */
  public record CostsSpec(
      Source source,
      @Flag(
              name = "cost",
              label = "COLUMN",
              help =
                  "The candidates' column of prices, or one price for every site. With --reach,"
                      + " find the cheapest way there.")
          Price site,
      Optional<Double> derivative,
      Optional<Double> secondary)
      implements Section<CostsSpec> {}

  /** One price for all sites, or the column that has each one's. */
  public record Price(Source source, @Bare Optional<Double> amount, @Bare Optional<String> column)
      implements Section<Price> {
    public static Price ofFlag(String text) {
      Optional<Double> amount = Optional.ofNullable(Doubles.tryParse(text));
      return new Price(Source.NONE, amount, Optional.of(text).filter(column -> amount.isEmpty()));
    }
  }

  /** Tells whether the question is about the data's stations, which stay unless they are closed. */
  public boolean revisesStations() {
    return add.isPresent() || closesStations();
  }

  /** Tells whether some stations close, by their number or by what they must save. */
  public boolean closesStations() {
    return remove.isPresent() || save.isPresent();
  }

  /** Tells whether the search may place any new site. */
  public boolean placesSites() {
    return add.orElse(0) > 0
        || Stream.of(size, reach, typicalError, budget).anyMatch(Optional::isPresent);
  }

  /** Tells whether the costs have a say in the choice of sites. */
  public boolean isPriced() {
    return costs.isPresent()
        && Stream.of(reach, typicalError, budget).anyMatch(Optional::isPresent);
  }
}
