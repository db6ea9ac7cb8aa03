package stakeout.bayes.internal.shared.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;
import stakeout.bayes.Transform;
import stakeout.bayes.internal.fit.Guess;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * A map held against its own stations, each hidden in a clearing like the map's gaps. It gives the
 * shares of the rivals, the factors that bring the promised errors to the real ones, and what is
 * left in doubt.
 */
public final class GapCheck {
  public static final int CASES = 400;

  /** Fewer values have no skewness. */
  private static final int LEAST_STATIONS = 3;

  private final Kriging lead;
  private final List<Kriging> maps;

  /** Their number if they are few, so that their own luck counts. */
  private final double targets;

  private final HeldOut inGaps;
  private final HeldOut singly;
  private final double[] shares;
  private final double spreadFactor;
  private final double valueFactor;
  private final Misses onScale;
  private final Misses inUnits;
  private final boolean mayExplode;

  /**
   * Checks a model.
   *
   * @param spreads s at a row, without that row's own part in it
   */
  GapCheck(Kriging lead, IntToDoubleFunction spreads, MapRules rules, Solvers solvers) {
    List<Site> places = rules.targets().get();
    boolean heeded = rules.trust().heedsTheCheck();
    this.lead = lead;
    this.maps =
        Stream.concat(Stream.of(lead), PlainerMaps.of(lead, rules, solvers).stream()).toList();
    this.targets =
        places.isEmpty() || places.size() >= CASES / 2 ? Double.POSITIVE_INFINITY : places.size();
    this.singly = singly().spread(spreads);
    HeldOut unscaled = inGaps(places).spread(spreads);
    // On the model's own scale the fit has set the variance, from more than these cases. They only
    // raise it, since a smooth model is too wary of a wide clearing. With stated noise they cannot
    // tell which of the two variances is wrong.
    this.spreadFactor = heeded && !lead.hasNoise() ? unscaled.onScale().excessBeyondChance() : 1;
    this.inGaps = unscaled.spread(row -> spreadFactor);
    this.shares =
        rules.trust() == MapRules.Trust.BLENDED && isMade()
            ? Averaging.shares(inGaps.misses(), inGaps.rows(), singly.misses())
            : Vectors.of(maps.size(), k -> k == 0 ? 1 : 0);
    Misses raw = inGaps.inUnits(shares).completedBy(singly.inUnits(shares));
    boolean remade = lead.back().transform() != Transform.NONE || lead.hasNonDetects();
    this.onScale = inGaps.onScale().completedBy(singly.onScale());
    // Only the way back is corrected downward: the model keeps the caution of its own variances.
    double kept = Math.min(1, raw.ratio() / onScale.ratio());
    this.valueFactor =
        heeded && remade ? Math.max(rules.spreading().allowance() * raw.ratio(), kept) : 1;
    this.mayExplode = remade && !heeded;
    this.inUnits = raw.promising(valueFactor);
  }

  private HeldOut singly() {
    return new HeldOut(
        maps,
        HeldOut.madeByAll(maps.stream().map(Kriging::leftOut).toList())
            .map(made -> new HeldOut.Case(made.getKey(), made.getValue(), 1))
            .toList());
  }

  private HeldOut inGaps(List<Site> places) {
    Clearings clearings =
        Clearings.of(lead.model(), lead.data().design().observations(), places, CASES);
    List<HeldOut.Case> cases = new ArrayList<>();
    for (var made :
        HeldOut.madeByAll(maps.stream().map(map -> map.beyond(clearings)).toList()).toList()) {
      int row = clearings.row(made.getKey());
      Guess alone = lead.leftOut().get(row);
      if (alone != null) {
        // The share of a miss that the hidden neighbours would have explained is common to them
        // all.
        double common = 1 - alone.variance() / made.getValue().get(0).variance();
        cases.add(
            new HeldOut.Case(
                row, made.getValue(), 1 + clearings.companions(made.getKey()) * common * common));
      }
    }
    return new HeldOut(maps, cases);
  }

  /** Returns the factor on the variances on the model's scale. */
  public double spreadFactor() {
    return spreadFactor;
  }

  /** Returns the further factor on the variances in the data's units. */
  public double valueFactor() {
    return valueFactor;
  }

  /** Returns the map's values at some places, given the lead's own. */
  double[] values(List<Site> sites, boolean interpolating, double[] own) {
    double[] values = Vectors.scale(own, shares[0]);
    for (int k = 1; k < shares.length; k++) {
      if (shares[k] > 0) {
        Vectors.add(values, shares[k], maps.get(k).values(sites, interpolating));
      }
    }
    return Arrays.stream(values).map(lead.back()::inside).toArray();
  }

  /** Returns the map's value at each row from the others alone, in the data's units. */
  Map<Integer, Double> leftOutValues() {
    int[] rows = singly.rows();
    double[] misses = singly.misses(shares);
    return IntStream.range(0, rows.length)
        .boxed()
        .collect(Collectors.toMap(k -> rows[k], k -> lead.measured(rows[k]).mean() + misses[k]));
  }

  /** Returns the share of each rival in the map's values, by its scale. */
  public Map<Transform, Double> rivals() {
    Map<Transform, Double> byScale = new LinkedHashMap<>();
    IntStream.range(1, shares.length)
        .filter(k -> shares[k] > 0)
        .forEach(k -> byScale.put(maps.get(k).back().transform(), shares[k]));
    return byScale;
  }

  boolean blends() {
    return shares[0] < 1;
  }

  /** Tells whether the stations were enough for a check. */
  public boolean isMade() {
    return singly.rows().length >= LEAST_STATIONS && inGaps.rows().length > 0;
  }

  /** Returns the root of the map's mean squared miss, in the data's units. */
  public double rmse() {
    return root(inGaps.misses(shares));
  }

  /** Returns that of plain kriging. */
  public double plainRmse() {
    return root(inGaps.misses().row(maps.size() - 1));
  }

  private static double root(double[] misses) {
    return Math.sqrt(Matrix.dot(misses, misses) / misses.length);
  }

  /** Returns the doubt about a typical error, in the data's units or on the model's scale. */
  public Doubt ofErrors(boolean backTransformed) {
    Misses misses = backTransformed ? inUnits : onScale;
    double[] levels = lead.expected().values();
    double[] values =
        Arrays.stream(singly.rows())
            .mapToDouble(row -> backTransformed ? lead.measured(row).mean() : levels[row])
            .toArray();
    double skewness = new Skewness().evaluate(values);
    // Non-detects say nothing of how high the values go.
    double chance =
        Math.sqrt(2 / misses.count(miss -> lead.isNonDetect(miss.station()) ? 0 : 1) + 2 / targets);
    Doubt doubt =
        Doubt.ofErrors(misses.ratio(), misses.looseness(), chance, skewness, misses.stations());
    // Small misses may only show a model's caution, so they do not lower the top.
    return backTransformed && mayExplode
        ? doubt
        : doubt.withTopRaised(Math.max(1, 1 / Math.sqrt(misses.ratio())));
  }

  /** Returns the doubt about the share of the ground on the wrong side of a value. */
  public Doubt ofSides(double threshold, double share) {
    Misses misses = inGaps.sides(threshold).completedBy(singly.sides(threshold));
    return Doubt.ofSides(
        misses.count(Misses.Miss::square),
        misses.count(Misses.Miss::variance),
        share > 0 ? share * targets : 0,
        misses.stations());
  }
}
