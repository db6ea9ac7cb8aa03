package stakeout.study.internal.spec;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import stakeout.core.InputException;
import stakeout.geodata.internal.shared.text.Spelling;
import stakeout.study.internal.shared.Flag;

/**
 * The keys of {@code optimize} that say how the new sites are reached.
 *
 * @param base where each outing starts and ends
 * @param travel the cost of a km, or of a unit of the coordinates if that is not known
 * @param walk how many times that it costs off the roads
 * @param day the most that one outing may cost
 */
public record TravelSpec(
    Source source,
    @Flag(
            label = "X,Y",
            help =
                "Visit the new sites on round trips from here. With --budget, sites and route are"
                    + " chosen together.")
        Optional<Base> base,
    @Flag(
            label = "COST",
            help = "The cost of a km, or of a unit of the coordinates if that is not known.")
        Optional<Double> travel,
    @Flag(label = "FILE", help = "Travel along these lines, and on foot from the nearest.")
        Optional<FileSpec> roads,
    @Flag(
            label = "FACTOR",
            help = "Off the --roads, travel costs this many times as much; 1 by default.")
        Optional<Double> walk,
    @Flag(label = "COST", help = "The most that one round trip may cost, with its visits.")
        Optional<Double> day)
    implements Section<TravelSpec> {

  /** A place, in the coordinates of the stations. */
  public record Base(Source source, @Bare @OneOrMore List<Double> place) implements Section<Base> {

    public static Base ofFlag(String text) {
      List<Double> place =
          Splitter.on(',')
              .trimResults()
              .splitToStream(text)
              .map(part -> Objects.requireNonNullElse(Doubles.tryParse(part), Double.NaN))
              .toList();
      if (place.size() != 2 || !place.stream().allMatch(Double::isFinite)) {
        throw new InputException(
            "--base is '%s'; write X,Y or LON,LAT, as in --base=-105.2,39.7"
                .formatted(Spelling.shown(text)));
      }
      return new Base(Source.NONE, place);
    }
  }
}
