package stakeout.study.internal.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.geometry.KdTree;
import stakeout.designs.internal.shared.NetworkDomain;

/**
 * A river or a stream network cut into short pieces, each in the zone and with the weight of its
 * middle.
 */
final class LineUnits {
  private static final int PIECES = 50_000;

  private record Piece(double length, DoubleFunction<Site> at) {}

  private LineUnits() {}

  static List<Stratum> strata(Domain domain, FrameRules rules) {
    if (rules.excluded().isPresent()) {
      throw new InputException(
          "--exclude would leave part of the line no chance; for a probability sample, list the"
              + " open places as --targets, or give a line without that part");
    }
    List<Piece> pieces = new ArrayList<>();
    if (domain instanceof NetworkDomain streams) {
      for (NetworkDomain.Stretch stretch : streams.stretches()) {
        cut(
            streams.length(stretch),
            streams.length(),
            share -> streams.site(stretch, share),
            pieces);
      }
    } else {
      double length = domain.upper(0) - domain.lower(0);
      cut(length, length, share -> Site.at(domain.lower(0) + share * length), pieces);
    }
    List<Site> middles = pieces.stream().map(piece -> piece.at.apply(0.5)).toList();
    Strata strata = new Strata(rules.zones());
    for (int unit : KdTree.of(Frame.inSpace(middles, rules.ground())).order()) {
      Site middle = middles.get(unit);
      strata.add(rules.zones().nameAt(middle), unit, pieces.get(unit).length);
    }
    return strata.finish(
        unit -> pieces.get(unit).length * rules.weight(middles.get(unit)),
        (unit, random) ->
            new Place(
                pieces.get(unit).at.apply(random.nextDouble()),
                -1,
                rules.weight(middles.get(unit))));
  }

  private static void cut(
      double length, double whole, DoubleFunction<Site> at, List<Piece> pieces) {
    int count = (int) Math.ceil(PIECES * length / whole);
    for (int piece : Indices.range(0, count)) {
      pieces.add(new Piece(length / count, share -> at.apply((piece + share) / count)));
    }
  }
}
