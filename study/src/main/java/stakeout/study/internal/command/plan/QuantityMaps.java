package stakeout.study.internal.command.plan;

import com.google.common.base.Suppliers;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import stakeout.bayes.Transform;
import stakeout.bayes.internal.shared.field.AnyAbove;
import stakeout.bayes.internal.shared.field.LeftOutCheck;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Exhibit.Theme;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Rows;
import stakeout.study.internal.inputs.Measurements;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.problem.Quantities;
import stakeout.study.internal.result.Listing;
import stakeout.study.internal.result.PlaceColumns;

/** The maps of several quantities: each one's, their errors together, and any limit's chance. */
final class QuantityMaps {

  private static final String TOGETHER = "all quantities";
  private static final String OF_THE_SPREAD = "% of the spread";

  private final Problem study;
  private final Quantities quantities;
  private final List<QuantityOutcome> each;

  /** In the data's units, as the maps are, and so not always the members' own. */
  private final double[] variances;

  private final Supplier<AnyAbove> anyAbove = Suppliers.memoize(this::dependence);

  QuantityMaps(Problem study, List<QuantityOutcome> each) {
    this.study = study;
    this.quantities = study.quantities().orElseThrow();
    this.each = each;
    this.variances =
        each.stream()
            .mapToDouble(
                one -> StatUtils.variance(Quantities.values(one.member.study(), Transform.NONE)))
            .toArray();
  }

  private AnyAbove dependence() {
    List<Map<Site, Double>> errors = new ArrayList<>();
    for (Quantities.Member member : quantities.all()) {
      if (member.limit().isPresent()) {
        Map<Site, Double> own = new LinkedHashMap<>();
        for (LeftOutCheck.Station one : member.study().field().map().validation().stations()) {
          quantities
              .stations()
              .stationOf(one.site())
              .ifPresent(at -> own.put(at, one.standardised()));
        }
        errors.add(own);
      }
    }
    return new AnyAbove(errors);
  }

  private List<PlanMap.Values> at(List<Site> sites) {
    return Parallel.map(
        each.size(),
        k ->
            new PlanMap(
                    each.get(k).member.study(),
                    Optional.of(each.get(k).today),
                    Optional.of(each.get(k).planned))
                .at(sites));
  }

  /** There is none unless several quantities have a limit. */
  private Optional<double[]> chanceOfAny(List<PlanMap.Values> maps) {
    List<double[]> chances = maps.stream().flatMap(map -> map.probability().stream()).toList();
    return Optional.of(chances)
        .filter(several -> several.size() > 1)
        .map(
            several ->
                Vectors.of(
                    several.get(0).length,
                    place ->
                        anyAbove
                            .get()
                            .chance(Vectors.of(several.size(), k -> several.get(k)[place]))));
  }

  private double[] together(List<PlanMap.Values> maps, Function<PlanMap.Values, double[]> errors) {
    double[] squares = new double[maps.get(0).mean().length];
    for (int k = 0; k < each.size(); k++) {
      double[] own = errors.apply(maps.get(k));
      Vectors.add(
          squares, each.get(k).member.share() / variances[k], MathArrays.ebeMultiply(own, own));
    }
    return Arrays.stream(squares).map(square -> 100 * Math.sqrt(square)).toArray();
  }

  Listing listing() {
    List<Site> sites = MapRows.of(study);
    List<PlanMap.Values> maps = at(sites);
    Rows<Site> table = PlaceColumns.add(Rows.of(sites), study.ground(), site -> site);
    for (int k = 0; k < each.size(); k++) {
      String name = each.get(k).name();
      PlanMap.Values own = maps.get(k);
      table
          .with(Field.of(name + "_mean", own.mean()))
          .with(Field.of(name + "_error", own.error()))
          .with(Field.of(name + "_error_after", own.errorAfter().orElseThrow()));
      own.probability().ifPresent(chance -> table.with(Field.of(name + "_probability", chance)));
    }
    chanceOfAny(maps).ifPresent(chance -> table.with(Field.of("any_probability", chance)));
    return new Listing("map", "The map", table.sheet());
  }

  List<Exhibit.Layer> layers(List<Site> sites) {
    List<PlanMap.Values> maps = at(sites);
    List<Exhibit.Layer> layers = new ArrayList<>();
    chanceOfAny(maps)
        .ifPresent(any -> layers.add(new Exhibit.Layer(Theme.PROBABILITY, "any limit", "", any)));
    for (int k = 0; k < each.size(); k++) {
      Quantities.Member member = each.get(k).member;
      PlanMap.Values own = maps.get(k);
      String unit = member.study().inputs().measurements().quantity().unit();
      layers.add(new Exhibit.Layer(Theme.PREDICTION, member.name(), unit, own.mean()));
      if (own.probability().isPresent()) {
        String limit = Checks.show(member.limit().orElseThrow()) + " of " + member.name();
        layers.add(new Exhibit.Layer(Theme.PROBABILITY, limit, "", own.probability().get()));
      }
    }
    layers.add(
        new Exhibit.Layer(
            Theme.ERROR_NOW, TOGETHER, OF_THE_SPREAD, together(maps, PlanMap.Values::error)));
    layers.add(
        new Exhibit.Layer(
            Theme.ERROR_AFTER,
            TOGETHER,
            OF_THE_SPREAD,
            together(maps, map -> map.errorAfter().orElseThrow())));
    layers.addAll(PlanMap.givenLayers(study, sites));
    return layers;
  }

  /** Returns the stations, each with what it has of every quantity. */
  Exhibit stations() {
    ListMultimap<Site, Exhibit.Detail> details = LinkedListMultimap.create();
    for (Quantities.Member member : quantities.all()) {
      Measurements data = member.study().inputs().measurements();
      Measurements.Series series = data.primary().orElseThrow();
      for (int row = 0; row < data.sites().size(); row++) {
        double value = member.study().inputs().shown(series.values()[row]);
        String text = (series.below()[row] ? "< " : "") + data.quantity().withUnit(value);
        quantities
            .stations()
            .stationOf(data.sites().get(row))
            .filter(any -> !Double.isNaN(value))
            .ifPresent(at -> details.put(at, new Exhibit.Detail(member.name(), text)));
      }
    }
    return new Exhibit.Stations(
        study.data().orElseThrow().sites().stream()
            .map(site -> new Exhibit.Station(site, Double.NaN, details.get(site), Optional.empty()))
            .toList());
  }
}
