package stakeout.study.internal.estimate;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stakeout.core.InputException;
import stakeout.report.internal.shared.table.Digits;
import stakeout.study.Estimate;
import stakeout.study.internal.Blame;
import stakeout.study.internal.Run;
import stakeout.study.internal.ground.Extent;
import stakeout.study.internal.spec.EstimateSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.StudySpec;

/** A probability sample's means, totals and shares, from its chances alone. */
public final class DesignEstimates {
  private final StudySpec study;
  private final Fieldwork work;
  private final SampleLayout layout;
  private final List<String> strata;
  private final boolean assisted;
  private final List<Reported> figures = new ArrayList<>();
  private final SampleAccount account;

  /** Takes a study with a domain if the ground is given, and the rows of each group. */
  public DesignEstimates(StudySpec study, Map<String, int[]> groups, Run run) {
    FileSpec file = study.data().orElseThrow().file();
    this.study = study;
    this.work = Fieldwork.of(run.table(file));
    this.layout = SampleLayout.of(study, work, run);
    this.strata = layout.names();
    this.assisted =
        layout.traits().isPresent()
            && layout.reported().isEmpty()
            && !study.model().covariates().isEmpty();
    this.account = new SampleAccount(study, work, layout, assisted, run);
    List<SampleValues> columns =
        EstimateSpec.valuesOf(study).stream()
            .map(name -> SampleValues.read(file, name, run))
            .toList();
    groups.forEach(
        (group, rows) -> {
          for (SampleValues values : columns) {
            String label =
                Stream.of(group, columns.size() > 1 ? values.quantity().name() : "")
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining(", "));
            figures.addAll(
                Blame.on(
                    label.isEmpty() ? "" : "for " + label + ": ",
                    () -> estimate(group, rows, values)));
          }
        });
  }

  public List<Reported> figures() {
    return figures;
  }

  public SampleAccount account() {
    return account;
  }

  private List<Reported> estimate(String group, int[] rows, SampleValues values) {
    Map<String, List<Integer>> byZone =
        Arrays.stream(rows).boxed().collect(Collectors.groupingBy(layout.strata()::get));
    List<Respondents> zones = new ArrayList<>();
    for (String name : strata) {
      int[] own = Ints.toArray(byZone.getOrDefault(name, List.of()));
      double stated = work.statedSize(own);
      double size = Double.isNaN(stated) ? layout.sizes().getOrDefault(name, Double.NaN) : stated;
      Respondents zone =
          Respondents.of(
              name, own, values.values(), size, layout.isListed(), work, layout.traits());
      account.add(group, values, own, zone);
      zones.add(zone);
    }
    double level = EstimateSpec.levelOf(study);
    IdentityHashMap<double[], Regression> fits = new IdentityHashMap<>();
    Function<double[], Regression> fit =
        y -> fits.computeIfAbsent(y, any -> Regression.of(zones, y, layout.traits().orElseThrow()));
    List<Reported> found = new ArrayList<>();
    BiConsumer<String, SampledPart> add =
        (zone, part) -> found.addAll(figures(group, zone, part, values, fit));
    add.accept("", new SampledPart(zones, row -> true, level));
    if (layout.reported().isPresent()) {
      List<String> names = layout.reported().get();
      for (String name : names.stream().distinct().toList()) {
        SampledPart part = new SampledPart(zones, row -> names.get(row).equals(name), level);
        if (part.sites() < 2) {
          throw new InputException(
              "the zone '%s' has %s, and an interval needs two; merge it with another zone"
                  .formatted(name, Digits.count(part.sites(), "measured site")));
        }
        add.accept(name, part);
      }
    } else if (!strata.equals(List.of(""))) {
      zones.forEach(
          zone -> add.accept(zone.zone(), new SampledPart(List.of(zone), row -> true, level)));
    }
    return found;
  }

  private List<Reported> figures(
      String group,
      String zone,
      SampledPart part,
      SampleValues values,
      Function<double[], Regression> fit) {
    boolean cutsAcross = !zone.isEmpty() && layout.reported().isPresent();
    boolean known = !cutsAcross && part.zones().stream().allMatch(Respondents::sizeIsKnown);
    // A ground that is not cut into the sample's zones still gives the size of the whole.
    Optional<Extent> ground = layout.whole().filter(any -> zone.isEmpty() && !known);
    Extent extent = ground.orElseGet(() -> layout.whole().orElse(Extent.UNKNOWN).part(part.size()));
    List<Reported> found = new ArrayList<>();
    for (boolean mean : study.threshold().isPresent() ? List.of(true, false) : List.of(true)) {
      SampleValues own = mean ? values : values.above(study.threshold().orElseThrow());
      SampledPart.Interval level =
          bracket(
              own,
              y -> !mean ? part.share(y) : assisted ? part.mean(y, fit.apply(y)) : part.mean(y));
      Estimate.Quantity quantity = mean ? Estimate.Quantity.MEAN : Estimate.Quantity.SHARE;
      Estimate estimate =
          new Estimate(
              group,
              zone,
              values.quantity().name(),
              quantity,
              level.value(),
              level.low(),
              level.high(),
              Estimate.Basis.DESIGN);
      List<Reported> both =
          new Reported(
                  estimate, mean ? values.quantity().unit() : "", Optional.of(extent), Double.NaN)
              .withItsTotal();
      found.add(both.get(0));
      found.add(
          known || ground.isPresent()
              ? both.get(1)
              : within(both.get(1), bracket(own, mean ? part::total : part::area)));
    }
    return found;
  }

  /** Runs from the low end with every non-detect at 0 to the high end with each at its limit. */
  private static SampledPart.Interval bracket(
      SampleValues values, Function<double[], SampledPart.Interval> figure) {
    SampledPart.Interval usual = figure.apply(values.values());
    return values.hasNonDetects()
        ? new SampledPart.Interval(
            usual.value(),
            Math.min(usual.low(), figure.apply(values.least()).low()),
            Math.max(usual.high(), figure.apply(values.most()).high()))
        : usual;
  }

  private static Reported within(Reported figure, SampledPart.Interval ends) {
    Estimate old = figure.estimate();
    return new Reported(
        new Estimate(
            old.group(),
            old.zone(),
            old.name(),
            old.quantity(),
            old.value(),
            ends.low(),
            ends.high(),
            old.basis()),
        figure.unit(),
        figure.extent(),
        Double.NaN);
  }
}
