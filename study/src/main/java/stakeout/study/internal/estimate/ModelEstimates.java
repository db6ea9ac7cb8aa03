package stakeout.study.internal.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import stakeout.bayes.internal.shared.field.GroundMeans;
import stakeout.bayes.internal.shared.field.KrigedField;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.InputException;
import stakeout.core.SignedMeasure;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.study.Estimate;
import stakeout.study.internal.ground.Extent;
import stakeout.study.internal.ground.LentGrid;
import stakeout.study.internal.ground.Zones;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.EstimateSpec;

/**
 * A study's mean and share above its threshold, over its ground and its zones, by its fitted field.
 */
public final class ModelEstimates {
  private static final int LEAST_NODES = 2000;
  private static final int FINE_NODES = 32_000;
  private static final int MOST_NODES = 50_000;

  /**
   * With fewer nodes to a station, their own nuggets would widen the interval of a region's mean.
   */
  private static final int NODES_TO_A_STATION = 4;

  private static final int LEAST_IN_A_ZONE = 100;

  private final Inputs inputs;
  private final Zones zones;
  private final int nodes;
  private final GroundMeans means;

  public ModelEstimates(Inputs inputs, KrigedField field) {
    this.inputs = inputs;
    this.zones = inputs.zones();
    int usual = Math.max(LEAST_NODES, Math.min(MOST_NODES, NODES_TO_A_STATION * inputs.rows()));
    this.nodes = inputs.run().deadline().places(usual, inputs.rows());
    inputs.run().doing("simulating the field");
    this.means =
        new GroundMeans(
            field.map(),
            parts(nodes),
            zones.domain().isFinite()
                ? Optional.empty()
                : Optional.of(
                    () ->
                        parts(
                            inputs
                                .run()
                                .deadline()
                                .places(Math.max(nodes, FINE_NODES), inputs.rows()))),
            inputs.spec().threshold(),
            EstimateSpec.levelOf(inputs.spec()),
            inputs.run().seed());
  }

  private List<GroundMeans.Part> parts(int count) {
    List<GroundMeans.Part> parts = new ArrayList<>();
    for (Zones.Zone zone : zones.all()) {
      double share = zone.size() / zones.extent().size();
      parts.add(
          new GroundMeans.Part(
              zones.rule(parts.size(), Math.max(LEAST_IN_A_ZONE, (int) (share * count))), share));
    }
    return parts;
  }

  /** Returns the figures as they are today. */
  public List<Reported> figures(String group) {
    return figures(group, Map.of());
  }

  /**
   * Returns them with the widths that a design would leave.
   *
   * @param searched its value of {@link #halfWidth}, which then stands for that one width
   */
  public List<Reported> figures(Design planned, OptionalDouble searched) {
    // Stations that await their values count on both sides, so a plan is credited with its own
    // alone.
    Map<GroundMeans.Of, double[]> widening = means.widening(inputs.designs().get(0), planned);
    searched.ifPresent(
        value ->
            Objects.requireNonNull(widening.get(aim()))[0] = Math.sqrt(value) / halfWidthNow());
    return figures("", widening);
  }

  private GroundMeans.Of aim() {
    return inputs.spec().threshold().isPresent() ? GroundMeans.Of.ABOVE : GroundMeans.Of.VALUE;
  }

  private double halfWidthNow() {
    GroundMeans.Interval now = means.intervals(aim()).get(0);
    return (now.high() - now.low()) / 2;
  }

  private List<Reported> figures(String group, Map<GroundMeans.Of, double[]> widening) {
    Quantity measured = inputs.measurements().quantity();
    boolean direction = inputs.spec().data().filter(DataSpec::isDirection).isPresent();
    // A large raster of targets is thinned, and a total must still count all of its cells.
    double cells =
        zones.extent().isCount() && inputs.ground().isArea()
            ? LentGrid.of(inputs.files(), zones.domain()).map(LentGrid::cellsToATarget).orElse(1.0)
            : 1;
    List<Reported> figures = new ArrayList<>();
    for (int k = 0; k <= (zones.areGiven() ? zones.all().size() : 0); k++) {
      Optional<Zones.Zone> zone = k == 0 ? Optional.empty() : Optional.of(zones.all().get(k - 1));
      Extent extent =
          zones.extent().part(cells * zone.map(Zones.Zone::size).orElse(zones.extent().size()));
      for (GroundMeans.Of of :
          inputs.spec().threshold().isPresent()
              ? List.of(GroundMeans.Of.values())
              : List.of(GroundMeans.Of.VALUE)) {
        boolean mean = of == GroundMeans.Of.VALUE;
        GroundMeans.Interval found = means.intervals(of).get(k);
        // A direction's interval stays in one piece, though an end may then pass north.
        double turn = mean ? inputs.shown(found.value()) - found.value() : 0;
        Estimate estimate =
            new Estimate(
                group,
                zone.map(Zones.Zone::name).orElse(""),
                measured.name(),
                mean ? Estimate.Quantity.MEAN : Estimate.Quantity.SHARE,
                found.value() + turn,
                found.low() + turn,
                found.high() + turn,
                Estimate.Basis.MODEL);
        double factor = widening.containsKey(of) ? widening.get(of)[k] : Double.NaN;
        Reported figure =
            new Reported(
                estimate,
                mean ? measured.unit() : "",
                Optional.of(extent),
                factor * (found.high() - found.low()));
        boolean addsUp = inputs.ground().words().addsUp() && !(mean && direction);
        figures.addAll(addsUp ? figure.withItsTotal() : List.of(figure));
      }
    }
    return figures;
  }

  /**
   * Returns the criterion whose root is the half-width of the whole ground's interval: that of the
   * share if there is a threshold, and otherwise of the mean.
   *
   * @param today gives a criterion's value for today's stations
   */
  public Criterion halfWidth(ToDoubleFunction<Criterion> today) {
    if (halfWidthNow() == 0) {
      throw new InputException(
          "the interval has no width left for --for mean to narrow; check --threshold, or plan for"
              + " the map");
    }
    SignedMeasure sum = means.linearised(aim(), 2 * nodes);
    double variance = today.applyAsDouble(Criteria.targets(inputs.domain(), List.of(sum)));
    return Criteria.targets(
        inputs.domain(), List.of(sum.times(halfWidthNow() / Math.sqrt(variance))));
  }
}
